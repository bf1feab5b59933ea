// What a control is called where that is not simply its name: without the pointer on it, and as a reader sees it.

/** Each control as it was just before the pointer came to it. @type {WeakMap<Element, {name: string, text: string, at: number}>} */
const atRest = new WeakMap();

/** The name and text that a control has without the style sheets' rules for hovering. @param {Element} control */
function unhovered(control) {
  const root = /** @type {Document} */ (control.getRootNode());
  const mayHide = control.childElementCount > 0 && control.matches("[title], [aria-haspopup], :has(ul, [role=menu])");
  const rules = (mayHide ? [...root.styleSheets, ...root.adoptedStyleSheets].flatMap(hoverRulesOf) : []).filter(
    (rule) => isCss(wholeSelector(rule)) && control.querySelector(wholeSelector(rule)),
  );
  const selectors = rules.map((rule) => rule.selectorText);
  for (const rule of rules) rule.selectorText = rule.selectorText.replaceAll(":hover", ":not(*)");
  forgetPage();
  const seen = { name: nameOf(control), text: textOf(control) };
  for (const [i, rule] of rules.entries()) rule.selectorText = selectors[i];
  forgetPage();
  return seen;
}

/** Replay looks for a control before it points at it, so until the page is next forgotten it goes by its name at rest. @param {Element} control */
function nameAsAtRest(control) {
  const rest = atRest.get(control);
  if (!rest || rest.at < last.at || !control.matches(":hover")) return;
  // A control that was still loading, or that counts, has changed by itself.
  const [name, text] = [nameOf(control), textOf(control)];
  if (name !== rest.name && (text === rest.text || text.startsWith(rest.text))) {
    remembered.get(computeName)?.set(control, rest.name);
    remembered.get(rawText)?.set(control, rest.text);
  }
}

/** The words in a control, without its icons' own. @param {Element} element @returns {string} */
function wordsShownIn(element) {
  const isIcon = (/** @type {Element} */ each) =>
    each.matches("i, svg, [role=img], [class*=icon i]:not(:has(*)), mat-icon") || !isDrawn(each) || isTuckedAway(each);
  return [...childrenOf(element)]
    .map((node) =>
      node instanceof Text ? node.data : node instanceof Element && !isIcon(node) ? ` ${wordsShownIn(node)} ` : "",
    )
    .join("");
}

/** Which star of a rating it is, from 1; 0 for anything else. @param {Element} element */
function starNumber(element) {
  const group = closest(
    parentOf(element),
    (each) => elementsIn(each).filter((one) => roleOf(one) === "radio").length > 1,
  );
  const stars =
    group && roleOf(element) === "radio" ? elementsIn(group).filter((each) => roleOf(each) === "radio") : [];
  const areStars =
    /^(star ?)*$/i.test(nameOf(element)) &&
    /star|rate|rating/i.test(`${nameOf(element)} ${group?.getAttribute("class")}`);
  return areStars ? stars.indexOf(element) + 1 : 0;
}

/** A choice's words as a writer would have them. @param {Element} element @param {Choice} choice @returns {Words} */
function readersWords(element, { target, words }) {
  const role = roleOf(element);
  const stars = starNumber(element);
  if (stars) return { ...words, target: undefined, kind: "rating", value: String(stars) };
  const said = { ...words, kind: words.kind ?? role };
  // A grid tells screen readers how to use a row's box, in words that nobody sees.
  if (
    isTickBox(element) &&
    words.scope &&
    (words.target?.length ?? 0) > 30 &&
    !labelsOf(element).some((each) => textOf(each))
  )
    return { ...said, target: undefined };
  if (!isControl(element) || isField(element) || words.part || words.target !== withoutColon(nameOf(element)))
    return said;
  const shown = fold(wordsShownIn(element));
  if (/\p{L}{2}|^\d+$/u.test(shown) && shown.length <= 40 && textOf(element) === shown)
    said.target = withoutColon(shown);
  if (said.target !== words.target && !words.scope && findAll({ text: literally(shown) }, "POINT").length > 1) {
    // The step tells it from its twins by a name that no reader sees.
    const scope = [...surroundings(element)].find((each) => each.words && each.kind);
    return { ...said, scope: scope && withoutColon(scope.words), scopeKind: scope?.kind };
  }
  const hasTwin =
    /^(button|link|tab)$/.test(role) &&
    target.role === role &&
    findAll({ name: target.name, within: target.within }, "POINT").some(
      (each) => isControl(each) && roleOf(each) !== role && !encloses(each, element) && !encloses(element, each),
    );
  return hasTwin ? { ...said, part: "twin" } : said;
}

function watchNames() {
  on("pointerover", (event, source) => {
    const from = event.relatedTarget instanceof Element ? event.relatedTarget : null;
    const control = closest(source, isControl);
    if (control && !isField(control) && !(from && encloses(control, from)))
      atRest.set(control, { ...unhovered(control), at: performance.now() });
  });
}
