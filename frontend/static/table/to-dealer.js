/** What a player can ask of the dealer or give them, at a table with a tray or bets for the dealer. */

/** @import { Send } from "../client/socket.js" */
/** @import { View } from "../shared/view.js" */
import { readAmount } from "../shared/amounts.js";
import { html } from "../shared/dom.js";
import { find, player } from "../shared/page.js";
import { seatOf, spotOf } from "../shared/view.js";
import { dollars } from "../shared/words.js";

const dialog = find("#to-dealer", HTMLDialogElement);
let shown = "";

/** Fill the dialog for this view. @type {(view: View, send: Send) => void} */
export function showToDealer(view, send) {
  /** @type {(command: import("../client/socket.js").Command, closes?: boolean) => Promise<void>} */
  async function ask(command, closes = true) {
    const refusal = await send(command);
    find("#to-dealer .error").textContent = refusal?.message ?? "";
    if (closes && !refusal) dialog.close();
  }
  /** @type {(words: string, ...asked: Parameters<typeof ask>) => HTMLElement} */
  const action = (words, ...asked) =>
    Object.assign(html("button", {}, words), { onclick: () => ask(...asked) });

  const seat = seatOf(view, player)?.seat ?? 0;
  const own = view.wagers.filter((wager) => wager.seat === seat);
  const owed = view.shift?.owed[seat];
  const key = JSON.stringify([own, owed, view.phase]);
  if (key === shown) return;
  shown = key;
  find("#tips").replaceChildren(
    ...[100, 500, 2500].map((amount) => action(`Tip ${dollars(amount)}`, { type: "tip", amount })),
  );
  find("#owed").replaceChildren(
    ...(owed ? [action(`Pay ${dollars(owed)} commission`, { type: "pay_commission" })] : []),
  );
  const mains = own.filter(({ spot, for_dealer }) => !for_dealer && !spotOf(view, spot)?.bonus);
  const rows = mains.map(({ spot }) => {
    const staked = own.find((wager) => wager.for_dealer && wager.spot === spot)?.amount ?? 0;
    const bet = { spot, for_dealer: true, round: view.round };
    return html(
      "p",
      { class: "row" },
      html("span", {}, `${spotOf(view, spot)?.label}: ${dollars(staked)}`),
      ...[100, 500].map((more) =>
        action(`+${dollars(more)}`, { type: "bet", ...bet, amount: staked + more }, false),
      ),
      staked > 0 && action("Take back", { type: "remove", ...bet }, false),
    );
  });
  const none = html("p", { class: "muted" }, "Make a main wager first, while betting is open.");
  document
    .getElementById("dealer-bets")
    ?.replaceChildren(...(view.phase === "betting" && rows.length ? rows : [none]));
  const form = document.getElementById("buy-in");
  if (form) {
    form.onsubmit = (event) => {
      event.preventDefault();
      ask({
        type: "buy_in",
        amount: Number(readAmount(find("#cash", HTMLInputElement).value) ?? 0),
      });
    };
  }
}
