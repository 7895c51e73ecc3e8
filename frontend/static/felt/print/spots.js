/** The betting spots: printed at every seat, and buttons at one's own. */

/** @import { Cell, Place } from "../layout/layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { Spot, View } from "../../shared/view.js" */
import { classes, fitting, html, label, placed, slab } from "../../shared/dom.js";
import { spotOf } from "../../shared/view.js";
import { dollars, limits } from "../../shared/words.js";
import { isLong } from "../layout/layout.js";

/** @type {(plan: Plan, view: View, place: Place, own: boolean) => SVGElement[]} */
export function drawSpots(plan, view, place, own) {
  return place.cells.flatMap((cell) => {
    const spot = spotOf(view, cell.spot);
    if (!spot?.opening) return [];
    const attributes = {
      class: classes("spot", own && "own", spot.bonus && "bonus", shapeOf(cell)),
      "data-seat": place.seat,
      "data-spot": cell.spot,
      "data-stage": cell.stage,
      ...(own
        ? { role: "button", tabindex: 0, "aria-keyshortcuts": cell.key }
        : { "aria-hidden": "true" }),
    };
    const shape = slab(cell.w, cell.h, cell.round ? cell.w / 2 : 12, { class: "shape" });
    const print = cell.stage
      ? [label(String(cell.stage), cell.h * 0.45, { class: "name" })]
      : printOn(cell, spot, plan);
    return placed(cell, attributes, shape, ...print, own && keycap(cell));
  });
}

/** @param {Cell} cell */
const shapeOf = (cell) => (cell.round ? "round" : isLong(cell) && "long");

/** The odds of a plain win, or a bonus's best. @type {(spot: Spot, plan: Plan) => string} */
function oddsOf({ spot, pays, bonus }, plan) {
  const wins = pays.filter((line) => /^\d/.test(line.odds));
  const line = bonus ? wins[0] : wins[wins.length - 1];
  if (!bonus && spot !== "tie") return line.odds;
  if (bonus && wins.length > 1) return `up to ${line.odds.replace(" to ", ":")}`;
  return plan.odds === "for_1" && !bonus
    ? `PAYS ${line.for_1.toUpperCase()}`
    : line[plan.odds ?? "odds"];
}

/** @type {(cell: Cell, spot: Spot, plan: Plan) => SVGElement[]} */
function printOn(cell, spot, plan) {
  const words = (cell.words ?? [spot.label]).map((word) => word.toUpperCase());
  const room = cell.w * (cell.round ? 0.74 : 0.82);
  const size = Math.min(
    ...words.map((word) => fitting(word, room, cell.h * (words.length > 1 ? 0.2 : 0.33))),
  );
  const odds = oddsOf(spot, plan);
  const small = fitting(odds, room * 1.4, Math.min(15, cell.h * 0.22));
  const top = -(words.length * size * 1.1 + small * 1.2) / 2;
  return [
    ...words.map((word, line) =>
      label(word, size, { y: top + (line + 0.5) * size * 1.1, class: "name" }),
    ),
    label(odds, small, { y: -top - small * 0.5, class: "odds" }),
  ];
}

/**
 * Draw a spot's keyboard shortcut in its corner, if it has one.
 * @param {{key?: string, w: number, h: number, round?: number}} shape
 */
export function keycap({ key, w, h, round }) {
  const corner = round ? { x: w * 0.38, y: -h * 0.38 } : { x: w / 2 - 13, y: 13 - h / 2 };
  return key && placed(corner, { class: "keycap" }, slab(18, 18, 4), label(key.toUpperCase(), 13));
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
      ...spot.pays.flatMap((line) => [html("dt", {}, line.outcome), html("dd", {}, line.odds)]),
    ),
    spot.note && html("p", { class: "note" }, spot.note),
    edge && html("p", {}, edge),
  );
