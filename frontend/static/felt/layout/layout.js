/**
 * A layout is data: where everything lies on one felt, in its own units.
 *
 * @typedef {{x: number, y: number, angle?: number, scale?: number}} Pose
 * @typedef {Pose & {w: number, h: number}} Box Centred on its pose.
 * @typedef {Box & import("../plans.js").Slot &
 *   {stage: number, rest: Pose, paid: Pose, result?: Pose}} Cell
 *   `result` is where a win's tag lies, if there is no room for it above the chips.
 *
 * @typedef {object} Place One seat's part of the felt.
 * @property {number} seat
 * @property {Box} plate
 * @property {Cell[]} cells Empty for a seat that is only a tile.
 * @property {Box} [hands]
 *
 * @typedef {object} Layout
 * @property {"arc" | "close"} kind
 * @property {boolean} turned Seen from the dealer's side.
 * @property {number} width
 * @property {number} height
 * @property {Place[]} places
 * @property {Record<string, Box>} areas For the hands that belong to no seat.
 * @property {Pose} rack
 * @property {Pose} shoe
 * @property {Pose} discards
 * @property {Pose} banner
 * @property {Box} call Where a sheet's call is shown.
 */

/** @import { Plan, Slot } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { spotOf } from "../../shared/view.js";

/**
 * The point that is so far across and down from a pose, as the pose is turned.
 * @type {(pose: Pose, across: number, down: number) => Pose}
 */
export function offset({ x, y, angle = 0 }, across, down) {
  const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
  return { x: x + across * cos - down * sin, y: y + across * sin + down * cos, angle };
}

/** Whether a box is long enough to hold the chips beside its print. @param {Box} box */
export const isLong = (box) => box.w > 170;

/**
 * Place a slot on the felt. `rest` is where its stake lies, and `paid` is where winnings go, beside
 * that.
 * @type {(slot: Slot, box: Box, scale: number) => Cell}
 */
export function cell(slot, box, scale) {
  const rest = offset(box, isLong(box) ? box.w / 2 - 36 : 0, 0);
  const beside = slot.round ? 30 * scale : Math.min(50 * scale, box.w * 0.36);
  // On the left, unless a small screen ends there.
  const paid = offset(rest, rest.x < 60 ? beside : -beside, slot.round ? 14 * scale : 0);
  return { stage: 0, ...slot, ...box, scale: Math.min(scale, box.h / 52), rest, paid };
}

/**
 * Lay out one seat's rows of spots, from `origin` toward the player. A circle is at least `smallest`
 * across, if its row has room for that.
 * @param {Plan} plan
 * @param {View} view
 * @param {{origin: Pose, height: number, widthAt: (down: number) => number, smallest: number}} zone
 */
export function rowCells({ rows = [], compact }, view, { origin, height, widthAt, smallest }) {
  const gap = compact && (rows.length > 4 || rows.some((row) => row.length > 4)) ? 3 : 6;
  const pitch = (height + gap) / rows.length;
  return rows.flatMap((row, number) => {
    const slots = row.filter((slot) => spotOf(view, slot.spot));
    const width = widthAt(number * pitch);
    const h = pitch - gap;
    const across = Math.min(h, width * 0.31, width / (slots.length - 0.2));
    const room = width - gap * (slots.length - 1);
    const least = smallest <= room / slots.length ? Math.min(smallest, h) : 0;
    const wanted = slots.map((slot) => (slot.round ? Math.max(across * slot.round, least) : 0));
    const shrink = Math.min(1, room / total(wanted));
    const sizes = wanted.map((size) => size * shrink);
    const boxes = sizes.filter((size) => !size).length;
    const spare = room - total(sizes);
    const largest = Math.max(...slots.map((slot) => slot.round ?? 0)) || 1;
    // A row of circles alone is spread evenly, but tracking spots stay by their own circle.
    const margin = boxes ? 0 : spare / (slots.filter((slot) => !slot.stage).length + 1);
    const scale = compact
      ? Math.min(0.9, (across * largest) / (largest < 0.9 ? 58 : 80))
      : Math.min(1, across / 70);
    let left = -width / 2;
    return slots.map((slot, place) => {
      const w = sizes[place] || spare / boxes;
      if (!slot.stage) left += margin;
      const centre = offset(origin, left + w / 2, number * pitch + h / 2);
      left += w + gap;
      return cell(slot, { ...centre, w, h: sizes[place] || h }, scale);
    });
  });
}

/** @param {number[]} sizes */
const total = (sizes) => sizes.reduce((sum, size) => sum + size, 0);
