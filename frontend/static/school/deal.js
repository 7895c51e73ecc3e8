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
import { handsAt, seatOf, spotOf } from "../shared/view.js";
import { handName } from "../shared/words.js";
import { showCoach } from "./coach.js";
import { dragFromShoe } from "./drag.js";
import { askNumber, askTotals, chosen, closePad } from "./pad.js";
import { askSettlement, sizeIn, stepOn } from "./rack.js";
import { buttonFor, openShift, showShift } from "./shift.js";
import { onSweep, slideToFigure } from "./sweep.js";
import { drawTarget, inReach, targetsOn, wagerName } from "./targets.js";

const level = /** @type {HTMLSelectElement | null} */ (document.getElementById("level"));
const tools = [...find("#tools").querySelectorAll("[data-tool]")];
const stepButtons = [...document.querySelectorAll("button")].filter(
  ({ dataset }) => dataset.step ?? dataset.ask,
);
const stopwatch = document.getElementById("stopwatch");
const stacked = find(".room").hasAttribute("data-stacked");

/** @type {View | undefined} */
let view;
/** @type {Target[]} */
let targets = [];
/** The wager that the arrow keys go on from. @type {Wager | undefined} */
let lastWager;
/** What a tap on a wager does at once, if anything: "take", "size" or "advance". */
let tool = "";
const state = {
  dealing: false,
  next: /** @type {Advice | null} */ (null),
  stopped: "",
  /** The floor's answer, or word of a round taken over, until the next step. */
  told: "",
  /** What a bot has said, until betting closes. */
  heard: "",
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
    takeUp("");
    closePad();
  }
  const told = events.findLast(({ type, step }) => type === "floor_answered" || step === "relief");
  // A bubble cuts a long line short, and a dealer must hear all of what a bot says.
  const said = events.findLast(({ type, player }) => type === "said" && seatOf(next, player)?.bot);
  if (said) state.heard = `Seat ${seatOf(next, said.player)?.seat} says: “${said.text}”`;
  if (events.some(({ type }) => type === "betting_closed")) state.heard = "";
  if (events.some(({ type }) => type !== "said")) state.told = told?.words ?? "";
  felt.totals = !state.dealing || trainee?.level === "guided";
  // On a small screen, go on from a seat that has nothing left to settle.
  const near = felt.near ?? 0;
  if (
    events.some(({ type }) => type === "wager_settled") &&
    !view.wagers.some(({ seat }) => seat === near)
  ) {
    const seats = view.wagers.map(({ seat }) => seat).sort((one, other) => other - one);
    felt.near = seats.find((seat) => seat < near) ?? seats[0] ?? felt.near;
  }
  for (const option of document.querySelectorAll("#crowd option")) {
    if (option instanceof HTMLOptionElement) option.selected = Number(option.value) === view.bots;
  }
  const signalled = Array.isArray(view.hands) && view.hands.find((hand) => hand.in_turn);
  if (signalled) felt.near = signalled.seat;
  button("take-place").hidden = Boolean(trainee);
  button("hint").hidden = !state.dealing || trainee?.level !== "practice";
  find("#steps").hidden = !state.dealing || Boolean(view.shift?.chore);
  find("#tools").hidden = !state.dealing;
  refresh();
}

function refresh() {
  if (!view) return;
  felt.show(view);
  showCoach(view, state);
  showShift(view);
  const due = state.next?.next;
  for (const control of document.querySelectorAll("[data-shift]")) {
    control.classList.toggle("due", control.getAttribute("data-shift") === buttonFor(due));
  }
  for (const control of stepButtons) {
    const { step, ask, winner, say } = control.dataset;
    // Every sheet's call is the same step, so only the coach's words tell them apart.
    const named = !say || state.next?.words === `Call ${say} ${due?.max}`;
    control.classList.toggle("due", (step ?? ask) === due?.step && winner === due?.winner && named);
  }
}

/** Whether a step is performed on this target. @type {(target: Target, step: Step | undefined) => boolean} */
function isFor(target, step) {
  if (target.kind === "tile") return false;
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
  const asking = wagerName(view, wager, felt.totals, false);
  askSettlement({ view, asking, wager, rides, guided: felt.totals }, perform);
}

/** Take up a tool, or none. @param {string} name */
function takeUp(name) {
  tool = name;
  for (const one of tools)
    one.setAttribute("aria-pressed", String(one.getAttribute("data-tool") === name));
}

/** Settle a wager with the tool in hand, or with none, take it. @param {Wager} wager */
function settle(wager) {
  lastWager = wager;
  return perform(tool === "size" ? sizeIn(wager) : stepOn(wager, tool || "take"));
}

/** A seat's wager, if it has only one. @param {number} seat */
function onlyWager(seat) {
  const own = view ? inReach(view).filter((wager) => wager.seat === seat) : [];
  return own.length === 1 ? own[0] : undefined;
}

/** Act on a target that a sweep has crossed, and say whether the sweep may go on. @param {Target} target */
async function cross(target) {
  closePad();
  if (target.kind === "wager") return settle(target.wager);
  if (target.kind !== "tile") return perform({ step: "deal", to: target.hand });
  if (!view?.wagers.some(({ seat }) => seat === target.seat)) return true;
  if (view.dealer && view.dealer.cards.length < 2)
    return perform({ step: "deal", to: target.seat });
  const wager = onlyWager(target.seat);
  if (wager) return settle(wager);
  felt.near = target.seat;
  refresh();
  return false;
}

/** Acts on the target that holds this node, if any does. @param {EventTarget | null} node */
function press(node) {
  const id = node instanceof Element && node.closest("[data-target]")?.getAttribute("data-target");
  const target = targets.find((target) => target.id === id);
  if (!target || !view || target.kind === "tile") return;
  if (target.kind === "wager") return void (tool ? cross(target) : chooseWager(target.wager));
  if (target.id === chosen) return find("#figure").focus({ preventScroll: true });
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
  const along = (view ? inReach(view) : []).sort((one, other) => place(one) - place(other));
  const from = lastWager ? place(lastWager) : Number.NEGATIVE_INFINITY;
  const next = along.find((wager) => place(wager) > from) ?? along[0];
  if (next) chooseWager(next);
}

felt.side = "dealer";
felt.live = false;
felt.overlay = (view, layout) => {
  targets = view.training?.trainee?.player === player ? targetsOn(view, layout, felt.totals) : [];
  const drawn = targets
    .filter(({ kind }) => kind !== "tile")
    .map((target) =>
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
onSweep(felt, () => targets, cross);
slideToFigure(felt, press);
felt.addEventListener("click", ({ target }) => press(target));
// With a tool in hand, a tap on a tile settles its only wager, before the felt shows that seat.
felt.addEventListener(
  "click",
  ({ target }) => {
    const seat =
      target instanceof Element && target.closest(".plate:not(.near)")?.getAttribute("data-seat");
    const wager =
      tool && targets.some(({ id }) => id === `tile:${seat}`) && onlyWager(Number(seat));
    if (wager) settle(wager);
  },
  true,
);
for (const one of tools) {
  const name = one.getAttribute("data-tool") ?? "";
  one.addEventListener("click", () => takeUp(tool === name ? "" : name));
}
openShift(
  () => view,
  () => lastWager?.seat,
  perform,
);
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

for (const control of stepButtons) {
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
          verb: "Burn",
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
document.getElementById("end-shift")?.addEventListener("click", () => {
  find("#menu", HTMLDialogElement).close();
  order({ type: "end_shift" });
});
document.getElementById("crowd")?.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement) order({ type: "bots", count: Number(target.value) });
});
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
