// For a target that matches nothing: the closest things on the page, and the one that it most likely means now.

/** @param {string} text */
function wordsOf(text) {
  return [...new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])];
}

/** From 0 to 1: the pairs of letters that they share. @param {string[]} first @param {string[]} second */
function likeSpelling(first, second) {
  const [these, those] = [first, second].map((words) => [
    ...new Set(words.flatMap((word) => [...` ${word}`].map((c, i) => c + (word[i] ?? " ")))),
  ]);
  return (2 * these.filter((pair) => those.includes(pair)).length) / (these.length + those.length || 1);
}

/**
 * A measure from 0 to 1 of shared words and, for the others, their spelling.
 * @param {string[]} names those on the page: a word that many of them have says little
 * @returns {(first: string, second: string) => number}
 */
function likenessAmong(names) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const word of [...new Set(names)].flatMap(wordsOf)) uses.set(word, (uses.get(word) ?? 0) + 1);
  /** @param {string[]} words */
  const weight = (words) => words.reduce((sum, word) => sum + 1 / Math.sqrt(uses.get(word) ?? 1), 0);
  return (first, second) => {
    const [these, those] = [wordsOf(first), wordsOf(second)];
    const shared = these.filter((word) => those.includes(word));
    const [mine, theirs] = [these, those].map((words) => words.filter((word) => !shared.includes(word)));
    const others = weight(mine) + weight(theirs);
    return (2 * weight(shared) + others * likeSpelling(mine, theirs)) / (2 * weight(shared) + others || 1);
  };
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

/** Whether a control of this name takes something away or back. Its opposite often has nearly the same name. @param {string} name */
function undoes(name) {
  return /\b(delete|cancel|sign (out|off)|logout|disable|reject|decline|deny|unsubscribe)\b/.test(plainWords(name));
}

/** @param {Target} target @param {Purpose} purpose @returns {{element: Element, score: number, opposes: boolean, target: Target}[]} */
function candidatesFor(target, purpose) {
  const key = /** @type {const} */ (["name", "label", "placeholder", "text", "target", "testId"]).find(
    (each) => each in target,
  );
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
    const opposes = sought !== "" && isControl(element) && undoes(sought) !== undoes(words);
    const now = counts ? withAnyCount(words) : { words, pattern: literally(words) };
    const alike = Math.max(asWritten(sought, now.words), 0.9 * asMeant(plainWords(sought), plainWords(now.words)));
    /** @type {Target} */
    const renamed = key ? { ...target, [key]: now.pattern } : { role, name: literally(words) };
    if (target.role && role) renamed.role = role;
    const score = sameKind ? alike + 0.25 : alike * (isControl(element) ? 0.8 : 0.4);
    return { element, score, opposes, target: renamed };
  });
}

/** The likeliest new form of a target, which is sure to match one element. @param {Target} target @param {Purpose} purpose */
function likeliest(target, purpose) {
  const ranked = candidatesFor(target, purpose).sort((a, b) => b.score - a.score);
  const best = ranked.find((each) => !each.opposes);
  const onlyOfItsKind = best && best.score >= 0.25 && !ranked.some((each) => each !== best && each.score >= 0.25);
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
