// Gives an element the keyboard.

/** Whether key presses now reach it. @param {HTMLElement} element @param {boolean} toEnd also if it has the focus already */
function takeFocus(element, toEnd) {
  const hasFocus = () => element.matches(":focus-within, body, html");
  if (element.matches(":disabled, input[readonly], textarea[readonly]")) return false;
  if (element.matches(":focus-within") && !toEnd) return true;
  const inner = element.querySelector("input:not([type=hidden]), textarea, [contenteditable]");
  element.focus();
  if (!hasFocus() && inner instanceof HTMLElement) inner.focus();
  if (
    element.isContentEditable ||
    element.matches("textarea, input:not([type^=date], [type=time], [type=month], [type=week])")
  ) {
    getSelection()?.modify("move", "forward", "documentboundary");
  }
  return hasFocus();
}
