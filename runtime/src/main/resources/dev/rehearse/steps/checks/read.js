// What a find step can check of an element.

/** @param {HTMLElement} found @param {boolean} detailed whether its HTML is wanted */
function readElement(found, detailed) {
  const element = (found instanceof HTMLLabelElement && found.control) || found;
  const texts = [found.innerText ?? found.textContent];
  if (getComputedStyle(found).textTransform !== "none") texts.push(found.textContent);
  const { x, y, width, height } = found.getBoundingClientRect();
  const html = detailed ? found.innerHTML.slice(0, 20_000) : "";
  const details = { tag: found.localName, html, location: { x, y }, size: { width, height }, displayed: width > 0 };
  const state = { texts, details, enabled: !element.matches(":disabled") && !element.closest("[aria-disabled=true]") };
  if (element instanceof HTMLSelectElement) {
    const labels = [...element.selectedOptions].map((option) => option.label);
    return { ...state, value: labels.join(", "), values: [labels.join(", "), ...labels, element.value] };
  }
  if (element instanceof HTMLInputElement && /^(checkbox|radio)$/.test(element.type)) {
    return { ...state, checked: element.checked };
  }
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
    const own = element === found ? [element.value] : texts;
    return {
      ...state,
      texts: own,
      value: element.value,
      values: [element.value],
      password: element.type === "password",
    };
  }
  if (element.ariaChecked !== null) return { ...state, checked: element.ariaChecked === "true" };
  const isDrawnField = element.isContentEditable || element.matches("[role=combobox], output");
  const value = element.ariaValueNow ?? (isDrawnField ? element.innerText.trim() : null);
  return value === null ? state : { ...state, value, values: [value] };
}
