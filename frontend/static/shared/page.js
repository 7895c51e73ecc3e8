/** The page's own elements, and what the server wrote on them. */

/**
 * The element that a selector matches. It throws if there is none of this kind.
 * @template {Element} [E=HTMLElement]
 * @param {string} selector
 * @param {new () => E} [kind]
 * @returns {E}
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`The page has no ${selector}.`);
  return /** @type {E} */ (element);
}

/** @param {string} id */
export const button = (id) => find(`#${id}`, HTMLButtonElement);

export const room = find(".room");
export const slug = room.dataset.slug ?? "";
export const player = Number(room.dataset.player) || null;

/** Adds a line to a list of at most 100, and keeps its end in sight unless the reader has scrolled back. @type {(list: Element, line: Element) => void} */
export function append(list, line) {
  const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 30;
  list.append(line);
  if (list.children.length > 100) list.firstElementChild?.remove();
  if (atEnd) list.scrollTop = list.scrollHeight;
}

for (const opener of document.querySelectorAll("[data-opens]")) {
  const dialog = find(`#${opener.getAttribute("data-opens")}`, HTMLDialogElement);
  opener.addEventListener("click", () => dialog.showModal());
}
