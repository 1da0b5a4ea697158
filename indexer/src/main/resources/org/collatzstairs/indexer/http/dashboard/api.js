// Asks the indexer.

/** Its message is for the reader. If it is passing, asking again may help. */
export class Refusal extends Error {
  constructor(message, passing = false) {
    super(message);
    this.passing = passing;
  }
}

/** For `catch`: gives null for a failure that will stay, and throws one that is worth another try. */
export const unlessPassing = (failure) => (failure.passing ? Promise.reject(failure) : null);

async function ask(path, timeoutMillis) {
  let response;
  let text;
  try {
    response = await fetch(`api/v1/${path}`, { signal: AbortSignal.timeout(timeoutMillis) });
    text = await response.text();
  } catch {
    throw new Refusal("The indexer does not answer. This page keeps trying.", true);
  }
  const passing = response.status === 429 || response.status >= 500;
  if (!response.headers.get("Content-Type")?.includes("json")) {
    throw new Refusal(`The request was refused with status ${response.status}.`, passing);
  }
  // A size can pass 2^53, so it keeps its digits where the browser hands them over.
  const body = JSON.parse(text, (key, value, context) =>
    key === "size" && typeof value === "number" ? context?.source ?? String(value) : value);
  if (!response.ok) throw new Refusal(body.error, passing);
  return body;
}

const justAsked = new Map();

/** An answer of the API. Panels that ask the same at the same moment share one request. */
export function api(path, timeoutMillis = 30000) {
  if (!justAsked.has(path)) {
    justAsked.set(path, ask(path, timeoutMillis));
    queueMicrotask(() => justAsked.delete(path));
  }
  return justAsked.get(path);
}

/** The reader's text as one part of a path. A browser would take dots alone for a folder. */
export function segment(text, noun) {
  if (/^\.+$/.test(text)) throw new Refusal(`'${text}' is not a ${noun}.`);
  return encodeURIComponent(text);
}
