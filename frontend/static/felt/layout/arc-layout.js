/** The layout of the whole table, with the dealer at the top and seat 1 on the dealer's left. */

/** @import { Layout, Pose } from "./layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { cell, offset, rowCells } from "./layout.js";

/** The centre of the table's curve, and the radii of its cloth and its rail. */
export const ARC = { x: 900, y: -60, cloth: 846, rail: 898 };
export const SIZE = { w: 1800, h: 850 };
export const INSURANCE_LINE = 468;
/** The angle that the seats share, in degrees. */
const FAN = 152;
/** The same in blackjack with added bonuses, to keep the end seats' cards off the paytables. */
const NARROW_FAN = 132;

/** @type {(plan: Plan, view: View) => Layout} */
export function arcLayout(plan, view) {
  const fan = plan.circles && plan.compact ? NARROW_FAN : FAN;
  const pitch = fan / view.seat_numbers.length;
  /** @param {number} radius */
  const wedge = (radius) => 2 * radius * Math.tan((pitch * Math.PI) / 360) - 16;
  const places = view.seat_numbers.map((seat, place) => {
    const ray = { x: ARC.x, y: ARC.y, angle: (place + 0.5) * pitch - fan / 2 };
    const plate = { ...offset(ray, 0, 872), w: 230, h: 44 };
    if (plan.circles) return { seat, plate, ...circles(plan.circles, ray) };
    /** @param {number} down */
    const widthAt = (down) => wedge(566 + down);
    const zone = { origin: offset(ray, 0, 566), height: 252, widthAt, smallest: 0 };
    return { seat, plate, cells: rowCells(plan, view, zone) };
  });
  return {
    kind: "arc",
    turned: false,
    width: SIZE.w,
    height: SIZE.h,
    places,
    areas: plan.circles
      ? { dealer: { x: 900, y: 186, w: 380, h: 128 } }
      : { player: { x: 722, y: 268, w: 326, h: 126 }, banker: { x: 1078, y: 268, w: 326, h: 126 } },
    rack: { x: 900, y: 56 },
    shoe: { x: 1078, y: 70 },
    discards: { x: 738, y: 58 },
    banner: { x: 900, y: plan.circles ? 330 : 432 },
    call: { x: 900, y: plan.circles ? 90 : 146, w: 230, h: 32 },
  };
}

/** @type {(slots: import("../plans.js").Slot[], ray: Pose) => Pick<import("./layout.js").Place, "cells" | "hands">} */
function circles([main, ...bonuses], ray) {
  const insurance = bonuses.splice(-1).map((slot) => {
    const onTheLine = offset({ ...ray, angle: (ray.angle ?? 0) * 0.85 }, 0, INSURANCE_LINE);
    return cell(slot, { ...onTheLine, w: 50, h: 50 }, 1);
  });
  if (bonuses.length < 2) {
    return {
      cells: [
        cell(main, { ...offset(ray, bonuses.length ? -14 : 0, 772), w: 112, h: 112 }, 1.1),
        ...bonuses.map((slot) => cell(slot, { ...offset(ray, 88, 728), w: 78, h: 78 }, 1)),
        ...insurance,
      ],
      hands: { ...offset(ray, 0, 562), w: 186, h: 250 },
    };
  }
  // Several bonuses arch over the main circle, which leaves its sides free for split wagers.
  const arch = bonuses.map((slot, n) => {
    const across = (n - (bonuses.length - 1) / 2) * 82;
    const down = 704 + across ** 2 / 700;
    return cell(slot, { ...offset(ray, across, down), w: 74, h: 74 }, 0.85);
  });
  const bet = cell(main, { ...offset(ray, 0, 792), w: 92, h: 92 }, 1);
  return {
    cells: [{ ...bet, result: offset(ray, 0, 832) }, ...arch, ...insurance],
    hands: { ...offset(ray, 0, 547), w: 186, h: 232 },
  };
}

/**
 * Where a thing lies as the dealer sees the table. It keeps its angle, and so stays readable.
 * @template {Pose} P
 * @param {P} pose
 * @returns {P}
 */
export const turn = (pose) => ({ ...pose, x: SIZE.w - pose.x, y: SIZE.h - pose.y });

/** The same layout turned round, as the dealer sees it. @type {(layout: Layout) => Layout} */
export const fromDealersSide = (layout) => ({
  ...layout,
  turned: true,
  places: layout.places.map(({ seat, plate, cells, hands }) => ({
    seat,
    plate: turn(plate),
    cells: cells.map((cell) => ({
      ...turn(cell),
      rest: turn(cell.rest),
      paid: turn(cell.paid),
      result: cell.result && turn(cell.result),
    })),
    hands: hands && turn(hands),
  })),
  areas: Object.fromEntries(Object.entries(layout.areas).map(([name, area]) => [name, turn(area)])),
  rack: turn(layout.rack),
  shoe: turn(layout.shoe),
  discards: turn(layout.discards),
  banner: turn(layout.banner),
  call: turn(layout.call),
});
