// What stands "under" a heading, or under the words that a card or a panel goes by.

/** From 1 for the highest; 0 for what is in no heading. @param {Element} element */
function rankOf(element) {
  const heading = closest(element, (each) => roleOf(each) === "heading");
  return heading ? Number(heading.ariaLevel ?? heading.localName.slice(1)) || 2 : 0;
}

/** @param {Element} one @param {Element} other */
function areAlike(one, other) {
  return one.localName === other.localName && one.classList[0] === other.classList[0];
}

/** What follows a heading inside an element, up to the next heading of its rank; all of it if there is no such rival. @param {Element} title @param {Element} around */
function reachOf(title, around) {
  const parts = elementsIn(around);
  const rank = rankOf(title);
  const isRival = (/** @type {Element} */ each) =>
    roleOf(each) === "heading" && rankOf(each) <= rank && !encloses(each, title) && isDrawn(each);
  if (!parts.some(isRival)) return parts;
  const later = parts.slice(parts.indexOf(title) + 1);
  const end = later.findIndex(isRival);
  return end < 0 ? later : later.slice(0, end);
}

/** The smallest element around a title that has candidates, and those of them that are not another card's. @param {Element} title @param {Element[]} candidates */
function sectionOf(title, candidates) {
  const around = closest(title, (each) => candidates.some((candidate) => encloses(each, candidate)));
  const card = closest(title, (each) => parentOf(each) === around);
  if (!around || !card) return { around, found: candidates.filter((each) => encloses(title, each)) };
  const twins = [...around.children].filter(
    (each) => each !== card && areAlike(each, card) && elementsIn(each).some((part) => areAlike(part, title)),
  );
  const reach = new Set(reachOf(title, around));
  return { around, found: candidates.filter((each) => reach.has(each) && !twins.some((twin) => encloses(twin, each))) };
}

/** Words that are a heading count before the same words elsewhere, as in a menu. @param {Element[]} titles @param {Element[]} candidates */
function under(titles, candidates) {
  const sections = preferring(titles, rankOf).map((title) => sectionOf(title, candidates));
  const smallest = innermost(sections.flatMap(({ around }) => around ?? []));
  return candidates.filter((each) =>
    sections.some(({ around, found }) => around && smallest.includes(around) && found.includes(each)),
  );
}
