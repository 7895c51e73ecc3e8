/** The paytables: on the cloth, and in a panel for those that the cloth cannot hold. */

/** @import { Posted } from "../layout/posting.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { centredRect, html, label, placed, svg } from "../../shared/dom.js";
import { spotOf } from "../../shared/view.js";
import { contentsOf, ROW, UNDER_HEADING } from "../layout/posting.js";

/** The attributes by which a row is found and lit. @type {(spots: string[], outcome: string) => Record<string, string>} */
const rowOf = (spots, outcome) => ({ "data-spots": spots.join(" "), "data-outcome": outcome });

/** Light the rows under `root` that have paid in this round. @type {(root: Element, view: View) => void} */
export function lightRows(root, { settled }) {
  for (const row of root.querySelectorAll("[data-outcome]")) {
    const spots = row.getAttribute("data-spots")?.split(" ");
    const paid = settled.some(
      ({ spot, net, outcome }) =>
        net > 0 && spots?.includes(spot) && outcome === row.getAttribute("data-outcome"),
    );
    row.classList.toggle("lit", paid);
  }
}

/** @param {Posted} table */
export function drawPaytable({ x, y, w, h, size, heading, spots, rows, notes }) {
  /** @param {number} line */
  const down = (line) => ((line + 0.5) * ROW + (line < heading.length ? 0 : UNDER_HEADING)) * size;
  const rule = (heading.length * ROW + UNDER_HEADING / 3) * size;
  return placed(
    { x, y: y - h / 2 },
    { class: "pays" },
    ...heading.map((line, n) => label(line, size, { y: down(n), class: "heading" })),
    svg("path", { d: `M${-w / 2} ${rule}h${w}`, class: "rule" }),
    ...rows.map(([outcome, odds], n) =>
      placed(
        { x: 0, y: down(heading.length + n) },
        rowOf(spots, outcome),
        centredRect(w + 8, ROW * size, 4),
        label(outcome, size, { x: -w / 2, class: "outcome" }),
        label(odds, size, { x: w / 2, class: "odds" }),
      ),
    ),
    ...notes.map((note, n) =>
      label(note, size, { y: down(heading.length + rows.length + n), class: "heading" }),
    ),
  );
}

/**
 * Every spot's paytable as HTML. Those that are not on the cloth come first, and the main wagers
 * last.
 * @type {(plan: Plan, view: View) => HTMLElement[]}
 */
export function listPaytables(plan, view) {
  const planned = (plan.paytables ?? []).filter(({ spots }) => spotOf(view, spots[0])?.bonus);
  return [
    ...planned.filter((table) => table.column === undefined),
    ...planned.filter((table) => table.column !== undefined),
    ...view.spots
      .filter((spot) => !spot.bonus)
      .map((spot) => ({ title: spot.label, spots: [spot.spot], inFull: true })),
  ].map((table) => {
    const { title, ownLimits, rows, notes } = contentsOf(table, plan, view);
    const lines = rows.map(([outcome, odds]) =>
      html(
        "tr",
        rowOf(table.spots, outcome),
        html("th", { scope: "row" }, outcome),
        html("td", {}, odds),
      ),
    );
    return html(
      "section",
      {},
      html("h2", {}, title, ownLimits && html("small", {}, ` ${ownLimits}`)),
      html("table", { class: "listing paytable" }, html("tbody", {}, ...lines)),
      ...notes.map((note) => html("p", { class: "note" }, note)),
    );
  });
}
