// Hides masked, blurred and secret content. What is drawn in its place never depends on what it was.

/** @typedef {{target: Target, look: string}} Covering */

const CONCEALED = "data-rehearse-concealed";
const SECRET_HIGHLIGHT = "rehearse-secret";
const SHORT_SECRET = 4;
const HASH_BASE = 1000003;

/** @type {CSSStyleSheet | undefined} */
let concealSheet;
/** Lengths and hashes: the page is never given a secret itself. @type {[number, number][]} */
let secretPrints = [];
/** @type {Range[]} */
let secretRanges = [];
/** What each owner keeps hidden. @type {Map<Owner, Covering[]>} */
const coverings = new Map();

/** @param {Node} node */
function styleForConcealing(node) {
  concealSheet ??= sheetOf(MEDIA_STYLES.conceal);
  const root = /** @type {Document | ShadowRoot} */ (node.getRootNode());
  if (!root.adoptedStyleSheets.includes(concealSheet)) root.adoptedStyleSheets.push(concealSheet);
}

/** @param {{owner: Owner, look: string}} request @param {Element[]} elements */
function concealAll({ owner, look }, elements) {
  const exposed = elements.filter((element) => !element.hasAttribute(CONCEALED));
  for (const element of elements) styleForConcealing(element);
  for (const element of exposed) {
    // What styles cannot reach into is flattened to one colour instead.
    const sealed =
      element.shadowRoot ||
      element.matches(
        "iframe, frame, embed, object, svg *, math, progress, meter, [type=checkbox], [type=radio], [type=range], [type=color], [type=file]",
      );
    element.setAttribute(CONCEALED, sealed || element.localName.includes("-") ? "sealed" : look);
    undoings[owner].push(() => element.removeAttribute(CONCEALED));
  }
}

/** Where the secrets are in a text, by a rolling hash. @param {string} text @returns {[number, number][]} */
function secretsIn(text) {
  /** @type {[number, number][]} */
  const found = [];
  const isWordAt = (/** @type {number} */ index) => /[\p{L}\p{N}]/u.test(text[index] ?? "");
  for (const [length, wanted] of secretPrints) {
    let hash = 0;
    let leading = 1;
    for (let index = 0; index < length; index++) leading = Math.imul(leading, HASH_BASE);
    for (let end = 1; end <= text.length; end++) {
      const start = end - length;
      hash =
        (Math.imul(hash, HASH_BASE) +
          text.charCodeAt(end - 1) -
          (start > 0 ? Math.imul(leading, text.charCodeAt(start - 1)) : 0)) |
        0;
      if (start >= 0 && hash === wanted && (length >= SHORT_SECRET || !(isWordAt(start - 1) || isWordAt(end))))
        found.push([start, end]);
    }
  }
  return found;
}

/** Each text node in the order drawn. @param {Element} element @param {Text[]} found */
function textNodesIn(element, found = []) {
  if (NEVER_SHOWN.has(element.localName) || element.hasAttribute(OVERLAY)) return found;
  for (const child of childrenOf(element)) {
    if (child instanceof Text) found.push(child);
    else if (child instanceof Element) textNodesIn(child, found);
  }
  return found;
}

/** Covers secrets in text, also where they run across elements, and turns them to dots in fields. @param {Owner} owner */
function coverSecrets(owner) {
  const nodes = textNodesIn(document.documentElement);
  let end = 0;
  const spans = nodes.map((node) => {
    end += node.length;
    return { node, start: end - node.length, end };
  });
  const across = secretsIn(
    nodes
      .map((node) => node.data)
      .join("")
      .replace(/\s/g, " "),
  );
  // A short secret must stand alone, which in the joined text it may not seem to.
  const within = spans.flatMap(({ node, start }) =>
    (node.length <= 2 * SHORT_SECRET ? secretsIn(node.data) : []).map(([from, to]) => [start + from, start + to]),
  );
  secretRanges = [];
  for (const [from, to] of [...across, ...within]) {
    for (const { node, start } of spans.filter((span) => span.start < to && span.end > from)) {
      const range = new Range();
      range.setStart(node, Math.max(0, from - start));
      range.setEnd(node, Math.min(node.length, to - start));
      secretRanges.push(range);
      styleForConcealing(node);
      const holder = node.parentElement?.closest("select, svg text");
      if (holder) concealAll({ owner, look: "mask" }, [holder]);
    }
  }
  CSS.highlights.set(SECRET_HIGHLIGHT, new Highlight(...secretRanges));
  const fields = elementsIn(document).filter(
    (field) =>
      (field instanceof HTMLTextAreaElement ||
        (field instanceof HTMLInputElement && !/^(hidden|password)$/.test(field.type))) &&
      secretsIn((field.value || field.placeholder).replace(/\s/g, " ")).length > 0,
  );
  concealAll({ owner, look: "dots" }, fields);
}

/** Also the matches that are not drawn yet, since a style alone may reveal them. @param {Owner} owner */
function coverTargets(owner) {
  try {
    for (const { target, look } of coverings.get(owner) ?? []) {
      const variants =
        target.nth === undefined
          ? [
              { ...target, every: true },
              { ...target, every: true, hidden: true },
            ]
          : [target];
      concealAll(
        { owner, look },
        variants.flatMap((variant) => findAll(variant, "POINT")),
      );
    }
  } finally {
    forgetPage();
  }
}

/**
 * Covers secrets and targets now, and again before each paint in which the page has changed.
 * @param {{owner: Owner, prints: [number, number][], covered: Covering[]}} request
 */
function conceal({ owner, prints, covered }) {
  if (prints.length + covered.length === 0 && !coverings.has(owner)) return;
  if (!coverings.has(owner)) watchToConceal(owner);
  secretPrints = prints;
  coverings.set(owner, covered);
  coverAgain[owner]?.();
}

/** @type {Partial<Record<Owner, () => void>>} */
const coverAgain = {};

/** @param {Owner} owner */
function watchToConceal(owner) {
  const cover = () => {
    if (document.documentElement) {
      if (secretPrints.length > 0) coverSecrets(owner);
      coverTargets(owner);
    }
    const attributes = Boolean(coverings.get(owner)?.length);
    for (const root of surveyPage().roots)
      observer.observe(root, { subtree: true, childList: true, characterData: true, attributes });
    observer.takeRecords();
  };
  const observer = new MutationObserver(cover);
  const events = ["input", "change", "click"];
  for (const event of events) addEventListener(event, cover, true);
  coverAgain[owner] = cover;
  undoings[owner].push(() => {
    observer.disconnect();
    for (const event of events) removeEventListener(event, cover, true);
    coverings.delete(owner);
    if (coverings.size === 0) {
      secretRanges = [];
      CSS.highlights.delete(SECRET_HIGHLIGHT);
    }
  });
}

/** Turns what is about to be typed into a field to dots. @param {unknown} _ @param {Element[]} fields */
function concealEntry(_, fields) {
  concealAll({ owner: "film", look: "dots" }, fields.filter(isTextEntry));
}
