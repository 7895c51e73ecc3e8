/**
 * Where the trainee gives a figure: a total, a call or the burn, or a payout built from the rack.
 *
 * @typedef {{step: string} & Record<string, unknown>} Step
 * @typedef {(step: Step) => Promise<boolean>} Perform Says whether the step was right.
 */

import { flash } from "../client/banner.js";
/** @import { Wager } from "../shared/view.js" */
import { chipPicture } from "../felt/pieces/chips.js";
import { readAmount, writeAmount } from "../shared/amounts.js";
import { html } from "../shared/dom.js";
import { button, find } from "../shared/page.js";
import { dollars, handName } from "../shared/words.js";

const RACK = [50000, 10000, 2500, 500, 100, 50, 25, 5];
const pad = find("#pad", HTMLFormElement);
const figure = find("#figure", HTMLInputElement);
const [words, numbers, rack] = [find("#words"), find("#numbers"), find("#rack")];

/** What the pad is open for: a target's id, or a step's name. @type {string | null} */
export let chosen = null;

/** @type {(id: string | null, asking?: string) => void} */
function open(id, asking = "") {
  chosen = id;
  pad.hidden = !id;
  find("#steps").classList.toggle("pad-open", Boolean(id));
  find("#idle").hidden = Boolean(id);
  find("#asking").textContent = asking;
  figure.value = "";
  if (id) figure.focus({ preventScroll: true });
  else figure.blur();
  pad.dispatchEvent(new Event("choice"));
}

export const closePad = () => open(null);

/**
 * Performs a step. The pad closes at once, so that the next key is not lost in it, and opens again
 * if the step was wrong.
 * @type {(step: Step, perform: Perform, again: () => void) => Promise<void>}
 */
async function attempt(step, perform, again) {
  closePad();
  if (!(await perform(step)) && !chosen) again();
}

/** @param {string} digit */
function digitButton(digit) {
  const key = html("button", { type: "button" }, digit);
  key.onclick = () => {
    figure.value += digit;
    figure.focus({ preventScroll: true });
    figure.dispatchEvent(new Event("input"));
  };
  return key;
}

/**
 * Opens the pad for a whole number, which is given as soon as no further digit could follow it.
 * @param {{id: string, asking: string, most: number, words?: boolean}} question
 * @param {(number: number) => void} give
 * @param {() => void} [giveNone] What Call does with no number, if that is allowed.
 */
function openNumbers(question, give, giveNone) {
  rack.hidden = button("take").hidden = button("advance").hidden = true;
  numbers.hidden = false;
  words.hidden = !question.words;
  figure.inputMode = "none";
  button("enter").textContent = "Call";
  const send = () => {
    if (/^\d{1,2}$/.test(figure.value)) give(Number(figure.value));
    else if (giveNone && !figure.value) giveNone();
    else flash("Give a whole number.");
  };
  pad.onsubmit = send;
  figure.oninput = () => {
    if (
      /^\d+$/.test(figure.value) &&
      (figure.value === "0" || Number(figure.value) * 10 > question.most)
    )
      send();
  };
  open(question.id, question.asking);
}

/**
 * Opens the pad for a step that has one figure. With `words`, it also offers a blackjack dealer's:
 * Soft goes before the figure, while Bust and Blackjack need none.
 * @param {{id: string, asking: string, most: number, words?: boolean, step: (number?: number) => Step}} question
 * @param {Perform} perform
 */
export function askNumber(question, perform) {
  /** @type {(number?: number, word?: string) => void} */
  const send = (number, word) =>
    attempt({ ...question.step(number), word }, perform, () => askNumber(question, perform));
  let soft = false;
  button("soft").setAttribute("aria-pressed", "false");
  button("soft").onclick = () => {
    soft = !soft;
    button("soft").setAttribute("aria-pressed", String(soft));
    figure.focus({ preventScroll: true });
  };
  for (const word of ["bust", "blackjack"]) button(word).onclick = () => send(undefined, word);
  openNumbers(question, (number) => send(number, soft ? "soft" : undefined));
}

/**
 * Opens the pad for the totals that go with the winner: 8 over 5, or a tie at 6. They may be left
 * out.
 * @type {(winner: string, perform: Perform) => void}
 */
export function askTotals(winner, perform) {
  /** @param {number[]} [totals] */
  const send = (totals) => {
    closePad();
    perform({ step: "call_winner", winner, totals });
  };
  /** @type {(asking: string, give: (total: number) => void, giveNone?: () => void) => void} */
  const ask = (asking, give, giveNone) =>
    openNumbers({ id: "call_winner", asking, most: 9 }, give, giveNone);
  if (winner === "tie") return ask("Tie at", (total) => send([total, total]), send);
  const wins = `${handName(winner)} wins`;
  ask(`${wins} with`, (high) => ask(`${wins}, ${high} over`, (low) => send([high, low])), send);
}

/**
 * Opens the pad to pay, take or move a wager.
 * @param {{id: string, asking: string, wager: Wager, rides: boolean}} question
 * @param {Perform} perform
 */
export function askSettlement(question, perform) {
  const { seat, spot, hand } = question.wager;
  /** @param {Step} step */
  const send = (step) =>
    attempt({ seat, spot, hand, ...step }, perform, () => askSettlement(question, perform));
  rack.hidden = button("take").hidden = false;
  words.hidden = numbers.hidden = true;
  figure.inputMode = "none";
  button("advance").hidden = !question.rides;
  button("enter").textContent = "Pay";
  button("take").onclick = () => send({ step: "take" });
  button("advance").onclick = () => send({ step: "advance" });
  figure.oninput = null;
  pad.onsubmit = () => {
    const amount = readAmount(figure.value);
    if (amount === null) flash("Build the winnings from the rack, or type them, such as 32.50.");
    // A number holds nothing larger exactly. No payout comes near it, so the step is still wrong.
    else send({ step: "pay", amount: Math.min(Number(amount), Number.MAX_SAFE_INTEGER) });
  };
  open(question.id, question.asking);
}

numbers.append(...[..."1234567890"].map(digitButton));
for (const cents of [...RACK, 0]) {
  const name = cents ? `Add ${dollars(cents)}` : "Put the chips back";
  const chip = html(
    "button",
    { type: "button", "aria-label": name, title: name },
    cents ? chipPicture(cents) : "Reset",
  );
  chip.onclick = () => {
    figure.value = cents ? writeAmount((readAmount(figure.value) ?? 0n) + BigInt(cents)) : "";
  };
  rack.append(chip);
}
button("cancel").onclick = closePad;
pad.addEventListener("submit", (event) => event.preventDefault());
// A phone's own keyboard would cover the felt, so it comes only when the field is touched.
figure.addEventListener("pointerdown", () => {
  figure.inputMode = "decimal";
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && closePad());
