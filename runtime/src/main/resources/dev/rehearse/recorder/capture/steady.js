// Leaves out of a name what will differ in replay: the count on a tab, and the time at which something was just made.

/** @typedef {{words: string, pattern: string}} Steady what a reader is told, and what replay looks for */

const AGE = /\b(?:(?:about |less than )?(?:\d+|an?|a few) ?\p{L}+ ago|just now)\b|^now$/giu;
const CLOCK = /\b(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\b\.?)?/gi;
const DATE = /\b\d{1,4}[/.-]\d\d?[/.-]\d{2,4}\b,?|\b(?:\d\d? )?\p{L}{3,9}\.?(?: \d\d?,)? 20\d\d\b(?:,| at\b)?/giu;

/** Whether it tells an age or about the present time, unlike a timetable. @param {string} text */
function tellsThePresent(text) {
  const now = new Date();
  const minutes = [now.getHours() * 60 + now.getMinutes(), now.getUTCHours() * 60 + now.getUTCMinutes()];
  return (
    text.search(AGE) >= 0 ||
    [...text.matchAll(CLOCK)].some(([, hour, minute]) =>
      minutes.some((present) => (present - Number(hour) * 60 - Number(minute) + 1440) % 720 < 15),
    )
  );
}

/** Undefined if no time in the text will change. @param {Element} element @param {string} text @returns {Steady | undefined} */
function withoutTimes(element, text) {
  const gap = "\u0000";
  const ages = [element, ...elementsIn(element)]
    .filter((each) => each.hasAttribute("datetime"))
    .map(textOf)
    .filter(tellsThePresent);
  const rest = ages.reduce((left, age) => left.replace(new RegExp(`(.*)${escaped(age)}`), `$1${gap}`), text);
  const marked = tellsThePresent(rest) ? rest.replace(AGE, gap).replace(CLOCK, gap).replace(DATE, gap) : rest;
  if (marked === text) return undefined;
  const parts = marked.replace(new RegExp(`${gap}(\\s*${gap})+`, "g"), gap).split(gap);
  return { words: fold(parts.join(" ")), pattern: `/^${parts.map(escaped).join(".+")}$/` };
}

/** @param {Element} part */
function isBadge(part) {
  const style = /^\d+$/.test(textOf(part)) && getComputedStyle(part);
  return style && style.backgroundColor !== "rgba(0, 0, 0, 0)" && style.borderRadius !== "0px";
}

/** Undefined unless the name has a count: a badge, in brackets, or in front like its neighbours'. @param {Element} element @param {string} name @returns {Steady | undefined} */
function withoutCount(element, name) {
  const leads = (/** @type {Element} */ each) => /^\d{1,3} \p{Lu}/u.test(textOf(each));
  const counts =
    /^(link|tab|treeitem|button|menuitem)$/.test(roleOf(element)) &&
    /^\d+\D+$|^\D+\d+\)?$/.test(name) &&
    (/ \(\d+\)$/.test(name) ||
      elementsIn(element).some(isBadge) ||
      (leads(element) && [element.previousElementSibling, element.nextElementSibling].some((by) => by && leads(by))));
  const steady = counts ? withAnyCount(name) : undefined;
  return steady && /\p{L}/u.test(steady.words) ? steady : undefined;
}
