/** Each wager's house edge, for the spots' help and the rules. */

import { slug } from "../shared/page.js";

/** @returns {Promise<Record<string, string>>} A sentence for each spot: its edge, or why it cannot be priced. */
export async function loadEdges() {
  const response = await fetch(`/api/v1/tables/${slug}/odds`).catch(() => null);
  if (!response?.ok) return {};
  /** @type {{wagers: Record<string, {house_edge: number, estimated?: boolean}>, unpriced: Record<string, string>}} */
  const { wagers, unpriced } = await response.json();
  const edges = Object.fromEntries(
    Object.entries(wagers).map(([spot, odds]) => [
      spot,
      `House edge ${odds.estimated ? "about " : ""}${(odds.house_edge * 100).toFixed(2)}%.`,
    ]),
  );
  Object.assign(edges, unpriced);
  for (const place of document.querySelectorAll("[data-edge]")) {
    place.textContent = edges[place.getAttribute("data-edge") ?? ""] ?? "";
  }
  return edges;
}
