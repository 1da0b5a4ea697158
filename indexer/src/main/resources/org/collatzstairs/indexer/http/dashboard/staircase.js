// Indexed against size for a window of stairs, and the cells on them. Floating point only draws.
import { api, byId, fill, grouped, quiet, svg } from "./dom.js";
import { openTerms } from "./terms.js";

const WINDOW = 72;
const MARGIN = { left: 38, top: 8, bottom: 20 };
const HEIGHT = 190;
let first = 0;
let drawnFor = "";
// The window, and the next stair above it with any term, or 0.
let shown = { stairs: [], cells: [], more: 0 };
let lastStatus;

const state = (part) => (part.complete ? "complete" : "partial");

function describe({ stair, k, j, indexed, size, complete }) {
  const name = k ? `Cell k = ${k}, j = ${j}, on stair ${stair}` : `Stair ${stair}`;
  if (complete) return `${name}: complete, size ${grouped(size)}`;
  return `${name}: ${grouped(indexed)} indexed${size === null ? "; too deep to count quickly" : ` of ${grouped(size)}`}`;
}

function button(part, box, ...shapes) {
  const address = part.k ? { "data-k": part.k, "data-j": part.j } : { "data-stair": part.stair };
  return svg("g", { role: "button", tabindex: -1, "aria-label": describe(part), ...address },
    ...shapes, svg("rect", { class: "reach", ...box }));
}

function staircase(width) {
  const span = Math.max(shown.stairs.at(-1).stair - first + 1, 12);
  const step = (width - MARGIN.left) / span;
  const decades = Math.max(...shown.stairs.map((s) => String(s.size ?? s.indexed).length));
  const floor = HEIGHT - MARGIN.bottom;
  // Half a decade lies below 1, so that a single term shows.
  const y = (n) => floor - ((Math.log10(Number(n)) + 0.5) / (decades + 0.5)) * (floor - MARGIN.top);
  const x = (stair) => MARGIN.left + (stair - first) * step;
  const parts = [];
  for (let power = 0; power <= decades; power += Math.ceil(decades / 7)) {
    const at = y(10 ** power);
    const label = `${10 ** (power % 3)}${["", "k", "M", "G", "T"][Math.floor(power / 3)]}`;
    parts.push(svg("line", { class: "grid", x1: MARGIN.left, x2: width, y1: at, y2: at }),
      svg("text", { x: MARGIN.left - 6, y: at + 4, "text-anchor": "end" }, label));
  }
  for (let stair = Math.ceil(first / 10) * 10; stair < first + span; stair += 10) {
    parts.push(svg("text", { x: Math.min(x(stair) + step / 2, width - 10), y: HEIGHT - 5, "text-anchor": "middle" }, stair));
  }
  for (const stair of shown.stairs) {
    const column = { x: x(stair.stair), width: step * 0.86 };
    const bar = (kind, n) => svg("rect", { class: kind, ...column, y: y(n), height: floor - y(n) });
    parts.push(button(stair, { ...column, y: 1, height: floor - 1 },
      bar("missing", stair.size ?? stair.indexed), bar(state(stair), stair.indexed)));
  }
  return svg("svg", { width, height: HEIGHT, viewBox: `0 0 ${width} ${HEIGHT}`, role: "group", "aria-label": "Terms on each stair, on a log scale" }, ...parts);
}

function grid(width) {
  const rows = [...new Set(shown.cells.map((cell) => cell.k))].sort((a, b) => a - b);
  const js = shown.cells.map((cell) => cell.j);
  const [least, most] = [Math.min(...js), Math.max(...js)];
  const step = Math.min((width - MARGIN.left) / (most - least + 1), 24);
  const rowHeight = Math.max(5, Math.min(step, 150 / rows.length));
  const height = MARGIN.top + rows.length * rowHeight + MARGIN.bottom;
  const x = (j) => MARGIN.left + (j - least) * step;
  const y = (k) => MARGIN.top + rows.indexOf(k) * rowHeight;
  const parts = rows.filter((k, row) => row % Math.ceil(18 / rowHeight) === 0).map((k) =>
    svg("text", { x: MARGIN.left - 6, y: y(k) + rowHeight / 2 + 4, "text-anchor": "end" }, `k ${k}`));
  for (let j = Math.ceil(least / 10) * 10; j <= most; j += 10) {
    parts.push(svg("text", { x: Math.min(x(j) + step / 2, width - 14), y: height - 5, "text-anchor": "middle" }, `j ${j}`));
  }
  const fullest = Math.log(1 + Math.max(...shown.cells.map((cell) => cell.indexed)));
  for (const cell of shown.cells.toSorted((a, b) => a.k - b.k || a.j - b.j)) {
    const box = { x: x(cell.j), y: y(cell.k), width: step * 0.86, height: rowHeight - 1 };
    const opacity = 0.3 + (0.7 * Math.log(1 + cell.indexed)) / fullest;
    parts.push(button(cell, box, svg("rect", { class: state(cell), opacity, ...box })));
  }
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "Cells by k and j" }, ...parts);
}

/** Replaces a chart. It is one stop for the Tab key, and keeps the focus where it was. */
function draw(id, content) {
  const chart = byId(id);
  const place = (part) => JSON.stringify({ ...part?.dataset });
  const current = chart.querySelector('[tabindex="0"]');
  const focused = current && current === document.activeElement;
  chart.replaceChildren(content);
  const parts = [...chart.querySelectorAll('[role="button"]')];
  const entry = parts.find((part) => place(part) === place(current)) ?? parts[0];
  entry?.setAttribute("tabindex", 0);
  if (focused) entry?.focus({ preventScroll: true });
}

function drawAll() {
  const width = byId("staircase").clientWidth;
  draw("staircase", shown.stairs.length ? staircase(width) : quiet("Nothing is indexed on these stairs yet."));
  draw("cells", shown.cells.length ? grid(width) : quiet("No cells yet."));
  byId("window").hidden = first === 0 && !shown.more;
  byId("lower").disabled = first === 0;
  byId("higher").disabled = !shown.more;
}

function listen(id) {
  const chart = byId(id);
  const on = (type, action) => chart.addEventListener(type, (event) => {
    const part = event.target.closest('[role="button"]');
    if (part) action(part, event);
  });
  const tell = (part) => fill(byId(`${id}-readout`), part.getAttribute("aria-label"));
  fill(byId(`${id}-readout`), "Click, or use the arrow keys and Enter, to see the terms.");
  on("pointerover", tell);
  on("focusin", tell);
  on("click", (part) => openTerms(part.dataset));
  on("keydown", (part, event) => {
    const parts = [...chart.querySelectorAll('[role="button"]')];
    const at = parts.indexOf(part);
    const column = parts.filter((other) => other.dataset.j === part.dataset.j);
    const row = column.indexOf(part);
    const target = {
      ArrowLeft: parts[at - 1], ArrowRight: parts[at + 1], ArrowUp: column[row - 1], ArrowDown: column[row + 1],
      Home: parts[0], End: parts.at(-1),
    }[event.key];
    if (target) {
      part.setAttribute("tabindex", -1);
      target.setAttribute("tabindex", 0);
      target.focus();
    } else if (event.key === "Enter" || event.key === " ") {
      openTerms(part.dataset);
    } else {
      return;
    }
    event.preventDefault();
  });
}

export async function showStaircase(status) {
  lastStatus = status;
  const wanted = `${first} ${status.indexed}`;
  if (wanted === drawnFor) return;
  const from = first;
  const query = `?limit=${WINDOW}${from === 0 ? "" : `&after=${from - 1}`}`;
  const [page, { cells }] = await Promise.all([api(`stairs${query}`), api(`cells${query}`)]);
  if (from !== first) return;
  const within = (part) => part.stair < first + WINDOW;
  const beyond = page.stairs.find((stair) => !within(stair))?.stair ?? (page.next === null ? 0 : first + WINDOW);
  shown = { stairs: page.stairs.filter(within), cells: cells.filter(within), more: beyond };
  drawnFor = wanted;
  drawAll();
}

const earlier = [];

function moveTo(stair) {
  first = stair;
  // If this fails, the next refresh says why and tries again.
  showStaircase(lastStatus).catch(() => {});
}

byId("lower").addEventListener("click", () => moveTo(earlier.pop() ?? 0));
byId("higher").addEventListener("click", () => {
  if (shown.more <= first) return;
  earlier.push(first);
  moveTo(shown.more);
});
addEventListener("resize", () => drawnFor && drawAll());
listen("staircase");
listen("cells");
