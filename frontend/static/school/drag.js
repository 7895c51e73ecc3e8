/** Drawing a card from the shoe by dragging it to a hand. */

import { drawCard } from "../felt/pieces/cards.js";
import { svg } from "../shared/dom.js";

/** Calls `drop` with the hand on which a card is let go, if any. @type {(felt: HTMLElement, drop: (hand: Element | undefined) => void) => void} */
export function dragFromShoe(felt, drop) {
  const card = svg("svg", { class: "carried", viewBox: "-52 -72 106 148" }, drawCard(null));
  /** @param {PointerEvent} event */
  const follow = ({ clientX, clientY }) => {
    card.style.translate = `${clientX}px ${clientY}px`;
  };
  felt.addEventListener("pointerdown", (event) => {
    if (!(event.target instanceof Element && event.target.closest(".from-shoe"))) return;
    felt.setPointerCapture(event.pointerId);
    document.body.append(card);
    follow(event);
  });
  felt.addEventListener("pointermove", follow);
  felt.addEventListener("pointercancel", () => card.remove());
  felt.addEventListener("pointerup", ({ clientX, clientY }) => {
    if (!card.isConnected) return;
    card.remove();
    drop(document.elementsFromPoint(clientX, clientY).find((node) => node.closest(".target.deal")));
  });
}
