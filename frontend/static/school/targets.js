/**
 * What a dealer can reach for on the felt: each hand, its total, and each wager. They are the
 * same whatever step is due, so they give nothing away.
 *
 * @typedef {{kind: "deal" | "total", hand: string | number} | {kind: "wager", wager: Wager}} Aim
 * @typedef {Aim & {id: string, name: string, at: Box, key?: string}} Target
 */

import { offset } from "../felt/layout/layout.js";
import { keycap } from "../felt/print/spots.js";
/** @import { Box, Layout } from "../felt/layout/layout.js" */
/** @import { Piece } from "../felt/pieces/pieces.js" */
/** @import { View, Wager } from "../shared/view.js" */
import { centredRect, label, placed } from "../shared/dom.js";
import { handsAt, spotOf } from "../shared/view.js";
import { dollars, handName } from "../shared/words.js";

/** For each hand, the key that deals to it and the key that calls it. @type {Record<string, string>} */
const KEYS = {
  player: "pw",
  banker: "bq",
  dealer: "df",
  1: "1q",
  2: "2w",
  3: "3e",
  4: "4r",
  5: "5t",
  6: "6y",
};

/** @type {(view: View, wager: Wager) => string} */
export function wagerName(view, { seat, spot, stage, hand, amount, terms }) {
  const parts = [`Seat ${seat}: ${dollars(amount)} ${spotOf(view, spot)?.label}`];
  if (stage) parts.push(`spot ${stage}`);
  else if (hand) parts.push(`hand ${hand + 1}`);
  if (terms) parts.push(`placed at ${terms.pays[0].odds}`);
  return parts.join(", ");
}

/** Every target on the felt, with its place in this layout. @type {(view: View, layout: Layout, pieces: Piece[]) => Target[]} */
export function targetsOn(view, { areas, places, kind, width }, pieces) {
  const wholeTable = kind === "arc";
  const pill = { w: wholeTable ? 104 : 62, h: 46, scale: wholeTable ? 1 : 0.7 };
  /** @type {(hand: string | number, at: Box, total: import("../felt/layout/layout.js").Pose) => Target[]} */
  const dealAndTotal = (hand, at, total) => [
    {
      kind: "deal",
      hand,
      id: `deal:${hand}`,
      name: `Deal to ${handName(hand)}`,
      at,
      key: KEYS[hand][0],
    },
    {
      kind: "total",
      hand,
      id: `total:${hand}`,
      name: `Call the total of ${handName(hand)}`,
      at: { ...total, ...pill },
      key: KEYS[hand][1],
    },
  ];
  const house = Object.entries(areas).flatMap(([hand, area]) => {
    const outward = Math.sign(area.x - width / 2);
    if (!outward)
      return dealAndTotal(
        hand,
        area,
        offset(area, wholeTable ? 150 : area.w / 2 + 22, wholeTable ? area.h / 2 - 6 : 0),
      );
    return dealAndTotal(
      hand,
      area,
      wholeTable
        ? offset(area, outward * 95, -area.h / 2 - 32)
        : offset(area, outward * (area.w / 2 - 23), -area.h / 2 - 10),
    );
  });
  const seats = places.flatMap(({ seat, hands: box }) => {
    const hands = handsAt(view, seat).length;
    if (!box || !(hands || view.wagers.some((wager) => wager.seat === seat))) return [];
    if (!wholeTable) return dealAndTotal(seat, box, { x: width - 38, y: box.y - box.h / 2 + 14 });
    const h = hands > 1 ? box.h + 20 : 150;
    const reach = { ...box, ...offset(box, 0, (h - box.h) / 2), h };
    return dealAndTotal(seat, reach, offset(reach, 0, h / 2 + 24));
  });
  const wagers = view.wagers.flatMap((wager) => {
    const at = pieces.find((piece) => piece.key === `wager:${wager.wager}`)?.at;
    if (!at) return [];
    const size = Math.max(46, 64 * (at.scale ?? 1));
    /** @type {Target} */
    const target = {
      kind: "wager",
      wager,
      id: `wager:${wager.wager}`,
      name: wagerName(view, wager),
      at: { ...at, w: size, h: size },
    };
    return [target];
  });
  return [...house, ...seats, ...wagers];
}

/** @type {(target: Target, classes: string) => SVGElement} */
export function drawTarget({ kind, id, name, at, key }, classes) {
  const attributes = {
    class: `target ${kind} ${classes}`,
    role: "button",
    tabindex: 0,
    "aria-label": name,
    "aria-keyshortcuts": key,
    "data-target": id,
  };
  const scale = at.scale ?? 1;
  const pill = [];
  if (kind === "total") {
    pill.push(
      centredRect(at.w - 12, 32 * scale, 16 * scale, { class: "pill" }),
      label("Total", 19 * scale),
    );
  }
  const reach = centredRect(at.w, at.h, kind === "deal" ? 12 : at.h / 2, { class: "reach" });
  return placed(
    at,
    attributes,
    reach,
    ...pill,
    keycap({ ...at, key, round: kind === "total" ? 1 : 0 }),
  );
}
