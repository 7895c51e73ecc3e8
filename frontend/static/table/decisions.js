/** Buttons for the actions that the server says are legal now. */

import { announce } from "../client/narration.js";
/** @import { View } from "../shared/view.js" */
/** @import { Command } from "../client/socket.js" */
import { html } from "../shared/dom.js";
import { giveKey } from "../shared/keys.js";
import { find } from "../shared/page.js";
import { handsAt } from "../shared/view.js";
import { dollars, titled, totalOf } from "../shared/words.js";

/** @type {Record<string, string>} */
const KEYS = {
  hit: "h",
  stand: "s",
  double: "d",
  split: "p",
  surrender: "f",
  insure: "i",
  decline: "n",
  even_money: "e",
};

const row = find("#decisions");
let shown = "";

/**
 * @param {View} view
 * @param {number | undefined} seat
 * @param {(command: Command) => Promise<unknown>} order
 * @returns {string | undefined} What the player is being asked, if anything.
 */
export function showDecisions(view, seat, order) {
  const decision = view.turn?.decisions.find((decision) => decision.seat === seat);
  row.hidden = !decision;
  if (!decision) return undefined;
  const hands = handsAt(view, decision.seat);
  const which = hands.length > 1 ? `Hand ${decision.hand + 1} of ${hands.length}` : "Your turn";
  const question = decision.actions.includes("decline")
    ? "Insurance?"
    : `${which}: ${totalOf(hands[decision.hand])} against ${view.dealer?.total === 11 ? "an ace" : view.dealer?.total}`;
  const key = JSON.stringify([view.round, view.turn?.number, decision]);
  if (key === shown) return question;
  shown = key;
  const buttons = decision.actions.map((action) => {
    const cost = decision.costs[action];
    const button = html(
      "button",
      { "data-action": action, class: action === decision.hint && "hinted" },
      html("i", { "aria-hidden": "true" }),
      titled(action),
      cost > 0 && html("small", {}, dollars(cost)),
      action === decision.hint && html("span", { class: "hint" }, "Hint"),
    );
    giveKey(button, KEYS[action]);
    button.onclick = async ({ detail: clicks }) => {
      // Ignore a double click's second half, which at a fast table would answer the next turn.
      if (clicks > 1 || row.inert) return;
      row.inert = true;
      await order({ type: "act", action, round: view.round, turn: view.turn?.number });
      row.inert = false;
    };
    return button;
  });
  row.replaceChildren(...buttons);
  announce(`${question} ${decision.actions.map(titled).join(", ")}`);
  return question;
}
