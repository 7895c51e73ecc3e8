/** Turns a view's cards and totals into pieces, each with its place on the felt. */

import { centredRect, label, svg, tag, tagWidth } from "../../shared/dom.js";
import { handsAt, houseHands } from "../../shared/view.js";
import { titled, totalOf } from "../../shared/words.js";
import { offset } from "../layout/layout.js";
/** @import { Box, Layout, Place, Pose } from "../layout/layout.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Hand, SeatHand, View } from "../../shared/view.js" */
import { CARD, drawCard } from "./cards.js";

/** How much of a card, across and down, must stay uncovered to show its index. */
const INDEX = { w: 29, h: 70 };

/** @type {(view: View, layout: Layout) => Piece[]} */
export function cardPieces(view, layout) {
  /** @type {Piece[]} */
  const pieces = [];
  for (const [name, hand] of Object.entries(houseHands(view))) {
    const poses = inArea(hand, layout.areas[name], inward(layout.areas[name], layout));
    pieces.push(...hand.cards.map((card, n) => cardPiece(`${name}:${n}`, card, poses[n], layout)));
    pieces.push(...houseTotal(name, hand, poses, view, layout));
  }
  for (const place of layout.places)
    pieces.push(...seatCards(handsAt(view, place.seat), place, layout));
  if (view.bonus_call) {
    const { w, h } = layout.call;
    const scale = Math.min(h / 26, w / tagWidth(view.bonus_call));
    pieces.push(...tagPiece("call", view.bonus_call, "marked", { ...layout.call, scale }));
  }
  if (view.shoe.turned_up) {
    pieces.push(cardPiece("burn", view.shoe.turned_up, { ...layout.banner, scale: 0.7 }, layout));
  }
  if (view.shoe.cut_card_out && layout.kind === "arc") {
    const draw = () =>
      svg("g", { class: "cut-card" }, centredRect(CARD.h, CARD.w, 8), label("CUT", 36));
    const at = { ...offset(layout.shoe, -4, 78), angle: 18, scale: 0.42 };
    pieces.push({ key: "cut", look: "", draw, at, from: layout.shoe });
  }
  return pieces;
}

/** @type {(key: string, card: string | null, at: Pose, layout: Layout) => Piece} */
const cardPiece = (key, card, at, { shoe, discards }) => ({
  key: `card:${key}`,
  at,
  look: card ?? "",
  draw: () => drawCard(card),
  back: card ? () => drawCard(null) : undefined,
  from: { ...shoe, angle: 108, scale: 0.44 },
  to: () => ({ ...discards, angle: 0, scale: 0.5 }),
});

/** @type {(key: string, words: string, kind: string, at: Pose) => Piece[]} */
const tagPiece = (key, words, kind, at) =>
  words
    ? [
        {
          key: `total:${key}`,
          at,
          look: words + kind,
          draw: () => tag(words, kind),
        },
      ]
    : [];

/**
 * The direction from an area to the middle of the whole table: 1 or -1. It is 0 for an area in the
 * middle, and in the close layout.
 * @type {(area: Box, layout: Layout) => number}
 */
const inward = (area, { kind, width }) => (kind === "arc" ? Math.sign(width / 2 - area.x) : 0);

/**
 * Where a hand's cards lie in its area. On a whole baccarat table, a third card lies sideways on
 * the outside.
 * @type {(hand: Hand, area: Box, side: number) => Pose[]}
 */
function inArea({ cards }, area, side) {
  if (side) {
    const scale = 0.88;
    const [first, second, third] = side > 0 ? [24, 117, -99] : [-117, -24, 99];
    return [first, second, third].map((x, n) => ({
      ...offset(area, x, 0),
      scale,
      angle: n === 2 ? 90 : 0,
    }));
  }
  const scale = area.h / CARD.h;
  const count = Math.max(cards.length, 2);
  const step = Math.min((CARD.w + 5) * scale, (area.w - CARD.w * scale) / (count - 1));
  return cards.map((_, n) => ({ ...offset(area, (n - (count - 1) / 2) * step, 0), scale }));
}

/** @type {(name: string, hand: Hand, poses: Pose[], view: View, layout: Layout) => Piece[]} */
function houseTotal(name, hand, poses, view, layout) {
  const { areas, kind } = layout;
  const area = areas[name];
  const scale = kind === "arc" ? 1.35 : 0.85;
  if (name === "dealer") {
    const words = totalOf({ ...hand, soft: hand.soft && hand.cards.filter(Boolean).length > 1 });
    const beside = (area.h * CARD.w) / CARD.h / 2 + (tagWidth(words) / 2 + 8) * scale;
    const at =
      kind === "arc"
        ? offset(area, 0, (area.h / 2 + 12) * (layout.turned ? -1 : 1))
        : offset(poses[0] ?? area, -beside, 0);
    return tagPiece(name, words, "", { ...at, x: Math.max(at.x, 40), scale });
  }
  let result = "";
  if (view.winner === name) result = " wins";
  else if (view.winner === "tie") result = " tie";
  const [across, down] = kind === "arc" ? [inward(area, layout) * 70, 20] : [0, 0];
  const at = { ...offset(area, across, area.h / 2 + down), scale };
  const total = totalOf(hand);
  return total ? tagPiece(name, total + result, result ? "marked" : "", at) : [];
}

/**
 * The grid in which these hands' cards come out largest.
 * @type {(hands: SeatHand[], box: Box) => {columns: number, rows: number, scale: number}}
 */
function bestGrid(hands, box) {
  const longest = Math.max(3, ...hands.map((hand) => hand.cards.length));
  const grids = hands.map((_, n) => {
    const rows = Math.ceil(hands.length / (n + 1));
    const across = box.w / (n + 1) / (CARD.w + INDEX.w * (longest - 1) + 10);
    const down = box.h / (CARD.h + INDEX.h * (rows - 1) + 8);
    return { columns: n + 1, rows, scale: Math.min(across, down, 0.86) };
  });
  return grids.reduce((best, grid) => (grid.scale > best.scale ? grid : best));
}

/** @type {(hands: SeatHand[], place: Place, layout: Layout) => Piece[]} */
function seatCards(hands, { seat, hands: box, plate }, layout) {
  if (!hands.length) return [];
  if (!box) return tileCards(hands, plate, layout);
  const { columns, rows, scale } = bestGrid(hands, box);
  const [w, h] = [CARD.w * scale, CARD.h * scale];
  const pitch = Math.min(h + 10, (box.h - h) / Math.max(rows - 1, 1));
  /** @type {Record<string, number>} */
  const seen = {};
  return hands.flatMap((hand, n) => {
    const x = ((n % columns) - (columns - 1) / 2) * (box.w / columns);
    const row = Math.floor(n / columns);
    // The cards lie at the player's end of the box.
    const y =
      layout.turned && layout.kind === "arc"
        ? (h - box.h) / 2 + 22 + row * pitch
        : (box.h - h) / 2 - (rows - 1 - row) * pitch;
    const last = hand.cards.length - 1;
    const step = Math.min(w * 0.45, (box.w / columns - w - 8) / Math.max(last, 1));
    const cards = hand.cards.map((card, place) => {
      // Keyed by the card, not its place, so that a split slides it across.
      const copy = (seen[String(card)] ?? 0) + 1;
      seen[String(card)] = copy;
      const at = { ...offset(box, x + (place - last / 2) * step, y), scale };
      return cardPiece(`${seat}:${card}:${copy}`, card, at, layout);
    });
    const total =
      hands.length > 1 ? totalOf(hand).replace("soft ", "S").replace("bust ", "✕") : totalOf(hand);
    const signal = layout.turned && (hand.signal ?? hand.closed_by);
    const words = `${hand.in_turn ? "▶" : ""}${total}${signal ? ` ${titled(signal)}` : ""}`.trim();
    const kind = hand.in_turn ? "marked" : hand.bust ? "lost" : "";
    const size = layout.kind === "arc" ? Math.min(1.15, scale * 1.6) : 0.8;
    // The total must cover no index. It goes above a lone hand, or else right of the last index.
    const pastIndex = (last / 2) * step - w * 0.2 + (tagWidth(words) * size) / 2;
    const corner =
      hands.length > 1
        ? offset(box, x + pastIndex, y - h / 2 + 14)
        : offset(box, x, y - h / 2 - 15 * size);
    const at = { ...corner, scale: size };
    return [...cards, ...tagPiece(`${seat}:${hand.hand}`, words, kind, at)];
  });
}

/**
 * The cards on a seat's tile, which has room for one hand's cards and every hand's total.
 * @type {(hands: SeatHand[], plate: Box, layout: Layout) => Piece[]}
 */
function tileCards(hands, plate, layout) {
  const { cards, seat, hand } = hands.find((hand) => hand.in_turn) ?? hands[0];
  const scale = (plate.h - 32) / CARD.h;
  const step = Math.min(17, (plate.w - CARD.w * scale - 2) / Math.max(cards.length - 1, 1));
  const totals = hands.map((hand) => hand.total ?? "").join("·");
  return [
    ...cards.map((card, n) => {
      const at = { ...offset(plate, (n - (cards.length - 1) / 2) * step, 1), scale };
      return cardPiece(`${seat}:${hand}:${n}`, card, at, layout);
    }),
    ...tagPiece(`${seat}`, totals, "", {
      ...offset(plate, 0, plate.h / 2 - 22),
      scale: Math.min(0.62, 5 / totals.length),
    }),
  ];
}
