// Dragging, by HTML5 or by pointer. Replay aims before it picks anything up, so places are those from before the drag.

const DRAG_DISTANCE = 8;

/** @typedef {{from: Press, boxes: Map<Element, DOMRect>, scroll: number, sourceBox: DOMRect, path: number[][]}} Drag */

/** @type {Drag | null} */
let drag = null;

/** @param {Press} from */
function beginDrag(from) {
  const boxes = new Map(
    elementsIn(document)
      .filter(isDrawn)
      .map((each) => [each, each.getBoundingClientRect()]),
  );
  drag = { from, boxes, scroll: scrollY, sourceBox: from.element.getBoundingClientRect(), path: [[from.x, from.y]] };
}

/** @param {DOMRect} box @param {number} x @param {number} y @param {number} slack how far from the middle still counts as it */
function offsetIn(box, x, y, slack) {
  const central =
    Math.abs(x - box.x - box.width / 2) <= Math.max(1, slack * box.width) &&
    Math.abs(y - box.y - box.height / 2) <= Math.max(1, slack * box.height);
  return central ? undefined : { x: Math.round(x - box.x), y: Math.round(y - box.y) };
}

/** The points between a path's ends at which it bends. @param {number[][]} path @returns {number[][]} */
function bendsOf(path) {
  const [[x1, y1], [x2, y2]] = [path[0], path[path.length - 1]];
  const length = Math.hypot(x2 - x1, y2 - y1);
  const aside = path.map(([x, y]) =>
    length < 1 ? Math.hypot(x - x1, y - y1) : Math.abs((x2 - x1) * (y1 - y) - (x1 - x) * (y2 - y1)) / length,
  );
  const far = aside.indexOf(Math.max(...aside));
  return aside[far] < 4 ? [] : [...bendsOf(path.slice(0, far + 1)), path[far], ...bendsOf(path.slice(far))];
}

/** What a reader would say that something was dropped on. @param {Drag} ended @param {number} x @param {number} y */
function dropPlace({ from, boxes }, x, y) {
  const moved = from.element.closest("[draggable=true]") ?? from.element;
  const under = [...boxes]
    .filter(([each, box]) => each.isConnected && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom)
    .filter(([each]) => !encloses(moved, each) && isReachable(each) && isDrawn(each))
    .sort(([, a], [, b]) => a.width * a.height - b.width * b.height);
  const smallest = under[0]?.[0] ?? document.body;
  const drawing = drawingAround(smallest);
  if (drawing && figureOf(smallest)) return smallest;
  const named = closest(
    drawing ?? smallest,
    (each) => nameOf(each) || testIdOf(each) || hasOwnWords(each) || isLasting(each.getAttribute("id")),
  );
  return named && boxes.has(named) && !encloses(named, moved) ? named : smallest;
}

/** A place that holds the dragged element is never named by its text, which the drag changes. @param {Element} place @param {Element} moved @returns {Choice} */
function nameOfPlace(place, moved) {
  const choice = chooseTarget(place, "POINT");
  if (choice.target.text === undefined || (hasOwnWords(place) && !place.childElementCount && !encloses(place, moved)))
    return choice;
  const words = { target: keyTexts(place, moved)[0] };
  const selector = [...ownSelectors(place), ...pathsTo(place)].find((css) =>
    findsOnly({ selector: css }, "POINT", place),
  );
  return selector ? { target: { selector }, words } : choice;
}

/** @param {MouseEvent} event @param {boolean} byPointer */
function endDrag(event, byPointer) {
  if (!drag) return;
  const { from, boxes, scroll, sourceBox, path } = drag;
  const [x, y] = [event.clientX, event.clientY + scrollY - scroll];
  const onItself =
    from.element.matches("canvas, svg") &&
    sourceOf(event) !== null &&
    encloses(from.element, /** @type {Element} */ (sourceOf(event)));
  const place = onItself ? from.element : dropPlace(drag, x, y);
  const { target, words } = nameOfPlace(place, from.element);
  const { button, modifiers, position, ...source } = from.step.fields;
  const isSurface = onItself || !textOf(from.element);
  const bends = onItself ? bendsOf([...path, [event.clientX, event.clientY]]) : [];
  const fields = {
    source,
    target,
    sourcePosition: position ?? (isSurface ? offsetIn(sourceBox, from.x, from.y, 0.1) : undefined),
    targetPosition: offsetIn(boxes.get(place) ?? place.getBoundingClientRect(), x, y, byPointer && isSurface ? 0 : 0.1),
    via: bends.length
      ? bends.map(([across, down]) => `${Math.round(across - sourceBox.x)},${Math.round(down - sourceBox.y)}`)
      : undefined,
  };
  const destination = words.target ?? (holdsDrawing(place) ? undefined : keyTexts(place, from.element)[0]);
  const said = { ...from.step.words, destination, destinationPart: words.part };
  record({ ...from.step, action: "dragAndDrop", fields, words: said }, from.element);
  drag = null;
  press = null;
}

/** @param {PointerEvent} event */
function released(event) {
  if (drag && endSliding()) drag = null;
  if (!drag) return;
  const { from } = drag;
  const selecting =
    getSelection()?.isCollapsed === false && !/grab|move|resize/.test(getComputedStyle(from.element).cursor);
  const reacted = changeCount > from.changes + 2 || from.element.matches("canvas");
  const { left, right, top, bottom } = drag.sourceBox;
  const stayed = event.clientX >= left && event.clientX <= right && event.clientY >= top && event.clientY <= bottom;
  if (reacted && !(stayed && isControl(from.element) && roleOf(from.element) !== "slider")) {
    endDrag(event, true);
  } else if (!stayed || (selecting && !looksClickable(from.element))) {
    // No click comes of it, but an app that only acts on the drop may still move something.
    const ended = drag;
    const before = changeCount;
    retract(from.step.key);

    if (!selecting) setTimeout(() => changeCount > before && finishLate(ended, event), 50);
  }
  drag = null;
}

/** @param {Drag} ended @param {PointerEvent} event */
function finishLate(ended, event) {
  drag = ended;
  endDrag(event, true);
  forgetPage();
}

function watchDrags() {
  on("pointermove", (event) => {
    const far = press && Math.hypot(event.clientX - press.x, event.clientY - press.y) > DRAG_DISTANCE;
    if (press && far && !drag && event.buttons === 1 && !takesValue(press.element)) beginDrag(press);
    if (drag && drag.path.length < 2000) drag.path.push([event.clientX, event.clientY]);
  });
  on("dragstart", () => {
    if (press && !drag && !takesValue(press.element)) beginDrag(press);
  });
  on("pointerup", released);
  on("drop", (event, element) => {
    // A file field takes a file as if it had been chosen, and a text field takes text as if it had been typed.
    const isOwn = drag || element.matches("input, textarea");
    if (!isOwn) setTimeout(() => event.defaultPrevented && send({ type: "unrecorded", what: "DROP_FROM_OUTSIDE" }));
    endDrag(event, false);
  });
  on("dragend", (event) => {
    // Sortable lists move the item while it is dragged, and never take a drop.
    const now = drag?.from.element.getBoundingClientRect();
    if (drag && now && (now.x !== drag.sourceBox.x || now.y !== drag.sourceBox.y)) endDrag(event, false);
    else if (drag) retract(drag.from.step.key);
    drag = null;
  });
}
