// Things that have no words of their own, and go by what they are part of: a chip's cross, a tree's arrow, an empty cell.

const CROSS = /close|delete|remove|cancel|clear|dismiss/i;
const ARROW = /arrow|caret|chevron|toggle|switcher|expand|collaps/i;

/** @param {Element} icon */
function cluesOf(icon) {
  return [icon, ...elementsIn(icon).slice(0, 4)]
    .flatMap((each) => ["class", "data-testid", "data-icon", "part", "name"].map((name) => each.getAttribute(name)))
    .join(" ");
}

/** The icon in a control that does something other than the control, if one was pressed. @param {Element} source @param {Element} control */
function ownIconIn(source, control) {
  const icon = closest(
    source,
    (each) => each === control || parentOf(each) === control || textOf(parentOf(each) ?? each),
  );
  if (!icon || icon === control || textOf(icon) || !textOf(control) || icon.getBoundingClientRect().width > 48)
    return null;
  if (roleOf(control) === "treeitem") return icon;
  const handles = closest(source, (each) => each === control || each.hasAttribute("onclick")) !== control;
  const points = getComputedStyle(source).cursor === "pointer" && getComputedStyle(control).cursor !== "pointer";
  return !control.matches("button, a[href], summary, label, [role^=menuitem]") &&
    (handles || points || CROSS.test(cluesOf(icon)))
    ? icon
    : null;
}

/** @param {Element} icon @param {Purpose} purpose @returns {Choice | undefined} */
function asIconOf(icon, purpose) {
  const isIcon = !textOf(icon) && !isControl(icon) && icon.getBoundingClientRect().width <= 48;
  const control = isIcon ? closest(icon, (each) => isControl(each) || textOf(each)) : null;
  const owner = control && (closest(control, isControl) ?? control);
  const clues = `${cluesOf(icon)} ${nameOf(icon)}`;
  const part = CROSS.test(clues)
    ? "cross"
    : ARROW.test(clues) || (owner && roleOf(owner) === "treeitem")
      ? "arrow"
      : "icon";
  // In a plain row, an icon that deletes may well be drawn as something else.
  const isItsPart = owner && (isControl(owner) || (/close|caret|switcher/.test(clues) && textOf(owner).length <= 40));
  if (!owner || !isItsPart || !textOf(owner) || (nameOf(icon) && part === "icon")) return undefined;
  const [label] = keyTexts(owner, owner);
  const { target: within, words } = chooseTarget(owner, "SCOPE");
  const scopes = [...(label && roleOf(owner) === "treeitem" ? [{ role: "treeitem", has: byText(label) }] : []), within];
  const shape = ownSelectors(owner).find((css) => !/^#|\[/.test(css));
  if (label && !isControl(owner)) scopes.unshift({ selector: shape, has: byText(label) });
  const selectors = [...ownSelectors(icon), ...pathsTo(icon, owner)];
  for (const scope of scopes) {
    const inside = findAll({ selector: selectors[0], within: scope }, purpose);
    const ways = [
      ...selectors.map((selector) => ({ selector, within: scope })),
      ...(inside[0] === icon ? [{ selector: selectors[0], within: scope, nth: 0 }] : []),
    ];
    const target = ways.find((each) => findsOnly(each, purpose, icon));
    const isLast =
      part === "icon" &&
      icon.getBoundingClientRect().x > owner.getBoundingClientRect().x + owner.getBoundingClientRect().width / 2;
    if (target)
      return {
        target,
        words: {
          ...(scope === within || isControl(owner) ? words : {}),
          target: label ?? words.target,
          part: isLast && roleOf(owner) === "button" ? "cross" : part,
        },
      };
  }
  return undefined;
}

/** The cell of a table or a grid that a point with nothing in it belongs to. @param {Element} source */
function emptyCellAround(source) {
  const cell = closest(source, (each) => /^(cell|gridcell)$/.test(roleOf(each)) || textOf(each));
  return cell &&
    /^(cell|gridcell)$/.test(roleOf(cell)) &&
    !textOf(cell) &&
    !cell.querySelector("input, button, a, svg, img, [role]")
    ? cell
    : null;
}

/** @param {Element} cell @param {Purpose} purpose @returns {Choice | undefined} */
function asEmptyCell(cell, purpose) {
  const row = emptyCellAround(cell) === cell ? closest(cell, (each) => roleOf(each) === "row") : null;
  const scope = row && asScope(row, "SCOPE");
  if (!row || !scope) return undefined;
  const middle = cell.getBoundingClientRect().x + cell.getBoundingClientRect().width / 2;
  const grid = closest(row, (each) => /^(grid|treegrid|table)$/.test(roleOf(each))) ?? document.body;
  const heading = elementsIn(grid).find(
    (each) =>
      roleOf(each) === "columnheader" &&
      each.getBoundingClientRect().left <= middle &&
      middle < each.getBoundingClientRect().right &&
      textOf(each),
  );
  const any = { role: roleOf(cell), within: scope.target };
  const columns = ["col-id", "data-field", "data-column", "aria-colindex"].flatMap((name) =>
    cell.hasAttribute(name) ? [{ ...any, attributes: { [name]: String(cell.getAttribute(name)) } }] : [],
  );
  const target = [...columns, { ...any, nth: findAll(any, purpose).indexOf(cell) }].find((each) =>
    findsOnly(each, purpose, cell),
  );
  return (
    target && {
      target,
      words: {
        target: heading && textOf(heading),
        kind: "cell",
        part: "cell",
        scope: scope.words.target,
        scopeKind: "row",
      },
    }
  );
}

/** The page itself, or a backdrop, as it is clicked to close something. @param {Element} element @param {Purpose} purpose @returns {Choice | undefined} */
function asBackground(element, purpose) {
  const box = element.getBoundingClientRect();
  const isLarge =
    element.matches("html, body") || (box.width * box.height > (innerWidth * innerHeight) / 3 && !nameOf(element));
  const isPlain =
    !isControl(element) &&
    !isTextEntry(element) &&
    !element.matches("canvas, svg, img, video") &&
    !holdsDrawing(element);
  const isBare = element.matches("html, body") || (!hasOwnWords(element) && !element.querySelector("textarea, canvas"));
  return purpose === "POINT" && isLarge && isPlain && isBare
    ? { target: scrollerTarget(element), words: { kind: "page" } }
    : undefined;
}

/** A box by anything but its text, which scrolling or a click changes. @param {Element} box @returns {Target} */
function scrollerTarget(box) {
  const [role, name, testId] = [roleOf(box), NAMED_BY_CONTENT.test(roleOf(box)) ? "" : nameOf(box), testIdOf(box)];
  /** @type {Target[]} */
  const ways = [
    ...(name ? [{ role: role || undefined, name: literally(name) }] : []),
    ...(testId ? [{ testId }] : []),
    ...ownSelectors(box).map((selector) => ({ selector })),
  ];
  return ways.find((target) => findsOnly(target, "POINT", box)) ?? byPlace(box, "POINT");
}
