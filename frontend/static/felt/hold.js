/** Detects a long press, which is how someone with a touch screen asks about a thing. */

const HOLD_FOR = 450;

/**
 * Call `held` when a finger or a pen rests on the surface. The click that ends a handled long press
 * is swallowed, as is the context menu of any touch.
 * @param {Element} surface
 * @param {(target: EventTarget | null) => boolean} held Returns whether it handled the press.
 */
export function onHold(surface, held) {
  let [timer, touching, handled] = [0, false, false];
  surface.addEventListener("pointerdown", (event) => {
    clearTimeout(timer);
    touching = event instanceof PointerEvent && event.pointerType !== "mouse";
    handled = false;
    if (!touching) return;
    timer = setTimeout(() => {
      handled = held(event.target);
    }, HOLD_FOR);
  });
  for (const end of ["pointerup", "pointercancel"]) {
    surface.addEventListener(end, () => clearTimeout(timer));
  }
  /** @param {Event} event */
  function swallow(event) {
    if (event.type === "click" ? !handled : !touching) return;
    if (event.type === "click") handled = false;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  surface.addEventListener("click", swallow, true);
  surface.addEventListener("contextmenu", swallow, true);
}
