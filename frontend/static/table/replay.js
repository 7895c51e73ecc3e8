/** A finished round, stepped through on the felt. */

import "../shared/keys.js";
import { forgetWhys, narrate } from "../client/narration.js";
import { felt, showFrame } from "../client/scene.js";
import { button, find, player } from "../shared/page.js";
import { seatOf } from "../shared/view.js";

const STEP = 900;

/** @type {{view: import("../shared/view.js").View, events: import("../shared/view.js").TableEvent[]}[]} */
const frames = JSON.parse(find("#frames").textContent ?? "");
const slider = find("#position", HTMLInputElement);
// The round ends on the result, so the frame of the cleared felt is dropped. Its events up to the
// round's end are kept, because they report pushes and a void.
const cleared = frames.pop()?.events ?? [];
const ending = cleared.findIndex((event) => event.type === "round_ended");
frames[frames.length - 1].events.push(...cleared.slice(0, ending));
frames.push(...JSON.parse(find("#afterwards").textContent ?? ""));
const end = frames.length - 1;
let position = -1;
let timer = 0;

/** @param {number} next */
function goTo(next) {
  const stepping = next === position + 1;
  position = next;
  if (!stepping) {
    forgetWhys();
    for (const { events, view } of frames.slice(0, next + 1))
      narrate(events, view, seatOf(view, player)?.seat);
  }
  showFrame(frames[next].view, stepping ? frames[next].events : []);
  slider.valueAsNumber = next;
  button("back").disabled = next === 0;
  button("step").disabled = next === end;
  if (next === end) run(false);
}

/** @param {boolean} running */
function run(running) {
  clearInterval(timer);
  timer = running ? setInterval(() => goTo(Math.min(position + 1, end)), STEP) : 0;
  find("#play span").textContent = running ? "Pause" : "Play";
}

/** @param {number} next */
function stopAt(next) {
  run(false);
  goTo(next);
}

felt.live = false;
slider.max = String(end);
slider.oninput = () => stopAt(slider.valueAsNumber);
button("back").onclick = () => stopAt(position - 1);
button("step").onclick = () => stopAt(position + 1);
button("play").onclick = () => {
  if (position === end) goTo(0);
  run(!timer);
};
goTo(0);
run(true);
