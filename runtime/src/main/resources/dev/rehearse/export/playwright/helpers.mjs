// What the exported tests share: fixtures, and the few things that take more than one call of Playwright.
import { randomUUID } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseEnv } from "node:util";
import { test as base, devices, expect } from "@playwright/test";

/** @import { FrameLocator, Locator, Page } from "@playwright/test" */
/** @typedef {Page | Locator | FrameLocator} Scope */
/** @typedef {string | RegExp} Words */
/** @typedef {{ answer: string, message?: Words, input?: string }} Answer */

const CONTROLS = /** @type {const} */ ([
  "button",
  "link",
  "checkbox",
  "radio",
  "switch",
  "tab",
  "menuitem",
  "option",
  "treeitem",
]);
const FIELDS = /** @type {const} */ (["textbox", "searchbox", "combobox", "listbox", "spinbutton", "slider"]);
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** The values of $NAME and ${NAME}: what a step set, then the environment, then the defaults. */
export class Variables {
  /** @param {Record<string, string>} defaults */
  constructor(defaults) {
    this.values = new Map(Object.entries({ ...defaults, ...process.env }));
  }

  /** @param {string} name @param {string | undefined} value */
  set(name, value) {
    this.values.set(name, value);
  }

  /** @param {string} path */
  load(path) {
    for (const [name, value] of Object.entries(parseEnv(read(path)))) this.set(name, value);
  }

  /** @param {string} text */
  expand(text) {
    return text.replace(
      /\\\$|\$\{([A-Za-z_][\w.-]*)(?::-([^}]*))?\}|\$([A-Za-z_]\w*)/g,
      (written, braced, otherwise, bare) => {
        const value = braced === "random.uuid" ? randomUUID() : (this.values.get(braced ?? bare) ?? otherwise);
        if (braced && value === undefined) throw new Error(`The variable ${braced} is not set.`);
        return braced || bare ? (value ?? written) : "$";
      },
    );
  }
}

/** @type {import("@playwright/test").Fixtures<{ defaults: Record<string, string>, servedFolder: string, vars: Variables, dialogs: Answer[] }, {}, import("@playwright/test").PlaywrightTestArgs & import("@playwright/test").PlaywrightTestOptions>} */
const fixtures = {
  defaults: [{}, { option: true }],
  servedFolder: ["", { option: true }],
  vars: ({ defaults }, use) => use(new Variables(defaults)),
  baseURL: async ({ baseURL, servedFolder }, use) => {
    if (!servedFolder) return use(baseURL);
    const server = serve(file(servedFolder));
    await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(true)));
    await use(`http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`);
    server.close();
  },
  dialogs: async ({ context }, use) => {
    /** @type {Answer[]} */
    const waiting = [];
    context.on("dialog", (dialog) => {
      const next = waiting.shift();
      if (next?.message) expect.soft(dialog.message()).toMatch(next.message);
      return next?.answer === "accept" ? dialog.accept(next.input ?? dialog.defaultValue()) : dialog.dismiss();
    });
    await use(waiting);
    expect(waiting, "dialogs that never opened").toEqual([]);
  },
};

export const test = base.extend(fixtures);

/** Serves a folder, without its hidden files. @param {string} folder ends in a separator */
function serve(folder) {
  return createServer((request, response) => {
    try {
      const asked = join(folder, decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname));
      const path = statSync(asked).isDirectory() ? join(asked, "index.html") : asked;
      if (!path.startsWith(folder) || path.includes(`${sep}.`, folder.length - 1)) throw new Error("Not served");
      const body = readFileSync(path);
      response.writeHead(200, extname(path) in TYPES ? { "Content-Type": TYPES[extname(path)] } : {}).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
}

/** A file of this folder. @param {string} name */
export function file(name) {
  return join(fileURLToPath(new URL(".", import.meta.url)), name);
}

/** @param {string} path may end in a query or an anchor */
export function fileUrl(path) {
  return path.replace(/^[^?#]*/, (name) => pathToFileURL(name).href);
}

/** @param {string} path */
export function read(path) {
  return readFileSync(path, "utf8");
}

/** A device's screen, in Chromium. @param {string} name */
export function device(name) {
  const [, known] = Object.entries(devices).find(([other]) => other.toLowerCase() === name.toLowerCase()) ?? [];
  if (!known) throw new Error(`There is no device ${name}.`);
  const { defaultBrowserType: _, ...screen } = known;
  return screen;
}

/** Notes the failure of an optional step. @param {Error} error */
export function warn(error) {
  test.info().annotations.push({ type: "warning", description: error.message });
}

/** @param {string} text */
function escaped(text) {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Matches all of a text, however it is spaced. @param {Words} words */
export function whole(words, end = "\\s*") {
  return words instanceof RegExp ? words : new RegExp(`^\\s*${escaped(words.trim()).replace(/\s+/g, "\\s+")}${end}$`);
}

/** Matches an address by its end, with or without its query; a star stands for any part. @param {Words} written */
export function address(written) {
  if (written instanceof RegExp) return written;
  const path = escaped(written.replace(/(?<=.)\/$/, ""))
    .replace(/\\\*\\\*/g, ".*")
    .replace(/\\\*/g, "[^/]*");
  const start = written.startsWith("/") ? "^[a-z]+://[^/]*" : /^[*?#]|:\/\//.test(written) ? "" : "/";
  return new RegExp(`${start}${path}/?([?#].*)?$`);
}

/** @param {Scope} scope */
function rootOf(scope) {
  return "filter" in scope ? scope : scope.locator(":scope");
}

/** A form field by its label, which may end in a colon or a star. @param {Scope} scope @param {Words} label */
export function field(scope, label) {
  const page = rootOf(scope).page();
  const name = whole(label, "[\\s:*]*");
  return rootOf(scope).locator(
    FIELDS.reduce((found, role) => found.or(page.getByRole(role, { name })), page.getByLabel(name)),
  );
}

/** The control with these words or, if there is none, anything else that has them. @param {Scope} scope @param {Words} words */
export function named(scope, words) {
  const root = rootOf(scope);
  const page = root.page();
  const name = whole(words);
  const label = whole(words, "[\\s:*]*");
  const controls = [
    ...CONTROLS.map((role) => page.getByRole(role, { name })),
    ...FIELDS.map((role) => page.getByRole(role, { name: label })),
  ].reduce((one, other) => one.or(other));
  const others = page.getByText(name).or(page.getByLabel(name)).or(page.getByAltText(name)).or(page.getByTitle(name));
  return root.locator(controls.or(page.locator(":scope").filter({ hasNot: controls }).locator(others)));
}

/** @param {Scope} scope @param {string} id */
export function withTestId(scope, id) {
  return scope.locator(
    ["testid", "test-id", "test", "cy", "qa"].map((key) => `[data-${key}=${JSON.stringify(id)}]`).join(),
  );
}

/** @param {Scope} scope @param {string} name */
export function frameNamed(scope, name) {
  return scope.locator(
    `:is(iframe, frame):is(${["name", "title", "aria-label"].map((key) => `[${key}=${JSON.stringify(name)}]`)})`,
  );
}

/** Opens a page, which must not be an error page. @param {Page} page @param {string} url @param {{ statusCodes?: number[] } & Parameters<Page["goto"]>[1]} options */
export async function open(page, url, { statusCodes, ...options } = {}) {
  const status = (await page.goto(url, options))?.status() ?? 200;
  if (statusCodes) expect(statusCodes).toContain(status);
  else expect(status, `the status of ${url}`).toBeLessThan(400);
}

/** Chooses from the browser's own kind of list, or from one that the app draws. @param {Locator} list @param {string[]} labels */
export async function choose(list, ...labels) {
  if (await list.evaluate((element) => element.localName === "select")) {
    await list.selectOption(labels.map((label) => ({ label })));
    return;
  }
  for (const name of labels) {
    if ((await list.getAttribute("role")) !== "listbox" && (await list.getAttribute("aria-expanded")) !== "true")
      await list.click();
    await list.page().getByRole("option", { name, exact: true }).click();
  }
}

/** @param {Locator} control a file field, or the button that opens one @param {string[]} files */
export async function upload(control, files) {
  if ((await control.getAttribute("type")) === "file") return control.setInputFiles(files);
  const [chooser] = await Promise.all([control.page().waitForEvent("filechooser"), control.click()]);
  await chooser.setFiles(files);
}

/** @param {Locator} control @param {{ path?: string, contains?: Words }} wanted */
export async function download(control, { path, contains } = {}) {
  const [received] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  if (contains) expect(read(await received.path())).toMatch(contains);
  if (path)
    await received.saveAs(path.endsWith(sep) ? path + received.suggestedFilename().replace(/[\\/]|^\./g, "_") : path);
}

/** Waits for a tab. @param {Page} page @param {{ newest?: boolean, index?: number, title?: Words, url?: RegExp }} wanted */
export async function tab(page, { newest, index, title, url }) {
  let found = page;
  await expect(async () => {
    const tabs = page.context().pages();
    const titles = await Promise.all(tabs.map((each) => each.title()));
    const fitting = tabs.filter(
      (each, at) =>
        (!newest || at > tabs.indexOf(page)) &&
        (index ?? at) === at &&
        (!url || url.test(each.url())) &&
        (!title || whole(title).test(titles[at])),
    );
    expect(fitting, "tabs that fit").not.toHaveLength(0);
    found = fitting[fitting.length - 1];
  }).toPass({ timeout: test.info().project.use.actionTimeout });
  return found;
}

/** Closes a tab, and gives the one to go on in. @param {Page} closing @param {Page} current */
export async function closeTab(closing, current) {
  await closing.close();
  return closing === current ? (current.context().pages().at(-1) ?? current.context().newPage()) : current;
}

/** What a field holds, a list's chosen option, or else an element's text. @param {Locator} locator */
export function shownValue(locator) {
  return locator.evaluate((/** @type {any} */ element) =>
    String(
      element.selectedOptions?.[0]?.label ??
        // biome-ignore lint/performance/useDomNodeTextContent: the text as it is shown is what a guide means
        (element.matches("input, textarea") ? element.value : element.innerText.trim()),
    ),
  );
}

/** Runs an expression, a function, or statements with return. @param {Page} page @param {string} source @param {unknown[]} args */
export async function script(page, source, args = []) {
  let body = `return (${source.replace(/;\s*$/, "")}\n)`;
  try {
    new Function(`async function check() {${body}}`);
  } catch {
    body = source;
  }
  const given = JSON.stringify(args);
  return page.evaluate(
    `(async function () {${body}\n})(...${given}).then((got) => typeof got === "function" ? got(...${given}) : got)`,
  );
}

/** @param {unknown} value */
export function asText(value) {
  return typeof value === "string" ? value : JSON.stringify(value ?? null);
}

/** An element's place with some room around it, to clip a screenshot to. @param {Locator} element @param {number} padding */
export async function around(element, padding) {
  await element.scrollIntoViewIfNeeded();
  const box = await element.boundingBox();
  if (!box) throw new Error("The element to crop to is not visible.");
  const [x, y] = [box.x, box.y].map((edge) => Math.max(0, Math.floor(edge + 0.01) - padding));
  const [right, bottom] = [box.x + box.width, box.y + box.height].map((edge) => Math.ceil(edge - 0.01) + padding);
  return { x, y, width: right - x, height: bottom - y };
}
