/** What every live page does with its socket: the banner, the felt, the chat and refusals. */

import { find, player, room, slug } from "../shared/page.js";
/** @import { TableEvent, View } from "../shared/view.js" */
/** @import { Command, Listener } from "./socket.js" */
import { flash, post } from "./banner.js";
import { catchUp, openChat, showLine } from "./chat.js";
import { showFrame } from "./scene.js";
import { SIGNED_OUT, TableSocket } from "./socket.js";

const CONNECTION = {
  open: "",
  away: "The connection has dropped. Reconnecting… Your place and wagers are safe.",
  gone: "This table is closed.",
  "signed-out": SIGNED_OUT.message,
};

/** @param {View} view */
function standing({ closed, paused, changing }) {
  if (closed) return "This table is closed, and its wagers have been returned.";
  if (paused) return "This table is paused. Its wagers are safe.";
  if (changing === "closing") return "This table closes after this round.";
  return changing ? "This table’s rules change after this round." : "";
}

/**
 * @param {object} page
 * @param {(view: View, events: TableEvent[]) => void} page.frame
 * @param {() => void} page.arrive After each connection's first frame.
 * @param {(message: any) => void} page.other Any message that is not a frame or an answer.
 */
export function connect({ frame, arrive, other }) {
  let posted = "";
  /** @type {Listener} */
  const listener = {
    connection(state) {
      room.dataset.connection = state;
      post(CONNECTION[state]);
      if (state === "signed-out" && player) find("#signed-out", HTMLDialogElement).showModal();
    },
    hear(message, first) {
      if (message.type !== "table") return other(message);
      const { view, events } = message;
      showFrame(view, events);
      post(standing(view));
      // The page's rules are written by the server, from the table's settings.
      posted ||= JSON.stringify([view.rules, Boolean(view.training)]);
      if (posted !== JSON.stringify([view.rules, Boolean(view.training)])) location.reload();
      for (const event of events) {
        if (event.type === "said") showLine(event);
        if (event.type === "round_voided") flash(`Round ${event.round} is void: ${event.reason}`);
      }
      frame(view, events);
      if (!first) return;
      catchUp();
      arrive();
    },
  };
  const socket = new TableSocket(slug, listener, player);
  openChat(socket.send);

  /** Send a command, and show its refusal if it gets one. @param {Command} command */
  async function order(command) {
    const refusal = await socket.send(command);
    if (refusal) flash(refusal.message);
  }
  return { socket, order };
}
