/** The layout for small screens: the cards, a strip of seat tiles, and one seat's spots, large. */

/** @import { Box, Layout, Place } from "./layout.js" */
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
  const rows = { origin: { x: zone.x, y: zoneTop }, height: h, widthAt: () => zone.w };
  const large = plan.circles
    ? circles(plan.circles, zone)
    : { cells: rowCells(plan, view, { ...rows, smallest: FINGER }) };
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
  };
}

/**
 * Lay out a blackjack seat. Its circles go under its cards, or beside them if the zone is wide and
 * low.
 * @type {(slots: Slot[], zone: Box) => Pick<Place, "cells" | "hands">}
 */
function circles([main, bonus, insurance], { x, y, w, h }) {
  const flat = w > h * 2.1;
  const circle = { x: flat ? x + w / 2 - 122 : x, y: y + h / 2 - 42, w: 84, h: 84 };
  return {
    cells: [
      cell(main, circle, 0.95),
      cell(bonus, { x: circle.x + 86, y: circle.y - (flat ? 44 : 14), w: 66, h: 66 }, 0.85),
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
