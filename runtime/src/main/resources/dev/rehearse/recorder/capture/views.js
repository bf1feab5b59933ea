// Says where things are at the moment of a step, so that Rehearse can cut its picture from a frame that it has anyway.

const NEAR = 60;
const TYPING_REST_MS = 250;

/** @type {(() => void) | null} */
let viewDue = null;
let viewTimer = 0;

/** @param {DOMRect} box */
function rectOf({ x, y, width, height }) {
  return { x, y, width, height };
}

/** A picture of a checkbox alone would cut its label off. @param {Element} element */
function labelToShow(element) {
  const label = isTickBox(element) ? labelsOf(element).find(isDrawn) : undefined;
  const target = label && { selector: "label", text: literally(textOf(label)) };
  return target?.text && label && findsOnly(target, "SEE", label) ? { label, target } : undefined;
}

/** @param {Element} element */
function viewOf(element) {
  const beside = labelToShow(element);
  const framed = (beside?.label ?? pointable(element)).getBoundingClientRect();
  /** @param {DOMRect} box */
  const isNear = (box) =>
    box.width > 0 &&
    box.right > framed.left - NEAR &&
    box.left < framed.right + NEAR &&
    box.bottom > framed.top - NEAR &&
    box.top < framed.bottom + NEAR;
  const texts = [];
  const unread = [];
  const hidden = drawnBar ? [rectOf(drawnBar.bar.getBoundingClientRect())] : [];
  const range = new Range();
  for (const each of elementsIn(document)) {
    const box = each.getBoundingClientRect();
    if (box.width > 0 && !isNear(box)) continue;
    if (each.matches("iframe, frame, embed, object")) unread.push(rectOf(box));
    if (wasPassword(each) && !each.matches("[type=password]")) hidden.push(rectOf(box));
    else if (each instanceof HTMLInputElement || each instanceof HTMLTextAreaElement) {
      if (each.type !== "password") texts.push({ text: each.value || each.placeholder, place: rectOf(box) });
    } else if (each instanceof HTMLSelectElement)
      texts.push({ text: each.selectedOptions[0]?.label ?? "", place: rectOf(box) });
    for (const node of [...each.childNodes, ...(each.shadowRoot?.childNodes ?? [])]) {
      if (!(node instanceof Text) || !node.data.trim()) continue;
      range.selectNode(node);
      const place = range.getBoundingClientRect();
      if (isNear(place)) texts.push({ text: node.data, place: rectOf(place) });
    }
  }
  const own = rectOf(pointable(element).getBoundingClientRect());
  return { element: own, framed: rectOf(framed), label: beside?.target, texts, unread, hidden };
}

/** Sends the view of a field once the typing rests, or before anything else happens. */
function sendDueView() {
  clearTimeout(viewTimer);
  const due = viewDue;
  viewDue = null;
  due?.();
}

/** A field is pictured once it is filled, and a control as it was when the button went down. @param {Step} step @param {Element | null} element @param {boolean} isNew */
function sendViewFor(step, element, isNew) {
  if (!state.pictures || !element) return;
  if (/^(fill|type)$/.test(step.action) && !isKeyCatcher(element)) {
    viewDue = () => element.isConnected && send({ type: "view", key: step.key, view: viewOf(element) });
    clearTimeout(viewTimer);
    viewTimer = setTimeout(() => {
      sendDueView();
      forgetPage();
    }, TYPING_REST_MS);
  } else if (
    isNew &&
    isControl(element) &&
    roleOf(element) !== "option" &&
    !/^(press|selectText|dragAndDrop)$/.test(step.action)
  ) {
    send({ type: "view", key: step.key, view: viewOf(element) });
  }
}

function watchViews() {
  on("pointerdown", sendDueView);
  on("keydown", (event) => /^(Enter|Tab|Escape)$/.test(event.key) && sendDueView());
}
