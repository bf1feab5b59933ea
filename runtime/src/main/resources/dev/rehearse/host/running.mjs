// Runs one action to its true end: its callback or promise, the calls that it did not await, and what it throws late.

import { format, inspect } from "node:util";
import { notify, request } from "./channel.mjs";

export const SKIPPING = 254;

/** The actions under way; more than one when an action runs steps. */
const running = /** @type {{fail: (error: unknown) => void, calls: Set<Promise<unknown>>}[]} */ ([]);
/** Thrown by a timer or a promise between two actions. */
const late = /** @type {unknown[]} */ ([]);

/** @param {unknown[]} parts */
export function log(...parts) {
  notify("log", { text: parts.map((part) => (typeof part === "string" ? part : inspect(part))).join(" ") });
}

/** Sends what actions print to the step's log, and what they leave uncaught to the step's verdict. */
export function supervise() {
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (/** @type {string | Uint8Array} */ chunk, /** @type {unknown[]} */ ...rest) => {
      log(Buffer.from(chunk).toString().replace(/\n$/, ""));
      const written = rest.at(-1);
      if (typeof written === "function") queueMicrotask(() => written());
      return true;
    };
  }
  /** @param {unknown} error */
  const fail = (error) => (running.length > 0 ? running[running.length - 1].fail(error) : late.push(error));
  process.on("uncaughtException", fail).on("unhandledRejection", fail);
  process.on("beforeExit", () =>
    running.at(-1)?.fail("The action can never finish: it did not call its callback or settle its promise."),
  );
}

/** A request that the current action must see through, whether or not it awaits it.
 * @param {string} method @param {object} params @returns {Promise<any>} */
export function call(method, params) {
  const calls = running.at(-1)?.calls;
  const answer = request(method, params);
  calls?.add(answer);
  return answer.finally(() => calls?.delete(answer));
}

/** Text for a step, in which a dollar sign would begin a variable. @param {unknown} text */
export const literal = (text) => String(text).replace(/(?<=\\)\$|\$(?=\{?[A-Za-z_])/g, "\\$&");

/** @template T @param {() => T | Promise<T>} work @returns {Promise<T>} */
export async function complete(work) {
  for (const error of late.splice(0)) {
    throw new Error(format("An earlier action failed after its step had ended: %s", inspect(error)));
  }
  /** @type {Set<Promise<unknown>>} */
  const calls = new Set();
  const failed = new Promise((_, fail) => running.push({ fail, calls }));
  const finished = async () => {
    const result = await work();
    do {
      await Promise.allSettled(calls);
      await new Promise((resolve) => setImmediate(resolve));
    } while (calls.size > 0);
    return result;
  };
  try {
    return /** @type {T} */ (await Promise.race([failed, finished()]));
  } finally {
    running.pop();
  }
}

/** Calls an action in whichever style it is written, and gives the protocol's result.
 * @param {Function} action @param {object} argument its own fields; `log`, `name` and `SKIPPING` are added */
export async function perform(action, argument) {
  /** @type {string | undefined} */
  let name;
  const whole = Object.assign(argument, {
    log,
    SKIPPING,
    name(/** @type {unknown} */ text) {
      name = `${text}`;
    },
  });
  const result = await complete(() =>
    action.length < 2
      ? action(whole)
      : new Promise((resolve, reject) => {
          const done = (/** @type {unknown} */ error, /** @type {unknown} */ value) =>
            error ? reject(error) : resolve(value);
          Promise.resolve(action(whole, done)).catch(reject);
        }),
  );
  if (result !== undefined && result !== SKIPPING) {
    throw new Error(
      `The action returned ${inspect(result)}. Return nothing to pass, SKIPPING to skip, or throw to fail.`,
    );
  }
  return { status: result === SKIPPING ? "skip" : "pass", name };
}
