/**
 * A tooltip that points at one spot. The kind `held` is help that was opened by a long press, and
 * stays until the next tap.
 *
 * @typedef {"help" | "held" | "refusal" | "question"} Kind
 */

import { html } from "../shared/dom.js";

const MARGIN = 6;

/** The felt's one tooltip. It shows above its spot, or below if there is no room. */
export class Bubble {
  node = html("div", { class: "bubble", hidden: true });
  /** @type {Kind | null} */
  kind = null;
  #timer = 0;

  /**
   * @param {Element} spot
   * @param {Node | string} content
   * @param {Kind} kind
   */
  show(spot, content, kind) {
    this.hide();
    const { node } = this;
    this.kind = kind;
    node.className = `bubble ${kind}`;
    node.hidden = false;
    node.replaceChildren(content);
    const frame = (node.offsetParent ?? node).getBoundingClientRect();
    const target = spot.getBoundingClientRect();
    const left = target.left + target.width / 2 - frame.left - node.offsetWidth / 2;
    const above = target.top - frame.top - node.offsetHeight - MARGIN;
    node.style.left = `${Math.max(MARGIN, Math.min(left, frame.width - node.offsetWidth - MARGIN))}px`;
    const below = Math.min(target.bottom - frame.top + MARGIN, frame.height - node.offsetHeight);
    node.style.top = `${above < 0 ? Math.max(0, below) : above}px`;
    if (kind === "refusal") this.#timer = setTimeout(() => this.hide(), 5000);
  }

  /** @param {string} [kind] If given, the bubble is hidden only if it is of this kind. */
  hide(kind) {
    if (kind && kind !== this.kind) return;
    clearTimeout(this.#timer);
    this.kind = null;
    this.node.hidden = true;
  }
}
