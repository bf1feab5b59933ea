// Says what an element is, in a reader's words and as a target.

/** Where a count may stand in a pattern. */
const ANY_COUNT = "[ (\\d)]*";

/** @param {string} text */
function escaped(text) {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** A name without the count that it begins or ends with, and a pattern for it with any count. @param {string} name */
function withAnyCount(name) {
  const leads = /^\d/.test(name);
  const words = name.replace(leads ? /^\d+ ?/ : / ?\(?\d+\)?$/, "");
  return { words, pattern: leads ? `/^${ANY_COUNT}${escaped(words)}$/` : `/^${escaped(words)}${ANY_COUNT}$/` };
}

/** Text written so that a target takes it literally. @param {string} text */
function literally(text) {
  return SLASHED.test(text) ? `/^${escaped(text)}$/` : text;
}

/** Short enough to stand in a message. Longer text is left out, since a secret that is cut is no longer recognised. @param {string} text */
function brief(text) {
  return text.length <= 120 ? text : "";
}

/** Such as: button “Save”. @param {Element} element */
function describeElement(element) {
  const kind = isTextEntry(element) && labelTexts(element).length ? "field" : roleOf(element) || "text";
  const words = brief(nameOf(element) || textOf(element));
  return words ? `${kind} “${words}”` : `${roleOf(element) || element.localName} without a name`;
}

/** An element with the row, dialog or section that it is in. @param {Element} element */
function describeMatch(element) {
  const around = closest(parentOf(element), (each) => {
    const role = roleOf(each);
    return (
      /^(row|listitem|dialog|region|group|form|navigation|article)$/.test(role) && brief(nameOf(each) || textOf(each))
    );
  });
  const own = describeElement(element);
  return around && textOf(around) !== textOf(element) ? `${own} in ${describeElement(around)}` : own;
}
