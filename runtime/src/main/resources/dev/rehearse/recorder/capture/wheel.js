// The wheel on a map or a drawing, where the app takes it and nothing scrolls.

/** @type {{step: Step, surface: Element, x: number, y: number, turns: number} | null} */
let wheeling = null;
let scrolledAt = -Infinity;
/** Turns of which it is not yet known what the app makes of them. @type {(() => void)[]} */
const undecidedTurns = [];

function decideTurns() {
  for (const decide of undecidedTurns.splice(0)) decide();
}

/** @param {Element} source */
function surfaceUnder(source) {
  /** @param {Element} each */
  const isWindow = (each) =>
    getComputedStyle(each).overflow !== "visible" &&
    !each.matches("img, svg *") &&
    each.clientWidth > 100 &&
    each.clientHeight > 100;
  return closest(source, (each) => each.matches("canvas, body") || isWindow(each)) ?? source;
}

/** @param {WheelEvent} event @param {Element} surface */
function wheelTaken(event, surface) {
  if (wheeling?.surface !== surface || wheeling.step.key !== last.key || wheeling.y * event.deltaY < 0) {
    const box = surface.getBoundingClientRect();
    const position = { x: Math.round(event.clientX - box.x), y: Math.round(event.clientY - box.y) };
    const step = {
      key: newKey(),
      action: "scroll",
      fields: { ...scrollerTarget(surface), position },
      words: { target: nameOf(surface), kind: "drawing" },
    };
    wheeling = { step, surface, x: 0, y: 0, turns: 0 };
  }
  wheeling.x += event.deltaX;
  wheeling.y += event.deltaY;
  wheeling.turns++;
  const { step, x, y, turns } = wheeling;
  record(
    {
      ...step,
      fields: { ...step.fields, x: Math.round(x) || undefined, y: Math.round(y), wheel: Math.min(turns, 200) },
    },
    surface,
  );
}

function watchWheel() {
  listen("scroll", () => {
    scrolledAt = performance.now();
  });
  on("wheel", (event, source) => {
    const [at, surface] = [performance.now(), surfaceUnder(source)];
    // A dialog that only keeps the page from scrolling takes the wheel too, but nothing comes of it.
    const changes = changeCount;
    undecidedTurns.push(() => {
      const reacted = changeCount > changes || surface.matches("canvas, :has(canvas)");
      if (event.defaultPrevented && reacted && scrolledAt < at - 300 && surface.isConnected) wheelTaken(event, surface);
      forgetPage();
    });
    setTimeout(decideTurns, 120);
  });
  on("pointerdown", decideTurns);
  on("keydown", decideTurns);
}
