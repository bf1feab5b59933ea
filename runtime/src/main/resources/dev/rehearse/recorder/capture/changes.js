// Watches what the app does between steps: whether it reacts at all, and when each element turned up.

const POINTED_AT = "a, button, input, select, li, td, [role], [onclick], [tabindex]";

/** @type {WeakMap<Node, number>} */
const addedAt = new WeakMap();
/** When each element was last seen to be hidden. @type {WeakMap<Element, number>} */
const hiddenAt = new WeakMap();
/** @type {WeakSet<Element>} */
const shownPasswords = new WeakSet();
const passwordNames = new Set();
/** @type {((change: MutationRecord) => void)[]} */
const changeWatchers = [];
let changeCount = 0;
let lastAnswerAt = -Infinity;

const observer = new MutationObserver(noteChanges);
const answers = new PerformanceObserver(() => {
  lastAnswerAt = performance.now();
  appReacted();
});

/** @param {Node} root */
function observe(root) {
  observer.observe(root, {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
    attributeOldValue: true,
  });
}

/** @param {MutationRecord[]} changes */
function noteChanges(changes) {
  /** @param {Node} node */
  const isOurs = (node) => node instanceof Element && node.hasAttribute(OVERLAY);
  const now = performance.now();
  const before = changeCount;
  for (const change of changes) {
    const { target, attributeName, oldValue } = change;
    if (isOurs(target) || [...change.addedNodes, ...change.removedNodes].some(isOurs)) continue;
    if (attributeName && target instanceof Element && target.getAttribute(attributeName) === oldValue) continue;
    if (attributeName === "type" && oldValue === "password" && target instanceof Element) shownPasswords.add(target);
    // Writing a document anew, as editors do in their frames, drops every listener.
    if (target === document) for (const attach of attachers) attach();
    for (const node of change.addedNodes) addedAt.set(node, now);
    for (const node of change.removedNodes) notePasswordsIn(node);
    for (const watch of changeWatchers) watch(change);
    changeCount++;
  }
  if (changeCount > before) appReacted();
}

/** Some apps show a password by swapping its field for a plain one of the same name. @param {Node} node */
function notePasswordsIn(node) {
  const fields = node instanceof Element ? [node, ...node.getElementsByTagName("input")] : [];
  for (const field of fields.filter(isPassword)) passwordNames.add(field.getAttribute("name") || field.id || undefined);
}

/** Whether it is a password field, also while its text is shown. @param {Element} element */
function wasPassword(element) {
  return (
    element instanceof HTMLInputElement &&
    (isPassword(element) ||
      shownPasswords.has(element) ||
      passwordNames.has(element.name || element.id) ||
      (element.type === "text" &&
        /^(new |current |confirm |repeat )?pass(word|phrase|code)\W*$/i.test(nameOf(element))))
  );
}

/** To be called before the app handles an event that may reveal something. @param {Element} near */
function noteHidden(near) {
  const now = performance.now();
  for (const root of new Set([document, /** @type {Document} */ (near.getRootNode())])) {
    if (root !== document) observe(root);
    for (const element of root.querySelectorAll(POINTED_AT)) {
      if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true })) hiddenAt.set(element, now);
    }
  }
}

/** @param {Element} element @param {number} time */
function wasHiddenSince(element, time) {
  const known = closest(element, (each) => each.matches(POINTED_AT));
  return known !== null && (hiddenAt.get(known) ?? -1) >= time;
}

/** Whether the element was added or revealed since then. @param {Element} element @param {number} time */
function appearedSince(element, time) {
  return wasHiddenSince(element, time) || closest(element, (each) => (addedAt.get(each) ?? -1) >= time) !== null;
}

function watchChanges() {
  observe(document);
  answers.observe({ type: "resource" });
  life.signal.addEventListener("abort", () => {
    observer.disconnect();
    answers.disconnect();
  });
  listen("beforeunload", appReacted);
  listen("hashchange", appReacted);
  listen("blur", (event) => event.target === window && appReacted());
}
