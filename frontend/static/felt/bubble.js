/**
 * A note that points at one spot. `held` is its help for a finger, which stays until the next tap.
 *
 * @typedef {"help" | "held" | "refusal" | "question"} Kind
 */

import { html } from "../shared/dom.js";

const MARGIN = 6;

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

  /** @param {string} [kind] Only if it is of this kind. */
  hide(kind) {
    if (kind && kind !== this.kind) return;
    clearTimeout(this.#timer);
    this.kind = null;
    this.node.hidden = true;
  }
}
