// What the recorder's page scripts share: the line to Rehearse, their listeners, and the order of steps.

/**
 * @typedef {object} Words what a sentence needs
 * @property {string} [target]
 * @property {string} [kind]
 * @property {string} [icon] what a control with no name shows
 * @property {string} [part] which end of the target is meant
 * @property {string} [destinationPart]
 * @property {boolean} [appended] whether the value follows what the field held
 * @property {string} [scope]
 * @property {string} [scopeKind]
 * @property {string} [destination]
 * @property {string} [value]
 * @property {string} [caret] the side of the value on which the caret is put
 */
/**
 * @typedef {object} Step
 * @property {string} key a step with the key of the last one takes its place
 * @property {string} action
 * @property {Record<string, unknown>} fields
 * @property {Words} words
 * @property {number} [timeout] if the app was slow to bring its element, unless a hover or scrolling brought it
 * @property {boolean} [secret]
 * @property {{name: string, data?: string}[]} [files]
 * @property {Target[]} [others] more targets that name its element, for a dry run to fall back on
 * @property {string[]} [roles] what it is to its neighbours: opensMenu, inMenu or turnsCalendar
 * @property {Step[]} [lead] hovers and scrolling, without which the target is not there
 */
/** @typedef {{mode: "record" | "pause" | "point", pointing: string, toolbar: boolean, pictures: boolean, dryRun: boolean}} State */

/** @type {State} */
let state = RECORDER.state;
const life = new AbortController();
const documentId = Math.random().toString(36).slice(2);
const toJson = JSON.stringify;
let keyCount = 0;

/** The last step that was recorded here, with its element. */
let last = /** @type {{key: string, action: string, step?: Step, element: Element | null, at: number}} */ ({
  key: "",
  action: "",
  element: null,
  at: -Infinity,
});

/** A step that counts only if the app turns out to react to it. @type {{step: Step, element: Element | null, until: number} | null} */
let tentative = null;

/** @type {(() => void)[]} */
const attachers = [];

/** Listens ahead of the app, to a person's own input only. @template {keyof WindowEventMap} K @param {K} type @param {(event: WindowEventMap[K]) => void} handle */
function listen(type, handle) {
  /** @param {WindowEventMap[K]} event */
  const listener = (event) => {
    try {
      if (event.isTrusted) handle(event);
    } catch (error) {
      send({ type: "trouble", message: String(error) });
    } finally {
      forgetPage();
    }
  };
  const attach = () => addEventListener(type, listener, { capture: true, signal: life.signal });
  attachers.push(attach);
  attach();
}

/** Like listen, while steps are being recorded. @template {keyof WindowEventMap} K @param {K} type @param {(event: WindowEventMap[K], element: Element) => void} handle */
function on(type, handle) {
  listen(type, (event) => {
    const element = sourceOf(event);
    if (state.mode === "record" && element) handle(event, element);
  });
}

/** The element that an event really happened on, inside open shadow roots too. @param {Event} event */
function sourceOf(event) {
  const first = event.composedPath()[0];
  if (first === document.documentElement && document.designMode === "on") return document.body;
  return first instanceof Element && !first.hasAttribute(OVERLAY) ? first : null;
}

/** Keeps an event from the app. @param {Event} event */
function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** @param {object} message @returns {Promise<string | undefined>} */
async function send(message) {
  try {
    return await withPlainArrays(() => /** @type {any} */ (window)[RECORDER.binding](toJson(message)));
  } catch {
    return undefined;
  }
}

/** Playwright passes a binding's arguments as JSON, which an old library's toJSON on arrays spoils. @template T @param {() => T} call */
function withPlainArrays(call) {
  const added = Object.getOwnPropertyDescriptor(Array.prototype, "toJSON");
  if (added) Reflect.deleteProperty(Array.prototype, "toJSON");
  try {
    return call();
  } finally {
    if (added) Object.defineProperty(Array.prototype, "toJSON", added);
  }
}

function newKey() {
  return `${documentId}-${++keyCount}`;
}

/** @param {Step} step @param {Element | null} element */
function record(step, element) {
  const isNew = step.key !== last.key;
  tentative = null;
  last = { key: step.key, action: step.action, step, element, at: performance.now() };
  const timeout = step.lead?.length ? undefined : step.timeout;
  send({ type: "step", step: { ...step, timeout, heading: pageBeforeInput.heading } });
  sendViewFor(step, element, isNew);
  awaitResultOf(step);
}

/** @param {Step} step @param {Element | null} element */
function recordIfItMatters(step, element) {
  tentative = { step, element, until: performance.now() + 1000 };
}

function appReacted() {
  if (tentative && performance.now() < tentative.until) record(tentative.step, tentative.element);
}

/** Takes back the step with this key, if it is the last. @param {string} key */
function retract(key) {
  if (tentative?.step.key === key) tentative = null;
  else send({ type: "retract", key });
}

/** Runs something before and after one of the browser's own functions, until the recording ends. @param {any} owner @param {string} name @param {(self: any, args: any[]) => void} before @param {(result: any, args: any[]) => void} [after] */
function tap(owner, name, before, after) {
  const original = owner[name];
  const tapped = new Proxy(original, {
    apply(call, self, args) {
      const recording = !life.signal.aborted && state.mode === "record";
      if (recording) before(self, args);
      const result = Reflect.apply(call, self, args);
      if (recording) after?.(result, args);
      return result;
    },
  });
  owner[name] = tapped;
  life.signal.addEventListener("abort", () => {
    if (owner[name] === tapped) owner[name] = original;
  });
}
