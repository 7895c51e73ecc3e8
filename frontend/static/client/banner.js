/** One line over the felt: the state of the connection, or for a moment a refusal. */

import { find } from "../shared/page.js";

const banner = find("#banner");
let lasting = "";
let timer = 0;

/** @param {string} words */
function show(words) {
  clearTimeout(timer);
  banner.hidden = !words;
  banner.textContent = words;
}

/** Stays until it is replaced. Empty words take it down. @param {string} words */
export function post(words) {
  if (words === lasting) return;
  lasting = words;
  show(words);
}

/** @param {string} words */
export function flash(words) {
  show(words);
  timer = setTimeout(() => show(lasting), 5000);
}
