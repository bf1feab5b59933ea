import path from "node:path";
import { readText, requireAmong, requireExisting, sourceFolder, textOf } from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

/** @param {Action} action */
const manifestOf = (action) => JSON.parse(readText(path.join(sourceFolder(action), "package.json"), "package.json"));
/** @param {Action} action @param {string} what */
const commandOf = (action, what) => textOf(action, what).replace(/^\$\s*/, "");

/** @param {Action} action */
export function install(action) {
  const { name } = manifestOf(action);
  action.name(`Install the npm package ${name}`);
  if (!textOf(action, "a command").split(/\s+/).includes(name)) {
    throw new Error(`The instructions do not install “${name}”, which is the name in package.json.`);
  }
}

/** @param {Action} action */
export function exportedExecutable(action) {
  const command = commandOf(action, "a command");
  const { name, bin = {} } = manifestOf(action);
  action.name(`The npm package exports ${command}`);
  requireAmong(
    command,
    typeof bin === "string" ? [path.posix.basename(name)] : Object.keys(bin),
    "executable in package.json",
  );
}

/** @param {Action} action */
export function installedExecutable(action) {
  const command = commandOf(action, "a command").replace(/^(\.\/)?node_modules\/\.bin\//, "");
  action.name(`An npm package provides ${command}`);
  requireExisting(path.join(sourceFolder(action), "node_modules", ".bin", command), command);
}

/** @param {Action} action @param {string} script */
function requireScript(action, script) {
  action.name(`The npm package has the script ${script}`);
  requireAmong(script, Object.keys(manifestOf(action).scripts ?? {}), "script in package.json");
}

/** @param {Action} action */
export function scriptName(action) {
  requireScript(action, textOf(action, "a script's name"));
}

/** @param {Action} action */
export function scriptCall(action) {
  const command = commandOf(action, "a command");
  if (!command.startsWith("npm run ")) throw new Error(`“${command}” does not begin with “npm run”.`);
  requireScript(action, command.slice("npm run ".length).trim());
}
