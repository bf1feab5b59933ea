// Temporary changes to the page. Each has an owner, so that a screenshot can take its own back while a video's stay.

/** @typedef {"shot" | "film"} Owner */
/** @typedef {{x: number, y: number, width: number, height: number}} Area */

/** @type {Record<Owner, (() => void)[]>} */
const undoings = { shot: [], film: [] };

/** @param {{owner: Owner}} request */
function takeBack({ owner }) {
  for (const undo of undoings[owner].splice(0).reverse()) undo();
}

/** Sets an inline style that nothing can override. @param {Owner} owner @param {Element} element @param {string} name @param {string} value */
function forceStyle(owner, element, name, value) {
  const { style } = /** @type {HTMLElement} */ (element);
  const [was, priority] = [style.getPropertyValue(name), style.getPropertyPriority(name)];
  if (was === value && priority) return false;
  const bare = !element.hasAttribute("style");
  style.setProperty(name, value, "important");
  undoings[owner].push(() => {
    style.setProperty(name, was, priority);
    if (bare && element.getAttribute("style") === "") element.removeAttribute("style");
  });
  return true;
}

/** A constructed stylesheet, which no Content-Security-Policy refuses. @param {string} css */
function sheetOf(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/** Every element of the page and of its open shadow roots, with Rehearse's own overlays apart. */
function surveyPage() {
  const elements = document.documentElement ? elementsIn(document) : [];
  /** @type {(Document | ShadowRoot)[]} */
  const roots = [document, ...elements.flatMap((element) => element.shadowRoot ?? [])];
  return { elements, roots };
}

/** Hides the recorder's toolbar and highlights. @param {Owner} owner */
function hideOverlays(owner) {
  const overlays = [...document.querySelectorAll(`[${OVERLAY}]:not([${OVERLAY}=shown])`)];
  return overlays.filter((overlay) => forceStyle(owner, overlay, "display", "none")).length > 0;
}

/** @param {Area} a @param {Area} b @returns {Area} */
function overlapOf(a, b) {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

/** @param {Area} a @param {Area} b @returns {Area} */
function unionOf(a, b) {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** @param {Area} area @param {number} margin @returns {Area} */
function grownBy({ x, y, width, height }, margin) {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** @param {Area} area */
function sizeOf(area) {
  return area.width * area.height;
}

/** @param {Area} area */
function sidesOf(area) {
  return [area.x, area.y, area.width, area.height];
}

/** @param {number[]} sides @returns {Area} */
function areaOf([x, y, width, height]) {
  return { x, y, width, height };
}

/** @returns {Area} */
function viewportArea() {
  return { x: 0, y: 0, width: innerWidth, height: innerHeight };
}

/** The whole page, in the viewport's coordinates. One that is written from the right overflows to the left. @returns {Area} */
function pageArea() {
  const root = document.scrollingElement ?? document.documentElement;
  const [width, height] = [
    Math.max(innerWidth, root?.scrollWidth ?? 0),
    Math.max(innerHeight, root?.scrollHeight ?? 0),
  ];
  const fromRight = document.body && getComputedStyle(document.body).direction === "rtl";
  return { x: (fromRight ? innerWidth - width : 0) - scrollX, y: -scrollY, width, height };
}

/** Resolves once the page has been drawn again. A page without scripts runs no callbacks, so it is not waited for. */
async function nextPaint() {
  if (!matchMedia("(scripting: enabled)").matches) return;
  await new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(resolve));
    setTimeout(resolve, 500);
  });
}
