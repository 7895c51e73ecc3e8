/**
 * The workshop's editor. It keeps each change, has the server check the draft, and shows what the
 * server says beside the boxes.
 */

import { html } from "../../shared/dom.js";
import { discard, keep, load } from "./drafts.js";
import { Form } from "./form.js";
import { showFelt } from "./preview.js";
import { Failure, send } from "./requests.js";

/** In milliseconds: the pause in typing before a check, and the wait before trying one again. */
const PAUSE = 250;
const RETRY = 4000;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const page = byId("editor");
const text = /** @type {HTMLTextAreaElement} */ (byId("text"));
const handBoxes = /** @type {HTMLInputElement[]} */ ([...page.querySelectorAll("input.hand")]);
/** @type {import("./form.js").Setup} */
const setup = JSON.parse(byId("setup").textContent ?? "");

// The draft's key goes in the address, so that a reload or a sign-in comes back to the draft.
const address = new URL(location.href);
const key = address.searchParams.get("draft") ?? Math.random().toString(36).slice(2);
address.searchParams.set("draft", key);
history.replaceState(null, "", address);

const draft = load(key)?.draft ?? setup.draft;
/** Counts changes, so that an answer about an older draft is never shown. */
let revision = 0;
/** The check that is under way. There is one at a time. @type {Promise<any> | null} */
let checking = null;
let timer = 0;
/** Whether there are changes that the browser could not keep. */
let atRisk = false;
/** What has failed since the server last answered, if anything. */
let failed = "";
let title = load(key)?.title ?? "";
/** The form that the text was written from. It comes back if the text is left alone. */
let left = { text: "", form: draft.sheet };
/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

function save() {
  if (typeof draft.sheet !== "string") title = draft.sheet.title;
  atRisk = !keep(key, { draft, title, url: address.pathname + address.search, time: Date.now() });
}

function checkSoon(wait = PAUSE) {
  page.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(check, wait);
}

function changed() {
  revision += 1;
  save();
  if (byId("trouble").dataset.kind !== "failure") say("");
  checkSoon();
}

/** Shows a message above the buttons. @type {(kind: string, ...words: (Node | string)[]) => void} */
function say(kind, ...words) {
  byId("trouble").dataset.kind = kind;
  byId("trouble").replaceChildren(...words.filter(Boolean));
}

/** @type {(words: string, pressed: () => void) => HTMLElement} */
const button = (words, pressed) => Object.assign(html("button", {}, words), { onclick: pressed });

/**
 * Sends the draft. If that fails or is refused, it says so.
 * @param {"check" | "publish"} action
 */
async function ask(action) {
  try {
    const answer = await send(page.dataset[action] ?? "", draft, setup.csrf_cookie);
    if (answer.error) say("refusal", answer.error);
    else if (byId("trouble").dataset.kind === "failure") {
      say("notice", failed === "publish" ? "The server is back. Press Publish again." : "");
    }
    failed = "";
    return answer;
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    if (failed !== "publish") failed = action;
    const words = `${failure.message} Your sheet is still here${atRisk ? "" : ", and is kept in this browser"}. `;
    // With nothing kept, this page must stay open, so the sign-in is in another tab.
    const link = { href: address.href, target: atRisk && "_blank" };
    const remedy = failure.remedy === "sign-in" ? html("a", link, "Sign in again") : "";
    if (!byId("trouble").textContent?.startsWith(words)) say("failure", words, remedy);
    if (failure.remedy !== "none") checkSoon(RETRY);
    return { error: failure.message };
  }
}

/** Checks the draft as it now is, and shows the result. Returns null if that could not be done. */
async function check() {
  clearTimeout(timer);
  checking ??= (async () => {
    for (;;) {
      const asked = revision;
      const answer = await ask("check");
      if (answer.error) return null;
      if (asked !== revision) continue;
      show(answer);
      return answer;
    }
  })().finally(() => {
    checking = null;
  });
  return checking;
}

/** @param {any} answer */
function show(answer) {
  for (const place of page.querySelectorAll("[data-said]")) {
    const markup = answer.html[place.getAttribute("data-said") ?? ""] ?? "";
    if (shown.get(place) === markup) continue;
    shown.set(place, markup);
    const focused = place.contains(document.activeElement) && document.activeElement?.id;
    place.innerHTML = markup;
    if (focused) document.getElementById(focused)?.focus();
  }
  showFelt(answer.view);
  if (answer.sheet) {
    title = answer.sheet.title;
    nameHands(answer.sheet.game);
    page.querySelector("[data-field=id]")?.setAttribute("placeholder", answer.sheet.id);
  }
  byId("publish").textContent =
    answer.version > 1 ? `Publish version ${answer.version}` : "Publish";
  page.setAttribute("aria-busy", "false");
}

/** @param {string} game */
function nameHands(game) {
  byId("heading").textContent = `A ${game} sheet`;
  for (const [n, box] of handBoxes.entries()) {
    const who = setup.holders[game][n];
    box.previousElementSibling?.replaceChildren(who);
    box.parentElement?.nextElementSibling?.setAttribute("aria-label", `Add a card to ${who}`);
  }
}

/** Shows the draft in the form or as text, whichever it is in. */
function draw() {
  const { sheet } = draft;
  const asText = typeof sheet === "string";
  byId("as-text").hidden = !asText;
  byId("switch").textContent = asText ? "Edit in the form" : "Edit as text";
  byId("form").replaceChildren();
  nameHands(asText ? "baccarat" : sheet.game);
  if (asText) text.value = sheet;
  else {
    new Form(byId("form"), setup, sheet, changed, (name, undo) =>
      say("notice", `${name} was removed. `, button("Undo", undo)),
    );
  }
}

/** @param {string[]} hands */
function tryHands(hands) {
  draft.hands = hands;
  for (const [n, box] of handBoxes.entries()) if (box.value !== hands[n]) box.value = hands[n];
  looked();
}

/** Checks again after a change that is not to the sheet, and so begins no draft. */
function looked() {
  revision += 1;
  if (load(key)) save();
  checkSoon();
}

async function publish() {
  const pressed = byId("publish");
  if (pressed.getAttribute("aria-disabled") === "true") return;
  pressed.setAttribute("aria-disabled", "true");
  const sent = JSON.stringify(draft.sheet);
  const { url, newest } = await ask("publish");
  pressed.removeAttribute("aria-disabled");
  if (url) {
    // Anything typed while it was being published stays as a draft.
    if (sent === JSON.stringify(draft.sheet)) {
      discard(key);
      atRisk = false;
    }
    location.assign(url);
  } else if (newest) {
    const version = newest.follows[1];
    const link = html("a", { href: newest.url, target: "_blank" }, `See version ${version}`);
    const follow = button(`Publish as version ${version + 1}`, () => {
      draft.follows = newest.follows;
      changed();
      publish();
    });
    byId("trouble").append(" ", link, " ", follow);
  }
}

byId("publish").onclick = publish;

byId("download").onclick = async () => {
  const answer = await check();
  if (!answer) return;
  const file = URL.createObjectURL(new Blob([answer.text], { type: "application/toml" }));
  html("a", { href: file, download: `${answer.sheet?.id ?? "draft"}.toml` }).click();
};

byId("switch").onclick = async () => {
  const from = typeof draft.sheet;
  const answer = await check();
  if (!answer || from !== typeof draft.sheet) return;
  if (typeof draft.sheet !== "string") {
    left = { text: answer.text, form: draft.sheet };
    draft.sheet = answer.text;
  } else if (left.text && draft.sheet === left.text) draft.sheet = left.form;
  else if (answer.form) draft.sheet = answer.form;
  else return say("refusal", answer.no_form);
  draw();
  say("");
  looked();
};

text.oninput = () => {
  draft.sheet = text.value;
  changed();
};

byId("rules-form").onchange = ({ target }) => {
  if (target instanceof HTMLSelectElement) draft.rules[target.name] = target.value;
  looked();
};

for (const [n, box] of handBoxes.entries()) {
  const cards = /** @type {HTMLSelectElement} */ (box.parentElement?.nextElementSibling);
  const typed = () => tryHands(handBoxes.map(({ value }) => value));
  box.value = draft.hands[n];
  box.oninput = typed;
  cards.onchange = () => {
    box.value = `${box.value} ${cards.value}`.trim();
    cards.value = "";
    typed();
  };
}

page.addEventListener("click", ({ target }) => {
  const hands = target instanceof HTMLElement && target.dataset.try;
  if (!hands) return;
  tryHands(hands.split("|"));
  byId("try").parentElement?.scrollIntoView({ block: "nearest" });
});

addEventListener("beforeunload", (event) => {
  if (atRisk) event.preventDefault();
});

draw();
for (const id of ["switch", "download", "publish"]) byId(id).removeAttribute("disabled");
if (setup.uploaded) save();
checkSoon(0);
