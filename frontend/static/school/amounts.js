/** Amounts as a trainee types them. */

/** `32.5`, `$32.50` and `32,50` are all 3250, and `1,200` is 120000. @type {(typed: string) => number | null} */
export function readAmount(typed) {
  const found = /^\$?\s*(\d{1,3}(?:,\d{3})+|\d{0,9})(?:[.,](\d{0,2}))?$/.exec(typed.trim());
  if (!found || !(found[1] || found[2])) return null;
  return Number(found[1].replaceAll(",", "")) * 100 + Number((found[2] ?? "").padEnd(2, "0"));
}

/** @param {number} cents */
export const writeAmount = (cents) => (cents / 100).toFixed(cents % 100 ? 2 : 0);
