/** Links ready to copy, printing, asking before what cannot be undone, and a silent server. */

for (const link of document.querySelectorAll("[data-path]")) {
  const address = location.origin + link.getAttribute("data-path");
  if (link instanceof HTMLInputElement) link.value = address;
  else link.textContent = address;
}
// Plain HTTP has no clipboard, so a link selects itself.
for (const box of document.querySelectorAll("input")) {
  if (box.readOnly) box.onfocus = () => box.select();
}

const onlyHere = /^(localhost|127\..*|0\.0\.0\.0|\[::1\])$/.test(location.hostname);
document.querySelector("[data-only-here]")?.toggleAttribute("hidden", !onlyHere);

document.querySelector("[data-prints]")?.addEventListener("click", () => print());

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => {
    if (!confirm(form.getAttribute("data-confirm") ?? "")) event.preventDefault();
  });
}

const unheard = document.getElementById("unheard");
const heard = { "htmx:beforeOnLoad": true, "htmx:sendError": false, "htmx:responseError": false };
for (const [event, answered] of Object.entries(heard)) {
  document.addEventListener(event, () => unheard?.toggleAttribute("hidden", answered));
}
