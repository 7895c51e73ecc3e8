/** How amounts, cards and totals are written. */

/** @import { Hand } from "./view.js" */

/** Writes cents as `$5` or `$11.25`. @param {number} cents */
export function dollars(cents) {
  const digits = cents % 100 ? 2 : 0;
  const amount = (Math.abs(cents) / 100).toLocaleString("en-US", { minimumFractionDigits: digits });
  return `${cents < 0 ? "−" : ""}$${amount}`;
}

/** Like `dollars`, with a plus sign before a gain. @param {number} cents */
export const signed = (cents) => (cents > 0 ? `+${dollars(cents)}` : dollars(cents));

/** @type {(least: unknown, most: unknown) => string} */
export const limits = (least, most) => `${dollars(Number(least))}–${dollars(Number(most))}`;

/** `even_money` becomes `Even money`. @param {string} name */
export const titled = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

/** @type {Record<string, string>} */
const RANKS = { A: "ace", T: "10", J: "jack", Q: "queen", K: "king" };
/** @type {Record<string, string>} */
const SUITS = { S: "spades", H: "hearts", D: "diamonds", C: "clubs" };

/** @param {string | null} card */
export const cardName = (card) =>
  card ? `${RANKS[card[0]] ?? card[0]} of ${SUITS[card[1]]}` : "a card face down";

/** A hand's total as it is called: `soft 17`, `Blackjack`. @param {Hand} hand */
export function totalOf({ total, blackjack, bust, soft }) {
  if (total === null) return "";
  if (blackjack) return "Blackjack";
  if (bust) return `bust ${total}`;
  return soft ? `soft ${total}` : String(total);
}

/** @param {string | number} hand A seat, or the name of a hand that has none. */
export const handName = (hand) => (typeof hand === "number" ? `Seat ${hand}` : titled(hand));
