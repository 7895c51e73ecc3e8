/**
 * What each game's felt looks like: its title, its print, and where one seat's spots lie.
 *
 * A slot is a box, or a circle when it has a `round` size, as a share of its row's height.
 * Rows run from the dealer toward the player.
 *
 * @typedef {{spot: string, stage?: number, round?: number, words?: string[], key?: string}} Slot
 * @typedef {{title: string, spots: string[]}} Paytable
 * @typedef {object} Plan
 * @property {string} title
 * @property {Slot[][]} [rows] For baccarat: the rows of one seat's spots.
 * @property {Slot[]} [circles] For blackjack: the main circle, the bonus circle and insurance.
 * @property {Paytable[]} paytables The first is printed left of the rack, and the second right.
 * @property {"odds" | "for_1"} [odds] Whether this felt prints odds "to 1" or "for 1".
 * @property {boolean} [commissionBoxes]
 */

const player = { spot: "player", key: "p" };
const banker = { spot: "banker", key: "b" };
const tie = { spot: "tie", key: "t" };
const mainWagers = { title: "Main wagers", spots: ["player", "banker", "tie"] };

/** @type {(spot: string, key: string, ...words: string[]) => Slot} */
const circle = (spot, key, ...words) => ({ spot, key, words, round: 1 });

/** @type {(spot: string, key: string) => Slot[]} */
const world = (spot, key) => [
  circle(spot, key, "World"),
  ...[1, 2].map((stage) => ({ spot, stage, round: 0.62 })),
];

/** @type {Record<string, Plan>} */
export const PLANS = {
  "baccarat-world": {
    title: "Baccarat World",
    rows: [[tie], [banker, ...world("world_banker", "w")], [player, ...world("world_player", "q")]],
    paytables: [mainWagers, { title: "World", spots: ["world_player", "world_banker"] }],
    odds: "for_1",
    commissionBoxes: true,
  },
  "tie-max": {
    title: "The Max Baccarat",
    rows: [
      [
        circle("low_tie_max", "l", "Low", "Tie Max"),
        tie,
        circle("high_tie_max", "h", "High", "Tie Max"),
      ],
      [banker, circle("banker_max", "w", "Banker", "Max")],
      [player, circle("player_max", "q", "Player", "Max")],
    ],
    paytables: [
      { title: "Player Max · Banker Max", spots: ["player_max", "banker_max"] },
      { title: "Low · High Tie Max", spots: ["low_tie_max", "high_tie_max"] },
    ],
  },
  "lucky-8": {
    title: "Lucky 8 Baccarat",
    rows: [
      [player],
      [
        circle("lucky_8_player", "q", "Lucky 8", "Player"),
        tie,
        circle("lucky_8_banker", "w", "Lucky 8", "Banker"),
      ],
      [banker],
    ],
    paytables: [{ title: "Lucky 8", spots: ["lucky_8_player", "lucky_8_banker"] }, mainWagers],
  },
  "high-tie": {
    title: "High Tie Blackjack",
    circles: [
      circle("main", "m", "Bet"),
      circle("high_tie", "t", "High", "Tie"),
      { spot: "insurance" },
    ],
    paytables: [{ title: "High Tie", spots: ["high_tie"] }],
  },
};
