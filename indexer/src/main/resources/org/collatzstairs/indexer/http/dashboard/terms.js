// Pages through the terms of one stair or cell.
import { api, byId, fill, html, quiet, remember, termTable } from "./dom.js";

const PAGE = 15;
let path = "";
// Where each page so far starts, and where the next would.
let starts = [];
let next = null;
let asked = 0;

async function load() {
  const request = ++asked;
  next = null;
  try {
    const page = await api(`${path}/terms?limit=${PAGE}&after=${starts.at(-1)}`);
    if (request !== asked) return;
    next = page.next;
    fill(byId("terms-page"), page.terms.length ? termTable(page.terms) : quiet("None is indexed. Queue it with 'stairs submit'."));
  } catch (failure) {
    if (request !== asked) return;
    fill(byId("terms-page"), html("p", { class: "bad" }, failure.message));
  }
  fill(byId("page"), `Page ${starts.length}`);
  byId("previous").disabled = starts.length === 1;
  byId("next").disabled = next === null;
}

function show({ stair, k, j }) {
  const segment = encodeURIComponent;
  path = k ? `subtrees/${segment(k)}/stairs/${segment(j)}` : `stairs/${segment(stair)}`;
  starts = ["0"];
  fill(byId("terms-title"), k ? `Terms of cell k = ${k}, j = ${j}` : `Terms of stair ${stair}`);
  byId("terms").hidden = false;
  return load();
}

export async function openTerms({ stair = null, k = null, j = null }) {
  remember({ stair, k, j });
  await show({ stair, k, j });
  byId("terms-title").focus({ preventScroll: true });
  byId("terms").scrollIntoView({ block: "nearest" });
}

export function restoreTerms(address) {
  byId("terms").hidden = true;
  if (address.get("stair") || address.get("k")) show(Object.fromEntries(address));
}

byId("next").addEventListener("click", () => {
  if (next === null) return;
  starts.push(next);
  load();
});
byId("previous").addEventListener("click", () => {
  if (starts.length === 1) return;
  starts.pop();
  load();
});
