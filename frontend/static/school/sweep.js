/** Gestures that cross the felt: a sweep over several targets, and a slide from Total to a figure. */

/** @import { Target } from "./targets.js" */
import { offset } from "../felt/layout/layout.js";

/** In pixels: how far a finger moves before it is sweeping, and the steps in which its path is followed. */
const [SLACK, STEP] = [22, 5];

/**
 * Whether a point of the felt is over a target. A sweep takes a wager only near its chips.
 * @type {(target: Target, x: number, y: number) => boolean}
 */
function isOver({ at, kind }, x, y) {
  const local = offset({ x: 0, y: 0, angle: -(at.angle ?? 0) }, x - at.x, y - at.y);
  const share = kind === "wager" ? 0.42 : 0.5;
  return Math.abs(local.x) < at.w * share && Math.abs(local.y) < at.h * share;
}

/**
 * Act on each target that a sweep crosses, in turn, until one is refused. A sweep keeps to the kind
 * of target that it crosses first.
 * @param {HTMLElement} felt
 * @param {() => Target[]} targets
 * @param {(target: Target) => Promise<boolean>} act
 */
export function onSweep(felt, targets, act) {
  /** @type {{from: PointerEvent, last: PointerEvent, crossed: Target[], over?: string, going: Promise<boolean>} | null} */
  let sweep = null;
  let swept = false;
  felt.addEventListener("pointerdown", (event) => {
    const elsewhere =
      event.target instanceof Element && event.target.closest(".from-shoe, .target.total, .desk");
    sweep = elsewhere
      ? null
      : { from: event, last: event, crossed: [], going: Promise.resolve(true) };
    swept = false;
  });
  felt.addEventListener("pointermove", (event) => {
    if (!sweep || event.pointerId !== sweep.from.pointerId || !event.buttons) return;
    const { from, last, crossed } = sweep;
    if (!swept && Math.hypot(event.x - from.x, event.y - from.y) < SLACK) return;
    swept = true;
    const { left, top } = felt.querySelector(".surface")?.getBoundingClientRect() ?? new DOMRect();
    const steps = Math.ceil(Math.hypot(event.x - last.x, event.y - last.y) / STEP) || 1;
    for (let n = 0; n <= steps; n++) {
      const [x, y] = [
        last.x + ((event.x - last.x) * n) / steps,
        last.y + ((event.y - last.y) * n) / steps,
      ];
      const target = targets().find(
        (one) =>
          one.kind !== "total" &&
          one.kind === (crossed[0] ?? one).kind &&
          isOver(one, x - left, y - top),
      );
      const again = target?.kind === "wager" && crossed.some(({ id }) => id === target.id);
      if (target && target.id !== sweep.over && !again) {
        crossed.push(target);
        sweep.going = sweep.going.then((right) => right && act(target));
      }
      if (target) sweep.over = target.id;
    }
    sweep.last = event;
  });
  // The click that ends a sweep is no tap.
  felt.addEventListener(
    "click",
    (event) => swept && event.detail && event.stopImmediatePropagation(),
    true,
  );
}

/**
 * Open a Total as soon as it is touched, so that the finger can slide on to a figure in the pad.
 * @type {(felt: HTMLElement, open: (target: Element) => void) => void}
 */
export function slideToFigure(felt, open) {
  let sliding = false;
  felt.addEventListener("pointerdown", ({ target }) => {
    const total = target instanceof Element && target.closest(".target.total");
    sliding = Boolean(total);
    if (total) open(total);
  });
  // The focus stays in the pad, for a figure that is typed.
  felt.addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && (sliding || event.target.closest(".target.total")))
      event.preventDefault();
  });
  addEventListener("pointerup", ({ x, y }) => {
    const key =
      sliding && document.elementFromPoint(x, y)?.closest("#numbers button, #words button");
    sliding = false;
    if (key instanceof HTMLElement) key.click();
  });
}
