/** What every page with a felt shows of a frame. */

/** @import { TableEvent, View } from "../felt/view.js" */
import { CardFelt } from "../felt/felt.js";
import { RoadBoard } from "../felt/roads.js";
import { seatOf } from "../felt/view.js";
import { loadEdges } from "./edges.js";
import { narrate, showCall } from "./narration.js";
import { find, player } from "./page.js";
import { sound } from "./sound.js";

export const felt = find("card-felt", CardFelt);
felt.player = player;
loadEdges().then((edges) => {
  felt.edges = edges;
});

/** @type {(view: View, events: TableEvent[]) => void} */
export function showFrame(view, events) {
  const seat = seatOf(view, player)?.seat;
  felt.show(view, events.length > 0);
  if (view.roads) find("road-board", RoadBoard).show(view.roads);
  showCall(view.call?.words ?? "", view.call?.why ?? "");
  narrate(events, view, seat);
  sound(events, seat);
}
