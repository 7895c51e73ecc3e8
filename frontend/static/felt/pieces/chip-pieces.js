/** Turns a view's wagers, winnings and results into pieces, each with its place on the felt. */

/** @import { Box, Cell, Layout, Place, Pose } from "../layout/layout.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Settled, View, Wager } from "../../shared/view.js" */
import { handsAt, spotOf } from "../../shared/view.js";
import { dollars, signed } from "../../shared/words.js";
import { wagerIn } from "../layout/cells.js";
import { clamp, column, offset, radians, sum } from "../layout/layout.js";
import { isPushedOut } from "../layout/seat.js";
import { planOf } from "../plans.js";
import { SMALLEST } from "../print/lettering.js";
import { tileParts } from "../print/plates.js";
import { handColumn } from "./card-pieces.js";
import { CHIP, chipsFor, drawStacks, FULL_STACK, stackHeight, VALUE } from "./chips.js";
import { tagPiece } from "./pieces.js";

/** The least scale at which a stack's edges can be counted, and the most for one that is cut. */
const [COUNTABLE, CUT] = [0.4, 0.56];

/** @typedef {{key: string, cents: number, stack?: number[], from: Pose, to: Piece["to"]}} Pile */

/** Without `totals`, a stake has no tag. @type {(view: View, layout: Layout, totals: boolean) => Piece[]} */
export const chipPieces = (view, layout, totals) =>
  layout.places.flatMap((place) => [
    ...onSpots(view, place, layout, totals),
    ...(place.cells.length ? [] : onTile(view, place, layout)).filter(
      ({ key }) => totals || !key.startsWith("stake:"),
    ),
  ]);

/**
 * Stand piles side by side in a box, with the first as near its middle as the rest allow. Stacks
 * are cut shorter only if their chips could not be counted. They stand upright in a turned box.
 * @type {(piles: Pile[], box: Box, most: number) => Piece[]}
 */
function stand(piles, box, most) {
  const chips = piles.map(({ cents, stack }) => stack ?? chipsFor(cents));
  const count = Math.max(...chips.map(({ length }) => length));
  const [sin, cos] = [
    Math.abs(Math.sin(radians(box.angle ?? 0))),
    Math.cos(radians(box.angle ?? 0)),
  ];
  const { tallest, widths, h, scale } = [FULL_STACK, 10, 5]
    .map((tallest) => {
      const widths = chips.map(({ length }) => (Math.ceil(length / tallest) * CHIP.w + 3) / cos);
      const h = stackHeight(Math.min(tallest, count));
      const lean = (Math.max(...widths) - CHIP.w / 2) * sin;
      const largest = count > tallest && tallest < FULL_STACK ? CUT : most / CHIP.w;
      const scale = Math.min(largest, box.w / (sum(widths) + h * sin), box.h / (h + lean));
      return { tallest, widths, h, scale };
    })
    .reduce((best, other) =>
      best.scale < COUNTABLE && other.scale > best.scale * 1.25 ? other : best,
    );
  const edge = (box.w / scale - h * sin) / 2;
  let left = clamp(-edge, -widths[0] / 2, edge - sum(widths));
  const printed = scale * VALUE >= SMALLEST;
  return piles.map(({ key, from, to }, n) => {
    const { x, y } = offset(box, (left + widths[n] / 2) * scale, 0);
    left += widths[n];
    return {
      key,
      at: { x, y: y + (h * scale) / 2, scale },
      look: `${chips[n]} ${tallest} ${printed}`,
      draw: () => drawStacks(chips[n], tallest, printed),
      from: { x: from.x, y: from.y },
      to,
    };
  });
}

/**
 * The cell that a wager lies in. Split hands share the main wager's, each under its own cards.
 * @type {(wager: Wager, view: View, place: Place, layout: Layout) => Cell | undefined}
 */
export function cellOfWager({ spot, stage, hand }, view, { seat, cells }, layout) {
  const cell = cells.find((cell) => cell.spot === spot && cell.stage === stage);
  const count = handsAt(view, seat).length;
  return cell?.splits && count > 1 ? { ...cell, ...handColumn(cell, hand, count, layout) } : cell;
}

/** @type {(net: number) => [words: string, kind: string]} */
const result = (net) => [net ? signed(net) : "push", net > 0 ? "won" : net ? "lost" : ""];

/** @type {(view: View, place: Place, layout: Layout, totals: boolean) => Piece[]} */
function onSpots(view, place, layout, totals) {
  const { seat, cells, plate } = place;
  const home = layout.curve ? { x: plate.x, y: plate.y } : { x: plate.x, y: layout.height + 60 };
  const all = [...view.settled, ...view.wagers].filter((wager) => wager.seat === seat);
  const live = view.wagers.filter((wager) => wager.seat === seat && !wager.for_dealer);
  const settled = view.settled.filter((wager) => wager.seat === seat && !wager.for_dealer);

  /** A stake, any winnings, and their tags. @type {(wager: Wager | Settled, cell: Cell) => Piece[]} */
  function draw(wager, cell) {
    // Where commission is marked, a win is paid in full.
    const marked = view.rules.commission_collected === "marked";
    const id = wager.wager;
    const net = "net" in wager ? wager.net + (marked ? wager.commission : 0) : undefined;
    /** @param {View} next */
    const to = (next) => {
      const lost = next.settled.some((done) => done.wager === id && done.net < 0);
      return lost ? { x: layout.rack.x, y: layout.rack.y } : home;
    };
    const doubled = cell.splits && handsAt(view, seat)[wager.hand]?.closed_by === "double";
    const cents = wager.amount / (doubled ? 2 : 1);
    const taken = net !== undefined && net < 0;
    const stakes = taken ? [] : doubled ? ["wager", "double"] : ["wager"];
    const { stack } = wager;
    /** @type {Pile[]} */
    const piles = stakes.map((name) => ({ key: `${name}:${id}`, cents, stack, from: home, to }));
    if (net && !taken) piles.push({ key: `won:${id}`, cents: net, from: layout.rack, to });
    // A bet for the dealer stands beside the seat's own, until it is settled.
    const beside = all.find(
      (one) =>
        one.for_dealer && !("net" in one) && one.spot === wager.spot && one.hand === wager.hand,
    );
    if (beside)
      piles.push({
        key: `wager:${beside.wager}`,
        cents: beside.amount,
        from: home,
        to: () => layout.rack,
      });
    const amounts = [...(taken ? [] : [wager]), ...(beside ? [beside] : [])].map(({ amount }) =>
      dollars(amount),
    );
    const staked =
      totals && net === undefined
        ? amounts.join("+")
        : beside
          ? "+dealer"
          : totals
            ? amounts[0]
            : "";
    const tags = [
      ...(staked ? [["stake", staked, ""]] : []),
      ...(net === undefined ? [] : [["net", ...result(net)]]),
    ];
    const room = wagerIn(
      cell,
      tags.map(([, words]) => words),
    );
    return [
      ...(!piles.length ? [] : stand(piles, room.chips, room.most)),
      ...tags.map(([name, words, kind], n) =>
        tagPiece(`${name}:${id}`, words, kind, room.tags[n], cell.size),
      ),
    ];
  }

  const pushed = settled.filter(({ spot, net }) => {
    const terms = spotOf(view, spot);
    return net > 0 && terms && isPushedOut(planOf(view), terms);
  });
  const pieces = [...settled.filter((wager) => !pushed.includes(wager)), ...live].flatMap(
    (wager) => {
      const cell = cellOfWager(wager, view, place, layout);
      // A rider that moves up to a spot takes the place of the result of the wager that was there.
      const replaced = live.some(
        (other) =>
          other !== wager &&
          ["spot", "stage", "hand"].every(
            (name) => Reflect.get(other, name) === Reflect.get(wager, name),
          ),
      );
      return cell && !(replaced && "net" in wager) ? draw(wager, cell) : [];
    },
  );
  const paid = cells.find((cell) => cell.role === "paid");
  if (!paid || !pushed.length) return pieces;
  const [amount, net] = [sum(pushed.map((one) => one.amount)), sum(pushed.map((one) => one.net))];
  return [...pieces, ...draw({ ...pushed[0], amount, net }, paid)];
}

/**
 * A tile shows which sides its seat backed, and its stakes or else its results as one sum.
 * @type {(view: View, place: Place, layout: Layout) => Piece[]}
 */
function onTile(view, { seat, plate }, { rack, zoom }) {
  const live = view.wagers.filter((wager) => wager.seat === seat);
  const settled = view.settled.filter((wager) => wager.seat === seat);
  const wagers = [...live, ...settled];
  if (!wagers.length) return [];
  const { middle, amount, size } = tileParts(plate, zoom);
  const staked = sum(wagers.map((wager) => wager.amount));
  const done = settled.length && (!live.length || !view.dealer);
  const [words, kind] = done ? result(sum(settled.map(({ net }) => net))) : [dollars(staked), ""];
  const total = tagPiece(`${done ? "net" : "stake"}:seat:${seat}`, words, kind, amount, size);
  if (handsAt(view, seat).length) return done ? [total] : [];
  if (view.dealer) {
    const to = () => ({ x: rack.x, y: rack.y });
    return [
      ...stand([{ key: `seat:${seat}`, cents: staked, from: plate, to }], middle, 28 * zoom),
      total,
    ];
  }
  const sides = view.spots.filter(
    ({ spot, bonus }) => !bonus && wagers.some((wager) => wager.spot === spot),
  );
  const backed = (sides.length ? sides : [{ spot: "bonus", label: "Bonus" }]).map(
    ({ spot, label }, n, { length }) => {
      const [name, box] = [length > 1 ? label[0] : label, column(middle, n, length)];
      return tagPiece(`side:${seat}:${spot}`, name, `side ${spot}`, box, size);
    },
  );
  return [...backed, total];
}
