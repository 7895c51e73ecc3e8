/** Speaks the dealer's calls with the browser's own voice, if the viewer has asked for that. */

import { preferences } from "../shared/preferences.js";

/** @type {SpeechSynthesis | undefined} */
const speech = window.speechSynthesis;

/** Spell out what a voice would misread: `$37.50` is "37 dollars 50". @param {string} words */
const spoken = (words) =>
  words
    .replace(/\$([\d,]+)(?:\.(\d\d))?/g, (_, whole, cents) => {
      if (whole === "0" && cents) return `${Number(cents)} cents`;
      return `${whole} dollar${whole === "1" ? "" : "s"}${cents ? ` ${Number(cents)}` : ""}`;
    })
    .replace(/(\d)\.5(?= (to|for) \d)/g, "$1 and a half")
    .replaceAll(": ", ", ")
    .replace(/[\u2068\u2069]/g, "");

/**
 * Say something now or not at all. Nothing is queued, so the voice never falls behind the table.
 * @param {string} words
 * @param {boolean} interrupts Whether to cut short what is being said, rather than be dropped.
 */
export function speak(words, interrupts) {
  if (!speech || !preferences.speech || document.hidden) return;
  if (speech.speaking || speech.pending) {
    if (!interrupts) return;
    speech.cancel();
  }
  const utterance = new SpeechSynthesisUtterance(spoken(words));
  speech.speak(Object.assign(utterance, { lang: "en-US", rate: 1.2 }));
}

document.addEventListener("visibilitychange", () => preferences.speech && speech?.cancel());
// Safari on iOS speaks only on a page that has first spoken in answer to a tap.
addEventListener("click", () => speak("", false), { once: true });

const label = document.getElementById("speech");
if (speech && label) {
  const offer = () => label.toggleAttribute("hidden", !speech.getVoices().length);
  // Wait for the menu to open, because Firefox shows a warning when asked for voices that it lacks.
  label.closest("dialog")?.addEventListener("focusin", () => {
    speech.onvoiceschanged = offer;
    offer();
  });
  label.addEventListener("change", () => {
    speech.cancel();
    speak("Spoken calls are on", true);
  });
}
