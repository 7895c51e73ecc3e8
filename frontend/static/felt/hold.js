/** A finger that rests on something, which is a touch screen's way to ask about it. */

const HOLD_FOR = 450;

/**
 * The click or the context menu that ends such a touch is swallowed.
 * @param {Element} surface
 * @param {(target: EventTarget | null) => boolean} held Says whether it meant anything there.
 */
export function onHold(surface, held) {
  let [timer, touching, answered] = [0, false, false];
  surface.addEventListener("pointerdown", (event) => {
    clearTimeout(timer);
    touching = event instanceof PointerEvent && event.pointerType !== "mouse";
    answered = false;
    if (!touching) return;
    timer = setTimeout(() => {
      answered = held(event.target);
    }, HOLD_FOR);
  });
  for (const end of ["pointerup", "pointercancel"]) {
    surface.addEventListener(end, () => clearTimeout(timer));
  }
  /** @param {Event} event */
  function swallow(event) {
    if (event.type === "click" ? !answered : !touching) return;
    if (event.type === "click") answered = false;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  surface.addEventListener("click", swallow, true);
  surface.addEventListener("contextmenu", swallow, true);
}
