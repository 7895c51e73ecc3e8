/** Name plates: a seat's number and who sits there, on the rail or as a tile on a small screen. */

/** @import { Box } from "../layout/layout.js" */
/** @import { Seat } from "../../shared/view.js" */
import { centredRect, classes, label, placed, svg } from "../../shared/dom.js";
import { dollars } from "../../shared/words.js";
import { SMALLEST, widthOf } from "./lettering.js";

const LONGEST_NAME = 15;
const segmenter = Intl.Segmenter ? new Intl.Segmenter() : null;
/**
 * Matches one visible character: a flag, or a character and all that is joined to it. It is for
 * Firefox before 125, which has no segmenter.
 */
const LETTER = /\p{Regional_Indicator}{2}|.(?:\p{Mark}|\p{Emoji_Modifier}|\u200d.)*/gsu;

/** @type {(name: string, most: number) => string} */
function shortened(name, most) {
  const parts = segmenter
    ? Array.from(segmenter.segment(name), (part) => part.segment)
    : (name.match(LETTER) ?? []);
  if (parts.length <= most) return name;
  // The mark that tells like names apart is kept, with "player" cut to its initial.
  const mark = / \((player|player \d+|\d+)\)$/.exec(name)?.[0] ?? "";
  const short = mark.replace(/player ?/, "P");
  const given = parts.slice(0, parts.length - mark.length);
  const room = Math.max(2, most - short.length);
  return `${given.length > room ? `${given.slice(0, room - 1).join("")}…` : given.join("")}${short}`;
}

/** @param {Seat} seat */
function statusOf(seat) {
  if (seat.bot) return "bot";
  if (seat.leaving) return "leaving";
  if (seat.held_until) return "away";
  if (seat.ready) return "ready";
  return seat.sitting_out ? "idle" : "";
}

/**
 * @param {number} number
 * @param {Box} box
 * @param {{seat?: Seat, own: boolean, open: boolean, inTurn: boolean, near: boolean, owed?: number}} state
 *   `open` means that this viewer may sit there, and `near` that the seat is the one shown large.
 *   `owed` is its marked commission, where the felt has no boxes.
 * @param {number} zoom
 */
export function drawPlate(number, box, { seat, own, open, inTurn, near, owed }, zoom) {
  const note = seat ? statusOf(seat) : "";
  const shown = (owed && dollars(owed)) || note || (own ? "you" : "");
  const who = seat ? `${seat.name}${own ? " (you)" : ""}${note ? `, ${note}` : ""}` : "free";
  const attributes = {
    class: classes(
      "plate",
      own && "own",
      near && "near",
      open && "open",
      inTurn && "in-turn",
      !seat && "free",
    ),
    "data-seat": number,
    role: open ? "button" : "img",
    tabindex: open ? 0 : null,
    "aria-label": open ? `Sit at seat ${number}: ${who}` : `Seat ${number}: ${who}`,
  };
  const { w, h } = box;
  const onRail = w > h * 3;
  const shape = centredRect(w, h, onRail ? h / 2 : 8, { class: "shape" });
  const parts = (onRail ? railPlate : tile)(number, box, { seat, note: shown, open, zoom });
  return placed(box, attributes, shape, ...parts);
}

/**
 * Draw a name that is cut to fit its box. It is also clipped, since a letter may be of any height.
 * @type {(name: string, size: number, box: Box) => SVGElement}
 */
function clipped(name, size, { x, y, w, h }) {
  let most = LONGEST_NAME;
  while (most > 3 && widthOf(shortened(name, most), "plain") * size > w) most--;
  return svg(
    "svg",
    { x: x - w / 2, y: y - h / 2, width: w, height: h },
    label(shortened(name, most), size, { x: w / 2, y: h / 2, class: "who" }),
  );
}

/**
 * @typedef {(number: number, box: Box,
 *   state: {seat?: Seat, note: string, open: boolean, zoom: number}) => SVGElement[]} Face
 */

/** @type {Face} */
function railPlate(number, { w, h }, { seat, note, open }) {
  const small = Math.max(SMALLEST, h * 0.31);
  const right = note ? widthOf(note, "bold") * small + h * 0.45 : h / 3;
  const name = { x: (h - right) / 2, y: 0, w: w - h - right, h };
  return [
    svg("circle", { cx: (h - w) / 2, r: h / 2 - 3, class: "disc" }),
    label(String(number), h * 0.5, { x: (h - w) / 2, class: "number" }),
    clipped(seat?.name ?? (open ? "Sit here" : "Free"), Math.max(12, h * 0.47), name),
    label(note, small, { x: (w - right) / 2 - h * 0.1, class: "standing" }),
  ];
}

/**
 * The boxes on a tile for its cards or the sides it backed, and for its amount, with their type size.
 * @type {(tile: Box, zoom: number) => {middle: Box, amount: Box, size: number}}
 */
export function tileParts({ x, y, w, h }, zoom) {
  const [top, bottom] = [y - h / 2 + 13 * zoom, y + h / 2 - 24 * zoom];
  return {
    middle: { x, y: (top + bottom) / 2, w: w - 3, h: bottom - top - 1 },
    amount: { x, y: bottom + 6.5 * zoom, w: w - 3, h: 0 },
    size: 9.5 * zoom,
  };
}

/** @type {Face} */
function tile(number, { w, h }, { seat, note, open, zoom }) {
  if (!seat) {
    return [
      label(String(number), 15 * zoom, { y: -8 * zoom, class: "standing" }),
      label(open ? "Sit" : "Free", 11 * zoom, { y: 10 * zoom, class: "who" }),
    ];
  }
  return [
    clipped(seat.name, 10 * zoom, { x: 0, y: 7.5 * zoom - h / 2, w: w - 4, h: 12 * zoom }),
    label(`${number} ${note}`, SMALLEST * zoom, { y: h / 2 - 6 * zoom, class: "standing" }),
  ];
}
