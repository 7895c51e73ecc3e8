/** The list of sheets. It adds the drafts that this browser has kept. */

import { html } from "../../shared/dom.js";
import { all, discard } from "./drafts.js";

function showDrafts() {
  const items = all().map(({ key, title, url, time }) => {
    const name = title || "Untitled";
    const button = html("button", { "aria-label": `Discard ${name}` }, "Discard");
    button.onclick = () => {
      if (confirm(`Discard the draft “${name}”? That cannot be undone.`)) discard(key);
      showDrafts();
    };
    const link = html("a", { href: url }, html("bdi", {}, name));
    const changed = html("small", {}, `Last changed ${new Date(time).toLocaleString()}`);
    return html("li", {}, html("div", {}, link, changed), button);
  });
  document.querySelector("#drafts ul")?.replaceChildren(...items);
  document.querySelector("#drafts")?.toggleAttribute("hidden", !items.length);
}

addEventListener("pageshow", showDrafts);
showDrafts();
