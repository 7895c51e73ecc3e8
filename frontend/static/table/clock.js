/** The betting or decision clock, counted down against the server's time. */

import { find } from "../shared/page.js";

const dial = find("#clock");
const URGENT = 5;
let timer = 0;

/** @type {(clock: import("../shared/view.js").View["clock"], skew: number) => void} */
export function showClock(clock, skew) {
  clearInterval(timer);
  dial.hidden = !clock;
  if (!clock) return;
  const tick = () => {
    const left = Math.min(clock.seconds, Math.max(0, clock.ends_at - Date.now() - skew) / 1000);
    dial.textContent = String(Math.ceil(left));
    dial.setAttribute("aria-label", `${Math.ceil(left)} seconds left`);
    dial.style.setProperty("--left", `${(100 * left) / clock.seconds}%`);
    dial.classList.toggle("urgent", left <= URGENT);
  };
  tick();
  timer = setInterval(tick, 200);
}
