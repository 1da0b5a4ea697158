// One stair or cell: how much of it is indexed, and its terms.
import { field, form, here, link, stairLink, step, whole } from "./address.js";
import { api, Refusal } from "./api.js";
import { card, command, heading, html, meter, quiet } from "./dom.js";
import { contents, panel } from "./panel.js";
import { staircase } from "./staircase.js";
import { COLUMNS, listed, MOST_ROWS, table } from "./table.js";
import { counted, grouped } from "./text.js";

// The API's limits, and submit's by default.
const MOST_TERMS = 10000;
const MOST_SKIPPED = 1000000;
const MOST_SUBMITTED = 1e9;

/** Up to this size, the tree that joins a stair to 1 has few enough nodes. */
const MOST_DRAWN = 4000;

const isCell = () => Boolean(here().k || here().j);

function title() {
  const { stair, k, j } = here();
  if (!isCell()) return `Stair ${stair.slice(0, 12)}`;
  return k && j ? `Cell k = ${k.slice(0, 12)}, j = ${j.slice(0, 12)}` : "A cell";
}

/** The stair or cell of the address, as each of its users names it. */
function chosen() {
  if (!isCell()) {
    const stair = whole("stair");
    return { stair, address: { stair }, path: `stairs/${stair}`, flags: `--stair ${stair}`, file: `stair-${stair}` };
  }
  const [k, j] = [whole("k"), whole("j")];
  if (k === undefined || j === undefined) throw new Refusal("A cell needs both k and j, such as k = 3 and j = 10.");
  return { stair: j + 2 * k - 2, address: { k, j }, path: `subtrees/${k}/stairs/${j}`, flags: `--k ${k} --j ${j}`, file: `cell-${k}-${j}` };
}

/** Null if the address names none, which the panel of the terms then says. */
function chosenIfAny() {
  try {
    return chosen();
  } catch {
    return null;
  }
}

function picker() {
  const [names, least] = isCell() ? [["k", "j"], 1] : [["stair"], 0];
  const address = chosenIfAny()?.address;
  const name = names.at(-1);
  const beside = (by) => address && address[name] + by >= least && { ...address, [name]: address[name] + by };
  return heading(
    html("h1", {}, title()),
    html("div", { class: "pager" },
      step("lower-level", beside(-1), "Previous"),
      form({}, names.map((each) => field(each === "stair" ? "Stair" : each, each, here()[each], { inputmode: "numeric", required: "" })), html("button", {}, "Go")),
      step("higher-level", beside(1), "Next")));
}

/** The term before each million of a list, kept while the list stays as it is. */
let marks = { of: "", after: [] };

async function termsOf(path, version, from, count, signal) {
  if (marks.of !== `${path} ${version}`) marks = { of: `${path} ${version}`, after: ["0"] };
  const { after } = marks;
  const million = Math.floor(from / MOST_SKIPPED);
  for (let i = after.length; i <= million; i++) {
    signal.throwIfAborted();
    after[i] = (await api(`${path}/terms?after=${after[i - 1]}&skip=${MOST_SKIPPED - 1}&limit=1`)).terms[0].n;
  }
  const terms = [];
  for (let next = after[million], skip = from % MOST_SKIPPED; next !== null && terms.length < count; skip = 0) {
    const page = await api(`${path}/terms?after=${next}&skip=${skip}&limit=${Math.min(count - terms.length, MOST_TERMS)}`);
    terms.push(...page.terms);
    next = page.next;
  }
  return terms;
}

function summary({ indexed, size, complete }) {
  if (complete) return indexed === 0 ? "Complete: it has no terms." : `Complete: the index holds its ${counted(size, "term")}.`;
  if (size === null) return `The index holds ${counted(indexed, "term")} of it. Its size is too deep to count quickly, so there may be more.`;
  return `Incomplete: the index holds ${grouped(indexed)} of ${counted(size, "term")}.`;
}

async function terms({ status, signal }) {
  const { stair, address, path, flags, file } = chosen();
  const progress = await api(path);
  const { indexed, size, complete } = progress;
  const within = (most) => size !== null && Number(size) <= most;
  const rows = (from, count) => termsOf(path, `${status.era} ${indexed}`, from, count, signal);
  return [
    html("div", {},
      html("p", { id: "summary" }, summary(progress), isCell() && [" It lies on stair ", stairLink(stair), "."]),
      !complete && size !== null && meter("Terms indexed", indexed, size),
      !complete && (within(MOST_SUBMITTED) ? command("To index the rest", `submit ${flags}`) : command("To stream all of its terms", `list ${flags}`))),
    indexed > 0 && await table({
      label: "Terms", file: complete ? file : `${file}-incomplete`, total: indexed, rows,
      columns: isCell() ? [COLUMNS.n, COLUMNS.steps, COLUMNS.code] : [COLUMNS.n, COLUMNS.cell, COLUMNS.code],
    }),
    within(MOST_DRAWN) && Number(size) > 0 && link({ view: "tree", ...address }, "Show in the tree", { class: "button" }),
    indexed > MOST_ROWS && command("To save all", `export ${flags} --output ${file}.csv`),
  ];
}

async function cells() {
  const stair = chosenIfAny()?.stair;
  const page = stair > 0 && await api(`cells?limit=1&after=${stair - 1}`);
  const rows = page ? page.cells.filter((cell) => cell.stair === stair) : [];
  const columns = [COLUMNS.cell, ["Indexed", (cell) => grouped(cell.indexed)], ["Size", ({ size }) => (size === null ? "unknown" : grouped(size))]];
  return [
    html("h2", {}, stair >= 0 ? `The cells of stair ${stair}` : "Cells"),
    rows.length ? await table({ label: "Cells", file: `cells-of-stair-${stair}`, key: "cells", columns, ...listed(rows) }) : quiet("None has an indexed term."),
  ];
}

export const level = {
  name: "Stairs",
  home: { stair: 10 },
  title,
  addressOf(job) {
    const [, stair, k, j] = /^(?:stair-(\d+)|cell-(\d+)-(\d+))-/.exec(job) ?? [];
    return (stair || k) && { stair, k, j };
  },
  mount: () => [
    panel("picker", picker),
    html("div", { class: "halves" },
      html("div", { class: "stack" },
        card("listing", html("h2", {}, "Its terms"), panel("terms", terms, contents)),
        card("parts", panel("cell-list", cells, contents))),
      staircase(chosenIfAny)),
  ],
};
