// What identifies an element besides its words, so that it is known again when they have changed.

/**
 * @typedef {object} Identity
 * @property {string} kind its role, or else its tag
 * @property {string} words
 * @property {Record<string, string>} features its id, name, link, test id and handler, as far as they tell it from others
 * @property {string[]} local the features that do so only within its place
 * @property {string} page
 * @property {string} place the form, menu or dialog that it is in
 * @property {string} position such as 2/3, among its like in that place
 * @property {string} look its type and its classes
 * @property {string[]} neighbours the words of its like before and after it
 * @property {string[]} alike the words of other elements that could be taken for it
 */

const PLACES =
  /^(form|dialog|alertdialog|navigation|banner|contentinfo|main|complementary|search|toolbar|tablist|menu|menubar|region|table|grid)$/;
/** Ids that frameworks count up or make at random. */
const COUNTED_UP =
  /[:«»]|\d\d|[-_.$]\d|\d[a-z]|^(ember|ext-?gen|gwt|id|el|r|uid|ctl|btn|button|link|field|input|item|row|tab|option)\d|^_r_/i;
const PASSING_PARAMETER =
  /token|sess|sig|nonce|csrf|xsrf|secret|auth|pass|key|code|state|return|redirect|next|continue|back/i;
const MOST_ALIKE = 6;

/** Without what may be a number, a time or a key, which would differ in each run and may be secret. @param {string} text */
function withoutData(text) {
  // Cutting it short would leave a part of a secret, which is then not recognised as one.
  return text.length > 200 ? "*" : text.replace(/[\p{L}\p{N}]*\d[\p{L}\p{N}]*|[A-Za-z]{24,}|\S+@\S+/gu, "*");
}

/** @param {string | null | undefined} name */
function unlessMadeUp(name) {
  return name && !COUNTED_UP.test(name) && !/[A-Za-z]{32}/.test(name) ? name : "";
}

/** An address without its server, its numbers and its tokens. @param {string} address */
function addressPattern(address) {
  if (!URL.canParse(address, document.baseURI)) return "";
  const url = new URL(address, document.baseURI);
  if (!/^https?:$/.test(url.protocol))
    return url.protocol === "file:" ? withoutData((url.pathname.split("/").pop() ?? "") + url.hash) : "";
  const query = [...url.searchParams].filter(([name]) => !PASSING_PARAMETER.test(name)).map((pair) => pair.join("="));
  const path =
    url.pathname.replace(/;.*/, "") +
    (query.length ? `?${query.join("&")}` : "") +
    url.hash.replace(/\?.*|&.*|=.*/, "");
  return withoutData((url.origin === location.origin ? "" : `//${url.hostname}`) + path);
}

/** The words that a target would name it by. @param {Element} element */
function wordsFor(element) {
  return nameOf(element) || (isField(element) ? "" : textOf(element));
}

/** Kinds that an app may swap for each other without a reader noticing. @param {string} kind */
function familyOf(kind) {
  if (/^(button|link|menuitem|tab|treeitem|summary)$/.test(kind)) return "button";
  if (/^(textbox|searchbox|spinbutton|combobox)$/.test(kind)) return "field";
  return /^(checkbox|switch|menuitemcheckbox)$/.test(kind) ? "checkbox" : kind;
}

/** @param {Element} element */
function kindOf(element) {
  return roleOf(element) || element.localName;
}

/** Its own id or, as in many menus, that of a wrapper that holds nothing else. @param {Element} element */
function idOf(element) {
  let holder = element;
  for (let level = 0; level < 2 && !unlessMadeUp(holder.id) && holder.parentElement?.childElementCount === 1; level++) {
    holder = holder.parentElement;
  }
  return holder === document.body ? "" : unlessMadeUp(holder.id);
}

/** @param {Element} element @returns {Record<string, string>} */
function featuresOf(element) {
  const attribute = (/** @type {string} */ name) => element.getAttribute(name) ?? "";
  const href = attribute("href") || attribute("formaction");
  const sendsValue =
    isTickBox(element) || (element instanceof HTMLButtonElement && fold(element.value) !== wordsFor(element));
  const name = /\d\d/.test(attribute("name")) ? withoutData(attribute("name")) : attribute("name");
  const handler = ["onclick", "data-action", "ng-click", "hx-post", "hx-get", "data-bs-target"]
    .map(attribute)
    .find(Boolean);
  const all = {
    id: idOf(element),
    testId: withoutData(TEST_IDS.map(attribute).find(Boolean) ?? ""),
    name: name + (sendsValue && attribute("value") ? `=${withoutData(attribute("value"))}` : ""),
    link: href && href !== "#" ? addressPattern(href) : "",
    handler: handler
      ? withoutData(handler.replace(/(["'`])[^"'`]{16,}\1/g, "*"))
      : unlessMadeUp(attribute("aria-controls")),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}

/** @param {Element} element */
function placeAround(element) {
  const holds = (/** @type {Element} */ each) => each.childElementCount > 1 && unlessMadeUp(each.id);
  return closest(parentOf(element), (each) => PLACES.test(roleOf(each)) || holds(each)) ?? document.documentElement;
}

/** @param {Element} place */
function placeName(place) {
  return kindOf(place) + (unlessMadeUp(place.id) ? `#${place.id}` : "");
}

/** The elements on the page that could stand in for one of a kind. @param {string} kind @param {Purpose} purpose */
function elementsLike(kind, purpose) {
  const family = familyOf(kind);
  return elementsIn(document).filter((each) => familyOf(kindOf(each)) === family && isShown(each, purpose));
}

/** Where an element stands among its like. @param {Element} element @param {Element[]} like */
function surroundingsOf(element, like) {
  const place = placeAround(element);
  const row = like.filter((each) => each === element || once(placeAround, each) === place);
  const at = row.indexOf(element);
  const classes = [...element.classList].filter(
    (name) => unlessMadeUp(name) && !/active|focus|hover|select|open|valid|dirty|touched|pristine/i.test(name),
  );
  return {
    page: addressPattern(location.href),
    place: placeName(place),
    position: `${at + 1}/${row.length}`,
    look: [element.getAttribute("type") ?? element.localName, ...classes.sort().slice(0, 4)].join(".").slice(0, 80),
    neighbours: [row[at - 1], row[at + 1]].map((each) =>
      !each ? "" : wordsFor(each).length > 40 ? "*" : withoutData(wordsFor(each)),
    ),
  };
}

/** @param {Element} found @param {Purpose} purpose @returns {Identity} */
function identityOf(found, purpose) {
  const element = (found instanceof HTMLLabelElement && isTickBox(found.control ?? found) && found.control) || found;
  const kind = kindOf(element);
  const words = wordsFor(element);
  // Only a control is ever taken for renamed, and a page may have thousands of cells or paragraphs.
  const like = isControl(element) ? elementsLike(kind, purpose) : [element];
  const others = like.filter((each) => wordsFor(each) !== words);
  const features = { ...featuresOf(element) };
  const local = [];
  for (const [name, value] of Object.entries(features)) {
    const sharing = name === "id" ? [] : others.filter((each) => once(featuresOf, each)[name] === value);
    if (sharing.some((each) => once(placeAround, each) === placeAround(element))) delete features[name];
    else if (sharing.length) local.push(name);
  }
  const meant = wordsOf(plainWords(words)).filter((word) => word.length > 2);
  const alike = others
    .map(wordsFor)
    .filter((text) => text.length <= 40 && wordsOf(plainWords(text)).some((word) => meant.includes(word)));
  return {
    kind,
    words: isControl(element) || words.length <= 60 ? withoutData(words) : "*",
    features,
    local,
    ...surroundingsOf(element, like),
    alike: [...new Set(alike.map(withoutData))].sort((a, b) => a.length - b.length).slice(0, MOST_ALIKE),
  };
}

/** All that a step is told of the element that it found. @param {Element} element @param {Purpose} purpose */
function describeFound(element, purpose) {
  const control = (element instanceof HTMLLabelElement && element.control) || element;
  return {
    role: roleOf(control),
    name: nameOf(control).slice(0, 500),
    labels: labelTexts(control),
    text: textOf(element).slice(0, 500),
    address: control instanceof HTMLAnchorElement ? control.href : "",
    identity: identityOf(element, purpose),
  };
}
