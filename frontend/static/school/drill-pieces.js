/** The felt's cards and chips, as elements that a drill's templates can write. */

import { drawCard } from "../felt/pieces/cards.js";
import { chipsFor, FULL_STACK, stackPicture } from "../felt/pieces/chips.js";
import { svg } from "../shared/dom.js";
import { cardName } from "../shared/words.js";

/** Draws a hand. `cards` is a list with spaces between, in which `-` is a card face down. */
class DrillCards extends HTMLElement {
  connectedCallback() {
    const written = (this.getAttribute("cards") ?? "").trim().split(" ");
    const cards = written.map((card) => (card === "-" ? null : card));
    this.setAttribute("role", "img");
    this.setAttribute("aria-label", cards.map(cardName).join(", "));
    this.replaceChildren(
      ...cards.map((card) => {
        const slot = document.createElement("span");
        slot.append(svg("svg", { viewBox: "-51 -71 104 146" }, drawCard(card)));
        return slot;
      }),
    );
  }
}

/** Draws a stack of chips worth `cents`, or of the values in `chips`. */
class DrillChips extends HTMLElement {
  connectedCallback() {
    const cents = Number(this.getAttribute("cents"));
    const given = this.getAttribute("chips")?.split(" ").map(Number);
    if (given) this.replaceChildren(stackPicture(given, FULL_STACK));
    else if (cents) this.replaceChildren(stackPicture(chipsFor(cents)));
  }
}

customElements.define("drill-cards", DrillCards);
customElements.define("drill-chips", DrillChips);
