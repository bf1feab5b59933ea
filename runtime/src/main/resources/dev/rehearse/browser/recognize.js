// For a target that matches nothing: the element that it meant when it last passed, known by its identity.

/**
 * @typedef {object} Lost
 * @property {Target} target
 * @property {Purpose} purpose
 * @property {Identity} [identity]
 * @property {string[]} otherStates what the same element is called at other steps of the guide, as Next and Finish
 * @property {string[]} renamedTo what these words have turned out to be elsewhere in this run
 */

/** Ids that name a control's rank and not its job, so that another control may have them next. */
const RANK_ONLY =
  /^(btn|button|submit|primary|secondary|action|main|confirm|ok|toggle|cta|default|link|input|field|[-_])+$/i;
const BUSY = /^\p{L}+ing\b.*(…|\.\.\.)$|\b(loading|please wait)\b/iu;

/** The target with an element's present words and role. @param {Target} target @param {Element} element @returns {Target} */
function withWordsOf(target, element) {
  const key = wordsKey(target);
  const role = roleOf(element);
  const { selector, testId, attributes, ...rest } = target;
  if (!key || key === "testId" || (key === "target" && /^[#.[/(]|^[a-z-]+[/#.[]/.test(target.target ?? ""))) {
    const present = TEST_IDS.map((name) => element.getAttribute(name)).find(Boolean);
    const { target: written, ...scope } = rest;
    return key === "testId" && present
      ? { ...target, testId: present }
      : { role, name: literally(nameOf(element)), ...scope };
  }
  const shown = {
    label: labelTexts(element)[0],
    placeholder: fold(element.getAttribute("placeholder")),
    text: textOf(element),
  };
  const words = (key in shown && shown[/** @type {keyof typeof shown} */ (key)]) || wordsFor(element);
  const renamed = {
    ...target,
    [key]: (target[key] ?? "").includes(ANY_COUNT) ? withAnyCount(words).pattern : literally(words),
  };
  return target.role && role ? { ...renamed, role } : renamed;
}

/** A scope for an element, from the nearest thing around it that has a name. @param {Element} element @param {string} [role] */
function scopeAround(element, role) {
  const around = closest(
    parentOf(element),
    (each) => (role ? roleOf(each) === role : PLACES.test(roleOf(each))) && brief(nameOf(each)),
  );
  return around ? { role: roleOf(around), name: literally(nameOf(around)) } : undefined;
}

/**
 * The target that is closest to the old one and means just this element. It is `faithful` unless it gave up words that
 * may have picked a record.
 * @param {Target} target @param {Element} element @param {Purpose} purpose
 */
function retarget(target, element, purpose) {
  const renamed = withWordsOf(target, element);
  const { nth, ...anyOne } = renamed;
  const { within, under, ...anywhere } = anyOne;
  const oldName = within?.name ?? within?.target ?? "";
  const scope = within && scopeAround(element, within.role);
  const scopeIsThere = !within || findAll(within, "SCOPE").length > 0;
  const sameScope =
    scope &&
    areRelated(oldName, scope.name) &&
    !hasTurned(oldName, scope.name) &&
    String(oldName.match(/\d+/g)) === String(scope.name.match(/\d+/g));
  const free = !picksARecord(within);
  const hasId = idOf(element) !== "";
  const ways = [
    { target: renamed, faithful: true },
    { target: anyOne, faithful: hasId },
    { target: { ...anyOne, role: roleOf(element) }, faithful: nth === undefined },
    free &&
      scope &&
      !scopeIsThere && {
        target: { ...renamed, within: within?.role ? scope : { target: scope.name } },
        faithful: Boolean(sameScope),
      },
    free && { target: anywhere, faithful: scopeIsThere && under === undefined && (hasId || nth === undefined) },
    free &&
      scopeAround(element) && {
        target: { ...anywhere, within: scopeAround(element) },
        faithful: scopeIsThere && under === undefined && hasId,
      },
  ];
  const meant = purpose === "POINT" ? pointable(element) : element;
  return ways
    .flatMap((way) => way || [])
    .find((way) => {
      const found = findAll(way.target, purpose);
      return found.length === 1 && found[0] === meant;
    });
}

/** What speaks for and against an element being the one that was noted. @param {Element} element @param {Identity} known @param {Element[]} like */
function evidenceFor(element, known, like) {
  const features = once(featuresOf, element);
  const around = surroundingsOf(element, like);
  const words = withoutData(wordsFor(element));
  const names = Object.keys(known.features);
  const samePlace = around.place === known.place;
  const agree = names.filter(
    (name) => features[name] === known.features[name] && (samePlace || !known.local.includes(name)),
  );
  const betweenTheSame = String(around.neighbours) === String(known.neighbours);
  // A control that shows only under the pointer changes the count of the others.
  const samePosition = around.position === known.position || (betweenTheSame && known.neighbours.some(Boolean));
  const sameSlot = samePlace && samePosition && around.look === known.look;
  return {
    element,
    words,
    agree,
    differ: names.filter((name) => name in features && features[name] !== known.features[name]),
    samePlace,
    samePage: around.page === known.page,
    sameSlot,
    sameNeighbours: sameSlot && betweenTheSame,
    wasAnother: words !== known.words && [...known.neighbours, ...known.alike].includes(words),
    related: areRelated(known.words, words),
  };
}

/** @typedef {ReturnType<typeof evidenceFor>} Evidence */

/** Whether it is beyond doubt the same control. @param {Evidence} clues @param {Identity} known */
function isBeyondDoubt(clues, known) {
  const telling = clues.agree.filter((name) => !RANK_ONLY.test(known.features[name]));
  if (clues.wasAnother && !telling.includes("id") && !telling.includes("testId")) return false;
  if (!telling.length) return clues.sameNeighbours && clues.related && !clues.differ.length && clues.samePage;
  const context = clues.samePlace || clues.samePage || clues.related;
  return context && (telling.length > clues.differ.length || (clues.related && !clues.wasAnother));
}

/** Those worth proposing, the likeliest first. @param {Identity} known @param {Purpose} purpose */
function suspects(known, purpose) {
  const like = elementsLike(known.kind, purpose);
  const shares = (/** @type {Element} */ each) =>
    Object.entries(known.features).some(([name, value]) => once(featuresOf, each)[name] === value);
  const inPlace = (/** @type {Element} */ each) =>
    isControl(each) && placeName(once(placeAround, each)) === known.place;
  const isFeatureless = Object.keys(known.features).length === 0;
  return preferring(
    like.filter((each) => shares(each) || inPlace(each) || withoutData(wordsFor(each)) === known.words),
    isReachable,
  )
    .slice(0, 400)
    .map((each) => evidenceFor(each, known, like))
    .filter((clues) => brief(wordsFor(clues.element)) && !hasTurned(known.words, clues.words))
    .filter((clues) =>
      clues.agree.length
        ? clues.agree.length >= clues.differ.length || clues.related
        : !clues.wasAnother &&
          (clues.words === known.words
            ? !clues.differ.includes("link")
            : clues.sameSlot && clues.samePage && !clues.differ.length && (isFeatureless || clues.related)),
    )
    .sort((a, b) => weightOf(b) - weightOf(a));
}

/** @param {Evidence} clues */
function weightOf(clues) {
  return 8 * (clues.agree.length - clues.differ.length) + 4 * Number(clues.samePlace) + 2 * Number(clues.sameSlot);
}

/** @param {Lost} lost @returns {{proposal?: Target, sure?: boolean}} */
function recognize({ target, purpose, identity, otherStates, renamedTo }) {
  if (!identity) return {};
  const ways = suspects(identity, purpose)
    .slice(0, 60)
    .flatMap((clues) => {
      const way = retarget(target, clues.element, purpose);
      return way ? { clues, ...way } : [];
    });
  const faithful = ways.filter((way) => way.faithful);
  const [best, second] = faithful.length ? faithful : ways;
  if (!best || (second && weightOf(second.clues) === weightOf(best.clues))) return {};
  const { element, words } = best.clues;
  const isBusy = element.matches(":disabled, [aria-disabled=true], [aria-busy=true]") || BUSY.test(words);
  const isKnownRename = renamedTo.map(withoutData).includes(words) && best.clues.agree.length > 0;
  const sure =
    best.faithful &&
    !isBusy &&
    !otherStates.includes(words) &&
    (isKnownRename || (isControl(element) && isBeyondDoubt(best.clues, identity)));
  return { proposal: best.target, sure };
}

/** What the page has instead of a target, with a proposal if one element stands out. @param {Lost} lost */
function explainMissing(lost) {
  const known = lost.identity;
  const like = known ? elementsLike(known.kind, lost.purpose) : [];
  const byWords = nearestByWords(lost.target, lost.purpose, (element) => {
    const clues = known && evidenceFor(element, known, like);
    return (
      !clues ||
      (clues.related &&
        !clues.wasAnother &&
        !clues.differ.length &&
        (clues.samePlace || !Object.keys(once(featuresOf, element)).length))
    );
  });
  return { ...byWords, proposal: recognize(lost).proposal ?? byWords.proposal };
}
