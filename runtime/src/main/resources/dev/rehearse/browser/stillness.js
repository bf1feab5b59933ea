// Tells for how long a page cannot change by itself, so that a picture of it need not be watched for that long.

/** Gives a question: for how many milliseconds from now no script will run, or 0 if one has within so many before. */
function watchStillness() {
  const timers = /** @type {Map<number, {due: number, repeats: boolean}>} */ (new Map());
  let lastCallback = Number.NEGATIVE_INFINITY;
  let listens = false;
  for (const name of ["setTimeout", "setInterval"]) {
    observeCalls(window, name, (call, given) => {
      const id = call(...given);
      const now = performance.now();
      if (timers.size > 500)
        for (const [old, { due, repeats }] of timers) if (due < now && !repeats) timers.delete(old);
      timers.set(id, { due: now + (Number(given[1]) || 0), repeats: name === "setInterval" });
      return id;
    });
  }
  for (const name of ["clearTimeout", "clearInterval"]) {
    observeCalls(window, name, (call, given) => {
      timers.delete(given[0]);
      return call(...given);
    });
  }
  for (const name of ["requestAnimationFrame", "requestIdleCallback"].filter((each) => each in window)) {
    observeCalls(window, name, (call, given) => {
      lastCallback = performance.now();
      return call(...given);
    });
  }
  const globals = /** @type {any} */ (window);
  for (const name of ["WebSocket", "EventSource", "Worker", "SharedWorker"].filter((each) => each in window)) {
    globals[name] = new Proxy(globals[name], {
      construct(original, given, kind) {
        listens = true;
        return Reflect.construct(original, given, kind === globals[name] ? original : kind);
      },
    });
  }
  return (/** @type {number} */ before) => {
    const now = performance.now();
    const since = now - before;
    // An interval's first turn says when it is due only until that has come.
    const coming = [...timers.values()]
      .filter(({ due, repeats }) => repeats || due >= since)
      .map(({ due }) => due - now);
    return listens || lastCallback >= since
      ? 0
      : Math.round(
          Math.max(
            0,
            coming.reduce((a, b) => Math.min(a, b), 1e6),
          ),
        );
  };
}
