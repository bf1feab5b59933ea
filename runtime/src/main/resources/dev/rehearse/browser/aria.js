// Roles and accessible names, after the W3C's HTML-AAM and accname. Pages cannot ask the browser for them.

/** @type {Record<string, string>} */
const TAG_ROLES = {
  article: "article",
  aside: "complementary",
  blockquote: "blockquote",
  button: "button",
  caption: "caption",
  code: "code",
  datalist: "listbox",
  dd: "definition",
  details: "group",
  dialog: "dialog",
  dt: "term",
  em: "emphasis",
  fieldset: "group",
  figure: "figure",
  form: "form",
  hr: "separator",
  li: "listitem",
  main: "main",
  mark: "mark",
  menu: "list",
  meter: "meter",
  nav: "navigation",
  ol: "list",
  optgroup: "group",
  option: "option",
  output: "status",
  p: "paragraph",
  progress: "progressbar",
  search: "search",
  strong: "strong",
  svg: "img",
  table: "table",
  tbody: "rowgroup",
  textarea: "textbox",
  tfoot: "rowgroup",
  thead: "rowgroup",
  time: "time",
  tr: "row",
  ul: "list",
};

/** @type {Record<string, string>} */
const INPUT_ROLES = {
  button: "button",
  checkbox: "checkbox",
  file: "button",
  hidden: "",
  image: "button",
  number: "spinbutton",
  radio: "radio",
  range: "slider",
  reset: "button",
  search: "searchbox",
  submit: "button",
};

const NAMED_BY_CONTENT =
  /^(button|cell|checkbox|columnheader|gridcell|heading|link|menuitem\w*|option|radio|row|rowheader|switch|tab|tooltip|treeitem)$/;
const CONTROL_ROLE =
  /^(button|checkbox|combobox|link|listbox|menuitem\w*|option|radio|searchbox|slider|spinbutton|switch|tab|textbox|treeitem)$/;

/** @param {Element} element @returns {string} */
function roleOf(element) {
  const given = fold(element.getAttribute("role")).split(" ")[0].toLowerCase();
  if (given === "none" || given === "presentation") {
    if (!element.matches("a[href], button, input, select, textarea")) return "";
  } else if (given) {
    return given === "image" ? "img" : given;
  }
  const tag = element.localName;
  if (element instanceof HTMLInputElement) {
    return element.list && element.type !== "range" ? "combobox" : (INPUT_ROLES[element.type] ?? "textbox");
  }
  if (element instanceof HTMLSelectElement) return element.multiple || element.size > 1 ? "listbox" : "combobox";
  if (/^h[1-6]$/.test(tag)) return "heading";
  switch (tag) {
    case "a":
    case "area":
      return element.hasAttribute("href") ? "link" : "";
    case "img":
      return element.getAttribute("alt") === "" && !element.hasAttribute("title") ? "" : "img";
    case "section":
      return element.hasAttribute("aria-label") || element.hasAttribute("aria-labelledby") ? "region" : "";
    case "header":
    case "footer":
      if (element.parentElement?.closest("article, aside, main, nav, section")) return "";
      return tag === "header" ? "banner" : "contentinfo";
    case "td":
      return element.closest("table")?.matches("[role=grid], [role=treegrid]") ? "gridcell" : "cell";
    case "th": {
      const scope = element.getAttribute("scope");
      const inDataRow = scope === null && element.parentElement?.querySelector(":scope > td");
      return scope === "row" || (inDataRow && !element.closest("thead")) ? "rowheader" : "columnheader";
    }
    default:
      return TAG_ROLES[tag] ?? (isTextEntry(element) ? "textbox" : "");
  }
}

/** Whether it is something that a person operates. @param {Element} element */
function isControl(element) {
  return CONTROL_ROLE.test(roleOf(element)) || element.localName === "summary";
}

/** @param {Element} element */
function labelledBy(element) {
  const root = /** @type {Document} */ (element.getRootNode());
  return fold(element.getAttribute("aria-labelledby"))
    .split(" ")
    .flatMap((id) => (id && root.getElementById?.(id)) || []);
}

/** Text that a style sheet shows. @param {Element} element @param {string} side */
function generatedText(element, side) {
  const { content, display, visibility } = getComputedStyle(element, side);
  if (content === "none" || display === "none" || visibility === "hidden") return "";
  return (
    /"((?:[^"\\]|\\.)*)"$/
      .exec(content)?.[1]
      .replace(/\\(["\\])/g, "$1")
      .replace(/\\[\da-f]+ ?/gi, " ") ?? ""
  );
}

/** @param {Element} element @param {Set<Element>} seen @returns {string} */
function contentName(element, seen) {
  let text = generatedText(element, "::before");
  for (const child of childrenOf(element)) {
    if (child instanceof Text) {
      text += child.data;
    } else if (child instanceof Element && !NEVER_SHOWN.has(child.localName) && !seen.has(child)) {
      const style = getComputedStyle(child);
      if (style.display === "none" || style.visibility === "hidden") continue;
      if (child.getAttribute("aria-hidden") === "true" || child.hasAttribute(OVERLAY)) continue;
      const gap = /^(inline|contents)$/.test(style.display) && child.localName !== "br" ? "" : " ";
      text += gap + partName(child, seen) + gap;
    }
  }
  return text + generatedText(element, "::after");
}

/** What an element adds to the name of another. @param {Element} element @param {Set<Element>} seen @returns {string} */
function partName(element, seen) {
  seen.add(element);
  if (element instanceof HTMLSelectElement) return element.selectedOptions[0]?.label ?? "";
  if (isTextEntry(element) && "value" in element) {
    return element.getAttribute("type") === "password" ? "" : String(element.value);
  }
  const name = givenName(element, seen) || contentName(element, seen);
  return name.trim() ? name : (element.getAttribute("title") ?? name);
}

/** The name that the author gave outright. @param {Element} element @param {Set<Element>} seen @returns {string} */
function givenName(element, seen) {
  /** @param {Element[]} sources */
  const from = (sources) =>
    fold(
      sources
        .map((source) =>
          source === element ? contentName(source, seen) : seen.has(source) ? "" : partName(source, seen),
        )
        .join(" "),
    );
  const name = from(labelledBy(element)) || fold(element.getAttribute("aria-label")) || from(labelsOf(element));
  if (name) return name;
  if (element instanceof HTMLInputElement && /^(button|submit|reset|image)$/.test(element.type)) {
    const usual = { submit: "Submit", reset: "Reset" }[element.type];
    return element.alt || element.value || (usual ?? "");
  }
  if (element instanceof SVGElement) return fold(element.querySelector(":scope > title")?.textContent);
  if (element.matches("img, area")) return fold(element.getAttribute("alt"));
  if (element.matches("optgroup, option")) return fold(element.getAttribute("label"));
  const caption = { fieldset: "legend", table: "caption", figure: "figcaption" }[element.localName];
  return caption ? from([...element.querySelectorAll(`:scope > ${caption}`)].slice(0, 1)) : "";
}

/** Without the private characters of icon fonts. @param {string} text */
function readable(text) {
  return fold(text.replace(/[\ue000-\uf8ff]/g, ""));
}

/** @param {Element} element */
function computeName(element) {
  const seen = new Set([element]);
  const byContent = NAMED_BY_CONTENT.test(roleOf(element)) || element.localName === "summary";
  return (
    readable(givenName(element, seen)) ||
    (byContent ? readable(contentName(element, seen)) : "") ||
    fold(element.getAttribute("title")) ||
    fold(element.getAttribute("placeholder"))
  );
}

/** What a screen reader calls it. @param {Element} element */
function nameOf(element) {
  return once(computeName, element);
}

/** The texts that label a field. @param {Element} element */
function labelTexts(element) {
  const texts = [...labelsOf(element), ...labelledBy(element)].map((label) =>
    readable(contentName(label, new Set([element]))),
  );
  return [...texts, fold(element.getAttribute("aria-label"))].filter(Boolean);
}
