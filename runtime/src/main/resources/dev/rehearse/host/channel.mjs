// The host's end of the protocol: JSON-RPC 2.0, one message a line. See docs/custom-actions.md.
import { writeSync } from "node:fs";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { toProtocol } from "./errors.mjs";

/** @typedef {Record<string, (params: any) => unknown>} Methods */
/** @typedef {{id?: number, method?: string, params?: unknown, result?: any, error?: {message: string}}} Message */

const { port1: port, port2 } = new MessageChannel();
const arrived = new Int32Array(new SharedArrayBuffer(4));
/** @type {Map<number, (answer: Message) => void>} */
const awaited = new Map();
/** @type {Methods} */
let methods = {};
let lastId = 0;
let serving = 0;

/** @param {Message} message */
function send(message) {
  // The first line feed ends whatever a child process left unfinished on the shared stream.
  const bytes = Buffer.from(`\n${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(1, bytes, written);
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") process.exit(1);
    }
  }
}

// While the core waits for us and we do not wait for it, the port must not keep Node alive: running out of work is
// how an action that can never finish is noticed.
function holdWhileListening() {
  if (serving > awaited.size) port.unref();
  else port.ref();
}

/** @param {string | null} line @returns {Message} */
function parse(line) {
  return line === null ? process.exit(0) : JSON.parse(line);
}

/** @param {Message} message */
async function receive(message) {
  const id = message.id ?? 0;
  if (message.method === undefined) {
    awaited.get(id)?.(message);
    awaited.delete(id);
  } else {
    serving++;
    holdWhileListening();
    try {
      send({ id, result: (await methods[message.method](message.params)) ?? {} });
    } catch (error) {
      send({ id, error: toProtocol(error) });
    }
    serving--;
  }
  holdWhileListening();
}

/** Answers the core's requests until it closes the stream. @param {Methods} offered */
export function serve(offered) {
  methods = offered;
  const workerData = { port: port2, arrived };
  new Worker(new URL("stdin.mjs", import.meta.url), { workerData, transferList: [port2] }).unref();
  port.on("message", (line) => receive(parse(line)));
}

/** Tells the core something that needs no answer. @param {string} method @param {object} params */
export function notify(method, params) {
  send({ method, params });
}

/** @param {string} method @param {object} params @returns {Promise<any>} */
export function request(method, params) {
  // Made now, so that its stack names the line of the action that asked.
  const refusal = new Error();
  return new Promise((resolve, reject) => {
    send({ id: ++lastId, method, params });
    awaited.set(lastId, ({ result, error }) => (error ? reject(Object.assign(refusal, error)) : resolve(result)));
    holdWhileListening();
  });
}

/** Asks, and blocks until the answer is there. @param {string} method @param {object} params @returns {any} */
export function ask(method, params) {
  const id = ++lastId;
  send({ id, method, params });
  for (;;) {
    const seen = Atomics.load(arrived, 0);
    const next = receiveMessageOnPort(port);
    if (!next) {
      Atomics.wait(arrived, 0, seen);
      continue;
    }
    const message = parse(next.message);
    if (message.method !== undefined || message.id !== id) setImmediate(receive, message);
    else if (message.error) throw new Error(message.error.message);
    else return message.result;
  }
}
