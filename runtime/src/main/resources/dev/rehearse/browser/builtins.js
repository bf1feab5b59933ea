// Old libraries put classes of their own in the place of Set and Map, and give arrays a toJSON that returns a text.

/** The built-ins that Rehearse's scripts need, as the browser made them. */
function ownBuiltins() {
  const page = /** @type {any} */ (globalThis);
  const isWhole = (/** @type {any} */ type) =>
    typeof type?.prototype?.has === "function" && Symbol.toStringTag in type.prototype;
  let source = page;
  if (![page.Set, page.Map, page.WeakSet, page.WeakMap].every(isWhole)) {
    const kept = Symbol.for("rehearse.builtins");
    if (!page[kept]) {
      // A new frame has them unchanged, and they go on working when it has gone.
      const frame = document.createElement("iframe");
      frame.setAttribute("data-rehearse-overlay", "");
      document.documentElement.append(frame);
      const fresh = /** @type {any} */ (frame.contentWindow);
      page[kept] = { Set: fresh.Set, Map: fresh.Map, WeakSet: fresh.WeakSet, WeakMap: fresh.WeakMap };
      frame.remove();
    }
    source = page[kept];
  }
  const { parse, stringify } = page.JSON;
  /** @this {any} @param {string} key @param {unknown} value */
  function arraysAsTheyAre(key, value) {
    return Array.isArray(this[key]) ? this[key] : value;
  }
  return {
    Set: source.Set,
    Map: source.Map,
    WeakSet: source.WeakSet,
    WeakMap: source.WeakMap,
    JSON: {
      parse,
      stringify: (/** @type {unknown} */ value) => stringify(value, "toJSON" in [] ? arraysAsTheyAre : undefined),
    },
  };
}
