// With a picture for each step, a click or a key waits until the picture is taken, and Rehearse then gives it again.

/** @typedef {{key?: string, target?: Target, position?: object, modifiers?: unknown[], count?: number}} HeldInput */

/** @type {HeldInput[] | null} */
let held = null;
/** @type {object | null} */
let pictureRequest = null;
let picturedKey = "";
/** The element whose picture is taken, so that the click which is given again goes through. @type {Element | null} */
let pictured = null;

/** Whether text was entered that no picture shows yet. */
function entryNeedsPicture() {
  return (
    entering !== null &&
    last.key === entering.step.key &&
    picturedKey !== last.key &&
    Object.keys(entering.step.fields).length > 0
  );
}

/** @param {object} request */
function beginHold(request) {
  const afterEntry = entryNeedsPicture();
  if (afterEntry) picturedKey = last.key;
  held = [];
  return { type: "hold", afterEntry, ...request };
}

/** A picture of a checkbox alone would cut its label off. @param {Element} element @returns {Target | undefined} */
function labelTarget(element) {
  const label = isTickBox(element) ? labelsOf(element).find(isDrawn) : undefined;
  const target = label && { selector: "label", text: literally(textOf(label)) };
  return target?.text && label && findsOnly(target, "SEE", label) ? target : undefined;
}

/** @param {PointerEvent} event @param {Element} source */
function holdPress(event, source) {
  const element = operated(source);
  const given = element === pictured;
  pictured = null;
  const drags =
    element.closest("[draggable=true]") ||
    isSlider(element) ||
    /grab|move|resize/.test(getComputedStyle(source).cursor);
  const isOption = roleOf(element) === "option" && last.action === "click";
  const worthy =
    isControl(element) && !isTextEntry(element) && !isOption && !element.matches("[role=slider], select *");
  const endsEntry = entryNeedsPicture() && element !== entering?.element;
  if (!held && (given || event.button !== 0 || drags || !(worthy || endsEntry))) return;
  swallow(event);
  const { target, words } = chooseTarget(element, "POINT");
  if (!held) pictureRequest = beginHold(worthy ? { target, words, label: labelTarget(element) } : {});
  const before = held?.at(-1);
  if (before?.count && toJson(before.target) === toJson(target)) before.count++;
  else
    held?.push({
      target,
      position: isTickBox(element) ? undefined : positionIn(element, event),
      modifiers: heldKeys(event),
      count: 1,
    });
  pictured = element;
}

/** Ends the hold, and gives what the person did meanwhile. */
function release() {
  const inputs = held ?? [];
  held = null;
  return toJson(inputs);
}

function watchHolds() {
  on("pointerdown", (event, source) => state.pictures && holdPress(event, source));
  on("pointerup", (event) => {
    if (held) swallow(event);
    const request = pictureRequest;
    pictureRequest = null;
    if (request) setTimeout(() => send(request));
  });
  for (const type of /** @type {const} */ (["mousedown", "mouseup", "click", "dblclick", "keyup"])) {
    on(type, (event) => held && swallow(event));
  }
  on("keydown", (event, element) => {
    const leaves = event.key === "Tab" || (event.key === "Enter" && element instanceof HTMLInputElement);
    if (state.pictures && !held && leaves && entryNeedsPicture()) send(beginHold({}));
    if (!held) return;
    swallow(event);
    if (!/^(Shift|Control|Alt|Meta|Dead|\w+Lock)$/.test(event.key)) held.push({ key: chordOf(event) });
  });
}
