/**
 * Draws and animates the pieces: the cards, chips and tags that move on the felt.
 *
 * Each is put where it belongs at once, and an animation only decorates the change, so the felt is
 * right in a hidden tab and with motion off.
 *
 * @typedef {import("../layout/layout.js").Pose} Pose
 * @typedef {object} Piece
 * @property {string} key The same piece has the same key from one view to the next.
 * @property {Pose} at
 * @property {string} look Stands for its appearance. It is drawn again when this changes.
 * @property {() => SVGElement} draw
 * @property {Pose} [from] Where it arrives from.
 * @property {(view: import("../../shared/view.js").View) => Pose} [to] Where it goes, once a view lacks it.
 * @property {string | null} [card] For a card that shows its face: which. It arrives face down.
 */

import { svg } from "../../shared/dom.js";
import { drawTag } from "../print/lettering.js";
import { drawCard } from "./cards.js";

const GLIDE = { duration: 380, easing: "cubic-bezier(0.2, 0.7, 0.2, 1)" };
const HALF_TURN = 110;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Whether to animate: not in a hidden tab, or for someone who prefers reduced motion. */
export const mayMove = () => !reducedMotion.matches && !document.hidden;

/**
 * A tag in the middle of a box, and no wider than it.
 * @type {(key: string, words: string, kind: string, box: import("../layout/layout.js").Box, size: number) => Piece}
 */
export const tagPiece = (key, words, kind, { x, y, angle, w }, size) => ({
  key,
  at: { x, y, angle },
  look: [words, kind, size, w].join(),
  draw: () => drawTag(words, kind, size, w),
});

/** @param {Pose} pose */
const transform = ({ x, y, angle = 0, scale = 1 }) =>
  `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px) rotate(${angle}deg) scale(${scale})`;

/** The layer of pieces. It compares each list with the last, and moves, adds or removes them. */
export class Pieces {
  /** @type {Map<string, {piece: Piece, node: SVGElement}>} */
  #shown = new Map();
  #layer = svg("g");
  #departing = svg("g");
  node = svg("g", { class: "pieces", "aria-hidden": "true" }, this.#departing, this.#layer);

  /**
   * @param {Piece[]} listed Back to front. Of two with one key, the later is shown.
   * @param {import("../../shared/view.js").View} view
   * @param {boolean} animated
   */
  show(listed, view, animated) {
    const pieces = [...new Map(listed.map((piece) => [piece.key, piece])).values()];
    const before = this.#shown;
    this.#shown = new Map();
    const keys = new Set(pieces.map((piece) => piece.key));
    for (const { piece, node } of before.values()) {
      if (!keys.has(piece.key)) this.#depart(node, piece, animated ? piece.to?.(view) : undefined);
    }
    pieces.forEach((piece, place) => {
      const old = before.get(piece.key);
      const node = old?.node ?? svg("g", { "data-piece": piece.key });
      const there = this.#layer.children[place];
      if (there !== node) this.#layer.insertBefore(node, there ?? null);
      this.#shown.set(piece.key, { piece, node });
      update(node, piece, old?.piece, animated);
    });
  }

  /** @type {(node: SVGElement, piece: Piece, to: Pose | undefined) => void} */
  #depart(node, { at }, to) {
    if (!to) return node.remove();
    node.removeAttribute("data-piece");
    this.#departing.append(node);
    const gone = { transform: transform({ ...at, ...to }), opacity: 0 };
    const leaving = node.animate([{ opacity: 1, offset: 0.7 }, gone], {
      duration: 480,
      easing: "ease-in-out",
    });
    leaving.onfinish = leaving.oncancel = () => node.remove();
  }
}

/** @type {(node: SVGElement, piece: Piece, old: Piece | undefined, animated: boolean) => void} */
function update(node, piece, old, animated) {
  const redrawn = piece.look !== old?.look;
  if (redrawn) node.replaceChildren(piece.draw());
  const end = transform(piece.at);
  const start = transform(old?.at ?? { ...piece.at, ...piece.from });
  if (!old || start !== end) node.style.transform = end;
  if (!animated) return;
  if (start !== end) node.animate({ transform: [start, end] }, GLIDE);
  if (piece.card && !old?.card) turnOver(node, drawCard(null), GLIDE.duration * 0.7);
  else if (!old) node.firstElementChild?.animate({ opacity: [0, 1] }, 180);
}

/** @type {(node: SVGElement, back: SVGElement, delay: number) => void} */
function turnOver(node, back, delay) {
  /** @type {KeyframeAnimationOptions} */
  const timing = { duration: HALF_TURN, fill: "backwards" };
  node.firstElementChild?.animate(
    { scale: ["0 1", "1 1"] },
    { ...timing, delay: delay + HALF_TURN },
  );
  node.append(back);
  const turning = back.animate({ scale: ["1 1", "0 1"] }, { ...timing, delay });
  turning.onfinish = turning.oncancel = () => back.remove();
}
