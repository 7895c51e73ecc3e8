/** The panel of paytables, for a felt whose print was planned from its spots. */

/** @import { View } from "../shared/view.js" */
import { planOf } from "../felt/plans.js";
import { listPaytables } from "../felt/print/paytables.js";
import { find, room } from "../shared/page.js";

let shown = "";

/**
 * Fill the panel, and mark the room with how much it is needed, for the style sheet: the cloth is
 * `overflowing` if it lacks a paytable, `crowded` if its spots need a wide screen, or else `printed`.
 * @param {View} view
 */
export function showPays(view) {
  const key = JSON.stringify(view.rules);
  if (key === shown) return;
  shown = key;
  const plan = planOf(view);
  const { paytables = [], rows = [] } = plan;
  if (!paytables.some((table) => table.inFull)) return;
  find("#pays").replaceChildren(...listPaytables(plan, view));
  if (paytables.some((table) => table.column === undefined)) room.dataset.pays = "overflowing";
  else room.dataset.pays = rows.length > 4 ? "crowded" : "printed";
}
