/** The panel of paytables, which is shown when the cloth has no room for them all. */

/** @import { CardFelt } from "../felt/felt.js" */
/** @import { View } from "../shared/view.js" */
import { planOf } from "../felt/plans.js";
import { lightRows, listPaytables } from "../felt/print/paytables.js";
import { find, room } from "../shared/page.js";
import { spotOf } from "../shared/view.js";

const panel = find("#pays");
let shown = "";

/**
 * Fill the panel, and mark the room with how much it is needed, for the style sheet. The cloth is
 * `overflowing` if no screen has room for every bonus's paytable, `short` if this one has not, and
 * otherwise `printed`.
 * @type {(view: View, felt: CardFelt) => void}
 */
export function showPays(view, felt) {
  const plan = planOf(view);
  const key = JSON.stringify(view.spots);
  if (key !== shown) panel.replaceChildren(...listPaytables(plan, view));
  shown = key;
  lightRows(panel, view);
  const lacking = (plan.paytables ?? []).filter(
    ({ title, spots }) => spotOf(view, spots[0])?.bonus && !felt.posted.includes(title),
  );
  if (lacking.some(({ column }) => column === undefined)) room.dataset.pays = "overflowing";
  else room.dataset.pays = lacking.length ? "short" : "printed";
}
