/** A drill's page: focus, the keypad and going straight on. The server asks and marks. */

import "../shared/keys.js";
import "./drill-pieces.js";
import { preferences } from "../shared/preferences.js";

/** How long a right answer stays in sight for a trainee who goes straight on. */
const RIGHT_ANSWER_MS = 600;
const byTouch = matchMedia("(pointer: coarse)");

/** Focuses the step that has just been shown, and goes on from it if the trainee wants that. */
function focusStep() {
  // The phone's own keyboard would cover the cards.
  if (byTouch.matches) document.querySelector("#figure")?.setAttribute("inputmode", "none");
  const first = document.querySelector("[data-focus]");
  if (!(first instanceof HTMLElement)) return;
  scrollTo(0, 0);
  first.focus();
  if (first instanceof HTMLInputElement) first.select();
  if (preferences.hurry && first.hasAttribute("data-hurry")) {
    setTimeout(() => first.isConnected && first.click(), RIGHT_ANSWER_MS);
  }
}

/** @param {boolean} shown */
function showConnectionError(shown) {
  document.querySelector("#trouble")?.toggleAttribute("hidden", !shown);
}

document.addEventListener("htmx:afterSettle", () => {
  showConnectionError(false);
  focusStep();
});
for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(failure, () => showConnectionError(true));
}

document.addEventListener("click", ({ target }) => {
  const figure = document.querySelector("#figure");
  const key = target instanceof Element && target.closest("[data-types]");
  if (!key || !(figure instanceof HTMLInputElement)) return;
  const typed = key.getAttribute("data-types") ?? "";
  const [start, end] = [figure.selectionStart ?? 0, figure.selectionEnd ?? 0];
  // The delete key types nothing: it removes the selection, or else the character before it.
  const from = typed || start < end ? start : Math.max(0, start - 1);
  figure.setRangeText(typed, from, end, "end");
  figure.focus();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  // A key held down would race through the explanations.
  if (event.repeat) return event.preventDefault();
  // Enter still goes on after a click on the cloth, or on a switch, has taken the focus.
  if (event.target instanceof Element && event.target.closest("a, button, summary, #figure"))
    return;
  const onward = document.querySelector("button[data-focus]");
  if (onward instanceof HTMLElement) onward.click();
});

focusStep();
