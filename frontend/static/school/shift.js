/** The dealer's controls at a table with a tray, and what lies before them during a procedure. */

/** @import { Option, Perform, Step } from "./pad.js" */
/** @import { Chips, Chore, Slip, View } from "../shared/view.js" */
import { felt } from "../client/scene.js";
import { html } from "../shared/dom.js";
import { find } from "../shared/page.js";
import { dollars } from "../shared/words.js";
import {
  askAmount,
  askChoice,
  askNumber,
  askWhole,
  attempt,
  chosen,
  closePad,
  pad,
} from "./pad.js";
import { COLOURS, cutDown } from "./piles.js";
import { askChips } from "./rack.js";

const chores = find("#chores");
/** The value that is being counted, while the tray is. @type {number | undefined} */
let counting;
let drawn = "";

/** @type {(slip: Slip, chore: Chore) => HTMLElement} */
function drawSlip({ table, lines, total }, { kind }) {
  const title = { open: "Opener", close: "Closer", fill: "Fill" }[kind] ?? "Credit";
  const rows = [...COLOURS].flatMap(([value, { name }]) =>
    lines[value] ? html("li", {}, `${lines[value]} ${name}`) : [],
  );
  return html(
    "div",
    { class: "slip" },
    html("b", {}, `${title}, table ${table}`),
    html("ul", {}, ...rows),
    html("b", {}, `Total ${dollars(total)}`),
  );
}

/** The bills, or only the top one until they are spread. @param {Chore} chore */
function drawCash({ cash, spread }) {
  const values = Object.keys(cash)
    .map(Number)
    .sort((one, other) => other - one);
  const bills = values.flatMap((value) => {
    const many = cash[value] > 5;
    return Array(many ? 1 : cash[value]).fill(
      many ? `${cash[value]} × ${dollars(value)}` : dollars(value),
    );
  });
  const shown = spread ? bills : ["Bills"];
  return html("div", { class: "cash" }, ...shown.map((words) => html("span", {}, words)));
}

/** What the trainee counted, to hold against a slip. @param {Chips} tray */
function drawCount(tray) {
  const values = [...COLOURS].filter(([value]) => tray[value]);
  const rows = values.map(([value, { name }]) => html("li", {}, `${tray[value]} ${name}`));
  const total = values.reduce((sum, [value]) => sum + value * tray[value], 0);
  return html(
    "div",
    { class: "slip own" },
    html("b", {}, "Your count"),
    html("ul", {}, ...rows),
    html("b", {}, dollars(total)),
  );
}

/** Show the procedure in hand: what came in on the left, and what goes out on the right. @param {View} view */
export function showShift({ shift }) {
  const chore = shift?.chore;
  chores.hidden = !chore;
  for (const control of chores.querySelectorAll("button")) {
    control.hidden = !control.dataset.for?.split(" ").includes(chore?.kind ?? "");
  }
  if (chosen !== "count_tray") counting = undefined;
  const key = JSON.stringify([chore, counting, chore && shift.owed]);
  if (key === drawn) return;
  drawn = key;
  if (!shift || !chore) return felt.desk.replaceChildren();
  const ofTray = chore.kind === "open" || chore.kind === "close";
  const boxes = Object.entries(shift.owed).map(([seat, owed]) => `Seat ${seat}: ${dollars(owed)}`);
  const things = [
    counting && cutDown({ [counting]: shift.tray[counting] }),
    ofTray && chore.slip && drawCount(shift.tray),
    chore.kind === "buy_in" && drawCash(chore),
    ["collect", "dealer_change"].includes(chore.kind) &&
      html("div", { class: "slip own" }, html("b", {}, "The boxes"), boxes.join(" · ") || "Empty"),
    ...[chore.in, chore.out].map((chips) => Object.keys(chips).length > 0 && cutDown(chips)),
    chore.slip && drawSlip(chore.slip, chore),
  ];
  const heading = html(
    "p",
    {},
    chore.words,
    chore.slip && html("small", {}, ` This is table ${shift.table}.`),
  );
  felt.desk.replaceChildren(heading, html("div", {}, ...things.map((thing) => thing || null)));
}

/** Ask for each value's count in turn. @type {(tray: Chips, perform: Perform, counts?: Chips) => void} */
function countTray(tray, perform, counts = {}) {
  const value = [...COLOURS.keys()].find((value) => tray[value] && !(value in counts));
  if (!value) return void attempt({ step: "count_tray", chips: counts }, perform);
  counting = value;
  const asking = `How many ${COLOURS.get(value)?.name}?`;
  askWhole({ id: "count_tray", asking, most: 99999, verb: "Next" }, (count) =>
    countTray(tray, perform, { ...counts, [value]: count }),
  );
}

/**
 * Make the shift's buttons work.
 * @param {() => View | undefined} current
 * @param {() => number | undefined} lastSeat The seat whose wager was last settled.
 * @param {Perform} perform
 */
export function openShift(current, lastSeat, perform) {
  /** @type {(label: string, step: Step) => Option} */
  const option = (label, step) => [label, () => attempt(step, perform)];
  /** @type {(asking: string, act: (seat: number) => void) => void} */
  const askSeat = (asking, act) =>
    askChoice(
      "seat",
      asking,
      (current()?.seats ?? []).map(({ seat }) => [`Seat ${seat}`, () => act(seat)]),
    );
  /** @type {(label: string, step: string) => Option} */
  const atSeat = (label, step) => [
    label,
    () => askSeat(label, (seat) => attempt({ step, seat }, perform)),
  ];
  /** @type {(label: string, call: string) => Option} */
  const withSum = (label, call) => [
    `${label}…`,
    () => askAmount(label, { step: "call_floor", call }, perform),
  ];
  /** @param {number} seat */
  const mark = (seat) =>
    askAmount(`Seat ${seat}’s commission`, { step: "mark_commission", seat }, perform);

  /** What each button does, by its step. @type {Record<string, (view: View, chore?: Chore | null) => void>} */
  const asks = {
    count_tray: ({ shift }) => shift && countTray(shift.tray, perform),
    cut_chips: (view) => askChips(view, perform),
    prove_chips: () => askAmount("They come to", { step: "prove_chips" }, perform),
    pass_on: () => askAmount("Owed in all", { step: "pass_on" }, perform),
    collect_commission: (_, chore) =>
      askAmount(
        `Seat ${chore?.seat} owes`,
        { step: "collect_commission", seat: chore?.seat },
        perform,
      ),
    drop: (_, chore) =>
      perform({ step: "drop", what: { buy_in: "cash", tip: "tip" }[chore?.kind ?? ""] ?? "slip" }),
    offer_cut({ rules }) {
      const most = 52 * Number(rules.decks);
      const asking = `Cards cut, of ${most}`;
      askNumber(
        {
          id: "offer_cut",
          asking,
          most,
          verb: "Cut",
          step: (cards) => ({ step: "offer_cut", cards }),
        },
        perform,
      );
    },
    mark_commission() {
      const seat = lastSeat();
      if (seat) mark(seat);
      else askSeat("Whose box?", mark);
    },
    call_floor: () =>
      askChoice("call_floor", "Call to the floor", [
        withSum("Changing", "changing"),
        option("Colour in", { step: "call_floor", call: "colour_in" }),
        withSum("Going out", "colour_out"),
        option("Cheques play", { step: "call_floor", call: "cheques_play" }),
        withSum("Paying", "paying"),
        option("Shuffle", { step: "call_floor", call: "shuffle" }),
        option("Fill", { step: "call_floor", call: "fill" }),
      ]),
    respond: ({ dealer }) =>
      askChoice("respond", "Something is wrong, or the floor has ruled", [
        option("Stop: floor!", { step: "call_floor", call: "problem" }),
        atSeat("Correct a wager", "correct_wager"),
        atSeat("No bet", "no_bet"),
        atSeat("Tell a supervisor", "tell_supervisor"),
        option("Discard the card", { step: "place_card", to: "discards" }),
        option("Keep it for next", { step: "place_card", to: "shoe" }),
        dealer
          ? atSeat("Return wagers", "return_wagers")
          : option("Give it to Banker", { step: "place_card", to: "banker" }),
      ]),
  };
  for (const control of document.querySelectorAll("button[data-shift]")) {
    control.addEventListener("click", () => {
      const [view, step] = [current(), control.getAttribute("data-shift") ?? ""];
      closePad();
      if (view) (asks[step] ?? (() => perform({ step })))(view, view.shift?.chore);
    });
  }
  pad.addEventListener("choice", () => {
    const view = current();
    if (view) showShift(view);
  });
}

/** The name of the button with which a step of a shift begins. @param {Step | undefined} due */
export function buttonFor(due) {
  const responses = ["correct_wager", "no_bet", "tell_supervisor", "place_card", "return_wagers"];
  return due && (due.call === "problem" || responses.includes(due.step)) ? "respond" : due?.step;
}
