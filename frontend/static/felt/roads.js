/**
 * `<road-board>`: baccarat's five roads, as the server laid them out.
 * Red marks are round and blue ones square, or they slant opposite ways, so that they can be told
 * apart without seeing colour.
 */

/** @import { Derived, Roads } from "../shared/view.js" */
import { centredRect, html, label, placed, svg } from "../shared/dom.js";
import { titled } from "../shared/words.js";

const ROWS = 6;
/** @type {Derived[]} */
const DERIVED = ["big_eye_boy", "small_road", "cockroach_pig"];
/** @type {Record<string, string>} */
const WINNERS = { B: "red", P: "blue", T: "green" };

/** @type {(colour: string, style: string) => SVGElement} */
const mark = (colour, style) =>
  style === "cockroach_pig"
    ? svg("path", { d: colour === "red" ? "M-3 3 3-3" : "M-3-3 3 3", class: `${colour} hollow` })
    : centredRect(7, 7, colour === "blue" ? 0.8 : 3.5, {
        class: `${colour} ${style === "small_road" ? "solid" : "hollow"}`,
      });

/** @type {(road: Derived, letter: string) => SVGElement} */
const derivedMark = (road, letter) => mark(letter === "R" ? "red" : "blue", road);

/** @param {string} result The winner's initial and total. */
const bead = ([winner]) =>
  svg(
    "g",
    {},
    centredRect(9, 9, winner === "P" ? 1.5 : 4.5, { class: `${WINNERS[winner]} solid` }),
    label(winner, 6.5, { class: "bead" }),
  );

/** @param {number} count */
const ties = (count) =>
  svg(
    "g",
    {},
    svg("path", { d: "M-4.5 4.5 4.5-4.5", class: "green hollow" }),
    count > 1 && label(String(count), 6.5, { class: "count" }),
  );

/**
 * A ruled grid that shows a road's latest columns.
 * @param {string} road
 * @param {number} width In cells.
 * @param {[number, number, SVGElement][]} marks Each with its column and row.
 */
function grid(road, width, marks) {
  const first = Math.max(0, ...marks.map(([column]) => column + 1 - width));
  const down = Array.from({ length: width }, (_, n) => `M${n * 10} 0v60`);
  const across = Array.from({ length: ROWS }, (_, n) => `M0 ${n * 10}h${width * 10}`);
  return svg(
    "svg",
    { viewBox: `0 0 ${width * 10} 60`, class: road, role: "img", "aria-label": titled(road) },
    svg("title", {}, titled(road)),
    svg("rect", { width: width * 10, height: 60, rx: 1.5, class: "paper" }),
    svg("path", { d: [...down, ...across].join(""), class: "ruling" }),
    ...marks
      .filter(([column]) => column >= first)
      .map(([column, row, drawn]) =>
        placed({ x: (column - first) * 10 + 5, y: row * 10 + 5 }, {}, drawn),
      ),
  );
}

/** @type {(columns: string[], draw: (letter: string) => SVGElement) => [number, number, SVGElement][]} */
const marksOf = (columns, draw) =>
  columns.flatMap((letters, column) =>
    [...letters].flatMap((letter, row) =>
      letter === "."
        ? []
        : [/** @type {[number, number, SVGElement]} */ ([column, row, draw(letter)])],
    ),
  );

/** @type {(roads: Roads, width: number) => SVGElement} */
function bigRoad(roads, width) {
  const marks = marksOf(roads.big_road, (winner) => mark(WINNERS[winner], "big_road"));
  for (const [column, row, count] of roads.ties) marks.push([column, row, ties(count)]);
  const drawn = grid("big_road", width, marks);
  const { banker, player, tie } = roads.counts;
  drawn.setAttribute("aria-label", `Big road: Banker ${banker}, Player ${player}, ties ${tie}`);
  return drawn;
}

/** The counts of wins, and the marks that each side's next win would make. @param {Roads} roads */
function tally({ counts, preview }) {
  /** @param {string} side */
  const next = (side) => {
    const letters = DERIVED.map((road) => preview[side][road]);
    const colours = letters.map((letter) =>
      letter ? (letter === "R" ? "red" : "blue") : "no mark",
    );
    const marks = letters.map(
      (letter, n) => letter && placed({ x: n * 10 + 5, y: 5 }, {}, derivedMark(DERIVED[n], letter)),
    );
    const named = `If ${titled(side)} wins next: ${colours.join(", ")}`;
    return html(
      "span",
      { title: named },
      `Next ${side[0].toUpperCase()}`,
      svg("svg", { viewBox: "0 0 30 10", role: "img", "aria-label": named }, ...marks),
    );
  };
  const totals = Object.entries(counts).map(([name, count]) =>
    html("span", { class: name }, `${titled(name)} `, html("b", {}, String(count))),
  );
  return html("p", { class: "tally" }, ...totals, next("banker"), next("player"));
}

/** The scoreboard as a custom element. With `data-only` set, it shows just the big road, `data-columns` wide. */
export class RoadBoard extends HTMLElement {
  #drawn = "";

  /** Show any roads that the page has put inside the element, as JSON in a script. */
  connectedCallback() {
    const given = this.querySelector("script")?.textContent;
    if (given) this.show(JSON.parse(given));
  }

  /** @param {Roads} roads */
  show(roads) {
    const key = roads.bead_plate.join();
    if (this.querySelector("svg") && key === this.#drawn) return;
    this.#drawn = key;
    if (this.dataset.only)
      return this.replaceChildren(bigRoad(roads, Number(this.dataset.columns ?? 18)));
    /** @type {[number, number, SVGElement][]} */
    const beads = roads.bead_plate.map((result, n) => [
      Math.floor(n / ROWS),
      n % ROWS,
      bead(result),
    ]);
    this.replaceChildren(
      tally(roads),
      grid("bead_plate", 9, beads),
      bigRoad(roads, 18),
      ...DERIVED.map((road) =>
        grid(
          road,
          18,
          marksOf(roads[road], (letter) => derivedMark(road, letter)),
        ),
      ),
    );
  }
}

customElements.define("road-board", RoadBoard);
