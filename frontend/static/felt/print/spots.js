/** The betting spots: printed at every seat, and buttons at one's own. */

/** @import { Cell, Place } from "../layout/layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { Spot, View } from "../../shared/view.js" */
import { centredRect, classes, fitFontSize, html, label, placed } from "../../shared/dom.js";
import { spotOf } from "../../shared/view.js";
import { dollars, limits } from "../../shared/words.js";
import { isLong } from "../layout/layout.js";
import { widthOf } from "./lettering.js";

/** A spot's help cannot scroll, so it gives no more of a paytable than this. */
const ROWS_IN_HELP = 8;

/**
 * Draw one seat's spots. Only the viewer's own have keys, and only at a `live` table, since a
 * replay's controls use the same letters.
 * @type {(plan: Plan, view: View, place: Place, viewer: {own: boolean, live: boolean}) => SVGElement[]}
 */
export function drawSpots(plan, view, place, { own, live }) {
  return place.cells.flatMap((cell) => {
    const spot = spotOf(view, cell.spot);
    if (!spot?.opening) return [];
    const attributes = {
      class: classes(
        "spot",
        own && "own",
        spot.bonus && "bonus",
        shapeOf(cell),
        Boolean(plan.compact) && "compact",
      ),
      "data-seat": place.seat,
      "data-spot": cell.spot,
      "data-stage": cell.stage,
      ...(own
        ? { role: "button", tabindex: 0, "aria-keyshortcuts": live && cell.key }
        : { "aria-hidden": "true" }),
    };
    const shape = centredRect(cell.w, cell.h, cell.round ? cell.w / 2 : 12, { class: "shape" });
    const print = cell.stage
      ? [label(String(cell.stage), cell.h * 0.45, { class: "name" })]
      : printOn(cell, spot, plan);
    return placed(cell, attributes, shape, ...print, own && live && keycap(cell, plan.compact));
  });
}

/** @param {Cell} cell */
const shapeOf = (cell) => (cell.round ? "round" : isLong(cell) && "long");

/** The odds of a plain win, or a bonus's best. @type {(spot: Spot, plan: Plan) => string} */
function oddsOf({ spot, pays, bonus }, plan) {
  const wins = pays.filter((line) => /^\d/.test(line.odds));
  if (!wins.length) return "";
  if (bonus) wins.sort((one, other) => parseFloat(one.for_1) - parseFloat(other.for_1));
  const line = wins[wins.length - 1];
  if (!bonus && spot !== "tie") return line.odds;
  if (bonus && wins[0].for_1 !== line.for_1) return `up to ${line.odds.replace(" to ", ":")}`;
  return plan.odds === "for_1" && !bonus
    ? `PAYS ${line.for_1.toUpperCase()}`
    : line[plan.odds ?? "odds"];
}

/** @type {(cell: Cell, spot: Spot, plan: Plan) => SVGElement[]} */
function printOn(cell, spot, plan) {
  const lines = cell.words ?? [spot.label];
  const oneLine = !cell.round && cell.w > cell.h * 2.5;
  const words = (oneLine ? [lines.join(" ")] : lines).map((word) => word.toUpperCase());
  const room = cell.w * (cell.round ? 0.74 : 0.82);
  const most = cell.h * (words.length > 1 ? 0.2 : 0.33);
  const font = spot.bonus ? "bold" : "serif";
  // A long box leaves room for the chips beside its print.
  const measured = isLong(cell) ? cell.w - 76 : cell.w * (cell.round ? 0.78 : 0.84);
  const size = Math.min(
    most,
    ...words.map((word) =>
      plan.compact ? measured / widthOf(word, font) : fitFontSize(word, room, most),
    ),
  );
  const odds = oddsOf(spot, plan);
  const small = Math.min(
    fitFontSize(odds, room * 1.4, Math.min(15, cell.h * 0.22)),
    plan.compact ? (cell.w * 0.7) / widthOf(odds, "plain") : Infinity,
  );
  const top = -(words.length * size * 1.1 + small * 1.2) / 2;
  // When chips cover a box's print, its name is shown below them.
  const below = plan.compact && !spot.bonus && !cell.round && cell.h > 66;
  return [
    ...words.map((word, line) =>
      label(word, size, { y: top + (line + 0.5) * size * 1.1, class: "name" }),
    ),
    label(odds, small, { y: -top - small * 0.5, class: "odds" }),
    ...(below
      ? [label(words[0], Math.min(size, cell.h / 6), { y: cell.h * 0.4, class: "name below" })]
      : []),
  ];
}

/**
 * Draw a spot's keyboard shortcut in its corner, if it has one. A `compact` one is smaller, and
 * further from the print.
 * @param {{key?: string, w: number, h: number, round?: number}} shape
 */
export function keycap({ key, w, h, round }, compact = false) {
  const size = compact ? Math.min(16, h * 0.36) : 18;
  const [out, inset] = compact ? [0.4, size * 0.4] : [0.38, 13];
  const corner = round ? { x: w * out, y: -h * out } : { x: w / 2 - inset, y: inset - h / 2 };
  const letter = key && label(key.toUpperCase(), (size * 13) / 18);
  return key && placed(corner, { class: "keycap" }, centredRect(size, size, 4), letter);
}

/**
 * What a screen reader calls one's own spot.
 * @type {(spot: Spot, stage: number, amount: number) => string}
 */
export function spotName(spot, stage, amount) {
  const held = amount ? dollars(amount) : "empty";
  return stage
    ? `${spot.label}, tracking spot ${stage}: ${held}`
    : `${spot.label}: ${held}. Limits ${limits(spot.min, spot.max)}`;
}

/** @type {(spot: Spot, edge: string | undefined) => HTMLElement} */
export const spotHelp = (spot, edge) =>
  html(
    "div",
    {},
    html("b", {}, `${spot.label} · ${limits(spot.min, spot.max)}`),
    html("p", {}, spot.help),
    html(
      "dl",
      {},
      ...spot.pays
        .slice(0, ROWS_IN_HELP)
        .flatMap((line) => [html("dt", {}, line.outcome), html("dd", {}, line.odds)]),
    ),
    spot.pays.length > ROWS_IN_HELP &&
      html("p", {}, `All ${spot.pays.length} rows are in the Rules.`),
    spot.note && html("p", { class: "note" }, spot.note),
    edge && html("p", {}, edge),
  );
