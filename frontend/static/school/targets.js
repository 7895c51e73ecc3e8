/**
 * What a dealer can reach for on the felt: each hand, its total, and each wager. They are the
 * same whatever step is due, so they give nothing away.
 *
 * @typedef {{kind: "deal" | "total", hand: string | number} | {kind: "wager", wager: Wager}
 *   | {kind: "tile", seat: number}} Aim A tile is a seat of a close layout, and is drawn by the felt.
 * @typedef {Aim & {id: string, name: string, at: Box, key?: string, named?: Box}} Target
 *   `named` is where its hand's name is printed.
 */

/** @import { Box, Layout } from "../felt/layout/layout.js" */
import { cellOfWager } from "../felt/pieces/chip-pieces.js";
import { chipsFor } from "../felt/pieces/chips.js";
import { keycap } from "../felt/print/spots.js";
/** @import { View, Wager } from "../shared/view.js" */
import { centredRect, label, placed } from "../shared/dom.js";
import { handsAt, houseHands, spotOf } from "../shared/view.js";
import { cardName, dollars, handName } from "../shared/words.js";
import { inColours } from "./piles.js";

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

/**
 * Name a wager: by its total, or else by its chips from the bottom up.
 * @type {(view: View, wager: Wager, total: boolean, chips?: boolean) => string}
 */
export function wagerName(
  view,
  { seat, spot, stage, hand, amount, terms, for_dealer, stack },
  total,
  chips = !total,
) {
  const parts = [`Seat ${seat}: ${total ? `${dollars(amount)} ` : ""}${spotOf(view, spot)?.label}`];
  if (for_dealer) parts.push("for the dealer");
  if (stage) parts.push(`spot ${stage}`);
  else if (hand) parts.push(`hand ${hand + 1}`);
  if (terms) parts.push(`placed at ${terms.pays[0].odds}`);
  if (chips || stack) parts.push(inColours(stack ?? chipsFor(amount)));
  return parts.join(", ");
}

/** The wagers that can be reached. A bet for the dealer waits behind the seat's own. @param {View} view */
export const inReach = ({ wagers }) =>
  wagers.filter(
    ({ for_dealer, seat, spot, hand }) =>
      !for_dealer ||
      !wagers.some(
        (own) => !own.for_dealer && own.seat === seat && own.spot === spot && own.hand === hand,
      ),
  );

/** What a screen reader hears of a hand's cards. @type {(view: View, hand: string | number) => string} */
function cardsOf(view, hand) {
  const hands = typeof hand === "number" ? handsAt(view, hand) : [houseHands(view)[hand]];
  const cards = hands.map(({ cards }) => cards.map(cardName).join(", ")).join("; ");
  return cards && `: ${cards}`;
}

/** Every target on the felt, with its place in this layout. @type {(view: View, layout: Layout, totals: boolean) => Target[]} */
export function targetsOn(view, layout, totals) {
  /** @type {(hand: string | number, at: Box, total: Box, named?: Box) => Target[]} */
  const dealAndTotal = (hand, at, total, named) => [
    {
      kind: "deal",
      hand,
      id: `deal:${hand}`,
      name: `Deal to ${handName(hand)}${cardsOf(view, hand)}`,
      at,
      key: KEYS[hand][0],
      named,
    },
    {
      kind: "total",
      hand,
      id: `total:${hand}`,
      name: `Call the total of ${handName(hand)}`,
      at: total,
      key: KEYS[hand][1],
    },
  ];
  const house = Object.entries(layout.areas).flatMap(([hand, { cards, button, name }]) =>
    dealAndTotal(hand, cards, button, layout.curve && name),
  );
  const seats = layout.places.flatMap(({ seat, cells }) => {
    const [hands, button] = ["hands", "button"].map((role) =>
      cells.find((cell) => cell.role === role),
    );
    const playing = handsAt(view, seat).length || view.wagers.some((wager) => wager.seat === seat);
    return hands && button && playing ? dealAndTotal(seat, hands, button) : [];
  });
  /** @type {Target[]} */
  const wagers = inReach(view).flatMap((wager) => {
    const place = layout.places.find(({ seat }) => seat === wager.seat);
    const at = place && cellOfWager(wager, view, place, layout);
    const [id, name] = [`wager:${wager.wager}`, wagerName(view, wager, totals)];
    return at ? { kind: "wager", wager, id, name, at } : [];
  });
  /** @type {Target[]} */
  const tiles = layout.places.flatMap(({ seat, cells, plate }) =>
    cells.length ? [] : { kind: "tile", seat, id: `tile:${seat}`, name: "", at: plate },
  );
  return [...house, ...seats, ...wagers, ...tiles];
}

/** @type {(target: Target, classes: string) => SVGElement} */
export function drawTarget({ kind, id, name, at, key, named }, classes) {
  const attributes = {
    class: `target ${kind} ${classes}`,
    role: "button",
    tabindex: 0,
    "aria-label": name,
    "aria-keyshortcuts": key,
    "data-target": id,
  };
  const reach = centredRect(at.w, at.h, 8, { class: "reach" });
  if (kind !== "total") {
    // A seat's key is its number, which is on its plate.
    const cap =
      named &&
      placed({ x: named.x - at.x + 5, y: named.y - at.y }, {}, keycap({ ...named, key }, 0));
    return placed(at, attributes, reach, cap);
  }
  const [w, h] = [Math.min(at.w - 3, 84), Math.min(at.h - 3, 28)];
  const keyed = w > 52;
  return placed(
    at,
    attributes,
    reach,
    centredRect(w, h, 8, { class: "pill" }),
    label("Total", w > 64 ? 14 : 11, { class: keyed && "keyed" }),
    keyed && keycap({ w: w - 4, h, key }, 0),
  );
}
