/** Shows a frame on any page that has a felt: the felt, the roads, the calls and the sounds. */

/** @import { TableEvent, View } from "../shared/view.js" */
import { CardFelt } from "../felt/felt.js";
import { RoadBoard } from "../felt/roads.js";
import { find, player } from "../shared/page.js";
import { seatOf } from "../shared/view.js";
import { loadEdges } from "./edges.js";
import { narrate, showDealersCall } from "./narration.js";
import { showPays } from "./pays.js";
import { showResult } from "./result.js";
import { sound } from "./sound.js";

export const felt = find("card-felt", CardFelt);
/** @type {View | undefined} */
let shown;
felt.addEventListener("layout", () => shown && showPays(shown, felt));
felt.player = player;
loadEdges().then((edges) => {
  felt.edges = edges;
});

/** At a training table, show who deals and whether the cards are stacked. @param {View} view */
function showRibbon({ training, round }) {
  if (!training) return;
  const { trainee, stacked, staged, house_deals } = training;
  const dealer = `dealt by ${trainee && !house_deals ? trainee.name : "the house"}`;
  const hand = stacked && `hand ${Math.min(round, stacked.rounds)} of ${stacked.rounds}`;
  const words = stacked
    ? `${staged ? "Staged shift, fair shoe" : "Stacked shoe, not random"}: ${hand} · ${dealer}`
    : `Training table, ${dealer}`;
  const ribbon = find("#ribbon");
  if (ribbon.textContent !== words) ribbon.textContent = words;
  ribbon.classList.toggle("stacked", Boolean(stacked));
}

/** @type {(view: View, events: TableEvent[]) => void} */
export function showFrame(view, events) {
  const seat = seatOf(view, player)?.seat;
  shown = view;
  felt.show(view, events.length > 0);
  showPays(view, felt);
  for (const board of document.querySelectorAll("road-board")) {
    if (view.roads && board instanceof RoadBoard) board.show(view.roads);
  }
  showDealersCall(view, events);
  showRibbon(view);
  narrate(events, view, seat);
  if (felt.side === "players") showResult(view, events, seat);
  sound(events, seat);
}
