// Gives each changed picture its other views: swipe, onion skin and difference, with zoom and a jump to each change.
(() => {
  const MODES = { side: "Side by side", swipe: "Swipe", onion: "Onion skin", difference: "Difference" };
  /** @type {Record<string, string>} */
  const CAPTIONS = { swipe: "Old on the left, new on the right", onion: "Old, fading into new" };

  /** @template {keyof HTMLElementTagNameMap} K @param {Element} parent @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} properties */
  function add(parent, tag, properties) {
    const element = document.createElement(tag);
    Object.assign(element, properties);
    parent.append(element);
    return element;
  }

  /** @param {HTMLElement} comparison */
  function equip(comparison) {
    /** @param {string} selector */
    const all = (selector) => /** @type {HTMLElement[]} */ ([...comparison.querySelectorAll(selector)]);
    /** @type {number[][]} */
    const regions = JSON.parse(comparison.dataset.regions ?? "[]");
    const [oldSheet] = all(".old .sheet");
    add(oldSheet, "div", { className: "above" }).append(all(".new img")[0].cloneNode());
    const images = [...comparison.querySelectorAll("img")];
    const spots = all(".sheet").map((sheet) => add(sheet, "div", { className: "spot", hidden: true }));
    let zoom = 1;
    let region = -1;

    const draw = () => {
      const width = Math.max(...images.map((image) => image.naturalWidth));
      const room = Math.max(...all(".window").map((each) => each.clientWidth));
      if (!width || !room) return;
      const scale = zoom * Math.min(1, room / width);
      comparison.toggleAttribute("data-zoomed", scale >= 2);
      for (const image of images) image.style.width = `${image.naturalWidth * scale}px`;
      for (const sheet of all(".sheet")) sheet.style.width = `${width * scale}px`;
      if (region < 0) return;
      const [left, top, across, down] = regions[region].map((side) => side * scale);
      for (const spot of spots) {
        spot.hidden = false;
        spot.style.cssText = `left: ${left}px; top: ${top}px; width: ${across}px; height: ${down}px`;
      }
      for (const each of all(".window")) {
        each.scrollTo(left + (across - each.clientWidth) / 2, top + (down - each.clientHeight) / 2);
      }
    };

    const controls = add(comparison, "div", { className: "controls" });
    all(".heading")[0].after(controls);
    const modes = add(controls, "div", { role: "group", ariaLabel: "View" });
    for (const [mode, textContent] of Object.entries(MODES)) {
      const button = add(modes, "button", { textContent });
      button.onclick = () => {
        comparison.dataset.mode = mode;
        for (const other of modes.children) other.ariaPressed = String(other === button);
        all(".old figcaption")[0].textContent = CAPTIONS[mode] ?? "Old";
        draw();
      };
    }
    const zooms = add(controls, "div", { role: "group", ariaLabel: "Zoom" });
    /** @param {number} factor */
    const zoomBy = (factor) => () => {
      zoom = Math.max(1, Math.min(16, zoom * factor));
      draw();
    };
    add(zooms, "button", { textContent: "−", ariaLabel: "Zoom out", onclick: zoomBy(0.5) });
    add(zooms, "button", { textContent: "+", ariaLabel: "Zoom in", onclick: zoomBy(2) });
    const next = add(controls, "button", { textContent: "Next change", hidden: regions.length === 0 });
    next.onclick = () => {
      region = (region + 1) % regions.length;
      next.textContent = `Next change (${region + 1} of ${regions.length})`;
      draw();
    };

    const slider = add(controls, "input", {
      type: "range",
      max: "1",
      step: "0.01",
      value: "0.5",
      ariaLabel: "Old or new",
    });
    const blend = () => comparison.style.setProperty("--share", slider.value);
    slider.oninput = blend;
    oldSheet.onpointermove = (event) => {
      if (event.buttons && comparison.dataset.mode === "swipe") {
        const { left, width } = oldSheet.getBoundingClientRect();
        slider.valueAsNumber = (event.clientX - left) / width;
        blend();
      }
    };
    oldSheet.onpointerdown = oldSheet.onpointermove;
    for (const image of images) Object.assign(image, { onload: draw, draggable: false });
    for (const scrolled of all(".window")) {
      scrolled.onscroll = () => {
        if (!scrolled.matches(":hover, :focus")) return;
        for (const other of all(".window")) other.scrollTo(scrolled.scrollLeft, scrolled.scrollTop);
      };
    }
    all("button")[0].click();
    new ResizeObserver(() => requestAnimationFrame(draw)).observe(controls);
  }

  for (const comparison of document.querySelectorAll(".comparison[data-regions]")) {
    equip(/** @type {HTMLElement} */ (comparison));
  }
})();
