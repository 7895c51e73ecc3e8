/** The layout of the whole table, with the dealer at the top and seat 1 on the dealer's left. */

/** @import { Area, Box, Layout, Lettering, Place, Pose, Screen } from "./layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { CARD } from "../pieces/cards.js";
import { READABLE, SMALLEST, widthOf, wrap } from "../print/lettering.js";
import { areaIn, boxAt, offset, radians, sum } from "./layout.js";
import { limitLines, postPaytables } from "./posting.js";
import { bestOption, seatCells, seatOptions } from "./seat.js";

/** The felt on which a card is 100 pixels wide, and the least that can hold a whole table. */
const [DESKTOP, LEAST] = [
  { w: 1440, h: 690 },
  { w: 940, h: 460 },
];
/** The radii to try, in widths of the table. A flatter curve leaves the seats more room. */
const RADII = [1.1, 1.5, 2.2, 4];
/** The widths of the viewer's own seat to try, against another's. */
const OWN_WIDTHS = [1.6, 1.4, 1.85, 1.25];
/** In ems: the title's letter spacing in `felt.css`. */
const TITLE_SPACING = 0.14;

/**
 * Lay out the whole table. Returns null if its seats cannot all be read at this size.
 * @type {(plan: Plan, view: View, screen: Screen) => Layout | null}
 */
export function arcLayout(plan, view, screen) {
  if (screen.width < LEAST.w || screen.height < LEAST.h) return null;
  const width = Math.min(screen.width, screen.height * 2.6);
  const height = Math.min(screen.height, width * 0.62);
  const zoom = Math.min(width / DESKTOP.w, height / DESKTOP.h);
  /** @type {ReturnType<typeof attempt>} */
  let best = null;
  for (const scale of [zoom, zoom * 0.85]) {
    for (const radius of RADII) {
      for (const ownWidth of screen.own ? OWN_WIDTHS : [1]) {
        if (best?.changed === 0) break;
        const table = { ...screen, width, height, zoom: scale, cloth: radius * width, ownWidth };
        const tried = attempt(plan, view, table);
        if (tried && tried.changed < (best?.changed ?? Infinity)) best = tried;
      }
    }
  }
  return best && (screen.turned ? fromDealersSide(best.layout) : best.layout);
}

/** @typedef {Screen & {zoom: number, cloth: number, ownWidth: number}} Table */

/**
 * Lay out one shape of table. `changed` is 0 if every seat has its spots in the plan's rows.
 * @type {(plan: Plan, view: View, table: Table) => {layout: Layout, changed: number} | null}
 */
function attempt(plan, view, table) {
  const { width, height, zoom, cloth } = table;
  const [rail, side] = [Math.max(32, 44 * zoom), 15 * zoom];
  const { middle, ...dealers } = dealersEnd(plan, view, table);
  const above = [dealers.call, ...Object.values(dealers.areas).map(({ cards }) => cards)];
  const lettering = letter(plan, view, table, middle, above);
  const y = height - rail - cloth;
  const seats = lettering[lettering.length - 1].y + 15 * zoom - y;
  const degrees = (Math.asin((width / 2 - side - 16 * zoom) / cloth) * 180) / Math.PI;
  const curve = { y, cloth, seats, degrees, rail, side };
  const seated = placeSeats(plan, view, table, curve);
  if (!seated) return null;
  const { places, changed } = seated;
  const margin = side + 18 * zoom;
  const w = Math.min((width - middle) / 2 - margin - 6, Math.max(215, 260 * zoom));
  const h = y + seats * Math.cos(radians(degrees)) - 28 * zoom;
  const left = ((width - middle) / 2 + margin - 6 - w) / 2;
  const columns = [left, width - left - w].map((left) => boxAt(left, 20 * zoom, w, h));
  const paytables = postPaytables(plan, view, columns, 15 * zoom);
  const parts = { width, height, zoom, curve, places, lettering, paytables, ...dealers };
  return { layout: { kind: "arc", turned: false, ...parts }, changed };
}

/**
 * Everything between the paytables: the equipment, the limits, the cards and the calls. `middle` is
 * its width.
 * @param {Plan} plan
 * @param {View} view
 * @param {Table} table
 */
function dealersEnd(plan, view, { width, zoom, turned }) {
  const [x, middle] = [width / 2, (plan.circles ? 840 : 750) * zoom];
  const [lines, size] = [limitLines(view), Math.max(READABLE, 15 * zoom)];
  const w = (Math.max(...lines.map((line) => widthOf(line, "bold"))) + 1.2) * size;
  const sign = { ...boxAt(x - middle / 2, 12 * zoom, w, size * 2.9), lines, size };
  const rack = { x, y: 34 * zoom, w: 220 * zoom, h: 50 * zoom };
  const boxes = Math.max(14, 19 * zoom);
  const box = view.rules.commission_collected === "marked" ? Math.max(54, 72 * zoom) : 34 * zoom;
  const commission = plan.commissionBoxes
    ? { x, y: 63 * zoom + boxes / 2, w: view.seat_numbers.length * box, h: boxes }
    : undefined;
  const top = Math.max(sign.y + sign.h / 2, commission ? commission.y + boxes / 2 : 60 * zoom) + 5;
  const line = Math.max(turned ? 32 : 24, 30 * zoom);
  const h = line + CARD.h * zoom;
  /** @type {(across: number, w: number, side: number) => Area} */
  const area = (across, w, side) =>
    areaIn({ x: x + across * zoom, y: top + h / 2, w: w * zoom, h }, line, side, turned);
  const call = plan.circles
    ? boxAt(x + 168 * zoom, top + 6, 252 * zoom, h - 50 * zoom)
    : boxAt(x - middle / 2, top + h + 9 * zoom, middle, Math.max(38, 54 * zoom));
  /** @type {Record<string, Area>} */
  const areas = plan.circles
    ? { dealer: area(0, 320, 1) }
    : { player: area(-190, 354, -1), banker: area(190, 354, 1) };
  // A wide sign takes the place of the discards.
  const crowded = sign.x + w / 2 > x - 168 * zoom;
  return {
    middle,
    sign,
    rack,
    commission,
    shoe: { x: x + 168 * zoom, y: 36 * zoom, w: 84 * zoom, h: 46 * zoom },
    discards: { x: x + (crowded ? 320 : -142) * zoom, y: 34 * zoom, w: 38 * zoom, h: 50 * zoom },
    areas,
    call,
    desk: boxAt(x - middle / 2, top - 2, middle, Math.max(h, call.y + call.h / 2 - top) + 4),
  };
}

/**
 * The title, the mottos and the notices, in lines that curve below the boxes `above`.
 * @type {(plan: Plan, view: View, table: Table, room: number, above: Box[]) => Lettering[]}
 */
function letter(plan, view, { width, zoom, cloth }, room, above) {
  const [titles, rest] = [[plan.title], [...view.mottos, ...view.notices]];
  if (plan.circles) titles.push(...rest.splice(0, 1));
  const title = titles.join("  ◆  ").toUpperCase();
  const ems = widthOf(title, "serif") + TITLE_SPACING * title.length;
  const [large, small] = [Math.min(24 * zoom, room / ems), Math.max(SMALLEST + 1.5, 13 * zoom)];
  const lines = [
    { words: title, kind: "title", size: Math.max(SMALLEST, large), ems },
    ...wrap(rest, "plain", room / small).map((words) => ({
      words,
      kind: "posted",
      size: small,
      ems: widthOf(words, "plain"),
    })),
  ];
  let y = 0;
  return lines.map(({ ems, ...line }) => {
    const clear = above.map((box) => {
      const reach = Math.min((ems * line.size) / 2, Math.abs(box.x - width / 2) + box.w / 2);
      return box.y + box.h / 2 + reach ** 2 / 2 / (cloth - 400 * zoom) + line.size * 0.8;
    });
    y = Math.max(y + line.size * 1.7, ...clear);
    return { ...line, x: width / 2, y };
  });
}

/** @type {(plan: Plan, view: View, table: Table, curve: import("./layout.js").Curve) => {places: Place[], changed: number} | null} */
function placeSeats(plan, view, { width, zoom, own, ownWidth, turned }, curve) {
  const shares = view.seat_numbers.map((seat) => (seat === own ? ownWidth : 1));
  const pitch = (2 * curve.degrees) / sum(shares);
  const height = curve.cloth - curve.seats - 9 * zoom;
  const largest = plan.circles ? [11, 13] : [12, 15];
  const [other, mine] = (own ? [1, ownWidth] : [1]).map((share, n) => {
    /** @param {number} down */
    const widthAt = (down) =>
      2 * (curve.seats + down) * Math.tan(radians(pitch * share) / 2) - 12 * zoom ** 2;
    const options = seatOptions(
      plan,
      view,
      { own: n > 0, turned, close: false },
      widthAt,
      largest[n] * zoom,
    );
    return { widthAt, option: bestOption(options, height) };
  });
  const places = view.seat_numbers.flatMap((seat, place) => {
    const angle = (sum(shares.slice(0, place)) + shares[place] / 2) * pitch - curve.degrees;
    const ray = { x: width / 2, y: curve.y, angle };
    const { widthAt, option } = seat === own ? mine : other;
    if (!option) return [];
    const cells = seatCells(option, { origin: offset(ray, 0, curve.seats), height, widthAt });
    const w = Math.min(widthAt(height) - 4, (seat === own ? 220 : 170) * zoom);
    const plate = { ...offset(ray, 0, curve.cloth + curve.rail / 2), w, h: curve.rail * 0.74 };
    return { seat, plate, cells, edge: angle - (shares[place] * pitch) / 2 };
  });
  const changed = (other.option?.changed ? 2 : 0) + (mine?.option?.changed ? 1 : 0);
  return places.length === shares.length ? { places, changed } : null;
}

/** The same layout as the dealer sees it. Each thing keeps its angle, and so stays readable. @type {(layout: Layout) => Layout} */
function fromDealersSide(layout) {
  /** @type {<P extends Pose>(pose: P) => P} */
  const turn = (pose) => ({ ...pose, x: layout.width - pose.x, y: layout.height - pose.y });
  /** @type {<T extends Record<string, Box>>(boxes: T) => T} */
  const turnAll = (boxes) =>
    Object.assign(
      {},
      boxes,
      ...Object.entries(boxes).map(([name, box]) => ({ [name]: turn(box) })),
    );
  const { rack, shoe, discards, call, desk, sign, commission, areas } = layout;
  return {
    ...layout,
    ...turnAll({ rack, shoe, discards, call, desk }),
    turned: true,
    sign: sign && turn(sign),
    commission: commission && turn(commission),
    areas: Object.fromEntries(
      Object.entries(areas).map(([name, area]) => [name, turnAll({ ...area })]),
    ),
    paytables: layout.paytables.map(turn),
    places: layout.places.map(({ plate, cells, ...place }) => ({
      ...place,
      plate: turn(plate),
      cells: cells.map(turn),
    })),
  };
}
