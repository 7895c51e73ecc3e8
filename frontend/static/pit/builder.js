/**
 * The lesson builder's page. It scrolls to each new hand, says when a request has failed, and warns
 * before the operator leaves with hands that are not saved.
 */

const builder = document.querySelector(".builder");
if (builder) {
  const hands = () => [...builder.querySelectorAll(".hands > li")];
  let handsBefore = hands().length;
  let saving = false;
  let changed = false;
  builder.addEventListener("submit", (event) => {
    saving = event instanceof SubmitEvent && event.submitter?.getAttribute("name") === "save";
  });
  builder.addEventListener("htmx:afterSettle", () => {
    const preview = builder.querySelector(".preview");
    if (hands().length > handsBefore) preview?.scrollTo(0, preview.scrollHeight);
    handsBefore = hands().length;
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
