// Looks closely at an element that is hard to point at. It needs pointer.js and describe.js.

/** Whether it keeps moving, and yet always covers its own middle. @param {Element} element */
async function pulses(element) {
  const boxes = [element.getBoundingClientRect()];
  for (let look = 0; look < 8; look++) {
    await new Promise((resolve) => setTimeout(resolve, 30));
    boxes.push(element.getBoundingClientRect());
  }
  const [first] = boxes;
  const [x, y] = [first.left + first.width / 2, first.top + first.height / 2];
  const moves = boxes.some((box) => box.x !== first.x || box.y !== first.y || box.width !== first.width);
  return moves && boxes.every((box) => box.left < x && x < box.right && box.top < y && y < box.bottom);
}

/** The point nearest to its middle that takes a click and belongs to no control inside it. @param {Element} element */
function freePointOf(element) {
  const shares = [0.5, 0.44, 0.56, 0.35, 0.65, 0.25, 0.75, 0.15, 0.85, 0.05, 0.95];
  /** @param {ViewPoint} point */
  const isFree = (point) => {
    const hit = hitAt(point);
    return landsOn(hit, element) && closest(hit, (each) => each === element || isControl(each)) === element;
  };
  /** Browsers round a point, so its neighbours must do as well. @param {ViewPoint | null} point */
  const isSafe = (point) => point && [-1, 0, 1].every((step) => isFree({ x: point.x + step, y: point.y + step }));
  const point = shares.flatMap((down) => shares.map((across) => pointIn(element, across, down))).find(isSafe);
  const box = element.getBoundingClientRect();
  return point ? { x: point.x - box.left - element.clientLeft, y: point.y - box.top - element.clientTop } : null;
}

/** The box that an element in the way belongs to, in a reader's words. @param {Element} hit @param {Element} element */
function describeCover(hit, element) {
  const DIALOG = "dialog, [role=dialog], [role=alertdialog], [aria-modal=true]";
  const PASSING =
    "[role=status], [role=alert], [role=tooltip], [aria-live], [class*=toast i], [id*=toast i], [class*=snackbar i], [class*=tooltip i]";
  const outermost = closest(hit, (each) => encloses(parentOf(each) ?? each, element)) ?? hit;
  const floating = closest(hit, (each) => each === outermost || getComputedStyle(each).position === "fixed") ?? hit;
  // A backdrop has no words, and the box that it belongs to stands beside it.
  const dialogs = elementsIn(document).filter(
    (each) => each.matches(DIALOG) && isDrawn(each) && !encloses(each, element),
  );
  const box = textOf(floating) ? floating : (dialogs.at(-1) ?? floating);
  const parts = elementsIn(box).filter(isDrawn);
  const buttons = parts
    .filter((each) => roleOf(each) === "button")
    .map(nameOf)
    .filter(brief);
  const heading = parts.find((each) => roleOf(each) === "heading");
  const texts = [nameOf(box), heading ? textOf(heading) : "", textOf(box), ...parts.map(textOf)];
  const passes = Boolean(
    closest(hit, (each) => each.matches(PASSING) && !encloses(each, element)) ?? box.querySelector(PASSING),
  );
  return {
    tag: box.localName,
    name: box.id || (box.getAttribute("class") ?? ""),
    words: texts.find(brief) ?? "",
    button:
      buttons.find((name) => /reject|decline|necessary/i.test(name)) ??
      buttons.find((name) => /accept|agree|allow|\bok\b|got it|close|dismiss/i.test(name)) ??
      buttons[0] ??
      "",
    passes: passes && !box.matches(DIALOG) && !box.querySelector(DIALOG),
    hovered: box.matches(":hover"),
  };
}

/** @param {Element} element @param {{position?: ViewPoint, wasUnstable: boolean}} request */
async function aimAt(element, { position, wasUnstable }) {
  if (!pointIn(element)) element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
  const pulsing = (wasUnstable || isAnimatedForEver(element)) && (await pulses(element));
  const box = element.getBoundingClientRect();
  const point = position
    ? { x: box.left + element.clientLeft + position.x, y: box.top + element.clientTop + position.y }
    : pointIn(element);
  const hit = point && hitAt(point);
  const misses = hit !== null && !landsOn(hit, element);
  return {
    pulsing,
    disabled: closest(element, (each) => each.matches(":disabled, [aria-disabled=true]")) !== null,
    freePoint: misses && !position ? freePointOf(element) : null,
    cover: misses && !encloses(hit, element) ? describeCover(hit, element) : null,
  };
}
