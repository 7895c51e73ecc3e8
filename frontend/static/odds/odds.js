/** The odds pages' Print button, and a warning when the server does not answer. */

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("[data-print]")) window.print();
});

const stale = Object.assign(document.createElement("p"), {
  className: "warning alarm stale screen",
  role: "alert",
  textContent: "The server did not answer, so these figures are out of date. Reload to try again.",
});

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => document.querySelector("main")?.append(stale));
}
document.addEventListener("htmx:afterSwap", () => stale.remove());
