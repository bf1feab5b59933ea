// What an action has plainly led to: a page, a dialog, a message, or at least some new text.

/** @typedef {{kind: string, target: object, words: string, heading?: string}} Result */

const MESSAGES =
  "[role=alert], [role=status], [aria-live=polite], [aria-live=assertive], [class*=toast i], [class*=snackbar i], [class*=flash i], [class*=notice i], [class*=success i]";
const UNDER_WAY = /(…|\.\.\.)$|^(loading|saving|sending|please wait|working)\b/i;
const RESULT_REST_MS = 300;
const RESULT_WITHIN_MS = 30_000;

/**
 * The page as it was before the last action. A new document begins with none of its own, and with an empty key.
 * @type {{key: string, at: number, url: string, dialogs: Element[], messages: string[], texts: Set<Element>, sent: string} | null}
 */
let beforeAction = { key: "", at: 0, url: "", dialogs: [], messages: [], texts: new Set(), sent: "" };
let resultTimer = 0;

/** @param {Element} element */
function isInSight(element) {
  return isShown(element, "SEE") && !isTuckedAway(element);
}

function mainHeading() {
  const ranks = ["main h1, [role=main] h1", "h1, [role=heading][aria-level='1']", "main h2, [role=main] h2", "h2"];
  /** @param {Element} each */
  const fits = (each) => isInSight(each) && nameOf(each) && !each.closest("dialog, [role$=dialog], nav, aside");
  return ranks.map((css) => [...document.querySelectorAll(css)].find(fits)).find(Boolean);
}

/** What the page goes by, so that a check of it can be left out when it would have held before. */
function pageName() {
  const heading = mainHeading();
  return heading ? nameOf(heading) : fold(document.title);
}

/** Not a calendar or a list that merely pops up beside its field. */
function openDialogs() {
  return elementsIn(document).filter(
    (each) =>
      each.matches("dialog[open], [role=dialog], [role=alertdialog]") &&
      isDrawn(each) &&
      each.matches(":modal, [aria-modal=true], [role=alertdialog], :has(h1, h2, h3, h4, h5, [role=heading])") &&
      !each.querySelector("[role=grid]"),
  );
}

/** The first words of a part of the page. @param {Element} part */
function leadingWords(part) {
  return [part, ...elementsIn(part).slice(0, 40)].find(
    (each) => hasOwnWords(each) && /\p{L}{2}/u.test(textOf(each)) && isInSight(each) && !closest(each, isControl),
  );
}

function shownMessages() {
  const parts = [...document.querySelectorAll(MESSAGES)].filter(
    (each) =>
      textOf(each).length <= 200 &&
      !each.closest("table, [role=grid]") &&
      !each.querySelector("input, select, textarea"),
  );
  return parts.slice(0, 20).flatMap((part) => leadingWords(part) ?? []);
}

/** A number or a time may be another in the next run, so it is matched by a pattern and not said. @param {Element} element @param {string} text */
function steadyWords(element, text) {
  const timed = withoutTimes(element, text);
  if (timed) return { pattern: timed.pattern, words: "" };
  if (!/\d/.test(text)) return { pattern: literally(text), words: text };
  const parts = text.split(/[\w-]*\d[\w-]*/);
  return { pattern: `/^${parts.map(escaped).join("\\S+")}$/`, words: "" };
}

/** @param {string} kind @param {Element} element @returns {Result[]} */
function textResult(kind, element) {
  const text = textOf(element);
  if (text.length > 120 || UNDER_WAY.test(text) || !/\p{L}{2}/u.test(text.replace(/[\w-]*\d[\w-]*/g, ""))) return [];
  const { pattern, words } = steadyWords(element, text);
  return [{ kind, target: { text: pattern }, words }];
}

/** @returns {Result[]} */
function pageResult() {
  const heading = mainHeading();
  const name = pageName();
  if (window !== top || !name || name.length > LONGEST_NAME || UNDER_WAY.test(name)) return [];
  const { pattern, words } = steadyWords(heading ?? document.documentElement, name);
  const target = heading ? { role: "heading", name: pattern } : { title: pattern };
  return [{ kind: heading ? "page" : "title", target, words, heading: name }];
}

/** @param {Element} dialog @returns {Result} */
function dialogResult(dialog) {
  const role = roleOf(dialog);
  const heading = dialog.querySelector("h1, h2, h3, h4, h5, [role=heading]");
  const name = nameOf(dialog) || (heading ? textOf(heading) : "");
  if (!name || name.length > LONGEST_NAME) return { kind: "dialog", target: { role }, words: "" };
  const { pattern, words } = steadyWords(dialog, name);
  return { kind: "dialog", target: nameOf(dialog) ? { role, name: pattern } : { role, has: { text: pattern } }, words };
}

/** Text that was put on the page, and that the page has nowhere else. @param {Set<Element>} changed @returns {Result[]} */
function newText(changed) {
  for (const part of [...changed].filter((each) => each.isConnected).slice(0, 10)) {
    const element = part.closest("[role=tooltip], [role=menu], [role=listbox], [contenteditable]")
      ? undefined
      : leadingWords(part);
    const [result] = element && !/\d/.test(textOf(element)) ? textResult("text", element) : [];
    if (result && findAll(result.target, "SEE").length === 1) return [result];
  }
  return [];
}

function sendResults() {
  clearTimeout(resultTimer);
  const before = beforeAction;
  if (!before || before.key !== last.key || state.mode !== "record" || performance.now() - before.at > RESULT_WITHIN_MS)
    return;
  const results = [
    ...(location.href === before.url ? [] : pageResult()),
    ...openDialogs()
      .filter((each) => !before.dialogs.includes(each))
      .map(dialogResult),
    ...shownMessages()
      .filter((each) => !before.messages.includes(textOf(each).replace(/\d+/g, "")))
      .flatMap((each) => textResult("message", each)),
    ...(before.key ? newText(before.texts) : []),
  ];
  if (results.length && toJson(results) !== before.sent) send({ type: "results", key: before.key, results });
  before.sent = toJson(results);
}

function lookForResultsSoon() {
  clearTimeout(resultTimer);
  resultTimer = setTimeout(() => {
    sendResults();
    forgetPage();
  }, RESULT_REST_MS);
}

/** Notes the page before the app has handled an input that may become a step. */
function notePageBefore() {
  sendResults();
  const messages = shownMessages().map((each) => textOf(each).replace(/\d+/g, ""));
  pageBeforeInput = { url: location.href, heading: pageName(), dialogs: openDialogs(), messages };
}

/** @type {{url: string, heading: string, dialogs: Element[], messages: string[]}} */
let pageBeforeInput = { url: "", heading: "", dialogs: [], messages: [] };

/** @param {Step} step */
function awaitResultOf(step) {
  if (beforeAction?.key === step.key) return;
  const leads = /^(click|press|select)$/.test(step.action);
  beforeAction = leads
    ? { ...pageBeforeInput, key: step.key, at: performance.now(), texts: new Set(), sent: "" }
    : null;
  lookForResultsSoon();
}

function watchResults() {
  on("pointerdown", notePageBefore);
  on(
    "keydown",
    (event, element) =>
      (event.key.length > 1 || event.ctrlKey || event.metaKey || !isTextEntry(element)) && notePageBefore(),
  );
  listen("DOMContentLoaded", lookForResultsSoon);
  on("invalid", () => send({ type: "refused" }));
  changeWatchers.push((change) => {
    if (!beforeAction || performance.now() - beforeAction.at > RESULT_WITHIN_MS) return;
    const soon = performance.now() - Math.max(beforeAction.at, lastAnswerAt) < 1000;
    for (const node of change.type === "characterData" ? [change.target] : change.addedNodes) {
      const element = node instanceof Element ? node : node.parentElement;
      if (element && soon && beforeAction.texts.size < 50) beforeAction.texts.add(element);
    }
    lookForResultsSoon();
  });
}
