/**
 * The pad, where the trainee gives a step's figure or makes a choice. `rack.js` adds chips to it.
 *
 * @typedef {{step: string} & Record<string, unknown>} Step
 * @typedef {(step: Step) => Promise<boolean>} Perform Says whether the step was right.
 * @typedef {[label: string, act: () => void]} Option
 */

import { flash } from "../client/banner.js";
import { readAmount } from "../shared/amounts.js";
import { html } from "../shared/dom.js";
import { button, find } from "../shared/page.js";
import { handName } from "../shared/words.js";

export const pad = find("#pad", HTMLFormElement);
export const figure = find("#figure", HTMLInputElement);
const numbers = find("#numbers");

/** What the pad is open for: a target's id, or a step's name. @type {string | null} */
export let chosen = null;

/**
 * Open the pad, with only the named parts of it showing.
 * @type {(id: string | null, asking: string, parts: string[], options?: Option[]) => void}
 */
export function openPad(id, asking, parts, options = []) {
  chosen = id;
  pad.hidden = !id;
  find(".controls").classList.toggle("pad-open", Boolean(id));
  for (const part of pad.querySelectorAll("[data-part]")) {
    part.toggleAttribute("hidden", !parts.includes(part.id));
  }
  numbers.hidden = !options.length;
  numbers.dataset.count = String(options.length);
  numbers.replaceChildren(
    ...options.map(([words, act]) =>
      Object.assign(html("button", { type: "button" }, words), { onclick: act }),
    ),
  );
  find("#asking").textContent = asking;
  Object.assign(figure, { value: "", inputMode: "none", oninput: null });
  pad.onsubmit = null;
  if (!id) figure.blur();
  else (figure.hidden ? numbers.querySelector("button") : figure)?.focus({ preventScroll: true });
  pad.dispatchEvent(new Event("choice"));
}

export const closePad = () => openPad(null, "", []);

/**
 * Perform a step. The pad closes at once, so that the next key is not lost in it, and opens again
 * if the step was wrong.
 * @type {(step: Step, perform: Perform, again?: () => void) => Promise<void>}
 */
export async function attempt(step, perform, again) {
  closePad();
  if (!(await perform(step)) && !chosen) again?.();
}

/** A button that types into the figure. @type {(words: string) => Option} */
const typing = (words) => [
  words,
  () => {
    figure.value += words;
    figure.focus({ preventScroll: true });
    figure.dispatchEvent(new Event("input"));
  },
];
const DIGITS = [..."1234567890"].map(typing);

/** @type {(id: string, asking: string, options: Option[]) => void} */
export const askChoice = (id, asking, options) => openPad(id, asking, [], options);

/**
 * Open the pad for a whole number, which is given as soon as no further digit could follow it.
 * @param {{id: string, asking: string, most: number, words?: boolean, verb?: string}} question
 * @param {(number: number) => void} give
 * @param {() => void} [giveNone] What Call does with no number, if that is allowed.
 */
export function askWhole({ id, asking, most, words, verb = "Call" }, give, giveNone) {
  /** @type {Option[]} */
  const totals = Array.from({ length: 18 }, (_, n) => [String(n + 4), () => give(n + 4)]);
  openPad(id, asking, ["figure", words ? "words" : "enter"], words ? totals : DIGITS);
  button("enter").textContent = verb;
  const send = () => {
    if (/^\d{1,6}$/.test(figure.value)) give(Number(figure.value));
    else if (giveNone && !figure.value) giveNone();
    else flash("Give a whole number.");
  };
  pad.onsubmit = send;
  figure.oninput = () => {
    if (/^\d+$/.test(figure.value) && (figure.value === "0" || Number(figure.value) * 10 > most))
      send();
  };
}

/**
 * Open the pad for a step that has one figure. With `words`, it also offers a blackjack dealer's:
 * Soft goes before the figure, while Bust and Blackjack need none.
 * @param {{id: string, asking: string, most: number, words?: boolean, verb?: string, step: (number?: number) => Step}} question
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
  askWhole(question, (number) => send(number, soft ? "soft" : undefined));
}

/** The figure as cents, or null if it is no amount. A number holds nothing larger exactly. */
export function typedAmount() {
  const amount = readAmount(figure.value);
  return amount === null ? null : Math.min(Number(amount), Number.MAX_SAFE_INTEGER);
}

/**
 * Open the pad for a step that has an amount. A button for its cents also gives it.
 * @type {(asking: string, step: Step, perform: Perform) => void}
 */
export function askAmount(asking, step, perform) {
  const send = () => {
    const amount = typedAmount();
    if (amount === null) flash("Give an amount in dollars, such as 32.50.");
    else attempt({ ...step, amount }, perform, () => askAmount(asking, step, perform));
  };
  /** @type {Option[]} */
  const cents = [".00", ".25", ".50", ".75"].map((end) => [
    end,
    () => {
      figure.value = `${figure.value || 0}${end}`;
      send();
    },
  ]);
  openPad(step.step, asking, ["figure", "enter"], [...DIGITS, ...cents]);
  button("enter").textContent = "Say it";
  pad.onsubmit = send;
}

/**
 * Open the pad for the totals that go with the winner: 8 over 5, or a tie at 6. They may be left
 * out.
 * @type {(winner: string, perform: Perform) => void}
 */
export function askTotals(winner, perform) {
  /** @param {number[]} [totals] */
  const send = (totals) => attempt({ step: "call_winner", winner, totals }, perform);
  /** @type {(asking: string, give: (total: number) => void, giveNone?: () => void) => void} */
  const ask = (asking, give, giveNone) =>
    askWhole({ id: "call_winner", asking, most: 9 }, give, giveNone);
  if (winner === "tie") return ask("Tie at", (total) => send([total, total]), send);
  const wins = `${handName(winner)} wins`;
  ask(`${wins} with`, (high) => ask(`${wins}, ${high} over`, (low) => send([high, low])), send);
}

button("cancel").onclick = closePad;
pad.addEventListener("submit", (event) => event.preventDefault());
// A phone's own keyboard would cover the felt, so it comes only when the field is touched.
figure.addEventListener("pointerdown", () => {
  figure.inputMode = "decimal";
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && closePad());
