// Text and choices. However a value is arrived at, it is one step, which is sent again as it changes.

/** Marks a key among typed text. */
const KEY = "\u0001";

/**
 * @typedef {object} Entering
 * @property {Element} element
 * @property {Step} step
 * @property {number} at
 * @property {string} before what the field held
 * @property {string} sent
 * @property {string | null} typed the characters as they were pressed; null after corrections in the middle
 * @property {boolean} masked whether the app rewrites what is typed
 * @property {boolean} needsKeys
 * @property {boolean} inPlace whether it changes an editor's text at the caret
 * @property {string[]} keys every key, for an editor that shows its text elsewhere
 */

/** @type {Entering | null} */
let entering = null;

/** Code editors take keys through a field that nobody sees, and that does not hold their text. @param {Element} element */
function isKeyCatcher(element) {
  if ("editContext" in element && element.editContext) return true;
  if (!(element instanceof HTMLTextAreaElement)) return false;
  const box = element.getBoundingClientRect();
  const clipped =
    element.parentElement?.clientHeight === 0 && getComputedStyle(element.parentElement).overflow === "hidden";
  return box.width < 12 || box.height < 5 || clipped || getComputedStyle(element).opacity === "0";
}

/** The code editor that an element is part of, where a click places the caret. @param {Element} element */
function editorAround(element) {
  if (getComputedStyle(element).cursor !== "text" || isTextEntry(element)) return null;
  const editor = closest(element, (each) =>
    [...each.querySelectorAll(":scope > textarea, :scope > * > textarea, :scope > [role=textbox]")].some(isKeyCatcher),
  );
  return editor?.matches("body, html") ? null : editor;
}

/** @param {Element} element @returns {string} */
function enteredText(element) {
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) return element.value;
  const blocks = [...element.childNodes].every((node) =>
    node instanceof Element ? node.matches("p, div") : !fold(node.textContent),
  );
  /** @param {Element} part */
  const shown = (part) => (part instanceof HTMLElement ? part.innerText : "").replace(/\n$/, "");
  const text = blocks && element.childElementCount ? [...element.children].map(shown).join("\n") : shown(element);
  return text.replaceAll("\u00a0", " ").replace(/[\u200b\ufeff]/g, "");
}

/** The entry that goes on in this field, begun now if it is another's turn. @param {Element} element */
function enteringIn(element) {
  const latest = selected?.key === last.key ? selected.lastBefore : last;
  if (entering?.element !== element || (latest.at > entering.at && latest.key !== entering.step.key)) {
    finishTyping(null);
    const atCaret = isEditedInPlace(element) ? entryAtCaret(element) : null;
    const step =
      atCaret?.step ??
      (isKeyCatcher(element)
        ? { key: newKey(), action: "type", fields: {}, words: {} }
        : stepOn("fill", element, "EDIT"));
    if (isKeyCatcher(element) && tentative) record(tentative.step, tentative.element);
    const before = enteredText(element);
    const needsKeys =
      element.matches("[aria-autocomplete=list], [aria-autocomplete=both], [role=combobox]") ||
      (element instanceof HTMLElement && Boolean(element.onkeyup || element.onkeypress));
    step.lead = [...takeLead(element), ...(step.lead ?? [])];
    entering = {
      element,
      step,
      at: performance.now(),
      before,
      sent: before,
      typed: before ? null : "",
      masked: false,
      needsKeys,
      inPlace: atCaret !== null,
      keys: atCaret?.keys ?? [],
    };
    noteHidden(element);
  }
  return entering;
}

/** @param {Entering} entry */
function sendEntry(entry) {
  const { element, step, before } = entry;
  const value = enteredText(element);
  entry.sent = value;
  if (entry.inPlace || sendCode(element)) return;
  const typable = !element.matches("[type^=date], [type=time], [type=month], [type=week], [type=color]");

  // An editor makes lists of "- " and keeps an empty last line only for real keys.
  const formats = !("value" in element) && Boolean(entry.typed) && (entry.typed !== value || value.endsWith("\n"));
  // Typing again what a text area has already continued or indented would have it do so twice.
  const keysAreLost = entry.masked && entry.typed === null && element instanceof HTMLTextAreaElement;
  const rewritten = (entry.masked && !keysAreLost) || formats;
  const text = rewritten ? (entry.typed ?? value.replace(/[^\p{L}\p{N}]/gu, "")) : value;
  const byKeys = typable && !keysAreLost && text !== "" && (rewritten || entry.needsKeys);
  const replace = before ? true : undefined;
  const fields = byKeys ? { keys: [text], replace } : { value };
  fieldClick = null;
  if (isSlider(element)) {
    record(
      {
        ...step,
        action: "dragAndDrop",
        fields: { source: step.fields, value: Number(value) },
        words: { ...step.words, value },
      },
      element,
    );
  } else {
    const words = {
      ...step.words,
      value: byKeys ? text : value,
      kind: isOneTimeCode(element) ? "code" : step.words.kind,
    };
    record(
      {
        ...step,
        action: byKeys ? "type" : "fill",
        fields: { ...step.fields, ...fields },
        words,
        secret: wasPassword(element) || isOneTimeCode(element),
      },
      element,
    );
  }
}

/** @param {Entering} entry @param {string} key text, or a key after the mark */
function sendKey(entry, key) {
  const { keys } = entry;
  const text = keys.length && !keys[keys.length - 1].startsWith(KEY) ? (keys.pop() ?? "") : "";
  const parts =
    key === `${KEY}Backspace` && text
      ? [[...text].slice(0, -1).join("")]
      : key.startsWith(KEY)
        ? [text, key]
        : [text + key];
  keys.push(...parts.filter(Boolean));
  const value = keys.map((part) => (part === `${KEY}Enter` ? "\n" : part.startsWith(KEY) ? "" : part)).join("");
  if (keys.length)
    record(
      { ...entry.step, fields: { ...entry.step.fields, keys }, words: { ...entry.step.words, value } },
      entry.element,
    );
  else retract(entry.step.key);
}

/** Looks again once the app has had its turn, since masks and editors set the value themselves. @param {Entering} entry */
function lookAgain(entry) {
  setTimeout(() => {
    const current = entering === entry && (last.at < entry.at || last.key === entry.step.key);
    if (
      current &&
      entry.element.isConnected &&
      enteredText(entry.element) !== entry.sent &&
      enteredText(entry.element) !== ""
    ) {
      entry.masked = "value" in entry.element;
      sendEntry(entry);
    }
    forgetPage();
  });
}

/**
 * Ends the entry, and tells whether it was the last step.
 * @param {Element | null} next what is used next: a suggestion that typing brought up may have needed real keys
 */
function finishTyping(next) {
  const entry = entering;
  if (!entry || next === entry.element) return false;
  const wasLast = last.key === entry.step.key;
  if (
    wasLast &&
    next &&
    last.action === "fill" &&
    !entry.needsKeys &&
    entry.element.isConnected &&
    appearedSince(next, entry.at)
  ) {
    entry.needsKeys = true;
    if (enteredText(entry.element) === entry.sent) sendEntry(entry);
  }
  entering = null;
  return wasLast;
}

/** @param {KeyboardEvent} event @param {Element} element */
function keyTyped(event, element) {
  const entry = enteringIn(element);
  const printable = [...event.key].length === 1;
  if (isKeyCatcher(element)) {
    if (printable || /^(Enter|Backspace|Delete|Tab|Home|End|Arrow\w+)$/.test(event.key))
      sendKey(entry, printable ? event.key : KEY + event.key);
    return;
  }
  if (entry.typed !== null) {
    const corrects = /^(Backspace|Delete|Home|End|Arrow\w+)$/.test(event.key);
    const written = printable ? event.key : event.key === "Enter" && !(element instanceof HTMLInputElement) ? "\n" : "";
    entry.typed = written ? entry.typed + written : corrects ? null : entry.typed;
  }
  if (event.key !== "Enter" || !(element instanceof HTMLInputElement)) lookAgain(entry);
}

/** Whether the person's own edit is under way. The browser announces those, and not what an app's button inserts. */
let announced = false;

/** @param {Event} event @param {Element} element */
function valueChanged(event, element) {
  const byTheApp = !announced && event instanceof InputEvent && isLongEntry(element);
  announced = false;
  if (element instanceof HTMLSelectElement) {
    finishTyping(null);
    const labels = [...element.selectedOptions].map((option) => fold(option.label));
    const step = stepOn("select", element, "EDIT");
    const option = labels.length === 1 ? literally(labels[0]) : labels.map(literally);
    const key = last.element === element ? last.key : step.key;
    record(
      {
        ...step,
        key,
        lead: takeLead(element),
        fields: { ...step.fields, option },
        words: { ...step.words, value: labels.join(", ") },
      },
      element,
    );
  } else if (isTextEntry(element) && !isKeyCatcher(element) && !byTheApp) {
    const entry = enteringIn(element);
    sendEntry(entry);
    lookAgain(entry);
  }
}

function watchTyping() {
  on("beforeinput", (event, element) => {
    announced = !event.inputType.startsWith("format");
    if (announced && isTextEntry(element) && !isKeyCatcher(element)) lookAgain(enteringIn(element));
    setTimeout(() => {
      announced = false;
    });
  });
  on("input", valueChanged);
  on("paste", (event, element) => {
    if (isKeyCatcher(element) || isEditedInPlace(element))
      sendKey(enteringIn(element), event.clipboardData?.getData("text/plain") ?? "");
    else if (isTextEntry(element)) lookAgain(Object.assign(enteringIn(element), { typed: null }));
  });
  on(
    "compositionstart",
    (_event, element) => isTextEntry(element) && Object.assign(enteringIn(element), { typed: null }),
  );
  on(
    "compositionend",
    (event, element) => (isKeyCatcher(element) || isEditedInPlace(element)) && sendKey(enteringIn(element), event.data),
  );
  on("keyup", (event, element) => {
    const entry = entering;
    if (entry?.element !== element || entry.needsKeys || [...event.key].length > 1 || isKeyCatcher(element)) return;
    // Whatever changes before the next task is the app's answer to this key, which filling a field would not send.
    noteChanges(observer.takeRecords());
    const before = changeCount;
    const afterwards = () => {
      noteChanges(observer.takeRecords());
      entry.needsKeys ||= changeCount > before && "value" in element;
      if (entry.needsKeys && last.key === entry.step.key) sendEntry(entry);
    };
    addEventListener("keyup", afterwards, { once: true, signal: life.signal });
  });
}
