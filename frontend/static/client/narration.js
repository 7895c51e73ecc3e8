/** Shows the dealer's calls and their reasons: beside the cards, in a list, and to screen readers. */

/** @import { Seat, TableEvent, View } from "../shared/view.js" */
import { html } from "../shared/dom.js";
import { append, find, player, room } from "../shared/page.js";
import { spotOf } from "../shared/view.js";
import { cardName, dollars, handName, titled } from "../shared/words.js";
import { speak } from "./speech.js";

const [call, why, whys, announcer] = ["#call", "#why", "#whys", "#announcer"].map((id) => find(id));

/** The server's calls that name a seat. Each matches only its own words, never a sheet's. */
const SETTLING = /(: \$[\d,.]+ to| rides on for) seat (\d+)$/;
const TOTAL = /^Seat (\d+) (has|busts with)(?= (blackjack|(soft )?\d+)$)/;

/** The seats of the last frame that was narrated. @type {Seat[]} */
let seatsBefore = [];

/**
 * What to call a seat: "you" or its player's name. It is undefined where the number must serve,
 * which is for an empty seat, and on the dealer's page.
 * @type {(number: number, view: View, events: TableEvent[]) => string | undefined}
 */
function nameAt(number, view, events) {
  // A frame can settle a seat's wagers and then give the seat to someone else.
  const left = events.some(({ type, seat }) => type === "seat_left" && seat === number);
  const seat = (left ? seatsBefore : view.seats).find(({ seat }) => seat === number);
  if (!seat || room.classList.contains("dealing")) return undefined;
  if (seat.player === player) return "you";
  // Isolate a name that may run right to left, so that it cannot reorder the words around it.
  return /[\u0590-\uffff]/.test(seat.name) ? `\u2068${seat.name}\u2069` : seat.name;
}

/**
 * A call with "you" or a name in place of its seat: "Seat 3 has 18" becomes "You have 18".
 * @type {(words: string, view: View, events: TableEvent[]) => string}
 */
function personal(words, view, events) {
  if (view.calls.some(({ say }) => say === words.replace(/ \d+$/, ""))) return words;
  if (SETTLING.test(words)) {
    return words.replace(SETTLING, (said, lead, seat) => {
      const name = nameAt(Number(seat), view, events);
      return name ? `${lead} ${name}` : said;
    });
  }
  return words.replace(TOTAL, (said, seat, verb) => {
    const name = nameAt(Number(seat), view, events);
    if (name === "you") return verb === "has" ? "You have" : "You bust with";
    return name ? `${name} ${verb}` : said;
  });
}

/** Say something to screen readers only. @param {string} words */
export const announce = (words) => append(announcer, html("p", {}, words));

/** @type {(words: string, reason: string) => void} */
export function showCall(words, reason) {
  call.textContent = words;
  why.textContent = reason;
}

/**
 * Show the dealer's latest call, and speak it if it is new.
 * @type {(view: View, events: TableEvent[]) => void}
 */
export function showDealersCall(view, events) {
  const { words = "", why = "" } = view.call ?? {};
  const worded = personal(words, view, events);
  showCall(worded, why);
  const forAnother = SETTLING.test(words) && !worded.endsWith(" you");
  if (events.some((event) => event.words === words)) speak(worded, !forAnother);
}

/** Empty the list of explanations. */
export const forgetWhys = () => whys.replaceChildren();

/**
 * Add a call to the list of explanations, with its reason unless that was just given.
 * @type {(words: string, reason: string) => void}
 */
export function explain(words, reason) {
  const repeated = whys.lastElementChild?.textContent?.endsWith(reason);
  const heading = html("b", {}, `${words}${/[.?]$/.test(words) ? "" : "."} `);
  append(whys, html("li", {}, heading, !repeated && reason));
  announce(words);
}

/**
 * Explain or announce the events that matter to the viewer, who sits at `seat` if anywhere.
 * @type {(events: TableEvent[], view: View, seat: number | undefined) => void}
 */
export function narrate(events, view, seat) {
  /** @param {string | number} hand A seat, or the name of a hand that has none. */
  const who = (hand) => {
    const name = typeof hand === "number" ? nameAt(hand, view, events) : undefined;
    return name === "you" ? "You" : (name ?? handName(hand));
  };
  for (const event of events) {
    const own = nameAt(event.seat, view, events) === "you";
    const spot = spotOf(view, event.spot)?.label;
    if (event.words) {
      explain(personal(event.words, view, events), event.why ?? "");
    } else if (event.type === "wager_settled" && (own || !seat)) {
      const result = event.net
        ? `${event.net > 0 ? "wins" : "loses"} ${dollars(Math.abs(event.net))}`
        : "pushes";
      explain(
        `${own ? "Your" : `${who(event.seat)}’s`} ${event.for_dealer ? "bet for the dealer" : `${spot} wager`} ${result}`,
        event.why,
      );
    } else if (event.type === "decided" && event.by === "house") {
      explain(
        `${who(event.seat)}: ${titled(event.action)}`,
        "The house decided, as no answer came in time.",
      );
    } else if (event.type === "decided" && !own) {
      announce(`${who(event.seat)}: ${titled(event.action)}`);
    } else if (
      event.type.startsWith("card_") &&
      (!seat || event.to === seat || typeof event.to === "string")
    ) {
      announce(`${who(event.to)}: ${cardName(event.card)}`);
    } else if (own && event.type === "wager_placed") {
      announce(`${dollars(event.amount)} on ${spot}`);
    } else if (own && event.type === "wager_returned") {
      announce(`${spot} taken back`);
    }
  }
  seatsBefore = view.seats;
}
