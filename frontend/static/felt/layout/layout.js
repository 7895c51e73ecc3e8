/**
 * A layout is data: where everything lies on one felt, in CSS pixels. No two of its boxes overlap,
 * and whatever is drawn keeps to its box, so nothing covers anything.
 *
 * @typedef {{x: number, y: number, angle?: number, scale?: number}} Pose
 * @typedef {Pose & {w: number, h: number}} Box Centred on its pose.
 * @typedef {import("./cells.js").Cell} Cell
 *
 * @typedef {object} Place One seat's part of the felt.
 * @property {number} seat
 * @property {Box} plate
 * @property {number} [edge] On a whole table, the angle at which it begins.
 * @property {Cell[]} cells Empty for a seat that is only a tile.
 *
 * @typedef {object} Area The place of a hand that belongs to no seat.
 * @property {Box} cards
 * @property {Box} name
 * @property {Box} total
 * @property {Box} button For a trainee to call the total with.
 *
 * @typedef {object} Lettering A line of the cloth's print, along the table's curve if it has one.
 * @property {string} words
 * @property {string} kind
 * @property {number} size
 * @property {number} x
 * @property {number} y As the players see the table.
 *
 * @typedef {object} Curve The shape of a whole table, as the players see it.
 * @property {number} y The height of the circle's centre.
 * @property {number} cloth The radius of the cloth's edge.
 * @property {number} seats The radius at which the seats begin.
 * @property {number} degrees How far the seats reach, either side of the middle.
 * @property {number} rail The rail's width at the seats.
 * @property {number} side Its width at the table's ends.
 *
 * @typedef {object} Layout
 * @property {"arc" | "close"} kind
 * @property {boolean} turned Seen from the dealer's side.
 * @property {number} width
 * @property {number} height
 * @property {number} zoom How large things are, against a desktop's whole table or a phone's felt.
 * @property {Curve} [curve]
 * @property {Place[]} places
 * @property {Record<string, Area>} areas
 * @property {Lettering[]} lettering
 * @property {import("./posting.js").Posted[]} paytables
 * @property {Box & {lines: string[], size: number}} [sign] The limits, on a whole table.
 * @property {Box} [commission] The row of numbered boxes.
 * @property {Box} rack
 * @property {Box} shoe
 * @property {Box} discards
 * @property {Box} call Where the dealer's calls and the result are shown.
 * @property {Box} desk The room of the cards and the calls, which a procedure uses between rounds.
 * @property {Box} [road] Where the big road is shown while no cards are out.
 *
 * @typedef {object} Screen What a layout is made for.
 * @property {number} width
 * @property {number} height
 * @property {boolean} turned
 * @property {number | undefined} own The viewer's seat.
 * @property {number} near The seat that a close layout shows large.
 */

/** @param {number} degrees */
export const radians = (degrees) => (degrees * Math.PI) / 180;

/**
 * The point that is so far across and down from a pose, as the pose is turned.
 * @type {(pose: Pose, across: number, down: number) => Pose}
 */
export function offset({ x, y, angle = 0 }, across, down) {
  const [sin, cos] = [Math.sin(radians(angle)), Math.cos(radians(angle))];
  return { x: x + across * cos - down * sin, y: y + across * sin + down * cos, angle };
}

/** The box with this top left corner. @type {(left: number, top: number, w: number, h: number) => Box} */
export const boxAt = (left, top, w, h) => ({ x: left + w / 2, y: top + h / 2, w, h });

/**
 * One of a box's equal columns, counted from the left.
 * @type {(box: Box, place: number, count: number) => Box}
 */
export const column = (box, place, count) => ({
  ...offset(box, ((place + 0.5) / count - 0.5) * box.w, 0),
  w: box.w / count,
  h: box.h,
});

/** @param {number[]} sizes */
export const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);

/** @type {(least: number, value: number, most: number) => number} */
export const clamp = (least, value, most) => Math.max(least, Math.min(value, most));

/**
 * The area for a hand's cards, under a line that holds its name, its total and, on the dealer's
 * side, a button. They run in that order from the left, or from the right if `side` is -1.
 * @type {(box: Box, line: number, side: number, turned: boolean) => Area}
 */
export function areaIn({ x, y, w, h }, line, side, turned) {
  const shares = turned ? [0.36, 0.34, 0.3] : [0.5, 0.5, 0];
  const [name, total, button] = shares.map((share, n) => ({
    x: x + side * w * (sum(shares.slice(0, n)) + share / 2 - 0.5),
    y: y - (h - line) / 2 - 2,
    w: w * share,
    h: line - 4,
  }));
  return { cards: { x, y: y + line / 2, w, h: h - line }, name, total, button };
}
