// Layers above everything on the page, modal dialogs included, that take no input and that no page style reaches.

/** @type {Map<string, {host: HTMLElement, layer: HTMLElement}>} */
const layers = new Map();

/** The layer of that name, made if need be, and raised to the top. @param {string} name @param {Owner} owner */
function layerNamed(name, owner) {
  if (!(document.documentElement instanceof HTMLElement)) throw new Error("Only an HTML page can be annotated.");
  let made = layers.get(name);
  if (!made) {
    const host = document.createElement("rehearse-layer");
    host.setAttribute(OVERLAY, "shown");
    host.style.cssText = "all: initial !important; display: contents !important";
    const root = host.attachShadow({ mode: "closed" });
    root.adoptedStyleSheets = [sheetOf(MEDIA_STYLES.layer)];
    made = { host, layer: addPart(root, `layer ${name}`) };
    made.layer.popover = "manual";
    layers.set(name, made);
    undoings[owner].push(() => {
      host.remove();
      layers.delete(name);
    });
  }
  if (!made.host.isConnected) document.documentElement.append(made.host);
  made.layer.style.zoom = String(1 / Number.parseFloat(getComputedStyle(document.documentElement).zoom));
  raiseLayer(made.layer);
  return made.layer;
}

/** @param {HTMLElement} layer */
function raiseLayer(layer) {
  if (!layer.isConnected) return;
  layer.togglePopover(false);
  layer.togglePopover(true);
}

/** @param {ParentNode} parent @param {string} className @param {string} [text] */
function addPart(parent, className, text = "") {
  const part = Object.assign(document.createElement("div"), { className, textContent: text });
  parent.append(part);
  return part;
}

/** @param {HTMLElement} part @param {Partial<Area>} area */
function placePart(part, { x = 0, y = 0, width, height }) {
  Object.assign(
    part.style,
    { left: `${x}px`, top: `${y}px` },
    width === undefined ? {} : { width: `${width}px`, height: `${height}px` },
  );
}

/** A shape with a white edge, which shows on any background. @param {HTMLElement} parent @param {string} outline */
function addShape(parent, outline) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  path.setAttribute("d", outline);
  svg.append(path);
  parent.append(svg);
}

/** @param {HTMLElement} parent */
function addPointer(parent) {
  const pointer = addPart(parent, "pointer");
  addShape(pointer, "M0 0V20L4.8 15.6L8.2 23.4L11.6 21.9L8.2 14.3H14.4Z");
  return pointer;
}
