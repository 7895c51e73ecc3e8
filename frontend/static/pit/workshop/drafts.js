/**
 * The drafts that an operator has not published. They are kept in this browser's storage, so that
 * they outlast a reload, a lost connection and a sign-in that has ended.
 *
 * The forms' shapes are those of `tables/pit/workshop/draft.py`.
 *
 * @typedef {{name: string, pays: string[], when: string, comment: string}} RowForm
 * @typedef {{sided: boolean, rows: RowForm[]} & Record<string, unknown>} WagerForm
 * @typedef {{game: string, title: string, paytables: string[], wagers: WagerForm[]}
 *   & Record<string, unknown>} SheetForm
 *
 * @typedef {object} Draft
 * @property {SheetForm | string} sheet
 * @property {[string, number] | null} follows
 * @property {Record<string, string>} rules
 * @property {string[]} hands
 *
 * @typedef {object} Kept
 * @property {Draft} draft
 * @property {string} title
 * @property {string} url The editor's address for this draft.
 * @property {number} time When it was last changed.
 */

const operator = document.querySelector("[data-operator]")?.getAttribute("data-operator");
const PREFIX = `thirdcard-sheet-${operator}-`;

/** @type {(key: string) => Kept | null} */
export function load(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** Returns false if the browser has no storage, or no room. @type {(key: string, kept: Kept) => boolean} */
export function keep(key, kept) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
export function discard(key) {
  if (load(key)) localStorage.removeItem(PREFIX + key);
}

/** Every draft with its key, the latest first. @returns {(Kept & {key: string})[]} */
export function all() {
  try {
    return Object.keys(localStorage)
      .filter((name) => name.startsWith(PREFIX))
      .map((name) => name.slice(PREFIX.length))
      .flatMap((key) => [load(key) ?? []].flat().map((kept) => ({ ...kept, key })))
      .sort((one, other) => other.time - one.time);
  } catch {
    return [];
  }
}
