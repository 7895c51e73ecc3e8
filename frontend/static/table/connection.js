/** What every live page does with its socket: the banner, the felt, the chat and refusals. */

/** @import { TableEvent, View } from "../felt/view.js" */
/** @import { Command } from "./socket.js" */
import { flash, post } from "./banner.js";
import { catchUp, openChat, showLine } from "./chat.js";
import { room, slug } from "./page.js";
import { showFrame } from "./scene.js";
import { TableSocket } from "./socket.js";

const CONNECTION = {
  open: "",
  away: "The connection has dropped. Reconnecting… Your place and wagers are safe.",
  gone: "This table is closed.",
};

/**
 * @param {object} page
 * @param {(view: View, events: TableEvent[]) => void} page.frame
 * @param {() => void} page.arrive After each connection's first frame.
 * @param {(message: any) => void} page.other Any message that is not a frame or an answer.
 */
export function connect({ frame, arrive, other }) {
  const socket = new TableSocket(slug, {
    connection(state) {
      room.dataset.connection = state;
      post(CONNECTION[state]);
    },
    hear(message, first) {
      if (message.type !== "table") return other(message);
      const { view, events } = message;
      showFrame(view, events);
      post(view.paused ? "This table is paused. Its wagers are safe." : "");
      for (const event of events) if (event.type === "said") showLine(event);
      frame(view, events);
      if (!first) return;
      catchUp();
      arrive();
    },
  });
  openChat(socket.send);

  /** Send a command, and show its refusal if it gets one. @param {Command} command */
  async function order(command) {
    const refusal = await socket.send(command);
    if (refusal) flash(refusal.message);
  }
  return { socket, order };
}
