/** The paytables: in columns on the cloth, and in a panel for those that the cloth cannot hold. */

/** @import { Pose } from "../layout/layout.js" */
/** @import { Paytable, Plan } from "../plans.js" */
/** @import { Spot, View } from "../../shared/view.js" */
import { fitFontSize, html, label, placed, svg } from "../../shared/dom.js";
import { spotOf } from "../../shared/view.js";
import { limits } from "../../shared/words.js";
import { turn } from "../layout/arc-layout.js";
import { widthOf } from "./lettering.js";

/** Each column's middle. Only blackjack has room for the third. */
const COLUMNS = [548, 1276, 1570];
/** The height that a full column's lines share. */
const HEIGHT = 142;
const WIDTH = 256;
/** The lines that a column's second or later heading takes. */
const HEADING = 1.6;

/** Whether a spot has the table's limits for a bonus. @type {(spot: Spot, view: View) => boolean} */
export const hasTablesLimits = ({ min, max }, { rules }) =>
  min === rules.min_bonus && max === rules.max_bonus;

/**
 * What a paytable says.
 * @type {(table: Paytable, plan: Plan, view: View) =>
 *   {title: string, ownLimits: string, rows: string[][], notes: string[]}}
 */
function contents({ title, spots, inFull }, plan, view) {
  const offered = spots.flatMap((name) => spotOf(view, name) ?? []);
  const rows = offered
    .flatMap((spot) => spot.pays)
    .filter((line) => inFull || line.outcome !== "Tie" || line.odds !== "push")
    .map((line) => [line.outcome, line[plan.odds ?? "odds"]]);
  const own = offered.find((spot) => spot.bonus && !hasTablesLimits(spot, view));
  return {
    title,
    ownLimits: own ? limits(own.min, own.max) : "",
    rows: [...new Map(rows.map((row) => [row.join("\n"), row])).values()],
    notes: offered.flatMap((spot) => spot.caveat ?? []).slice(0, 1),
  };
}

/** @type {(plan: Plan, view: View, turned: boolean) => SVGElement[]} */
export const drawPaytables = (plan, view, turned) =>
  COLUMNS.flatMap((x, column) => {
    const tables = (plan.paytables ?? [])
      .filter((table) => table.column === column)
      .map((table) => contents(table, plan, view));
    if (!tables.length) return [];
    const lines = tables.reduce(
      (sum, { rows, notes }) => sum + HEADING + rows.length + notes.length,
      -HEADING,
    );
    // One short paytable is printed at full size. Anything more shares the column's height.
    const roomy = tables.length === 1 && tables[0].rows.length <= 6 && lines <= 7;
    const pitch = Math.min(25, roomy ? 126 / tables[0].rows.length : HEIGHT / lines);
    // A long second column moves inward, away from the line that curves round the seats.
    const middle = column === 1 && lines > 4 ? x - 14 : x;
    const start = turned
      ? turn({ x: middle, y: roomy ? 158 : 33 + lines * pitch })
      : { x: middle, y: roomy ? 30 : 25 };
    let { y } = start;
    return tables.map((table) => {
      const drawn = drawPaytable(table, { x: start.x, y }, pitch);
      y += (HEADING + table.rows.length + table.notes.length) * pitch;
      return drawn;
    });
  });

/** @type {(table: ReturnType<typeof contents>, top: Pose, pitch: number) => SVGElement} */
function drawPaytable({ title, ownLimits, rows, notes }, top, pitch) {
  const scale = Math.min(1, pitch / 21);
  const heading = `${title.toUpperCase()} ${ownLimits}`.trim();
  const spaced = widthOf(heading, "serif") + heading.length * 0.05;
  const size = Math.min(fitFontSize(heading, 240, 19 * scale), WIDTH / spaced);
  /** @param {number} line */
  const down = (line) => 30 * scale + line * pitch;
  return placed(
    top,
    { class: "pays" },
    label(heading, size, { class: "heading" }),
    svg("path", { d: `M${-WIDTH / 2} ${14 * scale}h${WIDTH}`, class: "rule" }),
    ...rows.flatMap(([outcome, odds], line) => {
      const both = widthOf(outcome, "plain") + widthOf(odds, "bold") + 0.6;
      const size = Math.min(17 * scale, WIDTH / both);
      return [
        label(outcome, size, { x: -WIDTH / 2, y: down(line), class: "outcome" }),
        label(odds, size, { x: WIDTH / 2, y: down(line), class: "odds" }),
      ];
    }),
    ...notes.map((note, line) =>
      label(note, Math.min(14, 17 * scale, WIDTH / (widthOf(note, "serif") + note.length * 0.05)), {
        y: down(rows.length + line),
        class: "heading",
      }),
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
    const { title, ownLimits, rows, notes } = contents(table, plan, view);
    const lines = rows.map(([outcome, odds]) =>
      html("tr", {}, html("th", { scope: "row" }, outcome), html("td", {}, odds)),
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
