// Which element a person means when they point at something, and where in it.

/** What a person means when they point at an element: the control that it is part of, if there is one. @param {Element} element */
function operated(element) {
  const nearest = closest(element, (each) => isControl(each) || isTextEntry(each) || each.matches("label, a"));
  // An anchor with no address is often only the caption of the control around it.
  const around = nearest?.matches("a") && !isControl(nearest) ? closest(nearest, isControl) : null;
  const isCaption = nearest && around && textOf(nearest) !== "" && textOf(around) === textOf(nearest);
  const control = isCaption ? around : nearest;
  if (control instanceof HTMLLabelElement && control.control) return control.control;
  const list = control?.matches("[role=textbox]") && !isTextEntry(control) ? control.closest("[role=combobox]") : null;
  const whole = list ?? (control && !control.matches("[role=textbox]") ? null : editorAround(element));
  if (whole) return whole;
  // An arrow or a cross inside a larger control often does something of its own.
  const own = control ? ownIconIn(element, control) : (emptyCellAround(element) ?? switchAround(element));
  if (own) return own;
  const isLarger = control && /^(treeitem|listbox|tab|option|combobox)$/.test(roleOf(control));
  const icon = isLarger ? closest(element, (each) => each === control || nameOf(each) || textOf(each)) : null;
  if (control) return icon && icon !== control && !textOf(icon) ? icon : control;
  const box =
    element.matches("div, span") && !textOf(element) && !nameOf(element) && element.clientWidth > 60
      ? closest(element, wrappedField)
      : null;
  if (box) return box;
  const drawing = drawingAround(element);
  if (drawing) return figureOf(element) || nameOf(element) ? element : drawing;
  let part = element.closest("svg") ?? element;
  while (!textOf(part) && !nameOf(part) && !testIdOf(part)) {
    const outer = parentOf(part);
    if (!outer || outer.childElementCount > 1 || !looksClickable(outer)) break;
    part = outer;
  }
  return textOf(part) || nameOf(part) || testIdOf(part) ? part : (namedButtonAround(part) ?? part);
}

/** The hidden checkbox that a switch is drawn for, outside any label. @param {Element} part */
function switchAround(part) {
  const box = closest(
    part,
    (each) => each.querySelector("input") || textOf(each) || each.getBoundingClientRect().width > 100,
  );
  const inputs = box ? [...box.querySelectorAll("input")] : [];
  return inputs.length === 1 && isTickBox(inputs[0]) && box !== inputs[0] && pointable(inputs[0]) === box
    ? inputs[0]
    : null;
}

/** A small box that has the name which its icons lack. @param {Element} icon */
function namedButtonAround(icon) {
  const box = closest(icon, (each) => nameOf(each) || textOf(each) || each.getBoundingClientRect().width > 100);
  const isSmall = box && box.getBoundingClientRect().width <= 100 && box.getBoundingClientRect().height < 70;
  return isSmall &&
    nameOf(box) &&
    looksClickable(box) &&
    !elementsIn(box).some((each) => isControl(each) && isDrawn(each))
    ? box
    : null;
}

/** @param {Element} element */
function looksClickable(element) {
  return (
    isControl(element) ||
    element.closest("a, canvas, [onclick]:not(body)") !== null ||
    getComputedStyle(element).cursor === "pointer"
  );
}

/** Where in the element a point is, if replay's click in its middle might hit something else. @param {Element} element @param {{clientX: number, clientY: number}} point */
function positionIn(element, { clientX, clientY }) {
  const box = element.getBoundingClientRect();
  const root = /** @type {Document} */ (element.getRootNode());
  const middle = root.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  const isPlain =
    middle && !encloses(middle, element) ? operated(middle) === element : middle === element || isControl(element);
  const isSurface =
    [...element.querySelectorAll("textarea")].some(isKeyCatcher) ||
    element.matches("canvas, [role=slider], html, body") ||
    drawingAround(element) === element ||
    (!isControl(element) && !textOf(element) && box.width > 80 && !figureOf(element));
  if ((isPlain && !isSurface) || element.getClientRects().length > 1) return undefined;
  return { x: Math.round(clientX - box.x - element.clientLeft), y: Math.round(clientY - box.y - element.clientTop) };
}
