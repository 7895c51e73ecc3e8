/** Playing cards, 100 by 140 and centred on the origin, with an index that a phone can show. */

import { centredRect, label, svg } from "../../shared/dom.js";

export const CARD = { w: 100, h: 140 };
/** How much of a card's left side must show for its index to be read. */
export const INDEX = { w: 29 };
/** The same for a small card, whose index can also be read from its top alone, and its type size. */
export const SMALL_INDEX = { w: 46, h: 47, size: 48 };

/**
 * The path of each suit's symbol, which fills a square from -10 to 10.
 * @type {Record<string, string>}
 */
const SUITS = {
  S: "M0-10C3-5.5 9-2.5 9 2.5A4.4 4.4 0 0 1 1 5Q1.4 8.4 3.8 10H-3.8Q-1.4 8.4-1 5A4.4 4.4 0 0 1-9 2.5C-9-2.5-3-5.5 0-10Z",
  H: "M0 10C-3 5-9.5 1-9.5-4.2A4.9 4.9 0 0 1 0-5.5 4.9 4.9 0 0 1 9.5-4.2C9.5 1 3 5 0 10Z",
  D: "M0-10.5Q3.4-4.6 8 0 3.4 4.6 0 10.5-3.4 4.6-8 0-3.4-4.6 0-10.5Z",
  C: "M-2.4-1.7A4.5 4.5 0 1 1 2.4-1.7 4.5 4.5 0 1 1 .9 4Q1.2 8.2 3.8 10H-3.8Q-1.2 8.2-.9 4A4.5 4.5 0 1 1-2.4-1.7Z",
};

/** For each rank, the heights of the pips in the two outer columns, and in the middle one. */
const PIPS = /** @type {Record<string, number[][]>} */ ({
  2: [[], [-40, 40]],
  3: [[], [-40, 0, 40]],
  4: [[-40, 40], []],
  5: [[-40, 40], [0]],
  6: [[-40, 0, 40], []],
  7: [[-40, 0, 40], [-20]],
  8: [
    [-40, 0, 40],
    [-20, 20],
  ],
  9: [[-45, -15, 15, 45], [0]],
  T: [
    [-45, -15, 15, 45],
    [-30, 30],
  ],
});

const [GOLD, BLUE, SKIN, INK] = ["#dfae3c", "#27508f", "#f8dfc2", "#22202a"];
/** The upper half of each court figure, back to front, as a path and its colour. */
const COURTS = /** @type {Record<string, string[][]>} */ ({
  K: [
    ["M-11-38H11L14-18H-14Z", "#cfcac0"],
    ["M-8-39H8V-27Q0-17-8-27Z", SKIN],
    ["M-8-29Q0-23 8-29 8-16 0-11-8-16-8-29Z", "#eeeae0"],
    ["M-11-38-14-52-6-45 0-55 6-45 14-52 11-38Z", GOLD],
    ["M18-50 20-45V-22H23V-19H13V-22H16V-45Z", "#d5dbe2"],
  ],
  Q: [
    ["M-9-41H9Q15-28 15-15H-15Q-15-28-9-41Z", "#a35a22"],
    ["M-7-39H7Q9-24 0-20-9-24-7-39Z", SKIN],
    ["M-10-39-12-49-7-45-4-52 0-46 4-52 7-45 12-49 10-39Q0-42-10-39Z", GOLD],
    ["M-2.5-25Q0-22.5 2.5-25Z", "#c1202f"],
    [
      "M18-38A3 3 0 0 1 21-33 3 3 0 0 1 18-29 3 3 0 0 1 15-33 3 3 0 0 1 18-38ZM18-29V-16",
      "#d9536b",
    ],
  ],
  J: [
    ["M-10-39H10L13-23Q0-19-13-23Z", GOLD],
    ["M-7-39H7V-27Q0-16-7-27Z", SKIN],
    ["M4-46Q10-57 21-54 16-45 4-46Z", "#fff"],
    ["M-14-40Q-13-50 0-49 13-50 13-40 0-36-14-40Z", BLUE],
    ["M-19-48-16-41-19-37-22-41ZM-19-37V-14", "#d5dbe2"],
  ],
});

/** @type {(suit: string, x: number, y: number, size: number) => SVGElement} */
const pip = (suit, x, y, size) =>
  svg("path", {
    d: SUITS[suit],
    transform: `translate(${x} ${y}) scale(${size / 20} ${(y > 0 ? -size : size) / 20})`,
  });

/** Draw half of a card's face twice: upright, and upside down. @param {() => SVGElement[]} half */
const bothWays = (half) => [...half(), svg("g", { transform: "rotate(180)" }, ...half())];

/** @type {(rank: string, suit: string) => SVGElement[]} */
function court(rank, suit) {
  const parts = [
    ["M-23 0V-11Q-18-20-7-21H7Q18-20 23-11V0Z", suit === "H" || suit === "D" ? "#c1202f" : BLUE],
    ["M-13-19-4 0H4L13-19 7-21 0-8-7-21Z", GOLD],
    ["M-19-3-16-10-13-3ZM13-3 16-10 19-3Z", "#fff"],
    ...COURTS[rank],
    ["M-4.5-33H-2M2-33H4.5M0-32V-28", "none"],
  ];
  const figure = () => parts.map(([d, fill]) => svg("path", { d, fill }));
  const pen = { stroke: INK, "stroke-width": 0.8, "stroke-linejoin": "round" };
  return [svg("g", pen, centredRect(46, 116, 2, { fill: "#fbf0d0" }), ...bothWays(figure))];
}

/** @type {(rank: string, suit: string) => SVGElement[]} */
function middle(rank, suit) {
  if (rank === "A") return [pip(suit, 0, 0, 46)];
  if (rank in COURTS) return court(rank, suit);
  const [outer, centre] = PIPS[rank];
  return [
    ...outer.flatMap((y) => [pip(suit, -14, y, 17), pip(suit, 14, y, 17)]),
    ...centre.map((y) => pip(suit, 0, y, outer.length ? 17 : 24)),
  ];
}

/**
 * @param {string | null} card A rank and a suit, or null for a card face down.
 * @param {boolean} [small] Whether to give most of the face to the index.
 */
export function drawCard(card, small = false) {
  const blank = [
    centredRect(CARD.w, CARD.h, 8, { class: "shadow", transform: "translate(1.5 3)" }),
    centredRect(CARD.w, CARD.h, 8, { class: "stock" }),
  ];
  if (!card) {
    const back = centredRect(CARD.w - 12, CARD.h - 12, 4, { fill: "url(#card-back)" });
    const emblem = svg("path", { d: "M0-26 18 0 0 26-18 0Z", class: "emblem" });
    return svg("g", { class: "card" }, ...blank, back, emblem);
  }
  const [rank, suit] = card;
  /** @type {(size: number, x: number, y: number) => SVGElement} */
  const figure = (size, x, y) => {
    const narrow = { textLength: rank === "T" && size * 0.83, lengthAdjust: "spacingAndGlyphs" };
    return label(rank === "T" ? "10" : rank, size, { x, y, ...narrow });
  };
  const face = small
    ? [figure(SMALL_INDEX.size, -27, -46), pip(suit, 22, -46, 36), pip(suit, -27, -1, 36)]
    : [...middle(rank, suit), ...bothWays(() => [figure(30, -36, -52), pip(suit, -36, -25, 20)])];
  return svg("g", { class: `card suit-${suit}`, "data-card": card }, ...blank, ...face);
}
