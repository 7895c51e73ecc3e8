/** Shows the dealer's calls and their reasons: under the felt, in a list, and to screen readers. */

/** @import { TableEvent, View } from "../shared/view.js" */
import { countLetters, html } from "../shared/dom.js";
import { append, find } from "../shared/page.js";
import { spotOf } from "../shared/view.js";
import { cardName, dollars, handName, titled } from "../shared/words.js";

const [call, why, whys, announcer] = ["#call", "#why", "#whys", "#announcer"].map((id) => find(id));

/** Say something to screen readers only. @param {string} words */
export const announce = (words) => append(announcer, html("p", {}, words));

/** @type {(words: string, reason: string) => void} */
export function showCall(words, reason) {
  call.textContent = words;
  countLetters(call);
  why.textContent = reason;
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
  for (const event of events) {
    const own = seat !== undefined && event.seat === seat;
    const spot = spotOf(view, event.spot)?.label;
    if (event.type === "dealer_called") {
      explain(event.words, event.why);
    } else if (event.type === "wager_settled" && (own || !seat)) {
      const result = event.net
        ? `${event.net > 0 ? "wins" : "loses"} ${dollars(Math.abs(event.net))}`
        : "pushes";
      explain(`${own ? "Your" : `Seat ${event.seat}’s`} ${spot} wager ${result}`, event.why);
    } else if (event.type === "decided" && event.by === "house") {
      explain(
        `Seat ${event.seat}: ${titled(event.action)}`,
        "The house decided, as no answer came in time.",
      );
    } else if (event.type === "decided" && !own) {
      announce(`Seat ${event.seat}: ${titled(event.action)}`);
    } else if (
      event.type.startsWith("card_") &&
      (!seat || event.to === seat || typeof event.to === "string")
    ) {
      announce(`${event.to === seat ? "You" : handName(event.to)}: ${cardName(event.card)}`);
    } else if (own && event.type === "wager_placed") {
      announce(`${dollars(event.amount)} on ${spot}`);
    } else if (own && event.type === "wager_returned") {
      announce(`${spot} taken back`);
    }
  }
}
