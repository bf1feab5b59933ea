// Pointing at an element, for Pick, a check or a picture. The app gets none of these clicks.

/** @type {ReturnType<typeof newLayer> | null} */
let highlight = null;
/** The rest of the click that chose an element is kept from the app too. */
let swallowUntil = 0;

function removeHighlight() {
  highlight?.host.remove();
  highlight = null;
}

/** @param {Element} element */
function showHighlight(element) {
  removeHighlight();
  highlight = newLayer();
  const { left, top, bottom } = element.getBoundingClientRect();
  const caption = styled(
    "div",
    `position: fixed; left: ${Math.max(4, left)}px; top: ${top > 32 ? top - 30 : bottom + 8}px; max-width: 420px; padding: 3px 8px;
     overflow: hidden; border-radius: 4px; background: #6e56cf; color: #fff; font: 12px/16px system-ui, sans-serif;
     text-overflow: ellipsis; white-space: nowrap; pointer-events: none`,
  );
  caption.textContent = describeElement(element);
  highlight.root.append(outlineOf(element), caption);
}

/** What a check can say of an element. @param {Element} element */
function factsOf(element) {
  if (wasPassword(element)) return {};
  if (isTickBox(element)) return { checked: element.checked };
  if (element.hasAttribute("aria-checked")) return { checked: element.getAttribute("aria-checked") === "true" };
  if (element instanceof HTMLSelectElement) return { value: fold(element.selectedOptions[0]?.label) };
  if (isTextEntry(element)) return { value: enteredText(element) };
  const timed = withoutTimes(element, textOf(element));
  if (timed) return /[\p{L}\p{N}]/u.test(timed.words) ? { text: timed.words, pattern: timed.pattern } : {};
  return { text: element instanceof HTMLElement ? fold(element.innerText) : textOf(element) };
}

/** Whether its words would name it badly for what is asked: they are those of many parts, or will change. @param {Element} element @param {Target} usual */
function isArea(element, usual) {
  const isWordy = usual.text !== undefined;
  const words = usual.text ?? usual.name ?? "";
  if (state.pointing === "cover") return isWordy || /\d/.test(words);
  const timed = withoutTimes(element, textOf(element));
  if (isWordy && words === timed?.pattern) return state.pointing === "ELEMENT";
  if (isWordy && (timed || words !== literally(textOf(element)))) return true;
  const isBox = keyTexts(element, element).length > 1 || element.getBoundingClientRect().height > 120;
  const hasParts = !hasOwnWords(element) && isBox;
  return /^(pick|ELEMENT|PRESENCE)$/.test(state.pointing) && isWordy && (hasParts || TELLS_THE_TIME.test(words));
}

/** @param {Element} source */
function choose(source) {
  const element = operated(source);
  const picks = /^(pick|cover)$/.test(state.pointing);
  const purpose = !picks && isShown(element, "SEE") ? "SEE" : "POINT";
  const usual = chooseTarget(element, purpose);
  const { target, words } = isArea(element, usual.target) ? chooseArea(element, purpose) : usual;
  const lead = picks ? [] : leadFor(element);
  send({
    type: "pointed",
    target,
    words,
    lead,
    timeout: lead.length ? undefined : timeoutFor(element),
    ...factsOf(element),
  });
}

function watchPointing() {
  listen("pointermove", (event) => {
    const source = state.mode === "point" && sourceOf(event);
    if (source && !source.matches("iframe, frame")) showHighlight(operated(source));
    else removeHighlight();
  });
  listen("pointerout", (event) => event.relatedTarget || removeHighlight());
  for (const type of /** @type {const} */ ([
    "pointerdown",
    "mousedown",
    "pointerup",
    "mouseup",
    "click",
    "dblclick",
    "auxclick",
    "contextmenu",
  ])) {
    listen(type, (event) => {
      const endsClick = !type.endsWith("down") && performance.now() < swallowUntil;
      if (state.mode !== "point" && !endsClick) return;
      swallow(event);
      if (type === "click") swallowUntil = 0;
      const source = type === "pointerup" && state.mode === "point" && sourceOf(event);
      if (source) {
        swallowUntil = performance.now() + 500;
        choose(source);
      }
    });
  }
  listen("keydown", (event) => {
    if (state.mode !== "point" || event.key !== "Escape") return;
    swallow(event);
    send({ type: "command", command: "cancel" });
  });
}
