/** Fits a sheet's words to their room by measuring them, since they may be in any script. */

const ruler = document.createElement("canvas").getContext("2d");
const FONTS = {
  plain: '100px Arial, "Liberation Sans", sans-serif',
  bold: '700 100px Arial, "Liberation Sans", sans-serif',
  serif: '100px Georgia, "Liberation Serif", "Times New Roman", serif',
};

/**
 * How wide words are at a type size of 1.
 * @type {(words: string, font: keyof typeof FONTS) => number}
 */
export function widthOf(words, font) {
  if (!ruler) return words.length;
  ruler.font = FONTS[font];
  return ruler.measureText(words).width / 100;
}
