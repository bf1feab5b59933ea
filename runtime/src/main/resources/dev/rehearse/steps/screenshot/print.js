// Takes secrets out of a page while it is printed. A PDF keeps text that is only painted over, and every link's address.

/** @param {string} text */
function secretsAsDots(text) {
  return secretsIn(text.replace(/\s/g, " ")).reduce(
    (left, [from, to]) => left.slice(0, from) + "•".repeat(to - from) + left.slice(to),
    text,
  );
}

/** @param {string} address */
function holdsSecret(address) {
  const plain = new URLSearchParams(`all=${address.replaceAll("&", "%26")}`).get("all") ?? "";
  return secretsIn(address).length + secretsIn(plain).length > 0;
}

/** @param {Text} node @param {string} text */
function rewriteForPrint(node, text) {
  const was = node.data;
  if (text === was) return;
  node.data = text;
  undoings.shot.push(() => {
    if (node.data === text) node.data = was;
  });
}

function removeSecrets() {
  coverSecrets("shot");
  // Changing a text moves the ranges in it, so all places are read first.
  const places = secretRanges.map((range) => ({
    node: range.startContainer,
    from: range.startOffset,
    to: range.endOffset,
  }));
  for (const { node, from, to } of places) {
    if (node instanceof Text)
      rewriteForPrint(node, node.data.slice(0, from) + "•".repeat(to - from) + node.data.slice(to));
  }
  const title = document.querySelector("title")?.firstChild;
  if (title instanceof Text) rewriteForPrint(title, secretsAsDots(title.data));
  for (const link of elementsIn(document)) {
    const written = link.getAttribute("href");
    if (written === null || !(link instanceof HTMLAnchorElement) || !holdsSecret(link.href)) continue;
    link.removeAttribute("href");
    undoings.shot.push(() => link.setAttribute("href", written));
  }
  // A page without a title is named after its address.
  if (!document.title && holdsSecret(location.href)) {
    document.title = location.host || "Page";
    undoings.shot.push(() => document.querySelector("title")?.remove());
  }
}

/** Now, and again after whatever the app adds for printing. @param {{prints: [number, number][]}} request */
function concealForPrint({ prints }) {
  secretPrints = prints;
  removeSecrets();
  addEventListener("beforeprint", removeSecrets);
  undoings.shot.push(() => {
    removeEventListener("beforeprint", removeSecrets);
    if (coverings.size === 0) CSS.highlights.delete(SECRET_HIGHLIGHT);
  });
}
