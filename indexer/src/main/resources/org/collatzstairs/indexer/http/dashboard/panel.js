// A part of a view that keeps itself up to date. No view loads, retries or discards anything by itself.
import { Refusal } from "./api.js";
import { fill, html, quiet } from "./dom.js";
import { capital } from "./text.js";

/** After a slow answer, a panel rests this many times as long before it follows the pipeline again. */
const REST = 3;

const LEAST_WIDTH = 200;

const refreshers = new WeakMap();

/** For a panel that shows what the index holds. */
export const contents = (status) => [status.indexed, status.jobsComplete, status.partial];

/** For a panel that shows the status itself. */
export const everyStatus = (status) => [status.at, status.offline];

/**
 * `render({status, width, signal})` gives the children, at once or as a promise. It runs again when the
 * address or the width changes, when the indexer comes back, after a passing failure, and when the value
 * of `follows(status)` changes. Only a panel that follows something may count on a status.
 */
export function panel(id, render, follows) {
  const element = html("div", { id, class: "panel" }, quiet("Loading…"));
  let shown = {};
  let attempt = new AbortController();
  let restUntil = 0;

  refreshers.set(element, async (status) => {
    const width = Math.max(element.clientWidth, LEAST_WIDTH);
    const place = JSON.stringify([location.search, width, status?.era]);
    const data = JSON.stringify(status && follows?.(status));
    const moved = place !== shown.place;
    if (!moved && (performance.now() < restUntil || (data === shown.data && !shown.failed))) return;

    attempt.abort();
    attempt = new AbortController();
    const { signal } = attempt;
    const started = performance.now();
    shown = { place, data };
    restUntil = Infinity;
    if (moved) element.setAttribute("aria-busy", "true");
    let children;
    try {
      if (follows && !status) throw new Refusal("This shows once the indexer answers.", true);
      children = await render({ status, width, signal });
    } catch (failure) {
      if (signal.aborted) return;
      if (!(failure instanceof Refusal)) console.error(failure);
      shown.failed = failure.passing;
      children = html("p", { class: "error", role: "alert" }, capital(failure.message));
    }
    if (signal.aborted) return;
    fill(element, children);
    element.removeAttribute("aria-busy");
    restUntil = performance.now() + (shown.failed ? 0 : REST * (performance.now() - started));
  });
  return element;
}

/** Brings the panels of the page up to date. */
export const refresh = (status) =>
  Promise.all([...document.querySelectorAll(".panel")].map((element) => refreshers.get(element)(status)));
