// The page's side of ProposalsBench. It lists controls, changes one, and tells which element a click has reached.
({ job, path, words, report }) => {
  const tell = (query) => fetch(`${report}&${new URLSearchParams(query)}`, { mode: "no-cors" }).then(() => "");
  const labelOf = (element) => element.labels?.[0] ?? element;
  const wordsOf = (element) =>
    (element.matches("input[type=submit], input[type=button]") ? element.value : labelOf(element).textContent).trim();
  const pathOf = (element) =>
    element.id || element === document.body
      ? element.localName + (element.id && `[id="${element.id}"]`)
      : `${pathOf(element.parentElement)}>:nth-child(${[...element.parentElement.children].indexOf(element) + 1})`;
  if (job === "list") {
    const controls = [...document.querySelectorAll("a[href], button, input")].filter(
      (each) => each.checkVisibility() && each.offsetWidth > 4 && /^\p{L}[\p{L} ]{1,30}$/u.test(wordsOf(each)),
    );
    const once = controls.filter((each) => controls.filter((other) => wordsOf(other) === wordsOf(each)).length === 1);
    const list = once.map((each) => ({
      words: wordsOf(each),
      role: each.matches("a") ? "link" : each.matches("button, [type=submit], [type=button]") ? "button" : "",
      path: pathOf(each),
      place: each.parentElement.closest("nav[id], form[id]")?.id ?? "",
    }));
    return tell({ list: JSON.stringify(list) });
  }
  const meant = document.querySelector(path);
  if (job === "remove") {
    meant.labels?.[0]?.remove();
    meant.remove();
  } else if (job === "move") {
    Object.assign(document.body.appendChild(document.createElement("div")), {
      style: "position: fixed; right: 0; bottom: 0; z-index: 999; background: white",
    }).append(...(meant.labels ?? []), meant);
  } else if (job === "reword" && meant.matches("input[type=submit], input[type=button]")) {
    meant.value = words;
  } else if (job === "reword") {
    labelOf(meant).textContent = words;
  }
  const judge = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    tell({
      reached: meant?.contains(event.target) || labelOf(meant ?? {}).contains?.(event.target) ? "right" : "wrong",
    });
  };
  addEventListener("click", judge, true);
  return tell({ words: meant ? wordsOf(meant) : "" });
};
