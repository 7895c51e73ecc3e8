/**
 * Picking a condition from lists, as clauses joined by "and". The server gives each clause's words
 * and text. The condition's text stays the only record, and the lists are read from it.
 *
 * @typedef {[words: string, choices: [words: string, text: string][]]} Clause
 * @typedef {[words: string, clauses: Clause[], sided: boolean]} Heading
 */

import { html } from "../../shared/dom.js";

/** Cuts a condition at each of these words that is outside brackets. @type {(text: string, word: string) => string[]} */
function cut(text, word) {
  const pieces = [""];
  let depth = 0;
  for (const token of text.split(/([()[\]]|\b(?:and|or)\b|&+|\|+)/i)) {
    if (/^[([]$/.test(token)) depth += 1;
    if (/^[)\]]$/.test(token)) depth -= 1;
    const meant = token.toLowerCase().replace(/^&+$/, "and").replace(/^\|+$/, "or");
    if (meant === word && !depth) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

/** The clauses of a condition, which give it again when joined by "and". @param {string} text */
const clausesOf = (text) => (cut(text, "or").length > 1 ? [`(${text.trim()})`] : cut(text, "and"));

/** @type {(text: string, words: string, selected?: boolean) => HTMLOptionElement} */
const option = (text, words, selected = false) => new Option(words, text, selected, selected);

/** @type {(label: string, options: HTMLElement[], picked: (text: string) => void) => HTMLElement} */
function list(label, options, picked) {
  const select = document.createElement("select");
  select.setAttribute("aria-label", label);
  select.append(...options);
  select.onchange = () => picked(select.value);
  return select;
}

/**
 * Draws a line for each clause of a condition, and one more to add a clause.
 * @param {Element} place
 * @param {string} condition
 * @param {Heading[]} headings
 * @param {(condition: string) => void} changed
 */
export function drawClauses(place, condition, headings, changed) {
  const texts = clausesOf(condition);
  const lines = [...texts, ""].map((text, n) => {
    /** @type {(control: number) => (picked: string) => void} */
    const set = (control) => (picked) => {
      texts[n] = picked;
      const joined = texts.filter(Boolean).join(" and ");
      changed(joined);
      drawClauses(place, joined, headings, changed);
      const controls = place.children[n]?.querySelectorAll("select");
      (controls?.[control] ?? controls?.[0])?.focus();
    };
    const known = headings
      .flatMap(([, clauses]) => clauses)
      .find(([, choices]) => choices.some((choice) => choice[1] === text));
    const groups = headings.map(([label, clauses]) =>
      html(
        "optgroup",
        { label },
        ...clauses.map((clause) => {
          const [words, choices] = clause;
          return option(choices[0][1], choices.length > 1 ? `${words}…` : words, clause === known);
        }),
      ),
    );
    const own = text || (n ? "Anything else? Pick it…" : "Pick what must happen…");
    const options = known ? groups : [option(text, own, true), ...groups];
    const line = html("div", { class: text ? "clause" : "clause next" });
    line.append(html("span", {}, n ? "and" : ""), list(`Clause ${n + 1}`, options, set(0)));
    if (known && known[1].length > 1) {
      const endings = known[1].map(([words, choice]) => option(choice, words, choice === text));
      line.append(list(known[0], endings, set(1)));
    }
    if (text) {
      const remove = html("button", { "aria-label": `Remove clause ${n + 1}` }, "✕");
      remove.onclick = () => set(0)("");
      line.append(remove);
    }
    return line;
  });
  place.replaceChildren(...lines);
}
