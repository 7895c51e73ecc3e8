/** What every live page does with its socket: the banner, the felt, the chat and refusals. */

import { find, player, room, slug } from "../shared/page.js";
/** @import { TableEvent, View } from "../shared/view.js" */
/** @import { Command, Listener } from "./socket.js" */
import { flash, post } from "./banner.js";
import { catchUp, noteUnread, openChat, showLine } from "./chat.js";
import { felt, showFrame } from "./scene.js";
import { SIGNED_OUT, TableSocket } from "./socket.js";

const CONNECTION = {
  open: "",
  away: "The connection has dropped. Reconnecting… Your place and wagers are safe.",
  gone: "This table is closed.",
  "signed-out": SIGNED_OUT.message,
};

/** The banner's words for the table's state, or none. @param {View} view */
function tableNotice({ closed, paused, changing }) {
  if (closed) return "This table is closed, and its wagers have been returned.";
  if (paused) return "This table is paused. Its wagers are safe.";
  if (changing === "closing") return "This table closes after this round.";
  return changing ? "This table’s rules change after this round." : "";
}

/** Show a line of chat in the list and at its speaker's seat. @type {(said: TableEvent, view: View) => void} */
function hear(said, view) {
  showLine(said);
  if (said.player !== player) noteUnread();
  const seat = view.seats.find((seat) => seat.player === said.player);
  if (seat) felt.say(seat.seat, `\u2068${said.name}\u2069: ${said.text}`);
}

/**
 * Open the table's socket for a page. Returns it, and `order`, which sends a command.
 * @param {object} page
 * @param {(view: View, events: TableEvent[]) => void} page.frame
 * @param {() => void} page.arrive After each connection's first frame.
 * @param {(message: any) => void} page.other Any message that is not a frame or an answer.
 */
export function connect({ frame, arrive, other }) {
  let firstSettings = "";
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
      post(tableNotice(view));
      // The server writes the table's rules into the page, so reload it when they change.
      // The rules name a sheet only by its id, so a new version shows only in the spots.
      const settings = JSON.stringify([view.title, view.rules, view.spots, Boolean(view.training)]);
      firstSettings ||= settings;
      if (settings !== firstSettings) location.reload();
      for (const event of events) {
        if (event.type === "said") hear(event, view);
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
