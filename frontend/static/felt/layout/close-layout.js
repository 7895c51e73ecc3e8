/**
 * The layout for a screen that cannot hold the whole table: the cards, a tile for each seat, and one
 * seat's spots, large. That seat lies below the rest, or beside it on a wide screen.
 */

/** @import { Box, Layout, Lettering, Screen } from "./layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { READABLE, SMALLEST, wrap } from "../print/lettering.js";
import { areaIn, boxAt, clamp, column } from "./layout.js";
import { limitLines, postPaytables } from "./posting.js";
import { bestOption, seatCells, seatOptions } from "./seat.js";

const [EDGE, GAP] = [6, 5];
/** The least width of a tile, and of a pane that has room for two columns. */
const [TILE, TWO_COLUMNS] = [48, 340];

/**
 * Lay out the felt. If even the least of it does not fit, it is taller than the screen.
 * @type {(plan: Plan, view: View, screen: Screen) => Layout}
 */
export function closeLayout(plan, view, { width, height, near, own, turned }) {
  const sideways = width > height * 1.3;
  const phone = sideways ? { w: 600, h: 345 } : { w: 390, h: 480 };
  const zoom = clamp(1, Math.min(width / phone.w, height / phone.h), 1.4);
  const w = (sideways ? width * (turned && !plan.circles ? 0.56 : 0.46) : width) - 2 * EDGE;
  const seatWidth = sideways ? width - w - 4 * EDGE : w;
  const widthAt = () => seatWidth;
  const viewer = { own: near === own, turned, close: true };
  const options = seatOptions(plan, view, viewer, widthAt, 14 * zoom);
  const seatHeight = Math.min(...options.map((option) => option.height));

  const lettering = letter(view, w, zoom);
  let top = lettering[lettering.length - 1].y + 7 * zoom + GAP / 2;
  const count = view.seat_numbers.length;
  const perRow = w / count < TILE ? Math.ceil(count / 2) : count;
  const tile = (plan.circles ? 66 : 52) * zoom;
  const tiles = Math.ceil(count / perRow) * (tile + 2);
  const line = (turned ? 30 : 21) * zoom;
  let [cards, call] = [
    (turned ? 44 : 52) * zoom,
    ((turned ? 18 : 34) + (w < TWO_COLUMNS ? 10 : 0)) * zoom,
  ];
  const header = () => line + cards + GAP + call;
  const spare = () =>
    height - top - header() - GAP - tiles - (sideways ? 0 : GAP + seatHeight) - EDGE;

  // Blackjack's paytables stand beside the dealer's cards, and baccarat's above the cards.
  const beside = Boolean(plan.circles) && w >= TWO_COLUMNS;
  const band = boxAt(EDGE, top, w, Math.max(0, spare()) + (beside ? header() : -GAP));
  const halves = [0, 1].map((n) => ({
    ...column(band, n, 2),
    w: Math.min(w / 2 - 3 * GAP, 230 * zoom),
  }));
  const columns = beside ? halves.slice(0, 1) : w < TWO_COLUMNS ? [band] : halves;
  const paytables = postPaytables(plan, view, columns, READABLE * zoom);
  const end = Math.max(top, ...paytables.map(({ y, h }) => y + h / 2));
  const left = beside && paytables.length ? w / 2 : 0;
  if (left) call = Math.max(call + Math.min(10, Math.max(0, spare())), end - top - header() + call);
  else if (paytables.length) top = end + GAP;
  const widest = (plan.circles ? w - left : w / 2) * 0.66;
  cards = clamp(cards, cards + spare() * (sideways ? 1 : 0.4), Math.min(widest, 104 * zoom));
  call += clamp(0, spare() * (sideways ? 1 : 0.15), 24 * zoom);

  const dealt = boxAt(EDGE + left, top, w - left, line + cards);
  /** @param {number} side 1 is the players' right. */
  const area = (side) => {
    const half = column(dealt, side > 0 === turned ? 0 : 1, 2);
    return areaIn({ ...half, w: half.w - 2 * GAP }, line, 1, turned);
  };
  const strip = top + header() + GAP;
  const seatTop = sideways ? EDGE : strip + tiles + GAP;
  const tall = Math.max(height, strip + tiles + EDGE, seatTop + seatHeight + EDGE);
  const room = tall - seatTop - EDGE;
  const used = Math.min(room, seatHeight * 2.1 * zoom);
  const origin = { x: width - EDGE - seatWidth / 2, y: seatTop + (room - used) / 2 };
  /** @type {(x: number, y: number) => Box} */
  const outOfSight = (x, y) => ({ x, y, w: 0, h: 0 });
  return {
    kind: "close",
    turned,
    width,
    height: tall,
    zoom,
    lettering,
    paytables,
    places: view.seat_numbers.map((seat, place) => {
      const n = turned ? place : count - 1 - place;
      const row = boxAt(EDGE, strip + Math.floor(n / perRow) * (tile + 2), w, tile);
      const plate = { ...column(row, n % perRow, perRow), w: w / perRow - 3 };
      const option = seat === near && bestOption(options, used);
      const cells = option && seatCells(option, { origin, height: used, widthAt });
      return { seat, plate, cells: cells || [] };
    }),
    areas: plan.circles
      ? { dealer: areaIn(dealt, line, 1, turned) }
      : { player: area(-1), banker: area(1) },
    call: boxAt(EDGE + left, top + line + cards + GAP, w - left, call),
    desk: boxAt(EDGE, band.y - band.h / 2, w, strip - GAP / 2 - band.y + band.h / 2),
    road: plan.circles || turned ? undefined : { ...dealt, h: dealt.h + 4 },
    rack: outOfSight(w / 2, -40),
    shoe: outOfSight(w + 40, -40),
    discards: outOfSight(-60, 0),
  };
}

/** The limits, the mottos and the notices. @type {(view: View, w: number, zoom: number) => Lettering[]} */
function letter(view, w, zoom) {
  const [large, small] = [READABLE * zoom, (SMALLEST + 1) * zoom];
  const posted = wrap([...view.mottos, ...view.notices], "plain", w / small, " · ");
  let y = 2;
  return [
    ...wrap(limitLines(view), "bold", w / large).map((words) => ({
      words,
      kind: "sign",
      size: large,
    })),
    ...posted.map((words) => ({ words, kind: "posted", size: small })),
  ].map((line) => {
    y += line.size * 1.2;
    return { ...line, x: EDGE + w / 2, y: y - line.size * 0.6 };
  });
}
