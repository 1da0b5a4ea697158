// Indexed against size for a window of stairs, and the cells on them.
import { here, step, whole } from "./address.js";
import { api } from "./api.js";
import { chart, explorable, links, log10, MARGIN, power } from "./chart.js";
import { card, heading, html, quiet } from "./dom.js";
import { contents, panel } from "./panel.js";
import { download } from "./table.js";
import { grouped } from "./text.js";

const WINDOW = 72;

/** On a touch screen or a narrow one, a bar is at least this many pixels wide. */
const FINGER = 24;
const BY_FINGER = matchMedia("(pointer: coarse), (max-width: 600px)");

const state = (part) => (part.complete ? "complete" : "partial");

function describe({ stair, k, j, indexed, size, complete }) {
  const name = k ? `Cell k = ${k}, j = ${j}, on stair ${stair}` : `Stair ${stair}`;
  if (complete) return `${name}: complete, size ${grouped(size)}`;
  return `${name}: ${grouped(indexed)} indexed${size === null ? "; too deep to count quickly" : ` of ${grouped(size)}`}`;
}

function bars(stairs, frame, current) {
  // Half a decade lies below 1, so that a single term shows.
  const domain = [-0.5, d3.max(stairs, ({ size, indexed }) => String(size ?? indexed).length)];
  return chart({ ...frame, label: "The terms on each stair", height: 200, up: { title: "Terms", domain, format: power } }, (svg, x, y) => {
    const marks = links(svg, stairs, ({ stair }) => ({ stair, from: here().from }), describe);
    const bar = (style, top, gap) => marks.append("rect").attr("class", style)
      .attr("x", ({ stair }) => x(stair - 0.5 + gap)).attr("width", x(1 - 2 * gap) - x(0))
      .attr("y", (part) => y(top(part))).attr("height", (part) => y(domain[0]) - y(top(part)));
    bar("missing", ({ size, indexed }) => log10(size ?? indexed), 0.07);
    bar(state, ({ indexed }) => log10(indexed), 0.07);
    bar(({ stair }) => (stair === current?.stair ? "reach current" : "reach"), () => domain[1], 0);
  });
}

function grid(cells, frame, current) {
  const ks = d3.sort(new Set(cells.map((cell) => cell.k)));
  const height = MARGIN.top + MARGIN.bottom + ks.length * (BY_FINGER.matches ? FINGER : Math.max(5, Math.min(16, 120 / ks.length)));
  const up = { title: "Cells, by subtree k", domain: [ks.length - 0.5, -0.5], format: (row) => ks[row] };
  const shade = d3.scaleLog([1, d3.max(cells, (cell) => cell.indexed) + 1], [0.35, 1]);
  return chart({ ...frame, label: "The cells on each stair", height, up }, (svg, x, y) => {
    const marks = links(svg, cells, ({ k, j }) => ({ k, j, from: here().from }), describe);
    const box = (style, gap) => marks.append("rect").attr("class", style)
      .attr("x", ({ stair }) => x(stair - 0.5 + gap)).attr("width", x(1 - 2 * gap) - x(0))
      .attr("y", ({ k }) => y(ks.indexOf(k) - 0.5 + gap)).attr("height", y(1 - 2 * gap) - y(0));
    box(state, 0.07).attr("opacity", ({ indexed }) => shade(indexed));
    box(({ k, j }) => (k === current?.address.k && j === current.address.j ? "reach current" : "reach"), 0);
  });
}

async function render(width, current) {
  const span = BY_FINGER.matches ? Math.max(Math.floor((width - MARGIN.left - MARGIN.right) / FINGER), 1) : WINDOW;
  const first = whole("from") ?? Math.floor((current?.stair ?? 0) / span) * span;
  const query = `?limit=${span}${first === 0 ? "" : `&after=${first - 1}`}`;
  const [page, { cells }] = await Promise.all([api(`stairs${query}`), api(`cells${query}`)]);
  const within = (part) => part.stair < first + span;
  const stairs = page.stairs.filter(within);
  // The next window starts at the next stair that has any term.
  const higher = page.stairs.find((part) => !within(part))?.stair ?? (page.next !== null && first + span);
  const frame = { width, across: { title: "Stair", domain: [first - 0.5, first + span - 0.5] } };
  return [
    html("div", { class: "pager" },
      step("lower", first > 0 && { ...here(), from: Math.max(first - span, 0) }, "Lower stairs"),
      html("span", { id: "window" }, `${grouped(first)} to ${grouped(first + span - 1)}`),
      step("higher", higher && { ...here(), from: higher }, "Higher stairs")),
    stairs.length === 0 ? quiet("Nothing is indexed on these stairs yet.") : [
      html("div", { id: "bars" }, explorable(bars(stairs, frame, current), "Choose a stair to see its terms.")),
      html("div", { id: "cells" }, cells.some(within) && explorable(grid(cells.filter(within), frame, current), "Subtree k has the numbers whose first power of two is 4^k.")),
      download(`stairs-${first}-${first + span - 1}`, () => stairs),
    ],
  ];
}

/** `current()` gives the stair or cell to mark, if there is one. */
export function staircase(current = () => null) {
  const key = (style, text) => html("span", { class: `key ${style}` }, text);
  return card("climb",
    heading(html("h2", {}, "The staircase"), html("p", { class: "legend" }, key("complete", "complete"), key("partial", "indexed so far"), key("missing", "size"))),
    panel("staircase", ({ width }) => render(width, current()), contents));
}
