/**
 * The shapes that the server sends. `docs/interface.md` says what they mean.
 *
 * @typedef {{outcome: string, odds: string, for_1: string}} Line
 * @typedef {{spot: string, label: string, help: string, note: string | null, bonus: boolean,
 *   opening: boolean, stages: number, min: number, max: number, pays: Line[],
 *   caveat?: string, unit?: number}} Spot
 * @typedef {{seat: number, player: number, name: string, ready: boolean, leaving: boolean,
 *   held_until: number | null, bot: boolean, promised_to: number | null, sitting_out: boolean,
 *   idle_warning: boolean}} Seat
 * @typedef {{wager: number, seat: number, spot: string, amount: number, stage: number,
 *   hand: number, terms?: Spot, for_dealer?: boolean, stack?: number[]}} Wager
 * @typedef {Record<string, number>} Chips Counts by value in cents.
 * @typedef {{table: number, lines: Chips, total: number}} Slip
 * @typedef {{kind: string, seat: number | null, words: string, cash: Chips, spread: boolean,
 *   in: Chips, out: Chips, slip: Slip | null}} Chore
 * @typedef {{number: number, table: number, tray: Chips, owed: Record<string, number>,
 *   awaiting: {number: number, words: string} | null, chore: Chore | null}} Shift
 * @typedef {Wager & {net: number, commission: number, outcome: string | null, odds: string | null, why: string}} Settled
 * @typedef {{cards: (string | null)[], total: number | null, soft?: boolean, blackjack?: boolean,
 *   bust?: boolean}} Hand
 * @typedef {Hand & {seat: number, hand: number, closed_by: string | null,
 *   in_turn: boolean, signal: string | null}} SeatHand
 * @typedef {{seat: number, hand: number, actions: string[], costs: Record<string, number>,
 *   hint: string}} Decision
 * @typedef {"big_eye_boy" | "small_road" | "cockroach_pig"} Derived
 * @typedef {Record<Derived | "big_road" | "bead_plate", string[]> & {ties: number[][],
 *   counts: Record<string, number>,
 *   preview: Record<string, Record<Derived, string | null>>}} Roads
 *
 * @typedef {object} View
 * @property {string} game
 * @property {Record<string, unknown>} rules
 * @property {number[]} seat_numbers
 * @property {Spot[]} spots
 * @property {string[]} mottos
 * @property {string[]} notices
 * @property {string} cloth
 * @property {import("../felt/plans.js").Plan} plan
 * @property {{say: string, most: number}[]} calls
 * @property {string | null} [bonus_call]
 * @property {number} bots
 * @property {{trainee: {player: number, name: string, level: string} | null, house_deals: boolean,
 *   stacked: {name: string, rounds: number} | null, staged?: boolean, note?: string} | null} training
 * @property {Shift | null} [shift]
 * @property {number} round
 * @property {"shuffling" | "betting" | "dealing" | "settling"} phase
 * @property {boolean} paused
 * @property {boolean} closed
 * @property {"rules" | "closing" | null} changing
 * @property {{ends_at: number, seconds: number} | null} clock
 * @property {{number: number, decisions: Decision[]} | null} turn
 * @property {{words: string, why: string} | null} call
 * @property {Seat[]} seats
 * @property {Wager[]} wagers
 * @property {Settled[]} settled
 * @property {{number: number, left: number, cut_card_out: boolean, fingerprint: string,
 *   turned_up: string | null}} shoe
 * @property {Record<string, Hand> | SeatHand[]} hands By side in baccarat; a list in blackjack.
 * @property {Hand} [dealer]
 * @property {string | null} [winner]
 * @property {Roads} [roads]
 *
 * @typedef {{type: string} & Record<string, any>} TableEvent
 */

/** @type {(view: View, name: string) => Spot | undefined} */
export const spotOf = (view, name) => view.spots.find((spot) => spot.spot === name);

/** @type {(view: View, player: number | null) => Seat | undefined} */
export const seatOf = (view, player) => view.seats.find((seat) => seat.player === player);

/** @type {(view: View, seat: number) => SeatHand[]} */
export const handsAt = (view, seat) =>
  Array.isArray(view.hands) ? view.hands.filter((hand) => hand.seat === seat) : [];

/** The hands that belong to no seat, by name. @type {(view: View) => Record<string, Hand>} */
export const houseHands = (view) => ({
  ...(Array.isArray(view.hands) ? {} : view.hands),
  ...(view.dealer && { dealer: view.dealer }),
});
