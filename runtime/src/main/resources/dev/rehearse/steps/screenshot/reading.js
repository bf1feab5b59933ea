// Reads the text that a picture shows, for the notes stored in it.

const NEARBY_MARGIN = 300;
const MOST_NEARBY_WORDS = 1500;
const EVERYWHERE = { x: -1e9, y: -1e9, width: 2e9, height: 2e9 };

/** What the boxes around an element, and its own, leave visible of its content. @param {Element} element @returns {Area} */
function windowOn(element) {
  const style = getComputedStyle(element);
  if (element === document.documentElement || element === document.body) return EVERYWHERE;
  const outer = style.position === "absolute" ? /** @type {HTMLElement} */ (element).offsetParent : parentOf(element);
  const around = outer && style.position !== "fixed" ? once(windowOn, outer) : EVERYWHERE;
  const clips = style.overflow !== "visible" && !/^(inline|contents)$/.test(style.display);
  return clips ? overlapOf(around, element.getBoundingClientRect()) : around;
}

/** @param {Element} element */
function isLegible(element) {
  const style = getComputedStyle(element);
  const drawn = closest(element, (outer) => getComputedStyle(outer).display !== "contents");
  return (
    Boolean(drawn?.checkVisibility({ opacityProperty: true, visibilityProperty: true })) &&
    (!/^rgba\(.*, 0\)$/.test(style.webkitTextFillColor) || style.backgroundClip === "text") &&
    style.getPropertyValue("-webkit-text-security") === "none" &&
    !closest(
      element,
      (outer) =>
        outer.hasAttribute(CONCEALED) ||
        (isTuckedAway(outer) && getComputedStyle(outer).overflow !== "visible") ||
        getComputedStyle(outer).filter.includes("blur"),
    )
  );
}

/** Whether something opaque, such as a dialog, lies over a box from end to end. @param {Element} element @param {Area} box */
function isCoveredUp(element, box) {
  const root = /** @type {Document | ShadowRoot} */ (element.getRootNode());
  const y = box.y + box.height / 2;
  const coveredAt = (/** @type {number} */ x) => {
    const stack = root.elementsFromPoint(x, y);
    const own = stack.findIndex((hit) => encloses(hit, element) || encloses(element, hit));
    return (own < 0 ? stack : stack.slice(0, own)).some((hit) => {
      const style = getComputedStyle(hit);
      const behindDialog =
        hit.matches("dialog") && sizeOf(overlapOf(hit.getBoundingClientRect(), { x, y, width: 1, height: 1 })) === 0;
      return style.backgroundColor.startsWith("rgb(") && style.opacity === "1" && !behindDialog;
    });
  };
  return (
    getComputedStyle(element).pointerEvents !== "none" &&
    [0.5, 0.05, 0.95].every((share) => coveredAt(box.x + share * box.width))
  );
}

/** What a field shows in place of text nodes. @param {Element} element */
function shownValue(element) {
  if (element instanceof HTMLSelectElement) return [...element.selectedOptions].map((option) => option.label).join(" ");
  if (element instanceof HTMLInputElement && /^(password|checkbox|radio|range|color|file|image)$/.test(element.type))
    return "";
  const field = /** @type {HTMLInputElement} */ (element);
  return field.value || field.placeholder;
}

/** The block, link or control whose text belongs together. @param {Element} element */
function phraseOf(element) {
  return closest(
    element,
    (outer) => outer.matches("a, button, label") || !/^(inline|contents)$/.test(getComputedStyle(outer).display),
  );
}

/** A text node's characters, with those of secrets as spaces. @param {Text} node */
function withoutSecrets(node) {
  return secretRanges
    .filter((range) => range.startContainer === node)
    .reduce(
      (text, { startOffset: from, endOffset: to }) => text.slice(0, from) + " ".repeat(to - from) + text.slice(to),
      node.data,
    );
}

/**
 * The runs of text inside an area of the viewport, and the words just outside it.
 * @param {{area: number[]}} request
 */
function readText(request) {
  const area = areaOf(request.area);
  /** @type {{phrase: Element | null, text: string, box: Area}[]} */
  const runs = [];
  /** @type {string[]} */
  const nearby = [];
  const range = new Range();

  /** @param {Element} element @param {string} text @param {Area} box @param {boolean} covered */
  const take = (element, text, box, covered) => {
    if (covered || sizeOf(overlapOf(overlapOf(area, once(windowOn, element)), box)) < sizeOf(box) / 2) {
      if (nearby.length < MOST_NEARBY_WORDS) nearby.push(...fold(text).split(" "));
      return;
    }
    const [last, phrase] = [runs.at(-1), once(phraseOf, element)];
    if (last?.phrase === phrase) Object.assign(last, { text: last.text + text, box: unionOf(last.box, box) });
    else runs.push({ phrase, text, box });
  };
  const isNear = (/** @type {Area} */ box) => sizeOf(overlapOf(grownBy(area, NEARBY_MARGIN), box)) > 0;

  /** @param {Element} element @param {Text} node */
  const readNode = (element, node) => {
    const text = withoutSecrets(node);
    if (!text.trim()) return gap();
    range.selectNode(node);
    const box = range.getBoundingClientRect();
    if (!isNear(box) || !once(isLegible, element)) return gap();
    const covered = isCoveredUp(element, box);
    const whole = holdsArea(overlapOf(area, once(windowOn, element)), box);
    if (whole) return take(element, text, box, covered);
    for (const word of text.matchAll(/\S+/g)) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const part = range.getBoundingClientRect();
      if (word.index > 0) gap();
      if (isNear(part)) take(element, word[0], part, covered);
    }
    if (/\s$/.test(text)) gap();
  };
  const gap = () => {
    if (runs.length > 0) runs[runs.length - 1].text += " ";
  };

  /** @param {Element} element */
  const visit = (element) => {
    if (
      NEVER_SHOWN.has(element.localName) ||
      element.hasAttribute(OVERLAY) ||
      element.matches("br, iframe, canvas, video")
    )
      return gap();
    if (element.matches("input, textarea, select")) {
      const box = element.getBoundingClientRect();
      if (isNear(box) && isLegible(element)) take(element, ` ${shownValue(element)} `, box, isCoveredUp(element, box));
      return;
    }
    const folded = element.matches("details:not([open])");
    for (const child of childrenOf(element)) {
      if (child instanceof Element) visit(child);
      else if (child instanceof Text && !folded) readNode(element, child);
    }
  };

  forgetPage();
  if (document.documentElement) visit(document.documentElement);
  forgetPage();
  const concealed = surveyPage().elements.filter((element) =>
    /^(mask|blur|sealed)$/.test(element.getAttribute(CONCEALED) ?? ""),
  );
  return {
    runs: runs.map(({ text, box }) => [...sidesOf(box), fold(text)]).filter((run) => run[4]),
    nearby: nearby.filter(Boolean),
    covered: [...concealed.map(boxAround), ...secretRanges.map((secret) => secret.getBoundingClientRect())]
      .filter((box) => sizeOf(overlapOf(area, box)) > 0)
      .map(sidesOf),
    fonts: fontPrint(),
  };
}

/** Whether a reader sees what a frame holds. @param {unknown} _ @param {Element[]} frames */
function showsFrame(_, [frame]) {
  return isLegible(frame);
}

/** Tells machines apart by how wide their standard fonts set a text. */
function fontPrint() {
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
  Object.assign(pen, { lang: "en", direction: "ltr" });
  const widths = ["serif", "sans-serif", "monospace", "system-ui"].map((family) => {
    pen.font = `100px ${family}`;
    return Math.round(pen.measureText("Quick waltz, 0123456789 MWil").width);
  });
  return widths.join("-");
}
