// Reads the core's messages on a thread of its own. An action can then wait for an answer without `await`, and the
// host ends with the core even while an action is stuck in a loop.
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import { workerData } from "node:worker_threads";

const GRACE_MS = 1000;

/** @type {{port: import("node:worker_threads").MessagePort, arrived: Int32Array}} */
const { port, arrived } = workerData;

/** @param {string | null} line */
function deliver(line) {
  port.postMessage(line);
  Atomics.add(arrived, 0, 1);
  Atomics.notify(arrived, 0);
}

createInterface({ input: new Socket({ fd: 0, readable: true, writable: false }) })
  .on("line", deliver)
  .on("close", () => {
    deliver(null);
    setTimeout(() => process.kill(process.pid, "SIGKILL"), GRACE_MS);
  });
