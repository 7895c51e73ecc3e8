/** The table's chat: its lines, its form, and the tabs that it shares with the explanations. */

/** @import { Send } from "./socket.js" */
import { html } from "../shared/dom.js";
import { append, button, find, slug } from "../shared/page.js";

const list = find("#chat");
const field = find("#say input", HTMLInputElement);
const unreadMark = button("unread");
let [unread, inSight] = [0, false];

/** @param {number} count */
function markUnread(count) {
  unread = count;
  unreadMark.hidden = !count;
  unreadMark.setAttribute("aria-label", `Chat: ${count} unread`);
  find("#unread b").textContent = count > 9 ? "9+" : String(count);
}

/** Count a line from someone else as unread, if the chat is out of sight. */
export const noteUnread = () => markUnread(inSight ? 0 : unread + 1);

/** @param {Record<string, any>} said */
export const showLine = ({ name, text }) =>
  append(list, html("li", {}, html("bdi", { class: "speaker" }, name), " ", html("bdi", {}, text)));

/** Fetch and show what was said before this connection opened. */
export async function catchUp() {
  const response = await fetch(`/api/v1/tables/${slug}/chat`).catch(() => null);
  if (!response?.ok) return;
  const lines = await response.json();
  list.replaceChildren();
  for (const line of lines) showLine(line);
}

/** @param {Send} send */
export function openChat(send) {
  find("#say").addEventListener("submit", async (event) => {
    event.preventDefault();
    const text = field.value;
    if (!text.trim()) return;
    field.value = "";
    const refusal = await send({ type: "chat", text });
    if (!refusal) return;
    field.value ||= text;
    append(list, html("li", { class: "error" }, refusal.message));
  });
  const watch = new IntersectionObserver(
    (changes) => {
      inSight = changes[changes.length - 1].intersectionRatio > 0.7;
      if (inSight) markUnread(0);
    },
    { threshold: 0.7 },
  );
  watch.observe(list);
  unreadMark.onclick = () => {
    find('.tabs [value="chat"]').click();
    find(".talk").scrollIntoView({ block: "nearest" });
    list.focus({ preventScroll: true });
  };
  find(".tabs").addEventListener("change", showTab);
  showTab(); // A browser may restore the choice on a reload.
}

function showTab() {
  const { checked } = find('.tabs [value="whys"]', HTMLInputElement);
  find(".talk").classList.toggle("showing-whys", checked);
  // A hidden list cannot scroll, so each is brought to its end as it comes into sight.
  for (const lines of document.querySelectorAll(".lines")) lines.scrollTop = lines.scrollHeight;
}
