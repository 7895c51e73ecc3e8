/**
 * What the trainee alone is told: the next step, or what was wrong with the last.
 *
 * @typedef {{next: import("./pad.js").Step, words: string, why: string}} Advice
 */

/** @import { View } from "../shared/view.js" */
import { find } from "../shared/page.js";

const [panel, advice, reason] = [find("#coach"), find("#advice"), find("#reason")];

/** @type {(words: string, why: string, kind: string) => void} */
function say(words, why, kind) {
  if (advice.textContent === words && reason.textContent === why) return;
  panel.className = kind;
  advice.textContent = words;
  reason.textContent = why;
  panel.scrollTop = 0;
}

/** Writes the coach's panel for the state of the round. @type {(view: View, state: {dealing: boolean, next: Advice | null, stopped: string, told: string, heard: string, right: number, wrong: number}) => void} */
export function showCoach(view, { dealing, next, stopped, told, heard, right, wrong }) {
  const trainee = view.training?.trainee;
  const note = view.training?.note ?? "";
  const tally = `${right} right, ${wrong} stopped. ${note} ${heard}`.trim();
  const asked = view.turn?.decisions.map((decision) => decision.seat);
  if (!dealing) say(`${trainee?.name ?? "The house"} is dealing`, "", "");
  else if (view.training?.house_deals)
    say("The house is finishing this round", "The next is yours.", "");
  else if (stopped) say("Stopped", stopped, "stopped");
  else if (view.shift?.awaiting) say("Waiting for the floor", tally, "");
  else if (next)
    say(next.words, [heard, told && `${told}.`, next.why, note].join(" ").trim(), "next");
  else if (told) say(told, tally, "");
  else if (asked) say(`Waiting for seat ${asked.join(", ")}`, tally, "");
  else say("Your deal", tally, "");
}
