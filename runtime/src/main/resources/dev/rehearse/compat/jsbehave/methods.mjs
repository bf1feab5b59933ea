// Serves the custom selectors and operations that `load funcs` names.
import { ask } from "../../host/channel.mjs";
import { importFile } from "../../host/modules.mjs";
import { call, complete } from "../../host/running.mjs";
import { driver } from "./driver.mjs";
import { By, selectorOf } from "./selenium.mjs";

/** @type {Map<string, Function>} */
const selectors = new Map();
/** @type {Map<string, Function>} */
const operations = new Map();

/** @param {string} name */
const getVariable = (name) => ask("getVariable", { name }) ?? undefined;
/** @param {string[]} lines */
const handleLines = (lines) => call("lines", { lines });

const sdk = {
  driver,
  By,
  getVariable,
  setVariable: (/** @type {string} */ name, /** @type {unknown} */ value) => void ask("setVariable", { name, value }),
  runAction: (/** @type {string} */ name) => handleLines([`run action ${name}`]),
  runTest: (/** @type {string} */ name) => handleLines([`run test ${name}`]),
  handleLines,
  executeJS: (/** @type {string} */ code) => driver.executeScript(code),
};

/** @type {import("../../host/channel.mjs").Methods} */
export const methods = {
  initialize: () => ({}),

  async load({ file }) {
    const exported = await importFile(file);
    const funcs = exported.default ?? exported;
    for (const [kind, selector] of Object.entries(funcs.selectors ?? {})) selectors.set(kind, selector);
    for (const [pattern, operation] of Object.entries(funcs.operations ?? {})) operations.set(pattern, operation);
  },

  async run({ action: line }) {
    for (const [pattern, operation] of operations) {
      const match = new RegExp(`^(?:${pattern})$`).exec(line);
      if (match) {
        await complete(() => operation(match.slice(1), sdk));
        return { status: "pass" };
      }
    }
    throw new Error(`No built-in or custom operation matches “${line}”. Check its spelling.`);
  },

  async select({ prefix, value }) {
    const selector = selectors.get(prefix);
    if (!selector) {
      const known = ["name", "id", "selector", "xpath", "data-id", "text", ...selectors.keys()];
      throw new Error(`There is no kind of selector “${prefix}”. Use one of: ${known.join(", ")}.`);
    }
    return { selector: selectorOf(await complete(() => selector({ By, getVariable }, value))) };
  },
};

/** Funcs get Rehearse's own Selenium, also where the real one is installed. @param {string} specifier */
export function standIn(specifier) {
  return specifier === "selenium-webdriver" ? new URL("selenium.mjs", import.meta.url).href : undefined;
}
