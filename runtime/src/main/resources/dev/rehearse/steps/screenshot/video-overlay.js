// What a video shows over the page: the pointer, its ripples and the caption.

const SCROLL_MS = 500;

/** @type {{pointer: HTMLElement, caption: HTMLElement, speck: HTMLElement} | undefined} */
let overlayParts;

/**
 * @param {{pointer: number[], glide: number, ripple: boolean, caption: string}} request
 *   glide is how long the pointer takes to get there, in milliseconds
 */
function showOverlay({ pointer, glide, ripple, caption }) {
  if (!(document.documentElement instanceof HTMLElement)) return;
  hideOverlays("film");
  const layer = layerNamed("video-overlay", "film");
  if (!overlayParts) {
    overlayParts = { caption: addPart(layer, "caption"), pointer: addPointer(layer), speck: addPart(layer, "") };
    // A dialog that opens later would lie above the layer.
    const raise = () => raiseLayer(layer);
    addEventListener("toggle", raise, true);
    undoings.film.push(() => {
      removeEventListener("toggle", raise, true);
      overlayParts = undefined;
    });
  }
  overlayParts.caption.textContent = caption;
  overlayParts.pointer.hidden = pointer.length === 0;
  if (pointer.length === 0) return;
  const [x, y] = pointer;
  overlayParts.caption.classList.toggle("high", y > 0.82 * innerHeight);
  if (glide > 0) overlayParts.pointer.getBoundingClientRect();
  Object.assign(overlayParts.pointer.style, { transitionDuration: `${glide}ms`, translate: `${x}px ${y}px` });
  if (ripple) {
    layer.querySelector(".ripple")?.remove();
    placePart(addPart(layer, "ripple"), { x, y });
  }
}

/** Scrolls to an element that is out of view, slowly enough to follow. @param {unknown} _ @param {Element[]} elements */
async function reveal(_, [element]) {
  if (!element) return;
  const box = boxAround(element);
  const scrollers = [...scrollersAround(element), document.scrollingElement ?? document.documentElement];
  const rooms = [viewportArea(), ...scrollers.slice(0, -1).map((scroller) => scroller.getBoundingClientRect())];
  if (window === top && rooms.every((room) => holdsArea(room, box))) return;
  const from = scrollers.map((scroller) => scroller.scrollTop);
  element.scrollIntoView({ block: window === top ? "center" : "nearest", inline: "nearest", behavior: "instant" });
  const to = scrollers.map((scroller) => scroller.scrollTop);
  if (String(from) === String(to) || !matchMedia("(scripting: enabled)").matches) return;
  const start = performance.now();
  for (let share = 0; share < 1; await new Promise((resolve) => setTimeout(resolve, 16))) {
    share = Math.min(1, (performance.now() - start) / SCROLL_MS);
    const eased = (1 - Math.cos(share * Math.PI)) / 2;
    scrollers.forEach((scroller, i) => {
      scroller.scrollTo({ top: from[i] + eased * (to[i] - from[i]), behavior: "instant" });
    });
  }
}

/** Resolves once what the page holds now has reached the screen, which lags its drawing. Says whether it could tell. */
async function untilShown() {
  await nextPaint();
  await nextPaint();
  return matchMedia("(scripting: enabled)").matches;
}

/** Changes one pixel by too little to see, so that the browser sends a frame of a page that is still. */
function provokeFrame() {
  const style = overlayParts?.speck.style;
  if (style)
    style.cssText = `width: 1px; height: 1px; background: rgb(128 128 128 / ${style.cssText.includes("0.01") ? 0.02 : 0.01})`;
}

/** Takes the video's layers out of a screenshot. */
function hideOverlay() {
  for (const name of ["video-overlay", "film-annotations"]) {
    const layer = layers.get(name)?.layer;
    // It would play again when the layer comes back.
    layer?.querySelector(".ripple")?.remove();
    if (layer) forceStyle("shot", layer, "display", "none");
  }
}
