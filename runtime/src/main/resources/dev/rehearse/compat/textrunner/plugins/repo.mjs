import { statSync } from "node:fs";
import path from "node:path";
import { codeOf, documentFolder, emphasisOf, readText, requireExisting, requireSameLines, textOf } from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

/** @param {Action} action */
export function existingFile(action) {
  const name = textOf(action, "a file name");
  action.name(`File ${name} exists`);
  requireExisting(action.configuration.sourceDir.joinStr(name), name);
}

/** @param {Action} action */
export function existingFileContent(action) {
  const name = emphasisOf(action);
  const base = action.region.hasNodeOfType("link") ? action.region.nodeOfTypes("link").attributes.href : ".";
  action.name(`Document content matches ${name}`);
  requireSameLines(readText(path.join(documentFolder(action), base, name), name), codeOf(action), name);
}

/** @param {Action} action */
export function executable(action) {
  const name = textOf(action, "a file name");
  action.name(`${name} is executable`);
  const { mode } = statSync(requireExisting(path.join(documentFolder(action), name), name));
  if (process.platform !== "win32" && (mode & 0o111) === 0) throw new Error(`${name} is not executable.`);
}
