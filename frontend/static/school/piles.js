/** Sets of chips as a trainee sees them: cut down into piles, and named by colour for a screen reader. */

/** @import { Chips } from "../shared/view.js" */
import { CHIP, drawStacks, FULL_STACK, stackHeight } from "../felt/pieces/chips.js";
import { label, placed, svg } from "../shared/dom.js";

/** Each value's name and key, dearest first. @type {Map<number, {name: string, key: string}>} */
export const COLOURS = new Map([
  [100000, { name: "orange", key: "o" }],
  [50000, { name: "purple", key: "p" }],
  [10000, { name: "black", key: "b" }],
  [2500, { name: "green", key: "g" }],
  [500, { name: "red", key: "r" }],
  [250, { name: "pink", key: "k" }],
  [100, { name: "white", key: "w" }],
  [50, { name: "half", key: "h" }],
  [25, { name: "quarter", key: "q" }],
  [5, { name: "nickel", key: "n" }],
  [1, { name: "cent", key: "e" }],
]);
/** More full stacks of one value than this are drawn as one, with their number. */
const MOST_STACKS = 14;

/** How many chips of a value make a pile. @param {number} value */
export const pileOf = (value) => ([25, 50, 250, 2500, 50000].includes(value) ? 4 : 5);

/** @param {number[]} values */
export function counted(values) {
  /** @type {Chips} */
  const chips = {};
  for (const value of values) chips[value] = (chips[value] ?? 0) + 1;
  return chips;
}

/** Name chips by colour, in their order: "1 green, 2 red". @param {number[]} values */
export function inColours(values) {
  const starts = values.flatMap((value, n) => (value === values[n - 1] ? [] : n));
  return starts
    .map(
      (start, n) =>
        `${(starts[n + 1] ?? values.length) - start} ${COLOURS.get(values[start])?.name}`,
    )
    .join(", ");
}

/** The sizes of the piles into which fewer chips than a full stack are cut. @type {(value: number, count: number, alone: boolean) => number[]} */
function piles(value, count, alone) {
  const usual = pileOf(value);
  const full = alone && count > usual && count < 2 * usual ? Math.floor(count / 2) : usual;
  return [...Array(Math.floor(count / full)).fill(full), count % full].filter(Boolean);
}

/** A picture of some chips, cut down. @param {Chips} chips */
export function cutDown(chips) {
  const values = [...COLOURS.keys()].filter((value) => chips[value]);
  const groups = values.flatMap((value) => {
    const stacks = chips[value] > FULL_STACK ? Math.floor(chips[value] / FULL_STACK) : 0;
    const full = stacks > MOST_STACKS ? [`${stacks} × 20`] : Array(stacks).fill("20");
    return [
      ...full.map((words) => ({ value, count: FULL_STACK, words })),
      ...piles(value, chips[value] - stacks * FULL_STACK, !stacks).map((count) => ({
        value,
        count,
        words: "",
      })),
    ];
  });
  const pitch = CHIP.w + 5;
  const drawn = groups.map(({ value, count, words }, n) =>
    placed(
      { x: (n + 0.5) * pitch, y: 0 },
      {},
      drawStacks(Array(count).fill(value), FULL_STACK, true),
      words &&
        label(words, words.length > 2 ? 14 : 20, { y: -stackHeight(count) - 12, class: "full" }),
    ),
  );
  const h = Math.max(
    stackHeight(5),
    ...groups.map(({ count, words }) => stackHeight(count) + (words ? 26 : 0)),
  );
  const name = values.map((value) => `${chips[value]} ${COLOURS.get(value)?.name}`).join(", ");
  const box = {
    viewBox: `0 ${-h - 2} ${Math.max(1, groups.length) * pitch} ${h + 6}`,
    class: "piles",
  };
  return svg(
    "svg",
    {
      ...box,
      style: `max-width: min(100%, ${groups.length * 64}px)`,
      role: "img",
      "aria-label": name || "No chips",
    },
    ...drawn,
  );
}
