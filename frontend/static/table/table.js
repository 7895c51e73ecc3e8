/** The live table's page: it joins the socket, the felt and the controls. */

import { flash } from "../client/banner.js";
import { connect } from "../client/connection.js";
import { announce, showCall } from "../client/narration.js";
import { felt } from "../client/scene.js";
import { button, find, player, room } from "../shared/page.js";
/** @import { Intention } from "../felt/felt.js" */
/** @import { View } from "../shared/view.js" */
import { seatOf, spotOf } from "../shared/view.js";
import { dollars } from "../shared/words.js";
import { Betting } from "./betting.js";
import { showClock } from "./clock.js";
import { showDecisions } from "./decisions.js";
import { idleNotice, watchIdleness } from "./idle.js";
import { showMenu } from "./menu.js";
import { chosenChip, stockTray } from "./tray.js";

/** @type {View | undefined} */
let view;
let funds = { bankroll: Number.POSITIVE_INFINITY, in_play: 0 };

const toDealer = document.getElementById("to-dealer") && import("./to-dealer.js");

/** Whether the player has so little that they may get more chips. */
const isBroke = () => funds.bankroll + funds.in_play < Number(room.dataset.brokeBelow);

const { socket, order } = connect({
  frame: showTable,
  arrive,
  other(message) {
    if (message.type !== "bankroll") return;
    funds = message;
    find("#bankroll").textContent = dollars(funds.bankroll);
    showControls();
  },
});

const betting = new Betting(socket.send, (refusal, spot, stage) => {
  if (refusal) refuseAt(spot, stage, refusal.message);
  showControls();
});

/** @type {(spot: string, stage: number, message: string) => void} */
function refuseAt(spot, stage, message) {
  if (felt.explain(spot, stage, message)) announce(message);
  else flash(message);
}

/** Take the seat named in the address, which is there if it was chosen before giving a name. */
function arrive() {
  const seat = Number(new URLSearchParams(location.search).get("seat"));
  if (!seat || !player) return;
  history.replaceState(null, "", location.pathname);
  sit(seat);
}

/** @param {number} seat */
function sit(seat) {
  if (player) return void order({ type: "sit", seat });
  find("#join [name=next]", HTMLInputElement).value = `${location.pathname}?seat=${seat}`;
  find("#join", HTMLDialogElement).showModal();
  find("#name").focus();
}

/**
 * The seat to suggest: a free one before a bot's, and the nearest to the middle.
 * @param {View} view
 */
function bestSeat({ seat_numbers: numbers, seats }) {
  /** @param {number} number */
  const cost = (number) =>
    Math.abs(numbers.indexOf(number) - (numbers.length - 1) / 2) +
    (seats.some((seat) => seat.seat === number) ? 10 : 0);
  return numbers
    .filter((number) =>
      seats.every((seat) => seat.seat !== number || (seat.bot && !seat.promised_to)),
    )
    .sort((one, other) => cost(one) - cost(other))[0];
}

/** @type {(next: View, events: import("../shared/view.js").TableEvent[]) => void} */
function showTable(next, events) {
  const own = view && seatOf(view, player)?.seat;
  if (events.some(({ seat, reason }) => seat === own && reason === "removed")) {
    flash("An operator has removed you from this table.");
  }
  watchIdleness(
    seatOf(next, player),
    events.some(({ seat, reason }) => seat === own && reason === "idle"),
  );
  view = next;
  betting.see(view, seatOf(view, player)?.seat);
  showClock(view.clock, socket.skew);
  showControls();
}

function showControls() {
  if (!view) return;
  const seat = seatOf(view, player);
  const question = showDecisions(view, seat?.seat, order);
  const promised = player && view.seats.find((seat) => seat.promised_to === player);
  const open = view.phase === "betting" && !view.paused;
  const staked = betting.stakes.size > 0;
  const idle = view.paused || view.closed ? undefined : idleNotice();
  if (question) showCall(question, "");
  else if (promised)
    showCall(`Seat ${promised.seat} is yours after this hand`, "A house bot is finishing it.");
  else if (seat?.leaving) showCall("You leave after this hand", "Wagers in a dealt round stand.");
  else if (idle && (open || seat?.idle_warning))
    showCall(idle[0], (seat && shortage(view)) ?? idle[1]);
  else if (open) showCall(view.call?.words ?? "", advice(view));
  find("#standing").hidden = Boolean(seat);
  find("#betting").hidden = !seat || Boolean(question);
  button("sit").disabled = Boolean(promised) || view.closed || !bestSeat(view);
  button("undo").disabled = !open || !betting.canUndo;
  button("repeat").disabled = !open || !betting.canRepeat;
  button("clear").disabled = button("double").disabled = !open || !staked;
  button("ready").disabled = !open || !view.wagers.length || Boolean(seat?.ready);
  const othersPlaying = view.seats.some(
    (other) => other !== seat && !other.bot && !other.held_until && !other.sitting_out,
  );
  find("#ready span").textContent = othersPlaying || view.training?.trainee ? "Ready" : "Deal";
  const taken = view.training?.trainee ?? view.training?.stacked;
  document.getElementById("deal")?.toggleAttribute("hidden", Boolean(taken));
  button("top-up").hidden = !isBroke();
  stockTray(funds.bankroll, Math.max(...view.spots.map((spot) => spot.max)));
  showMenu(view, Boolean(seat), order);
  toDealer?.then(({ showToDealer }) => view && showToDealer(view, socket.send));
}

/** What to do next, while betting is open. @param {View} view */
function advice(view) {
  const seat = seatOf(view, player);
  if (!seat) return "You are watching. Choose a seat to play.";
  if (seat.ready) return `Waiting for the ${view.training?.trainee ? "dealer" : "other players"}.`;
  const staked = view.wagers.reduce(
    (sum, wager) => sum + (wager.seat === seat.seat ? wager.amount : 0),
    0,
  );
  return staked
    ? `You have ${dollars(staked)} on the felt.`
    : (shortage(view) ?? "Pick a chip, then a spot at your seat.");
}

/** What a player who is short of chips can do. It is undefined for anyone else. @param {View} view */
function shortage({ spots, rules }) {
  const first = spots.filter((spot) => spot.opening && !(spot.bonus && rules.bonus_needs_main));
  const least = Math.min(...first.map((spot) => spot.min));
  const has = `You have ${dollars(funds.bankroll)}`;
  if (funds.bankroll >= least)
    return isBroke() ? `${has} left. Bet on a spot, or get more chips.` : undefined;
  const short = funds.bankroll
    ? `${has}, and the minimum here is ${dollars(least)}.`
    : "You are out of chips.";
  if (isBroke()) return `${short} Get more chips to play on.`;
  if (funds.in_play)
    return `${short} Take back or play out your ${dollars(funds.in_play)} at other tables.`;
  return `${short} Choose a table with a lower minimum.`;
}

async function topUp() {
  const token = find("[name=csrfmiddlewaretoken]", HTMLInputElement).value;
  try {
    const response = await fetch("/api/v1/me/top-up", {
      method: "POST",
      headers: { "X-CSRFToken": token },
    });
    if (!response.ok) flash((await response.json()).message);
  } catch {
    flash("The server could not be reached. Try again.");
  }
}

felt.addEventListener("intention", (event) => {
  const intention = /** @type {CustomEvent<Intention>} */ (event).detail;
  if (intention.type === "sit") sit(intention.seat);
  else if (intention.type === "remove") betting.remove(intention.spot, intention.stage);
  else if (!intention.stage) betting.add(intention.spot, chosenChip());
  else if (view) {
    const words = `Bet on ${spotOf(view, intention.spot)?.label}. Each win moves the wager here.`;
    refuseAt(intention.spot, intention.stage, words);
  }
});
button("sit").onclick = () => view && sit(bestSeat(view));
button("ready").onclick = () => order({ type: "ready", round: view?.round });
button("undo").onclick = () => betting.undo();
button("clear").onclick = () => betting.clear();
button("repeat").onclick = () => betting.repeat();
button("double").onclick = () => betting.double();
button("top-up").onclick = topUp;
