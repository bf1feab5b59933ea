import { createRequire } from "node:module";
import vm from "node:vm";
import { textOf } from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

const FINISH = "__finishRegion";

/** @param {Action} action @param {(error?: unknown) => void} done */
export async function runnable(action, done) {
  const written = textOf(action, "JavaScript");
  const marked = written.replaceAll("<CALLBACK>", FINISH).replace(/\/\/\s*\.\.\./g, `${FINISH}();`);
  // As `var`, a name is still there for the next region, which may also declare it again.
  const code = marked.replace(/^(const|let)\s/gm, "var ");
  const finish = (/** @type {unknown} */ error) => done(error instanceof Error ? error : undefined);
  Object.assign(globalThis, {
    [FINISH]: finish,
    require: createRequire(action.configuration.workspace.joinStr("region.js")),
  });
  action.name("Run JavaScript");
  let script;
  const options = { importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
  try {
    script = new vm.Script(code, options);
  } catch {
    // `await` and `return` are allowed only in a function.
    script = new vm.Script(`(async () => {${code.replace(/^var (?=[\w$]+\s*=)/gm, "globalThis.")}\n})()`, options);
  }
  await script.runInThisContext();
  if (marked === written) done();
}

/** @param {Action} action */
export function nonRunnable(action) {
  action.name("Check the syntax of JavaScript");
  vm.compileFunction(textOf(action, "JavaScript"));
}
