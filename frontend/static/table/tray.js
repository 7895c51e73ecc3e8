/** The chips that a player picks from. */

import { chipPicture } from "../felt/pieces/chips.js";
import { html } from "../shared/dom.js";
import { giveKey } from "../shared/keys.js";
import { find } from "../shared/page.js";
import { dollars } from "../shared/words.js";

const CHIPS = [100, 500, 2500, 10000, 50000];

const radios = CHIPS.map((cents, place) => {
  const radio = document.createElement("input");
  Object.assign(radio, { type: "radio", name: "chip", value: cents, checked: cents === 500 });
  radio.setAttribute("aria-label", dollars(cents));
  const chip = html("label", { class: "chip" }, radio, chipPicture(cents));
  giveKey(chip, String(place + 1));
  find("#chips").append(chip);
  return radio;
});

export const chosenChip = () => Number(radios.find((radio) => radio.checked)?.value ?? CHIPS[0]);

/**
 * Hide the chips above the table's maximum, and disable those above the bankroll.
 * @type {(bankroll: number, most: number) => void}
 */
export function stockTray(bankroll, most) {
  for (const radio of radios) {
    radio.disabled = Number(radio.value) > Math.min(bankroll, most);
    radio.parentElement?.toggleAttribute("hidden", Number(radio.value) > most);
  }
  const largest = radios.findLast((radio) => !radio.disabled);
  if (largest && radios.some((radio) => radio.checked && radio.disabled)) largest.checked = true;
}
