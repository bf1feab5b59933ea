import path from "node:path";
import { attributesOf, documentFolder, readText, requireAmong, sourceFolder, textOf, trimmedLines } from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

/** @param {string} folder @param {string} target */
function requireTarget(folder, target) {
  const rules = readText(path.join(folder, "Makefile"), "Makefile").matchAll(/^([^\t.#:=\n][^#:=\n]*)::?(?![:=])/gm);
  requireAmong(
    target,
    [...rules].flatMap(([, names]) => names.trim().split(/\s+/)),
    "target of the Makefile",
  );
}

/** @param {Action} action */
export function target(action) {
  const name = textOf(action, "a target");
  action.name(`Make target ${name}`);
  requireTarget(sourceFolder(action), name);
}

/** @param {Action} action */
export function command(action) {
  const targets = trimmedLines(textOf(action, "a command")).flatMap(
    (line) => /^(?:\$\s*)?make\s+(.+)/.exec(line)?.[1] ?? [],
  );
  if (targets.length === 0) throw new Error("No line here is “make” and a target.");
  action.name(`Make command ${targets.join(", ")}`);
  for (const name of targets) requireTarget(path.join(documentFolder(action), attributesOf(action).dir ?? "."), name);
}
