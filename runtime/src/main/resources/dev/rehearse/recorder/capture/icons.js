// What a reader is told of a control that shows only an icon and has no name.

const TOOLTIP = /^data-(\w+-)?(original-)?(title|tooltip|tip|tippy)(-content|-text)?$/;
const ICON_CLASS = /^(?:fa|bi|mdi|ti|ri|pi|octicon|glyphicon|lucide|codicon|anticon|icon)-([a-z][a-z-]+)$/;
const ICON_STYLE = /^(solid|regular|light|brands|fw|lg|sm|xs|spin|only|button|left|right|wrapper|container)$/;
/** Icon sets' own words for shapes that a reader knows by others. @type {Record<string, string>} */
const SHAPES = { bars: "menu", cog: "gear", times: "cross", x: "cross", kebab: "three dots", ellipsis: "three dots" };

/** The text of the tooltip that a script shows for it. @param {Element} element */
function tooltipOf(element) {
  const texts = element.getAttributeNames().map((name) => (TOOLTIP.test(name) ? fold(element.getAttribute(name)) : ""));
  return texts.find((text) => /^\p{Lu}/u.test(text) && text.length <= 60);
}

/** What its icon shows, as the icon's class tells. @param {Element} element */
function iconOf(element) {
  const parts = element.childElementCount > 2 ? [] : [element, ...elementsIn(element).slice(0, 4)];
  const name = parts
    .flatMap((part) => [...part.classList])
    .map((each) => ICON_CLASS.exec(each)?.[1])
    .find((each) => each && !ICON_STYLE.test(each));
  const words = name?.split("-").filter((word) => !/^(o|alt|fill|outline|line|h|v|horizontal|vertical)$/.test(word));
  return words?.map((word) => SHAPES[word] ?? word).join(" ") || undefined;
}
