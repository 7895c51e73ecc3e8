/** The felt on the workshop's pages: one seat, with the sheet's spots on it. */

import { CardFelt } from "../../felt/felt.js";

/** @param {import("../../shared/view.js").View | null} view Null if the sheet cannot be dealt. */
export function showFelt(view) {
  const felt = document.querySelector("#felt card-felt");
  if (!(felt instanceof CardFelt)) return;
  felt.hidden = !view;
  if (!view) return;
  felt.dataset.cloth = view.cloth;
  felt.player = view.seats[0].player;
  felt.live = false;
  felt.show(view, false);
}
