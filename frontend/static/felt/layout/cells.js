/**
 * A cell is the room for one spot: its name, its stake and winnings, and their tags. A seat also has
 * cells that are not spots, which `role` tells apart.
 *
 * @typedef {object} Needs What a cell must hold.
 * @property {"hands" | "paid" | "button"} [role] A seat's cards, chips that are pushed out to the
 *   player, or a trainee's button.
 * @property {string[]} names The words of its name, which may share a line.
 * @property {import("../print/lettering.js").Font} font
 * @property {string[]} amounts The longest tags of its stake and its winnings.
 * @property {boolean} [splits] Whether up to four wagers lie in it side by side.
 * @property {boolean} [loose] Whether it has no outline on the cloth.
 * @property {boolean} [pressed] Whether it must be large enough for a finger.
 * @typedef {import("../plans.js").Slot & Needs & {stage: number}} Item
 *
 * @typedef {object} Form One way to arrange a cell, with the least room that it takes.
 * @property {string[]} lines The name, as it is printed.
 * @property {number} rows The lines of tags.
 * @property {number} text The width of the name and tags, if the chips lie beside them, or else 0.
 * @property {number} w
 * @property {number} h
 *
 * @typedef {import("./layout.js").Box & Item & Omit<Form, "w" | "h"> & {size: number}} Cell
 */

/** @import { Box } from "./layout.js" */
import { LINE, TAG, tagWidth, widthOf } from "../print/lettering.js";
import { offset, sum } from "./layout.js";

const FINGER = 45;
const PAD = 2;
/** The height of a column of seven of the smallest cards. */
const SEVEN_CARDS = 82;
/** In ems: the least room for chips, and the most that a chip measures across. */
const CHIPS = { w: 3.6, h: 2, most: 3.9 };
/** The share of its width to which the very longest tag may be narrowed. */
const NARROWEST = 0.8;

/** Every way to arrange an item, at a size of print. @type {(item: Item, size: number) => Form[]} */
export function formsOf({ role, names, font, amounts, round, splits, pressed }, size) {
  const plain = { lines: [], rows: 0, text: 0 };
  if (role === "hands") return [{ ...plain, w: 0, h: 2 * TAG * size + SEVEN_CARDS }];
  if (role === "button") return [{ ...plain, w: 4.6 * size, h: 2.8 * size }];
  const tags = amounts.map((amount) => tagWidth(amount) * size * NARROWEST);
  const finger = pressed ? FINGER : 0;
  return (names.length > 1 ? [[names.join(" ")], names] : [names]).flatMap((lines) =>
    [1, tags.length].flatMap((rows) => {
      const tagged = rows > 1 ? Math.max(...tags) : sum(tags) + PAD;
      const name = Math.max(0, ...lines.map((line) => widthOf(line, font) * size));
      const text = Math.max(name + (round ? 0 : 2 * PAD), tagged, finger);
      const above = lines.length * LINE * size;
      const h = above + rows * TAG * size + PAD;
      const w = splits ? 4 * (rows > 1 ? 3 * size : text) : text;
      const tall = Math.max(h + CHIPS.h * size, finger + (round ? above : 0));
      const under = { lines, rows, text: 0, w, h: tall };
      if (round) return [under];
      const beside = { text: text + 2 * PAD, w: text + CHIPS.w * size, h: Math.max(h, finger) };
      return [under, { lines, rows, ...beside }];
    }),
  );
}

/**
 * Put an item in its room, in the form that leaves its chips largest. One with no outline takes
 * only the middle of a large room, so that its chips stay by their tags.
 * @type {(item: Item, forms: Form[], room: Box, size: number) => Cell}
 */
export function cellOf(item, forms, room, size) {
  const near = { ...room, w: Math.min(room.w, 14 * size), h: Math.min(room.h, 6.5 * size) };
  const box = item.loose ? near : room;
  /** @param {Form} form */
  const worth = ({ lines, rows, text, w, h }) => {
    const printed = (lines.length * LINE + rows * TAG) * size;
    const chip = text ? Math.min(box.h, (box.w - text) / 2) : Math.min(box.h - printed, box.w / 2);
    const lacking = Math.max(0, w - box.w - 0.1) + Math.max(0, h - box.h - 0.1);
    return chip - lines.length - rows / 9 - 999 * lacking;
  };
  const { lines, rows, text } = forms.reduce((a, b) => (worth(b) > worth(a) ? b : a));
  return { ...item, ...box, lines, rows, text, size };
}

/**
 * Where the middle of a cell's name lies, and its circle if it has one, from the cell's centre.
 * @param {Cell} cell
 */
export function printIn({ w, h, size, lines, rows, text, round, stage, pressed }) {
  const above = lines.length * LINE * size;
  if (text) return { x: (text - w) / 2, y: (-rows * TAG * size) / 2, circle: { y: 0, d: 0 } };
  const room = Math.min(w, h - above - (pressed ? 0 : PAD));
  const d = round ? Math.min(room, Math.max(FINGER, size * (stage ? 4.2 : pressed ? 6.4 : 5))) : 0;
  // A circle is centred with its name, but leaves the room below that chips and tags need.
  const under = Math.max(d, (CHIPS.most + rows * TAG) * size);
  const top = round ? Math.max(-h / 2, -(above + under) / 2) : -h / 2 + PAD / 2;
  return { x: 0, y: top + above / 2, circle: { y: top + above + d / 2, d } };
}

/**
 * The boxes of a cell's chips and of these tags, and the size of its largest chip.
 * @type {(cell: Cell, tags: string[]) => {chips: Box, tags: Box[], most: number}}
 */
export function wagerIn(cell, tags) {
  const { w, h, size, lines, text } = cell;
  const name = printIn(cell);
  const under = name.y + (lines.length * LINE * size) / 2;
  const room = (text || w) - 1;
  const widths = tags.map((words) => tagWidth(words) * size);
  const rows = cell.rows > 1 && sum(widths) + PAD > room ? tags.length : 1;
  const pitch = TAG * size;
  const depth = cell.round ? CHIPS.most * size : 1.5 * CHIPS.most * size;
  const end = h / 2 - (cell.round ? 0 : PAD / 2);
  const bottom = Math.min(end, under + Math.max(name.circle.d + 2, depth + rows * pitch));
  const top = text ? under : bottom - rows * pitch;
  const narrow = Math.min(1, (room - PAD) / sum(widths));
  /** @type {(across: number, down: number, w: number, h: number) => Box} */
  const box = (across, down, w, h) => ({ ...offset(cell, across, down), w, h });
  return {
    most: CHIPS.most * size,
    chips: text
      ? box(text / 2 - 1, 0, w - text - 3, h - 2 * PAD)
      : box(0, (under + top) / 2, w - PAD, top - under - 1),
    tags: widths.map((width, n) => {
      if (rows > 1 || tags.length < 2) return box(name.x, top + (n + 0.5) * pitch, room, pitch);
      const across = (n ? 1 : -1) * ((widths[1 - n] * narrow) / 2 + PAD / 2);
      return box(name.x + across, top + pitch / 2, width * narrow, pitch);
    }),
  };
}
