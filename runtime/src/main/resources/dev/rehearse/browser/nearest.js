// For a target that matches nothing: the closest things on the page, and the one that it most likely means now.

/** From 0 to 1: shared words, or failing that shared pairs of letters. @param {string} first @param {string} second */
function likeness(first, second) {
  /** @param {string[]} these @param {string[]} those */
  const shared = (these, those) =>
    (2 * these.filter((item) => those.includes(item)).length) / (these.length + those.length || 1);
  /** @param {string} text */
  const words = (text) => [...new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])];
  /** @param {string} text */
  const pairs = (text) => [
    ...new Set(words(text).flatMap((word) => [...` ${word}`].map((c, i) => c + (word[i] ?? " ")))),
  ];
  return Math.max(shared(words(first), words(second)), shared(pairs(first), pairs(second)));
}

/** Words that apps swap for each other, which no spelling would connect. */
const SYNONYMS = [
  ["new", "add", "create"],
  ["save", "submit", "apply", "update", "ok", "done", "confirm", "send"],
  ["delete", "remove", "discard"],
  ["cancel", "close", "dismiss", "back"],
  ["edit", "change", "modify"],
  ["sign", "log", "login"],
  ["search", "find", "filter"],
  ["next", "continue", "proceed"],
  ["settings", "preferences", "options"],
  ["customer", "client", "buyer"],
];

/** @param {string} text */
function plainWords(text) {
  return text.toLowerCase().replace(/\p{L}+/gu, (word) => SYNONYMS.find((group) => group.includes(word))?.[0] ?? word);
}

/** @param {Target} target @param {Purpose} purpose @returns {{element: Element, score: number, target: Target}[]} */
function candidatesFor(target, purpose) {
  const key = /** @type {const} */ (["name", "label", "placeholder", "text", "target", "testId"]).find(
    (each) => each in target,
  );
  const scopes = target.within ? findAll(target.within, "SCOPE") : [document];
  const sought = key ? (target[key] ?? "") : "";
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
  return preferring(pool, isReachable).flatMap((element) => {
    const words = {
      name: () => nameOf(element),
      label: () => labelTexts(element)[0],
      placeholder: () => fold(element.getAttribute("placeholder")),
      text: () => textOf(element),
      target: () => nameOf(element) || textOf(element),
      testId: () => TEST_IDS.map((name) => element.getAttribute(name)).find(Boolean),
    }[key ?? "target"]();
    if (!words || !brief(words)) return [];
    const role = roleOf(element);
    const isField = isTextEntry(element) || element.matches("input, select");
    const sameKind = target.role
      ? role === target.role
      : wantsField
        ? isField
        : purpose === "SEE" || isControl(element);
    const alike = Math.max(likeness(sought, words), 0.9 * likeness(plainWords(sought), plainWords(words)));
    /** @type {Target} */
    const renamed = key ? { ...target, [key]: literally(words) } : { role, name: literally(words) };
    if (target.role && role) renamed.role = role;
    return { element, score: sameKind ? alike + 0.25 : alike * (isControl(element) ? 0.8 : 0.4), target: renamed };
  });
}

/** The likeliest new form of a target, which is sure to match one element. @param {Target} target @param {Purpose} purpose */
function likeliest(target, purpose) {
  const ranked = candidatesFor(target, purpose).sort((a, b) => b.score - a.score);
  const [best, second] = ranked;
  const onlyOfItsKind = best?.score >= 0.25 && !(second?.score >= 0.25);
  const stands = best && (best.score >= 0.55 || onlyOfItsKind) && findAll(best.target, purpose).length === 1;
  return { ranked, proposal: stands ? best.target : undefined };
}

/** @param {{target: Target, purpose: Purpose}} request */
function nearest({ target, purpose }) {
  const lostScope = target.within && findAll(target.within, "SCOPE").length === 0 ? true : undefined;
  const { ranked, proposal } =
    lostScope && target.within ? likeliest(target.within, "SCOPE") : likeliest(target, purpose);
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
