// Holds back what each socket hears by up to LAG milliseconds, in order, as a busy machine would.
const Prompt = WebSocket;
globalThis.WebSocket = class extends Prompt {
  #heard = Promise.resolve();

  set onmessage(listener) {
    super.onmessage =
      listener &&
      ((event) => {
        const due = new Promise((done) => setTimeout(done, Math.random() ** 2 * globalThis.LAG));
        this.#heard = this.#heard.then(() => due).then(() => listener(event));
        this.#heard = this.#heard.catch(reportError);
      });
  }
};
