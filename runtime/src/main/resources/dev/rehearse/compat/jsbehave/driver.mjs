// The common calls of Selenium's WebDriver and WebElement, carried out by the core's browser.
import { setTimeout as sleep } from "node:timers/promises";
import { call, literal } from "../../host/running.mjs";
import { error, selectorOf, strokesOf, subset } from "./selenium.mjs";

const POLL_MS = 100;
const ID = Symbol("element");
let implicitWait = 0;

/** @param {object} step */
const step = async (step) => void (await call("step", { step }));

/** Elements cross the protocol as `{$element: id}`. @param {any} value @returns {Promise<unknown>} */
async function encode(value) {
  if (Array.isArray(value)) return Promise.all(value.map(encode));
  return value?.[ID] === undefined ? value : { $element: await value[ID] };
}

/** @param {any} value @returns {any} */
function decode(value) {
  if (Array.isArray(value)) return value.map(decode);
  return value?.$element === undefined ? value : elementOf(value.$element);
}

/** @param {string | Function} script @param {unknown[]} args */
async function executeScript(script, ...args) {
  const body = typeof script === "function" ? `return (${script}).apply(null, arguments)` : script;
  return decode(await call("evaluate", { script: body, args: await encode(args) }));
}

/** @param {number | Promise<number>} [within] */
function finders(within) {
  /** @param {unknown} locator @returns {Promise<any[]>} */
  const findElements = async (locator) => {
    const target = { selector: selectorOf(locator), hidden: true };
    for (const end = Date.now() + implicitWait; ; await sleep(POLL_MS)) {
      const found = await call("find", { target, within: await within });
      if (found.length > 0 || Date.now() >= end) return decode(found);
    }
  };
  /** @param {unknown} locator */
  const findElement = (locator) => {
    const missing = new error.NoSuchElementError(`No element matches ${selectorOf(locator)}.`);
    return promisedElement(findElements(locator).then((found) => found[0] ?? Promise.reject(missing)));
  };
  return { findElement, findElements };
}

/** A promise that already takes an element's calls, so that `findElement(…).click()` works. @param {Promise<any>} found */
function promisedElement(found) {
  const id = found.then((element) => element?.[ID]);
  // The failure reaches whoever awaits the element or one of its calls.
  id.catch(() => {});
  // biome-ignore lint/suspicious/noThenProperty: being both a promise and an element is the point
  const promise = { then: found.then.bind(found), catch: found.catch.bind(found), finally: found.finally.bind(found) };
  return subset("element", { ...elementOf(id), ...promise });
}

/** @param {number | Promise<number>} id @returns {any} */
function elementOf(id) {
  /** @param {string} script @param {unknown[]} args */
  const read = (script, ...args) => executeScript(`const [e, name] = arguments; ${script}`, { [ID]: id }, ...args);
  /** @param {{action: string, value?: string}} what */
  const act = async (what) => void (await call("act", { element: await id, ...what }));
  return subset("element", {
    [ID]: id,
    ...finders(id),
    click: () => act({ action: "click" }),
    clear: () => act({ action: "clear" }),
    async sendKeys(/** @type {unknown[]} */ ...keys) {
      for (const stroke of strokesOf((await Promise.all(keys)).join(""))) await act(stroke);
    },
    submit: () => read("e.closest('form').requestSubmit()"),
    getText: () =>
      read("return e.checkVisibility() || e.closest('select') ? (e.innerText ?? e.textContent).trim() : ''"),
    getTagName: () => read("return e.localName"),
    getAttribute: (/** @type {string} */ name) =>
      read(
        `const v = e[name];
         return typeof v === 'boolean' ? (v ? 'true' : null)
           : /^(value|href|src)$/.test(name) && typeof v === 'string' ? v
           : e.getAttribute(name) ?? (v == null || typeof v === 'object' ? null : String(v))`,
        name,
      ),
    getDomAttribute: (/** @type {string} */ name) => read("return e.getAttribute(name)", name),
    getProperty: (/** @type {string} */ name) => read("return e[name]", name),
    getCssValue: (/** @type {string} */ name) => read("return getComputedStyle(e).getPropertyValue(name)", name),
    getRect: () =>
      read(
        "const r = e.getBoundingClientRect(); return {x: r.x + scrollX, y: r.y + scrollY, width: r.width, height: r.height}",
      ),
    isDisplayed: () => read("return e.checkVisibility({visibilityProperty: true, opacityProperty: true})"),
    isEnabled: () => read("return !e.matches(':disabled')"),
    isSelected: () => read("return Boolean(e.checked || e.selected)"),
  });
}

/** @param {any} condition a condition from `until`, a function or a promise @param {number} timeout @param {string} [message] */
async function wait(condition, timeout, message) {
  if (condition.then) return condition;
  const late = new error.TimeoutError(
    `${message ?? condition.description?.() ?? "Waiting"} timed out after ${timeout} ms.`,
  );
  for (const end = Date.now() + (timeout || Number.POSITIVE_INFINITY); ; await sleep(POLL_MS)) {
    const value = await (condition.fn ?? condition)(driver);
    if (value) return value;
    if (Date.now() >= end) throw late;
  }
}

/** @param {string} url */
const get = (url) => step({ goTo: literal(url) });
/** @returns {Promise<{name: string}[]>} */
const getCookies = () => call("cookies", {});

export const driver = subset("driver", {
  ...finders(),
  get,
  getTitle: () => executeScript("return document.title"),
  getCurrentUrl: () => executeScript("return location.href"),
  getPageSource: () => executeScript("return document.documentElement.outerHTML"),
  executeScript,
  executeAsyncScript: (/** @type {string | Function} */ script, /** @type {unknown[]} */ ...args) =>
    executeScript(
      `return new Promise((done) => (${typeof script === "function" ? script : `function () {${script}\n}`})(...arguments, done))`,
      ...args,
    ),
  sleep: (/** @type {number} */ ms) => sleep(ms),
  wait(/** @type {unknown} */ condition, timeout = 0, /** @type {string | undefined} */ message = undefined) {
    return promisedElement(wait(condition, timeout, message));
  },
  takeScreenshot: () => call("screenshot", {}),
  getWindowHandle: async () => String((await call("tabs", {})).active),
  getAllWindowHandles: async () => Array.from({ length: (await call("tabs", {})).count }, (_, index) => String(index)),
  close: () => step({ tab: { close: true } }),
  navigate: () =>
    subset("driver.navigate()", {
      to: get,
      back: () => step({ history: "back" }),
      forward: () => step({ history: "forward" }),
      refresh: () => step({ history: "reload" }),
    }),
  switchTo: () =>
    subset("driver.switchTo()", {
      window: (/** @type {string} */ handle) => step({ tab: Number(handle) }),
      activeElement: () => promisedElement(executeScript("return document.activeElement")),
    }),
  manage: () =>
    subset("driver.manage()", {
      getCookies,
      getCookie: async (/** @type {string} */ name) =>
        (await getCookies()).find((cookie) => cookie.name === name) ?? null,
      addCookie: (/** @type {object} */ cookie) => call("cookies", { add: cookie }),
      deleteCookie: (/** @type {string} */ name) => call("cookies", { remove: name }),
      deleteAllCookies: () => call("cookies", { clear: true }),
      async setTimeouts(/** @type {{implicit?: number}} */ { implicit }) {
        implicitWait = implicit ?? implicitWait;
      },
      window: () =>
        subset("driver.manage().window()", {
          getRect: () => executeScript("return {x: 0, y: 0, width: innerWidth, height: innerHeight}"),
          setRect: (/** @type {{width: number, height: number}} */ { width, height }) =>
            step({ browser: { viewport: { width, height } } }),
        }),
    }),
});
