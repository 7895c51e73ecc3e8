/** Turns a shift's tray and its marked commission into pieces. */

/** @import { Layout } from "../layout/layout.js" */
/** @import { Piece } from "./pieces.js" */
/** @import { Chips, View } from "../../shared/view.js" */
import { svg } from "../../shared/dom.js";
import { dollars } from "../../shared/words.js";
import { column, offset, sum } from "../layout/layout.js";
import { colourOf, FULL_STACK } from "./chips.js";
import { tagPiece } from "./pieces.js";

const [TUBES, LENGTH] = [13, 42];
/** The order of the values across a tray, with the dearest in the middle. */
const ACROSS = [25, 100, 2500, 100000, 50000, 10000, 500, 250, 50];

/** Draw a tray's tubes: one value to each, with a spacer after each full stack. @param {Chips} tray */
export function drawTubes(tray) {
  const counts = ACROSS.map((value) => tray[value] ?? 0);
  let deep = 3 * FULL_STACK;
  while (sum(counts.map((count) => Math.ceil(count / deep))) > TUBES) deep *= 2;
  const tubes = counts.flatMap((count, n) =>
    Array.from({ length: Math.ceil(count / deep) }, (_, tube) => ({
      stroke: colourOf(ACROSS[n]),
      length: (Math.min(deep, count - tube * deep) * LENGTH) / deep,
    })),
  );
  const spacers = `${(FULL_STACK * LENGTH) / deep - 1} 1`;
  const lines = tubes.flatMap(({ stroke, length }, place) => {
    const d = `M${(place - (tubes.length - 1) / 2) * 16} ${-LENGTH / 2}v${length}`;
    return [
      svg("path", { d, stroke, "stroke-width": 14, "stroke-dasharray": spacers }),
      svg("path", { d, stroke: "#fff3", "stroke-width": 3 }),
    ];
  });
  return svg("g", { "data-tray": counts.join(" ") }, ...lines);
}

/** A commission box's part of their row. @type {(seat: number, view: View, layout: Layout) => import("../layout/layout.js").Box | undefined} */
export function boxOf(seat, { seat_numbers: seats }, { commission, turned }) {
  const place = seats.indexOf(seat);
  return commission && column(commission, turned ? place : seats.length - 1 - place, seats.length);
}

/** @type {(view: View, layout: Layout) => Piece[]} */
export function trayPieces(view, layout) {
  const { shift } = view;
  if (!shift || !layout.curve) return [];
  const at = { ...layout.rack, angle: layout.turned ? 180 : 0, scale: layout.zoom };
  const owed = Object.entries(shift.owed).flatMap(([seat, cents]) => {
    const box = boxOf(Number(seat), view, layout);
    const room = box && { ...offset(box, 6, 0), w: box.w - 17, h: 0 };
    return room
      ? tagPiece(`owed:${seat}`, dollars(cents), "won", room, Math.max(9.5, 12 * layout.zoom))
      : [];
  });
  return [
    { key: "tray", at, look: JSON.stringify(shift.tray), draw: () => drawTubes(shift.tray) },
    ...owed,
  ];
}
