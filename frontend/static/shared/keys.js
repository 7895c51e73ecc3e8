/**
 * Single-key shortcuts: a key presses whichever control in sight shows it. Where two do, one inside
 * `data-keys-first` is chosen.
 */

import { html } from "./dom.js";
import { preferences } from "./preferences.js";

/** Makes a key the control's shortcut, and shows it there. @type {(control: Element, key: string) => void} */
export function giveKey(control, key) {
  control.setAttribute("aria-keyshortcuts", key);
  control.append(html("kbd", { "aria-hidden": "true" }, key.toUpperCase()));
}

for (const control of document.querySelectorAll("[data-key]")) {
  giveKey(control, control.getAttribute("data-key") ?? "");
}

document.addEventListener("keydown", (event) => {
  const field = event.target instanceof Element && event.target.closest("input:not([type])");
  // A field that takes only figures lets letters through.
  const typing = field && !(field.hasAttribute("data-figures") && /^[a-z]$/i.test(event.key));
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  if (
    !preferences.keys ||
    typing ||
    modified ||
    event.repeat ||
    document.querySelector("dialog[open]")
  )
    return;
  const controls = ["[data-keys-first] ", ""].flatMap((within) => [
    ...document.querySelectorAll(`${within}[aria-keyshortcuts]`),
  ]);
  const control = controls.find(
    (control) =>
      control.getAttribute("aria-keyshortcuts") === event.key.toLowerCase() &&
      !control.closest("[hidden], :disabled"),
  );
  if (!control) return;
  event.preventDefault();
  control.dispatchEvent(new MouseEvent("click", { bubbles: true }));
});
