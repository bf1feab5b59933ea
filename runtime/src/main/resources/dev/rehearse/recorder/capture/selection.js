// Text that is selected in an editor. It stays a step only if something other than typing or selecting comes next.

/** @type {{key: string, fields: string, lastBefore: typeof last} | null} */
let selected = null;
/** Editors in which replay may still have text selected. @type {WeakSet<Element>} */
const selectedIn = new WeakSet();

/** Where buttons act on what is selected, unlike in a one-line field. @param {Element} element */
function isLongEntry(element) {
  return isTextEntry(element) && !(element instanceof HTMLInputElement) && !isKeyCatcher(element);
}

/** The selected text, with all of the editor's text and what stands before the selection. @param {Element} editor */
function selectionIn(editor) {
  if (editor instanceof HTMLTextAreaElement) {
    const { value, selectionStart, selectionEnd } = editor;
    return { text: value.slice(selectionStart, selectionEnd), all: value, before: value.slice(0, selectionStart) };
  }
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  if (!range || !editor.contains(range.commonAncestorContainer)) return { text: "", all: "", before: "" };
  const start = new Range();
  start.setStart(editor, 0);
  start.setEnd(range.startContainer, range.startOffset);
  // Only the selection's own text has the breaks between paragraphs, but it is also as a style sheet shows it.
  const text = withoutSpace(String(selection)) === withoutSpace(String(range)) ? String(selection) : String(range);
  return { text, all: editor.textContent ?? "", before: String(start) };
}

/** @param {string} text */
function withoutSpace(text) {
  return text.replace(/\s/g, "");
}

/** Takes the selection's step back if nothing has used it, so that an entry before it can go on. */
function dropSelection() {
  if (selected?.key === last.key) {
    retract(selected.key);
    last = selected.lastBefore;
  }
  selected = null;
}

/** The fields that say which words are meant. @param {string} text @param {string} all @param {number} start where they begin, white space aside */
function wordsAt(text, all, start) {
  const [sought, whole] = [withoutSpace(text), withoutSpace(all)];
  let occurrence = 1;
  for (let at = whole.indexOf(sought); at >= 0 && at < start; at = whole.indexOf(sought, at + 1)) occurrence++;
  return {
    words: fold(text),
    occurrence: whole.indexOf(sought) === whole.lastIndexOf(sought) ? undefined : occurrence,
  };
}

function noteSelection() {
  let editor = document.activeElement;
  while (editor?.shadowRoot?.activeElement) editor = editor.shadowRoot.activeElement;
  if (!editor || !isTextEntry(editor)) return;
  const { text, all, before } = isLongEntry(editor) ? selectionIn(editor) : { text: "", all: "", before: "" };
  if (!withoutSpace(text)) return dropSelection();
  const step = stepOn("selectText", editor, "EDIT");
  const fields = { ...step.fields, ...wordsAt(text, all, withoutSpace(before).length) };
  if (selected?.fields === toJson(fields)) return;
  const earlier = selected?.key === last.key ? selected : null;
  selected = { key: earlier?.key ?? step.key, fields: toJson(fields), lastBefore: earlier?.lastBefore ?? last };
  selectedIn.add(editor);
  record({ ...step, key: selected.key, fields, words: { ...step.words, value: fields.words } }, editor);
}

function watchSelection() {
  on("pointerup", () => press && takesValue(press.element) && noteSelection());
  on("keyup", (event) => {
    const moves = /^(Arrow\w+|Home|End|Page\w+)$/.test(event.key) || /^Control(OrMeta)?\+A$/.test(chordOf(event));
    if (moves) noteSelection();
  });
  on("pointerout", (event) => {
    // An editor's buttons are often outside its frame, where this document cannot see them being used.
    if (!event.relatedTarget && !event.buttons && window !== top) selected = null;
  });
  on("beforeinput", (event) => event.inputType.startsWith("format") || dropSelection());
}
