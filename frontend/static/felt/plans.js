/**
 * What a felt looks like: its title, its print, and where one seat's spots lie. The server sends a
 * plan with every view.
 *
 * A slot is a box, or a circle when it has a `round` size, as a share of its row's height.
 * Rows run from the dealer toward the player.
 *
 * @typedef {{spot: string, stage?: number, round?: number, words?: string[], key?: string}} Slot
 *
 * @typedef {object} Paytable
 * @property {string} title
 * @property {string[]} spots
 * @property {number} [column] Left of the rack, right of it, or in the far corner. Without one,
 *   it is posted only in the page's panel.
 * @property {boolean} [inFull] Whether it also prints a row that says a tie pushes.
 *
 * @typedef {object} Plan
 * @property {string} title
 * @property {Slot[][]} [rows] For baccarat: the rows of one seat's spots.
 * @property {Slot[]} [circles] For blackjack: the main circle, any bonus circles, and insurance.
 * @property {Paytable[]} [paytables]
 * @property {"odds" | "for_1"} [odds] Whether this felt prints odds "to 1" or "for 1".
 * @property {string[]} [oddsOf] The spots that print them that way, if not all do.
 * @property {boolean} [commissionBoxes]
 */

/**
 * Plans written by hand, by game, in place of the server's. The first paytable of one is printed
 * left of the rack, and the second right.
 * @type {Record<string, Plan>}
 */
export const PLANS = {};

/**
 * The plan for a table. One written by hand has no place for sheets that the table adds.
 * @type {(view: import("../shared/view.js").View) => Plan}
 */
export function planOf({ game, plan, rules }) {
  const written = PLANS[game];
  if (!written || rules.bonuses) return plan;
  const paytables = written.paytables?.map((table, column) => ({ column, ...table }));
  return { ...written, paytables };
}

/**
 * A paytable row's odds, as this felt prints them for a spot.
 * @type {(plan: Plan, spot: string, line: import("../shared/view.js").Line) => string}
 */
export const printedOdds = ({ odds = "odds", oddsOf }, spot, line) =>
  line[!oddsOf || oddsOf.includes(spot) ? odds : "odds"];
