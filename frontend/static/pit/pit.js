/**
 * Small helpers for the pit's pages: full links to copy, the print button, a confirmation before
 * what cannot be undone, and a warning when the server stops answering.
 */

for (const link of document.querySelectorAll("[data-path]")) {
  const address = location.origin + link.getAttribute("data-path");
  if (link instanceof HTMLInputElement) link.value = address;
  else link.textContent = address;
}
// Over plain HTTP there is no clipboard API, so a link's box selects its text when it is focused.
for (const box of document.querySelectorAll("input")) {
  if (box.readOnly) box.onfocus = () => box.select();
}

// A link to a loopback address works only on this computer, so the page warns of that.
const isLoopback = /^(localhost|127\..*|0\.0\.0\.0|\[::1\])$/.test(location.hostname);
document.querySelector("[data-only-here]")?.toggleAttribute("hidden", !isLoopback);

document.querySelector("[data-prints]")?.addEventListener("click", () => print());

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => {
    if (!confirm(form.getAttribute("data-confirm") ?? "")) event.preventDefault();
  });
}

const warning = document.getElementById("unheard");
document.addEventListener("htmx:beforeOnLoad", () => warning?.toggleAttribute("hidden", true));
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => warning?.toggleAttribute("hidden", false));
}
