/** Turns a view's cards and totals into pieces, each with its place on the felt. */

/** @import { Area, Box, Layout, Place, Pose } from "../layout/layout.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Hand, SeatHand, View } from "../../shared/view.js" */
import { handsAt, houseHands } from "../../shared/view.js";
import { titled, totalOf } from "../../shared/words.js";
import { clamp, column, offset } from "../layout/layout.js";
import { SMALLEST, TAG, tagWidth } from "../print/lettering.js";
import { tileParts } from "../print/plates.js";
import { CARD, drawCard, INDEX, SMALL_INDEX } from "./cards.js";
import { tagPiece } from "./pieces.js";

/** Below this scale a card has the face with the large index, and below the second is illegible. */
const [SMALL, LEAST] = [0.42, SMALLEST / SMALL_INDEX.size + 0.002];

/** @type {(view: View, layout: Layout) => Piece[]} */
export function cardPieces(view, layout) {
  const { areas, shoe, zoom } = layout;
  const pieces = [
    ...Object.entries(houseHands(view)).flatMap(([name, hand]) =>
      houseCards(name, hand, view, layout),
    ),
    ...layout.places.flatMap((place) => seatCards(handsAt(view, place.seat), place, layout)),
  ];
  if (view.shoe.turned_up) {
    const { x, y, h } = Object.values(areas)[0].cards;
    pieces.push(cardPiece("burn", view.shoe.turned_up, { x, y, scale: h / CARD.h }, layout));
  }
  if (view.shoe.cut_card_out && layout.curve) {
    const at = { ...offset(shoe, (layout.turned ? -88 : 88) * zoom, 0), w: 80, h: 0 };
    pieces.push({ ...tagPiece("cut", "Cut card", "cut", at, Math.max(10, 13 * zoom)), from: shoe });
  }
  return pieces;
}

/** @type {(key: string, card: string | null, at: Pose, layout: Layout) => Piece} */
function cardPiece(key, card, at, { shoe, discards, zoom }) {
  const small = (at.scale ?? 1) < SMALL;
  return {
    key: `card:${key}`,
    at,
    look: `${card} ${small}`,
    draw: () => drawCard(card, small),
    card,
    from: { x: shoe.x, y: shoe.y, angle: 90, scale: 0.36 * zoom },
    to: () => ({ x: discards.x, y: discards.y, angle: 0, scale: 0.3 * zoom }),
  };
}

/**
 * Whether a hand's cards are shown. In baccarat they are dealt face down. Player's are turned once
 * all four are out, and Banker's once Player's total is called.
 * @type {(name: string, view: View) => boolean}
 */
function isTurned(name, view) {
  const { player, banker } = houseHands(view);
  if (!player) return true;
  return (
    banker.cards.length > 1 &&
    (name === "player" || player.total !== null || player.cards.length > 2)
  );
}

/** @type {(name: string, hand: Hand, view: View, layout: Layout) => Piece[]} */
function houseCards(name, hand, view, layout) {
  const area = layout.areas[name];
  const poses = inArea(hand, area, name === "dealer" ? 0 : Math.sign(layout.call.x - area.cards.x));
  const cards = hand.cards.map((card, n) =>
    cardPiece(`${name}:${n}`, isTurned(name, view) ? card : null, poses[n], layout),
  );
  const total = totalOf({ ...hand, soft: hand.soft && hand.cards.filter(Boolean).length > 1 });
  if (!total) return cards;
  const size = Math.min(area.total.h / TAG, (layout.curve ? 18 : 13) * layout.zoom);
  const result = view.winner === name ? " wins" : view.winner === "tie" ? " tie" : "";
  const words = tagWidth(total + result) * size * 0.85 > area.total.w ? total : total + result;
  return [...cards, tagPiece(`total:${name}`, words, result && "marked", area.total, size)];
}

/**
 * Where a hand's cards lie in its area. `inward` is the direction of the other hand's, if there is
 * one. A third card then lies sideways on the outside, if there is room.
 * @type {(hand: Hand, area: Area, inward: number) => Pose[]}
 */
function inArea({ cards }, { cards: box }, inward) {
  const scale = box.h / CARD.h;
  if (inward && box.w >= 350 * scale) {
    const [inner, outer, third] = [0, 105, 232].map((x) => inward * (box.w / 2 - (x + 50) * scale));
    const across = [Math.min(inner, outer), Math.max(inner, outer), third];
    return across.map((x, n) => ({ ...offset(box, x, 0), scale, angle: n === 2 ? 90 : 0 }));
  }
  const count = Math.max(cards.length, 2);
  const fitted = Math.max(LEAST, Math.min(scale, fanScale(box.w, count, CARD.w)));
  const step = Math.min((CARD.w + 5) * fitted, (box.w - CARD.w * fitted) / (count - 1));
  return cards.map((_, n) => ({ ...offset(box, (n - (count - 1) / 2) * step, 0), scale: fitted }));
}

/**
 * The largest scale at which a row of cards fits a width with every index showing. `last` is the
 * width of the top card.
 * @type {(width: number, count: number, last: number) => number}
 */
function fanScale(width, count, last) {
  const [large, small] = [INDEX, SMALL_INDEX].map(({ w }) => width / (last + w * (count - 1)));
  return large >= SMALL ? large : Math.min(small, SMALL - 0.01);
}

/**
 * The column of a box for one of a seat's hands. The first is on the dealer's left.
 * @type {(box: Box, hand: number, count: number, layout: Layout) => Box}
 */
export const handColumn = (box, hand, count, { turned }) =>
  column(box, turned ? hand : count - 1 - hand, count);

/** Whether a hand's last card was dealt to a double, and so lies sideways. @param {SeatHand} hand */
const isDoubled = ({ closed_by, cards }) => closed_by === "double" && cards.length > 2;

/**
 * What is said of a hand: which it is, its total, and for the dealer its player's signal.
 * @type {(hand: SeatHand, count: number, turned: boolean, ems: number) => string[]}
 */
function handTags(hand, count, turned, ems) {
  const said = turned && (hand.signal ?? hand.closed_by);
  const [mark, signal, total] = [hand.in_turn ? "▶ " : "", said ? titled(said) : "", totalOf(hand)];
  /** @param {string[]} parts */
  const join = (...parts) => parts.filter(Boolean).join(" · ");
  if (count < 2) return [(mark + join(total, signal)).trim()];
  const number = hand.hand + 1;
  if (ems > 12) return [mark + join(`Hand ${number}`, total, signal)];
  const name = ems > 4.4 && !signal ? `Hand ${number}` : `#${number} ${signal}`.trim();
  return [mark.trim() + name, total];
}

/** @type {(hands: SeatHand[], place: Place, layout: Layout) => Piece[]} */
function seatCards(hands, place, layout) {
  const cell = place.cells.find(({ role }) => role === "hands");
  if (!hands.length) return [];
  if (!cell) return tileCards(hands, place, layout);
  const { seat } = place;
  const [w, size] = [cell.w / hands.length - 2, cell.size * (hands.length > 1 ? 1 : 1.2)];
  const tags = hands.map((hand) => handTags(hand, hands.length, layout.turned, w / size));
  const tagged = tags[0].length * TAG * size + 1;
  const h = cell.h - tagged;
  const count = Math.max(2, ...hands.map(({ cards }) => cards.length));
  const last = hands.some(isDoubled) ? CARD.h : CARD.w;
  // Cards fan across, or down if they are then larger. Only the small face can be read that way.
  const across = Math.min(
    layout.zoom,
    h / CARD.h,
    ...hands.map((hand) =>
      fanScale(w, Math.max(2, hand.cards.length), isDoubled(hand) ? CARD.h : CARD.w),
    ),
  );
  const down = Math.min(SMALL - 0.01, w / last, h / (CARD.h + SMALL_INDEX.h * (count - 1)));
  const [downward, scale] = [down > across, Math.max(LEAST, across, down)];
  const drop = downward ? Math.min(SMALL_INDEX.h * scale, (h - CARD.h * scale) / (count - 1)) : 0;
  const block = tagged + CARD.h * scale + drop * (count - 1);
  const top = layout.turned && layout.curve ? -cell.h / 2 : cell.h / 2 - block;
  /** @type {Record<string, number>} */
  const seen = {};
  return hands.flatMap((hand, n) => {
    const box = handColumn(cell, n, hands.length, layout);
    const [gaps, doubled] = [hand.cards.length - 1, isDoubled(hand)];
    const end = (doubled ? CARD.h : CARD.w) * scale;
    const step = downward ? 0 : clamp(0, (w - end) / Math.max(gaps, 1), 56 * scale);
    const cards = hand.cards.map((card, place) => {
      // Keyed by the card, not its place, so that a split slides it across.
      const copy = (seen[String(card)] ?? 0) + 1;
      seen[String(card)] = copy;
      const sideways = doubled && place === gaps;
      const width = sideways ? end : CARD.w * scale;
      const x = downward ? 0 : place * step + width / 2 - (gaps * step + end) / 2;
      const y =
        top + tagged + place * drop + ((sideways && downward ? CARD.w : CARD.h) * scale) / 2;
      const at = { ...offset(box, x, y), scale, angle: (box.angle ?? 0) + (sideways ? 90 : 0) };
      return cardPiece(`${seat}:${card}:${copy}`, card, at, layout);
    });
    const kind = hand.in_turn ? "marked" : hand.bust ? "lost" : "";
    const labels = tags[n].flatMap((words, line) => {
      const at = { ...offset(box, 0, top + (line + 0.5) * TAG * size), w, h: 0 };
      return words ? tagPiece(`total:${seat}:${n}:${line}`, words, kind, at, size) : [];
    });
    return [...cards, ...labels];
  });
}

/**
 * A tile has room for a short hand's cards, with its total below until its wagers are settled.
 * Split or long hands show only their totals.
 * @type {(hands: SeatHand[], place: Place, layout: Layout) => Piece[]}
 */
function tileCards(hands, { seat, plate }, layout) {
  const { middle, amount, size } = tileParts(plate, layout.zoom);
  const [{ cards }] = hands;
  const scale = Math.min(middle.h / CARD.h, fanScale(middle.w, cards.length, CARD.w));
  if (hands.length > 1 || scale < LEAST) {
    const [across, rows] = [Math.min(2, hands.length), Math.ceil(hands.length / 2)];
    return hands.flatMap(({ total, bust, in_turn }, n) => {
      const row = { ...middle, y: middle.y + (Math.floor(n / 2) - (rows - 1) / 2) * TAG * size };
      const kind = in_turn ? "marked" : bust ? "lost" : "";
      const box = column(row, n % 2, across);
      return tagPiece(`total:${seat}:${n}`, String(total ?? "?"), kind, box, size);
    });
  }
  const step = Math.min(
    CARD.w * scale,
    (middle.w - CARD.w * scale) / Math.max(cards.length - 1, 1),
  );
  const total = totalOf(hands[0]);
  return [
    ...cards.map((card, n) => {
      const at = { ...offset(middle, (n - (cards.length - 1) / 2) * step, 0), scale };
      return cardPiece(`${seat}:0:${n}`, card, at, layout);
    }),
    // The seat's result has the same key, and takes this one's place.
    ...(total ? [tagPiece(`net:seat:${seat}`, total, "", amount, size)] : []),
  ];
}
