/**
 * The sheet's form. It is drawn from the page's templates, and each box writes straight into the
 * draft. Nothing that the server says is ever put in a box.
 *
 * @typedef {object} Setup What the server wrote on the page.
 * @property {import("./drafts.js").Draft} draft
 * @property {boolean} uploaded
 * @property {{row: RowForm, wager: WagerForm}} blank
 * @property {Record<string, import("./clauses.js").Heading[]>} clauses
 * @property {Record<string, string[]>} holders
 * @property {Record<string, number>} limits
 * @property {string} csrf_cookie
 */

/** @import { RowForm, SheetForm, WagerForm } from "./drafts.js" */
import { html } from "../../shared/dom.js";
import { drawClauses } from "./clauses.js";

/** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
const every = (root, selector) =>
  [...root.querySelectorAll(selector)].filter((node) => node instanceof HTMLElement);

export class Form {
  #place;
  #setup;
  #changed;
  #removed;
  /** @type {SheetForm} */
  #sheet;
  /** The parts whose "More" is open, so that it stays open. @type {WeakSet<object>} */
  #opened = new WeakSet();
  /** What the server last said of each part, which moves with it. @type {WeakMap<object, HTMLElement>} */
  #said = new WeakMap();

  /**
   * @param {Element} place
   * @param {Setup} setup
   * @param {SheetForm} sheet
   * @param {() => void} changed
   * @param {(name: string, undo: () => void) => void} removed Called after `changed`.
   */
  constructor(place, setup, sheet, changed, removed) {
    this.#place = place;
    this.#setup = setup;
    this.#sheet = sheet;
    this.#changed = changed;
    this.#removed = removed;
    this.#draw();
  }

  /** @param {string[]} focus Selectors. The first that matches is given the focus. */
  #draw(...focus) {
    const sheet = this.#sheet;
    const node = this.#part("sheet", sheet, "part");
    this.#list(node, "wagers", sheet.wagers, "Wager", this.#setup.blank.wager, (wager, n) =>
      this.#wager(wager, `part-${n}`),
    );
    this.#paytables(node);
    for (const only of every(node, "[data-only]")) only.hidden = only.dataset.only !== sheet.game;
    this.#place.replaceChildren(node);
    focus.flatMap((selector) => every(node, selector))[0]?.focus();
  }

  /** Draws the form again after a part was added, moved or removed. @param {string[]} focus */
  #rearranged(...focus) {
    this.#draw(...focus);
    this.#changed();
  }

  /**
   * One part's template, with its boxes tied to that part of the draft.
   * @type {(template: string, part: Record<string, any>, key: string) => HTMLElement}
   */
  #part(template, part, key) {
    const node = copyOf(template);
    node.id = key;
    for (const box of every(node, "[data-field]")) {
      const name = box.dataset.field ?? "";
      const input = /** @type {HTMLInputElement} */ (box);
      const ticks = input.type === "checkbox";
      if (ticks) input.checked = part[name];
      else input.value = part[name];
      input.addEventListener("input", () => {
        const typed = typeof part[name] === "number" ? Number(input.value) : input.value;
        part[name] = ticks ? input.checked : typed;
        if (ticks) this.#rearranged(`#${key} [data-field=${name}]`);
        else this.#changed();
      });
    }
    for (const boxes of every(node, "[data-boxes]")) {
      this.#boxes(boxes, part[boxes.dataset.boxes ?? ""]);
    }
    const [more] = every(node, "details");
    more.toggleAttribute("open", this.#opened.has(part));
    more.ontoggle = () => this.#opened[more.hasAttribute("open") ? "add" : "delete"](part);
    const said = this.#said.get(part) ?? html("div");
    this.#said.set(part, said);
    said.dataset.said = key;
    every(node, "[data-said]")[0].replaceWith(said);
    return node;
  }

  /** A box for each paytable. @type {(place: HTMLElement, typed: string[]) => void} */
  #boxes(place, typed) {
    const { paytables } = this.#sheet;
    const { label, hint, long } = place.dataset;
    for (let n = 0; n < Math.max(1, paytables.length); n += 1) {
      const box = document.createElement(long === undefined ? "input" : "textarea");
      box.value = typed[n] ?? "";
      box.autocomplete = "off";
      if (n) box.placeholder = "The same as the first";
      box.oninput = () => {
        while (typed.length < n) typed.push("");
        typed[n] = box.value;
        this.#changed();
      };
      const name = paytables.length > 1 && html("bdi", { "data-paytable": n }, paytables[n]);
      const words = [label, name && " (", name, name && ")", " ", !n && html("small", {}, hint)];
      place.append(html("label", { class: "box" }, ...words, box));
    }
  }

  /** @type {(wager: WagerForm, key: string) => HTMLElement} */
  #wager(wager, key) {
    const node = this.#part("wager", wager, key);
    const headings = this.#setup.clauses[this.#sheet.game].filter((h) => wager.sided || !h[2]);
    this.#list(node, "rows", wager.rows, "Row", this.#setup.blank.row, (row, n) => {
      const line = this.#part("row", row, `${key}-${n}`);
      const text = /** @type {HTMLTextAreaElement} */ (every(line, "[data-field=when]")[0]);
      const draw = () =>
        drawClauses(every(line, ".clauses")[0], row.when, headings, (condition) => {
          row.when = text.value = condition;
          this.#changed();
        });
      text.addEventListener("input", draw);
      draw();
      return line;
    });
    return node;
  }

  /**
   * Draws a sheet's wagers or a wager's rows, with the buttons that add, move and remove one.
   * @template T
   * @param {HTMLElement} node
   * @param {string} name
   * @param {T[]} items
   * @param {string} noun
   * @param {T} blank
   * @param {(item: T, index: number) => HTMLElement} draw
   */
  #list(node, name, items, noun, blank, draw) {
    const [add] = every(node, `[data-add=${name}]`);
    add.toggleAttribute("disabled", items.length >= this.#setup.limits[name]);
    add.onclick = () => {
      items.push(structuredClone(blank));
      this.#rearranged(`#${node.id}-${items.length - 1} input`);
    };
    const drawn = items.map((item, n) => {
      const part = draw(item, n);
      const title = `${noun} ${n + 1}`;
      const [heading] = every(part, ".heading");
      heading.firstElementChild?.append(title);
      part.firstElementChild?.setAttribute("aria-label", title);
      const [up, down, remove] = every(heading, "button");
      for (const [button, to, way] of /** @type {const} */ ([
        [up, n - 1, "up"],
        [down, n + 1, "down"],
      ])) {
        named(button, `Move ${title.toLowerCase()} ${way}`);
        button.toggleAttribute("disabled", !(to in items));
        button.onclick = () => {
          items.splice(to, 0, ...items.splice(n, 1));
          const buttons = `#${node.id}-${to} > * > .heading button:enabled`;
          this.#rearranged(`${buttons}[data-does=${way}]`, buttons);
        };
      }
      named(remove, `Remove ${title.toLowerCase()}`);
      remove.onclick = () => {
        items.splice(n, 1);
        this.#rearranged(`#${node.id} [data-add=${name}]`, `[data-add=${name}]`);
        this.#removed(title, () => {
          items.splice(n, 0, item);
          this.#rearranged(`#${node.id}-${n} input`);
        });
      };
      every(heading, ".row")[0].hidden = items.length < 2;
      return part;
    });
    every(node, `[data-list=${name}]`)[0].append(...drawn);
  }

  /** @param {HTMLElement} node */
  #paytables(node) {
    const names = this.#sheet.paytables;
    const lines = names.map((name, n) => {
      const line = copyOf("paytable");
      const input = /** @type {HTMLInputElement} */ (every(line, "input")[0]);
      input.setAttribute("aria-label", `Paytable ${n + 1}`);
      input.value = name;
      input.oninput = () => {
        names[n] = input.value;
        for (const label of every(node, `[data-paytable="${n}"]`)) label.textContent = input.value;
        this.#changed();
      };
      const [remove] = every(line, "button");
      named(remove, `Remove paytable ${n + 1}`);
      remove.onclick = () => this.#removePaytable(n);
      return line;
    });
    every(node, "[data-list=paytables]")[0].append(...lines);
    const [add] = every(node, "[data-add=paytables]");
    add.toggleAttribute("disabled", names.length >= this.#setup.limits.paytables);
    add.onclick = () => {
      // The pays that are there already become the first paytable.
      const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].filter((one) => !names.includes(one));
      names.push(...letters.slice(0, names.length ? 1 : 2));
      this.#rearranged("[data-list=paytables] > :last-child input");
    };
  }

  /** Removes a paytable, and its box from everything that has one for each. @param {number} n */
  #removePaytable(n) {
    const sheet = this.#sheet;
    const parts = [sheet, ...sheet.wagers, ...sheet.wagers.flatMap((wager) => wager.rows)];
    /** @type {string[][]} */
    const lists = parts
      .flatMap((part) => /** @type {any[]} */ (Object.values(part)))
      .filter((value) => Array.isArray(value) && typeof value[0] === "string");
    const before = lists.map((boxes) => [...boxes]);
    for (const boxes of sheet.paytables.length > 1 ? lists : [sheet.paytables]) {
      const [gone] = boxes.splice(n, 1);
      // A blank box repeated the first, so that text is kept for it.
      if (!n && boxes !== sheet.paytables) {
        for (let at = 0; at < sheet.paytables.length; at += 1) boxes[at] ||= gone;
      }
    }
    this.#rearranged("[data-add=paytables]");
    this.#removed(`Paytable ${n + 1}`, () => {
      for (const [at, boxes] of lists.entries()) boxes.splice(0, boxes.length, ...before[at]);
      this.#rearranged();
    });
  }
}

/** @param {string} name */
function copyOf(name) {
  const template = /** @type {HTMLTemplateElement} */ (document.querySelector(`#${name}-fields`));
  return html("div", {}, document.importNode(template.content, true));
}

/** Names a button that shows only a sign. @type {(button: HTMLElement, words: string) => void} */
function named(button, words) {
  button.setAttribute("aria-label", words);
  button.title = words;
}
