/** Sending a draft to the server, and saying in words why that failed. */

/** How long a sheet may take to price, in milliseconds, before the connection is taken for lost. */
const PATIENCE = 120_000;

/** A request that got no answer from the workshop. Its message is for the operator. */
export class Failure extends Error {
  /** @param {string} message @param {"retry" | "sign-in" | "none"} remedy */
  constructor(message, remedy) {
    super(message);
    this.remedy = remedy;
  }
}

/**
 * Posts a draft, and returns the answer, which has an `error` if the draft was refused.
 * @param {string} url
 * @param {import("./drafts.js").Draft} draft
 * @param {string} cookie The CSRF cookie's name. It is read each time, since a sign-in changes it.
 * @returns {Promise<any>}
 */
export async function send(url, draft, cookie) {
  const body = new FormData();
  body.set("draft", JSON.stringify(draft));
  const token = document.cookie.match(`(?:^|; )${cookie}=([^;]*)`)?.[1] ?? "";
  const response = await fetch(url, {
    method: "POST",
    body,
    headers: { "X-CSRFToken": token },
    redirect: "manual",
    signal: AbortSignal.timeout?.(PATIENCE),
  }).catch(() => null);
  if (response?.type === "opaqueredirect" || response?.status === 403) {
    throw new Failure("You have been signed out.", "sign-in");
  }
  if (response?.status === 413) {
    throw new Failure("That is too long for a sheet. Take some of it out.", "none");
  }
  const answer = response && response.status < 500 && (await response.json().catch(() => null));
  if (!answer) throw new Failure("The server is not answering.", "retry");
  return answer;
}
