// Stands in for the selenium-webdriver package: locators, keys, conditions and errors.
import { inspect } from "node:util";

/** What `await`, `inspect` and `JSON.stringify` look for on any object. */
const PROBES = new Set(["then", "catch", "toJSON", "inspect", "constructor"]);

/** An object on which every call that it lacks says so.
 * @template {object} T @param {string} name @param {T} supported @returns {T} */
export function subset(name, supported) {
  return new Proxy(supported, {
    get(target, key) {
      if (typeof key === "symbol" || key in target || PROBES.has(key)) return Reflect.get(target, key);
      const refuse = () => {
        throw new Error(`${name}.${key} is unsupported in Rehearse. It has: ${Object.keys(target).join(", ")}.`);
      };
      return /^[A-Z_\d]+$/.test(key) ? refuse() : refuse;
    },
  });
}

/** @param {string} text */
const cssString = (text) => `"${String(text).replace(/["\\\n]/g, (c) => `\\${c.charCodeAt(0).toString(16)} `)}"`;
/** @param {string} text */
const xpathString = (text) => `concat("", "${String(text).replaceAll('"', `", '"', "`)}")`;
/** @param {string} value */
const css = (value) => ({ using: "css selector", value });
/** @param {string} value */
const xpath = (value) => ({ using: "xpath", value });

/** @type {Record<string, (value: string) => {using: string, value: string}>} */
export const By = subset("By", {
  css,
  xpath,
  tagName: css,
  id: (id) => css(`[id=${cssString(id)}]`),
  name: (name) => css(`[name=${cssString(name)}]`),
  className: (names) =>
    css(
      names
        .trim()
        .split(/\s+/)
        .map((name) => `[class~=${cssString(name)}]`)
        .join(""),
    ),
  linkText: (text) => xpath(`.//a[normalize-space()=${xpathString(text.trim())}]`),
  partialLinkText: (text) => xpath(`.//a[contains(normalize-space(), ${xpathString(text)})]`),
});

/** A locator, or its short form such as `{id: "a"}`, as a prefixed selector. @param {any} locator @returns {string} */
export function selectorOf(locator) {
  if (locator?.using === "css selector") return `css/${locator.value}`;
  if (locator?.using === "xpath") return `xpath/${locator.value}`;
  const [kind, value] = Object.entries(locator ?? {})[0] ?? [""];
  if (kind in By) return selectorOf(By[kind](value));
  throw new Error(`${inspect(locator)} is not a locator. Use one from By, such as By.css("#save").`);
}

/** Selenium's name, the WebDriver standard's character and the key's own name. */
const KEYS = [
  ...`NULL 00 Null,BACK_SPACE 03 Backspace,TAB 04 Tab,RETURN 06 Enter,ENTER 07 Enter,SHIFT 08 Shift,CONTROL 09 Control,
  ALT 0a Alt,ESCAPE 0c Escape,SPACE 0d Space,PAGE_UP 0e PageUp,PAGE_DOWN 0f PageDown,END 10 End,HOME 11 Home,
  LEFT 12 ArrowLeft,ARROW_LEFT 12 ArrowLeft,UP 13 ArrowUp,ARROW_UP 13 ArrowUp,RIGHT 14 ArrowRight,
  ARROW_RIGHT 14 ArrowRight,DOWN 15 ArrowDown,ARROW_DOWN 15 ArrowDown,INSERT 16 Insert,DELETE 17 Delete,META 3d Meta,
  COMMAND 3d Meta`.split(","),
  ...Array.from({ length: 12 }, (_, i) => `F${i + 1} ${(0x31 + i).toString(16)} F${i + 1}`),
]
  .map((row) => row.trim().split(" "))
  .map(([name, code, key]) => ({ name, character: String.fromCharCode(0xe000 + Number.parseInt(code, 16)), key }));

export const Key = subset("Key", {
  ...Object.fromEntries(KEYS.map(({ name, character }) => [name, character])),
  chord: (/** @type {string[]} */ ...keys) => `${keys.join("")}\ue000`,
});

/** What `sendKeys` was given, as texts to type and keys to press. Modifiers stay down until `Key.NULL`.
 * @param {string} keys */
export function strokesOf(keys) {
  const strokes = [];
  let held = "";
  for (const part of keys.match(/[\ue000-\ue05d]|[^\ue000-\ue05d]+/g) ?? []) {
    const key = KEYS.find(({ character }) => character === part)?.key;
    if (key === "Null") held = "";
    else if (key && /^(Shift|Control|Alt|Meta)$/.test(key)) held += `${key}+`;
    else if (key) strokes.push({ action: "press", value: held + key });
    else if (held === "Shift+") strokes.push({ action: "type", value: part.toUpperCase() });
    else if (held) strokes.push(...[...part].map((letter) => ({ action: "press", value: held + letter })));
    else strokes.push({ action: "type", value: part });
  }
  return strokes;
}

/** @param {string} name */
const errorNamed = (name) =>
  class extends Error {
    name = name;
  };
export const error = { NoSuchElementError: errorNamed("NoSuchElementError"), TimeoutError: errorNamed("TimeoutError") };

/** @param {string} description @param {(driver: any) => unknown} fn */
const condition = (description, fn) => ({ description: () => `Waiting ${description}`, fn });
/** The Is, Contains and Matches conditions on one text.
 * @param {string} name @param {(driver: any, element: any) => Promise<string>} read */
function onText(name, read) {
  /** @type {Record<string, (actual: string, wanted: any) => boolean>} */
  const tests = {
    Is: (actual, wanted) => actual === wanted,
    Contains: (actual, wanted) => actual.includes(wanted),
    Matches: (actual, wanted) => wanted.test(actual),
  };
  return Object.entries(tests).map(([ending, test]) => [
    name + ending,
    (/** @type {any[]} */ ...args) =>
      condition(
        `for ${name + ending}(${args.at(-1)})`,
        async (driver) => test(await read(driver, args[0]), args.at(-1)) && (args.length > 1 ? args[0] : true),
      ),
  ]);
}
/** @param {string} state @param {string} method @param {boolean} wanted */
const onState = (state, method, wanted) => [
  `elementIs${state}`,
  (/** @type {any} */ element) =>
    condition(`until the element is ${state}`, async () => (await element[method]()) === wanted && element),
];

export const until = subset("until", {
  elementLocated: (/** @type {unknown} */ locator) =>
    condition(`for ${selectorOf(locator)}`, async (driver) => (await driver.findElements(locator))[0]),
  elementsLocated: (/** @type {unknown} */ locator) =>
    condition(`for ${selectorOf(locator)}`, async (driver) => {
      const found = await driver.findElements(locator);
      return found.length > 0 && found;
    }),
  stalenessOf: (/** @type {unknown} */ element) =>
    condition("until the element is gone", (driver) =>
      driver.executeScript("return !arguments[0].isConnected", element).catch(() => true),
    ),
  ...Object.fromEntries([
    ...onText("title", (driver) => driver.getTitle()),
    ...onText("url", (driver) => driver.getCurrentUrl()),
    ...onText("elementText", (_, element) => element.getText()),
    onState("Visible", "isDisplayed", true),
    onState("NotVisible", "isDisplayed", false),
    onState("Enabled", "isEnabled", true),
    onState("Disabled", "isEnabled", false),
    onState("Selected", "isSelected", true),
    onState("NotSelected", "isSelected", false),
  ]),
});

const exported = subset("selenium-webdriver", { By, Key, until, error });

export { exported as default, exported as "module.exports" };
