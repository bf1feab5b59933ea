// What Rehearse draws over a page. Styles are set through the DOM, which a Content-Security-Policy allows.

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {string} css */
function styled(tag, css) {
  const element = document.createElement(tag);
  element.style.cssText = css;
  return element;
}

/** An empty layer above everything, modal dialogs too, that takes no part in the page's layout. */
function newLayer() {
  const host = document.createElement("rehearse-overlay");
  host.setAttribute("data-rehearse-overlay", "");
  host.style.cssText = "all: initial; position: fixed; left: 0; top: 0; width: 0; height: 0; z-index: 2147483647";
  host.popover = "manual";
  const root = host.attachShadow({ mode: "closed" });
  const noBackdrop = new CSSStyleSheet();
  noBackdrop.replaceSync(":host::backdrop { display: none !important }");
  root.adoptedStyleSheets = [noBackdrop];
  document.documentElement.append(host);
  host.showPopover();
  return { host, root };
}

/** @param {Element} element */
function outlineOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return styled(
    "div",
    `position: fixed; left: ${left - 3}px; top: ${top - 3}px; width: ${width + 2}px; height: ${height + 2}px;
     border: 2px solid #6e56cf; border-radius: 5px; background: #6e56cf22; pointer-events: none`,
  );
}

/** @param {Element[]} elements */
function flash(elements) {
  if (!elements.length) return;
  elements[0].scrollIntoView({ block: "nearest", behavior: "instant" });
  const { host, root } = newLayer();
  root.append(...elements.slice(0, 50).map(outlineOf));
  setTimeout(() => host.remove(), 1500);
}
