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

/** Show a message until it is replaced. An empty one hides the banner. @param {string} words */
export function post(words) {
  if (words === lasting) return;
  lasting = words;
  show(words);
}

/** Show a message for five seconds, and then the posted one again. @param {string} words */
export function flash(words) {
  show(words);
  timer = setTimeout(() => show(lasting), 5000);
}
