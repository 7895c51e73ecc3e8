/**
 * A layout is data: where everything lies on one felt, in its own units.
 *
 * @typedef {{x: number, y: number, angle?: number, scale?: number}} Pose
 * @typedef {Pose & {w: number, h: number}} Box Centred on its pose.
 * @typedef {Box & import("../plans.js").Slot & {stage: number, rest: Pose, paid: Pose}} Cell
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
 * Lay out one seat's rows of spots, from `origin` toward the player.
 * @param {Plan} plan
 * @param {View} view
 * @param {{origin: Pose, height: number, widthAt: (down: number) => number, smallest: number}} zone
 */
export function rowCells({ rows = [] }, view, { origin, height, widthAt, smallest }) {
  const gap = 6;
  const pitch = (height + gap) / rows.length;
  return rows.flatMap((row, number) => {
    const slots = row.filter((slot) => spotOf(view, slot.spot));
    const width = widthAt(number * pitch);
    const h = pitch - gap;
    const across = Math.min(h, width * 0.31, width / (slots.length - 0.2));
    const sizes = slots.map((slot) => (slot.round ? Math.max(across * slot.round, smallest) : 0));
    const spare = width - gap * (slots.length - 1) - sizes.reduce((sum, size) => sum + size);
    let left = -width / 2;
    return slots.map((slot, place) => {
      const w = sizes[place] || spare / sizes.filter((size) => !size).length;
      const centre = offset(origin, left + w / 2, number * pitch + h / 2);
      left += w + gap;
      return cell(slot, { ...centre, w, h: sizes[place] || h }, Math.min(1, across / 70));
    });
  });
}
