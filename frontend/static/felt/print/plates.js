/** Name plates: a seat's number and who sits there, on the rail or as a tile on a small screen. */

/** @import { Box } from "../layout/layout.js" */
/** @import { Seat } from "../../shared/view.js" */
import { centredRect, classes, label, placed, svg } from "../../shared/dom.js";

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
 * @param {{seat?: Seat, own: boolean, open: boolean, inTurn: boolean, near: boolean}} state
 *   `open` means that this viewer may sit there, and `near` that the seat is the one shown large.
 */
export function drawPlate(number, box, { seat, own, open, inTurn, near }) {
  const note = seat ? statusOf(seat) : "";
  const shown = note || (own ? "you" : "");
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
  const shape = centredRect(w, h, onRail ? h / 2 : 9, { class: "shape" });
  const parts = onRail
    ? railPlate(number, box, seat, shown, open)
    : tile(number, box, seat, shown, open);
  return placed(box, attributes, shape, ...parts);
}

/**
 * Draw a name clipped to its box, since no count of letters bounds its width in every script.
 * @type {(words: string, size: number, box: Box) => SVGElement}
 */
const clipped = (words, size, { x, y, w, h }) =>
  svg(
    "svg",
    { x: x - w / 2, y: y - h / 2, width: w, height: h },
    label(words, size, { x: w / 2, y: h / 2, class: "who" }),
  );

/** @typedef {(number: number, box: Box, seat: Seat | undefined, note: string, open: boolean) => SVGElement[]} Face */

/** @type {Face} */
function railPlate(number, { w, h }, seat, note, open) {
  const name = seat ? shortened(seat.name, note ? 11 : 15) : open ? "Sit here" : "Free";
  return [
    svg("circle", { cx: (h - w) / 2, r: h / 2 - 5, class: "disc" }),
    label(String(number), 22, { x: (h - w) / 2, class: "number" }),
    clipped(name, 21, { x: note ? -10 : 14, y: 0, w: w - (note ? 104 : 60), h }),
    label(note.toUpperCase(), 13, { x: w / 2 - 35, class: "standing" }),
  ];
}

/** @type {Face} */
function tile(number, { w, h }, seat, note, open) {
  if (!seat) {
    return [
      label(String(number), 17, { y: -8, class: "standing" }),
      label(open ? "Sit" : "Free", 12, { y: 11, class: "who" }),
    ];
  }
  const name = shortened(seat.name, Math.floor(w / 6.4));
  return [
    clipped(name, 11, { x: 0, y: 9 - h / 2, w: w - 4, h: 16 }),
    label(`${number} ${note}`, 10, { y: h / 2 - 8, class: "standing" }),
  ];
}
