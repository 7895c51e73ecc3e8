/**
 * One seat's betting: chips added to a spot, and undo, clear, repeat and double.
 * The limits are the server's to enforce. This only works out which totals to ask for.
 *
 * @typedef {Map<string, number>} Stakes Cents by spot, leaving out wagers on tracking spots.
 */

/** @import { View } from "../shared/view.js" */
/** @import { Refusal, Send } from "../client/socket.js" */
import { player, slug } from "../shared/page.js";
import { spotOf } from "../shared/view.js";

/** Where the tab keeps what `repeat` needs, so that it survives a reload. */
const STORE = `thirdcard.repeat.${slug}.${player}`;

/** Turns the player's clicks into `bet` and `remove` commands, and remembers them for undo. */
export class Betting {
  /** @type {View | undefined} */
  #view;
  /** @type {number | undefined} */
  #seat;
  /**
   * Totals asked for and not yet answered, so that quick clicks add up.
   * @type {Map<string, {amount: number}>}
   */
  #asked = new Map();
  /** What to ask for, to undo each change. @type {Stakes[]} */
  #undos = [];
  /** The stakes of the last round that this seat bet on. @type {Stakes} */
  #last = new Map();
  /** The latest round, and the seat's stakes in it for as long as betting is open. */
  #open = { round: 0, stakes: /** @type {[string, number][]} */ ([]) };
  #send;
  #answered;

  /**
   * @param {Send} send
   * @param {(refusal: Refusal | null, spot: string, stage: number) => void} answered
   */
  constructor(send, answered) {
    this.#send = send;
    this.#answered = answered;
    try {
      const [last, round, stakes] = JSON.parse(sessionStorage.getItem(STORE) ?? "");
      this.#last = new Map(last);
      this.#open = { round, stakes: [...new Map(stakes)] };
    } catch {
      // Nothing is stored, or storage is blocked.
    }
  }

  /**
   * Take in a new view. When betting ends, keep its stakes for `repeat`.
   * @type {(view: View, seat: number | undefined) => void}
   */
  see(view, seat) {
    this.#view = view;
    this.#seat = seat;
    const open = view.phase === "betting";
    if (!open || view.round !== this.#open.round) {
      if (this.#open.stakes.length) this.#last = new Map(this.#open.stakes);
      this.#undos = [];
    }
    // The table's rules may have changed since the stakes were stored.
    for (const spot of this.#last.keys()) if (!spotOf(view, spot)) this.#last.delete(spot);
    this.#open = { round: view.round, stakes: open ? [...this.#placed] : [] };
    try {
      sessionStorage.setItem(
        STORE,
        JSON.stringify([[...this.#last], view.round, this.#open.stakes]),
      );
    } catch {
      // Repeat lasts as long as the page.
    }
  }

  /** The seat's stakes that are on the felt. @returns {Stakes} */
  get #placed() {
    const own = this.#view?.wagers.filter(
      (wager) => wager.seat === this.#seat && !wager.stage && !wager.for_dealer,
    );
    return new Map(own?.map((wager) => [wager.spot, wager.amount]));
  }

  /**
   * The seat's stakes, as they will be if every unanswered command is accepted.
   * @returns {Stakes}
   */
  get stakes() {
    const stakes = this.#placed;
    for (const [spot, { amount }] of this.#asked) {
      if (amount) stakes.set(spot, amount);
      else stakes.delete(spot);
    }
    return stakes;
  }

  get canUndo() {
    return this.#undos.length > 0;
  }

  get canRepeat() {
    const { stakes } = this;
    return [...this.#last].some(([spot, amount]) => stakes.get(spot) !== amount);
  }

  /**
   * Add a chip to a spot. The total is raised to the minimum, and to any multiple that it must be.
   * @type {(spot: string, chip: number) => void}
   */
  add(spot, chip) {
    const { min = 0, unit = 1 } = (this.#view && spotOf(this.#view, spot)) ?? {};
    const total = Math.max(min, (this.stakes.get(spot) ?? 0) + chip);
    this.#change(new Map([[spot, Math.ceil(total / unit) * unit]]));
  }

  /** @type {(spot: string, stage: number) => Promise<void>} */
  async remove(spot, stage) {
    if (!stage) return this.#change(new Map([[spot, 0]]));
    this.#answered(
      await this.#send({ type: "remove", spot, stage, round: this.#view?.round }),
      spot,
      stage,
    );
  }

  clear() {
    this.#change(this.#times(0));
  }

  double() {
    this.#change(this.#times(2));
  }

  repeat() {
    this.#change(new Map([...this.#times(0), ...this.#last]));
  }

  undo() {
    for (const [spot, amount] of this.#inOrder(this.#undos.pop() ?? new Map()))
      this.#ask(spot, amount);
  }

  /** @param {number} factor */
  #times(factor) {
    return new Map([...this.stakes].map(([spot, amount]) => [spot, amount * factor]));
  }

  /** @param {Stakes} wanted */
  async #change(wanted) {
    const { stakes } = this;
    const changes = this.#inOrder(wanted);
    const undo = new Map(changes.map(([spot]) => [spot, stakes.get(spot) ?? 0]));
    this.#undos.push(undo);
    await Promise.all(
      changes.map(([spot, amount]) =>
        this.#ask(spot, amount, () => {
          undo.delete(spot);
          this.#undos = this.#undos.filter((kept) => kept.size);
        }),
      ),
    );
  }

  /**
   * The changes that make these totals, in an order that never leaves a bonus without a main wager.
   * First wagers are lowered and bonuses removed, then main wagers are made or raised, then main
   * wagers are removed, and last bonuses are made or raised.
   * @param {Stakes} wanted
   */
  #inOrder(wanted) {
    const { stakes } = this;
    /** @param {[string, number]} change */
    const priority = ([spot, amount]) => {
      const bonus = this.#view && spotOf(this.#view, spot)?.bonus;
      if (amount < (stakes.get(spot) ?? 0)) return bonus || amount ? 0 : 2;
      return bonus ? 3 : 1;
    };
    return [...wanted]
      .filter(([spot, amount]) => amount !== (stakes.get(spot) ?? 0))
      .sort((one, other) => priority(one) - priority(other));
  }

  /** @type {(spot: string, amount: number, refused?: () => void) => Promise<void>} */
  async #ask(spot, amount, refused) {
    const asked = { amount };
    this.#asked.set(spot, asked);
    const command = amount ? { type: "bet", amount } : { type: "remove" };
    const refusal = await this.#send({ ...command, spot, round: this.#view?.round });
    if (this.#asked.get(spot) === asked) this.#asked.delete(spot);
    if (refusal) refused?.();
    this.#answered(refusal, spot, 0);
  }
}
