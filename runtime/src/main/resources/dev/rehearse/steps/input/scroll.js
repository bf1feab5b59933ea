// One move of a scroll step.

/** What scrolls when a person turns the wheel: the element, or for a page that does not, its largest pane. @param {Element} element */
function scrollerOf(element) {
  const page = document.scrollingElement ?? document.documentElement;
  /** @param {Element} each */
  const overflows = (each) => each.scrollHeight > each.clientHeight + 1 || each.scrollWidth > each.clientWidth + 1;
  /** @param {Element} each */
  const scrolls = (each) => overflows(each) && /auto|scroll/.test(getComputedStyle(each).overflow);
  if (element === document.documentElement) {
    if (overflows(page)) return page;
    const panes = [...document.querySelectorAll("*")].filter(scrolls);
    return panes.sort((a, b) => b.clientWidth * b.clientHeight - a.clientWidth * a.clientHeight)[0] ?? page;
  }
  for (let up = /** @type {Element | null} */ (element); up && up !== document.body; up = up.parentElement) {
    if (scrolls(up)) return up;
  }
  return page;
}

/**
 * @param {Element} element
 * @param {{to: "top" | "bottom" | "element" | "by", x: number, y: number, gradual: boolean}} request
 * @returns whether it moved, and the distance that is left
 */
function scrollOnce(element, { to, x, y, gradual }) {
  const scroller = scrollerOf(to === "element" ? (element.parentElement ?? element) : element);
  const box = element.getBoundingClientRect();
  const distance = {
    top: -scroller.scrollTop,
    bottom: scroller.scrollHeight,
    element: box.top - innerHeight / 2,
    by: y,
  }[to];
  const most = gradual ? Math.max(50, scroller.clientHeight / 2) : Infinity;
  const top = Math.max(-most, Math.min(most, distance));
  const before = [scroller.scrollLeft, scroller.scrollTop].join();
  scroller.scrollBy({ left: x, top, behavior: "instant" });
  const arrived = to === "element" && top === distance;
  if (arrived) element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
  return { moved: !arrived && before !== [scroller.scrollLeft, scroller.scrollTop].join(), x: 0, y: y - top };
}
