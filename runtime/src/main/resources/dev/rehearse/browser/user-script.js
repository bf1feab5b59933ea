// Runs a step's own JavaScript, in whichever form it was written.

/** @param {string} script @param {unknown[]} args @param {Element} [element] */
async function runUserScript(script, args, element) {
  /** @param {string} body */
  const compile = (body) => new Function("element", `return async function () {${body}\n}`)(element);
  let compiled;
  try {
    compiled = compile(`return (${script.replace(/;\s*$/, "")}\n)`);
  } catch {
    compiled = compile(script);
  }
  const given = element ? [element, ...args] : args;
  const result = await compiled(...given);
  return typeof result === "function" ? result(...given) : result;
}
