/** The lesson builder: it follows new hands, and guards those that are not saved. */

const builder = document.querySelector(".builder");
if (builder) {
  const hands = () => [...builder.querySelectorAll(".hands > li")];
  let before = hands().length;
  let saving = false;
  let changed = false;
  builder.addEventListener("submit", (event) => {
    saving = event instanceof SubmitEvent && event.submitter?.getAttribute("name") === "save";
  });
  builder.addEventListener("htmx:afterSettle", () => {
    const preview = builder.querySelector(".preview");
    if (hands().length > before) preview?.scrollTo(0, preview.scrollHeight);
    before = hands().length;
    changed = true;
    saving = false;
  });
  for (const failure of ["htmx:sendError", "htmx:responseError"]) {
    builder.addEventListener(failure, (event) => {
      const tooLarge = event instanceof CustomEvent && event.detail.xhr?.status === 413;
      const advice = tooLarge ? "choose a smaller file" : "try again";
      const line = document.createElement("p");
      line.className = "news error";
      line.textContent = `The server did not take that. Your hands are still here: ${advice}.`;
      builder.querySelector("#said")?.replaceChildren(line);
      saving = false;
    });
  }
  addEventListener("beforeunload", (event) => {
    if (changed && hands().length && !saving) event.preventDefault();
  });
}
