/** The box beside the cards that holds a sheet's call, the result and the dealer's words. */

import { html } from "../shared/dom.js";

const SMALLEST = 10;

/** The box. Whatever a page puts in it is printed as large as fits. */
export class Calls {
  #sheetCall = html("b", { class: "sheet-call" });
  #lines = html("div", {}, this.#sheetCall);
  node = html("div", { class: "calls" }, this.#lines);
  #largest = SMALLEST;

  constructor() {
    const changes = { subtree: true, childList: true };
    new MutationObserver(() => this.#fit()).observe(this.#lines, changes);
  }

  /** @param {Element[]} lines */
  hold(lines) {
    this.#lines.append(...lines);
  }

  /** Set the type size of a line that has room to spare. @param {number} largest */
  resize(largest) {
    this.#largest = largest;
    this.#fit();
  }

  /** @param {string} words */
  showSheetCall(words) {
    if (this.#sheetCall.textContent !== words) this.#sheetCall.textContent = words;
  }

  #fit() {
    for (let size = this.#largest; ; size = Math.max(SMALLEST, size * 0.88)) {
      this.node.style.fontSize = `${size}px`;
      if (size === SMALLEST || this.#lines.offsetHeight <= this.node.clientHeight) return;
    }
  }
}
