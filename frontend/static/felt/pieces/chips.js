/** Chips, 56 across and centred on the origin, in the casino's colours. */

import { fitFontSize, label, svg } from "../../shared/dom.js";
import { dollars } from "../../shared/words.js";

/**
 * Each chip's value in cents, its colour, and the colour of its edge spots. The largest is first.
 * @type {[number, string, string][]}
 */
const DENOMINATIONS = [
  [100000, "#e8a21b", "#4a2a05"],
  [50000, "#7a3fb0", "#f3eee0"],
  [10000, "#1d1d22", "#f3eee0"],
  [2500, "#188a45", "#f3eee0"],
  [500, "#cc2430", "#f3eee0"],
  [100, "#f1eee6", "#2c5fb0"],
  [50, "#ef8fb4", "#ffffff"],
  [25, "#a9b0b8", "#3b4148"],
  [5, "#b9793f", "#f3eee0"],
  [1, "#6b4a2f", "#f3eee0"],
];
const TALLEST = 8;
const THICKNESS = 3.4;

/**
 * The fewest chips that make an amount, largest first, as far as a stack shows them.
 * @param {number} cents
 */
function chipsFor(cents) {
  const chips = [];
  let left = cents;
  for (const chip of DENOMINATIONS) {
    for (; left >= chip[0] && chips.length < TALLEST; left -= chip[0]) chips.push(chip);
  }
  return chips;
}

/** A stack with its whole amount on the top chip. @param {number} cents */
export function drawStack(cents) {
  const chips = chipsFor(cents);
  const base = ((chips.length - 1) * THICKNESS) / 3;
  const amount = dollars(cents).slice(1);
  const top = base - (chips.length - 1) * THICKNESS;
  return svg(
    "g",
    { class: "stack" },
    svg("circle", { r: 29, cx: 1.5, cy: base + 4, class: "shadow" }),
    ...chips.flatMap(([, clay, spots], place) => {
      const cy = base - place * THICKNESS;
      const turned = { "stroke-dashoffset": place * 9 };
      return [
        svg("circle", { r: 28, cy, fill: clay, class: "clay" }),
        svg("circle", { r: 24.2, cy, stroke: spots, class: "edge", ...turned }),
      ];
    }),
    svg("circle", { r: 17.5, cy: top, class: "inlay" }),
    label(amount, fitFontSize(amount, 37, 21), { y: top }),
  );
}

/** One chip as a picture of its own, for a button. @param {number} cents */
export const chipPicture = (cents) =>
  svg("svg", { viewBox: "-30 -30 62 64", "aria-hidden": "true" }, drawStack(cents));

/** The colours of the rack's tubes, from one end to the other. */
export const RACK = [5, 4, 4, 3, 2, 1, 2, 3, 4, 5].map((place) => DENOMINATIONS[place][1]);
