// Tables in pages, which can be downloaded. A column is [title, what a row shows in it, CSS class].
import { cellLink, field, form, here, numberLink, stairLink, step } from "./address.js";
import { fill, html } from "./dom.js";
import { grouped } from "./text.js";

const PAGE_ROWS = 15;

/** The most rows of a download, which the browser holds in memory. */
export const MOST_ROWS = 250000;

export const COLUMNS = {
  n: ["n", (row) => numberLink(row.n), "long"],
  stair: ["Stair", (row) => stairLink(row.stair)],
  steps: ["Steps", (row) => grouped(row.steps)],
  cell: ["Cell", (row) => (row.k === null ? "power of two" : cellLink(row))],
  code: ["Code", (row) => row.bvc, "code"],
};

export const plainTable = (label, columns, rows) =>
  html("table", { "aria-label": label },
    html("thead", {}, html("tr", {}, columns.map(([title, , style]) => html("th", { scope: "col", class: style }, title)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, columns.map(([, show, style]) => html("td", { class: style }, show(row)))))));

/** A button that saves the rows that `load()` gives, with the fields of the API. */
export function download(file, load, text = "Download CSV") {
  const onclick = async ({ currentTarget }) => {
    const note = currentTarget.nextSibling;
    fill(note, "Preparing…");
    try {
      const href = URL.createObjectURL(new Blob([d3.csvFormat(await load()), "\n"], { type: "text/csv" }));
      html("a", { href, download: `${file}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
      fill(note);
    } catch (failure) {
      fill(note, `Nothing was saved. ${failure.message}`);
    }
  };
  return html("span", { class: "download" },
    html("button", { type: "button", onclick }, text), html("span", { role: "status", "data-keep": "" }));
}

function pager(key, page, pages) {
  const to = (other) => other >= 1 && other <= pages && { ...here(), [key]: other > 1 ? other : null };
  return html("div", { class: "pager" },
    step(`${key}-previous`, to(page - 1), "Previous"),
    form(here(), field("Page", key, page, { type: "number", min: 1, max: pages, required: "" }),
      html("span", { id: `${key}-count` }, `of ${grouped(pages)}`), html("button", {}, "Go")),
    step(`${key}-next`, to(page + 1), "Next"));
}

/** The rows of a list, as `table` takes them. */
export const listed = (list) => ({ total: list.length, rows: (from, count) => list.slice(from, from + count) });

/** One page of `total` rows, which `rows(from, count)` gives. The address has the page under `key`. */
export async function table({ label, file, columns, total, rows, key = "page" }) {
  const pages = Math.max(Math.ceil(total / PAGE_ROWS), 1);
  const page = Math.min(Math.max(parseInt(here()[key], 10) || 1, 1), pages);
  const from = (page - 1) * PAGE_ROWS;
  return [
    pages > 1 && pager(key, page, pages),
    plainTable(label, columns, await rows(from, Math.min(PAGE_ROWS, total - from))),
    total > MOST_ROWS
      ? download(`${file}-first-${MOST_ROWS}`, () => rows(0, MOST_ROWS), `Download the first ${grouped(MOST_ROWS)} as CSV`)
      : download(file, () => rows(0, total)),
  ];
}
