/** Everything on the felt that never moves: cloth, rail, print and the dealer's equipment. */

/** @import { Box, Curve, Layout, Lettering } from "../layout/layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { centredRect, label, placed, svg } from "../../shared/dom.js";
import { offset, radians } from "../layout/layout.js";
import { CARD, drawCard } from "../pieces/cards.js";
import { boxOf, drawTubes } from "../pieces/tray-pieces.js";
import { narrowed, READABLE, widthOf } from "./lettering.js";
import { drawPaytable } from "./paytables.js";

/** The chips that are drawn in the rack of a table with no real tray. */
const PICTURED = { 50000: 40, 10000: 95, 2500: 110, 500: 220, 250: 45, 100: 100, 50: 50 };

/** @type {(plan: Plan, view: View, layout: Layout) => SVGElement[]} */
export function drawCloth(plan, view, layout) {
  const { curve, width, height } = layout;
  const table = curve
    ? wholeTable(plan, view, layout, curve)
    : [
        ...["lamp", "weave"].map((paint) => svg("rect", { width, height, fill: `url(#${paint})` })),
        ...layout.lettering.map(({ words, size, kind, x, y }) =>
          label(words, size, { x, y, class: kind }),
        ),
      ];
  return [paints(), ...table, ...layout.paytables.map(drawPaytable), ...cardAreas(layout)];
}

/** The gradients and patterns that the felt and the cards refer to by id. */
function paints() {
  /** @type {(offset: number, colour: string) => SVGElement} */
  const stop = (offset, colour) => svg("stop", { offset, style: `stop-color: ${colour}` });
  /** @type {(id: string, size: number, ...marks: SVGElement[]) => SVGElement} */
  const pattern = (id, size, ...marks) =>
    svg("pattern", { id, width: size, height: size, patternUnits: "userSpaceOnUse" }, ...marks);
  return svg(
    "defs",
    {},
    svg(
      "radialGradient",
      { id: "lamp", cy: 0.4, r: 0.75 },
      stop(0.25, "var(--cloth)"),
      stop(1, "var(--cloth-edge)"),
    ),
    pattern("weave", 4, svg("path", { d: "M0 0h2v2h2v2h-2v-2h-2z", fill: "#000", opacity: 0.05 })),
    pattern(
      "card-back",
      11,
      svg("path", { d: "M0 0h11v11H0z", fill: "#8e1726" }),
      svg("path", { d: "M0 0l11 11M11 0 0 11", stroke: "#e9b9a4", "stroke-width": 0.9 }),
    ),
  );
}

/** @type {(plan: Plan, view: View, layout: Layout, curve: Curve) => SVGElement[]} */
function wholeTable(plan, view, layout, curve) {
  const { width, height, zoom, turned, sign, commission } = layout;
  const x = width / 2;
  /** @type {(radius: number, across: number) => number} */
  const yAt = (radius, across) => curve.y + Math.sqrt(radius ** 2 - across ** 2);
  /** The table's edge, from 0 at the cloth to 1 outside the rail. @param {number} out */
  function edge(out) {
    const [radius, half] = [curve.cloth + curve.rail * out, x - curve.side * (1 - out)];
    const corner = (56 + 44 * out) * zoom;
    const [y, inner] = [yAt(radius, half), half - corner];
    const [from, to] = [-1, 1].map((side) => `${x + side * inner} ${yAt(radius, inner)}`);
    return `M${x - half} 0V${y - corner}Q${x - half} ${y} ${from}A${radius} ${radius} 0 0 0 ${to}Q${x + half} ${y} ${x + half} ${y - corner}V0`;
  }
  /** @param {number} radius */
  function rule(radius) {
    const half = radius * Math.sin(radians(curve.degrees));
    const d = `M${x - half} ${yAt(radius, half)}a${radius} ${radius} 0 0 0 ${2 * half} 0`;
    return svg("path", { d, class: "rule" });
  }
  /** From the dealer's side the curve is an arch. @type {(line: Lettering, n: number) => SVGElement} */
  function letter({ words, size, kind, y }, n) {
    const radius = y - curve.y + (turned ? -0.35 : 0.35) * size;
    const ends = yAt(radius, x * 0.9);
    const d = `M${x * 0.1} ${turned ? height - ends : ends}a${radius} ${radius} 0 0 ${Number(turned)} ${x * 1.8} 0`;
    const along = svg("textPath", { href: `#line-${n}`, startOffset: "50%" }, words);
    const text = svg("text", { "font-size": size, class: kind }, along);
    return svg("g", {}, svg("path", { id: `line-${n}`, d, fill: "none" }), text);
  }
  /** The line between two seats. @param {{edge?: number}} place */
  function divider({ edge }) {
    const ends = [curve.seats - 4 * zoom, curve.cloth].map((down) =>
      offset({ x, y: curve.y, angle: edge }, 0, down),
    );
    return svg("path", { d: `M${ends.map(({ x, y }) => `${x} ${y}`).join("L")}`, class: "rule" });
  }
  const insurance = plan.circles && Math.min(...layout.places.map(({ cells }) => cells[0].h));
  return [
    svg(
      "g",
      { transform: turned && `rotate(180 ${x} ${height / 2})` },
      ...["#1a0f07", "#3a2213", "#4f301b", "#2a170b"].map((fill, n) =>
        svg("path", { d: edge([1, 0.88, 0.6, 0.2][n]), fill }),
      ),
      svg("path", { d: edge(0.88), class: "stitching" }),
      ...["lamp", "weave"].map((paint) => svg("path", { d: edge(0), fill: `url(#${paint})` })),
      svg("path", { d: edge(0), class: "brass" }),
      svg("rect", { width, height: 5 * zoom, fill: "#24140a" }),
      rule(curve.seats - 4 * zoom),
      ...(plan.circles ? [] : layout.places.slice(1).map(divider)),
      Boolean(insurance) && rule(curve.seats + Number(insurance) + 1),
    ),
    ...layout.lettering.map(letter),
    ...(commission ? commissionBoxes(view, layout) : []),
    ...(sign ? [limitSign(sign)] : []),
    ...equipment(view, layout),
  ];
}

/** @param {NonNullable<Layout["sign"]>} sign */
function limitSign({ lines, size, ...box }) {
  const print = lines.map((line, n) =>
    label(line, size, { y: (n - (lines.length - 1) / 2) * size * 1.2 }),
  );
  return placed(box, { class: "sign equipment" }, centredRect(box.w, box.h, 5), ...print);
}

/** Where commission is marked, each box has its number at one end. @type {(view: View, layout: Layout) => SVGElement[]} */
const commissionBoxes = (view, layout) =>
  view.seat_numbers.flatMap((seat) => {
    const box = boxOf(seat, view, layout);
    if (!box) return [];
    const x = view.rules.commission_collected === "marked" ? 7.5 - box.w / 2 : 0;
    const outline = centredRect(box.w - 3, box.h, 3, { class: "rule" });
    return placed(box, { class: "commission" }, outline, label(String(seat), box.h * 0.7, { x }));
  });

/** The rack, the shoe and the discards. A real tray's chips are a piece. @type {(view: View, layout: Layout) => SVGElement[]} */
function equipment(view, { rack, shoe, discards, zoom, turned }) {
  /** @type {(box: Box, ...parts: SVGElement[]) => SVGElement} */
  const holder = (box, ...parts) =>
    placed(
      { ...box, angle: turned ? 180 : 0 },
      { class: "equipment" },
      centredRect(box.w, box.h, 5),
      svg("g", { transform: `scale(${zoom})` }, ...parts),
    );
  /** @type {(d: string, stroke: string | undefined, width: number, dashes?: string) => SVGElement} */
  const line = (d, stroke, width, dashes) =>
    svg("path", { d, stroke, "stroke-width": width, "stroke-dasharray": dashes });
  /** @param {string} transform */
  const back = (transform) =>
    svg("g", { transform: `${transform} scale(${40 / CARD.h})` }, drawCard(null));
  return [
    holder(rack, ...(view.rules.tray ? [] : [drawTubes(PICTURED)])),
    holder(shoe, line("M36 0H-8", "#e9e4d6", 36, "1.2 0.8"), back("translate(-23)")),
    holder(discards, back("")),
  ];
}

/** @param {Layout} layout */
const cardAreas = ({ areas, zoom, curve }) =>
  Object.entries(areas).map(([hand, { cards, name }]) => {
    const size = Math.max(READABLE, Math.min(name.h * 0.75, (curve ? 18 : 13) * zoom));
    const words = hand.toUpperCase();
    const fit = narrowed(widthOf(words, "serif") * size, name.w - 2);
    return svg(
      "g",
      { class: `area ${hand}` },
      hand !== "dealer" && placed(cards, {}, centredRect(cards.w + 7, cards.h + 7, 9)),
      label(words, size, { x: name.x, y: name.y, ...fit }),
    );
  });
