/** What the page tells a player who holds a seat and makes no wager. */

/** @import { Seat } from "../shared/view.js" */
import { announce, explain } from "../client/narration.js";

/** @type {Record<string, [heading: string, reason: string]>} */
const NOTICES = {
  sittingOut: ["You are sitting out", "The deal no longer waits for you. Bet to join in."],
  warned: ["Bet now to keep your seat", "With no wager, you will lose it within a minute."],
  stoodUp: ["You lost your seat", "You went too long with no wager. You may sit again."],
};

/** @type {[heading: string, reason: string] | undefined} */
let notice;

/** The heading and the reason that stay under the felt until the player bets or sits again. */
export const idleNotice = () => notice;

/**
 * Follow the player's own seat from frame to frame, and say once whatever has changed.
 *
 * @param {Seat | undefined} seat
 * @param {boolean} stoodUp In this frame.
 */
export function watchIdleness(seat, stoodUp) {
  const before = notice;
  if (seat?.idle_warning) notice = NOTICES.warned;
  else if (seat?.sitting_out) notice = NOTICES.sittingOut;
  else if (!seat && (stoodUp || before === NOTICES.stoodUp)) notice = NOTICES.stoodUp;
  else notice = undefined;
  if (!notice || notice === before) return;
  const [heading, reason] = notice;
  explain(heading, reason);
  announce(reason);
}
