/** The table's menu: bots, the invitation, the shoe's fingerprint, and leaving. */

/** @import { View } from "../shared/view.js" */
/** @import { Command } from "../client/socket.js" */
import "./share-link.js";
import { button, find, slug } from "../shared/page.js";

const menu = find("#menu", HTMLDialogElement);
const bots = find("#bots", HTMLInputElement);
const lastRound = find("#last-round", HTMLAnchorElement);

/** @type {(view: View, seated: boolean, order: (command: Command) => unknown) => void} */
export function showMenu(view, seated, order) {
  bots.checked = view.bots > 0;
  bots.disabled = button("leave").disabled = !seated;
  bots.onchange = () =>
    order({ type: "bots", count: bots.checked ? view.seat_numbers.length - 1 : 0 });
  button("leave").onclick = () => {
    menu.close();
    order({ type: "leave" });
  };
  find("#shoe-number").textContent = `${view.shoe.number}: ${view.shoe.left} cards left`;
  find("#fingerprint").textContent = view.shoe.fingerprint || "Being shuffled";
  lastRound.hidden = view.round < 2;
  lastRound.href = `/tables/${slug}/rounds/${view.round - 1}/`;
}
