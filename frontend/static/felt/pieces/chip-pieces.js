/** Turns a view's wagers, winnings and results into pieces, each with its place on the felt. */

import { tag, tagWidth } from "../../shared/dom.js";
import { handsAt } from "../../shared/view.js";
import { signed } from "../../shared/words.js";
import { offset } from "../layout/layout.js";
/** @import { Layout, Place, Pose } from "../layout/layout.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Settled, View, Wager } from "../../shared/view.js" */
import { planOf } from "../plans.js";
import { drawStack } from "./chips.js";

/** @type {(view: View, layout: Layout) => Piece[]} */
export function chipPieces(view, layout) {
  const pieces = layout.places.flatMap((place) =>
    place.cells.length ? onSpots(view, place, layout) : onTile(view, place, layout),
  );
  /** @param {Piece} piece */
  const isResult = (piece) => piece.key.startsWith("net:");
  // Results come last, so that they are drawn over the chips.
  return [...pieces.filter((piece) => !isResult(piece)), ...pieces.filter(isResult)];
}

/** @type {(key: string, cents: number, at: Pose, from: Pose, to: Piece["to"]) => Piece} */
const stack = (key, cents, at, { x, y }, to) => ({
  key,
  at: { ...at, angle: 0 },
  look: String(cents),
  draw: () => drawStack(cents),
  from: { x, y },
  to,
});

/** @type {(key: string, net: number, at: Pose) => Piece} */
const result = (key, net, at) => ({
  key: `net:${key}`,
  at: { ...at, angle: 0 },
  look: String(net),
  draw: () => tag(net ? signed(net) : "even", net > 0 ? "won" : "lost"),
});

/** @type {(view: View, place: Place, layout: Layout) => Piece[]} */
function onSpots(view, { seat, cells, plate }, layout) {
  const home =
    layout.kind === "arc"
      ? { x: plate.x, y: plate.y }
      : { x: layout.width / 2, y: layout.height + 30 };
  const live = view.wagers.filter((wager) => wager.seat === seat);
  const settled = view.settled.filter((wager) => wager.seat === seat);
  const hands = handsAt(view, seat).length;

  /** @param {Wager | Settled} wager */
  function piecesFor(wager) {
    const cell = cells.find((cell) => cell.spot === wager.spot && cell.stage === wager.stage);
    if (!cell) return [];
    const split = cell === cells[0] && hands > 1;
    const scale = (cell.scale ?? 1) * (split ? 0.8 : 1);
    // Split wagers lie to the left of a lone bonus circle, and evenly under an arch of them.
    const fromMiddle = cell.result
      ? (wager.hand - (hands - 1) / 2) * 66
      : (wager.hand - hands + 1.5) * 52;
    const at = {
      ...(split ? offset(cell.rest, fromMiddle * scale, cell.result ? 0 : 8) : cell.rest),
      scale,
    };
    /** @param {View} next */
    const destination = (next) =>
      next.settled.some((done) => done.wager === wager.wager && done.net < 0) ? layout.rack : home;
    const stake = stack(`wager:${wager.wager}`, wager.amount, at, home, destination);
    if (!("net" in wager)) return [stake];
    // A long figure is made smaller, so that it keeps off the next wager's.
    const room = split && cell.result ? 66 * scale : Math.max(cell.w + 12, 78 * scale);
    const size = planOf(view).compact
      ? Math.min(Math.max(scale, 0.7), room / tagWidth(signed(wager.net)))
      : scale;
    const note = { ...at, scale: Math.min(size, layout.kind === "arc" ? 1 : 0.8) };
    // Several stages of a spot may settle together, and a rider may move up onto one of them.
    // The rider is then shown there, in place of the settled stake or its loss.
    const occupied = live.some(
      (other) =>
        other.spot === wager.spot && other.stage === wager.stage && other.hand === wager.hand,
    );
    if (wager.net <= 0) return occupied ? [] : [result(`${wager.wager}`, wager.net, note)];
    const toResult = cell.result && {
      x: cell.result.x - cell.rest.x,
      y: cell.result.y - cell.rest.y,
    };
    const behind = toResult
      ? { x: at.x - toResult.x / 2, y: at.y - toResult.y / 2 }
      : offset(at, 0, -34 * scale);
    const paid = { ...(split ? behind : cell.paid), scale };
    const tagged = toResult
      ? { x: at.x + toResult.x, y: at.y + toResult.y }
      : { x: (at.x + paid.x) / 2, y: Math.min(at.y, paid.y) - 40 * scale };
    return [
      ...(occupied ? [] : [stake]),
      stack(`won:${wager.wager}`, wager.net, paid, layout.rack, () => home),
      result(`${wager.wager}`, wager.net, { ...note, ...tagged }),
    ];
  }
  return [...settled, ...live].flatMap(piecesFor);
}

/**
 * A tile shows its seat's chips as one stack, and its results as one sum.
 * @type {(view: View, place: Place, layout: Layout) => Piece[]}
 */
function onTile(view, { seat, plate }, layout) {
  const staked = view.wagers.reduce(
    (sum, wager) => sum + (wager.seat === seat ? wager.amount : 0),
    0,
  );
  const settled = view.settled.filter((wager) => wager.seat === seat);
  const net = settled.reduce((sum, wager) => sum + wager.net, 0);
  // The tallest stack fits between the name and the seat's number.
  const at = { ...plate, y: plate.y + 3, scale: Math.min(0.52, (plate.h - 26) / 66) };
  const note = { ...at, scale: Math.min(0.62, plate.w / tagWidth(signed(net))) };
  const covered = handsAt(view, seat).length > 0;
  return [
    ...(staked && !covered ? [stack(`seat:${seat}`, staked, at, plate, () => layout.rack)] : []),
    ...(settled.length && !(covered && staked)
      ? [result(`seat:${seat}`, net, covered ? { ...note, y: note.y - 8 } : note)]
      : []),
  ];
}
