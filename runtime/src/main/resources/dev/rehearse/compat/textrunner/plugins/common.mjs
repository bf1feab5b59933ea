// What the built-in plugins share.
import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

/** @typedef {import("../methods.mjs").Action} Action */

/** @param {Action} action */
export const attributesOf = (action) => action.region[0].attributes;
/** @param {Action} action */
export const emphasisOf = (action) => action.region.textInNodeOfType("em", "strong");
/** @param {Action} action */
export const documentFolder = (action) => action.location.absoluteFilePath().directory().platformified();
/** @param {Action} action */
export const sourceFolder = (action) => action.configuration.sourceDir.joinStr(attributesOf(action).dir ?? ".");

/** The region's one fence or code span. `<pre><code>` counts once. @param {Action} action */
export function codeOf({ region }) {
  const fences = region.nodesOfTypes("fence");
  const nested =
    fences.length === 1 && region.nodesOfTypes("code").every((code) => region.nodesFor(fences[0]).includes(code));
  return nested ? region.textInNode(fences[0]) : region.textInNodeOfType("fence", "code");
}

/** @param {Action} action @param {string} what */
export function textOf(action, what) {
  const text = action.region.text().trim();
  if (!text) throw new Error(`This region is empty. Put ${what} in it.`);
  return text;
}

/** @param {string} text */
export const trimmedLines = (text) =>
  text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => line.trim());

/** @param {string} file @param {string} shown @param {"file" | "directory"} [kind] */
export function requireExisting(file, shown, kind = "file") {
  if (!existsSync(file)) throw new Error(`The ${kind} ${shown} does not exist in ${path.dirname(file)}.`);
  if (statSync(file).isDirectory() !== (kind === "directory"))
    throw new Error(`${shown} exists, but is not a ${kind}.`);
  return file;
}

/** @param {string} file @param {string} shown */
export const readText = (file, shown) => readFileSync(requireExisting(file, shown), "utf8").replace(/^\ufeff/, "");

/** @param {string} actual @param {string} expected @param {string} shown */
export function requireSameLines(actual, expected, shown) {
  const [have, want] = [trimmedLines(actual), trimmedLines(expected)];
  for (let i = 0; i < Math.max(have.length, want.length); i++) {
    if (have[i] !== want[i]) {
      const [is, should] = [have[i], want[i]].map((line) => (line === undefined ? "nothing" : `“${line}”`));
      throw new Error(`Line ${i + 1} of ${shown} has ${is} where ${should} is expected.`);
    }
  }
}

/** @param {string} name @param {string[]} known @param {string} what such as "script in package.json" */
export function requireAmong(name, known, what) {
  if (!known.includes(name)) throw new Error(`“${name}” is no ${what}. It has: ${known.join(", ") || "none"}.`);
}
