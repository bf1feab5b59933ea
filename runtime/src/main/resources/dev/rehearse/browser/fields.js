// What a reader calls a form field, also one that has no label.

/** @param {Element} element */
function isField(element) {
  return isTextEntry(element) || isTickBox(element) || element.matches("select, input[type=file], [role=combobox]");
}

/** The heading of the table column that an element is in. @param {Element} element */
function columnHeading(element) {
  const cell = element.closest("td");
  const heading = cell?.closest("table")?.rows[0].cells[cell.cellIndex];
  return heading?.matches("th") && !heading.parentElement?.querySelector("td, input") && textOf(heading).length <= 40
    ? textOf(heading)
    : "";
}

/** The last words of what may be a whole toolbar. @param {Node | null} node @returns {string} */
function closingWords(node) {
  if (!(node instanceof Element)) return fold(node?.textContent);
  const isLinks = [...node.children].filter((each) => each.matches("a, [role=tab]")).length > 1;
  if (isControl(node) || isLinks) return "";
  return node.querySelector("button, input, select")
    ? closingWords(shownFrom(node.lastChild, "previousSibling"))
    : textOf(node);
}

/** The first node on that shows something. @param {Node | null} start @param {"previousSibling" | "nextSibling"} side */
function shownFrom(start, side) {
  let node = start;
  while (node && !(node instanceof Element ? node.checkVisibility() : node instanceof Text && fold(node.data)))
    node = node[side];
  return node;
}

/** The words that stand just before a field with no label. @param {Element} element */
function wordsBeside(element) {
  for (
    let up = /** @type {Element | null} */ (element), hops = 0;
    up && hops < 3 && !up.matches("tr") && !(up.matches("li") && textOf(up));
    up = parentOf(up), hops++
  ) {
    const sides = isTickBox(element)
      ? /** @type {const} */ (["nextSibling", "previousSibling"])
      : /** @type {const} */ (["previousSibling"]);
    for (const side of sides) {
      const text = closingWords(shownFrom(up[side], side));
      if (text && text.length <= 40) return withoutColon(text);
    }
  }
  return columnHeading(element);
}

/** @param {string} label */
function withoutColon(label) {
  return label.replace(/^\s*\*(?![^*]*\*.)\s*|[\s:*]+$/g, "") || label;
}

/** The fields with this label or, if there is none, those without a label that go by these words. @param {(text: string, element?: Element) => boolean} fits @param {Element[]} pool */
function fieldsCalled(fits, pool) {
  // The colon or star after a label is punctuation, which a writer may leave out.
  const labelled = pool.filter((each) =>
    labelTexts(each).some((text) => fits(text, each) || fits(withoutColon(text), each)),
  );
  // The icon in a label may have the words as its own name, and is still not what they label.
  if (labelled.length)
    return labelled.filter(
      (each) =>
        !labelled.some((field) => labelsOf(field).some((label) => encloses(label, each) && !encloses(each, field))),
    );
  const unlabelled = pool.filter((each) => isField(each) && !labelTexts(each).length);
  /** @type {((field: Element) => string[])[]} */
  const ways = [(field) => [nameOf(field)], (field) => [wordsBeside(field)], wordsInItsRow];
  for (const words of ways) {
    const called = unlabelled.filter((each) => words(each).some((text) => text && fits(text, each)));
    if (called.length) return called;
  }
  return [];
}

/** The texts of the table row in which this is the only field. @param {Element} field */
function wordsInItsRow(field) {
  const row = field.closest("tr");
  const parts = row ? elementsIn(row).filter((each) => each !== field && !encloses(field, each)) : [];
  return parts.some((each) => isField(each) && isDrawn(each)) ? [] : parts.map((each) => withoutColon(textOf(each)));
}
