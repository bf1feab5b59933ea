// Brings the page to rest for a picture, and frames what the picture is of.

/**
 * Says what is still loading, after hiding what must not be seen and stopping what would look different each time.
 * @param {{whole: boolean, prints: [number, number][], covered: Covering[]}} request
 */
async function settlePage({ whole, prints, covered }) {
  hideOverlays("shot");
  hideOverlay();
  conceal({ owner: "shot", prints, covered });
  const { elements, roots } = surveyPage();
  for (const animation of roots.flatMap((root) => root.getAnimations())) {
    const ends = Number.isFinite(animation.effect?.getComputedTiming().endTime);
    if (ends && animation.playbackRate !== 0 && animation.timeline === document.timeline) animation.finish();
  }
  // Measuring first makes the browser ask for the fonts that the text needs.
  const page = sidesOf(pageArea());
  const loading = [...document.fonts]
    .filter((font) => font.status === "loading")
    .map((font) => `the font ${font.family}`);
  for (const element of elements) {
    if (whole && getComputedStyle(element).contentVisibility === "auto") {
      forceStyle("shot", element, "content-visibility", "visible");
    }
    if (element instanceof HTMLImageElement) {
      if (element.complete) await stopGif(element);
      else if (isWanted(element, whole)) {
        element.loading = "eager";
        loading.push(`the image ${(element.currentSrc || element.src).slice(0, 200)}`);
      }
    } else if (element instanceof HTMLIFrameElement && whole && element.loading === "lazy") {
      element.loading = "eager";
    } else if (element instanceof SVGSVGElement) {
      stopSvg(element);
    } else if (element instanceof HTMLVideoElement) {
      stopVideo(element);
      if (element.seeking) loading.push("a video");
    }
  }
  return {
    loading,
    page,
    viewport: sidesOf(viewportArea()),
    scale: devicePixelRatio,
    shrink: visualViewport?.scale ?? 1,
    system: navigator.platform,
    changed: undoings.shot.length > 0,
    parsed: document.readyState !== "loading",
  };
}

/** An image that has no size yet may still push the rest of the page aside. @param {Element} image @param {boolean} whole */
function isWanted(image, whole) {
  const box = image.getBoundingClientRect();
  const inView = box.bottom >= 0 && box.top <= innerHeight && box.right >= 0 && box.left <= innerWidth;
  return image.checkVisibility() && !(box.width === 1 && box.height === 1) && (whole || inView);
}

/** Shows the first frame, where the page may read the image and show a copy. @param {HTMLImageElement} image */
async function stopGif(image) {
  if (!/\.gif([?#]|$)|^data:image\/gif/i.test(image.currentSrc) || image.naturalWidth < 2 || image.style.content)
    return;
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.naturalWidth,
    height: image.naturalHeight,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  try {
    const still = Object.assign(new Image(), { src: canvas.toDataURL() });
    await still.decode();
    forceStyle("shot", image, "content", `url("${still.src}")`);
  } catch {
    // It keeps moving, and the step then says where.
  }
}

/** Loops stop at their start, and what plays once at its end. @param {SVGSVGElement} svg */
function stopSvg(svg) {
  if (svg.ownerSVGElement || svg.animationsPaused() || !svg.querySelector("animate, animateTransform, animateMotion"))
    return;
  const time = svg.getCurrentTime();
  svg.pauseAnimations();
  svg.setCurrentTime(svg.querySelector("[repeatCount=indefinite], [begin*='.end']") ? 0 : 3600);
  undoings.shot.push(() => {
    svg.setCurrentTime(time);
    svg.unpauseAnimations();
  });
}

/** @param {HTMLVideoElement} video */
function stopVideo(video) {
  if (video.paused) return;
  const time = video.currentTime;
  video.pause();
  video.currentTime = 0;
  undoings.shot.push(() => {
    video.currentTime = time;
    video.play().catch(() => {});
  });
}

/** @param {Element} scroller */
function rememberScroll(scroller) {
  const [left, top] = [scroller.scrollLeft, scroller.scrollTop];
  undoings.shot.push(() => scroller.scrollTo({ left, top, behavior: "instant" }));
}

/** Scrolls the window, and lets the page react. Gives the page's height. @param {{top: number}} request */
async function scrollPage({ top }) {
  const root = document.scrollingElement ?? document.documentElement;
  if (scrollX !== 0 || scrollY !== top) {
    rememberScroll(root);
    scrollTo({ left: 0, top, behavior: "instant" });
    await nextPaint();
  }
  return root.scrollHeight;
}

/** The element's box, or its content's if it has none of its own. @param {Element} element @returns {Area} */
function boxAround(element) {
  if (getComputedStyle(element).display !== "contents") return element.getBoundingClientRect();
  const range = document.createRange();
  range.selectNodeContents(element);
  return range.getBoundingClientRect();
}

/** Boxes in the viewport; null inside a frame, whose own place the page cannot know. @param {unknown} _ @param {Element[]} elements */
function measureAll(_, elements) {
  return window === top ? elements.map((element) => sidesOf(boxAround(element))) : null;
}

/** @param {Element} element */
function scrollersAround(element) {
  const scrollers = [];
  for (let outer = parentOf(element); outer && outer !== document.documentElement; outer = parentOf(outer)) {
    const overflows = outer.scrollHeight > outer.clientHeight || outer.scrollWidth > outer.clientWidth;
    if (overflows && outer !== document.scrollingElement && /auto|scroll/.test(getComputedStyle(outer).overflow))
      scrollers.push(outer);
  }
  return scrollers;
}

/** @param {Area} outer @param {Area} inner */
function holdsArea(outer, inner) {
  const part = overlapOf(outer, inner);
  return part.width > inner.width - 1 && part.height > inner.height - 1;
}

/** Whether a sticky header or footer lies over the top or bottom of an area. @param {Area} area @param {Element} element */
function isUnderBar(area, element) {
  return [area.y + 1, area.y + area.height - 1].some((y) =>
    closest(document.elementFromPoint(area.x + area.width / 2, y), (outer) => {
      const { width, height } = outer.getBoundingClientRect();
      const isBar = width > 0.6 * innerWidth && height < 0.4 * innerHeight;
      return isBar && /fixed|sticky/.test(getComputedStyle(outer).position) && !encloses(outer, element);
    }),
  );
}

/**
 * Puts an element wholly in view. Nothing moves if it already is, since scrolling closes menus; otherwise it goes to
 * the middle, wherever it was, so that each run takes the same picture. Says whether anything moved.
 * @param {{margin: number}} request @param {Element[]} elements
 */
async function bringIntoView({ margin }, [element]) {
  if (!element) return false;
  const root = document.scrollingElement ?? document.documentElement;
  const box = boxAround(element);
  const wanted = unionOf(box, overlapOf(grownBy(box, margin), pageArea()));
  const scrollers = scrollersAround(element);
  const clear = scrollers.every((scroller) => holdsArea(scroller.getBoundingClientRect(), box));
  if (clear && holdsArea(viewportArea(), wanted) && !isUnderBar(wanted, element)) return false;
  for (const scroller of [root, ...scrollers]) rememberScroll(scroller);
  const tight = scrollers.find(
    (scroller) => scroller.clientHeight < box.height - 1 || scroller.clientWidth < box.width - 1,
  );
  for (let outer = tight ?? null; outer && outer !== document.documentElement; outer = parentOf(outer)) {
    // No scroll position shows it whole, so the boxes around it open up.
    forceStyle("shot", outer, "overflow", "visible");
    forceStyle("shot", outer, "max-height", "none");
    if (outer.scrollHeight > outer.clientHeight) forceStyle("shot", outer, "min-height", `${outer.scrollHeight}px`);
  }
  element.scrollIntoView({ block: "center", inline: box.width > innerWidth ? "start" : "center", behavior: "instant" });
  await nextPaint();
  return true;
}
