/** The layout for small screens: the cards, a strip of seat tiles, and one seat's spots, large. */

/** @import { Box, Cell, Layout, Place } from "./layout.js" */
/** @import { Plan, Slot } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { cell, rowCells } from "./layout.js";

const EDGE = 8;
/** The smallest target that a finger gets. */
const FINGER = 46;

/**
 * @param {Plan} plan
 * @param {View} view
 * @param {{width: number, height: number, near: number, turned: boolean}} screen
 *   `near` is the seat shown large.
 * @returns {Layout}
 */
export function closeLayout(plan, view, { width, height, near, turned }) {
  const roomy = height > 400;
  const cardHeight = Math.min(112, height * (roomy ? 0.2 : 0.19));
  const top = roomy ? 54 : plan.circles ? 18 : 32;
  const tile = {
    w: (width - EDGE) / view.seat_numbers.length,
    h: roomy ? 70 : plan.circles ? 62 : 50,
  };
  const strip = top + cardHeight + (roomy ? 14 : 8);
  const zoneTop = strip + tile.h + (roomy ? 12 : 6);
  const h = height - zoneTop - (roomy ? 20 : 15);
  const zone = { x: width / 2, y: zoneTop + h / 2, w: width - 2 * EDGE, h };
  const large = plan.circles ? circles(plan.circles, zone) : { cells: inColumns(plan, view, zone) };
  /** @param {number} distance From the players' right, which is the dealer's left. */
  const fromRight = (distance) => (turned ? distance : width - distance);
  const cards = { y: top + cardHeight / 2, w: width / 2 - 2 * EDGE, h: cardHeight };
  return {
    kind: "close",
    turned,
    width,
    height,
    places: view.seat_numbers.map((seat, place) => {
      const x = fromRight(EDGE / 2 + (place + 0.5) * tile.w);
      const plate = { x, y: strip + tile.h / 2, w: tile.w - 4, h: tile.h };
      return { seat, plate, cells: [], ...(seat === near && large) };
    }),
    areas: plan.circles
      ? { dealer: { ...cards, x: width / 2, w: width * 0.7 } }
      : {
          player: { ...cards, x: fromRight(width * 0.75) },
          banker: { ...cards, x: fromRight(width / 4) },
        },
    rack: { x: width / 2, y: -40 },
    shoe: { x: width + 40, y: 0 },
    discards: { x: -60, y: 0 },
    banner: { x: width / 2, y: 16 },
    call: { x: width / 2, y: Math.max(10, top - 13), w: 110, h: 20 },
  };
}

/**
 * Lay out a baccarat seat. Many rows go in two columns, if in one they would be too low to press.
 * @type {(plan: Plan, view: View, zone: Box) => Cell[]}
 */
function inColumns(plan, view, { x, y, w, h }) {
  const { rows = [] } = plan;
  /** @type {(rows: Slot[][], x: number, width: number) => Cell[]} */
  const column = (rows, x, width) =>
    rowCells({ ...plan, rows }, view, {
      origin: { x, y: y - h / 2 },
      height: h,
      widthAt: () => width,
      smallest: FINGER,
    });
  if (rows.length < 4 || h / rows.length > 42) return column(rows, x, w);
  const [half, width] = [Math.floor(rows.length / 2), (w - EDGE) / 2];
  return [
    ...column(rows.slice(0, half), x - (w - width) / 2, width),
    ...column(rows.slice(half), x + (w - width) / 2, width),
  ];
}

/**
 * Lay out a blackjack seat. Its circles go under its cards, or beside them if the zone is wide and
 * low.
 * @type {(slots: Slot[], zone: Box) => Pick<Place, "cells" | "hands">}
 */
function circles(slots, zone) {
  const { x, y, w, h } = zone;
  const flat = w > h * 2.1;
  if (slots.length > 3) return twoTiers(slots, zone, flat || h < 200);
  const [main, ...bonuses] = slots;
  const [insurance] = bonuses.splice(-1);
  const circle = { x: flat ? x + w / 2 - 122 : x, y: y + h / 2 - 42, w: 84, h: 84 };
  return {
    cells: [
      cell(main, circle, 0.95),
      ...bonuses.map((slot) =>
        cell(slot, { x: circle.x + 86, y: circle.y - (flat ? 44 : 14), w: 66, h: 66 }, 0.85),
      ),
      cell(
        insurance,
        {
          ...(flat ? { x: circle.x, y: circle.y - 74 } : { x: x - 120, y: circle.y }),
          w: 44,
          h: 44,
        },
        0.8,
      ),
    ],
    hands: flat ? { x: x - 88, y, w: w - 176, h } : { x, y: y - 46, w, h: h - 96 },
  };
}

/**
 * Lay out a blackjack seat with several bonuses. They lie in a tier above the main circle, which
 * leaves its sides free for split wagers.
 * @type {(slots: Slot[], zone: Box, flat: boolean) => Pick<Place, "cells" | "hands">}
 */
function twoTiers([main, ...bonuses], { x, y, w, h }, flat) {
  const [insurance] = bonuses.splice(-1);
  const size = Math.min(66, h * (flat ? 0.4 : 0.25));
  const [scale, pitch, bottom] = [size / 78, size * (flat ? 1.06 : 1.3), y + h / 2];
  const width = 3 * pitch + 36;
  const middle = flat ? x + w / 2 - 1.5 * pitch : x;
  const tier = bottom - size * 1.76;
  const bet = { x: middle, y: bottom - size * 0.56, w: size * 1.12, h: size * 1.12 };
  const aside = { x: middle - 1.5 * pitch - 18, y: tier + size / 4, w: 36, h: 36 };
  const above = h - size * 2.26 - 8;
  return {
    cells: [
      { ...cell(main, bet, scale), result: { x: middle, y: bottom - 4 } },
      ...bonuses.map((slot, n) => {
        const across = (n - (bonuses.length - 1) / 2) * pitch;
        return cell(slot, { x: middle + across, y: tier, w: size, h: size }, scale);
      }),
      cell(insurance, aside, 0.7),
    ],
    hands: flat
      ? { x: x - width / 2, y, w: w - width, h }
      : { x, y: y - h / 2 + above / 2, w, h: above },
  };
}
