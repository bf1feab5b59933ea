// A code that is typed into a box for each of its characters is one entry.

/** The first box's step, for as long as the code is being typed. @type {{first: Element, step: Step} | null} */
let coding = null;

/** The row of boxes that a field is one of; none if it stands alone. @param {Element} field */
function codeBoxes(field) {
  /** @param {Element} each */
  const isBox = (each) =>
    each instanceof HTMLInputElement && (each.maxLength === 1 || (each.size === 1 && each.value.length <= 1));
  for (let up = isBox(field) ? parentOf(field) : null, hops = 0; up && hops < 3; up = parentOf(up), hops++) {
    const boxes = [...up.querySelectorAll("input")].filter(isDrawn);
    if (boxes.length >= 4) return boxes.every(isBox) ? boxes : [];
  }
  return [];
}

/** @param {Element} field */
function isOneTimeCode(field) {
  return field.matches("[autocomplete=one-time-code]");
}

/** Tells whether the field is such a box. Typing moves from box to box only if the app does that. @param {Element} field */
function sendCode(field) {
  const boxes = codeBoxes(field);
  if (!boxes.length || (field !== boxes[0] && (coding?.step.key !== last.key || tabbedAt > last.at))) return false;
  if (coding?.first !== boxes[0] || coding.step.key !== last.key)
    coding = { first: boxes[0], step: stepOn("type", boxes[0], "EDIT") };
  const code = boxes.map((box) => box.value).join("");
  const group = closest(parentOf(field), (each) => boxes.every((box) => encloses(each, box)));
  const named = closest(group, (each) => each.matches("fieldset, [role=group]"));
  const secret = boxes.some((box) => isOneTimeCode(box) || wasPassword(box));
  const words = {
    target: (named && nameOf(named)) || (group ? wordsBeside(group) : ""),
    kind: secret ? "code" : "field",
    value: code,
  };
  if (code)
    record({ ...coding.step, fields: { ...coding.step.fields, keys: [code], inputDelay: 40 }, words, secret }, field);
  return true;
}
