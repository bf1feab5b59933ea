// The rows, dialogs and sections that tell an element from its twins.

/** @typedef {{target: Target, kind: string, words: string}} Surrounding */

const CHANGES_BY_ITSELF = /\d[:/.-]\d\d|\p{L}{3}\.? \d\d?, 20\d\d\b|\bago\b|^(today|yesterday|just now)$|[\da-f]{8}/iu;
/** A time of day, a whole date or an age. */
const TELLS_THE_TIME =
  /\d:\d\d|\b\d{1,4}[/.-]\d\d?[/.-]\d{2,4}\b|\p{L}{3}\.?( \d\d?,)? 20\d\d\b|\bago\b|\bjust now\b/iu;
const UNFOLDED = "[aria-expanded=true]:not([aria-haspopup], [role=combobox]), details[open] > summary";
const NAMED_PART =
  /^(dialog|alertdialog|region|group|radiogroup|form|navigation|tabpanel|table|grid|menu|listbox|toolbar|article|search|complementary|list|tree)$/;

/** The text that stands in the element itself. @param {Element} element */
function hasOwnWords(element) {
  return [...element.childNodes].some((node) => node instanceof Text && fold(node.data));
}

/** One item of a list says nothing of the others, and may be gone next time. @param {Element} part @param {Element} element @param {Element} around */
function isInAnotherItem(part, element, around) {
  const item = closest(part, (each) => each === around || /^(listitem|treeitem)$/.test(roleOf(each)));
  const list = item && item !== around && !encloses(item, element) ? parentOf(item) : null;
  return list !== null && encloses(list, element);
}

/** Short texts by which a reader would know a row or a section, the best first. @param {Element} around @param {Element} element */
function keyTexts(around, element) {
  const parts = elementsIn(around)
    .slice(0, 300)
    .filter(
      (each) =>
        hasOwnWords(each) && !NEVER_SHOWN.has(each.localName) && isDrawn(each) && !each.querySelector("button, input"),
    )
    .filter((each) => around === element || !(encloses(element, each) || encloses(each, element)))
    .filter((each) => around === element || !isInAnotherItem(each, element, around));
  /** @param {Element} part */
  const rank = (part) => {
    const text = textOf(part);
    if (CHANGES_BY_ITSELF.test(text)) return 5;
    if (closest(part, (each) => /^(button|menuitem)$/.test(roleOf(each))) && !around.matches("button")) return 4;
    if (!/\p{L}{2}/u.test(text)) return 3;
    return /^(heading|rowheader)$/.test(roleOf(part)) || part.matches("legend, caption, summary") ? 0 : 1;
  };
  const texts = parts
    .filter((part) => textOf(part).length <= 60 && !withoutTimes(part, textOf(part)))
    .map((part) => ({ text: textOf(part), rank: rank(part) }))
    .sort((a, b) => a.rank - b.rank);
  return [...new Set(texts.map((each) => each.text))].slice(0, 4);
}

/** The ways to name one ancestor. @param {Element} around @param {Element} element @returns {Generator<Surrounding>} */
function* namesOfScope(around, element) {
  const role = roleOf(around);
  const kind = /^(row|listitem|treeitem)$/.test(role) ? "row" : role.endsWith("dialog") ? "dialog" : "section";
  const name = NAMED_PART.test(role) ? nameOf(around) : "";
  if (name && name.length <= 60 && !tellsThePresent(name))
    yield { target: { role, name: literally(name) }, kind, words: name };
  if (/dialog$|^(navigation|main|banner|contentinfo|menu|listbox|tablist|search|complementary)$/.test(role)) {
    yield { target: { role }, kind: kind === "dialog" ? kind : "", words: "" };
  }
  const shape = ownSelectors(around).find((css) => !/^#|\[/.test(css));
  const header = around.firstElementChild;
  const toggle = header?.matches(UNFOLDED) ? header : header?.querySelector(UNFOLDED);
  if (header && toggle && !encloses(header, element) && nameOf(toggle) && nameOf(toggle).length <= 60) {
    // One panel of an accordion, known by the button that unfolded it.
    yield { target: { selector: shape, has: { name: literally(nameOf(toggle)) } }, kind, words: nameOf(toggle) };
  }
  const repeats = [around.previousElementSibling, around.nextElementSibling].some(
    (sibling) => sibling?.localName === around.localName && sibling.classList[0] === around.classList[0],
  );
  const hasRole = kind !== "section" || NAMED_PART.test(role);
  if (hasRole || repeats || around.matches("section, :has(> :is(h1, h2, h3, h4, h5, h6))")) {
    for (const text of keyTexts(around, element)) {
      const target = { ...(hasRole ? { role } : { selector: shape }), has: byText(text) };
      yield { target, kind: kind === "section" ? kindOfSection(around, text, element) : kind, words: text };
    }
  }
  const testId = testIdOf(around);
  if (testId) yield { target: { testId }, kind: "", words: "" };
}

/** How a sentence speaks of a part that is known by this text; not at all if no reader would call it that. @param {Element} around @param {string} text @param {Element} element */
function kindOfSection(around, text, element) {
  const key = elementsIn(around).find((each) => hasOwnWords(each) && textOf(each) === text) ?? around;
  const control = closest(key, (each) => each === around || isControl(each)) ?? around;
  const isNeighbour = control !== around && control.parentNode === element.parentNode && areAlike(control, element);
  if (control !== around && (roleOf(control) === "button" || isNeighbour)) return "";
  const [its, own] = [key, element].map((each) => each.getBoundingClientRect());
  const isBesideIt = its.top < own.bottom && own.top < its.bottom && !rankOf(key) && !isField(element);
  return isBesideIt && around !== element ? "row" : "section";
}

/** The short form where it cannot be taken for a selector. @param {string} text @returns {Target} */
function byText(text) {
  return /^[\p{Lu}\p{N}][^/]*$/u.test(text) ? { target: text } : { text: literally(text) };
}

/** From the inside out. @param {Element} element @returns {Generator<Surrounding>} */
function* surroundings(element) {
  for (let up = parentOf(element); up && up !== document.body; up = parentOf(up)) {
    if (!up.matches("td, th, tbody, [role=cell], [role=gridcell]")) yield* namesOfScope(up, element);
  }
}
