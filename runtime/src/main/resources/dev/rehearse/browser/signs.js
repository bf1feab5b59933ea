// Reads the signs by which a reader would know that something went wrong. It runs beside activity.js.

/** @typedef {{text: string, styledAsError: boolean}} ShownMessage */

/** @param {(work: () => void, delay: number) => unknown} afterDelay a timer that is not itself watched */
function watchSigns(afterDelay) {
  const ANNOUNCED = "[role=alert], [role=status], [aria-live], [class*=toast i], [class*=snackbar i], .alert, .flash";
  const STYLED = "[class*=error i], [class*=invalid i]";
  const FIELDS = "input, select, textarea, [aria-invalid]";

  /** @param {Element} element */
  const isInSight = (element) => {
    const box = element.getBoundingClientRect();
    return box.width > 0 && box.height > 0 && element.checkVisibility({ visibilityProperty: true });
  };
  /** @param {string} css */
  const inSight = (css) => [...document.querySelectorAll(css)].filter(isInSight);
  /** @param {Element} element */
  const wordsOf = (element) => (element instanceof HTMLElement ? element.innerText.replace(/\s+/g, " ").trim() : "");
  /** @param {Element} field */
  const fieldName = (field) => {
    const label = /** @type {HTMLInputElement} */ (field).labels?.[0];
    const own = label && [...label.childNodes].find((node) => !node.contains(field) && node.textContent?.trim());
    const names = ["aria-label", "placeholder", "name", "id"].map((name) => field.getAttribute(name));
    return [own?.textContent?.trim(), ...names].find(Boolean) ?? field.localName;
  };

  /** @param {Element} element */
  const hasErrorStyle = (element) => {
    const classes = (element.getAttribute("class") ?? "").replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase();
    const announced = element.matches(ANNOUNCED);
    // A class with a colon names a style for a state, which the element need not be in.
    const plain = classes.replace(/\S*[:[]\S*|\S*(no-errors?|error-boundary)\S*/g, "");
    if ((announced ? /(\b|_)(errors?|invalid|danger)(\b|_)/ : /(\b|_)(errors?|invalid)(\b|_)/).test(plain)) return true;
    const [red, green, blue] = (getComputedStyle(element).color.match(/^rgba?\((\d+), (\d+), (\d+)/) ?? [])
      .slice(1)
      .map(Number);
    return announced && red > 150 && green < 70 && blue < 70;
  };

  /** Short texts that are announced or styled as errors. Controls, and what tables and code show, are content. */
  const shownMessages = () =>
    [...document.querySelectorAll(`${ANNOUNCED}, ${STYLED}`)]
      .slice(0, 200)
      .filter((each) => !each.closest("button, a, option, pre, code, [contenteditable], [data-rehearse-overlay]"))
      .filter((each) => each.matches(ANNOUNCED) || !(each.closest("td, [role=gridcell]") || each.querySelector(FIELDS)))
      .filter((each) => isInSight(each) && each.getBoundingClientRect().width > 1)
      .map((element) => ({ element, text: wordsOf(element), styledAsError: hasErrorStyle(element) }))
      .filter(
        ({ element, text, styledAsError }) =>
          text && text.length <= 300 && (styledAsError || element.matches(ANNOUNCED)),
      );
  const markedFields = () => inSight("[aria-invalid]:not([aria-invalid=false], [aria-invalid=''])");
  /** @param {Element} field @returns {ShownMessage} */
  const asMessage = (field) => ({ text: `${fieldName(field)} is marked as invalid`, styledAsError: true });

  /** The page as it was before the latest input. */
  let before = /** @type {{path: string, texts: Set<string>, validFields: Set<Element>} | null} */ (null);
  let wasAsked = true;
  let typedIn = /** @type {Element | null} */ (null);
  let press = /** @type {{event: Event, pressed: Element, form: HTMLFormElement | null} | null} */ (null);
  let refusals = /** @type {{holds: () => boolean, field: string, reason: string}[]} */ ([]);
  const busySince = /** @type {WeakMap<Element, number>} */ (new WeakMap());

  /** @param {Event} event */
  function onInput(event) {
    if (wasAsked) {
      const marked = markedFields();
      const validFields = new Set(inSight(FIELDS).filter((field) => !marked.includes(field)));
      before = { path: location.pathname, texts: new Set(shownMessages().map(({ text }) => text)), validFields };
      wasAsked = false;
    }
    const target = event.composedPath()[0];
    if (!(target instanceof Element)) return;
    if (event.type === "input") typedIn = target;
    if (event.type === "submit") refusals = [];
    if (
      event.type === "click" ||
      (event instanceof KeyboardEvent && event.type === "keydown" && event.key === "Enter")
    ) {
      const control = /** @type {HTMLInputElement | null} */ (target.closest("button, input"));
      const sends = control && (event.type === "keydown" || control.type === "submit" || control.type === "image");
      const own = { event, pressed: target, form: sends ? control.form : null };
      press = own;
      afterDelay(() => {
        if (press === own) press = null;
      }, 50);
    }
  }

  /** A script may ask whether a field is valid at any time, so only what follows an attempt to send counts. @param {Event} event */
  function onInvalid(event) {
    const field = /** @type {HTMLInputElement} */ (event.target);
    if (!press || refusals.length > 20) return;
    const { event: attempt, pressed, form } = press;
    const hadFocus = document.activeElement === field;
    const wasSentTo = () => !hadFocus && document.activeElement === field && pressed.closest("button") !== null;
    refusals.push({
      holds: () =>
        (form !== null && form === field.form && !form.noValidate && !attempt.defaultPrevented) || wasSentTo(),
      field: fieldName(field),
      reason: field.validationMessage,
    });
  }
  addEventListener("invalid", onInvalid, { capture: true, passive: true });

  return {
    onInput,

    takeRefusals: () =>
      refusals
        .splice(0)
        .filter(({ holds }) => holds())
        .slice(0, 1),

    /** Those since the latest input. Typing often makes a form complain of the fields still to come. @param {boolean} afterTyping @returns {ShownMessage[]} */
    newMessages(afterTyping) {
      wasAsked = true;
      const earlier = before;
      if (!earlier) return [];
      /** @param {Element} element */
      const concernsInput = (element) =>
        !afterTyping || element === typedIn || Boolean(typedIn?.parentElement?.contains(element));
      const texts = shownMessages()
        .filter(({ text }) => !earlier.texts.has(text))
        .filter(
          ({ element }) => element.matches(ANNOUNCED) || (earlier.path === location.pathname && concernsInput(element)),
        );
      const fields = markedFields().filter((field) => earlier.validFields.has(field) && concernsInput(field));
      return [...texts.map(({ text, styledAsError }) => ({ text, styledAsError })), ...fields.map(asMessage)];
    },

    /** A part that says so for seconds on end is taken to say so for ever. */
    saysItIsBusy: () =>
      inSight("[aria-busy=true]").some((part) => {
        if (!busySince.has(part)) busySince.set(part, performance.now());
        return performance.now() - (busySince.get(part) ?? 0) < 4000;
      }),

    describe: () => ({
      blank:
        /^((loading|please wait)\W*)?$/i.test(document.body ? wordsOf(document.body) : "") &&
        !inSight("img, svg, canvas, video, iframe, input, button").length &&
        ![...document.querySelectorAll("*")].some((each) => each.shadowRoot),
      passwordFields: inSight("input[type=password]:not([autocomplete=new-password])").length,
      messages: [
        ...shownMessages().map(({ text, styledAsError }) => ({ text, styledAsError })),
        ...markedFields().map(asMessage),
      ],
    }),
  };
}
