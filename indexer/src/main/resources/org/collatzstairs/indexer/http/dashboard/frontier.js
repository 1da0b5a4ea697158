// What the frontier shows, and the record holders below it.
import { api, byId, fill, grouped, html, numberLink, quiet } from "./dom.js";

let shownFor = "";

export async function showFrontier(status) {
  if (status.frontier === shownFor) return;
  const { frontier, records } = await api("records");
  shownFor = frontier;
  fill(byId("frontier-text"),
    `${grouped(frontier)} is the smallest number not in the index, so every number below it is verified to lie on a stair. `
    + "That is evidence up to this bound: it says nothing of larger numbers, and proves no conjecture.");
  const chips = records.map(({ n, stair }) => html("li", { title: `stair ${stair}` }, numberLink(n)));
  fill(byId("records"), ...(chips.length ? chips : [quiet("None yet. Try 'stairs submit --range 1..10000'.", "li")]));
}
