// For a target that matches nothing: the closest things on the page, and the one that it most likely means now.

/** Whether a scope picks one of several records, so that the same control anywhere else is another record's. @param {Target} [scope] @returns {boolean} */
function picksARecord(scope) {
  return (
    scope !== undefined &&
    (scope.has !== undefined ||
      scope.nth !== undefined ||
      scope.under !== undefined ||
      /^(row|listitem|article|cell|gridcell|option|treeitem)$/.test(scope.role ?? "") ||
      picksARecord(scope.within))
  );
}

/** The field that names its element. @param {Target} target */
function wordsKey(target) {
  return /** @type {const} */ (["name", "label", "placeholder", "text", "target", "testId"]).find(
    (each) => each in target,
  );
}

/** @param {Target} target @param {Purpose} purpose @returns {{element: Element, score: number, opposes: boolean, related: boolean, target: Target}[]} */
function candidatesFor(target, purpose) {
  const key = wordsKey(target);
  const scopes = target.within ? findAll(target.within, "SCOPE") : [document];
  const written = key ? (target[key] ?? "") : "";
  const counts = written.includes(ANY_COUNT);
  const sought = written.replace(ANY_COUNT, "");
  const wantsField = key === "label" || key === "placeholder" || purpose === "EDIT";
  const hasOwnText = (/** @type {Element} */ each) =>
    [...each.childNodes].some((node) => node instanceof Text && fold(node.data));
  const pool = scopes
    .flatMap(elementsIn)
    .filter(
      (each) =>
        isControl(each) ||
        roleOf(each) === target.role ||
        (!wantsField && hasOwnText(each) && captioned(each) === each),
    )
    .filter((each) => isShown(each, purpose));
  const named = preferring(pool, isReachable).flatMap((element) => {
    const words = {
      name: () => nameOf(element),
      label: () => labelTexts(element)[0],
      placeholder: () => fold(element.getAttribute("placeholder")),
      text: () => textOf(element),
      target: () => nameOf(element) || textOf(element),
      testId: () => TEST_IDS.map((name) => element.getAttribute(name)).find(Boolean),
    }[key ?? "target"]();
    return words && brief(words) ? { element, words } : [];
  });
  const asWritten = likenessAmong(named.map((each) => each.words));
  const asMeant = likenessAmong(named.map((each) => plainWords(each.words)));
  return named.map(({ element, words }) => {
    const role = roleOf(element);
    const isField = isTextEntry(element) || element.matches("input, select");
    const sameKind = target.role
      ? role === target.role
      : wantsField
        ? isField
        : purpose === "SEE" || isControl(element);
    const opposes = sought !== "" && isControl(element) && hasTurned(sought, words);
    const now = counts ? withAnyCount(words) : { words, pattern: literally(words) };
    const alike = Math.max(asWritten(sought, now.words), 0.9 * asMeant(plainWords(sought), plainWords(now.words)));
    /** @type {Target} */
    const renamed = key ? { ...target, [key]: now.pattern } : { role, name: literally(words) };
    if (target.role && role) renamed.role = role;
    const score = sameKind ? alike + 0.25 : alike * (isControl(element) ? 0.8 : 0.4);
    return { element, score, opposes, related: areRelated(sought, now.words), target: renamed };
  });
}

/**
 * The likeliest new form of a target by its words alone, which is sure to match one element.
 * @param {Target} target @param {Purpose} purpose @param {(element: Element) => boolean} mayBeIt
 */
function likeliest(target, purpose, mayBeIt) {
  const ranked = candidatesFor(target, purpose).sort((a, b) => b.score - a.score);
  const [best, second] = ranked.filter((each) => !each.opposes && mayBeIt(each.element));
  const onlyOfItsKind = best && best.score >= 0.25 && !ranked.some((each) => each !== best && each.score >= 0.25);
  const standsOut = best?.related && best.score >= 0.55 && !(second?.related && best.score - second.score < 0.02);
  const stands = (standsOut || onlyOfItsKind) && findAll(best.target, purpose).length === 1;
  return { ranked, proposal: stands ? best.target : undefined };
}

/** @param {Target} target @param {Purpose} purpose @param {(element: Element) => boolean} mayBeIt */
function nearestByWords(target, purpose, mayBeIt) {
  const lostScope = target.within && findAll(target.within, "SCOPE").length === 0 ? true : undefined;
  const { ranked, proposal } =
    lostScope && target.within
      ? likeliest(target.within, "SCOPE", () => !picksARecord(target.within))
      : likeliest(target, purpose, mayBeIt);
  const hidden = findAll({ ...target, hidden: true }, purpose).length > 0;
  const repaired = lostScope && proposal ? { ...target, within: proposal } : proposal;
  const closest = new Set(
    ranked
      .filter((each) => each.score >= 0.2)
      .slice(0, 20)
      .map((each) => describeElement(each.element)),
  );
  return {
    hidden,
    lostScope,
    closest: [...closest].slice(0, 4),
    proposal:
      repaired && findAll(repaired, purpose).length === 1 && !(hidden && ranked[0].score < 0.55) ? repaired : undefined,
  };
}
