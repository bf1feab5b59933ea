// Finds the elements that a target means.

/**
 * @typedef {object} Target
 * @property {string} [target] text, a name, CSS, or a selector with a prefix
 * @property {string} [role]
 * @property {string} [name]
 * @property {string} [label]
 * @property {string} [placeholder]
 * @property {string} [text]
 * @property {string} [testId]
 * @property {string} [selector]
 * @property {Record<string, string>} [attributes]
 * @property {Target} [has]
 * @property {Target} [within]
 * @property {string} [under]
 * @property {number} [nth]
 * @property {boolean} [hidden]
 * @property {boolean} [every] also those behind a dialog, as when they are to be masked
 */
/** @typedef {"POINT" | "EDIT" | "UPLOAD" | "SEE" | "IN_VIEW" | "IN_SIGHT" | "FRAME" | "SCOPE"} Purpose */

const TEST_IDS = ["data-testid", "data-test-id", "data-test", "data-cy", "data-qa"];
const SLASHED = /^\/(.+)\/([ims]{0,3})$/s;

/** @param {string} pattern @returns {(text: string, element?: Element) => boolean} */
function whole(pattern) {
  const slashed = SLASHED.exec(pattern);
  if (!slashed) {
    const wanted = fold(pattern);
    const small = wanted.toLowerCase();
    // A style sheet may show "Save" as "SAVE", and a writer may have copied either.
    return (text, element) =>
      text === wanted ||
      (text.length === wanted.length &&
        element instanceof HTMLElement &&
        text.toLowerCase() === small &&
        fold(element.innerText) === wanted);
  }
  try {
    const regex = new RegExp(slashed[1].normalize("NFC"), slashed[2] + (slashed[1].includes("\\p{") ? "u" : ""));
    return (text) => regex.test(text);
  } catch {
    throw new Error(`${pattern} is not a valid regular expression in a browser`);
  }
}

/** Those that hold none of the others. @param {Element[]} elements */
function innermost(elements) {
  const outer = new Set();
  for (const element of elements) {
    for (let up = parentOf(element); up && !outer.has(up); up = parentOf(up)) outer.add(up);
  }
  return elements.filter((element) => !outer.has(element));
}

/** CSS that reaches into shadow roots wherever it says "inside". @param {Element} element @param {string} css @returns {boolean} */
function matchesAcrossRoots(element, css) {
  if (element.matches(css)) return true;
  const root = element.getRootNode();
  if (!(root instanceof ShadowRoot)) return false;
  const bare = css.replace(/\[[^\]]*\]|\([^)]*\)/g, (part) => "_".repeat(part.length));
  if (bare.includes(",")) return false;
  return [...bare.matchAll(/(?<=[^\s>+~])(\s*>\s*|\s+)(?=[^\s>+~])/g)].some(
    (gap) =>
      element.matches(css.slice(gap.index + gap[0].length)) &&
      closest(root.host, (host) => matchesAcrossRoots(host, css.slice(0, gap.index))),
  );
}

/** @param {string} css */
function isCss(css) {
  try {
    document.documentElement.matches(css);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} path @param {Scope} scope @returns {Element[]} */
function byXPath(path, scope) {
  /** @param {string} expression */
  const evaluate = (expression) => {
    try {
      const found = document.evaluate(expression, scope, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
      const nodes = [...Array(found.snapshotLength).keys()].map((i) => found.snapshotItem(i));
      return nodes.flatMap((node) => (node instanceof Element ? node : (node?.parentElement ?? [])));
    } catch {
      throw new Error(`“${path}” is not a valid XPath`);
    }
  };
  const found = evaluate(path);
  return found.length || !/^\/?[\w*]/.test(path) ? found : evaluate(`.//${path.replace(/^\//, "")}`);
}

/** Elements that hold a text themselves, not in a child. @param {string} text @param {Element[]} pool @param {boolean} orPart whether a part will do if none has just that text */
function byOwnText(text, pool, orPart) {
  /** @param {(own: string) => boolean} fits */
  const holding = (fits) =>
    pool.filter(
      (each) =>
        !each.matches("script, style, title") &&
        [...each.childNodes].some((node) => node instanceof Text && fits(fold(node.data))),
    );
  const exact = holding((own) => own === text);
  return exact.length || !orPart ? exact : holding((own) => own.includes(text));
}

/** Elements for CSS or a prefixed selector. @param {string} selector @param {Element[]} pool @param {Scope[]} scopes */
function bySelector(selector, pool, scopes) {
  const [, prefix, body] = /^(css|text|xpath|aria|pierce|own|own-part|script)\/(.*)$/s.exec(selector) ?? [
    "",
    /^\(*\.?\//.test(selector) ? "xpath" : "css",
    selector,
  ];
  if (prefix === "text") {
    const part = fold(body);
    const shown = (/** @type {Element} */ each) =>
      each instanceof HTMLInputElement && each.type !== "password" && isTextEntry(each) ? each.value : textOf(each);
    return innermost(pool.filter((element) => shown(element).includes(part)));
  }
  if (prefix === "own" || prefix === "own-part") return byOwnText(fold(body), pool, prefix === "own-part");
  if (prefix === "script") {
    const query = new Function(`return ${body}`)();
    const found = new Set(
      scopes.flatMap((scope) => [query(scope) ?? []].flatMap((some) => (some instanceof Element ? [some] : [...some]))),
    );
    return pool.filter((element) => found.has(element));
  }
  if (prefix === "xpath") {
    const found = new Set(scopes.flatMap((scope) => byXPath(body, scope)));
    return pool.filter((element) => found.has(element));
  }
  if (prefix === "aria") {
    /** @type {Record<string, string>} */
    const given = {};
    const rest = body.replace(/\[\s*(name|role)\s*=\s*(["'])(.*?)\2\s*\]/g, (_all, key, _quote, value) => {
      given[key] = value;
      return "";
    });
    const name = fold(given.name ?? rest);
    const named = pool.filter(
      (each) => (!given.role || roleOf(each) === given.role) && (!name || nameOf(each) === name),
    );
    return given.role ? named : innermost(named);
  }
  if (!isCss(body)) throw new Error(`“${body}” is not a valid CSS selector`);
  return pool.filter((element) => (prefix === "pierce" ? element.matches(body) : matchesAcrossRoots(element, body)));
}

/** The control that text is the whole caption of, or else the text's own element. @param {Element} element */
function captioned(element) {
  const control = closest(element, (each) => isControl(each) || each.localName === "label");
  return control && textOf(control) === textOf(element) ? control : element;
}

/** Elements by their text or name, and failing that by CSS. @param {string} words @param {Element[]} pool @param {Scope[]} scopes @param {Purpose} purpose @param {(element: Element) => boolean} shown @returns {Element[]} */
function byWords(words, pool, scopes, purpose, shown) {
  if (words.startsWith("any/")) {
    const name = words.slice("any/".length);
    const worded = byWords(name, pool, scopes, purpose, shown);
    const fits = SLASHED.test(name) ? whole(name) : (/** @type {string} */ id) => id === name;
    const ids = (/** @type {Element} */ each) => ["id", ...TEST_IDS].flatMap((key) => each.getAttribute(key) ?? []);
    return worded.length ? worded : pool.filter((each) => ids(each).some((id) => fits(id)));
  }
  if (/^(css|text|xpath|aria|pierce|own|own-part|script)\/|^\(*\.?\/\/[\w*]/.test(words))
    return bySelector(words, pool, scopes);
  const fits = whole(words);
  const named = pool.filter((element) => nameOf(element) && fits(nameOf(element), element) && shown(element));
  if (purpose === "SCOPE" && named.length) return named;
  const worded = innermost(pool.filter((element) => fits(textOf(element), element) && shown(element))).map(captioned);
  const both = new Set([...named, ...worded]);
  for (const element of named) {
    // A field and its label are one thing, and so are a button and the icon in it.
    if (isControl(element)) for (const part of [...labelsOf(element), ...labelledBy(element)]) both.delete(part);
    if (isControl(element)) for (const part of elementsIn(element)) if (!isControl(part)) both.delete(part);
  }
  const found = innermost(pool.filter((element) => both.has(element)));
  const wantsField = purpose === "EDIT" || purpose === "UPLOAD";
  const takesInput = (/** @type {Element} */ each) => isField(each) || each.matches("[aria-checked], [role=listbox]");
  if (wantsField ? !found.some(takesInput) : purpose === "POINT" && !found.length) {
    const fields = fieldsCalled(fits, pool).filter((each) => isField(each) && shown(each));
    if (fields.length) return fields;
  }
  // "Summary" and "Table of contents" are words that are missing, although CSS would take them for tags.
  if (found.length || /^\p{Lu}\p{Ll}[\p{L}\p{N} ,]*$/u.test(words) || !isCss(words)) return found;
  return bySelector(words, pool, scopes);
}

/** @param {Element} element @param {Purpose} purpose */
function isShown(element, purpose) {
  if (purpose === "UPLOAD" && element.matches("input[type=file]")) return true;
  if (purpose === "SCOPE") return element.checkVisibility() || isDrawn(element);
  if (element instanceof HTMLOptionElement) return isDrawn(element.closest("select") ?? element);
  if (isTickBox(element) || element instanceof HTMLSelectElement)
    return isDrawn(element) || labelsOf(element).some(isDrawn);
  if (!isDrawn(element)) return false;
  return (
    purpose !== "SEE" || !(closest(element, (each) => getComputedStyle(each).opacity === "0") || isTuckedAway(element))
  );
}

/** What a pointer must hit: a styled checkbox is operated through its label. @param {Element} element */
function pointable(element) {
  const box = element.getBoundingClientRect();
  const around = element.parentElement;
  if (isTickBox(element) && box.width * box.height === 0 && around && isDrawnSwitch(around)) return around;
  const label = isTickBox(element) && labelsOf(element).find(isDrawn);
  if (!label) return element;
  if (!isDrawn(element) || isTuckedAway(element)) return label;
  const root = /** @type {Document} */ (element.getRootNode());
  const hit = root.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  const plain = hit ? hit === element : getComputedStyle(element).opacity !== "0";
  return plain ? element : label;
}

/** A small box that takes the clicks for its checkbox itself, with no label's help. @param {Element} box */
function isDrawnSwitch(box) {
  const isBare = !box.closest("label") && !box.querySelector("label") && !box.textContent?.trim();
  return (
    isBare &&
    isDrawn(box) &&
    box.getBoundingClientRect().width <= 100 &&
    [box, ...box.children].some((each) => getComputedStyle(each).cursor === "pointer")
  );
}

/** @param {Element[]} elements @param {(element: Element) => unknown} test */
function preferring(elements, test) {
  const better = elements.length > 1 ? elements.filter(test) : [];
  return better.length ? better : elements;
}

/** @param {Target} target @param {Purpose} purpose @param {Scope} root @returns {Element[]} */
function findAll(target, purpose, root = document) {
  // These come after “nth”, which has always counted all that is drawn.
  if (purpose === "IN_VIEW") return findAll(target, "SEE", root).filter((each) => !outOfView(each));
  if (purpose === "IN_SIGHT") return findAll(target, "SEE", root).filter((each) => !outOfSight(each));
  const scopes = target.within ? findAll(target.within, "SCOPE", root) : [root];
  const pool = scopes.length === 1 ? elementsIn(scopes[0]) : [...new Set(scopes.flatMap(elementsIn))];
  /** @param {Element} element */
  const shown = (element) => Boolean(target.hidden) || isShown(element, purpose);
  let found = purpose === "FRAME" ? pool.filter((element) => element.matches("iframe, frame")) : pool;
  /** @param {string | undefined} pattern @param {(element: Element) => (string | null)[]} texts */
  const keep = (pattern, texts) => {
    if (pattern === undefined) return;
    const fits = whole(pattern);
    found = found.filter((element) => texts(element).some((text) => text !== null && fits(fold(text), element)));
  };
  const frameNames = (/** @type {Element} */ each) => (purpose === "FRAME" ? [each.getAttribute("name")] : []);

  if (target.selector !== undefined) found = bySelector(target.selector, found, scopes);
  if (target.role !== undefined) {
    const role = target.role.toLowerCase().replace(/^image$/, "img");
    found = found.filter((element) => roleOf(element) === role);
  }
  keep(target.testId, (element) => TEST_IDS.map((name) => element.getAttribute(name)));
  keep(target.placeholder, (element) => ["placeholder", "aria-placeholder"].map((name) => element.getAttribute(name)));
  for (const [name, value] of Object.entries(target.attributes ?? {})) keep(value, (each) => [each.getAttribute(name)]);
  if (target.label !== undefined) found = fieldsCalled(whole(target.label), found);
  keep(target.name, (element) => [nameOf(element), ...frameNames(element)]);
  if (target.target !== undefined) {
    const framed = found.filter((element) => frameNames(element).includes(target.target ?? ""));
    found = framed.length ? framed : byWords(target.target, found, scopes, purpose, shown);
  }
  keep(target.text, (element) => [textOf(element)]);
  found = found.filter(shown);
  if (target.role === undefined && target.selector === undefined) {
    if (target.text !== undefined)
      found = innermost(found).map((each) => (purpose === "SCOPE" ? each : captioned(each)));
    else if (target.name !== undefined && purpose !== "SCOPE") found = innermost(found);
  }
  if (target.has) {
    const holders = new Set();
    for (const part of findAll({ ...target.has, every: true }, "POINT", root)) {
      for (let up = parentOf(part); up && !holders.has(up); up = parentOf(up)) holders.add(up);
      holders.add(part);
    }
    found = innermost(found.filter((element) => holders.has(element)));
  }
  if (target.under !== undefined) {
    const fits = whole(target.under);
    const titles = pool.filter(
      (each) => [textOf(each), nameOf(each)].some((text) => fits(withoutColon(text), each)) && isDrawn(each),
    );
    found = under(innermost(titles), found);
  }
  if (purpose === "EDIT" || purpose === "UPLOAD") {
    found = found.map((element) => (element instanceof HTMLLabelElement && element.control) || element);
    found = preferring(
      [...new Set(found)],
      (each) => isTextEntry(each) || each.matches("input, select, [aria-checked], [role=combobox]"),
    );
  }
  found = preferring([...new Set(found)], (each) => target.every || isReachable(each));
  // The options of a closed list cannot be pointed at.
  if (purpose === "POINT") found = preferring(found, (each) => !(each instanceof HTMLOptionElement) || isDrawn(each));
  // "Click Sign in" means the button, also under a heading with the same words.
  if (purpose === "POINT" && target.target !== undefined && target.nth === undefined && !target.every) {
    const fits = whole(target.target);
    if (found.every((each) => fits(nameOf(each)) || fits(textOf(each)))) found = preferring(found, isControl);
  }
  if (target.nth !== undefined) found = found.slice(target.nth, target.nth + 1);
  return purpose === "POINT" ? found.map(pointable) : found;
}

/** The elements that show any of these texts to a reader. @param {string[]} texts */
function showing(texts) {
  const wanted = texts.map(fold).filter(Boolean);
  return innermost(
    elementsIn(document).filter((element) => {
      if (element.matches("input[type=password]")) return false;
      const text = isTextEntry(element) && "value" in element ? fold(String(element.value)) : textOf(element);
      return wanted.some((secret) => text.includes(secret));
    }),
  );
}
