/**
 * `<card-felt>`: draws a table's view, and reports what the viewer asks for as `intention` events.
 * It has no socket and knows no rule.
 *
 * An `intention` event's detail is one of:
 * @typedef {{type: "sit", seat: number}
 *   | {type: "bet" | "remove", spot: string, stage: number}} Intention
 */

import { html, svg } from "../shared/dom.js";
import { seatOf, spotOf } from "../shared/view.js";
import { dollars } from "../shared/words.js";
import { Bubble } from "./bubble.js";
import { Calls } from "./calls.js";
import { onHold } from "./hold.js";
/** @import { Layout } from "./layout/layout.js" */
/** @import { View } from "../shared/view.js" */
import { arcLayout } from "./layout/arc-layout.js";
import { closeLayout } from "./layout/close-layout.js";
import { cardPieces } from "./pieces/card-pieces.js";
import { chipPieces } from "./pieces/chip-pieces.js";
import { mayMove, Pieces } from "./pieces/pieces.js";
import { trayPieces } from "./pieces/tray-pieces.js";
import { planOf } from "./plans.js";
import { drawCloth } from "./print/cloth.js";
import { lightRows } from "./print/paytables.js";
import { drawPlate } from "./print/plates.js";
import { drawSpots, spotHelp, spotName } from "./print/spots.js";

/** How long a line of chat stays at its speaker's seat, in milliseconds. */
const SPEECH = 6000;

/**
 * The felt as a custom element. A page sets its public fields, and calls `show` with each view.
 * Children that the page gives it are shown beside the cards, but for a `road-board`, which a close
 * layout shows in the cards' place while bets are made.
 */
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
  /** Whether stakes have totals, and unpaid winners are lit. Not for a trainee above the guided level. */
  totals = true;
  /** A page may fill this, to lay something where the cards go. */
  desk = html("div", { class: "desk" });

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
  #calls = new Calls();
  #road = html("div", { class: "road" });
  #speech = html("div", { class: "speech", "aria-hidden": "true" });
  #surface = html("div", { class: "surface" });
  #bubble = new Bubble();
  #hover = 0;
  #speaking = 0;

  connectedCallback() {
    this.#road.append(...this.querySelectorAll("road-board"));
    this.#calls.hold([...this.children]);
    const layers = [this.#cloth, this.#top, this.#road, this.#calls.node, this.#moving, this.#over];
    this.#surface.append(...layers, this.desk, this.#speech, this.#bubble.node);
    this.append(this.#surface);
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
    if (!this.clientWidth || !this.clientHeight) return;
    const own = seatOf(view, this.player)?.seat;
    const before = this.#layout;
    const layout = this.#layoutFor(view, own);
    this.dataset.phase = view.phase;
    this.#showPlates(view, layout, own);
    const pieces = [
      ...cardPieces(view, layout),
      ...chipPieces(view, layout, this.totals),
      ...trayPieces(view, layout),
    ];
    this.#pieces.show(pieces, view, animated && layout === before && mayMove());
    this.#calls.showSheetCall(view.bonus_call ?? "");
    lightRows(this.#cloth, view);
    for (const area of this.#cloth.querySelectorAll(".area")) {
      area.classList.toggle("lit", area.classList.contains(view.winner ?? ""));
    }
    this.#showOverlay(this.overlay?.(view, layout, pieces) ?? []);
    for (const node of this.#spots.children) {
      const { spot, stage, amount, covered, won, free } = this.#describe(node);
      node.classList.toggle("covered", covered);
      node.classList.toggle("lit", won);
      node.classList.toggle("free", free);
      if (!node.matches(".own")) continue;
      if (spot) node.setAttribute("aria-label", spotName(spot, stage, amount));
      if (stage) node.setAttribute("tabindex", amount ? "0" : "-1");
    }
    if (view.phase !== "betting") this.#bubble.hide("question");
  }

  /** The paytables that are on the cloth, by their titles. */
  get posted() {
    return this.#layout?.paytables.map(({ title }) => title) ?? [];
  }

  /**
   * Show a line of chat for a while, over its speaker's name.
   * @type {(seat: number, words: string) => void}
   */
  say(seat, words) {
    const plate = this.#layout?.places.find((place) => place.seat === seat)?.plate;
    if (!plate || !this.#layout) return;
    const { curve, zoom, width, places } = this.#layout;
    const bubble = html("p", { "data-speaker": seat }, html("span", {}, words));
    const right = curve ? width : Math.max(...places.map(({ plate }) => plate.x + plate.w / 2));
    bubble.style.maxWidth = `${curve ? plate.w + 130 : right - 6}px`;
    this.#speech.replaceChildren(bubble);
    const half = bubble.offsetWidth / 2;
    const x = Math.max(half + 4, Math.min(plate.x, right - half));
    const y = curve ? plate.y : plate.y - plate.h / 2 + 2 * zoom;
    bubble.style.cssText += `left: ${x}px; top: ${y}px; rotate: ${plate.angle ?? 0}deg`;
    bubble.style.setProperty("--tail", `${plate.x - x + half}px`);
    clearTimeout(this.#speaking);
    this.#speaking = setTimeout(() => bubble.remove(), SPEECH);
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
    const { clientWidth: width, clientHeight: height } = this;
    const near =
      own ??
      this.near ??
      (view.wagers[0] ?? view.settled[0] ?? view.seats[0])?.seat ??
      view.seat_numbers[0];
    const key = () =>
      JSON.stringify([view.rules, view.spots, own, width, height, this.#layout?.curve ? 0 : near]);
    if (this.#layout && key() === this.#drawn.layout) return this.#layout;
    const plan = planOf(view);
    const screen = { width, height, own, near, turned: this.side === "dealer" };
    const layout = arcLayout(plan, view, screen) ?? closeLayout(plan, view, screen);
    this.#layout = layout;
    this.#drawn = { layout: key(), plates: "" };
    this.dataset.layout = layout.kind;
    this.classList.toggle("with-road", Boolean(layout.road && this.#road.children.length));
    this.#surface.style.cssText = `width: ${layout.width}px; height: ${Math.floor(layout.height)}px`;
    put(this.#calls.node, layout.call);
    put(this.desk, layout.desk);
    put(this.#road, layout.road ?? layout.call);
    this.#calls.resize(layout.curve ? Math.max(18, 24 * layout.zoom) : 17 * layout.zoom);
    this.#speech.replaceChildren();
    this.#cloth.replaceChildren(...drawCloth(plan, view, layout));
    this.#spots.replaceChildren(
      ...layout.places.flatMap((place) =>
        drawSpots(plan, view, place, { own: place.seat === own, live: this.live }),
      ),
    );
    this.#bubble.hide();
    this.dispatchEvent(new Event("layout"));
    return layout;
  }

  /** @type {(view: View, layout: Layout, own: number | undefined) => void} */
  #showPlates(view, { places, kind, zoom }, own) {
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
        owed: kind === "close" ? view.shift?.owed[number] : undefined,
        near: kind === "close" && cells.length > 0,
      };
    });
    const key = JSON.stringify(states);
    if (key === this.#drawn.plates) return;
    this.#drawn.plates = key;
    const focused = [...this.#plates.children].indexOf(document.activeElement ?? this);
    const plates = places.map(({ seat, plate }, n) => drawPlate(seat, plate, states[n], zoom));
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
    const { amount = 0, terms } =
      this.#view?.wagers.find((one) => here(one) && !one.for_dealer) ?? {};
    // A wager that rode through a change of rules keeps its own.
    const spot = terms ?? (this.#view && spotOf(this.#view, name));
    const settled = this.#view?.settled.filter(here) ?? [];
    const free = !this.#view?.seats.some((taken) => taken.seat === seat);
    const won =
      !free && ((this.totals && name === this.#view?.winner) || settled.some(({ net }) => net > 0));
    return { seat, spot, stage, amount, covered: amount > 0 || settled.length > 0, won, free };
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
    // Help would cover the wagers that are being settled, or that a dealer is reaching for.
    if (!node || !spot || this.#view?.phase !== "betting" || this.side === "dealer") return;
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

/** Put an element over a box of the layout. @type {(node: HTMLElement, box: import("./layout/layout.js").Box) => void} */
function put(node, { x, y, w, h }) {
  node.style.cssText = `left: ${x - w / 2}px; top: ${y - h / 2}px; width: ${w}px; height: ${h}px`;
}

customElements.define("card-felt", CardFelt);
