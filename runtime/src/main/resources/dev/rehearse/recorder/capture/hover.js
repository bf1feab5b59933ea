// Works out what had to be pointed at, or scrolled, before an element was there to be used.

/** @typedef {{revealer: Element, reveals: (element: Element) => unknown}} Reveal what must be hovered, and all that it shows */

const HIDES =
  /^(display|visibility|opacity|pointer-events|(max-)?(height|width)|left|top|right|transform|scale|clip.*)$/;

/** @typedef {{element: Element, at: number, stamp: number, moved?: boolean}} Visit */

/** The elements that the pointer entered last, the latest first. @type {Visit[]} */
let trail = [];
/** Where the pointer had just been when a script added or changed an element, and whether data had just come. @type {WeakMap<Node, {visits: Visit[], loaded: boolean}>} */
const changedUnder = new WeakMap();
/** @type {{scroller: Element, at: number, left: number} | null} */
let scrolled = null;
let wheelAt = -Infinity;
/** How far each box was scrolled sideways before the wheel was turned. @type {WeakMap<Element, number>} */
const leftBefore = new WeakMap();

/** @param {CSSRuleList} rules @returns {CSSStyleRule[]} */
function hoverRulesIn(rules) {
  return [...rules].flatMap((rule) => {
    const own = rule instanceof CSSStyleRule && rule.selectorText.includes(":hover");
    const inner =
      rule instanceof CSSImportRule
        ? hoverRulesOf(rule.styleSheet)
        : "cssRules" in rule
          ? hoverRulesIn(/** @type {CSSRuleList} */ (rule.cssRules))
          : [];
    return own && (inner.length || rule.cssRules.length || [...rule.style].some((name) => HIDES.test(name)))
      ? [rule, ...inner]
      : inner;
  });
}

/** @param {CSSStyleSheet | null} sheet */
function hoverRulesOf(sheet) {
  try {
    return sheet ? hoverRulesIn(sheet.cssRules) : [];
  } catch {
    return []; // A sheet from another origin cannot be read.
  }
}

/** A nested rule's selector as it would stand alone. @param {CSSStyleRule} rule @returns {string} */
function wholeSelector(rule) {
  let outer = rule.parentRule;
  while (outer && !(outer instanceof CSSStyleRule)) outer = outer.parentRule;
  return outer instanceof CSSStyleRule
    ? rule.selectorText.replaceAll("&", `:is(${wholeSelector(outer)})`)
    : rule.selectorText;
}

/** @param {Element} element */
function canBeHit(element) {
  const box = element.getBoundingClientRect();
  const root = /** @type {Document} */ (element.getRootNode());
  return (
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) &&
    root.elementsFromPoint(box.x + box.width / 2, box.y + box.height / 2).some((hit) => encloses(element, hit))
  );
}

/** Whether the element would be out of reach without a rule, which is switched off for an instant to see. @param {CSSStyleRule} rule @param {Element} element */
function dependsOn(rule, element) {
  const root = /** @type {Document} */ (element.getRootNode());
  const selector = rule.selectorText;
  const still = new CSSStyleSheet();
  const concerned = wholeSelector(rule).replaceAll(":hover", ":is(*)");
  still.replaceSync(`:is(${concerned}), :is(${concerned}) * { transition: none !important }`);
  root.adoptedStyleSheets.push(still);
  const withRule = canBeHit(element);
  rule.selectorText = selector.replaceAll(":hover", ":not(*)");
  const without = canBeHit(element);
  rule.selectorText = selector;
  canBeHit(element);
  root.adoptedStyleSheets.pop();
  return withRule && !without;
}

/** The element whose being hovered lets a style sheet show this one. @param {Element} element @returns {Reveal | null} */
function revealerByStyle(element) {
  const root = /** @type {Document} */ (element.getRootNode());
  for (const rule of [...root.styleSheets, ...root.adoptedStyleSheets].flatMap(hoverRulesOf)) {
    const selector = wholeSelector(rule);
    const styled = isCss(selector) ? element.closest(selector) : null;
    if (!styled || !dependsOn(rule, element)) continue;
    const hovered = [...selector.matchAll(/([^\s,>+~()]*):hover/g)].map((found) => found[1] || "*").filter(isCss);
    const outer = closest(parentOf(styled), (each) => hovered.some((css) => each.matches(css)));
    const beside = [...(styled.parentNode?.children ?? [])].find(
      (each) => each !== styled && hovered.some((css) => each.matches(css)),
    );
    const revealer = (/:hover\)?\s*[+~]/.test(selector) ? beside : outer) ?? outer ?? beside ?? styled;
    return revealer === element ? null : { revealer, reveals: (each) => styled !== revealer && encloses(styled, each) };
  }
  return null;
}

/** The element that the pointer had just entered when a script showed this one. @param {Element} element @returns {Reveal | null} */
function revealerByScript(element) {
  for (let up = /** @type {Element | null} */ (element); up; up = parentOf(up)) {
    const shown = up;
    const { visits = [], loaded = false } = changedUnder.get(shown) ?? {};
    const added = visits.length > 0 && (addedAt.get(shown) ?? -1) >= visits[0].at;
    const causes = visits
      .filter(
        (visit) => visit.moved && visit.at >= last.at && visit.element.isConnected && !encloses(element, visit.element),
      )
      .filter((visit) => (added ? isBeside(shown, visit.element, loaded) : wasHiddenSince(element, visit.at)));
    // A menu that opens after a delay may find the pointer a little way off its button.
    const cause = (added && causes.find((visit) => isControl(operated(visit.element)))) || causes[0];
    if (cause) {
      return {
        revealer: cause.element,
        reveals: (each) => (added ? encloses(shown, each) : wasHiddenSince(each, cause.at)),
      };
    }
  }
  return null;
}

/** Whether new content is where a hover would put it, and so is not the app's own slow loading. @param {Element} added @param {Element} hovered @param {boolean} loaded */
function isBeside(added, hovered, loaded) {
  const row = closest(hovered, (each) => each.matches("tr, li, [role=row], [role=listitem]")) ?? parentOf(hovered);
  if (row && !loaded && !row.matches("body, html, main") && encloses(row, added)) return true;
  const near = hovered.getBoundingClientRect();
  return [added, ...elementsIn(added).slice(0, 5)].some((part) => {
    const box = part.getBoundingClientRect();
    const apart = Math.max(box.left - near.right, near.left - box.right, box.top - near.bottom, near.top - box.bottom);
    return (
      /absolute|fixed/.test(getComputedStyle(part).position) &&
      box.width > 0 &&
      box.width < innerWidth * 0.8 &&
      apart < 30
    );
  });
}

/** The hovers, outermost first, without which an element is not shown. @param {Element} element @param {number} depth @returns {Step[]} */
function hoversFor(element, depth = 0) {
  const reveal = depth < 4 ? (revealerByStyle(element) ?? revealerByScript(element)) : null;
  if (!reveal) return [];
  const { revealer, reveals } = reveal;
  const pointerIsThere = last.action === "click" && last.element && encloses(revealer, last.element);
  if (pointerIsThere) return [];
  const caption = [revealer, ...elementsIn(revealer)].find(
    (each) => (hasOwnWords(each) || isControl(each)) && isDrawn(each) && !encloses(element, each) && !reveals(each),
  );
  const handle = operated(caption ?? revealer);
  const row = revealer.closest("tr, [role=row]");
  const { target, words } =
    (row && asScope(row, "POINT")) ?? whileClosed(handle, element) ?? chooseTarget(handle, "POINT");
  return [
    ...hoversFor(row ?? handle, depth + 1),
    {
      key: newKey(),
      action: "hover",
      fields: target,
      words: row ? words : readersWords(handle, { target, words }),
      roles: menuRoles(handle),
    },
  ];
}

/** A menu that holds what it reveals is named as it reads before that. @param {Element} menu @param {Element} revealed @returns {Choice | undefined} */
function whileClosed(menu, revealed) {
  const parts = [...childrenOf(menu)].filter((node) => !(node instanceof Element && encloses(node, revealed)));
  const caption = fold(
    parts.map((node) => (node instanceof Element ? textOf(node) : node instanceof Text ? node.data : "")).join(" "),
  );
  const target = { text: literally(caption) };
  const isAlone = caption && encloses(menu, revealed) && findAll(target, "POINT").every((each) => encloses(menu, each));
  return isAlone ? { target, words: { target: caption } } : undefined;
}

/** A list may keep its rows and give them other words. @param {Element} element @param {number} time */
function rewrittenSince(element, time) {
  const row = closest(element, (each) => /^(row|option|listitem)$/.test(roleOf(each))) ?? element;
  return [row, ...elementsIn(row).slice(0, 30)].some((part) =>
    [...part.childNodes].some((node) => (addedAt.get(node) ?? -1) >= time),
  );
}

/** The scrolling that made a long or endless list bring the element. @param {Element} element @returns {Step[]} */
function scrollingFor(element) {
  if (
    !scrolled ||
    scrolled.at < last.at ||
    !(appearedSince(element, scrolled.at) || rewrittenSince(element, scrolled.at))
  )
    return [];
  const { scroller } = scrolled;
  const where = scroller === document.scrollingElement ? {} : scrollerTarget(scroller);
  const across = Math.round(scroller.scrollLeft - scrolled.left);
  if (across) {
    const fields = { ...where, x: across, gradual: true };
    const sideways = { key: newKey(), action: "scroll", fields, words: { kind: across > 0 ? "right" : "left" } };
    return [...(scroller.scrollTop ? scrollingDown(scroller, where) : []), sideways];
  }
  return scrollingDown(scroller, where);
}

/** @param {Element} scroller @param {Target} where @returns {Step[]} */
function scrollingDown(scroller, where) {
  return [
    { key: newKey(), action: "scroll", fields: { ...where, to: "top" }, words: {} },
    {
      key: newKey(),
      action: "scroll",
      fields: { ...where, y: Math.round(scroller.scrollTop), gradual: true },
      words: { kind: "down" },
    },
  ];
}

/** @param {Element} element */
function leadFor(element) {
  return [...scrollingFor(element), ...hoversFor(element)];
}

function watchHovers() {
  on("pointerover", (event, element) => {
    if (event.buttons) return;
    trail = [{ element, at: performance.now(), stamp: event.timeStamp }, ...trail.slice(0, 5)];
    noteHidden(element);
  });
  // A page that loads under a resting pointer enters elements too, but no move comes with that.
  on("pointermove", (event) => {
    if (trail[0] && Math.abs(event.timeStamp - trail[0].stamp) < 5) trail[0].moved = true;
  });
  changeWatchers.push((change) => {
    const now = performance.now();
    const visits = trail.filter(({ at }) => now - at < 1500 && at >= Math.max(last.at, wheelAt + 200));
    for (const node of !visits.length ? [] : change.type === "attributes" ? [change.target] : change.addedNodes) {
      const earlier = changedUnder.get(node);
      const stillShown =
        earlier && earlier.visits[0].at >= last.at && node instanceof Element && encloses(node, visits[0].element);
      if (!stillShown) changedUnder.set(node, { visits, loaded: now - lastAnswerAt < 100 });
    }
  });
  on("wheel", () => {
    wheelAt = performance.now();
  });
  listen("scroll", (event) => {
    const scroller = event.target instanceof Element ? event.target : document.scrollingElement;
    const known = scrolled?.scroller === scroller && scrolled.at > last.at;
    if (scroller && !known && performance.now() - wheelAt < 500)
      scrolled = { scroller, at: wheelAt, left: leftBefore.get(scroller) ?? 0 };
    if (scroller) leftBefore.set(scroller, scroller.scrollLeft);
  });
}
