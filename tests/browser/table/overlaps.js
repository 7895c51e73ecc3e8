// Lists the print on the felt that is covered, off the cloth or too small. Shapes are turned, so
// it follows their outlines.
// biome-ignore lint/correctness/noUnusedVariables: the tests call it.
function overlaps() {
  const all = (selector) =>
    [...document.querySelectorAll(`card-felt :is(${selector})`)].filter(
      (node) => node.getClientRects().length && node.getBoundingClientRect().width,
    );
  const owner = (node) => node.closest("[data-piece], .keycap, .target, .plate, .sign") ?? node;
  const name = (node) =>
    `${node.textContent.slice(0, 20)} ${JSON.stringify({ ...node.closest("[data-piece], [data-seat], [data-target]")?.dataset })}`;
  const sizeOf = (text) => {
    const { a, b } = text.getScreenCTM();
    return parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b) + 0.01;
  };

  /** Points on the letters themselves, since a text's box is taller than they are. */
  function ink(node) {
    const boxes = node.querySelector("textPath")
      ? Array.from({ length: node.getNumberOfChars() }, (_, n) => node.getExtentOfChar(n))
      : [node.getBBox()];
    const steps = boxes.length > 1 ? [0.5] : [0.03, 0.25, 0.5, 0.75, 0.97];
    const toScreen = node.getScreenCTM();
    return boxes.flatMap(({ x, y, width, height }) =>
      steps.flatMap((across) =>
        [0.22, 0.5, 0.78].map((down) =>
          new DOMPoint(x + width * across, y + height * down).matrixTransform(toScreen),
        ),
      ),
    );
  }

  function holds(node) {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    const near = ({ x, y }) => x >= left && x <= right && y >= top && y <= bottom;
    if (node instanceof HTMLElement) return near;
    const fromScreen = node.getScreenCTM().inverse();
    if (!node.matches("text"))
      return (point) => near(point) && node.isPointInFill(point.matrixTransform(fromScreen));
    const boxes = node.querySelector("textPath")
      ? Array.from({ length: node.getNumberOfChars() }, (_, n) => node.getExtentOfChar(n))
      : [node.getBBox()];
    return (point) => {
      if (!near(point)) return false;
      const { x, y } = point.matrixTransform(fromScreen);
      return boxes.some(
        (box) =>
          Math.abs(x - box.x - box.width / 2) < box.width / 2 &&
          Math.abs(y - box.y - box.height / 2) < box.height * 0.3,
      );
    };
  }

  const solid = `.stock, .stack > path:not([fill="none"]), .stack circle, .tag rect, .keycap rect,
    .pill, .equipment > rect, .plate .shape, .calls > div > *, .road, .speech p`;
  const covers = all(`text, ${solid}`)
    .filter((node) => !node.matches(".card text, .stack text"))
    .map((node) => ({ node, holds: holds(node) }));
  /** The first thing that hides any of these points of a node. */
  const coverOf = (node, points) =>
    covers.find(
      (cover) =>
        points.some(cover.holds) &&
        owner(cover.node) !== owner(node) &&
        (node.compareDocumentPosition(cover.node) & Node.DOCUMENT_POSITION_FOLLOWING ||
          cover.node.matches(".equipment > rect")),
    )?.node;

  const felt = document.querySelector("card-felt");
  const [onCloth, onFelt] = [all('[fill="url(#lamp)"]')[0], all(".surface")[0]].map(holds);
  const found = [];
  for (const text of all("text").filter((text) => text.textContent.trim())) {
    const least = text.closest(".spot.own, .pays, .sign") ? 12 : 9;
    if (sizeOf(text) < least) found.push(`${name(text)} is ${sizeOf(text).toFixed(1)} px`);
    // A chip's value and a card's second index may be covered. A name is clipped to its plate.
    if (text.matches(".stack text, .card > g > text, .who")) continue;
    const points = ink(text);
    if (!points.every(text.closest(".plate") ? onFelt : onCloth) || !points.every(onFelt))
      found.push(`${name(text)} leaves the cloth`);
    const cover = coverOf(text, points);
    if (cover) found.push(`${name(text)} is covered by ${name(cover)}`);
    if (!text.matches(".card > text")) continue;
    const suits = [text.nextElementSibling, text.nextElementSibling.nextElementSibling];
    if (suits.every((suit) => !suit?.matches("path") || coverOf(suit, ink(suit))))
      found.push(`The suit of ${name(text)} is covered`);
  }
  for (const shape of all(".spot.own .shape")) {
    const { width, height } = shape.getBBox();
    if (Math.min(width, height) < 44) found.push(`${name(shape.parentNode)} is under 44 px`);
  }
  for (const calls of all(".calls")) {
    if (calls.firstChild.offsetHeight > calls.clientHeight + 1) found.push("The calls are cut off");
  }
  if (felt.scrollHeight > felt.clientHeight + 1) found.push("The felt scrolls");
  for (const part of document.querySelectorAll("card-felt, .controls button")) {
    if (part.getBoundingClientRect().bottom + scrollY > innerHeight + 1)
      found.push(`${name(part)} is below the first screen`);
  }
  return found;
}
