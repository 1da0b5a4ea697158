// A part of the tree. The indexer computes it, whatever the index holds.
import { cellLink, choices, field, form, go, here, link, numberLink, query, stairLink } from "./address.js";
import { api } from "./api.js";
import { canvas } from "./canvas.js";
import { childrenOf } from "./collatz.js";
import { card, command, facts, heading, html, quiet } from "./dom.js";
import { LAYOUTS } from "./layouts.js";
import { panel } from "./panel.js";
import { download } from "./table.js";
import { capital, counted, shortened } from "./text.js";

const EXAMPLES = [
  ["the way of 27", { n: 27 }],
  ["20 stairs in rings", { stair: "0..20", layout: "radial" }],
  ["the coral of 1 to 2,000", { range: "1..2000", layout: "coral" }],
];

/** What the address selects, as the API takes it. */
function selection() {
  const { n, stair, range, k, j } = here();
  return n || stair || range || k || j ? { n, stair, range, k, j } : { stair: "0..10" };
}

const layout = () => (Object.hasOwn(LAYOUTS, here().layout) ? here().layout : "layers");

/** The numbers whose children the reader has opened. */
const opened = () => (here().open ?? "").split(",").filter((n) => /^[1-9]\d*$/.test(n));

const childrenAsText = (n) => childrenOf(BigInt(n)).map(String);

/** The selection with all that was opened or chosen. */
function request() {
  const numbers = [...(selection().n?.split(",") ?? []), ...opened().flatMap(childrenAsText), here().node];
  return { ...selection(), n: [...new Set(numbers.filter(Boolean).map((n) => n.trim()))].join() };
}

const opening = (n) => ({ ...here(), node: n, open: [...new Set([...opened(), n])].join() });

function closing(node) {
  const above = new Set(node.descendants().map(({ id }) => id));
  return { ...here(), node: node.id, open: opened().filter((n) => !above.has(n)).join() };
}

function commandLine() {
  const { n, ...flags } = request();
  const word = (text) => (/^[\d.]+$/.test(text) ? text : `"${text}"`);
  return ["tree", ...n.split(",").filter(Boolean).map(word),
    ...Object.entries(flags).filter(([, value]) => value).map(([name, value]) => `--${name} ${word(value)}`),
    `--layout ${layout()} --output tree.svg`].join(" ");
}

function details(node, nodes) {
  const { n, stair, steps, k, parent } = node.data;
  const choose = (other) => link({ ...here(), node: other }, shortened(other));
  const isOpen = opened().includes(n);
  return [
    html("h2", {}, "The chosen number"),
    facts(
      ["node-n", "n", html("strong", {}, numberLink(n))],
      ["node-stair", "Stair", stairLink(stair)],
      ["node-cell", "Cell", k === null ? "none: a power of two" : cellLink(node.data)],
      ["node-way", "Way to 1", counted(steps, "step")],
      ["node-parent", "Parent", parent === null ? "none" : choose(parent)],
      ["node-children", "Children", childrenAsText(n).map((child, i) => [i > 0 && " and ", choose(child)])]),
    link(isOpen ? closing(node) : opening(n), isOpen ? "Close its children" : "Open its children", { id: "toggle", class: "button" }),
    html("h2", { id: "node-count" }, `This tree has ${counted(nodes.length, "number")}`),
    html("a", { id: "save", class: "button", href: `api/v1/tree?${query({ ...request(), format: "svg", layout: layout() })}`, download: "tree.svg" }, "Save as SVG"),
    download("tree", () => nodes),
    command("The same by command", commandLine()),
  ];
}

async function render(picture, signal) {
  try {
    const wanted = here().node ?? here().n?.split(",")[0] ?? "1";
    const [{ nodes }, chosen] = await Promise.all([api(`tree?${query(request())}`), api(`tree?${query({ root: wanted, depth: 0 })}`)]);
    signal.throwIfAborted();
    const root = d3.stratify().id((node) => node.n).parentId((node) => node.parent)(nodes)
      .sort((a, b) => b.id.length - a.id.length || d3.descending(a.id, b.id));
    const node = root.find(({ id }) => id === chosen.nodes[0].n);
    picture.show(root, node, LAYOUTS[layout()], `${layout()} ${query(selection())}`);
    return details(node, nodes);
  } catch (failure) {
    // No picture of an earlier address may stand beside the error.
    if (!signal.aborted) picture.element.hidden = true;
    throw failure;
  }
}

const selector = () => [
  html("h2", {}, "Join other numbers to 1"),
  form({ view: "tree", layout: here().layout },
    field("Numbers", "n", selection().n, { placeholder: "27, 97" }),
    field("Stairs", "stair", selection().stair, { placeholder: "0..10" }),
    field("Range", "range", selection().range, { placeholder: "1..100" }),
    html("button", {}, "Draw")),
  quiet("Or see ", EXAMPLES.map(([text, values], i) => [i > 0 && ", ", link({ view: "tree", ...values }, text)]), "."),
];

export const tree = {
  name: "Tree",
  home: { view: "tree" },
  title: () => `The tree of ${Object.entries(selection()).filter(([, value]) => value).map(([name, value]) => `${name} ${value.slice(0, 40)}`).join(", ")}`,
  mount() {
    const picture = canvas((n) => go(opening(n)));
    const layouts = () => html("nav", { id: "layouts", class: "tabs", "aria-label": "Layouts" },
      choices(Object.keys(LAYOUTS).map((name) => [{ ...here(), layout: name }, capital(name), name === layout()])));
    return [
      panel("tree-title", () => heading(html("h1", {}, "The tree"), layouts())),
      html("div", { class: "with-side" },
        card("picture", picture.element,
          quiet("Drag to pan, and scroll or pinch to zoom. Choose a number to open its children and see its way to 1. A hollow dot has children left to open.")),
        html("div", { class: "stack" },
          card("chosen", panel("node", ({ signal }) => render(picture, signal))),
          card("selector", panel("selection", selector)))),
    ];
  },
};
