// A step whose element the app was slow to bring is given more than the usual time.

const SLOW_MS = 2500;
const LONGEST_WAIT_MS = 120_000;

/** When the person last did things, the latest first. The document began to load at 0. */
let inputTimes = [0];

/** When the element, or the text in it, was put on the page. @param {Element} element */
function arrivalOf(element) {
  let latest = Math.max(0, ...[...element.childNodes].slice(0, 20).map((node) => addedAt.get(node) ?? 0));
  for (let up = /** @type {Element | null} */ (element); up; up = parentOf(up))
    latest = Math.max(latest, addedAt.get(up) ?? 0);
  return latest;
}

/** Three times what the app took to bring the element, if that was long. @param {Element} element */
function timeoutFor(element) {
  const arrival = arrivalOf(element);
  const cause = inputTimes.find((time) => time <= arrival) ?? arrival;
  if (arrival - cause < SLOW_MS || arrival < last.at || TELLS_THE_TIME.test(textOf(element))) return undefined;
  return Math.min(LONGEST_WAIT_MS, Math.ceil((3 * (arrival - cause)) / 5000) * 5000);
}

function watchPatience() {
  for (const type of /** @type {const} */ (["pointerdown", "pointerup", "keydown", "wheel"])) {
    listen(type, () => {
      inputTimes = [performance.now(), ...inputTimes.slice(0, 40)];
    });
  }
}
