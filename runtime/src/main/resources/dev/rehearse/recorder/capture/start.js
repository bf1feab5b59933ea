// Starts the recorder in one document. The order of the listeners is the order in which they may claim an event.

/** @param {string | undefined} json */
function setState(json) {
  if (!json || life.signal.aborted) return;
  state = JSON.parse(json);
  if (state.mode !== "point") removeHighlight();
  drawToolbar();
}

/** What Rehearse may ask of this document. */
const control = {
  /** Set last, so that a start which failed halfway does not count. */
  startedIn: /** @type {Document | null} */ (null),
  setState,
  sendWhatIsDue() {
    sendDueView();
    sendResults();
    forgetPage();
  },
  toolbarPlaces,
  /** @param {Element} frame */
  frameTarget(frame) {
    try {
      return toJson(frameTarget(frame));
    } finally {
      forgetPage();
    }
  },
  /** A step came from elsewhere or was undone, so that nothing here may replace or continue the last one. */
  breakOff() {
    entering = null;
    last = { ...last, key: "", action: "", element: null };
  },
  stop() {
    life.abort();
    removeHighlight();
    removeToolbar();
    Reflect.deleteProperty(window, RECORDER.control);
  },
};
Object.defineProperty(window, RECORDER.control, { value: control, configurable: true });

watchToolbar();
watchPointing();
watchViews();
watchResults();
watchChanges();
watchPatience();
watchNames();
watchWheel();
watchSliders();
watchEditors();
watchHovers();
watchPointer();
watchDrags();
watchSelection();
watchTyping();
watchKeys();
watchPrompts();
send({ type: "hello" }).then(setState);
// A frame's name may depend on its neighbours, so it is worked out again whenever the person comes to it.
listen("focus", (event) => event.target === window && window !== top && send({ type: "entered" }));
listen("pointerover", (event) => !event.relatedTarget && window !== top && send({ type: "entered" }));
control.startedIn = document;
