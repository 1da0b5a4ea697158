// A sample of the terms as they are indexed.
import { byId, fill, grouped, termTable } from "./dom.js";

const ROWS = 10;
const RETRY_MILLIS = 3000;
let source = null;
let terms = [];
let dropped = 0;

function note() {
  if (!source) return "Paused.";
  if (terms.length === 0) return "Terms appear here as they are verified. Queue more with 'stairs submit'.";
  return `The newest first, up to ${ROWS} a second${dropped ? `; ${grouped(dropped)} more went by` : ""}.`;
}

function show() {
  fill(byId("tail-note"), note());
  fill(byId("tail"), ...(terms.length ? [termTable(terms)] : []));
  fill(byId("pause"), source ? "Pause" : "Resume");
}

export function startTail() {
  const stream = new EventSource(`api/v1/stream?rate=${ROWS}`);
  source = stream;
  stream.addEventListener("message", (event) => {
    terms = [JSON.parse(event.data), ...terms].slice(0, ROWS);
    show();
  });
  stream.addEventListener("dropped", (event) => {
    dropped += JSON.parse(event.data).dropped;
    show();
  });
  // The browser reconnects after a lost connection, but not after a refusal.
  stream.addEventListener("error", () => {
    if (stream.readyState === EventSource.CLOSED) setTimeout(() => source === stream && startTail(), RETRY_MILLIS);
  });
  show();
}

byId("pause").addEventListener("click", () => {
  if (!source) {
    startTail();
    return;
  }
  source.close();
  source = null;
  show();
});
