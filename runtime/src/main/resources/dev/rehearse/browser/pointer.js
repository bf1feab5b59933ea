// Whether a pointer can reach an element, where, and what is in its way.

/** @typedef {{x: number, y: number}} ViewPoint */

/** The innermost element at a point of the viewport. @param {ViewPoint} point */
function hitAt({ x, y }) {
  let hit = document.elementFromPoint(x, y);
  while (hit?.shadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  return hit;
}

/** Whether a click on one element is a click on the other. @param {Element | null} hit @param {Element} element */
function landsOn(hit, element) {
  return hit !== null && encloses(element.closest("button, [role=button], a, [role=link]") ?? element, hit);
}

/** A point in the part of an element that is in the viewport, by shares of that part's size. @param {Element} element */
function pointIn(element, across = 0.5, down = 0.5) {
  const box =
    [...element.getClientRects()].find((each) => each.width * each.height >= 1) ?? element.getBoundingClientRect();
  const [left, right] = [Math.max(0, box.left), Math.min(innerWidth, box.right)];
  const [top, bottom] = [Math.max(0, box.top), Math.min(innerHeight, box.bottom)];
  return left < right && top < bottom ? { x: left + (right - left) * across, y: top + (bottom - top) * down } : null;
}

/** @param {Element} element */
function isAnimatedForEver(element) {
  /** @param {Animation} animation */
  const isEndless = (animation) =>
    animation.playState === "running" && animation.effect?.getTiming().iterations === Number.POSITIVE_INFINITY;
  return closest(element, (each) => each.getAnimations().some(isEndless)) !== null;
}

/** Whether aiming at its middle and waiting for it to hold still may not do. @param {Element} element */
function isHardToPointAt(element) {
  if (isAnimatedForEver(element)) return true;
  const middle = pointIn(element);
  return middle ? !landsOn(hitAt(middle), element) : element instanceof HTMLTableRowElement || !isReachable(element);
}
