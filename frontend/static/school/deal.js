/** The dealing page: it joins the socket, the felt's targets, the pad and the coach. */

/** @import { TableEvent, View, Wager } from "../shared/view.js" */
/** @import { Advice } from "./coach.js" */
/** @import { Step } from "./pad.js" */
/** @import { Target } from "./targets.js" */
import "../shared/keys.js";
import "../table/share-link.js";
import { flash } from "../client/banner.js";
import { connect } from "../client/connection.js";
import { felt } from "../client/scene.js";
import { centredRect, placed } from "../shared/dom.js";
import { button, find, player, slug } from "../shared/page.js";
import { handsAt, spotOf } from "../shared/view.js";
import { handName } from "../shared/words.js";
import { showCoach } from "./coach.js";
import { dragFromShoe } from "./drag.js";
import { askNumber, askSettlement, askTotals, chosen, closePad } from "./pad.js";
import { drawTarget, targetsOn, wagerName } from "./targets.js";

const level = document.querySelector("select");
const stopwatch = document.getElementById("stopwatch");
const stacked = find(".room").hasAttribute("data-stacked");

/** @type {View | undefined} */
let view;
/** @type {Target[]} */
let targets = [];
/** The wager that the arrow keys go on from. @type {Wager | undefined} */
let lastWager;
const state = {
  dealing: false,
  next: /** @type {Advice | null} */ (null),
  stopped: "",
  right: 0,
  wrong: 0,
};

const { socket, order } = connect({
  frame: showTable,
  arrive: () => state.dealing || takePlace(),
  other(message) {
    if (message.type !== "coaching") return;
    state.next = message.advice;
    const seat = [state.next?.next.seat, state.next?.next.to, state.next?.next.hand].find(
      (n) => typeof n === "number" && n > 0,
    );
    if (seat) felt.near = Number(seat);
    refresh();
  },
});

function takePlace() {
  return order({ type: "take_dealer_place", level: level?.value });
}

/** @type {(next: View, events: TableEvent[]) => void} */
function showTable(next, events) {
  view = next;
  if (stacked && !view.training?.stacked) location.assign(`/school/reports/${slug}/`);
  const trainee = view.training?.trainee;
  state.dealing = trainee?.player === player;
  state.next = null;
  if (trainee && state.dealing && level) level.value = trainee.level;
  if (events.some(({ type }) => type === "round_ended" || type === "house_took_over")) {
    state.stopped = "";
    lastWager = undefined;
    closePad();
  }
  const signalled = Array.isArray(view.hands) && view.hands.find((hand) => hand.in_turn);
  if (signalled) felt.near = signalled.seat;
  button("take-place").hidden = Boolean(trainee);
  button("hint").hidden = !state.dealing || trainee?.level !== "practice";
  find("#steps").hidden = !state.dealing;
  refresh();
}

function refresh() {
  if (!view) return;
  felt.show(view);
  showCoach(view, state);
  const due = state.next?.next;
  for (const control of find("#steps").querySelectorAll("button")) {
    const { step, ask, winner, say } = control.dataset;
    // Every sheet's call is the same step, so only the coach's words tell them apart.
    const named = !say || state.next?.words === `Call ${say} ${due?.max}`;
    control.classList.toggle("due", (step ?? ask) === due?.step && winner === due?.winner && named);
  }
}

/** Whether a step is performed on this target. @type {(target: Target, step: Step | undefined) => boolean} */
function isFor(target, step) {
  if (target.kind !== "wager") {
    return target.kind === "deal"
      ? step?.to === target.hand
      : step?.step === "call_total" && step.hand === target.hand;
  }
  const { seat, spot, hand } = target.wager;
  return step?.seat === seat && step.spot === spot && (step.hand ?? 0) === hand;
}

/** @type {import("./pad.js").Perform} */
async function perform(step) {
  const refusal = await socket.send({ type: "dealer", ...step });
  if (!refusal) state.right += 1;
  else if (refusal.code === "wrong_step") state.wrong += 1;
  else flash(refusal.message);
  state.stopped = refusal?.code === "wrong_step" ? refusal.message : "";
  refresh();
  return !refusal;
}

/** @param {Wager} wager */
function chooseWager(wager) {
  if (!view) return;
  lastWager = wager;
  felt.near = wager.seat;
  const rides = (spotOf(view, wager.spot)?.stages ?? 1) > 1;
  askSettlement(
    { id: `wager:${wager.wager}`, asking: wagerName(view, wager), wager, rides },
    perform,
  );
}

/** Acts on the target that holds this node, if any does. @param {EventTarget | null} node */
function press(node) {
  const id = node instanceof Element && node.closest("[data-target]")?.getAttribute("data-target");
  const target = targets.find((target) => target.id === id);
  if (!target || !view) return;
  if (target.kind === "wager") return chooseWager(target.wager);
  const { hand } = target;
  if (target.kind === "deal") {
    closePad();
    return void perform({ step: "deal", to: hand });
  }
  const split = typeof hand === "number" && handsAt(view, hand).length > 1;
  const asking = `${handName(hand)}${split ? "’s hand in play" : ""} has`;
  askNumber(
    {
      id: target.id,
      asking,
      most: view.dealer ? 30 : 9,
      words: Boolean(view.dealer),
      step: (total) => ({ step: "call_total", hand, total }),
    },
    perform,
  );
}

/** Chooses the next wager along the table, wrapping at its end. @param {number} direction 1 is to the dealer's right. */
function chooseNextWager(direction) {
  /** @param {Wager} wager */
  const place = (wager) => direction * (wager.seat * 1e9 + wager.wager);
  const along = [...(view?.wagers ?? [])].sort((one, other) => place(one) - place(other));
  const from = lastWager ? place(lastWager) : Number.NEGATIVE_INFINITY;
  const next = along.find((wager) => place(wager) > from) ?? along[0];
  if (next) chooseWager(next);
}

felt.side = "dealer";
felt.live = false;
felt.overlay = (view, layout) => {
  targets = view.training?.trainee?.player === player ? targetsOn(view, layout) : [];
  const drawn = targets.map((target) =>
    drawTarget(
      target,
      target.id === chosen ? "chosen" : isFor(target, state.next?.next) ? "due" : "",
    ),
  );
  const shoe = placed(
    layout.shoe,
    { class: "from-shoe" },
    centredRect(layout.shoe.w, layout.shoe.h, 0),
  );
  return drawn.length ? [shoe, ...drawn] : [];
};
dragFromShoe(felt, (hand) =>
  hand ? press(hand) : flash("Drag the card to a hand, or just choose the hand."),
);
felt.addEventListener("click", ({ target }) => press(target));
felt.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  press(event.target);
});
document.addEventListener("keydown", (event) => {
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const { target } = event;
  const editing = target instanceof HTMLInputElement && (target.value || target.id !== "figure");
  if (
    !direction ||
    editing ||
    target === level ||
    event.altKey ||
    document.querySelector("dialog[open]")
  )
    return;
  event.preventDefault();
  chooseNextWager(direction);
});
find("#pad").addEventListener("choice", refresh);

for (const control of find("#steps").querySelectorAll("button")) {
  const { step, ask, winner, say, most } = control.dataset;
  control.onclick = () => {
    closePad();
    if (step) perform({ step });
    else if (winner) askTotals(winner, perform);
    else if (ask === "burn")
      askNumber(
        {
          id: ask,
          asking: "Cards to burn",
          most: view?.dealer ? 9 : 10,
          step: (count) => ({ step: ask, count }),
        },
        perform,
      );
    else if (ask)
      askNumber(
        {
          id: ask,
          asking: `The ${say} is`,
          most: Number(most),
          step: (max) => ({ step: ask, max }),
        },
        perform,
      );
  };
}
button("take-place").onclick = takePlace;
button("hint").onclick = () => {
  state.stopped = "";
  order({ type: "hint" }).then(refresh);
};
button("hand-over").onclick = () => {
  find("#menu", HTMLDialogElement).close();
  order({ type: "hand_over" });
};
button("leave").onclick = () =>
  socket.send({ type: "leave_dealer_place" }).then(() => location.assign("/school/"));

if (level) {
  const wanted = new URLSearchParams(location.search).get("level");
  level.value = [...level.options].find((option) => option.value === wanted)?.value ?? "guided";
  level.onchange = () => {
    history.replaceState(null, "", `?level=${level.value}`);
    takePlace();
  };
}
if (stopwatch) {
  setInterval(() => {
    const seconds = Math.max(
      0,
      Math.floor((Date.now() + socket.skew) / 1000) - Number(stopwatch.dataset.since),
    );
    stopwatch.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  }, 500);
}
