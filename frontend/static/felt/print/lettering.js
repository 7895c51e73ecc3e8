/** Measures, wraps and draws words. They are measured because they may be in any script. */

import { centredRect, label, svg } from "../../shared/dom.js";

/** In pixels: the smallest print on a felt, and the smallest for what the viewer bets by. */
export const [SMALLEST, READABLE] = [9, 12];
/** In ems: the height of a line of print, and of a tag. */
export const [LINE, TAG] = [1.2, 1.4];

const ruler = document.createElement("canvas").getContext("2d");
const FONTS = {
  plain: '100px Arial, "Liberation Sans", sans-serif',
  bold: '700 100px Arial, "Liberation Sans", sans-serif',
  serif: '100px Georgia, "Liberation Serif", "Times New Roman", serif',
};
/** @typedef {keyof typeof FONTS} Font */

/** A layout measures the same few words thousands of times. @type {Map<string, number>} */
const widths = new Map();
const REMEMBERED = 2000;

/** How wide words are at a type size of 1. @type {(words: string, font: Font) => number} */
export function widthOf(words, font) {
  const key = `${font} ${words}`;
  if (ruler && !widths.has(key)) {
    if (widths.size > REMEMBERED) widths.clear();
    ruler.font = FONTS[font];
    widths.set(key, ruler.measureText(words).width / 100);
  }
  return widths.get(key) ?? words.length;
}

/**
 * Join parts into as few lines as fit a width, given in ems. A part that is too long by itself is
 * broken at its spaces.
 * @type {(parts: string[], font: Font, ems: number, joint?: string) => string[]}
 */
export function wrap(parts, font, ems, joint = "  ·  ") {
  /** @type {string[]} */
  const lines = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)}${joint}${part}`;
    if (lines.length && widthOf(joined, font) <= ems) lines[lines.length - 1] = joined;
    else if (joint === " " || widthOf(part, font) <= ems) lines.push(part);
    else lines.push(...wrap(part.split(" "), font, ems, " "));
  }
  return lines;
}

/**
 * The attributes that narrow the letters of a text, if it is wider than its room.
 * @type {(width: number, room: number) => import("../../shared/dom.js").Attributes}
 */
export const narrowed = (width, room) =>
  width > room ? { textLength: room, lengthAdjust: "spacingAndGlyphs" } : {};

/** How wide a tag is at a type size of 1. @param {string} words */
export const tagWidth = (words) => widthOf(words, "bold") + 0.7;

/**
 * Words on a rounded background, no wider than `room`.
 * @type {(words: string, kind: string, size: number, room: number) => SVGElement}
 */
export function drawTag(words, kind, size, room) {
  const w = Math.min(room, tagWidth(words) * size);
  return svg(
    "g",
    { class: `tag ${kind}` },
    centredRect(w, size * TAG - 1, size * 0.4),
    label(words, size, narrowed(widthOf(words, "bold") * size, w - size * 0.3)),
  );
}
