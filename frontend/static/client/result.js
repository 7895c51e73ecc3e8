/** The viewer's result: beside the cards as a round is settled, and by the bankroll after it. */

/** @import { Settled, TableEvent, View } from "../shared/view.js" */
import { planOf, printedOdds } from "../felt/plans.js";
import { html } from "../shared/dom.js";
import { find, player, slug } from "../shared/page.js";
import { spotOf } from "../shared/view.js";
import { dollars, signed } from "../shared/words.js";
import { announce } from "./narration.js";

const herald = find(".herald");
const lastRound = document.getElementById("last-round-result");
const STORE = `thirdcard.result.${slug}.${player}`;

/** This round's settled wagers, by number. @type {Map<number, Settled>} */
const settled = new Map();
/** The riders that have moved on in this round, and so are not waiting for a result. */
const moved = new Set();
/** The viewer's wagers in the round just ended, until they bet again. @type {Settled[]} */
let finished = [];
/** The viewer's seat, which they may have left as the round ended. @type {number | undefined} */
let lastSeat;

/** What wagers did to a bankroll. A win for the dealer takes its stake away. @param {Settled[]} wagers */
const netOf = (wagers) =>
  wagers.reduce(
    (sum, { net, amount, for_dealer }) => sum + (for_dealer && net > 0 ? -amount : net),
    0,
  );

/** @param {number} net */
const inWords = (net) =>
  net ? `You ${net > 0 ? "win" : "lose"} ${dollars(Math.abs(net))}` : "You break even";

/** @param {number} net */
function showLastRound(net) {
  if (!lastRound) return;
  lastRound.hidden = false;
  lastRound.dataset.sign = String(Math.sign(net));
  find("#last-round-result b").textContent = signed(net);
}

try {
  const kept = sessionStorage.getItem(STORE);
  if (kept) showLastRound(Number(kept));
} catch {
  // Storage is blocked: the result lasts as long as the page.
}

/** @param {Settled[]} own */
function endRound(own) {
  finished = own;
  if (!own.length) return;
  showLastRound(netOf(own));
  announce(inWords(netOf(own)));
  try {
    sessionStorage.setItem(STORE, String(netOf(own)));
  } catch {
    // As above.
  }
}

/** The row and the odds that paid a bonus. @type {(won: Settled | undefined, view: View) => string} */
function reason(won, view) {
  if (!won) return "";
  const line = spotOf(view, won.spot)?.pays.find(({ odds }) => odds === won.odds);
  return `${won.outcome} · ${line ? printedOdds(planOf(view), won.spot, line) : won.odds}`;
}

/**
 * What to say: the viewer's total once it is final, or else their latest win, or for someone with
 * no wager the latest bonus win.
 * @type {(view: View, seat: number | undefined) => [heading: string, reason: string, net: number]}
 */
function news(view, seat) {
  /** @param {Settled} wager */
  const isBonusWin = ({ net, spot }) => net > 0 && spotOf(view, spot)?.bonus;
  const own = finished.length ? finished : [...settled.values()].filter((one) => one.seat === seat);
  const waiting = view.wagers.some((one) => one.seat === seat && !moved.has(one.wager));
  if (finished.length || (own.length && !waiting)) {
    const net = netOf(own);
    return [inWords(net), net > 0 ? reason(own.findLast(isBonusWin), view) : "", net];
  }
  const won = waiting
    ? own.findLast(({ net, for_dealer }) => net > 0 && !for_dealer)
    : view.settled.findLast(isBonusWin);
  if (!won) return ["", "", 0];
  const winner = waiting
    ? `Your ${spotOf(view, won.spot)?.label}`
    : `\u2068${view.seats.find((one) => one.seat === won.seat)?.name}\u2069`;
  return [`${winner} wins ${dollars(won.net)}`, isBonusWin(won) ? reason(won, view) : "", 0];
}

/** @type {(view: View, events: TableEvent[], seat: number | undefined) => void} */
export function showResult(view, events, seat) {
  const sat = seat ?? lastSeat;
  lastSeat = seat;
  // A frame without events does not follow from the one before, as after a reconnection.
  if (!events.length) settled.clear();
  for (const event of events) {
    if (event.type === "wager_settled") settled.set(event.wager, /** @type {any} */ (event));
    if (event.type === "wager_moved") moved.add(event.wager);
    if (event.type === "wager_placed" && event.seat === seat) finished = [];
    if (event.type === "round_ended")
      endRound([...settled.values()].filter((one) => one.seat === sat));
    if (event.type === "round_ended" || event.type === "round_voided") {
      settled.clear();
      moved.clear();
    }
  }
  for (const wager of view.settled) settled.set(wager.wager, wager);
  if (view.phase === "dealing" || view.phase === "settling") finished = [];
  const [heading, why, net] = news(view, seat);
  if (herald.textContent === heading + why) return;
  herald.dataset.sign = String(Math.sign(net));
  herald.replaceChildren(...(heading ? [html("b", {}, heading), html("span", {}, why)] : []));
}
