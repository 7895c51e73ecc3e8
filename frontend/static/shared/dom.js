/** Making elements. A string child is always a text node, so a player's words are never markup. */

/**
 * @typedef {Record<string, string | number | boolean | null | undefined>} Attributes
 * @typedef {Node | string | false | null | undefined} Child
 */

/**
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    // The content security policy forbids a style attribute, but not the same through the CSSOM.
    if (name === "style") element.style.cssText = String(value);
    else element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement} */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** Text centred on a point. @type {(words: string, size: number, attributes?: Attributes) => SVGElement} */
export const label = (words, size, attributes = {}) =>
  svg("text", { "font-size": size.toFixed(1), dy: "0.35em", ...attributes }, words);

/** A rectangle centred on the origin. @type {(w: number, h: number, rx: number, attributes?: Attributes) => SVGElement} */
export const centredRect = (w, h, rx, attributes = {}) =>
  svg("rect", { x: -w / 2, y: -h / 2, width: w, height: h, rx, ...attributes });

/** An SVG group, moved to a point and rotated. @type {(pose: {x: number, y: number, angle?: number}, attributes: Attributes, ...children: Child[]) => SVGElement} */
export const placed = ({ x, y, angle = 0 }, attributes, ...children) =>
  svg("g", { transform: `translate(${x} ${y}) rotate(${angle})`, ...attributes }, ...children);

/** Joins class names, and leaves out the false ones. @param {(string | false)[]} names */
export const classes = (...names) => names.filter(Boolean).join(" ");
