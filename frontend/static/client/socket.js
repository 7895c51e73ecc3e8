/**
 * The table's socket. It reconnects by itself and resends every command that has no answer yet,
 * under the same id, so that none is lost and none happens twice.
 *
 * @typedef {{type: string} & Record<string, unknown>} Command
 * @typedef {{code: string, message: string}} Refusal
 * @typedef {(command: Command) => Promise<Refusal | null>} Send
 * @typedef {object} Listener
 * @property {(message: any, first: boolean) => void} hear Every message that is not an answer.
 * @property {(state: "open" | "away" | "gone" | "signed-out") => void} connection
 */

const PING_EVERY = 8000;
const LONGEST_WAIT = 4000;
/** The server forgets an id after ten minutes. Well before that, resending stops being safe. */
const RESEND_FOR = 5 * 60 * 1000;
/**
 * The close codes after which connecting again is no use.
 * @type {Record<number, "gone" | "signed-out" | undefined>}
 */
const FINAL = { 4401: "signed-out", 4404: "gone" };
export const SIGNED_OUT = { code: "signed_out", message: "You have been signed out." };
const TOO_LATE = { code: "away", message: "The connection was down too long to send that." };

/**
 * One page's connection to one table. It merges partial frames, so its listener gets whole views.
 */
export class TableSocket {
  /** How far the server's clock is ahead of ours, in milliseconds. */
  skew = 0;
  #url;
  #listener;
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {Map<string, {text: string, sent: number, version?: number, done: (refusal: Refusal | null) => void}>} */
  #waiting = new Map();
  // Not `crypto.randomUUID`, which plain HTTP lacks.
  #tab = crypto.getRandomValues(new Uint32Array(3)).join("-");
  #commands = 0;
  #version = -1;
  #view = {};
  #failures = 0;
  #heard = true;
  #signedOut = false;

  /**
   * @param {string} slug
   * @param {Listener} listener
   * @param {number | null} [player] Whose page this is. The server lets it connect as nobody else.
   */
  constructor(slug, listener, player) {
    this.#url = `${location.origin.replace("http", "ws")}/ws/v1/tables/${slug}/?bankroll=1&brief=1`;
    if (player) this.#url += `&player=${player}`;
    this.#listener = listener;
    this.#connect();
    setInterval(() => this.#ping(), PING_EVERY);
  }

  /**
   * Send a command. The promise resolves to its refusal, or to null once the view shows what it
   * did.
   * @type {Send}
   */
  send = (command) =>
    new Promise((done) => {
      if (this.#signedOut) return done(SIGNED_OUT);
      const id = `${this.#tab}:${++this.#commands}`;
      const text = JSON.stringify({ ...command, id });
      this.#waiting.set(id, { text, sent: Date.now(), done });
      if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(text);
    });

  #connect() {
    const socket = new WebSocket(this.#url);
    this.#socket = socket;
    this.#heard = true;
    this.#version = -1;
    socket.onopen = () => {
      for (const [id, { text, sent }] of this.#waiting) {
        if (Date.now() - sent < RESEND_FOR) socket.send(text);
        else this.#finish(id, TOO_LATE);
      }
    };
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
    socket.onclose = ({ code }) => (FINAL[code] ? this.#giveUp(FINAL[code]) : this.#retry());
  }

  /** @param {"gone" | "signed-out"} state */
  #giveUp(state) {
    this.#socket = undefined;
    this.#signedOut = state === "signed-out";
    if (this.#signedOut) for (const id of this.#waiting.keys()) this.#finish(id, SIGNED_OUT);
    this.#listener.connection(state);
  }

  #retry() {
    const socket = this.#socket;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    this.#socket = undefined;
    this.#listener.connection("away");
    const wait = Math.min(LONGEST_WAIT, 250 * 2 ** this.#failures++);
    setTimeout(() => this.#connect(), wait * (0.5 + Math.random() / 2));
  }

  /**
   * Ping, or reconnect if nothing has been heard since the last ping. A connection can die without
   * closing.
   */
  #ping() {
    if (!this.#heard) return this.#retry();
    this.#heard = false;
    if (this.#socket?.readyState === WebSocket.OPEN) {
      this.#socket.send(JSON.stringify({ type: "ping", seen: Math.max(this.#version, 0) }));
    }
  }

  /** @param {any} message */
  #receive(message) {
    this.#heard = true;
    const waiting = this.#waiting.get(message.id);
    if (message.type === "refused") this.#finish(message.id, message);
    else if (message.type === "ack" && waiting) waiting.version = message.version;
    else if (message.type !== "table") this.#listener.hear(message, false);
    else {
      const first = this.#version < 0;
      this.#version = message.version;
      this.#view = message.view ?? { ...this.#view, ...message.changed };
      this.#failures = 0;
      this.skew = message.now - Date.now();
      if (first) this.#listener.connection("open");
      this.#listener.hear({ ...message, view: this.#view }, first);
    }
    for (const [id, { version }] of this.#waiting) {
      if (version !== undefined && version <= this.#version) this.#finish(id, null);
    }
  }

  /** @type {(id: string, refusal: Refusal | null) => void} */
  #finish(id, refusal) {
    this.#waiting.get(id)?.done(refusal);
    this.#waiting.delete(id);
  }
}
