// Answers the selectors that `Query` makes.

/** Questions that are asked as counts, which spares loading Playwright's script into the page's own world. @param {Element} element @param {{self: string, label?: string}} question */
function isSo(element, { self, label }) {
  if (self === "password") return isPassword(element);
  if (self === "hardToPointAt") return isHardToPointAt(element);
  if (self === "seen") return isShown(element, "SEE");
  if (self === "lacks") return hasLost(element, label ?? "");
  if (self === "offers") {
    const option = element instanceof HTMLSelectElement && [...element.options].find((each) => each.label === label);
    return option && !option.matches(":disabled") && getComputedStyle(option).display !== "none";
  }
  return (isTickBox(element) ? element.checked : element.ariaChecked === "true") === (self === "ticked");
}

/** As `FoundElement.State` names them. @param {Element} element */
function statesOf(element) {
  const ticked = isTickBox(element) ? element.checked : null;
  const states = {
    PASSWORD: isPassword(element),
    TICKED: ticked === true,
    UNTICKED: ticked === false,
    HARD_TO_POINT_AT: isHardToPointAt(pointable(element)),
  };
  return Object.entries(states).flatMap(([name, holds]) => (holds ? [name] : []));
}

/** What Playwright calls for a locator that `Query` made. */
const selectorEngine = {
  /** @param {Scope} root @param {string} body */
  queryAll(root, body) {
    const bytes = Uint8Array.from(atob(body.replace(/-/g, "+").replace(/_/g, "/")), (c) => c.charCodeAt(0));
    const request = JSON.parse(new TextDecoder().decode(bytes));
    try {
      if (request.self && root instanceof Element) {
        return request.self === "pointable" ? [pointable(root)] : [root].filter((each) => isSo(each, request));
      }
      if (request.showing) return showing(request.showing);
      const found = findAll(request.target, request.purpose, root);
      // An error is the only thing besides elements that a query can hand back.
      if (request.tell && found.length === 1)
        throw new Error(
          `found:${encodeURIComponent(JSON.stringify({ ...describeFound(found[0], request.purpose), states: statesOf(found[0]) }))}:`,
        );
      return found;
    } finally {
      forgetPage();
    }
  },
};
