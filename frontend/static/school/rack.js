/** Building chips in the pad, by colour and count: a payout, or what a procedure gives out. */

/** @import { Perform, Step } from "./pad.js" */
/** @import { Chips, View, Wager } from "../shared/view.js" */
import { flash } from "../client/banner.js";
import { chipPicture, chipsFor } from "../felt/pieces/chips.js";
import { html } from "../shared/dom.js";
import { giveKey } from "../shared/keys.js";
import { button, find } from "../shared/page.js";
import { attempt, figure, openPad, pad, typedAmount } from "./pad.js";
import { COLOURS, counted, cutDown, pileOf } from "./piles.js";

/** What each gesture added, so that the last can be undone. @type {Chips[]} */
let added = [];
/** The tray, if the table has one. @type {Chips | undefined} */
let tray;

/** All the chips that have been added. */
function built() {
  /** @type {Chips} */
  const chips = {};
  for (const [value, count] of added.flatMap(Object.entries))
    chips[value] = (chips[value] ?? 0) + count;
  return chips;
}

function showBuilt() {
  find("#built").replaceChildren(cutDown(built()));
  figure.value = "";
  figure.focus({ preventScroll: true });
}

/** Add some chips, as many times over as the figure says. @param {Chips} chips */
function add(chips) {
  const times = /^\d{1,4}$/.test(figure.value) ? Number(figure.value) : 1;
  const more = Object.fromEntries(
    Object.entries(chips).map(([value, count]) => [value, count * times]),
  );
  const so = built();
  const short = Object.keys(more).find(
    (value) => tray && (so[value] ?? 0) + more[value] > (tray[value] ?? 0),
  );
  if (short) flash(`The tray has no more ${COLOURS.get(Number(short))?.name}.`);
  else if (times) added.push(more);
  showBuilt();
}

const tubes = [...COLOURS].map(([value, { name, key }]) => {
  const one = html("button", { type: "button", "aria-label": `Add a ${name}` }, chipPicture(value));
  const count = pileOf(value);
  const pile = html(
    "button",
    { type: "button", "aria-label": `Add ${count} ${name}` },
    `+${count}`,
  );
  giveKey(one, key);
  one.onclick = () => add({ [value]: 1 });
  pile.onclick = () => add({ [value]: count });
  return { value, node: html("div", {}, one, pile) };
});
find("#rack").prepend(...tubes.map(({ node }) => node));
button("put-back").onclick = () => {
  added.pop();
  showBuilt();
};
figure.addEventListener("keydown", ({ key }) => {
  if (key === "Backspace" && !figure.value && !find("#rack").hidden) button("put-back").click();
});

/** Whether a table with no tray can owe an amount that is not a multiple of this. @type {(view: View, cents: number) => boolean} */
function paysUnder({ spots, rules }, cents) {
  /** @param {string} odds */
  const isOdd = (odds) => Math.abs((parseFloat(odds) * 100 + 1e-6) % cents || 0) > 1e-3;
  const commission = rules.base === "commission" && rules.commission_rounding === "exact";
  const shared = rules.aggregate_limit !== null;
  return (
    shared ||
    (commission && cents > 5) ||
    spots.some(({ pays }) => pays.some(({ for_1 }) => isOdd(for_1)))
  );
}

/** @type {(view: View, id: string, asking: string, parts: string[], verb: string) => void} */
function openRack(view, id, asking, parts, verb) {
  [added, tray] = [[], view.shift?.tray];
  const most = Math.max(
    ...view.spots.flatMap(({ max, pays }) =>
      pays.map((line) => max * (parseFloat(line.for_1) || 0)),
    ),
  );
  for (const { value, node } of tubes) {
    const needed = value < 25 ? paysUnder(view, value * 5) : value <= most;
    node.hidden = tray ? !tray[value] : !needed;
  }
  openPad(id, asking, ["figure", "enter", "built", "rack", ...parts]);
  button("enter").textContent = verb;
  showBuilt();
}

/** The step that pays a wager with chips like its own. @type {(wager: Wager) => Step} */
export const sizeIn = (wager) => ({
  ...stepOn(wager, "pay"),
  chips: counted(chipsFor(wager.amount)),
});

/** @type {(wager: Wager, step: string) => Step} */
export const stepOn = ({ seat, spot, hand, for_dealer }, step) => ({
  step,
  seat,
  spot,
  hand,
  for_dealer,
});

/**
 * Open the pad to pay, take or move a wager, which it shows cut down. Only a guided trainee may
 * type a sum in place of the chips.
 * @param {{view: View, asking: string, wager: Wager, rides: boolean, guided: boolean}} question
 * @param {Perform} perform
 */
export function askSettlement(question, perform) {
  const { view, asking, wager, rides, guided } = question;
  /** @param {Step} step */
  const send = (step) => attempt(step, perform, () => askSettlement(question, perform));
  const stake = counted(chipsFor(wager.amount));
  const parts = ["stake", "size-in", "take", ...(rides ? ["advance"] : [])];
  openRack(view, `wager:${wager.wager}`, asking, parts, "Pay");
  find("#stake").replaceChildren(cutDown(stake));
  button("size-in").onclick = () => add(stake);
  button("take").onclick = () => send(stepOn(wager, "take"));
  button("advance").onclick = () => send(stepOn(wager, "advance"));
  pad.onsubmit = () => {
    const amount = guided ? typedAmount() : null;
    if (added.length) send({ ...stepOn(wager, "pay"), chips: built() });
    else if (amount !== null) send({ ...stepOn(wager, "pay"), amount });
    else flash("Build the winnings from the tray. By key, 2g is two green and 3r is three red.");
  };
}

/** Open the pad for the chips that a procedure gives out. @type {(view: View, perform: Perform) => void} */
export function askChips(view, perform) {
  openRack(view, "cut_chips", "Cut out", [], "Prove");
  pad.onsubmit = () => {
    if (!added.length) flash("Take the chips from the tray.");
    else attempt({ step: "cut_chips", chips: built() }, perform, () => askChips(view, perform));
  };
}
