// A slider that the app draws is recorded by the value that it comes to have, whatever the width of its track.

const SLIDERS = "[role=slider][aria-valuenow], input[type=range]";

/** The sliders whose track is being pressed, with their values before. @type {{key: string, sliders: [Element, string | null][]} | null} */
let sliding = null;

/** @param {Element} slider */
function sliderValue(slider) {
  return slider instanceof HTMLInputElement ? slider.value : slider.getAttribute("aria-valuenow");
}

/** A row of stars calls itself a slider, but is clicked. @param {Element} element */
function isRating(element) {
  return element.matches("[role=slider]") && /\brat(e|ing)\b/.test(element.getAttribute("class") ?? "");
}

/** @param {Press} pressed */
function beginSliding(pressed) {
  /** @param {Element} box */
  const slidersIn = (box) => (box.matches(SLIDERS) ? [box] : [...box.querySelectorAll(SLIDERS)]);
  const isNarrow = (/** @type {Element} */ box) =>
    Math.min(box.getBoundingClientRect().width, box.getBoundingClientRect().height) < 70;
  const track =
    isSlider(pressed.element) || isRating(pressed.element)
      ? null
      : closest(pressed.element, (each) => !isNarrow(each) || slidersIn(each).length);
  const sliders = track && isNarrow(track) ? slidersIn(track) : [];
  sliding = sliders.length
    ? { key: pressed.step.key, sliders: sliders.map((each) => [each, sliderValue(each)]) }
    : null;
}

/** Tells whether the press has set a slider, and so is no drag. */
function endSliding() {
  const [slider] = sliding?.sliders.find(([each, before]) => each.isConnected && sliderValue(each) !== before) ?? [];
  if (!sliding || !slider) return false;
  const { target, words } = chooseTarget(slider, "POINT");
  const value = String(sliderValue(slider));
  const name =
    words.target ?? wordsBeside(closest(slider, (each) => each.getBoundingClientRect().width > 60) ?? slider);
  record(
    {
      key: sliding.key,
      action: "dragAndDrop",
      fields: { source: target, value: Number(value) },
      words: { target: name, kind: "slider", value },
    },
    slider,
  );
  return true;
}

function watchSliders() {
  // An app may draw the last move, or a click on the track, only after the button is up.
  on("pointerup", () => {
    const own = sliding;
    setTimeout(() => {
      if (own && sliding === own) endSliding();
      const stars = press && last.key === press.step.key && isRating(press.element) ? sliderValue(press.element) : null;
      if (press && stars) record({ ...press.step, words: { kind: "rating", value: stars } }, press.element);
      forgetPage();
    }, 60);
  });
}
