// What a page shows and holds, for telling whether a dry run has ended where the writer did.

/** What comes and goes by itself, or with the pointer. */
const PASSING_PARTS =
  "[role=alert], [role=status], [role=tooltip], [role=timer], [role=log], [role=progressbar], [aria-live=polite], [aria-live=assertive], time, [class*=toast i], [class*=snackbar i], [class*=notification i], [class*=tooltip i], [class*=message i]";
const PASSING_WORDS = /\b\d\d?:\d\d\b|\b(\d+|an?|a few) ?\p{L}+ ago\b|\bjust now\b/giu;

/** An editor's text with its formatting, but without what the editor adds around the caret. @param {Node} node @returns {string} */
function formattedText(node) {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  const inner = [...node.childNodes].map(formattedText).join("");
  return /^(span|br|img)$/.test(node.localName) ? inner : `<${node.localName}>${inner} `;
}

/** @param {Element} element */
function heldBy(element) {
  if (isTickBox(element)) return element.checked ? "selected" : "";
  if (element instanceof HTMLSelectElement)
    return [...element.selectedOptions].map((option) => option.label).join(", ");
  if (element instanceof HTMLInputElement) return isPassword(element) || !isTextEntry(element) ? "" : element.value;
  if (element instanceof HTMLTextAreaElement) return element.clientWidth < 12 ? "" : element.value;
  if (isTextEntry(element)) return formattedText(element);
  return element.getAttribute("aria-checked") === "true" ? "selected" : (element.getAttribute("aria-valuenow") ?? "");
}

function pageEnding() {
  const lines = elementsIn(document).flatMap((element) => {
    const own = fold([...element.childNodes].map((node) => (node instanceof Text ? node.data : " ")).join(""));
    const held = fold(heldBy(element));
    if (!(own || held) || NEVER_SHOWN.has(element.localName) || element.matches("option") || !isShown(element, "SEE"))
      return [];
    if (closest(element, (each) => each.matches(PASSING_PARTS) && each.getBoundingClientRect().height < 200)) return [];
    return [held ? `${nameOf(element) || "A field"}: ${held}` : own.replace(PASSING_WORDS, "…")];
  });
  return { url: location.href, lines };
}
