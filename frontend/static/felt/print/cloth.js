/** Everything on the felt that never moves: cloth, rail, print and the dealer's equipment. */

import { centredRect, fitFontSize, label, placed, svg } from "../../shared/dom.js";
import { limits } from "../../shared/words.js";
/** @import { Layout, Pose } from "../layout/layout.js" */
/** @import { Plan } from "../plans.js" */
/** @import { View } from "../../shared/view.js" */
import { ARC, INSURANCE_LINE, SIZE, turn } from "../layout/arc-layout.js";
import { drawCard } from "../pieces/cards.js";
import { RACK } from "../pieces/chips.js";
import { widthOf } from "./lettering.js";
import { drawPaytables, hasTablesLimits } from "./paytables.js";

/** In ems: the title's letter spacing in `felt.css`, and the most that clears the cards' boxes. */
const [TITLE_SPACING, WIDEST_TITLE] = [0.16, 14];

/** @type {(plan: Plan, view: View, layout: Layout) => SVGElement[]} */
export function drawCloth(plan, view, layout) {
  const table = layout.kind === "arc" ? wholeTable : closeUp;
  return [paints(), ...table(plan, view, layout), ...cardAreas(layout)];
}

/** The gradients and patterns that the felt and the cards refer to by id. */
function paints() {
  /** @type {(offset: number, colour: string) => SVGElement} */
  const stop = (offset, colour) => svg("stop", { offset, style: `stop-color: ${colour}` });
  /** @type {(id: string, size: number, ...marks: SVGElement[]) => SVGElement} */
  const pattern = (id, size, ...marks) =>
    svg("pattern", { id, width: size, height: size, patternUnits: "userSpaceOnUse" }, ...marks);
  const aroundTheArc = { gradientUnits: "userSpaceOnUse", cx: ARC.x, cy: ARC.y, r: ARC.rail };
  const inner = ARC.cloth / ARC.rail;
  return svg(
    "defs",
    {},
    svg(
      "radialGradient",
      { id: "lamp", cy: 0.35, r: 0.72 },
      stop(0.25, "var(--cloth)"),
      stop(1, "var(--cloth-edge)"),
    ),
    svg(
      "radialGradient",
      { id: "leather", ...aroundTheArc },
      stop(inner, "#140b06"),
      stop(inner + 0.02, "#51321d"),
      stop(inner + 0.04, "#311c0f"),
      stop(1, "#0f0804"),
    ),
    pattern("weave", 6, svg("path", { d: "M0 0h3v3h3v3h-3v-3h-3z", fill: "#000", opacity: 0.05 })),
    pattern(
      "card-back",
      11,
      svg("path", { d: "M0 0h11v11H0z", fill: "#8e1726" }),
      svg("path", { d: "M0 0l11 11M11 0 0 11", stroke: "#e9b9a4", "stroke-width": 0.9 }),
    ),
  );
}

/**
 * An arc about the table's centre, left to right, so many degrees either side of the middle.
 * @type {(radius: number, degrees: number) => string}
 */
function arc(radius, degrees) {
  const radians = (degrees * Math.PI) / 180;
  const [across, y] = [radius * Math.sin(radians), ARC.y + radius * Math.cos(radians)];
  return `M${ARC.x - across} ${y}A${radius} ${radius} 0 0 0 ${ARC.x + across} ${y}`;
}

/**
 * The table's curved edge at this radius, from one end of the straight edge to the other.
 * @param {number} radius
 */
const rim = (radius) => arc(radius, (Math.acos(-ARC.y / radius) * 180) / Math.PI);

/**
 * Make a function that prints words along an arc. From the dealer's side the arc is an arch, and
 * the words stand on its inner edge.
 * @type {(turned: boolean) => (words: string, radius: number, size: number, kind: string) => SVGElement}
 */
const letterer = (turned) => (words, radius, size, kind) => {
  const id = `arc-${radius}`;
  const along = svg("textPath", { href: `#${id}`, startOffset: "50%" }, words.toUpperCase());
  const [inner, { x, y }] = [radius - size * 0.7, turn(ARC)];
  const arch = `M${x - inner} ${y}A${inner} ${inner} 0 0 1 ${x + inner} ${y}`;
  return svg(
    "g",
    { class: kind },
    svg("path", { id, d: turned ? arch : arc(radius, 80), fill: "none" }),
    svg("text", { "font-size": size }, along),
  );
};

/** @type {(plan: Plan, view: View, layout: Layout) => SVGElement[]} */
function wholeTable(plan, view, layout) {
  const lettering = letterer(layout.turned);
  /** @param {Pose} pose */
  const seen = (pose) => (layout.turned ? turn(pose) : pose);
  const [pays, dealerRule, insurance] = view.mottos;
  const posted = [...(plan.circles ? [] : view.mottos), ...view.notices].join("  ·  ");
  const titleWidth = widthOf(plan.title.toUpperCase(), "serif") + TITLE_SPACING * plan.title.length;
  const fit = Math.min(1, WIDEST_TITLE / titleWidth);
  const print = plan.circles
    ? [
        lettering(pays, 382, 34, "title"),
        lettering(dealerRule, 420, 18, "small"),
        lettering([insurance, insurance].join("    ◆    "), INSURANCE_LINE + 9, 25, "title"),
        lettering(plan.title, 610, 50 * fit, "title faint"),
        lettering(posted, 660, 18, "small"),
      ]
    : [
        lettering(plan.title, 498, (layout.turned ? 33 : 42) * fit, "title"),
        lettering(posted, 534, fitFontSize(posted, 1000, 17), "small"),
      ];
  const band = plan.compact ? 55 : 57;
  const rules = plan.circles
    ? arc(INSURANCE_LINE - 26, band) + arc(INSURANCE_LINE + 26, band)
    : arc(551, 76);
  return [
    svg(
      "g",
      { transform: layout.turned && `rotate(180 ${SIZE.w / 2} ${SIZE.h / 2})` },
      svg("path", { d: `${rim(ARC.rail)}Z`, fill: "url(#leather)" }),
      svg("path", { d: `${rim(ARC.cloth)}Z`, fill: "url(#lamp)" }),
      svg("path", { d: `${rim(ARC.cloth)}Z`, fill: "url(#weave)" }),
      svg("path", { d: rim(ARC.cloth), class: "brass" }),
      svg("path", { d: rim(ARC.rail - 7), class: "stitching" }),
      svg("rect", { x: 4, width: 1792, height: 7, fill: "#24140a" }),
      svg("path", { d: rules, class: "rule" }),
    ),
    ...print,
    ...drawPaytables(plan, view, layout.turned),
    ...(plan.commissionBoxes ? commissionBoxes(view, seen) : []),
    limitSign(view, seen({ x: 172, y: 46 })),
    rack(layout.rack),
    shoe(layout.shoe),
    placed(
      layout.discards,
      { class: "equipment" },
      centredRect(66, 88, 7),
      svg("g", { transform: "scale(0.52)", opacity: 0.55 }, drawCard(null)),
    ),
  ];
}

/** @type {(plan: Plan, view: View, layout: Layout) => SVGElement[]} */
function closeUp(plan, view, { width: w, height: h }) {
  const edge = `M0 ${h - 16}Q${w / 2} ${h + 8} ${w} ${h - 16}`;
  const posted = (plan.circles ? view.mottos.slice(0, 2) : view.notices).join(" · ");
  const note = view.spots.find((spot) => spot.caveat)?.caveat;
  /** @param {(string | undefined)[]} parts */
  const line = (...parts) => parts.filter(Boolean).join(" · ");
  const shown =
    h > 400
      ? [line(...limitLines(view), note), posted]
      : [line(posted || line(...limitLines(view)), note)];
  return [
    svg("rect", { width: w, height: h, fill: "url(#lamp)" }),
    svg("rect", { width: w, height: h, fill: "url(#weave)" }),
    svg("path", { d: `${edge}V${h}H0Z`, fill: "#311c0f" }),
    svg("path", { d: edge, class: "brass", style: "stroke-width: 1.5" }),
    ...shown.filter(Boolean).map((line, place) =>
      label(line, fitFontSize(line, w * 1.25, 11.5), {
        x: w / 2,
        y: (h > 400 ? 10 : 7) + place * 14,
        class: "plain posted",
      }),
    ),
  ];
}

/** The table's limits. A bonus with its own has them over its paytable. @param {View} view */
function limitLines(view) {
  const { min_bet, max_bet, min_bonus, max_bonus } = view.rules;
  const bonuses = view.spots.filter((spot) => spot.bonus);
  const usual = bonuses.filter((spot) => hasTablesLimits(spot, view));
  const name = usual.length < bonuses.length ? "Other bonus" : "Bonus";
  const main = `Main ${limits(min_bet, max_bet)}`;
  return usual.length ? [main, `${name} ${limits(min_bonus, max_bonus)}`] : [main];
}

/** @type {(view: View, pose: Pose) => SVGElement} */
function limitSign(view, pose) {
  const lines = limitLines(view).map((line, place, { length }) =>
    label(line, fitFontSize(line, 205, 20), { y: place * 26 - (length - 1) * 13 }),
  );
  return placed(pose, { class: "sign" }, centredRect(190, 64, 6), ...lines);
}

/** @type {(view: View, seen: (pose: Pose) => Pose) => SVGElement[]} */
const commissionBoxes = ({ seat_numbers: seats }, seen) =>
  seats.map((seat, place) =>
    placed(
      seen({ x: ARC.x + ((seats.length - 1) / 2 - place) * 42, y: 131 }),
      { class: "commission" },
      centredRect(38, 32, 3, { class: "rule" }),
      label(String(seat), 18),
    ),
  );

/** @param {Pose} pose */
function rack(pose) {
  const tubes = RACK.flatMap((colour, place) => {
    const x = (place - (RACK.length - 1) / 2) * 21.5;
    const d = `M${x} -38v${58 + ((place * 7) % 19)}`;
    return [
      svg("path", { d: `M${x} -39v78`, stroke: "#050505", "stroke-width": 20 }),
      svg("path", { d, stroke: colour, "stroke-width": 18, "stroke-dasharray": "3 0.9" }),
      svg("path", { d, stroke: "#fff", "stroke-width": 4, opacity: 0.25 }),
    ];
  });
  return placed(pose, { class: "equipment" }, centredRect(232, 94, 8), ...tubes);
}

/** @param {Pose} pose */
const shoe = (pose) =>
  placed(
    { ...pose, angle: 18 },
    { class: "equipment" },
    centredRect(74, 108, 8),
    svg("path", {
      d: "M0-46v44",
      stroke: "#e9e4d6",
      "stroke-width": 58,
      "stroke-dasharray": "1.6 1",
    }),
    svg("g", { transform: "translate(0 24) rotate(90) scale(0.44)" }, drawCard(null)),
  );

/** @param {Layout} layout */
function cardAreas({ areas, kind }) {
  const [margin, size, above] = kind === "arc" ? [14, 24, 27] : [6, 12, 11];
  return Object.entries(areas).flatMap(([name, area]) =>
    name === "dealer"
      ? []
      : placed(
          area,
          { class: `area ${name}` },
          centredRect(area.w + margin, area.h + margin, margin),
          label(name.toUpperCase(), size, {
            x: kind === "arc" ? Math.sign(ARC.x - area.x) * 70 : null,
            y: -area.h / 2 - above,
          }),
        ),
  );
}
