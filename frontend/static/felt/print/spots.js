/** The betting spots: printed at every seat, and buttons at one's own. */

/** @import { Cell, Place } from "../layout/layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { Spot, View } from "../../shared/view.js" */
import { centredRect, classes, html, label, placed, svg } from "../../shared/dom.js";
import { spotOf } from "../../shared/view.js";
import { dollars, limits } from "../../shared/words.js";
import { printIn } from "../layout/cells.js";
import { clamp } from "../layout/layout.js";
import { printedOdds } from "../plans.js";
import { LINE, narrowed, READABLE, SMALLEST, widthOf } from "./lettering.js";

/** A spot's help cannot scroll, so it gives no more of a paytable than this. */
const ROWS_IN_HELP = 8;

/**
 * Draw one seat's spots. Only the viewer's own have keys, and only at a `live` table, since a
 * replay's controls use the same letters. What has the class `bare` shows only while no chips lie
 * there, and what has `held` only while some do.
 * @type {(plan: Plan, view: View, place: Place, viewer: {own: boolean, live: boolean}) => SVGElement[]}
 */
export function drawSpots(plan, view, place, { own, live }) {
  return place.cells.flatMap((cell) => {
    const spot = spotOf(view, cell.spot);
    if (!spot) return [];
    const mine = own && spot.opening;
    const attributes = {
      class: classes("spot", mine && "own", spot.bonus && "bonus", cell.font),
      "data-seat": place.seat,
      "data-spot": cell.spot,
      "data-stage": cell.stage,
      ...(mine
        ? { role: "button", tabindex: 0, "aria-keyshortcuts": live && cell.key }
        : { "aria-hidden": "true" }),
    };
    const { x, y, circle } = printIn(cell);
    const { w, h, lines, size, font } = cell;
    const named = cell.round && !cell.stage;
    const name = lines.map((line, n) =>
      label(line, size, {
        x,
        y: y + (n - (lines.length - 1) / 2) * LINE * size,
        class: classes("name", !named && "held"),
        ...narrowed(widthOf(line, font) * size, w),
      }),
    );
    if (!spot.opening) return placed(cell, attributes, ...name);
    const shape = cell.round
      ? svg("circle", { cy: circle.y, r: circle.d / 2, class: "shape" })
      : centredRect(w, h, 8, { class: "shape" });
    const least = own ? READABLE : SMALLEST;
    const odds = oddsOf(spot, plan);
    const print = cell.round ? inCircle(cell, odds, least) : inBox(cell, odds, least);
    const corner = cell.round ? { ...cell, w: clamp(circle.d + 18, w + 8, circle.d + 30) } : cell;
    const key =
      mine && live && keycap(corner, cell.round ? circle.y - circle.d / 2 + 7 : undefined);
    const reach = centredRect(w, h, 0, { class: "reach" });
    return placed(cell, attributes, reach, shape, ...name, ...print, key);
  });
}

/** The odds of a plain win, or a bonus's best. @type {(spot: Spot, plan: Plan) => string} */
function oddsOf({ spot, pays, bonus }, plan) {
  const wins = pays.filter((line) => /^\d/.test(line.odds));
  if (!wins.length) return "";
  if (bonus) wins.sort((one, other) => parseFloat(one.for_1) - parseFloat(other.for_1));
  const line = wins[wins.length - 1];
  if (bonus && wins[0].for_1 !== line.for_1) return `up to ${line.odds.replace(" to ", ":")}`;
  const odds = printedOdds(plan, spot, line);
  return odds !== line.odds && !bonus ? `PAYS ${odds.toUpperCase()}` : odds;
}

/**
 * What an empty circle shows: a tracking spot's number, or the odds if they can be read there.
 * @type {(cell: Cell, odds: string, least: number) => SVGElement[]}
 */
function inCircle(cell, odds, least) {
  const { y, d } = printIn(cell).circle;
  if (cell.stage)
    return [label(cell.lines[0], Math.max(least, d * 0.4), { y, class: "name bare" })];
  const halves = /^(up to|\S+) (.*)/.exec(odds)?.slice(1) ?? [];
  /** @param {string[]} lines */
  const fit = (lines) =>
    (d * (lines.length > 1 ? 0.76 : 0.86)) /
    Math.max(...lines.map((line) => widthOf(line, "plain")));
  const lines =
    [[odds], halves].find((lines) => fit(lines) >= least && d > lines.length * least * 1.4) ?? [];
  const size = Math.min(cell.size, fit(lines));
  return lines.map((line, n) =>
    label(line, size, { y: y + (n - (lines.length - 1) / 2) * size * 1.1, class: "odds bare" }),
  );
}

/**
 * What an empty box shows: its name, large, and its odds if they can be read there.
 * @type {(cell: Cell, odds: string, least: number) => SVGElement[]}
 */
function inBox({ w, h, lines, size, font }, odds, least) {
  const ems = Math.max(...lines.map((line) => widthOf(line, font)));
  const most = font === "serif" ? Math.min(size * 1.7, h * 0.4) : size;
  const large = clamp(size, (w * 0.8) / ems, most);
  const small = Math.min(size, (w - 6) / widthOf(odds, "plain"));
  const under = small >= least ? small * LINE : 0;
  const top = -(lines.length * large * LINE + under) / 2;
  return [
    ...lines.map((line, n) =>
      label(line, large, {
        y: top + (n + 0.5) * large * LINE,
        class: "name bare",
        ...narrowed(widthOf(line, font) * large, w),
      }),
    ),
    ...(under ? [label(odds, small, { y: -top - under / 2, class: "odds bare" })] : []),
  ];
}

/**
 * Draw a keyboard shortcut at the right edge of a box, if it has one.
 * @param {{key?: string, w: number, h: number}} box
 * @param {number} [y] How far below the box's middle. It is at the top unless this is given.
 */
export function keycap({ key, w, h }, y = 9 - h / 2) {
  const drawn = key && [centredRect(15, 15, 4), label(key.toUpperCase(), READABLE)];
  return drawn && placed({ x: w / 2 - 9, y }, { class: "keycap" }, ...drawn);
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
