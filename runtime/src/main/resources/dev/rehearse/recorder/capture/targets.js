// Chooses how a step names an element: as a reader would be told, and so that replay finds just that element.

/** @typedef {{target: Target, words: Words}} Choice */

const LONGEST_NAME = 80;
const MOST_SCOPES = 14;
/** As a menu shows it after a command, which differs from one system to the next. */
const SHORTCUT = /^ ?((Ctrl|Alt|Shift|Cmd|Meta) ?\+.+|[⌘⌥⇧⌃].+|F\d\d?|Del|Delete|Esc)$/;

/** @param {Element} element */
function testIdOf(element) {
  const id = TEST_IDS.map((name) => element.getAttribute(name)).find(Boolean);
  return id && !/\d{3}|[\da-f]{8}|:r\w+:/.test(id) ? literally(id) : undefined;
}

/** The ways to name the element by itself, in the order that a reader would prefer. @param {Element} element @param {Purpose} purpose @returns {Choice[]} */
function ownNames(element, purpose) {
  const role = roleOf(element);
  const name = nameOf(element);
  const field = isField(element);
  const label = field ? withoutColon(labelTexts(element)[0] ?? "") : "";
  const placeholder = fold(element.getAttribute("placeholder") ?? element.getAttribute("aria-placeholder"));
  const isEditor =
    element.querySelector("textarea") !== null && [...element.querySelectorAll("textarea")].some(isKeyCatcher);
  const text = isTextEntry(element) || isEditor || holdsDrawing(element) ? "" : textOf(element);
  /** @type {[string, Target][]} */
  const ways = [
    [label, { label: literally(label) }],
    [role && name !== placeholder ? name : "", { role, name: literally(name) }],
    [placeholder, { placeholder: literally(placeholder) }],
    [name === text && role && !field ? "" : text, { text: literally(text) }],
    [role ? "" : name, { name: literally(name) }],
  ];
  // A picture or a close button often has the words of the caption beside it, which makes a name that says them twice.
  if (role && text.length > 2 && name.split(text).length > 2) ways.unshift([text, { role, text: literally(text) }]);
  const command = role.startsWith("menuitem") ? keyTexts(element, element).find((each) => name.startsWith(each)) : "";
  if (command && SHORTCUT.test(name.slice(command.length))) ways.unshift([command, { role, has: byText(command) }]);
  const counted = purpose === "POINT" && withoutCount(element, name);
  if (counted) ways.unshift([counted.words, { role, name: counted.pattern }]);
  const timed = !field && withoutTimes(element, name || text);
  if (timed && /\p{L}{2}/u.test(timed.words))
    ways.unshift([timed.words, name ? { role: role || undefined, name: timed.pattern } : { text: timed.pattern }]);
  const isDated = TELLS_THE_TIME.test(name || text);
  if (!field && (isDated || Math.max(name.length, text.length) > LONGEST_NAME)) {
    // A card or a long link is known by its heading, and so is one that shows its age.
    const [key] = keyTexts(element, element).filter((each) => !(isDated && CHANGES_BY_ITSELF.test(each)));
    const place = isDated ? 0 : ways.length;
    if (key) ways.splice(place, 0, [key, role ? { role, has: byText(key) } : { text: literally(key) }]);
  }
  const choices = ways
    .filter(([words]) => words && words.length <= LONGEST_NAME)
    .map(([words, target]) => ({
      target,
      words: { target: (field && labelOfReplaced(element)) || withoutColon(words) },
    }));
  const testId = testIdOf(element);
  return testId ? [...choices, { target: { testId }, words: choices[0]?.words ?? wordsOfUnnamed(element) }] : choices;
}

/** A drawn list often stands in for a hidden one of the browser's own, which keeps the label. @param {Element} element */
function labelOfReplaced(element) {
  const widget = element.matches("[role=combobox]:not(select, input)")
    ? closest(element, (each) => each.previousElementSibling)
    : null;
  const replaced = widget?.previousElementSibling;
  return replaced?.matches("select") && isTuckedAway(replaced) ? withoutColon(labelTexts(replaced)[0] ?? "") : "";
}

/** The one field that a box is drawn around. @param {Element} element */
function wrappedField(element) {
  const fields = element.querySelectorAll("input:not([type=hidden]), [role=combobox], [role=slider]");
  return fields.length === 1 && element.getBoundingClientRect().height < 70 ? fields[0] : null;
}

/** @param {Element} element @returns {Words} */
function wordsOfUnnamed(element) {
  const wrapped = wrappedField(element);
  const takesText = isField(element) || element.querySelector("textarea") !== null;
  const beside = wrapped ? withoutColon(nameOf(wrapped)) : takesText ? wordsBeside(element) : "";
  const target = /\p{L}/u.test(beside) ? beside : tooltipOf(element);
  if (target) return { target };
  if (element.matches("html, body")) return { kind: "page" };
  if (holdsDrawing(element) || drawingAround(element)) return { kind: "drawing" };
  if (takesText) return { kind: isField(element) && !element.matches("[contenteditable]") ? "field" : "editor" };
  return { kind: roleOf(element), icon: textOf(element) ? undefined : iconOf(element) };
}

/** Whether replay would find this element and no other. @param {Target} target @param {Purpose} purpose @param {Element} element */
function findsOnly(target, purpose, element) {
  const found = findAll(target, purpose);
  const inside = target.text !== undefined && purpose !== "EDIT" && found.length === 1 && encloses(element, found[0]);
  return found.length === 1 && (found[0] === element || inside || found[0] === pointable(element));
}

/** @param {Element} element @param {Purpose} purpose @returns {Choice} */
function chooseTarget(element, purpose) {
  nameAsAtRest(element);
  const shape =
    asShape(element, purpose) ??
    asIconOf(element, purpose) ??
    asEmptyCell(element, purpose) ??
    asBackground(element, purpose);
  if (shape) return shape;
  const names = ownNames(element, purpose);
  const role = roleOf(element);
  const words = names[0]?.words ?? wordsOfUnnamed(element);
  const row = closest(parentOf(element), (each) => /^(row|listitem)$/.test(roleOf(each)));
  const dialog = closest(element, (each) => roleOf(each).endsWith("dialog"));
  // The week that a day is in, and its neighbours there, change from month to month.
  const isDay = /^\d\d?$/.test(textOf(element)) && row?.childElementCount === 7;
  // Twins that are hidden now, in other rows or behind a dialog, may be there for a moment when replay looks.
  /** @param {Target} target */
  const hasTwins = (target) =>
    (row || dialog) && !isDay && findAll({ ...target, hidden: Boolean(row), every: true }, purpose).length > 1;
  const alone = names.find(({ target }) => findsOnly(target, purpose, element) && !hasTwins(target));
  if (alone && !(alone.target.testId && names.length > 1)) return alone;

  const selectors = ownSelectors(element).map((selector) => ({ target: { selector }, words }));
  const bare = isControl(element) && role ? [{ target: { role }, words }] : [];
  const scoped =
    narrowed(names.length ? names.slice(0, 2) : bare, element, purpose) ??
    names.find(({ target }) => findsOnly(target, purpose, element)) ??
    (element.matches("tr, li, [role=row]") ? asScope(element, purpose) : undefined) ??
    byItsField(element, purpose, words) ??
    byWordsBeside(element, purpose, words) ??
    // With its name, so that the step fails when the name changes, and finds no twin that is filtered out now.
    selectors
      .flatMap(({ target }) => (names.length && !row ? [{ target: { ...names[0].target, ...target }, words }] : []))
      .find(({ target }) => findsOnly(target, purpose, element)) ??
    selectors.find(({ target }) => (!row || /^#|\[/.test(target.selector)) && findsOnly(target, purpose, element)) ??
    inContainer(names.slice(0, 1), element, purpose) ??
    narrowed(selectors.slice(-3), element, purpose);
  if (scoped) return scoped;

  const nth = names.length ? findAll(names[0].target, purpose).indexOf(element) : -1;
  return { target: nth >= 0 ? { ...names[0].target, nth } : byPlace(element, purpose), words };
}

/** The next best ways to name an element, should the best not work in a replay. @param {Element} element @param {Purpose} purpose @param {Target} best */
function otherTargets(element, purpose, best) {
  const named = ownNames(element, purpose).find(
    ({ target }) => toJson(target) !== toJson(best) && findsOnly(target, purpose, element),
  );
  const placed = byPlace(element, purpose);
  return [named?.target ?? [], toJson(placed) === toJson(best) ? [] : placed].flat();
}

/** The last resort. @param {Element} element @param {Purpose} purpose @returns {Target} */
function byPlace(element, purpose) {
  for (const selector of pathsTo(element)) {
    if (findsOnly({ selector }, purpose, element)) return { selector };
  }
  const [selector] = ownSelectors(element);
  return { selector, nth: Math.max(0, findAll({ selector }, purpose).indexOf(element)) };
}

/**
 * Names a part of the page as a whole, for a picture or a mask: never by all of its text, which may be why it is masked.
 * @param {Element} element @param {Purpose} purpose @returns {Choice}
 */
function chooseArea(element, purpose) {
  const [heading] = keyTexts(element, element).filter((text) => !CHANGES_BY_ITSELF.test(text));
  const words = heading ? { target: heading } : { kind: roleOf(element) };
  const testId = testIdOf(element);
  const selectors = ownSelectors(element).map((selector) => ({ target: { selector }, words }));
  const named = [...namesOfScope(element, element)].filter((scope) => !CHANGES_BY_ITSELF.test(scope.words));
  const ways = [
    ...named.map((scope) => scope.target),
    ...(testId ? [{ testId }] : []),
    ...selectors.slice(0, -1).map((each) => each.target),
    ...(heading ? selectors.slice(-2).map((each) => ({ ...each.target, has: byText(heading) })) : []),
  ];
  const own = ways.find((target) => findsOnly(target, purpose, element));
  const target = own ?? narrowed(selectors.slice(-3), element, purpose)?.target ?? byPlace(element, purpose);
  return { target, words };
}

/** The first of these names that is enough inside some row, dialog or section. @param {Choice[]} names @param {Element} element @param {Purpose} purpose @returns {Choice | undefined} */
function narrowed(names, element, purpose) {
  let tried = 0;
  for (const scope of names.length ? surroundings(element) : []) {
    for (const { target, words } of names) {
      const within = { ...target, within: scope.target };
      if (findsOnly(within, purpose, element)) {
        const key = withoutColon(scope.words);
        // A field with no label of its own goes by the words that its row is known by.
        const isItsLabel =
          key && isField(element) && Object.keys(target).join() === "role" && words.target?.includes(key);
        return {
          target: within,
          words: isItsLabel ? { target: key } : { ...words, scope: key, scopeKind: scope.kind },
        };
      }
    }
    if (++tried === MOST_SCOPES) break;
  }
  return undefined;
}

/** A field with no label of its own, by the words in front of it. @param {Element} element @param {Purpose} purpose @param {Words} words @returns {Choice | undefined} */
function byWordsBeside(element, purpose, words) {
  const target = { label: literally(words.target ?? "") };
  return target.label && isField(element) && findsOnly(target, purpose, element) ? { target, words } : undefined;
}

/** A box with no name, by the field in it. @param {Element} element @param {Purpose} purpose @param {Words} words @returns {Choice | undefined} */
function byItsField(element, purpose, words) {
  const field = wrappedField(element);
  const has = field ? ownNames(field, "EDIT")[0]?.target : undefined;
  const target = ownSelectors(element)
    .map((selector) => ({ selector, has }))
    .find((each) => has && findsOnly(each, purpose, element));
  return target && { target, words };
}

/** A name inside a part of the page that only CSS knows, which still outlasts a position. @param {Choice[]} names @param {Element} element @param {Purpose} purpose @returns {Choice | undefined} */
function inContainer(names, element, purpose) {
  for (const { target, words } of names) {
    for (let up = parentOf(element), hops = 0; up && hops < 8; up = parentOf(up), hops++) {
      const selector = ownSelectors(up).find((css) => /[#.]/.test(css) && !css.includes("["));
      const within = { ...target, within: { selector } };
      if (selector && findsOnly(within, purpose, element)) return { target: within, words };
    }
  }
  return undefined;
}

/** A row or a card as a target of its own. @param {Element} element @param {Purpose} purpose @returns {Choice | undefined} */
function asScope(element, purpose) {
  for (const { target, words } of namesOfScope(element, element)) {
    if (findsOnly(target, purpose, element)) return { target, words: { target: words } };
  }
  return undefined;
}

/** How the frames inside this document are named. @param {Element} frame @returns {Target} */
function frameTarget(frame) {
  const [title, name] = ["title", "name"].map((attribute) => fold(frame.getAttribute(attribute)));
  /** @type {Target[]} */
  const ways = [title, isLasting(name) ? name : ""].filter(Boolean).map((words) => ({ name: literally(words) }));
  const testId = testIdOf(frame);
  ways.push(...(testId ? [{ testId }] : []), ...ownSelectors(frame).map((selector) => ({ selector })));
  const selector = frame.localName;
  const found = ways.find((target) => findsOnly(target, "FRAME", frame));
  return found ?? { selector, nth: Math.max(0, findAll({ selector }, "FRAME").indexOf(frame)) };
}
