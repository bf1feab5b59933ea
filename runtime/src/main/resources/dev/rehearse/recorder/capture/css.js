// CSS for an element that has nothing a reader could be told. Names that a build or a framework made up are left out.

const MADE_UP =
  /\d|[:«»]|^_|^(css|sc|jss|jsx|svelte|emotion|ng|cdk|radix|headlessui|react-aria|makeStyles)[-_]|[a-z][A-Z][a-z]?[A-Z]|[b-df-hj-np-tv-xz]{5}|__[\w-]{5}$/;
/** One digit inside a word, as in oauth2login, is spelling and no counter. */
const WORD_WITH_DIGIT = /^([a-z]+)\d([a-z]{4,})$/i;
const PASSING_STATE =
  /active|focus|hover|open|selected|checked|current|visible|show|hidden|valid|dirty|touched|pristine|dragg(ing|ed)|expand|collaps|load|empty|\b(mod|is|has)-/i;

/** @param {string | null} name @returns {name is string} */
function isLasting(name) {
  return Boolean(name && name.length <= 40 && !MADE_UP.test(name.replace(WORD_WITH_DIGIT, "$1a$2")));
}

/** @param {Element} element */
function classSelectors(element) {
  return [...element.classList]
    .filter((name) => isLasting(name) && !PASSING_STATE.test(name))
    .map((name) => `${CSS.escape(element.localName)}.${CSS.escape(name)}`);
}

/** Selectors for the element alone, the most lasting first. @param {Element} element */
function ownSelectors(element) {
  const tag = CSS.escape(element.localName);
  /** @param {string} name */
  const by = (name) => `${tag}[${name}="${(element.getAttribute(name) ?? "").replace(/["\\]/g, "\\$&")}"]`;
  const id = element.getAttribute("id");
  const data = element.getAttributeNames().filter((name) => name.startsWith("data-") && isLasting(name));
  return [
    ...(isLasting(id) ? [`#${CSS.escape(id)}`] : []),
    ...(isLasting(element.getAttribute("name")) ? [by("name")] : []),
    ...(isTickBox(element) && isLasting(element.name) && isLasting(element.getAttribute("value"))
      ? [`${by("name")}${by("value").slice(tag.length)}`]
      : []),
    ...["href", "src", ...data]
      .filter((name) => isLasting(element.getAttribute(name)) && !PASSING_STATE.test(name + element.getAttribute(name)))
      .filter((name) => !/^(true|false|on|off|closed)$/.test(element.getAttribute(name) ?? ""))
      .map(by),
    ...classSelectors(element).slice(0, 4),
    ...(element.matches("input[type]") && !wasPassword(element) ? [by("type")] : []),
    tag,
  ];
}

/** Longer and longer ways down to the element, by position where nothing else tells siblings apart. @param {Element} element @param {Element} [top] where they end */
function* pathsTo(element, top) {
  let path = "";
  for (let up = /** @type {Element | null} */ (element); up && up !== top; up = parentOf(up)) {
    const node = up;
    const siblings = [...(node.parentNode?.children ?? [])];
    const tag = CSS.escape(node.localName);
    const place = siblings.filter((each) => each.localName === node.localName).indexOf(node) + 1;
    const apart = [...ownSelectors(node), ...classSelectors(node)].find(
      (css) => siblings.filter((each) => each.matches(css)).length === 1,
    );
    const own = apart ?? `${tag}:nth-of-type(${place})`;
    if (path) yield `${apart ?? ownSelectors(node)[0]} ${ownSelectors(element)[0]}`;
    path = path ? `${own} > ${path}` : own;
    yield path;
  }
}
