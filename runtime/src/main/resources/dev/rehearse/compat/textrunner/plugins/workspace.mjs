import fs from "node:fs";
import path from "node:path";
import { ask } from "../../../host/channel.mjs";
import {
  attributesOf,
  codeOf,
  emphasisOf,
  readText,
  requireExisting,
  requireSameLines,
  textOf,
  trimmedLines,
} from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

/** @param {Action} action @param {string} name */
const inWorkspace = (action, name) => action.configuration.workspace.joinStr(attributesOf(action).dir ?? ".", name);

/** A path that may be written, with its folder made. @param {string} file */
function writable(file) {
  ask("requireWritable", { file });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  return file;
}

/** @param {Action} action */
function nameAndContent(action) {
  const { filename } = attributesOf(action);
  return filename ? [filename, action.region.text()] : [emphasisOf(action), codeOf(action)];
}

/** @param {Action} action @param {string[]} names */
function required(action, ...names) {
  return names.map((name) => {
    const value = attributesOf(action)[name];
    if (!value) throw new Error(`This region needs the attribute “${name}”.`);
    return value;
  });
}

/** @param {Action} action */
export function newFile(action) {
  const name = attributesOf(action).filename || emphasisOf(action);
  const content = codeOf(action).trim();
  action.name(`Create file ${name}`);
  fs.writeFileSync(writable(inWorkspace(action, name)), content);
}

/** @param {Action} action */
export function emptyFile(action) {
  const name = attributesOf(action).filename || textOf(action, "a file name");
  action.name(`Create file ${name}`);
  fs.writeFileSync(writable(inWorkspace(action, name)), "");
}

/** @param {Action} action */
export function appendFile(action) {
  const [name, content] = nameAndContent(action);
  action.name(`Append to file ${name}`);
  fs.appendFileSync(writable(requireExisting(inWorkspace(action, name), name)), content);
}

export const additionalFileContent = appendFile;

/** @param {Action} action */
export function newDirectory(action) {
  const name = textOf(action, "a folder name");
  action.name(`Create directory ${name}`);
  fs.mkdirSync(writable(inWorkspace(action, name)), { recursive: true });
}

/** @param {Action} action */
export function existingDirectory(action) {
  const name = textOf(action, "a folder name");
  action.name(`Directory ${name} exists`);
  requireExisting(inWorkspace(action, name), name, "directory");
}

/** Before 7.1 this action compared content. A region that gives a name and content still means that.
 * @param {Action} action */
export function existingFile(action) {
  const has = (/** @type {string[]} */ ...types) => action.region.nodesOfTypes(...types).length > 0;
  const wholeText = action.region.text();
  const givesContent = has("em", "strong") && has("fence", "code") && emphasisOf(action) !== wholeText;
  if (givesContent || attributesOf(action).filename) return existingFileWithContent(action);
  const name = textOf(action, "a file name");
  action.name(`File ${name} exists`);
  if (!fs.existsSync(inWorkspace(action, name))) requireExisting(inWorkspace(action, name), name);
}

/** @param {Action} action */
export function existingFileWithContent(action) {
  const [name, expected] = nameAndContent(action);
  action.name(`Verify content of file ${name}`);
  const actual = readText(inWorkspace(action, name), name);
  if (!("partial-match" in attributesOf(action))) requireSameLines(actual, expected, name);
  else if (!trimmedLines(actual).join("\n").includes(trimmedLines(expected).join("\n"))) {
    throw new Error(`${name} does not contain “${expected}”.`);
  }
}

/** @param {Action} action */
export function copyFile(action) {
  const [from, to] = required(action, "src", "dst");
  const { workspace } = action.configuration;
  action.name(`Copy ${from} to ${to}`);
  fs.copyFileSync(requireExisting(workspace.joinStr(from), from), writable(workspace.joinStr(to)));
}

/** @param {Action} action */
export function compareFiles(action) {
  const [have, want] = required(action, "have", "want");
  const { workspace } = action.configuration;
  action.name(`Compare ${have} with ${want}`);
  requireSameLines(readText(workspace.joinStr(have), have), readText(workspace.joinStr(want), want), have);
}

/** @param {Action} action */
export function workingDir(action) {
  const name = textOf(action, "a folder name");
  action.name(`Change into directory ${name}`);
  process.chdir(requireExisting(action.configuration.workspace.joinStr(name), name, "directory"));
}
