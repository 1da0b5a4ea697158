// One number: its term and its orbit. The indexer reads what was typed.
import { cellLink, field, form, here, link, numberLink, stairLink } from "./address.js";
import { api, segment, unlessPassing } from "./api.js";
import { chart, log10, power } from "./chart.js";
import { childrenOf, orbitOf, parentOf } from "./collatz.js";
import { card, command, facts, heading, html, quiet, wrapping } from "./dom.js";
import { contents, panel } from "./panel.js";
import { COLUMNS, table } from "./table.js";
import { counted, grouped } from "./text.js";

const MOST_POINTS = 1200;
const MOST_CHARACTERS = 240;

export const lookupForm = (value) =>
  form({}, field("Number", "n", value, { placeholder: "27 or 2^127-1", required: "" }), html("button", {}, "Look up"));

const ask = async () => api(`numbers/${segment(here().n, "number")}?fields=peak,odd,even,glide`);

/** A long text is cut, and says so, unless the address asks for all. */
function cut(text, length, noun) {
  if (text.length <= MOST_CHARACTERS) return wrapping(text);
  const { all } = here();
  return [wrapping(all ? text : `${text.slice(0, MOST_CHARACTERS)}…`), " ",
    link({ ...here(), all: all ? null : "yes" }, all ? "Show less" : `Show all ${counted(length, noun)}`)];
}

async function describe() {
  const term = await ask();
  const n = BigInt(term.n);
  return [
    facts(
      ["answer-n", "n", cut(grouped(n), term.n.length, "digit")],
      ["answer-stair", "Stair", html("strong", {}, stairLink(term.stair))],
      ["answer-steps", "Steps to 1", `${grouped(term.steps)}: ${grouped(term.odd)} odd and ${grouped(term.even)} even`],
      ["answer-peak", "Peak", numberLink(term.peak)],
      ["answer-glide", "Glide", term.glide === null ? "none" : `${counted(term.glide, "step")} to a value below n`],
      ["answer-cell", "Cell", term.k === null ? "none: a power of two" : cellLink(term)],
      ["answer-parent", "Parent", n === 1n ? "none" : numberLink(parentOf(n))],
      ["answer-children", "Children", childrenOf(n).map((child, i) => [i > 0 && " and ", numberLink(child)])],
      ["answer-source", "Index", term.source === "index" ? "holds it, verified" : "does not hold it; computed just now"],
      ["answer-code", "Code", term.bvc ? html("span", { class: "code" }, cut(term.bvc, term.bvc.length, "bit")) : "empty"]),
    link({ view: "tree", n: term.n }, "Its way to 1 in the tree", { id: "in-tree", class: "button" }),
    term.source !== "index" && term.n.length <= 40 && command("To index it", `submit --range ${n}..${n}`),
  ];
}

function plot({ n, steps, peak }, width) {
  const every = Math.ceil((steps + 1) / MOST_POINTS);
  const top = BigInt(peak);
  const points = [];
  for (const [step, value] of orbitOf(n)) {
    if (step % every === 0 || step === steps || value === top) points.push([step, log10(value)]);
  }
  return chart({
    label: `The orbit, which reaches 1 after ${counted(steps, "step")}`, width, height: 220,
    across: { title: "Step", domain: [0, Math.max(steps, 1)] },
    up: { title: "Value", domain: [0, Math.max(Math.ceil(log10(peak)), 1)], format: power },
  }, (svg, x, y) => svg.append("path").attr("class", "line").attr("d", d3.line(([step]) => x(step), ([, height]) => y(height))(points)));
}

async function orbit({ width }) {
  // The panel beside this one tells what is wrong with the input.
  const term = await ask().catch(unlessPassing);
  if (!term) return quiet("There is no number to follow.");
  const rows = (from, count) => {
    const found = [];
    for (const [step, value] of orbitOf(term.n)) {
      if (step >= from + count) break;
      if (step >= from) found.push({ step, n: String(value), stair: Math.max(term.stair - step, 0) });
    }
    return found;
  };
  const columns = [["Step", (row) => grouped(row.step)], ["Value", ...COLUMNS.n.slice(1)], COLUMNS.stair];
  return [plot(term, width), await table({ label: "The orbit", file: "orbit", key: "orbit", columns, total: term.steps + 1, rows })];
}

export const number = {
  name: "Number",
  home: { n: 27 },
  title: () => `Number ${here().n.slice(0, 40)}`,
  mount: () => [
    panel("lookup", () => heading(html("h1", {}, "A number"), lookupForm(here().n))),
    html("div", { class: "halves" },
      card("term", html("h2", {}, "Its term"), panel("answer", describe, contents)),
      card("way", html("h2", {}, "Its orbit"), panel("orbit", orbit))),
  ],
};
