/**
 * Reading and writing an amount of money as a person types it.
 *
 * `tables/web/amounts.py` reads amounts on the server, and explains the formats. The cases in
 * `tests/web/amounts.json` are run against both, so change all three together.
 */

const LONGEST = 24;
const FORMATS = [
  /^(?=.*\d)(\d*)(?:[.,](\d{0,2}))?$/, // 1200.50 or 1200,50
  /^([1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d{0,2}))?$/, // 1,200.50
  /^([1-9]\d{0,2}(?: \d{3})+)(?:[.,](\d{0,2}))?$/, // 1 200.50 or 1 200,50
  /^([1-9]\d{0,2}(?:\.\d{3})+),(\d{0,2})$/, // 1.200,50
];
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python counts these four as spaces.
const OUTER_SPACES = /^[\p{White_Space}\x1c-\x1f]+|[\p{White_Space}\x1c-\x1f]+$/gu;

/** Python's `strip`. JavaScript's `trim` removes a slightly different set. @param {string} text */
const strip = (text) => text.replace(OUTER_SPACES, "");

/**
 * The amount in cents, or null if it cannot be read. `32.5`, `$32.50` and `32,50` are all 3250,
 * and `1,200` is 120000. It is a bigint because 24 digits are more than a number holds exactly.
 * @type {(typed: string) => bigint | null}
 */
export function readAmount(typed) {
  const plain = strip(typed.normalize("NFKC"));
  const text = strip(plain.startsWith("$") ? plain.slice(1) : plain.replace(/\$$/, ""));
  if (text.length > LONGEST) return null;
  for (const format of FORMATS) {
    const found = format.exec(text);
    if (found) return BigInt(found[1].replace(/\D/g, "") + (found[2] ?? "").padEnd(2, "0"));
  }
  return null;
}

/** Cents as they would be typed: `45`, `32.50`. @param {bigint} cents */
export function writeAmount(cents) {
  const [whole, part] = [cents / 100n, cents % 100n];
  return part ? `${whole}.${String(part).padStart(2, "0")}` : String(whole);
}
