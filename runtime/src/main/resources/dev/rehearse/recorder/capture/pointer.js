// Clicks. Each is recorded as the button goes down, while the element is still as the person saw it.

/** @typedef {{element: Element, step: Step, x: number, y: number, changes: number}} Press */

/** @type {Press | null} */
let press = null;
/** @type {Press | null} */
let pressBefore = null;
/** A click into a field, which counts only if it opened something that is then used. @type {{step: Step, element: Element, at: number} | null} */
let fieldClick = null;

/** @param {string} action @param {Element} element @param {Purpose} purpose @returns {Step} */
function stepOn(action, element, purpose) {
  const { target, words } = chooseTarget(element, purpose);
  const others = state.dryRun ? otherTargets(element, purpose, target) : [];
  const said = readersWords(element, { target, words });
  return {
    key: newKey(),
    action,
    fields: target,
    words: said,
    others,
    roles: menuRoles(element),
    timeout: timeoutFor(element),
  };
}

/** @param {Element} element */
function menuRoles(element) {
  const role = roleOf(element);
  const opens = element.matches("[aria-haspopup=true], [aria-haspopup=menu]") && role !== "combobox";
  const inBar = role.startsWith("menuitem") && closest(element, (each) => roleOf(each) === "menubar");
  return [...(opens || inBar ? ["opensMenu"] : []), ...(role.startsWith("menuitem") ? ["inMenu"] : [])];
}

/** @param {MouseEvent | KeyboardEvent} event */
function heldKeys(event) {
  const command = navigator.platform.startsWith("Mac") ? "ControlOrMeta" : "Meta";
  return [
    event.ctrlKey && "Control",
    event.metaKey && command,
    event.altKey && "Alt",
    event.shiftKey && "Shift",
  ].filter(Boolean);
}

/** @param {Element} element */
function isSlider(element) {
  return element.matches("input[type=range]");
}

/** Whether it is recorded by what it comes to hold, and not by the click. @param {Element} element */
function takesValue(element) {
  const typed = isTextEntry(element) && !element.matches("[readonly]");
  return typed || isTickBox(element) || element.matches("select, select *, input[type=file]");
}

/** @param {Element} element @param {PointerEvent} event @returns {Step} */
function clickOn(element, event) {
  const step = stepOn("click", element, "POINT");
  const modifiers = heldKeys(event);
  const isInner = "text" in step.fields && !hasOwnWords(element);
  step.fields = {
    ...step.fields,
    button: [undefined, "middle", "right"][event.button],
    modifiers: modifiers.length ? modifiers : undefined,
    position: isInner ? undefined : positionIn(element, event),
  };
  return step;
}

/** An option of the drop-down list that the last click opened makes that click a choice. @param {Element} element @returns {Step | null} */
function asChoice(element) {
  const list = last.action === "click" && last.key === pressBefore?.step.key ? pressBefore : null;
  const name = nameOf(element);
  const isList = list?.element.matches("[role=combobox], [aria-haspopup=listbox]") && !list.step.fields.position;
  if (!list || !isList || roleOf(element) !== "option" || !name) return null;
  if (!findsOnly({ role: "option", name: literally(name) }, "POINT", element)) return null;
  return {
    ...list.step,
    action: "select",
    lead: [],
    fields: { ...list.step.fields, option: literally(name) },
    words: { ...list.step.words, value: name },
  };
}

/** A drawn checkbox or switch is recorded by the state that it is given. @param {Element} element @param {Step} click @returns {Step} */
function asTick(element, click) {
  const role = roleOf(element);
  const checked = element.getAttribute("aria-checked");
  if (!/^(checkbox|switch|radio)$/.test(role) || checked === null || click.fields.button || click.fields.position)
    return click;
  return { ...stepOn(checked === "true" && role !== "radio" ? "uncheck" : "check", element, "EDIT"), key: click.key };
}

/** @param {PointerEvent} event @param {Element} source */
function pressed(event, source) {
  if (event.button > 2) return;
  const element = operated(source);
  const wasTyping = finishTyping(element);
  if (
    fieldClick &&
    fieldClick.at > last.at &&
    element !== fieldClick.element &&
    appearedSince(element, fieldClick.at)
  ) {
    record(fieldClick.step, fieldClick.element);
    press = { element: fieldClick.element, step: fieldClick.step, x: 0, y: 0, changes: 0 };
  }
  pressBefore = press;
  const at = performance.now();
  const choice = asChoice(element);
  const step = choice ?? asDate(element, asTick(element, clickOn(element, event)));
  if (!choice && step.action !== "pickDate") step.lead = leadFor(element);
  press = { element, step, x: event.clientX, y: event.clientY, changes: changeCount };
  fieldClick = null;
  tentative = null;
  beginSliding(press);
  if (isTickBox(element) && source !== element && switchAround(source) === element) {
    // The app sets such a checkbox itself, so that no click reaches it.
    press.step = { ...stepOn(element.checked ? "uncheck" : "check", element, "EDIT"), lead: step.lead };
    record(press.step, element);
  } else if (takesValue(element)) {
    if (isTextEntry(element) && !isSlider(element) && event.button === 0) fieldClick = { step, element, at };
    pendingLead = { element, lead: step.lead ?? [] };
  } else if (
    event.button !== 2 &&
    (looksClickable(element) || wasTyping || step.action === "pickDate" || emptyCellAround(element))
  ) {
    record(step, element);
  } else {
    recordIfItMatters(step, element);
  }
  noteHidden(element);
}

/** What led to a field that was clicked, kept for the step that its value makes. @type {{element: Element, lead: Step[]} | null} */
let pendingLead = null;

/** @param {Element} element */
function takeLead(element) {
  const lead = pendingLead?.element === element ? pendingLead.lead : [];
  pendingLead = null;
  return lead;
}

/** @param {MouseEvent} event @param {Element} element */
function clicked(event, element) {
  if (isTickBox(element)) {
    finishTyping(element);
    const step = stepOn(element.checked ? "check" : "uncheck", element, "EDIT");
    const arrowed =
      last.element instanceof HTMLInputElement && element.type === "radio" && last.element.name === element.name;
    record(
      {
        ...step,
        key:
          (arrowed && event.detail === 0) || (last.element === element && last.key === press?.step.key)
            ? last.key
            : step.key,
        lead: takeLead(element),
      },
      element,
    );
  } else if (event.detail === 0 && activation && encloses(activation.element, element)) {
    record(activation.step, activation.element);
    activation = null;
  }
}

function doubleClicked() {
  if (!press || pressBefore?.step.action !== "click") return;
  // A list box takes a double-click as a command, such as to move the option to another list.
  const list = pressBefore.element.matches("option") ? pressBefore.element.closest("select") : null;
  if (!list && takesValue(pressBefore.element)) return;
  retract(list && last.element === list ? last.key : press.step.key);
  record({ ...pressBefore.step, fields: { ...pressBefore.step.fields, count: 2 } }, pressBefore.element);
}

function watchPointer() {
  on("pointerdown", pressed);
  on("click", clicked);
  on("dblclick", doubleClicked);
  on("contextmenu", (event) => setTimeout(() => event.defaultPrevented && appReacted()));
  on("focusin", (_event, element) => {
    // A field that is reached by Tab may open its calendar or list just the same.
    if (!isTextEntry(element) || fieldClick?.element === element || performance.now() - tabbedAt > 100) return;
    fieldClick = { step: stepOn("click", element, "POINT"), element, at: performance.now() };
    noteHidden(element);
  });
}
