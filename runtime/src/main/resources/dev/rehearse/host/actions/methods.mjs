// Serves `custom` steps and selector prefixes from a project's actions folder.
import path from "node:path";
import { ask } from "../channel.mjs";
import { Actions, importFile, scriptsIn } from "../modules.mjs";
import { call, complete, literal, perform } from "../running.mjs";

const actions = new Actions();
let selectorFolder = "";

/** @param {object} step */
const step = (step) => call("step", { step });
/** @param {string | Function} script @param {unknown[]} args */
const evaluate = (script, ...args) =>
  call("evaluate", { script: typeof script === "function" ? `return (${script})(...arguments)` : script, args });

const page = {
  evaluate,
  url: () => evaluate("return location.href"),
  title: () => evaluate("return document.title"),
  content: () => evaluate("return document.documentElement.outerHTML"),
  text: (/** @type {string | object} */ target) => call("text", { target }),
  count: async (/** @type {string | object} */ target) => (await call("find", { target })).length,
  goTo: (/** @type {string} */ url) => step({ goTo: literal(url) }),
  click: (/** @type {string | object} */ target) => step({ click: target }),
  fill: (/** @type {string | object} */ target, /** @type {string} */ value) =>
    step({ fill: { ...(typeof target === "string" ? { target } : target), value: literal(value) } }),
};

const variables = {
  getVariable: (/** @type {string} */ name) => ask("getVariable", { name }) ?? undefined,
  setVariable: (/** @type {string} */ name, /** @type {unknown} */ value) => void ask("setVariable", { name, value }),
};

/** A function's source as an expression, also when it was written as a method. @param {Function} query */
const expression = (query) =>
  /^(async\s+)?query\w+\s*\(/.test(`${query}`) ? `Object.values({${query}})[0]` : `${query}`;

/** @type {import("../channel.mjs").Methods} */
export const methods = {
  async initialize({ options }) {
    selectorFolder = path.join(options.folder, "selectors");
    const selectors = scriptsIn(selectorFolder).map((script) => path.parse(script).name);
    return { ...(await actions.addFolder(options.folder)), selectors };
  },

  run: ({ action, params, location }) => perform(actions.get(action), { params, location, page, step, ...variables }),

  async select({ prefix, value }) {
    const file = scriptsIn(selectorFolder).find((script) => path.parse(script).name === prefix);
    const exported = await importFile(file ?? path.join(selectorFolder, `${prefix}.js`));
    const query = [exported, exported.default].map((owner) => owner?.queryAll ?? owner?.queryOne).find(Boolean);
    if (query) return { query: expression(query) };
    const translate = [exported, exported.default].find((candidate) => typeof candidate === "function");
    if (!translate) throw new Error(`${file} must export a function, or queryAll, or queryOne.`);
    return { selector: await complete(() => translate(value, variables)) };
  },
};
