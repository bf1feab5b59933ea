// Whether a reader can come to see an element by scrolling alone.

const DRAWN_SCROLLBAR = "[role=scrollbar], [class*=scrollbar i], [class*=scroll-bar i], [class*=__rail]";

/** Whether a box that shows no bar of the browser's can be scrolled or panned all the same. @param {Element} box */
function scrollsByScript(box) {
  return (
    /scroll/i.test(box.getAttribute("class") ?? "") ||
    /grab|move/.test(getComputedStyle(box.firstElementChild ?? box).cursor) ||
    (box.parentElement?.querySelector(`:scope > :is(${DRAWN_SCROLLBAR}), :scope > * > :is(${DRAWN_SCROLLBAR})`) ??
      null) !== null
  );
}

/** The next element that can cut this one off; null for one that is fixed to the screen. @param {Element} element */
function containerOf(element) {
  const { position } = getComputedStyle(element);
  if (position !== "fixed" && position !== "absolute") return parentOf(element);
  if (element.matches(":modal, :popover-open")) return null;
  if (position === "fixed") return element instanceof HTMLElement ? element.offsetParent : null;
  return closest(parentOf(element), (each) => {
    const style = getComputedStyle(each);
    return style.position !== "static" || style.transform !== "none" || each === document.documentElement;
  });
}

/** Why no scrolling brings an element into view; empty if some does. @param {Element} element */
function outOfView(element) {
  if (getComputedStyle(element).display === "contents" || element.matches("option, area")) return "";
  let box = (
    isDrawn(element) && !isTuckedAway(element) ? element : (labelsOf(element)[0] ?? element)
  ).getBoundingClientRect();
  let outermost = element;
  for (let outer = containerOf(element); outer; outer = containerOf(outer)) {
    outermost = outer;
    const style = getComputedStyle(outer);
    if (outer.matches("html, body") || /^(inline|contents)$/.test(style.display) || style.overflow === "visible")
      continue;
    const room = outer.getBoundingClientRect();
    const [across, down] = [style.overflowX, style.overflowY];
    if ((across !== "visible" && room.width <= 1) || (down !== "visible" && room.height <= 1))
      return "it is folded away";
    const beside = box.right <= room.left || box.left >= room.right;
    const beyond = box.bottom <= room.top || box.top >= room.bottom;
    const cut = (beside && /hidden|clip/.test(across)) || (beyond && /hidden|clip/.test(down));
    if (cut && !scrollsByScript(outer)) return "it lies outside the box that would show it";
    if ((beside && across !== "visible") || (beyond && down !== "visible")) box = room;
  }
  return isOffScreen(box, outermost !== document.documentElement) ? "it is parked off the screen" : "";
}

/** @param {DOMRect} box @param {boolean} fixed whether it stays in place when the page scrolls */
function isOffScreen(box, fixed) {
  // A box that slides out by its own width may keep a fraction of a pixel on the screen.
  if (fixed) return box.right < 1 || box.bottom < 1 || box.left > innerWidth - 1 || box.top > innerHeight - 1;
  const roots = [document.documentElement, document.body ?? document.documentElement];
  if (roots.some((root) => root.scrollTop !== 0 && root !== document.scrollingElement)) return false;
  const styles = roots.map((root) => getComputedStyle(root));
  const locked = styles.some((style) => /hidden|clip/.test(style.overflowX));
  const toTheLeft = box.right + scrollX < 1 && (locked || styles.every((style) => style.direction === "ltr"));
  return toTheLeft || box.bottom + scrollY < 1 || (locked && box.left > innerWidth - 1);
}

/** Whether nothing shows through it, and it fills the screen. @param {Element} layer */
function fillsTheScreen(layer) {
  const style = getComputedStyle(layer);
  const box = layer.getBoundingClientRect();
  const alpha = /^rgba\(.*, ([\d.]+)\)$|\/ ([\d.]+)\)$/.exec(style.backgroundColor);
  const solid =
    Number(style.opacity) >= 0.9 && (layer.matches("iframe") || Number(alpha?.[1] ?? alpha?.[2] ?? 1) >= 0.9);
  return (
    solid && /fixed|absolute/.test(style.position) && box.width >= 0.95 * innerWidth && box.height >= 0.95 * innerHeight
  );
}

/** The layer that fills the screen above an element, such as an app's error page. @param {Element} element */
function layerOver(element) {
  const box = element.getBoundingClientRect();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const inView = x >= 0 && y >= 0 && x < innerWidth && y < innerHeight;
  const root = /** @type {Document} */ (element.getRootNode());
  const stack = inView ? root.elementsFromPoint(x, y) : root.elementsFromPoint(innerWidth / 2, innerHeight / 2);
  const layer = stack.find(fillsTheScreen);
  if (!layer || encloses(layer, element) || encloses(element, layer)) return null;
  if (layer.matches(":modal")) return closest(element, (each) => each.matches(":modal, :popover-open")) ? null : layer;
  if (inView) return stack.findIndex((each) => encloses(element, each)) > stack.indexOf(layer) ? layer : null;
  // What is scrolled out of view cannot be asked, so only what is surely below counts.
  const { position, zIndex } = getComputedStyle(layer);
  const mayBeAbove = closest(element, (each) => !encloses(each, layer) && getComputedStyle(each).position !== "static");
  return position === "fixed" && !zIndex.startsWith("-") && !mayBeAbove ? layer : null;
}

/** Why a reader cannot see an element that is drawn; empty if they can. @param {Element} element */
function outOfSight(element) {
  const away = outOfView(element);
  const layer = away ? null : layerOver(element);
  if (!layer) return away;
  return `it is under a layer that fills the screen${textOf(layer) ? ` and says “${textOf(layer)}”` : ""}`;
}
