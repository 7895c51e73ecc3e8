// Lists what overlaps on the felt, or leaves it. Shapes are turned, so it follows their outlines.
// biome-ignore lint/correctness/noUnusedVariables: the test calls it.
function overlaps() {
  const all = (selector) => [...document.querySelectorAll(`card-felt ${selector}`)];
  const name = (node) =>
    node.matches("text") ? node.textContent : JSON.stringify({ ...node.parentNode.dataset });

  function outline(node) {
    const { x, y, width, height } = node.getBBox();
    // A text's box is taller than its letters.
    const points = node.matches("text")
      ? [0, 0.5, 1].flatMap((across) =>
          [0.25, 0.75].map((down) => new DOMPoint(x + width * across, y + height * down)),
        )
      : Array.from({ length: 24 }, (_, n) =>
          node.getPointAtLength((node.getTotalLength() * n) / 24),
        );
    const toScreen = node.getScreenCTM();
    return points.map((point) => point.matrixTransform(toScreen));
  }

  function holds(node) {
    const [fromScreen, { x, y, width, height }] = [node.getScreenCTM().inverse(), node.getBBox()];
    return (point) => {
      const at = point.matrixTransform(fromScreen);
      if (at.x < x || at.x > x + width || at.y < y || at.y > y + height) return false;
      return node.matches("text") || node.isPointInFill(at);
    };
  }

  const onCloth = holds(all('[fill="url(#lamp)"]')[0]);
  const things = all(
    ":is(.spot > .shape, .pays text, .sign rect, .equipment > rect, .area > *, .posted)",
  ).map((node) => ({ node, points: outline(node), holds: holds(node) }));
  const found = [];
  for (const { node, points } of things) {
    if (!points.every(onCloth)) found.push(`${name(node)} leaves the cloth`);
    for (const other of things) {
      const together = node.closest(".area")?.contains(other.node);
      if (other.node !== node && !together && points.some(other.holds))
        found.push(`${name(node)} overlaps ${name(other.node)}`);
    }
  }
  for (const text of all(".spot:not(.covered) > text:not(.below)")) {
    if (!outline(text).every(holds(text.parentNode.firstChild)))
      found.push(`${name(text)} leaves its spot`);
  }
  return found;
}
