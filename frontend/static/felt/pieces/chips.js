/** Chips in the casino's colours: stacks seen at an angle, and single chips seen from above. */

import { label, svg } from "../../shared/dom.js";
import { dollars } from "../../shared/words.js";
import { narrowed, widthOf } from "../print/lettering.js";

const [CREAM, SILVER] = ["#f6f1e3", "#c3c9d0"];
/**
 * By value in cents: a chip's colour and that of its edge spots, or a coin's colour and radius.
 * @type {Map<number, {colour: string, spots?: string, r?: number}>}
 */
const DENOMINATIONS = new Map([
  [100000, { colour: "#ee8a18", spots: "#4a2a05" }],
  [50000, { colour: "#8348bd", spots: CREAM }],
  [10000, { colour: "#26262c", spots: CREAM }],
  [2500, { colour: "#1b9a4d", spots: CREAM }],
  [500, { colour: "#d42733", spots: CREAM }],
  [250, { colour: "#f394b9", spots: "#fff" }],
  [100, { colour: "#f1eee6", spots: "#2c5fb0" }],
  [50, { colour: SILVER, r: 21 }],
  [25, { colour: SILVER, r: 18 }],
  [5, { colour: "#9da3a8", r: 16 }],
  [1, { colour: "#c98550", r: 14 }],
]);

/** A chip's width, the depth of its face at the angle it is seen from, and its thickness. */
export const CHIP = { w: 50, face: 29, edge: 6 };
export const FULL_STACK = 20;
/** The type size of a chip's value. */
export const VALUE = 17;
/** No more of the dearest chip than this are drawn. The tag gives the amount in any case. */
const MOST = 5 * FULL_STACK;

/**
 * The chips that a dealer would use for an amount, dearest first. A pink is used only for an odd
 * half dollar.
 * @type {(cents: number) => number[]}
 */
export function chipsFor(cents) {
  let left = cents;
  return [...DENOMINATIONS.keys()].flatMap((value) => {
    const count = value === 250 && left % 100 < 50 ? 0 : Math.floor(left / value);
    left -= count * value;
    return Array(Math.min(count, MOST)).fill(value);
  });
}

/** The height of a stack of so many chips. @param {number} count */
export const stackHeight = (count) => CHIP.face + count * CHIP.edge;

/**
 * A chip's face, centred on the origin. `depth` is 1 from above, and less at an angle.
 * @type {(value: number, depth: number, printed: boolean) => SVGElement[]}
 */
function face(value, depth, printed) {
  const { colour, spots, r = CHIP.w / 2 } = DENOMINATIONS.get(value) ?? {};
  const words = value < 100 ? `${value}¢` : dollars(value).slice(1);
  const inlay = spots ? 16.5 : r - 3;
  const fit = narrowed(widthOf(words, "bold") * VALUE, inlay * 2 - 5);
  const ring = { r: 21.5, stroke: spots, "stroke-width": 6, "stroke-dasharray": "9 13.5" };
  const disc = svg(
    "g",
    { transform: `scale(1 ${depth})`, stroke: "#0007" },
    svg("circle", { r, fill: colour }),
    spots && svg("circle", { ...ring, fill: "none" }),
    svg("circle", { r: inlay, fill: spots ? "#fbf7ea" : "#fff4", stroke: "#0003" }),
  );
  const ink = { fill: "#16161d", "font-weight": 700, "text-anchor": "middle" };
  return printed ? [disc, label(words, VALUE, { ...ink, ...fit })] : [disc];
}

/** One stack, with the middle of its lowest face at `x` and `y`. @type {(chips: number[], x: number, y: number, printed: boolean) => SVGElement[]} */
function stack(chips, x, y, printed) {
  const depth = CHIP.face / CHIP.w;
  const edges = chips.flatMap((value, place) => {
    const { colour, spots, r = CHIP.w / 2 } = DENOMINATIONS.get(value) ?? {};
    const [top, front] = [y - (place + 1) * CHIP.edge, `a${r} ${r * depth} 0 0 0 ${2 * r} 0`];
    const back = `a${r} ${r * depth} 0 0 0 ${-2 * r} 0`;
    const d = `M${x - r} ${top}v${CHIP.edge}${front}v${-CHIP.edge}${back}`;
    const side = svg("path", { d, fill: colour, stroke: value === 10000 ? "#85858d" : "#000a" });
    if (!spots) return [side];
    const inset = `M${x - r + 1.5} ${top + CHIP.edge / 2}a${r - 1.5} ${r * depth} 0 0 0 ${2 * r - 3} 0`;
    const dashes = { "stroke-dasharray": "6 13", "stroke-dashoffset": (place * 7) % 19 };
    return [
      side,
      svg("path", { d: inset, fill: "none", stroke: spots, "stroke-width": 3.6, ...dashes }),
    ];
  });
  const top = { transform: `translate(${x} ${y - chips.length * CHIP.edge})` };
  return [
    svg("ellipse", { cx: x + 1, cy: y + 1.5, rx: 25.5, ry: CHIP.face / 2, fill: "#0005" }),
    ...edges,
    svg("g", top, ...face(chips[chips.length - 1], depth, printed)),
  ];
}

/**
 * Chips in stacks of at most `tallest`, side by side, standing on the origin.
 * @type {(chips: number[], tallest: number, printed: boolean) => SVGElement}
 */
export function drawStacks(chips, tallest, printed) {
  const count = Math.ceil(chips.length / tallest);
  const stacks = Array.from({ length: count }, (_, n) => {
    const some = chips.slice(n * tallest, (n + 1) * tallest);
    return stack(some, (n - (count - 1) / 2) * CHIP.w, -CHIP.face / 2, printed);
  });
  return svg("g", { class: "stack", "data-chips": chips.join(" ") }, ...stacks.flat());
}

/** Chips as a picture of their own, in stacks of at most `most`. @type {(chips: number[], most?: number) => SVGElement} */
export function stackPicture(chips, most = chips.length > 2 * FULL_STACK ? FULL_STACK : 10) {
  const tallest = Math.min(chips.length, most);
  const side = Math.max(58, stackHeight(tallest), Math.ceil(chips.length / tallest) * CHIP.w);
  const viewBox = [-side / 2, -(side + stackHeight(tallest)) / 2, side, side].join(" ");
  return svg("svg", { viewBox, "aria-hidden": "true" }, drawStacks(chips, tallest, side < 80));
}

/** One chip or coin from above, for a button. @param {number} cents */
export const chipPicture = (cents) =>
  svg("svg", { viewBox: "-27 -27 54 54", "aria-hidden": "true" }, ...face(cents, 1, true));

/** @param {number} value */
export const colourOf = (value) => DENOMINATIONS.get(value)?.colour;
