/** A drill's page: focus, the keypad and going straight on. The server asks and marks. */

import "../shared/keys.js";
import "./drill-pieces.js";
import { preferences } from "../shared/preferences.js";

/** How long a right answer stays in sight for a trainee who goes straight on. */
const GLANCE = 600;
const byTouch = matchMedia("(pointer: coarse)");

function arrive() {
  // The phone's own keyboard would cover the cards.
  if (byTouch.matches) document.querySelector("#figure")?.setAttribute("inputmode", "none");
  const first = document.querySelector("[data-focus]");
  if (!(first instanceof HTMLElement)) return;
  scrollTo(0, 0);
  first.focus();
  if (first instanceof HTMLInputElement) first.select();
  if (preferences.hurry && first.hasAttribute("data-hurry")) {
    setTimeout(() => first.isConnected && first.click(), GLANCE);
  }
}

/** @param {boolean} shown */
function showTrouble(shown) {
  document.querySelector("#trouble")?.toggleAttribute("hidden", !shown);
}

document.addEventListener("htmx:afterSettle", () => {
  showTrouble(false);
  arrive();
});
for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(failure, () => showTrouble(true));
}

document.addEventListener("click", ({ target }) => {
  const figure = document.querySelector("#figure");
  const key = target instanceof Element && target.closest("[data-types]");
  if (!key || !(figure instanceof HTMLInputElement)) return;
  const typed = key.getAttribute("data-types") ?? "";
  const [start, end] = [figure.selectionStart ?? 0, figure.selectionEnd ?? 0];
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

arrive();
