/** Links ready to copy, printing, and asking before what cannot be undone. */

for (const link of document.querySelectorAll("[data-path]")) {
  const address = location.origin + link.getAttribute("data-path");
  if (link instanceof HTMLInputElement) {
    link.value = address;
    // Plain HTTP has no clipboard, so it selects itself.
    link.onfocus = () => link.select();
  } else link.textContent = address;
}

const onlyHere = /^(localhost|127\..*|0\.0\.0\.0|\[::1\])$/.test(location.hostname);
document.querySelector("[data-only-here]")?.toggleAttribute("hidden", !onlyHere);

document.querySelector("[data-prints]")?.addEventListener("click", () => print());

for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => {
    if (!confirm(form.getAttribute("data-confirm") ?? "")) event.preventDefault();
  });
}

const builder = document.querySelector(".builder");
if (builder) {
  const hands = () => [...builder.querySelectorAll(".hands > li")];
  let before = hands().length;
  let saving = false;
  builder.addEventListener("submit", (event) => {
    saving = event instanceof SubmitEvent && event.submitter?.getAttribute("name") === "save";
  });
  builder.addEventListener("htmx:afterSettle", () => {
    const preview = builder.querySelector(".preview");
    if (hands().length > before) preview?.scrollTo(0, preview.scrollHeight);
    before = hands().length;
    saving = false;
  });
  for (const failure of ["htmx:sendError", "htmx:responseError"]) {
    builder.addEventListener(failure, () => {
      const line = document.createElement("p");
      line.className = "news error";
      line.textContent = "The server did not take that. Your hands are still here: try again.";
      builder.querySelector("#said")?.replaceChildren(line);
      saving = false;
    });
  }
  addEventListener("beforeunload", (event) => {
    if (hands().length && !saving) event.preventDefault();
  });
}
