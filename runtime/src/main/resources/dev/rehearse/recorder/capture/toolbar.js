// The small toolbar in the browser. Its buttons are found by position, since a modal dialog makes all else inert.

const CORNERS = [
  "bottom: 12px; right: 12px",
  "bottom: 12px; left: 12px",
  "top: 12px; left: 12px",
  "top: 12px; right: 12px",
];
const HINTS = {
  TEXT: "Click the text to check",
  VALUE: "Click the field to check",
  PRESENCE: "Click what must be there",
  ELEMENT: "Click what to picture",
};

/** @type {{host: HTMLElement, bar: HTMLElement, buttons: Map<HTMLElement, string>} | null} */
let drawnBar = null;
let corner = 0;
let pressedToolbar = false;

/** Each as its command and its caption; one without a command is only a label. @returns {string[][]} */
function toolbarItems() {
  if (state.mode === "point") {
    return [
      ["", HINTS[/** @type {keyof HINTS} */ (state.pointing)] ?? "Click an element"],
      ["cancel", "Cancel"],
    ];
  }
  return [
    ["move", state.mode === "pause" ? "⠿ Paused" : "⠿ Recording"],
    state.mode === "pause" ? ["resume", "Resume"] : ["pause", "Pause"],
    ["undo", "Undo"],
    ["", "Check"],
    ["TEXT", "Text"],
    ["VALUE", "Value"],
    ["PRESENCE", "Presence"],
    ["", "Picture"],
    ["ELEMENT", "Element"],
    ["PAGE", "Page"],
    ["stop", "Stop"],
  ];
}

function removeToolbar() {
  drawnBar?.host.remove();
  drawnBar = null;
}

function drawToolbar() {
  removeToolbar();
  if (
    !state.toolbar ||
    window !== top ||
    life.signal.aborted ||
    document.readyState === "loading" ||
    !document.documentElement
  )
    return;
  const { host, root } = newLayer();
  const bar = styled(
    "div",
    `position: fixed; ${CORNERS[corner]}; display: flex; flex-wrap: wrap; align-items: center; gap: 3px; max-width: calc(100vw - 34px); padding: 5px;
     border-radius: 9px; background: #1f2130; box-shadow: 0 2px 10px #0005; color: #fff; font: 12px/16px system-ui, sans-serif; user-select: none`,
  );
  const buttons = new Map();
  for (const [command, caption] of toolbarItems()) {
    const look = {
      "": "color: #b4b7cc; margin-left: 4px",
      move: `color: ${state.mode === "pause" ? "#ffd66b" : "#ff8f8f"}`,
      stop: "background: #d9363e; margin-left: 8px",
    }[command];
    const item = styled(
      "span",
      `padding: 4px ${command ? 8 : 3}px; border-radius: 5px; cursor: ${command ? "pointer" : "default"}; ${look ?? "background: #3a3d55"}`,
    );
    item.textContent = caption;
    item.title = command === "move" ? "Click to move this bar to another corner" : "";
    bar.append(item);
    if (command) buttons.set(item, command);
  }
  root.append(bar);
  drawnBar = { host, bar, buttons };
}

/** @param {Element} element @param {MouseEvent} event */
function isUnder(element, { clientX, clientY }) {
  const box = element.getBoundingClientRect();
  return clientX >= box.left && clientX <= box.right && clientY >= box.top && clientY <= box.bottom;
}

/** Where each button is, by its command. */
function toolbarPlaces() {
  return Object.fromEntries(
    [...(drawnBar?.buttons ?? [])].map(([button, command]) => [command, button.getBoundingClientRect().toJSON()]),
  );
}

function watchToolbar() {
  for (const type of /** @type {const} */ ([
    "pointerdown",
    "mousedown",
    "pointerup",
    "mouseup",
    "click",
    "dblclick",
    "contextmenu",
  ])) {
    listen(type, (event) => {
      if (type === "pointerdown") pressedToolbar = drawnBar !== null && isUnder(drawnBar.bar, event);
      if (!pressedToolbar || (type === "click" && event.detail === 0)) return;
      swallow(event);
      const command =
        type === "pointerup" && [...(drawnBar?.buttons ?? [])].find(([button]) => isUnder(button, event))?.[1];
      if (command === "move") {
        corner = (corner + 1) % CORNERS.length;
        drawToolbar();
      } else if (command) {
        send({ type: "command", command });
      }
    });
  }
  listen("DOMContentLoaded", drawToolbar);
  // A dialog that opens later would lie on top of it, and an app that replaces the whole page takes it away.
  changeWatchers.push(
    (change) => drawnBar && (change.attributeName === "open" || !drawnBar.host.isConnected) && drawToolbar(),
  );
}
