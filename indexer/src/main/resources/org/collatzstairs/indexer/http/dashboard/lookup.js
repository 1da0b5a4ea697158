// One number: its term, and a plot of its orbit. The indexer reads what was typed.
import { api, byId, fill, grouped, html, quiet, remember, svg } from "./dom.js";

const MOST_POINTS = 1200;
let asked = 0;
// The number on show, while the index lacks it.
let awaited = null;
let checkedAt = 0;

/** Only the plot's heights are inexact; the orbit is followed in BigInt. */
function log2(x) {
  const hex = x.toString(16);
  const dropped = Math.max(hex.length - 12, 0);
  return Math.log2(parseInt(hex.slice(0, hex.length - dropped), 16)) + 4 * dropped;
}

function plot({ n, steps }, width) {
  const [height, left, top, floor] = [190, 8, 18, 170];
  const every = Math.ceil((steps + 1) / MOST_POINTS);
  const points = [];
  let peak = 0n;
  for (let x = BigInt(n), step = 0; step <= steps; step++, x = x & 1n ? 3n * x + 1n : x >> 1n) {
    if (x > peak) peak = x;
    if (step % every === 0 || step === steps) points.push([step, log2(x)]);
  }
  const highest = Math.max(log2(peak), 1);
  const line = points.map(([step, bits]) =>
    `${left + (step / Math.max(steps, 1)) * (width - 2 * left)},${floor - (bits / highest) * (floor - top)}`);
  const digits = String(peak);
  const label = `Peak: ${digits.length > 24 ? `${grouped(digits.length)} digits` : grouped(digits)}`;
  return svg("svg", { id: "orbit", width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `The orbit. ${label}` },
    ...[top, floor].map((y) => svg("line", { class: "grid", x1: 0, x2: width, y1: y, y2: y })),
    svg("polyline", { class: "orbit", points: line.join(" ") }),
    svg("text", { x: 0, y: top - 6 }, label),
    svg("text", { x: 0, y: height - 4 }, "n"),
    svg("text", { x: width, y: height - 4, "text-anchor": "end" }, `1, after ${grouped(steps)} steps`));
}

function facts(term) {
  const fact = (name, text, attributes = {}) => [html("dt", {}, name), html("dd", attributes, text)];
  return html("dl", { class: "facts" },
    ...fact("n", grouped(term.n), { id: "answer-n" }),
    ...fact("Stair", html("strong", {}, grouped(term.stair)), { id: "answer-stair" }),
    ...fact("Cell", term.k === null ? "none: a power of two" : `k = ${term.k}, j = ${term.j}`),
    ...fact("Code", term.bvc || "empty", { class: "code", tabindex: 0 }),
    ...fact("Index", term.source === "index" ? "holds it, verified" : "does not hold it; computed just now", { id: "answer-source" }));
}

async function show(text) {
  const request = ++asked;
  const answer = byId("answer");
  let content;
  awaited = null;
  try {
    const term = await api(`numbers/${encodeURIComponent(text)}`);
    if (request === asked && term.source !== "index") awaited = term.n;
    content = [facts(term), html("h3", {}, "Its orbit, on a log scale"), plot(term, answer.clientWidth)];
  } catch (failure) {
    content = [html("p", { class: "bad" }, failure.message)];
  }
  if (request === asked) fill(answer, ...content);
}

function lookUp(text) {
  byId("n").value = text;
  remember({ n: text });
  show(text);
}

/** Shows the number again once the index has come to hold it. */
export async function followLookup({ indexed }) {
  const n = awaited;
  if (n === null || indexed === checkedAt) return;
  checkedAt = indexed;
  const term = await api(`numbers/${n}`).catch(() => null);
  if (term?.source === "index" && n === awaited) await show(n);
}

export function restoreLookup(address) {
  byId("n").value = address.get("n") ?? "";
  fill(byId("answer"), quiet("Loading…"));
  show(address.get("n") || "27");
}

byId("lookup").addEventListener("submit", (event) => {
  event.preventDefault();
  if (byId("n").value.trim()) lookUp(byId("n").value.trim());
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-n]");
  if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    lookUp(link.dataset.n);
    byId("n").focus();
  }
});
