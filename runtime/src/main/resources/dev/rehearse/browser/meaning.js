// Compares the words of controls: how alike they are, and whether one says the opposite of another.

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
  ["save", "submit", "apply", "update", "ok", "done", "confirm", "send", "publish"],
  ["delete", "remove", "discard", "erase", "trash"],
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

/** What takes something away or back, in the languages that apps most often come in. */
const UNDOING = new RegExp(
  `(?<!\\p{L})(${[
    "delete|cancel|sign (out|off)|logout|disable|reject|decline|deny|revoke|destroy|purge|wipe|reset|clear|drop|leave|don.t|do not|no",
    "löschen|entfernen|verwerfen|abbrechen|schließen|zurück(setzen)?|abmelden|ablehnen|nein|nicht",
    "supprimer|effacer|annuler|fermer|retour|(se )?déconne\\p{L}+|refuser|non",
    "eliminar|borrar|cancelar|cerrar|volver|salir|rechazar|excluir|remover|sair|elimina|annulla|esci|verwijderen|annuleren",
  ].join("|")})(?!\\p{L})`,
  "u",
);

const OPPOSITES = [
  ["show", "hide"],
  ["expand", "collapse"],
  ["more", "less"],
  ["on", "off"],
  ["in", "out"],
  ["in", "up"],
  ["up", "down"],
  ["start", "stop"],
  ["play", "pause"],
  ["resume", "pause"],
  ["next", "previous"],
  ["first", "last"],
  ["import", "export"],
  ["upload", "download"],
  ["allow", "block"],
  ["public", "private"],
  ["undo", "redo"],
  ["buy", "sell"],
  ["include", "exclude"],
  ["archive", "restore"],
  ["increase", "decrease"],
  ["all", "none"],
  ["newest", "oldest"],
  ["ascending", "descending"],
  ["left", "right"],
];

/** Whether a control that said one thing now says its opposite, which often has nearly the same words. @param {string} was @param {string} now */
function hasTurned(was, now) {
  const [before, after] = [wordsOf(was), wordsOf(now)];
  const lost = before.filter((word) => !after.includes(word));
  const gained = after.filter((word) => !before.includes(word));
  const opposes = (/** @type {string} */ one, /** @type {string} */ other) =>
    OPPOSITES.some((pair) => pair[0] === one && pair[1] === other) ||
    ["un", "de", "dis"].some((prefix) => prefix + one === other);
  const [undid, undoes] = [was, now].map((words) => UNDOING.test(plainWords(words)));
  const [destroyed, destroys] = [was, now].map((words) => /\bdelete\b/.test(plainWords(words)));
  return (
    undid !== undoes ||
    (destroyed !== destroys && [was, now].some((words) => /\bcancel\b/.test(plainWords(words)))) ||
    lost.some((one) => gained.some((other) => opposes(one, other) || opposes(other, one)))
  );
}

/** Whether two names share a word or its synonym, or are spelt nearly alike. @param {string} was @param {string} now */
function areRelated(was, now) {
  const [before, after] = [was, now].map((words) => wordsOf(plainWords(words)));
  return (
    before.some(
      (word) => word.length > 1 && after.includes(word) && !/^(the|an|to|of|this|my|your|and|for)$/.test(word),
    ) || likeSpelling(wordsOf(was), wordsOf(now)) >= 0.6
  );
}
