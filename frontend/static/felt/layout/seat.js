/**
 * Lays out one seat: its cells in rows, in the largest print that fits the seat's zone.
 *
 * @typedef {{rows: Item[][], share: number}} Pane Rows that take a share of the zone's width.
 * @typedef {{panes: Pane[], cost: number}} Arrangement `cost` is how many pixels larger its print
 *   must be for it to be preferred.
 * @typedef {{origin: Pose, height: number, widthAt: (down: number) => number}} Zone
 *   `origin` is the middle of its edge on the dealer's side.
 * @typedef {{own: boolean, turned: boolean, close: boolean}} Viewer
 */

/** @import { Cell, Form, Item } from "./cells.js" */
/** @import { Pose } from "./layout.js" */
/** @import { Plan, Slot } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { spotOf } from "../../shared/view.js";
import { dollars, signed } from "../../shared/words.js";
import { READABLE, SMALLEST } from "../print/lettering.js";
import { cellOf, formsOf } from "./cells.js";
import { offset, sum } from "./layout.js";

const GAP = 3;

/**
 * Whether a spot's winning wager is pushed out to the player, since it is paid while hands are
 * still in play or another wager may be moving up to its place.
 * @type {(plan: Plan, spot: import("../../shared/view.js").Spot) => boolean}
 */
export const isPushedOut = (plan, spot) => spot.bonus && (spot.stages > 1 || Boolean(plan.circles));

/** A name in two parts, if it has a space. @param {string} name */
const halves = (name) => /^(.+) (\S+)$/.exec(name)?.slice(1) ?? [name];

/** The ways to arrange a seat. @type {(plan: Plan, view: View, viewer: Viewer) => Arrangement[]} */
function arrangements(plan, view, { own, turned, close }) {
  /** @param {import("../../shared/view.js").Spot} spot */
  const largestWin = ({ max, pays }) =>
    max * Math.max(1, ...pays.map((line) => parseFloat(line.for_1.replaceAll(",", "")) - 1 || 0));
  /** @type {(slots: Slot[]) => Item[]} */
  const items = (slots) =>
    slots.flatMap((slot) => {
      const spot = spotOf(view, slot.spot);
      if (!spot) return [];
      const { stage = 0, words = [spot.label] } = slot;
      const printed = spot.opening && !spot.bonus;
      // A commission leaves odd cents.
      const win = signed(Math.round(largestWin(spot)) + (plan.rows && printed ? 5 : 0));
      return {
        ...slot,
        stage,
        names: stage ? [String(stage)] : words.map((word) => (printed ? word.toUpperCase() : word)),
        font: printed ? "serif" : "bold",
        amounts: isPushedOut(plan, spot) ? [dollars(-spot.max)] : [dollars(spot.max), win],
        pressed: own && spot.opening,
        loose: !spot.opening,
      };
    });
  /** @type {(role: Item["role"], amounts?: string[]) => Item} */
  const other = (role, amounts = []) => ({
    spot: "",
    stage: 0,
    role,
    names: [],
    font: "bold",
    amounts,
    loose: role === "paid",
  });
  const pushed = view.spots.filter((spot) => isPushedOut(plan, spot));
  const most = [sum(pushed.map(({ max }) => max)), Math.round(sum(pushed.map(largestWin)))];
  const paid = pushed.length ? [other("paid", [dollars(most[0]), signed(most[1])])] : [];
  /** @type {(rows: Item[][], share?: number) => Pane} */
  const pane = (rows, share = 1) => ({ rows: rows.filter((row) => row.length), share });

  if (!plan.circles) {
    const rows = (plan.rows ?? []).map(items);
    /** @param {boolean} bonus */
    const only = (bonus) =>
      [...rows]
        .reverse()
        .flatMap((row) => row.filter(({ spot }) => spotOf(view, spot)?.bonus === bonus));
    // Away from its side's row, a bonus needs its whole name.
    const bonuses = only(true).map((item) =>
      item.stage || item.names.length > 1
        ? item
        : { ...item, names: halves(spotOf(view, item.spot)?.label ?? "") },
    );
    return [
      { panes: [pane([...rows, paid])], cost: 0 },
      { panes: [pane([bonuses, only(false), paid])], cost: 4 },
    ];
  }
  const [bet, ...bonuses] = items(plan.circles);
  const insurance = bonuses.splice(-1).map((item) => ({ ...item, round: undefined }));
  const [main, hands] = [[{ ...bet, splits: true }], [other("hands")]];
  const button = turned ? [other("button")] : [];
  const few = bonuses.length < 2;
  if (close) {
    const [share, under] = few ? [0.3, [bonuses, paid]] : [0.4, [[...bonuses, ...paid]]];
    const beside = pane([button, insurance, ...under], share);
    return [{ panes: [pane([hands, main], 1 - share), beside], cost: 0 }];
  }
  const under = few ? [[...paid, ...bonuses], main] : [bonuses, main, paid];
  return [{ panes: [pane([[...insurance, ...button], hands, ...under])], cost: 0 }];
}

/** An item's share of its row's spare width. @param {Item} item */
const appetite = ({ round, stage, role }) =>
  role === "button" ? 0.4 : stage ? 0.7 : round ? 1 : 2;

/** A row's share of its seat's spare height. @param {Item[]} row */
function growth(row) {
  if (row[0].role === "hands") return 7;
  if (row[0].splits) return 2.2;
  if (row.some(({ round, font }) => round || font === "serif")) return 1;
  return row[0].role === "paid" ? 0.8 : 0.25;
}

/**
 * Make the functions that measure rows at one size of print.
 * @param {number} size
 */
function ruler(size) {
  /** @type {Map<Item, Form[]>} */
  const known = new Map();
  /** @param {Item} item */
  const forms = (item) => known.get(item) ?? known.set(item, formsOf(item, size)).get(item) ?? [];
  /** @param {Item} item */
  const least = (item) => Math.min(...forms(item).map(({ w }) => w));
  /** @param {Item[]} row */
  const across = (row) => sum(row.map(least)) + GAP * (row.length - 1);
  /** @type {(row: Item[], width: number) => number[]} */
  const widths = (row, width) =>
    row.map(
      (item) => least(item) + ((width - across(row)) * appetite(item)) / sum(row.map(appetite)),
    );

  /**
   * Break the rows that are too wide, and find each one's least height. A wager's tracking spots
   * stay in its row if they can.
   * @type {(rows: Item[][], widthAt: (down: number) => number) => {row: Item[], h: number}[]}
   */
  function flow(rows, widthAt) {
    const waiting = [...rows];
    const flowed = [];
    for (let down = 0, row = waiting.shift(); row; row = waiting.shift()) {
      const [all, width] = [row, widthAt(down)];
      let count = all.length;
      while (count > 1 && across(all.slice(0, count)) > width) count--;
      const start = all.findLastIndex((item, n) => n <= count && !item.stage);
      if (count < all.length && start > 0) count = start;
      if (count < all.length) waiting.unshift(all.slice(count));
      const kept = all.slice(0, count);
      const heights = widths(kept, width).map((w, n) => {
        const fitting = forms(kept[n]).filter((form) => form.w <= w + 0.1);
        // What is too wide for any row is narrowed, as a last resort.
        return fitting.length ? Math.min(...fitting.map(({ h }) => h)) : 9 * size;
      });
      flowed.push({ row: kept, h: Math.max(...heights) });
      down += Math.max(...heights) + GAP;
    }
    return flowed;
  }
  return { size, forms, widths, flow };
}

/** @param {{h: number}[]} rows */
const heightOf = (rows) => sum(rows.map(({ h }) => h + GAP)) - GAP;

/**
 * Every arrangement of a seat at every size of print up to `largest`, with the height that it needs.
 * @param {Plan} plan
 * @param {View} view
 * @param {Viewer} viewer
 * @param {Zone["widthAt"]} widthAt
 * @param {number} largest
 */
export function seatOptions(plan, view, viewer, widthAt, largest) {
  const smallest = viewer.own ? READABLE : SMALLEST;
  const sizes = Array.from({ length: Math.max(1, largest - smallest + 1) }, (_, n) => smallest + n);
  const ways = arrangements(plan, view, viewer);
  return sizes.map(ruler).flatMap((measure) =>
    ways.map(({ panes, cost }) => {
      const flowed = panes.map(({ rows, share }) => ({
        share,
        rows: measure.flow(rows, (down) => paneWidth(widthAt(down), share)),
      }));
      const broken = flowed.some(({ rows }, n) => rows.length > panes[n].rows.length);
      const height = Math.max(...flowed.map(({ rows }) => heightOf(rows)));
      // Print that is larger than it must be is not worth the room of the chips.
      const slack = measure.size > smallest ? 1.15 : 1;
      const worth = measure.size - cost - (broken ? 4.5 : 0);
      return { measure, flowed, height: height * slack, worth, changed: broken || cost > 0 };
    }),
  );
}

/** @type {(width: number, share: number) => number} */
const paneWidth = (width, share) => width * share - (share < 1 ? GAP : 0);

/** @typedef {ReturnType<typeof seatOptions>[number]} Option `changed` if its rows are not the plan's. */

/** The best of the options that fit a height. @type {(options: Option[], height: number) => Option | undefined} */
export const bestOption = (options, height) =>
  options.filter((option) => option.height <= height + 0.1).sort((a, b) => b.worth - a.worth)[0];

/** A seat's cells, spread over its zone. @type {(option: Option, zone: Zone) => Cell[]} */
export function seatCells({ measure, flowed }, { origin, height, widthAt }) {
  return flowed.flatMap(({ rows, share }, place) => {
    const spare = (height - heightOf(rows)) / sum(rows.map(({ row }) => growth(row)));
    let down = 0;
    return rows.flatMap(({ row, h: least }) => {
      const [h, whole] = [least + spare * growth(row), widthAt(down)];
      const width = paneWidth(whole, share);
      let left = place ? whole / 2 - width : -whole / 2;
      const cells = measure.widths(row, width).map((w, n) => {
        const box = { ...offset(origin, left + w / 2, down + h / 2), w, h };
        left += w + GAP;
        return cellOf(row[n], measure.forms(row[n]), box, measure.size);
      });
      down += h + GAP;
      return cells;
    });
  });
}
