// Draws annotations around boxes. A label goes where it covers the least, unless the step names a side.

/**
 * @typedef {object} Annotation
 * @property {"outline" | "arrow" | "badge" | "callout" | "text" | "pointer"} kind
 * @property {number[]} box in the viewport
 * @property {string} label
 * @property {string} position
 * @property {string} color
 */

/** @type {Record<string, [number, number]>} */
const SIDES = {
  right: [1, 0],
  left: [-1, 0],
  bottom: [0, 1],
  top: [0, -1],
  "bottom-right": [1, 1],
  "bottom-left": [-1, 1],
  "top-right": [1, -1],
  "top-left": [-1, -1],
  center: [0, 0],
};
const ARROW_LENGTH = 64;
const LABEL_PADDING = 12;

/** A box of a size beside another, on a side and at a distance. @param {Area} box @param {string} side @param {number} gap @param {{width: number, height: number}} size */
function besideBox(box, side, gap, { width, height }) {
  const [across, down] = SIDES[side];
  const reach = across && down ? gap * 0.7 : gap;
  return {
    x: Math.round(box.x + (box.width - width) / 2 + across * ((box.width + width) / 2 + reach)),
    y: Math.round(box.y + (box.height - height) / 2 + down * ((box.height + height) / 2 + reach)),
    width,
    height,
  };
}

/** The nearest place inside the bounds. @param {Area} area @param {Area} bounds @returns {Area} */
function keptInside(area, bounds) {
  const room = grownBy(bounds, -4);
  return {
    ...area,
    x: Math.max(room.x, Math.min(area.x, room.x + room.width - area.width)),
    y: Math.max(room.y, Math.min(area.y, room.y + room.height - area.height)),
  };
}

/** The text, fields and images that a label should not hide. */
function contentBoxes() {
  const range = new Range();
  const text = textNodesIn(document.documentElement).flatMap((node) => {
    range.selectNode(node);
    return node.data.trim() ? [...range.getClientRects()] : [];
  });
  return [...text, ...[...document.querySelectorAll("input, select, textarea, button, img")].map(boxAround)];
}

/** An arrow whose tip is at one point and whose tail is at another. @param {Area} tip @param {Area} tail */
function arrowOutline(tip, tail) {
  const length = Math.hypot(tail.x - tip.x, tail.y - tip.y) || 1;
  const [dx, dy] = [(tail.x - tip.x) / length, (tail.y - tip.y) / length];
  const edge = [
    [20, 11],
    [17, 3.5],
    [length, 2],
  ];
  const points = [[0, 0], ...edge, ...edge.map(([along, out]) => [along, -out]).reverse()];
  return `M${points.map(([along, out]) => `${tip.x + along * dx - out * dy} ${tip.y + along * dy + out * dx}`).join("L")}Z`;
}

/** The point of a speech bubble, from inside the bubble towards its target. @param {Area} bubble @param {Area} target */
function tailOutline(bubble, target) {
  const nearest = (/** @type {Area} */ box, /** @type {{x: number, y: number}} */ { x, y }) => ({
    x: Math.max(box.x, Math.min(x, box.x + box.width)),
    y: Math.max(box.y, Math.min(y, box.y + box.height)),
  });
  const tip = nearest(grownBy(target, 4), { x: bubble.x + bubble.width / 2, y: bubble.y + bubble.height / 2 });
  const base = nearest(grownBy(bubble, -4), tip);
  const length = Math.hypot(base.x - tip.x, base.y - tip.y) || 1;
  const [dx, dy] = [(9 * (base.y - tip.y)) / length, (9 * (tip.x - base.x)) / length];
  return `M${tip.x} ${tip.y}L${base.x + dx} ${base.y + dy}L${base.x - dx} ${base.y - dy}Z`;
}

/** As narrow as its longest line, which styles alone cannot do for text that wraps. @param {HTMLElement} parent @param {string} text */
function addLabel(parent, text) {
  const label = addPart(parent, "label", text);
  const lines = new Range();
  lines.selectNodeContents(label);
  label.style.width = `${Math.ceil(lines.getBoundingClientRect().width) + 2 * LABEL_PADDING}px`;
  return label;
}

/** Black or white, whichever reads on a colour. @param {HTMLElement} part */
function inkFor(part) {
  part.style.color = "var(--colour)";
  const [red, green, blue] = (getComputedStyle(part).color.match(/[\d.]+/g) ?? []).map(Number);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 160 ? "#111" : "#fff";
}

/**
 * Replaces an owner's annotations, and gives the box of each part drawn.
 * @param {{owner: Owner, annotations: Annotation[], bounds: number[], frame: number[]}} request
 *   bounds is all the room there is, and frame the picture as it is without them
 */
function drawAnnotations({ owner, annotations, bounds: sides, frame }) {
  const layer = layerNamed(`${owner}-annotations`, owner);
  layer.replaceChildren();
  placePart(layer, { x: scrollX, y: scrollY });
  const bounds = areaOf(sides);
  const targets = annotations.filter(({ kind }) => kind !== "text").map(({ box }) => areaOf(box));
  /** @type {Area[]} */
  const drawn = [];
  /** @type {Area[] | undefined} */
  let content;

  /** @param {string} asked @param {string[]} usual @param {(side: string) => Area} areaAt */
  const choose = (asked, usual, areaAt) => {
    if (asked) return asked;
    content ??= contentBoxes();
    const covers = (/** @type {Area} */ area, /** @type {Area[]} */ others) =>
      others.reduce((sum, other) => sum + sizeOf(overlapOf(area, other)), 0);
    const costs = usual.map((side) => {
      const area = areaAt(side);
      const outside = (/** @type {Area} */ room) => sizeOf(area) - sizeOf(overlapOf(area, room));
      const cost =
        20 * outside(bounds) +
        5 * covers(area, [...drawn, ...targets]) +
        covers(area, content ?? []) +
        0.1 * outside(areaOf(frame));
      // In coarse steps, so that a pixel's difference does not send a label to the other side.
      return Math.round((10 * cost) / sizeOf(area));
    });
    return usual[costs.indexOf(Math.min(...costs))];
  };
  /** @param {HTMLElement} part @param {Area} area */
  const put = (part, area) => {
    const kept = keptInside(area, bounds);
    placePart(part, { x: kept.x, y: kept.y });
    drawn.push(kept);
    return kept;
  };
  const measure = (/** @type {HTMLElement} */ part) => ({ width: part.offsetWidth, height: part.offsetHeight });
  const straight = ["right", "left", "bottom", "top"];

  for (const { kind, box: boxSides, label, position, color } of annotations) {
    const box = areaOf(boxSides);
    const group = addPart(layer, "");
    if (color) {
      if (!CSS.supports("color", color)) return { badColor: color };
      group.style.setProperty("--colour", color);
      group.style.setProperty("--ink", inkFor(group));
    }
    if (kind === "pointer") {
      placePart(addPointer(group), { x: box.x, y: box.y });
      drawn.push({ x: box.x, y: box.y, width: 16, height: 25 });
    } else if (sizeOf(overlapOf(grownBy(box, 1), bounds)) === 0) {
      group.remove();
    } else if (kind === "text") {
      const part = addLabel(group, label);
      const size = measure(part);
      const [across, down] = SIDES[position || "bottom"];
      const room = grownBy(areaOf(frame), -16);
      put(part, {
        ...size,
        x: Math.round(room.x + ((across + 1) * (room.width - size.width)) / 2),
        y: Math.round(room.y + ((down + 1) * (room.height - size.height)) / 2),
      });
    } else if (kind === "badge") {
      const part = addPart(group, "badge", label);
      const at = (/** @type {string} */ side) => besideBox(box, side, side.includes("-") ? -14 : 8, measure(part));
      put(part, at(choose(position, ["left", "right", "top-left", "top-right"], at)));
    } else if (kind === "arrow") {
      const part = label ? addLabel(group, label) : null;
      const dot = { width: 0, height: 0 };
      const labelAt = (/** @type {string} */ side) =>
        besideBox(box, side, ARROW_LENGTH + 4, part ? measure(part) : dot);
      const reach = (/** @type {string} */ side) => grownBy(unionOf(besideBox(box, side, 20, dot), labelAt(side)), 10);
      const side = choose(position, [...straight, "bottom-right", "bottom-left", "top-right", "top-left"], reach);
      const tail = keptInside(besideBox(box, side, ARROW_LENGTH + 8, dot), bounds);
      addShape(group, arrowOutline(besideBox(box, side, 7, dot), tail));
      drawn.push(grownBy(unionOf(besideBox(box, side, 20, dot), tail), 12));
      if (part) put(group.appendChild(part), labelAt(side));
    } else {
      const ring = kind === "outline" ? overlapOf(grownBy(box, 6), bounds) : box;
      if (kind === "outline") {
        placePart(addPart(group, "outline"), ring);
        drawn.push(ring);
      }
      if (label) {
        const part = addLabel(group, label);
        const at = (/** @type {string} */ side) => besideBox(ring, side, 14, measure(part));
        const bubble = put(part, at(choose(position, straight, at)));
        addShape(addPart(group, "tail"), tailOutline(bubble, ring));
      }
    }
  }
  return { drawn: drawn.map(sidesOf) };
}

/** The middle of what the pointer rests on. */
function hoveredPoint() {
  let element = [...document.querySelectorAll(":hover")].at(-1);
  while (element?.shadowRoot?.querySelector(":hover"))
    element = [...element.shadowRoot.querySelectorAll(":hover")].at(-1);
  if (!element) return null;
  const box = overlapOf(boxAround(element), viewportArea());
  return [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2), 0, 0];
}
