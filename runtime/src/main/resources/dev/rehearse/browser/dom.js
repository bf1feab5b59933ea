// Walking and measuring the page, through open shadow roots.

/** @typedef {Document | ShadowRoot | Element} Scope */

const OVERLAY = "data-rehearse-overlay";
const NEVER_SHOWN = new Set(["script", "style", "noscript", "template", "head", "title", "meta", "link"]);

/** @param {string | null | undefined} text */
function fold(text) {
  return (text ?? "")
    .replace(/[\u200b\u00ad]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize();
}

/** The parent as drawn: a slot, or the host of a shadow root. @param {Node} node @returns {Element | null} */
function parentOf(node) {
  const parent = /** @type {Element} */ (node).assignedSlot ?? node.parentNode;
  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : null;
}

/** The children as drawn. @param {Element} element @returns {Iterable<Node>} */
function childrenOf(element) {
  if (element instanceof HTMLSlotElement && element.assignedNodes().length) return element.assignedNodes();
  return (element.shadowRoot ?? element).childNodes;
}

/** The element or its nearest ancestor that passes. @param {Element | null} start @param {(e: Element) => unknown} test */
function closest(start, test) {
  let element = start;
  while (element && !test(element)) element = parentOf(element);
  return element;
}

/** @param {Element} outer @param {Element} inner */
function encloses(outer, inner) {
  return closest(inner, (element) => element === outer) !== null;
}

/** Every element below a scope, in order, without Rehearse's own overlays. @param {Scope} scope */
function elementsIn(scope) {
  /** @type {Element[]} */
  const found = [];
  /** @param {Scope} parent */
  const visit = (parent) => {
    if (parent instanceof Element && parent.shadowRoot) visit(parent.shadowRoot);
    if (parent instanceof HTMLSlotElement && scope !== document && parent.getRootNode() === scope.getRootNode()) {
      for (const slotted of parent.assignedElements({ flatten: true })) {
        found.push(slotted);
        visit(slotted);
      }
    }
    for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
      if (child.hasAttribute(OVERLAY)) continue;
      found.push(child);
      visit(child);
    }
  };
  visit(scope);
  return found;
}

/** Whether it takes up room on the page. @param {Element} element @returns {boolean} */
function isDrawn(element) {
  if (element instanceof HTMLAreaElement) return true;
  if (!element.checkVisibility({ visibilityProperty: true })) {
    if (getComputedStyle(element).display !== "contents") return false;
    const range = document.createRange();
    return [...childrenOf(element)].some((child) => {
      if (child instanceof Element) return isDrawn(child);
      range.selectNode(child);
      return range.getBoundingClientRect().width > 0;
    });
  }
  const box = element.getBoundingClientRect();
  return box.width > 0 && box.height > 0;
}

/** Whether it is parked where only a screen reader finds it. @param {Element} element */
function isTuckedAway(element) {
  const box = element.getBoundingClientRect();
  return (
    (box.width <= 1 && box.height <= 1 && getComputedStyle(element).display !== "contents") ||
    box.right + scrollX < -500
  );
}

/** @param {Element} element @returns {HTMLLabelElement[]} */
function labelsOf(element) {
  return "labels" in element && element.labels instanceof NodeList
    ? [.../** @type {NodeListOf<HTMLLabelElement>} */ (element.labels)]
    : [];
}

/** @param {Element} element @returns {element is HTMLInputElement} */
function isTickBox(element) {
  return element instanceof HTMLInputElement && (element.type === "checkbox" || element.type === "radio");
}

/** Also one whose text is shown at the moment. A list only claims to be one, to keep the browser's suggestions away. @param {Element} element */
function isPassword(element) {
  return element.matches(
    "input[type=password], input[autocomplete$=-password]:not([role=combobox], [aria-autocomplete], [list], [type=search])",
  );
}

/** Whether text can be entered in it. @param {Element} element */
function isTextEntry(element) {
  if (element instanceof HTMLInputElement) {
    return !/^(checkbox|radio|button|submit|reset|image|file|hidden)$/.test(element.type);
  }
  return (
    element instanceof HTMLTextAreaElement ||
    (element instanceof HTMLElement &&
      element.isContentEditable &&
      (element === document.body ||
        (element !== document.documentElement && !element.parentElement?.isContentEditable)))
  );
}

/** False behind a modal dialog, and in parts that the app has switched off. @param {Element} element */
function isReachable(element) {
  if (closest(element, (each) => each.hasAttribute("inert") || each.getAttribute("aria-hidden") === "true"))
    return false;
  const modals = [...document.querySelectorAll("dialog:modal, [aria-modal=true]")].filter(isDrawn);
  return modals.length === 0 || modals.some((modal) => encloses(modal, element));
}

/** Remembers answers for as long as the page cannot change: until the current script ends, or until forgetPage. */
let remembered = /** @type {Map<Function, Map<Element, any>>} */ (new Map());

function forgetPage() {
  remembered = new Map();
}

/** @template T @param {(element: Element) => T} compute @param {Element} element @returns {T} */
function once(compute, element) {
  let answers = remembered.get(compute);
  if (!answers) {
    answers = new Map();
    remembered.set(compute, answers);
  }
  if (!answers.has(element)) answers.set(element, compute(element));
  return answers.get(element);
}

/** @param {Element} element @returns {string} */
function rawText(element) {
  if (NEVER_SHOWN.has(element.localName) || element.hasAttribute(OVERLAY)) return "";
  if (element instanceof HTMLInputElement) return /^(button|submit|reset)$/.test(element.type) ? element.value : "";
  if (element instanceof HTMLSelectElement && !element.multiple && element.size <= 1) return "";
  if (element instanceof HTMLTextAreaElement) return "";
  let text = "";
  for (const child of childrenOf(element)) {
    if (child instanceof Text) {
      text += child.data;
    } else if (child instanceof Element) {
      const style = getComputedStyle(child);
      if (style.display === "none" || style.visibility === "hidden") continue;
      const gap = /^(inline|contents)/.test(style.display) && child.localName !== "br" ? "" : " ";
      text += gap + once(rawText, child) + gap;
    }
  }
  return text;
}

/** The text that it shows, with white space folded. @param {Element} element */
function textOf(element) {
  return fold(once(rawText, element));
}
