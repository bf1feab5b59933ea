// Runs in the preview. The page is loaded once; the studio patches it through `preview` and listens to `alert`.
(() => {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const TOP_MARGIN = 12;
  /** Each block's first source line. A `data-line` counts from there, so edits above a block do not change it. */
  let firstLines = /** @type {number[]} */ ([]);
  let expectedScroll = 0;

  /** @param {Record<string, string | number>} message */
  const send = (message) => alert(JSON.stringify(message));
  /** @param {Element} element */
  const topOf = (element) => element.getBoundingClientRect().top + scrollY;

  /**
   * Changes nodes in place where it can, so that pictures do not load again and open details stay open.
   * @param {Element} shown
   * @param {Element} wanted
   */
  function morph(shown, wanted) {
    const old = [...shown.childNodes];
    const fresh = [...wanted.childNodes];
    fresh.forEach((node, index) => {
      const before = old[index];
      if (!before) {
        shown.appendChild(node);
      } else if (before instanceof Element && node instanceof Element && before.tagName === node.tagName) {
        for (const name of new Set([...before.getAttributeNames(), ...node.getAttributeNames()])) {
          const value = node.getAttribute(name);
          if (value === null && name !== "open") {
            before.removeAttribute(name);
          } else if (value !== null && before.getAttribute(name) !== value) {
            before.setAttribute(name, value);
          }
        }
        morph(before, node);
      } else if (!before.isEqualNode(node)) {
        before.replaceWith(node);
      }
    });
    for (const surplus of old.slice(fresh.length)) {
      surplus.remove();
    }
  }

  /**
   * The last index at which a rising condition still holds, or 0.
   * @param {(index: number) => boolean} holds
   */
  function lastBlockWhere(holds) {
    let [low, high] = [0, main.children.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      [low, high] = holds(middle) ? [middle, high] : [low, middle - 1];
    }
    return low;
  }

  /**
   * Source lines with their heights on the page, from the start of a block to the start of the next.
   * @param {number} index
   */
  function landmarks(index) {
    const block = main.children[index];
    const found = [{ line: firstLines[index], top: topOf(block) }];
    for (const element of block.querySelectorAll("[data-line]")) {
      const mark = { line: firstLines[index] + Number(element.getAttribute("data-line")), top: topOf(element) };
      const last = found[found.length - 1];
      if (element.getClientRects().length > 0 && mark.line > last.line && mark.top > last.top) {
        found.push(mark);
      }
    }
    const next = main.children[index + 1];
    const end = next ? topOf(next) : topOf(block) + block.clientHeight;
    return [...found, { line: firstLines[index + 1] ?? found[found.length - 1].line + 1, top: end }];
  }

  /**
   * Converts between a line and a height.
   * @param {"line" | "top"} from
   * @param {number} value
   */
  function convert(from, value) {
    const to = from === "line" ? "top" : "line";
    const marks = landmarks(
      lastBlockWhere((i) => (from === "line" ? firstLines[i] : topOf(main.children[i])) <= value),
    );
    const index = Math.max(0, marks.slice(0, -1).filter((mark) => mark[from] <= value).length - 1);
    const [above, below] = [marks[index], marks[index + 1]];
    const share = (value - above[from]) / Math.max(1, below[from] - above[from]);
    return above[to] + Math.min(1, Math.max(0, share)) * (below[to] - above[to]);
  }

  /**
   * Tells the studio of a scroll by the writer that it has not heard of, and says whether there was one. The event comes
   * a frame late, so whatever moves the page asks first.
   */
  function reportScroll() {
    const moved = Math.abs(scrollY - expectedScroll) > 1 && firstLines.length > 0;
    if (moved) {
      expectedScroll = scrollY;
      send({ scrolled: scrollY === 0 ? 1 : Math.round(convert("top", scrollY + TOP_MARGIN)) });
    }
    return moved;
  }

  /** @param {number} top */
  function scrollQuietly(top) {
    if (!reportScroll()) {
      scrollTo(scrollX, top);
      expectedScroll = scrollY;
    }
  }

  const preview = {
    /**
     * @param {number} from the first block that differs
     * @param {number} removed
     * @param {string[]} added
     * @param {number[]} lines
     */
    splice(from, removed, added, lines) {
      reportScroll();
      const old = Array.prototype.slice.call(main.children, from, from + removed);
      const following = main.children[from + removed] ?? null;
      added.forEach((html, index) => {
        const block = document.createElement("div");
        block.innerHTML = html;
        if (index < old.length) {
          morph(old[index], block);
        } else {
          main.insertBefore(block, following);
        }
      });
      for (const surplus of old.slice(added.length)) {
        surplus.remove();
      }
      firstLines = lines;
      expectedScroll = scrollY;
    },

    /** @param {Record<string, {kind: string, note: string}>} byLine */
    mark(byLine) {
      for (const chip of main.querySelectorAll(".chip[data-status]")) {
        chip.removeAttribute("data-status");
        chip.removeAttribute("title");
      }
      for (const [line, { kind, note }] of Object.entries(byLine)) {
        const index = lastBlockWhere((i) => firstLines[i] <= Number(line));
        const own = `.chip[data-line="${Number(line) - firstLines[index]}"]`;
        for (const chip of main.children[index]?.querySelectorAll(own) ?? []) {
          chip.setAttribute("data-status", kind);
          chip.setAttribute("title", note);
        }
      }
    },

    /** @param {number} line */
    scrollToLine(line) {
      scrollQuietly(line <= 1 || firstLines.length === 0 ? 0 : convert("line", line) - TOP_MARGIN);
    },

    /** Scrolls only if the line is out of view. @param {number} line */
    reveal(line) {
      const top = firstLines.length === 0 ? 0 : convert("line", line);
      if (top < scrollY || top > scrollY + innerHeight - 3 * TOP_MARGIN) {
        scrollQuietly(top - innerHeight / 2);
      }
    },

    /** @param {string} classes */
    look(classes) {
      document.documentElement.className = classes;
    },
  };
  Object.assign(window, { preview });

  addEventListener("scroll", reportScroll);

  addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    const address = target.closest("a[href]")?.getAttribute("href");
    const block = target.closest("main > div");
    if (address !== undefined && address !== null) {
      event.preventDefault();
      const anchor = address.startsWith("#") && document.getElementById(address.slice(1));
      anchor ? anchor.scrollIntoView() : send({ link: address });
    } else if (block && !target.closest("summary") && getSelection()?.isCollapsed) {
      const first = firstLines[Array.prototype.indexOf.call(main.children, block)];
      send({ clicked: first + Number(target.closest("[data-line]")?.getAttribute("data-line") ?? 0) });
    }
  });

  // Dragging a link or a file here would replace the page.
  for (const type of ["dragstart", "dragover", "drop", "auxclick"]) {
    addEventListener(type, (event) => event.preventDefault());
  }
})();
