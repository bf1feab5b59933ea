// The shapes of a diagram or a chart, each known by the label that is drawn with it.

/** The SVG that an element is in, unless that is only an icon. @param {Element} element */
function drawingAround(element) {
  const svg = element instanceof SVGElement ? (element.ownerSVGElement ?? element) : null;
  const box = svg?.getBoundingClientRect();
  return box && box.width > 150 && box.height > 80 ? svg : null;
}

/** Whether its text is only that of the shapes which happen to be drawn in it. @param {Element} element */
function holdsDrawing(element) {
  const svg = element.matches("svg") ? element : element.querySelector("svg:has(text)");
  return svg !== null && drawingAround(svg) !== null && textOf(svg) === textOf(element);
}

/** The group that holds a shape and its label. @param {Element} shape */
function figureOf(shape) {
  const drawing = drawingAround(shape);
  const group = drawing && closest(shape, (each) => each === drawing || (each.matches("g") && textOf(each)));
  if (!drawing || !group || group === drawing) return null;
  const [whole, own] = [drawing, group].map((each) => each.getBoundingClientRect());
  const holdsFigures =
    [...group.children].filter((each) => each.matches("g") && /\p{L}/u.test(textOf(each))).length > 1;
  return !holdsFigures && own.width * own.height < (whole.width * whole.height) / 4 ? group : null;
}

/** @param {Element} shape @param {Purpose} purpose @returns {Choice | undefined} */
function asShape(shape, purpose) {
  const figure = figureOf(shape);
  if (!figure || shape.matches("text, tspan") || nameOf(shape)) return undefined;
  const [box, whole] = [shape, figure].map((each) => each.getBoundingClientRect());
  const side =
    box.right < whole.x + whole.width / 3 ? "leftEnd" : box.left > whole.right - whole.width / 3 ? "rightEnd" : "";
  for (const label of keyTexts(figure, figure)) {
    const around = { selector: ownSelectors(figure).find((css) => !/^#|\[/.test(css)), has: byText(label) };
    const ways =
      shape === figure ? [around] : [...pathsTo(shape, figure)].map((selector) => ({ selector, within: around }));
    const target = ways.find((each) => findsOnly(each, purpose, shape));
    if (target) return { target, words: { target: label, part: side || undefined } };
  }
  return undefined;
}
