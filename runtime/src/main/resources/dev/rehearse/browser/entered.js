// Whether a field has kept the text that was entered. Formatting it is fine, and so is showing it beside the field.

/** Without what formatting adds or changes. @param {string} text */
function lettersOf(text) {
  return text
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

/** Whether a number was rounded, or lost zeros at the end of its fraction. @param {string} entered @param {string} held */
function isRounded(entered, held) {
  const whole = /^\D*([\d\s.,']*\d)[.,]\d+\D*$/.exec(entered)?.[1];
  return whole !== undefined && lettersOf(held).replace(/\D/g, "").startsWith(whole.replace(/\D/g, ""));
}

/** As chips, the boxes of a code, or a code editor's own lines. @param {Element} field @param {string} entered */
function showsBeside(field, entered) {
  const words = entered.split(/[\s,;]+/).map(lettersOf);
  let box = parentOf(field);
  for (let level = 0; box && level < 4 && !box.matches("body, main, form, tbody"); level++, box = parentOf(box)) {
    const values = [...box.querySelectorAll("input")].map((each) => each.value);
    const shown = lettersOf(textOf(box));
    if (lettersOf(values.join("")).includes(lettersOf(entered)) || words.every((word) => shown.includes(word)))
      return true;
  }
  return false;
}

/** @param {Element} field @param {string} entered */
function hasLost(field, entered) {
  const isNative = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
  const held = isNative ? field.value : textOf(field);
  if (held === entered || !entered.trim() || field instanceof HTMLSelectElement) return false;
  // An editor's hidden field only catches keys, and the editor draws just the lines that are in view.
  if (field instanceof HTMLTextAreaElement && (field.clientWidth < 12 || field.clientHeight < 5)) return false;
  const [wanted, kept] = [lettersOf(entered), lettersOf(held)];
  const emptied = isNative ? held === "" || (kept === "" && wanted !== "") : kept === "" && wanted !== "";
  const limited = isNative && field.maxLength === held.length && entered.startsWith(held) && entered.trimEnd() !== held;
  const shortened = isNative && kept.length < wanted.length && wanted.startsWith(kept) && !isRounded(entered, held);
  return (emptied || limited || shortened) && !(wanted !== "" && showsBeside(field, entered));
}
