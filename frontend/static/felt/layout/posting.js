/**
 * What a table must post, and where on the cloth each paytable goes.
 *
 * @typedef {object} Contents What a paytable says.
 * @property {string} title
 * @property {string[]} spots
 * @property {string} ownLimits
 * @property {string[][]} rows Each an outcome and its odds.
 * @property {string[]} notes
 * @typedef {import("./layout.js").Box & Contents & {heading: string[], size: number}} Posted
 */

/** @import { Box } from "./layout.js" */
/** @import { Paytable, Plan } from "../plans.js" */
/** @import { Spot, View } from "../../shared/view.js" */
import { spotOf } from "../../shared/view.js";
import { limits } from "../../shared/words.js";
import { printedOdds } from "../plans.js";
import { READABLE, widthOf, wrap } from "../print/lettering.js";

/** In ems: a paytable's line, and the space under its heading. */
export const [ROW, UNDER_HEADING] = [1.24, 0.3];

/** @type {(spot: Spot, view: View) => boolean} */
const hasTablesLimits = ({ min, max }, { rules }) =>
  min === rules.min_bonus && max === rules.max_bonus;

/** The table's limits. A bonus with its own has them over its paytable. @param {View} view */
export function limitLines(view) {
  const { min_bet, max_bet, min_bonus, max_bonus } = view.rules;
  const bonuses = view.spots.filter((spot) => spot.bonus);
  const usual = bonuses.filter((spot) => hasTablesLimits(spot, view));
  const name = usual.length < bonuses.length ? "Other bonus" : "Bonus";
  const main = `Main ${limits(min_bet, max_bet)}`;
  return usual.length ? [main, `${name} ${limits(min_bonus, max_bonus)}`] : [main];
}

/** @type {(table: Paytable, plan: Plan, view: View) => Contents} */
export function contentsOf({ title, spots, inFull }, plan, view) {
  const offered = spots.flatMap((name) => spotOf(view, name) ?? []);
  const rows = offered.flatMap(({ spot, pays }) =>
    pays
      .filter((line) => inFull || line.outcome !== "Tie" || line.odds !== "push")
      .map((line) => [line.outcome, printedOdds(plan, spot, line)]),
  );
  const own = offered.find((spot) => spot.bonus && !hasTablesLimits(spot, view));
  return {
    title,
    spots,
    ownLimits: own ? limits(own.min, own.max) : "",
    rows: [...new Map(rows.map((row) => [row.join("\n"), row])).values()],
    notes: offered.flatMap((spot) => spot.caveat ?? []).slice(0, 1),
  };
}

/**
 * Post the plan's paytables in these columns, in the largest print up to `largest` at which most
 * of them fit. Any that does not is left to the page's panel.
 * @type {(plan: Plan, view: View, columns: Box[], largest: number) => Posted[]}
 */
export function postPaytables(plan, view, columns, largest) {
  const tops = columns.map(({ y, h }) => y - h / 2);
  const size = Math.max(READABLE, Math.floor(largest));
  /** @param {Paytable} table */
  const isMain = (table) => Number(!spotOf(view, table.spots[0])?.bonus);
  const tables = [...(plan.paytables ?? [])].sort((a, b) => isMain(a) - isMain(b));
  const posted = tables.flatMap((table) => {
    if (table.column === undefined || !columns.length) return [];
    const contents = contentsOf(table, plan, view);
    const ems = columns[0].w / size;
    const title = `${contents.title.toUpperCase()} ${contents.ownLimits}`.trim();
    const [heading, notes] = [[title], contents.notes].map((parts) => wrap(parts, "serif", ems));
    const widest = Math.max(
      ...heading.map((line) => widthOf(line, "serif")),
      ...contents.rows.map(([name, odds]) => widthOf(name, "plain") + widthOf(odds, "bold") + 0.8),
    );
    const h = ((heading.length + contents.rows.length + notes.length) * ROW + UNDER_HEADING) * size;
    const free = [table.column, 0, 1].find(
      (n) => columns[n] && tops[n] + h <= columns[n].y + columns[n].h / 2,
    );
    if (widest > ems || free === undefined) return [];
    const { x, w } = columns[free];
    tops[free] += h + size * 0.6;
    return { ...contents, heading, notes, size, x, y: tops[free] - size * 0.6 - h / 2, w, h };
  });
  if (size === READABLE || posted.length === tables.length) return posted;
  const smaller = postPaytables(plan, view, columns, size - 1);
  return smaller.length > posted.length ? smaller : posted;
}
