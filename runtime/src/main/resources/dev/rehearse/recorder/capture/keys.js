// Keys that do something other than write: Enter, Escape, arrows and shortcuts.

const EDITING = /^(Control|ControlOrMeta|Alt)\+(Shift\+)?([ACVXYZ]|Arrow\w+|Backspace|Delete|Home|End|Insert)$/;
const BROWSERS_OWN =
  /^(Control|ControlOrMeta)\+(Shift\+)?([ACDFHIJLNPRTW0+=-]|Tab)$|^Alt\+(Tab|Arrow\w+)$|^(F5|F6|F11|F12)$|^(Shift\+)?(Tab|Space|Page\w+|Home|End|Arrow\w+)$/;

/** A button or link that a key is about to click. @type {{step: Step, element: Element} | null} */
let activation = null;
let tabbedAt = -Infinity;
/** @type {Element | null} */
let sealedSaid = null;

/** As a press step takes it, such as Control+S. @param {KeyboardEvent} event */
function chordOf(event) {
  const printable = [...event.key].length === 1;
  const command = event.ctrlKey || event.metaKey || event.altKey;
  const letter = /^(Key|Digit)(.)$/.exec(event.code)?.[2];
  const plain =
    command && letter && !/^[a-z\d]$/i.test(event.key)
      ? letter
      : command && printable
        ? event.key.toUpperCase()
        : event.key;
  const held = heldKeys(event).filter((name) => name !== "Shift" || command || !printable);
  return [...held, event.key === " " ? "Space" : plain].join("+");
}

/** @param {KeyboardEvent} event @param {Element} element @returns {Step} */
function pressOf(event, element) {
  // Tabbing is not recorded, so the step names the focused element unless the last step left the focus there.
  const focusIsKnown = element === last.element || element.matches("body, html") || isKeyCatcher(element);
  const target = focusIsKnown || !isDrawn(element) ? {} : chooseTarget(element, "EDIT").target;
  const lasting = !("text" in target || "selector" in target) || isField(element);
  return { key: newKey(), action: "press", fields: { ...(lasting ? target : {}), key: chordOf(event) }, words: {} };
}

/** Records the key only if the app takes it from the browser. @param {KeyboardEvent} event @param {Element} element */
function recordIfTaken(event, element) {
  const step = pressOf(event, element);
  setTimeout(() => event.defaultPrevented && record(step, element));
}

/** @param {KeyboardEvent} event @param {Element} element */
function keyInField(event, element) {
  if (keyInEditor(event, element)) return;
  const chord = chordOf(event);
  const altGraph = event.getModifierState("AltGraph") || (event.altKey && navigator.platform.startsWith("Mac"));
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey || /^F\d+$/.test(event.key)) && !altGraph;
  const oneLine = element instanceof HTMLInputElement;
  const movesInList = oneLine && /^Arrow(Up|Down)$/.test(chord) && /^(text|search|email|url|tel)$/.test(element.type);
  if (isShortcut && EDITING.test(chord)) {
    if (isKeyCatcher(element) && !/[CV]$/.test(chord)) record(pressOf(event, element), element);
    else Object.assign(enteringIn(element), { typed: null });
  } else if ((isShortcut && BROWSERS_OWN.test(chord)) || (event.key === "Tab" && !isKeyCatcher(element))) {
    recordIfTaken(event, element);
    if (event.key === "Tab") recordIfItCommits(event, element);
  } else if (isShortcut || event.key === "Escape" || movesInList || (oneLine && event.key === "Enter")) {
    if (movesInList && entering?.element === element && last.key === entering.step.key)
      sendEntry(Object.assign(entering, { needsKeys: true }));
    record(pressOf(event, element), element);
  } else {
    if (event.key === "Enter" && !isKeyCatcher(element)) recordIfItSends(event, element);
    keyTyped(event, element);
  }
}

/** A Tab after typing, until the app shows something new for it. @type {{step: Step, element: Element, after: string, until: number} | null} */
let committing = null;

/** Filling a field does not leave it, so a Tab is a step where the app acts on that. @param {KeyboardEvent} event @param {Element} element */
function recordIfItCommits(event, element) {
  if (entering?.element === element && last.key === entering.step.key && !codeBoxes(element).length)
    committing = { step: pressOf(event, element), element, after: last.key, until: performance.now() + 500 };
}

/** @param {MutationRecord} change */
function noteCommit(change) {
  const showsText = change.type === "characterData" || [...change.addedNodes].some((node) => fold(node.textContent));
  if (committing && showsText && last.key === committing.after && performance.now() < committing.until)
    record(committing.step, committing.element);
}

/** Keys that go to a part of a component which scripts cannot see into. @param {Element} element */
function isSealed(element) {
  return (
    element.localName.includes("-") &&
    !element.shadowRoot &&
    element.matches(":focus:not([tabindex], [contenteditable])")
  );
}

/** In a chat box Enter sends the text, where in an editor it adds a line. @param {KeyboardEvent} event @param {Element} element */
function recordIfItSends(event, element) {
  const step = pressOf(event, element);
  const lines = enteredText(element).split("\n").length;
  setTimeout(() => event.defaultPrevented && enteredText(element).split("\n").length <= lines && record(step, element));
}

/** @param {KeyboardEvent} event @param {Element} element */
function keyPressed(event, element) {
  activation = null;
  if (event.key === "Tab") tabbedAt = performance.now();
  if (
    event.isComposing ||
    /^(Shift|Control|Alt|AltGraph|Meta|\w+Lock|Dead|Process|Unidentified|Audio\w+|Media\w+|PrintScreen)$/.test(
      event.key,
    )
  )
    return;
  const chord = chordOf(event);
  if (isTextEntry(element) || isKeyCatcher(element)) {
    keyInField(event, element);
  } else if (
    /^(Enter|Space)$/.test(chord) &&
    element.matches("button, a[href], summary, [type=button], [type=submit], [type=reset], [type=image]")
  ) {
    finishTyping(element);
    const step = stepOn("click", element, "POINT");
    const asKey = pressOf(event, element);
    activation = { step, element };
    setTimeout(() => event.defaultPrevented && activation?.step === step && record(asKey, element));
  } else if (
    takesValue(element) &&
    !/^(Control|Meta|Escape)/.test(chord) &&
    !(chord === "Enter" && isTickBox(element))
  ) {
    // Such keys change the value, and that is what is recorded.
  } else if (BROWSERS_OWN.test(chord) && (element.matches("body, html") || !/Arrow|Space|Home|End/.test(chord))) {
    recordIfTaken(event, element);
  } else if ([...chord].length === 1 && isSealed(element)) {
    if (sealedSaid !== element) send({ type: "unrecorded", what: "SEALED_FIELD" });
    sealedSaid = element;
  } else if ([...chord].length === 1) {
    // A letter outside any field is the app's shortcut, or a slip.
    recordIfItMatters(pressOf(event, element), element);
    setTimeout(() => event.defaultPrevented && appReacted());
  } else {
    record(pressOf(event, element), element);
  }
}

function watchKeys() {
  on("keydown", keyPressed);
  changeWatchers.push(noteCommit);
}
