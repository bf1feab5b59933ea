// The days that a date picker shows, each with its whole date, and the buttons that turn its pages.

/** @typedef {{cell: Element, date: string, outside: boolean}} Day a day of another month is outside */

const DATE_ATTRIBUTES = [
  "data-date",
  "data-day",
  "data-iso",
  "data-value",
  "data-timestamp",
  "data-time",
  "datetime",
  "title",
  "aria-label",
];
const TURNS_BACK = /prev|earlier|(arrow|chevron|angle)-?left|^[‹<←«]$/i;
const TURNS_ON = /next|later|(arrow|chevron|angle)-?right|^[›>→»]$/i;
const TURNS_FAR = /year|decade|century|super|double|d-arrow|^[«»]$/i;

/** @param {number} year @param {number} month from 0, and past 11 or below 0 for another year @param {number} day */
function isoDate(year, month, day) {
  return new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);
}

/** The year and the month, from 0, that a text names in the page's language or in English. @param {string} text */
function monthNamedIn(text) {
  const year = /(?<!\d)(19|20|21)\d\d(?!\d)/.exec(text)?.[0];
  const words = text.toLowerCase().split(/[^\p{L}]+/u);
  const language = /^[a-z]{2,3}\b/i.exec(document.documentElement.lang)?.[0] ?? "en";
  for (const style of /** @type {const} */ (["long", "short"])) {
    for (const format of [language, navigator.language, "en"].map(
      (locale) => new Intl.DateTimeFormat(locale, { month: style }),
    )) {
      for (let month = 0; year && month < 12; month++) {
        if (
          words.includes(
            format
              .format(new Date(2001, month, 15))
              .toLowerCase()
              .replace(".", ""),
          )
        )
          return { year: Number(year), month };
      }
    }
  }
  return undefined;
}

/** The date that a day's cell gives itself. @param {Element} cell */
function ownDate(cell) {
  const day = Number(textOf(cell));
  for (let up = /** @type {Element | null} */ (cell); up && textOf(up) === textOf(cell); up = parentOf(up)) {
    for (const text of DATE_ATTRIBUTES.map((name) => up?.getAttribute(name) ?? "")) {
      const stamp = /^\d{12,13}$/.test(text) ? new Date(Number(text)) : null;
      if (stamp?.getDate() === day) return isoDate(stamp.getFullYear(), stamp.getMonth(), day);
      const iso = /^\d{4}-\d\d-(\d\d)(?!T)/.exec(text);
      if (iso && Number(iso[1]) === day) return iso[0];
      const named = text.length > 7 ? monthNamedIn(text) : undefined;
      if (named) return isoDate(named.year, named.month, day);
    }
  }
  return undefined;
}

/** @param {Scope} scope */
function dayNumbersIn(scope) {
  const numbered = (/** @type {Element} */ each) =>
    !each.childElementCount &&
    /^\d\d?$/.test(fold(each.textContent)) &&
    isDrawn(each) &&
    !each.matches("option, th, [role=rowheader], [class*=week-n i], [class*=weeknum i]");
  return elementsIn(scope).filter(numbered);
}

/** The box around the days of the month that a number is one of, if it is one. @param {Element} number */
function monthAround(number) {
  for (let up = parentOf(number), hops = 0; up && hops < 7; up = parentOf(up), hops++) {
    const days = once(dayNumbersIn, up).map((each) => Number(textOf(each)));
    if (days.length < 28) continue;
    const inOrder = days.every((day, i) => i === 0 || day === days[i - 1] + 1 || (day === 1 && days[i - 1] >= 28));
    return days.length <= 42 && days.includes(1) && inOrder ? up : null;
  }
  return null;
}

/** The month that stands above a box of days, as words or in fields. @param {Element} month */
function captionOf(month) {
  for (
    let up = /** @type {Element | null} */ (month), hops = 0;
    up && hops < 5 && once(dayNumbersIn, up).length <= 42;
    up = parentOf(up), hops++
  ) {
    const parts = elementsIn(up)
      .filter(isDrawn)
      .map((each) =>
        each instanceof HTMLSelectElement
          ? each.selectedOptions[0]?.label
          : each instanceof HTMLInputElement
            ? each.value
            : each.childElementCount
              ? ""
              : each.textContent,
      );
    const named = monthNamedIn(parts.join(" ")) ?? monthNamedIn(`${textOf(up)} ${up.getAttribute("aria-label")}`);
    if (named) return named;
  }
  return undefined;
}

/** None if the month cannot be told. @param {Element} month @returns {Day[]} */
function daysOf(month) {
  const cells = once(dayNumbersIn, month);
  const numbers = cells.map((cell) => Number(textOf(cell)));
  const first = numbers.indexOf(1);
  const next = numbers.indexOf(1, first + 1);
  const own = ownDate(cells[first + 14]);
  const named = own ? { year: Number(own.slice(0, 4)), month: Number(own.slice(5, 7)) - 1 } : captionOf(month);
  if (!named) return [];
  return cells.map((cell, i) => ({
    cell,
    date: isoDate(named.year, named.month, i - first + 1),
    outside: i < first || (next > 0 && i >= next),
  }));
}

function shownMonths() {
  return [
    ...new Set(
      dayNumbersIn(document)
        .filter((each) => textOf(each) === "15")
        .flatMap((each) => monthAround(each) ?? []),
    ),
  ];
}

/** Which way a button turns a calendar's pages: -1, 1, or 0 if it does not. @param {Element} element @param {boolean} farToo also by years */
function turnOf(element, farToo) {
  const clues = [
    nameOf(element),
    textOf(element),
    element.getAttribute("class") ?? "",
    element.getAttribute("name") ?? "",
  ];
  if (textOf(element).length > 20 || (!farToo && clues.some((clue) => TURNS_FAR.test(clue)))) return 0;
  return clues.some((clue) => TURNS_BACK.test(clue)) ? -1 : clues.some((clue) => TURNS_ON.test(clue)) ? 1 : 0;
}

/** The nearest buttons around a month that turn its pages. @param {Element} month @param {(element: Element) => unknown} wanted */
function pagersAround(month, wanted) {
  for (let up = /** @type {Element | null} */ (month), hops = 0; up && hops < 7; up = parentOf(up), hops++) {
    const found = elementsIn(up).filter(
      (each) =>
        (isControl(each) || getComputedStyle(each).cursor === "pointer") &&
        isDrawn(each) &&
        !/^\d+$/.test(textOf(each)) &&
        wanted(each),
    );
    if (found.length || up.matches("body")) return found;
  }
  return [];
}

/**
 * What to click next on the way to a date.
 * @param {string} date @returns {{way: "day" | "turn" | "refused" | "stuck" | "several" | "none", element?: Element, shown?: string}}
 */
function wayToDate(date) {
  const months = shownMonths();
  const days = months.flatMap(daysOf).filter((day) => !day.outside);
  const found = days.filter((day) => day.date === date);
  if (!days.length) return { way: "none" };
  if (found.length > 1) return { way: "several" };
  /** @param {Element} element */
  const isOff = (element) =>
    closest(
      element,
      (each) =>
        textOf(each) === textOf(element) &&
        each.matches(
          ":disabled, [aria-disabled=true], [data-disabled], .disabled, [class$=-disabled], [class*='-disabled ']",
        ),
    );
  if (found.length) return { way: isOff(found[0].cell) ? "refused" : "day", element: captioned(found[0].cell) };
  const turn = date < days[0].date ? -1 : 1;
  const [pager] = pagersAround(months.at(turn < 0 ? 0 : -1) ?? months[0], (each) => turnOf(each, false) === turn);
  return { way: !pager ? "stuck" : isOff(pager) ? "refused" : "turn", element: pager, shown: days[0].date };
}
