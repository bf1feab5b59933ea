// A change in the midst of an editor's text is recorded as the keys that made it, so that all else stays as it is.

/** The editor in which replay has the caret where the person has it. @type {Element | null} */
let caretKnownIn = null;

/** Whether it has a text with formatting that entering it all again would lose. @param {Element} element */
function isEditedInPlace(element) {
  if ("value" in element || !isTextEntry(element) || isKeyCatcher(element)) return false;
  if (entering?.element === element && last.key === entering.step.key) return entering.inPlace;
  const { text, all } = selectionIn(element);
  const shown = withoutSpace(textOf(element).replace(/[\ufeff\u200b]/g, ""));
  const hint = [...element.querySelectorAll("[class*=placeholder i][aria-hidden=true], [data-slate-placeholder]")]
    .map(textOf)
    .join("");
  return shown !== withoutSpace(hint) && !(text && withoutSpace(text) === withoutSpace(all));
}

/** The text of the caret's paragraph on each side of it, and whether nothing at all follows. @param {Element} editor */
function aroundCaret(editor) {
  const selection = getSelection();
  const node = selection?.anchorNode;
  if (!selection || !node || !editor.contains(node)) return { before: "", after: "", atEnd: true };
  const start = node instanceof Element ? node : node.parentElement;
  const block =
    closest(start, (each) => each === editor || !getComputedStyle(each).display.startsWith("inline")) ?? editor;
  const [left, right, rest] = [block, block, editor].map((part) => {
    const range = new Range();
    range.selectNodeContents(part);
    return range;
  });
  left.setEnd(node, selection.anchorOffset);
  right.setStart(node, selection.anchorOffset);
  rest.setStart(node, selection.anchorOffset);
  const isLast =
    block === editor ||
    !closest(block, (each) => each === editor || each.nextElementSibling)?.matches(":not([contenteditable])");
  return { before: String(left), after: String(right), atEnd: isLast && !withoutSpace(String(rest)) };
}

/** The step that begins an entry at the caret, and the keys that lead there from the words which its lead selects. @param {Element} editor */
function entryAtCaret(editor) {
  const own = stepOn("type", editor, "EDIT");
  const hadSelection = selectedIn.has(editor);
  const isKnown = caretKnownIn === editor;
  const { before, after, atEnd } = aroundCaret(editor);
  selectedIn.add(editor);
  caretKnownIn = editor;
  /** @type {Step} */
  const atFocus = { key: own.key, action: "type", fields: {}, words: {} };
  if (selectionIn(editor).text) {
    if (selected?.key !== last.key) noteSelection();
    return { step: atFocus, keys: [] };
  }
  if (atEnd) {
    const fields = { ...own.fields, replace: hadSelection && !isKnown ? false : undefined };
    return { step: { ...own, fields, words: { ...own.words, appended: true } }, keys: [] };
  }
  if (isKnown) return { step: atFocus, keys: [] };
  const [, words, gap] = /((?:\S+\s+){0,2}\S+)(\s*)$/.exec(before.slice(-200)) ?? [];
  const [, lead, following] = /^(\s*)(\S+(?:\s+\S+){0,2})/.exec(after) ?? [];
  if (!words && !following)
    return { step: { ...atFocus, lead: press?.element === editor ? [clickAt(press)] : [] }, keys: [] };
  const all = selectionIn(editor);
  const start = withoutSpace(all.before).length - (words ? withoutSpace(words).length : 0);
  const fields = { ...own.fields, ...wordsAt(words ?? following, all.all, start) };
  const place = {
    ...own,
    key: newKey(),
    action: "selectText",
    fields,
    words: { ...own.words, value: fields.words, caret: words ? "after" : "before" },
  };
  const keys = Array((words ? gap : lead).length + 1).fill(KEY + (words ? "ArrowRight" : "ArrowLeft"));
  return { step: { ...atFocus, lead: [place] }, keys };
}

/** For an empty line, which has no words to go by. @param {Press} pressed @returns {Step} */
function clickAt({ element, step, x, y }) {
  const box = element.getBoundingClientRect();
  return {
    ...step,
    key: newKey(),
    fields: { ...step.fields, position: { x: Math.round(x - box.x), y: Math.round(y - box.y) } },
  };
}

/** The person has put the caret elsewhere, so that the next key begins a new entry. */
function caretMoved() {
  caretKnownIn = null;
  if (entering?.inPlace) entering = null;
}

/** Whether the last key was one that writes, so that the text which it brings is not taken twice. */
let keyWrites = false;

/** Tells whether it has dealt with the key. @param {KeyboardEvent} event @param {Element} editor */
function keyInEditor(event, editor) {
  if (!isEditedInPlace(editor)) return false;
  const chord = chordOf(event);
  const choosing = /^Arrow(Up|Down)$/.test(chord) && [...document.querySelectorAll("[role=listbox]")].some(isDrawn);
  keyWrites = [...chord].length === 1 || chord === "Space";
  if (keyWrites || choosing || /^(Enter|Backspace|Delete)$/.test(chord)) {
    sendKey(enteringIn(editor), keyWrites ? event.key : KEY + event.key);
  } else if (/(^|\+)(Arrow\w+|Home|End|Page\w+)$|^Control(OrMeta)?\+A$/.test(chord)) {
    caretMoved();
  } else if (/^Shift\+Enter$|^(Control(OrMeta)?|Alt)\+(Shift\+)?([XYZ]|Backspace|Delete)$/.test(chord)) {
    record(pressOf(event, document.body), editor);
  } else {
    return /^Control(OrMeta)?\+(Shift\+)?[CV]$/.test(chord);
  }
  return true;
}

function watchEditors() {
  on("pointerdown", (_event, source) => isTextEntry(operated(source)) && caretMoved());
  on("beforeinput", (event, element) => {
    if (event.inputType === "insertText" && event.data && !keyWrites && isEditedInPlace(element))
      sendKey(enteringIn(element), event.data);
    keyWrites = false;
  });
}
