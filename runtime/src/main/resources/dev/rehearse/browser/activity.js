// Notes what a page does by itself and what it does because of a reader's input. It runs before the page's own scripts,
// in their world, and changes nothing that they do.

/** @typedef {"typing" | "dragging" | "pointing" | "loading" | "polling"} Cause */
/** @typedef {"TO_ACT" | "TO_LEAVE" | "TO_LOOK"} Readiness */

/** Puts a function around a built-in one, which still looks built in. @param {any} owner @param {string} name @param {(call: (...given: any[]) => any, given: any[], self: any) => any} around */
function observeCalls(owner, name, around) {
  owner[name] = new Proxy(owner[name], {
    apply: (original, self, given) => around((...passed) => Reflect.apply(original, self, passed), given, self),
  });
}

/** Follows the reader's input. @param {(event: Event) => void} onInput */
function watchInput(onInput) {
  const types = ["pointerdown", "pointerup", "click", "keydown", "keyup", "input", "change", "drop", "submit"];
  const input = { count: 0, at: 0, cause: /** @type {Cause} */ ("loading"), isBeingHandled: () => false };
  input.isBeingHandled = () => input.count > 0 && [...types, "mousedown", "mouseup"].includes(window.event?.type ?? "");
  let pressedAt = { x: 0, y: 0 };
  /** @param {Event} event @returns {Cause} */
  const causeOf = (event) => {
    if (event instanceof PointerEvent && event.type === "pointerdown") pressedAt = { x: event.x, y: event.y };
    const moved = event instanceof PointerEvent && Math.hypot(event.x - pressedAt.x, event.y - pressedAt.y) > 8;
    if (event.type === "drop" || (event.type === "pointerup" && moved)) return "dragging";
    if (event.type === "input" || event.type === "change") return "typing";
    if (event instanceof KeyboardEvent) return event.key === "Enter" || event.key === "Escape" ? "pointing" : "typing";
    return "pointing";
  };
  for (const type of types) {
    /** @param {Event} event */
    const note = (event) => {
      // Lists, dates and files are filled in with events that a script makes.
      if (!event.isTrusted && type !== "input" && type !== "change") return;
      Object.assign(input, { count: input.count + 1, at: performance.now(), cause: causeOf(event) });
      onInput(event);
    };
    addEventListener(type, note, { capture: true, passive: true });
  }
  return input;
}

/** Follows timers, and knows for what reason the one that is running was set. @param {ReturnType<typeof watchInput>} input */
function watchTimers(input) {
  /** The longest delay that is waited for. A debounce is short, and a message that goes away by itself is longer. */
  const LONGEST = {
    TO_ACT: { typing: 1500, dragging: 1100, pointing: 350, loading: 350, polling: -1 },
    TO_LEAVE: { typing: 1500, dragging: 1100, pointing: 1100, loading: -1, polling: -1 },
    TO_LOOK: { typing: 1500, dragging: 1100, pointing: 1100, loading: 1100, polling: -1 },
  };
  const pending = /** @type {Map<number, {cause: Cause, delay: number}>} */ (new Map());
  const fired = /** @type {Map<string, {cause: Cause, inputs: number, repeats: number}>} */ (new Map());
  const timers = {
    running: /** @type {Cause | null} */ (null),
    /** What timers threw that no input had set. */
    errors: /** @type {string[]} */ ([]),
    /** @param {Readiness} readiness */
    areAwaited: (readiness) => [...pending.values()].some(({ cause, delay }) => delay <= LONGEST[readiness][cause]),
  };

  /** A timer that sets itself again and again without any input is polling. @param {string} key */
  const classify = (key) => {
    const last = fired.get(key);
    if (input.isBeingHandled()) return { cause: input.cause, repeats: 0 };
    const repeats = last?.inputs === input.count ? last.repeats + 1 : 0;
    const polls = last?.cause === "polling" || repeats > (last?.cause === "loading" ? 0 : 2);
    return { cause: polls ? "polling" : (timers.running ?? input.cause), repeats };
  };

  /** The cause outlasts the callback for as long as the promises that it has resolved take to go on. @param {number} turns */
  const endRunning = (turns) =>
    queueMicrotask(() => {
      if (turns) endRunning(turns - 1);
      else timers.running = null;
    });

  for (const name of ["setTimeout", "setInterval"]) {
    observeCalls(window, name, (call, [callback, wanted, ...rest]) => {
      if (typeof callback !== "function") return call(callback, wanted, ...rest);
      const delay = Number(wanted) || 0;
      const source = Function.prototype.toString.call(callback);
      const key = `${delay} ${source.length} ${source.slice(0, 80)}`;
      let { cause, repeats } = classify(key);
      /** @this {unknown} @param {unknown[]} given */
      function run(...given) {
        pending.delete(id);
        if (fired.size > 1000) fired.clear();
        fired.set(key, { cause, inputs: input.count, repeats });
        timers.running = cause;
        try {
          return callback.apply(this, given);
        } catch (error) {
          if ((cause === "loading" || cause === "polling") && error instanceof Error && timers.errors.length < 50)
            timers.errors.push(error.message);
          throw error;
        } finally {
          // Some libraries debounce with an interval, so only its later turns are polling.
          cause = "polling";
          endRunning(12);
        }
      }
      const id = call(run, wanted, ...rest);
      if (cause === "loading" ? document.readyState !== "complete" || sinceLoad() < 2000 : isRecent())
        pending.set(id, { cause, delay });
      return id;
    });
  }
  const isRecent = () => performance.now() - input.at < 2000;
  const sinceLoad = () =>
    performance.now() -
    /** @type {PerformanceNavigationTiming} */ (performance.getEntriesByType("navigation")[0])?.domComplete;
  for (const name of ["clearTimeout", "clearInterval"]) {
    observeCalls(window, name, (call, given) => {
      pending.delete(given[0]);
      return call(...given);
    });
  }
  return timers;
}

/** Follows the requests that scripts make. @param {ReturnType<typeof watchInput>} input @param {ReturnType<typeof watchTimers>} timers */
function watchRequests(input, timers) {
  const made = /** @type {{method: string, url: string, purpose: string}[]} */ ([]);
  const reading = /** @type {Set<Response>} */ (new Set());
  const madeUnprompted = new Set();
  // A page may have its own things by these names.
  const [OwnRequest, OwnURL] = [Request, URL];

  /** @param {unknown} verb @param {unknown} address @param {unknown} body @param {(url: URL) => unknown} isBeacon */
  const note = (verb, address, body, isBeacon) => {
    try {
      const url = new OwnURL(String(address), document.baseURI);
      url.hash = "";
      const method = String(verb).toUpperCase();
      const likeness = `${method} ${url} ${typeof body === "string" ? body.slice(0, 300) : ""}`.replace(/\d{6,}/g, "");
      const cause = input.isBeingHandled() ? input.cause : (timers.running ?? (input.count ? null : "loading"));
      if ((cause === "loading" || cause === "polling") && madeUnprompted.size < 1000) madeUnprompted.add(likeness);
      const unprompted = cause === "loading" || (!input.isBeingHandled() && madeUnprompted.has(likeness));
      const purpose = cause === "polling" || isBeacon(url) ? "BACKGROUND" : unprompted ? "UNPROMPTED" : "PROMPTED";
      if (made.push({ method, url: url.href, purpose }) > 200) made.shift();
    } catch {
      // The call itself tells the page what is wrong with the address.
    }
  };

  observeCalls(window, "fetch", (call, given) => {
    const request = given[0] instanceof OwnRequest ? given[0] : null;
    /** @param {"method" | "mode" | "keepalive"} name */
    const option = (name) => given[1]?.[name] ?? request?.[name];
    /** A page cannot read the answer to the first kind, and does not stay for that to the second. @param {URL} url */
    const isBeacon = (url) => option("mode") === "no-cors" || (option("keepalive") && url.origin !== location.origin);
    note(option("method") ?? "GET", request?.url ?? given[0], given[1]?.body, isBeacon);
    return call(...given);
  });
  const opened = /** @type {WeakMap<object, unknown[]>} */ (new WeakMap());
  observeCalls(XMLHttpRequest.prototype, "open", (call, given, self) => {
    const result = call(...given);
    opened.set(self, given);
    return result;
  });
  observeCalls(XMLHttpRequest.prototype, "send", (call, given, self) => {
    const [method, address] = opened.get(self) ?? [];
    note(method, address, given[0], () => false);
    return call(...given);
  });
  // The browser never reports the end of some answers that no script reads, so only those being read are awaited.
  for (const name of ["json", "text", "blob", "arrayBuffer", "formData"]) {
    observeCalls(Response.prototype, name, (call, given, self) => {
      reading.add(self);
      return call(...given).finally(() => reading.delete(self));
    });
  }
  return { take: () => made.splice(0), reading: () => [...reading].map((response) => response.url) };
}

/** Gives a question: whether a page has just been asked for, of which the browser tells only a little later. */
function watchLeaving() {
  let last = { at: Number.NEGATIVE_INFINITY, holds: () => false };
  /** @param {() => boolean} holds */
  const note = (holds) => {
    last = { at: performance.now(), holds };
  };
  /** @param {string} url */
  const isOtherPage = (url) => /^https?:/.test(url) && url.split("#")[0] !== location.href.split("#")[0];
  /** @param {Event} event */
  const onClick = (event) => {
    const link = event.composedPath().find((each) => each instanceof HTMLAnchorElement);
    if (link && !link.hasAttribute("download") && isOtherPage(link.href)) note(() => !event.defaultPrevented);
  };
  /** @param {SubmitEvent} event */
  const onSubmit = (event) => {
    const method =
      event.submitter?.getAttribute("formmethod") ?? /** @type {Element} */ (event.target).getAttribute("method");
    if (method !== "dialog") note(() => !event.defaultPrevented);
  };
  addEventListener("click", onClick, { capture: true, passive: true });
  addEventListener("submit", onSubmit, { capture: true, passive: true });
  /** @type {any} */ (window).navigation?.addEventListener("navigate", (/** @type {any} */ event) => {
    const from = location.href;
    if (!event.destination.sameDocument && event.downloadRequest === null)
      note(() => !event.defaultPrevented && location.href === from);
  });
  observeCalls(window, "open", (call, given) => {
    if (given[0] && !/^(about|blob|data|javascript|mailto):/.test(String(given[0]))) note(() => true);
    return call(...given);
  });
  return () => performance.now() - last.at < 1000 && last.holds();
}

function watchActivity() {
  const key = Symbol.for("rehearse.activity");
  if (key in window) return;
  const [afterDelay, nextFrame] = [setTimeout.bind(window), requestAnimationFrame.bind(window)];
  const signs = watchSigns(afterDelay);
  const stillFor = watchStillness();
  const input = watchInput(signs.onInput);
  const timers = watchTimers(input);
  const requests = watchRequests(input, timers);
  const isLeaving = watchLeaving();
  /** A tab in the background draws no frames. */
  const drawn = () =>
    new Promise((resolve) => {
      nextFrame(() => nextFrame(resolve));
      afterDelay(resolve, 150);
    });

  /** What there is to tell, as JSON; null if nothing. @param {Readiness} readiness @param {boolean} afterDrawing */
  async function report(readiness, afterDrawing) {
    if (afterDrawing) await drawn();
    const busy = timers.areAwaited(readiness) || (readiness === "TO_LOOK" && signs.saysItIsBusy());
    const told = {
      busy,
      leaving: isLeaving(),
      focusInFrame: Boolean(document.activeElement?.matches("iframe, frame")),
      requests: requests.take(),
      reading: requests.reading(),
      unpromptedErrors: timers.errors.splice(0),
      refusals: signs.takeRefusals(),
      messages: busy ? [] : signs.newMessages(input.cause === "typing"),
    };
    return Object.values(told).some((part) => (Array.isArray(part) ? part.length : part)) ? JSON.stringify(told) : null;
  }
  Object.defineProperty(window, key, { value: { report, stillFor, describe: () => JSON.stringify(signs.describe()) } });
}
