// A day in a date picker is recorded as its date, since its place and the way to it change from day to day.

/** @param {Element} element @param {Step} click @returns {Step} */
function asDate(element, click) {
  const isPlain = click.action === "click" && !click.fields.button && !click.fields.modifiers;
  const number =
    isPlain && /^\d\d?$/.test(textOf(element))
      ? [element, ...elementsIn(element)].find((each) => !each.childElementCount && textOf(each))
      : undefined;
  const month = number && monthAround(number);
  const day = month ? daysOf(month).find((each) => each.cell === number) : undefined;
  if (day && wayToDate(day.date).way !== "several" && shownMonths().length <= 3)
    return { key: click.key, action: "pickDate", fields: { date: day.date }, words: { value: day.date } };
  const turns =
    isPlain &&
    turnOf(element, true) !== 0 &&
    shownMonths().some((each) =>
      pagersAround(each, (pager) => turnOf(pager, true)).some((pager) => encloses(pager, element)),
    );
  return turns ? { ...click, roles: ["turnsCalendar"] } : click;
}
