/**
 * `<card-felt>`: draws a table's view, and reports what the viewer asks for as `intention` events.
 * It has no socket and knows no rule.
 *
 * An `intention` event's detail is one of:
 * @typedef {{type: "sit", seat: number}
 *   | {type: "bet" | "remove", spot: string, stage: number}} Intention
 */

import { countLetters, html, svg } from "../shared/dom.js";
import { seatOf, spotOf } from "../shared/view.js";
import { dollars, signed } from "../shared/words.js";
import { Bubble } from "./bubble.js";
import { onHold } from "./hold.js";
/** @import { Layout } from "./layout/layout.js" */
/** @import { View } from "../shared/view.js" */
import { arcLayout, fromDealersSide } from "./layout/arc-layout.js";
import { closeLayout } from "./layout/close-layout.js";
import { cardPieces } from "./pieces/card-pieces.js";
import { chipPieces } from "./pieces/chip-pieces.js";
import { mayMove, Pieces } from "./pieces/pieces.js";
import { planOf } from "./plans.js";
import { drawCloth } from "./print/cloth.js";
import { drawPlate } from "./print/plates.js";
import { drawSpots, spotHelp, spotName } from "./print/spots.js";

/** The least room, in pixels, in which the whole table's spots are large enough to use. */
const WHOLE_TABLE = { w: 960, h: 420 };
/** A close layout is drawn for about this size, and magnified on a larger screen. */
const PHONE = { w: 460, h: 440 };

/** The felt as a custom element. A page sets its public fields, and calls `show` with each view. */
export class CardFelt extends HTMLElement {
  /** The viewer's player id, or null for a visitor who has none. @type {number | null} */
  player = null;
  /** Whether a free seat can be taken, and a spot has a key. */
  live = true;
  /** A sentence on each spot's house edge, for its help. @type {Record<string, string>} */
  edges = {};
  /** @type {"players" | "dealer"} */
  side = "players";
  /** On a small screen, the seat shown large to someone who has none. @type {number | undefined} */
  near;
  /**
   * Draws a page's own controls over the felt.
   * @type {((view: View, layout: Layout, pieces: import("./pieces/pieces.js").Piece[]) => SVGElement[]) | undefined}
   */
  overlay;

  /** @type {View | undefined} */
  #view;
  /** @type {Layout | undefined} */
  #layout;
  #drawn = { layout: "", plates: "" };
  #cloth = svg("svg", { class: "cloth", "aria-hidden": "true" });
  #spots = svg("g");
  #plates = svg("g");
  #pieces = new Pieces();
  #top = svg("svg", { role: "group", "aria-label": "The felt" }, this.#plates, this.#spots);
  #moving = svg("svg", { class: "moving", "aria-hidden": "true" }, this.#pieces.node);
  #over = svg("svg", { class: "over" });
  #bonusBanner = html("div", { class: "herald", "aria-hidden": "true" });
  #bubble = new Bubble();
  #hover = 0;

  connectedCallback() {
    this.append(
      this.#cloth,
      this.#top,
      this.#moving,
      this.#over,
      this.#bonusBanner,
      this.#bubble.node,
    );
    new ResizeObserver(() => this.#view && this.show(this.#view, false)).observe(this);
    const top = this.#top;
    top.addEventListener("click", (event) => this.#press(event.target));
    top.addEventListener("contextmenu", (event) => this.#takeBack(event));
    top.addEventListener("keydown", (event) => {
      if (event.key === "Delete" || event.key === "Backspace") this.#takeBack(event);
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.#press(event.target);
    });
    top.addEventListener("pointerover", (event) => {
      if (event.pointerType === "mouse") this.#offerHelp(event.target);
    });
    top.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") this.#offerHelp(null);
    });
    onHold(top, (target) => this.#showHeldHelp(target));
    // Not on the picture itself: Chromium makes a tab stop of any SVG that listens for focus.
    this.addEventListener("focusin", ({ target }) => {
      if (target instanceof Element && target.matches(":focus-visible")) this.#offerHelp(target);
    });
    this.addEventListener("focusout", () => this.#offerHelp(null));
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.#bubble.hide());
  }

  /** @param {View} view */
  show(view, animated = true) {
    if (view.phase !== this.#view?.phase) {
      this.#bubble.hide("held");
      this.#offerHelp(null);
    }
    this.#view = view;
    const own = seatOf(view, this.player)?.seat;
    const before = this.#layout;
    const layout = this.#layoutFor(view, own);
    this.dataset.phase = view.phase;
    this.#showPlates(view, layout, own);
    const pieces = [...cardPieces(view, layout), ...chipPieces(view, layout)];
    this.#pieces.show(pieces, view, animated && layout === before && mayMove());
    this.#showBonusBanner(view, layout);
    this.#showOverlay(this.overlay?.(view, layout, pieces) ?? []);
    for (const node of this.#spots.children) {
      const { spot, stage, amount, covered, paid } = this.#describe(node);
      node.classList.toggle("covered", covered);
      node.classList.toggle("paid", paid);
      if (!node.matches(".own")) continue;
      if (spot) node.setAttribute("aria-label", spotName(spot, stage, amount));
      if (stage) node.setAttribute("tabindex", amount ? "0" : "-1");
    }
    if (view.phase !== "betting") this.#bubble.hide("question");
  }

  /**
   * Show a refusal at one of the viewer's spots. Returns false if that spot is not drawn.
   * @type {(spot: string, stage: number, message: string) => boolean}
   */
  explain(spot, stage, message) {
    const node = this.#spots.querySelector(`.own[data-spot="${spot}"][data-stage="${stage}"]`);
    if (node) this.#bubble.show(node, message, "refusal");
    return Boolean(node);
  }

  /**
   * The layout for this view and this size. The cloth is drawn again only when it changes.
   * @type {(view: View, own: number | undefined) => Layout}
   */
  #layoutFor(view, own) {
    const { clientWidth: w, clientHeight: h } = this;
    const whole = w >= WHOLE_TABLE.w && h >= WHOLE_TABLE.h;
    const near =
      own ??
      this.near ??
      (view.wagers[0] ?? view.settled[0] ?? view.seats[0])?.seat ??
      view.seat_numbers[0];
    const key = JSON.stringify([view.rules, own, whole || [w, h, near]]);
    if (this.#layout && key === this.#drawn.layout) return this.#layout;
    const plan = planOf(view);
    const zoom = Math.max(1, Math.min(w / PHONE.w, h / PHONE.h));
    const turned = this.side === "dealer";
    let layout = whole
      ? arcLayout(plan, view)
      : closeLayout(plan, view, { width: w / zoom, height: h / zoom, near, turned });
    if (whole && turned) layout = fromDealersSide(layout);
    this.#layout = layout;
    this.#drawn = { layout: key, plates: "" };
    this.dataset.layout = layout.kind;
    for (const layer of [this.#cloth, this.#top, this.#moving, this.#over]) {
      layer.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
    }
    this.#cloth.replaceChildren(...drawCloth(plan, view, layout));
    this.#spots.replaceChildren(
      ...layout.places.flatMap((place) =>
        drawSpots(plan, view, place, { own: place.seat === own, live: this.live }),
      ),
    );
    this.#bubble.hide();
    return layout;
  }

  /** @type {(view: View, layout: Layout, own: number | undefined) => void} */
  #showPlates(view, { places, kind }, own) {
    const states = places.map(({ seat: number, cells }) => {
      const seat = view.seats.find((seat) => seat.seat === number);
      const open = this.live && !own && (!seat || (seat.bot && !seat.promised_to));
      const inTurn = Boolean(view.turn?.decisions.some((decision) => decision.seat === number));
      const shown = seat && { ...seat, ready: seat.ready && view.phase === "betting" };
      return {
        seat: shown,
        own: number === own,
        open,
        inTurn,
        near: kind === "close" && cells.length > 0,
      };
    });
    const key = JSON.stringify(states);
    if (key === this.#drawn.plates) return;
    this.#drawn.plates = key;
    const focused = [...this.#plates.children].indexOf(document.activeElement ?? this);
    const plates = places.map(({ seat, plate }, n) => drawPlate(seat, plate, states[n]));
    this.#plates.replaceChildren(...plates);
    if (focused < 0) return;
    const first = this.#spots.querySelector(".own");
    (first instanceof SVGElement ? first : plates[focused]).focus();
  }

  /**
   * Draw the page's controls. One that has not changed is kept, so that a click or the focus on it
   * survives a frame.
   * @param {SVGElement[]} nodes
   */
  #showOverlay(nodes) {
    const old = [...this.#over.children];
    const focused = old.indexOf(document.activeElement ?? this);
    nodes.forEach((node, n) => {
      if (!old[n]) this.#over.append(node);
      else if (!old[n].isEqualNode(node)) {
        old[n].replaceWith(node);
        if (n === focused) node.focus();
      }
    });
    for (const node of old.slice(nodes.length)) node.remove();
  }

  /**
   * Name the latest bonus win, with its odds, for a moment.
   * @type {(view: View, layout: Layout) => void}
   */
  #showBonusBanner(view, { banner, width, height }) {
    const won = view.settled.findLast(({ net, spot }) => net > 0 && spotOf(view, spot)?.bonus);
    const key = won ? String(won.wager) : "";
    if (this.#bonusBanner.dataset.wager === key) return;
    this.#bonusBanner.dataset.wager = key;
    this.#bonusBanner.replaceChildren();
    this.classList.toggle("heralding", Boolean(won));
    if (!won) return;
    const scale = Math.min(this.clientWidth / width, this.clientHeight / height);
    this.#bonusBanner.style.top = `${this.clientHeight / 2 + (banner.y - height / 2) * scale}px`;
    const line = spotOf(view, won.spot)?.pays.find(({ odds }) => odds === won.odds);
    const printed = planOf(view).odds === "for_1" && line?.for_1;
    const odds = printed ? `${printed} (${won.odds})` : won.odds;
    const terms = `${odds} · ${signed(won.net)} to seat ${won.seat}`;
    const words = html("p", {}, html("b", {}, won.outcome), terms);
    countLetters(words);
    words.onanimationend = () => {
      words.remove();
      this.classList.remove("heralding");
    };
    this.#bonusBanner.append(words);
  }

  /**
   * The seat, spot, stage and stake that an element stands for.
   * @param {Element} node A spot or a plate.
   */
  #describe(node) {
    const [seat, stage] = ["seat", "stage"].map((name) =>
      Number(node.getAttribute(`data-${name}`)),
    );
    const name = node.getAttribute("data-spot") ?? "";
    /** @param {import("../shared/view.js").Wager} wager */
    const here = (wager) => wager.seat === seat && wager.spot === name && wager.stage === stage;
    const { amount = 0, terms } = this.#view?.wagers.find(here) ?? {};
    // A wager that rode through a change of rules keeps its own.
    const spot = terms ?? (this.#view && spotOf(this.#view, name));
    return {
      seat,
      spot,
      stage,
      amount,
      covered: Boolean(amount || this.#view?.settled.some(here)),
      paid: Boolean(this.#view?.settled.some((wager) => here(wager) && wager.net > 0)),
    };
  }

  /** @param {EventTarget | null} target */
  #press(target) {
    clearTimeout(this.#hover);
    const reading = this.#bubble.kind === "held";
    this.#bubble.hide();
    const node = target instanceof Element && target.closest("[data-seat]");
    if (!node || reading) return;
    const { seat, spot, stage, amount } = this.#describe(node);
    if (!spot || !node.matches(".own")) {
      if (this.#plates.querySelector(`.open[data-seat="${seat}"]`))
        this.#intend({ type: "sit", seat });
      else if (this.#view) {
        this.near = seat;
        this.show(this.#view);
      }
    } else if (!stage || !amount) {
      this.#intend({ type: "bet", spot: spot.spot, stage });
    } else {
      // Confirm first, since a wager that is taken off a tracking spot cannot go back on.
      const button = this.#takeBackButton(spot.spot, stage, amount);
      this.#bubble.show(node, button, "question");
      button.focus();
    }
  }

  /** @type {(spot: string, stage: number, amount: number) => HTMLElement} */
  #takeBackButton(spot, stage, amount) {
    const button = html("button", {}, `Take back ${dollars(amount)}`);
    button.onclick = () => {
      this.#bubble.hide();
      this.#intend({ type: "remove", spot, stage });
    };
    return button;
  }

  /**
   * On a long press, show a spot's help and any button to take its wager back, since a finger can
   * neither hover nor right-click.
   * @param {EventTarget | null} target
   */
  #showHeldHelp(target) {
    const node = target instanceof Element && target.closest(".spot");
    if (!node) return false;
    const { spot, stage, amount } = this.#describe(node);
    if (!spot) return false;
    const help = spotHelp(spot, this.edges[spot.spot]);
    if (amount && node.matches(".own") && this.#view?.phase === "betting")
      help.append(this.#takeBackButton(spot.spot, stage, amount));
    this.#bubble.show(node, help, "held");
    return true;
  }

  /** @param {Event} event */
  #takeBack(event) {
    const node = event.target instanceof Element && event.target.closest(".spot.own");
    if (!node) return;
    event.preventDefault();
    const { spot, stage, amount } = this.#describe(node);
    if (stage) this.#press(node);
    else if (spot && amount) this.#intend({ type: "remove", spot: spot.spot, stage });
  }

  /** @param {EventTarget | null} target */
  #offerHelp(target) {
    clearTimeout(this.#hover);
    this.#bubble.hide("help");
    const node = target instanceof Element && target.closest(".spot");
    const spot = node && this.#describe(node).spot;
    if (!node || !spot) return;
    this.#hover = setTimeout(() => {
      if (!this.#bubble.kind)
        this.#bubble.show(node, spotHelp(spot, this.edges[spot.spot]), "help");
    }, 600);
  }

  /** @param {Intention} detail */
  #intend(detail) {
    this.dispatchEvent(new CustomEvent("intention", { detail }));
  }
}

customElements.define("card-felt", CardFelt);
