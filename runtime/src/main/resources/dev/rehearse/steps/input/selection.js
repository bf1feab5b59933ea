// Selects words in a field, an editor or a passage. White space is passed over, since markup and layout both change it.

/** @typedef {{node: Text | null, offset: number}} Place */

/**
 * Gives how many times the words are there, and selects them if it is clear which are meant.
 * @param {HTMLElement} element @param {{words: string, occurrence: number}} request the occurrence is 0 if none is named
 */
function selectWords(element, { words, occurrence }) {
  const field = element instanceof HTMLTextAreaElement || element instanceof HTMLInputElement ? element : null;
  /** @type {Place[]} */
  const places = [];
  let text = "";
  /** @param {string} part @param {Text | null} node */
  const add = (part, node) => {
    for (const found of part.matchAll(/\S/g)) {
      const letters = found[0].normalize("NFD");
      text += letters;
      for (let i = 0; i < letters.length; i++) places.push({ node, offset: found.index });
    }
  };
  if (field) add(field.value, null);
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (!field && texts.nextNode() instanceof Text) {
    const node = /** @type {Text} */ (texts.currentNode);
    add(node.data, node);
  }
  const sought = words.replace(/\s/g, "").normalize("NFD");
  const starts = [];
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1)) {
    // A letter without its accent is another letter.
    if (!/\p{Mn}/u.test(text[at + sought.length] ?? "")) starts.push(at);
  }
  const start = occurrence || starts.length === 1 ? starts[Math.max(0, occurrence - 1)] : undefined;
  if (start !== undefined) {
    const [first, last] = [places[start], places[start + sought.length - 1]];
    element.focus();
    field?.setSelectionRange(first.offset, last.offset + 1);
    if (first.node && last.node) getSelection()?.setBaseAndExtent(first.node, first.offset, last.node, last.offset + 1);
  }
  return starts.length;
}
