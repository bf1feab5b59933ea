// Runs a script for an action host. Elements in the result are set aside, since JSON cannot carry them.

/** @param {{script: string, args: unknown[]}} request */
async function evaluateForHost({ script, args }) {
  const result = await new Function(`return async function () {${script}\n}`)()(...args);
  /** @type {Element[]} */
  const elements = [];
  const json = JSON.stringify(result, (_key, value) => {
    if (value instanceof NodeList || value instanceof HTMLCollection) return [...value];
    return value instanceof Element ? { $element: elements.push(value) - 1 } : value;
  });
  return { json: json ?? "null", elements };
}
