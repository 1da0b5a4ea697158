// Shows the view that the address names, and asks for the status every second.
// A view has a name, a home address, a title, and mount(), which gives its elements.
import { choices, here } from "./address.js";
import { api } from "./api.js";
import { showBanner } from "./banner.js";
import { byId, fill } from "./dom.js";
import { level } from "./level.js";
import { number } from "./number.js";
import { overview } from "./overview.js";
import { refresh } from "./panel.js";
import { records } from "./records.js";
import { tree } from "./tree.js";

const PERIOD_MILLIS = 1000;
const PATIENCE_MILLIS = 10000;
const VIEWS = [overview, number, level, tree, records];

// The last status, with `at` (when it came), `offline`, and `era`, which changes when all must be read again.
let status = null;
let outages = 0;
let shown = { names: "", title: "" };

/** An address that has both a number and a stair shows both. */
function viewsHere() {
  const { view, n, stair, k, j } = here();
  const named = VIEWS.filter(({ home }) => view && home.view === view);
  const others = [n && number, (stair || k || j) && level].filter(Boolean);
  return [named, others, [overview]].find((views) => views.length);
}

async function show() {
  const { search } = location;
  const place = history.state?.scrollY;
  const views = viewsHere();
  const names = views.map((view) => view.name).join();
  const title = views.map((view) => view.title()).join(", ");
  if (names !== shown.names) {
    byId("view").replaceChildren(...views.flatMap((view) => view.mount()));
    fill(byId("views"), choices(VIEWS.map((view) => [view.home, view.name, view === views[0]])));
    if (shown.names) document.querySelector("main").focus({ preventScroll: true });
  }
  if (title !== shown.title) scrollTo(0, 0);
  shown = { names, title };
  document.title = `${title} · Collatz Stairs`;
  byId("view").setAttribute("aria-busy", "true");
  await refresh(status);
  if (search !== location.search) return;
  // The browser would do this before the panels have their height.
  if (place !== undefined) scrollTo(0, place);
  byId("view").removeAttribute("aria-busy");
}

async function poll() {
  try {
    const fresh = await api("status", PATIENCE_MILLIS);
    status = { ...fresh, at: Date.now(), offline: false, era: `${outages} ${fresh.source}` };
  } catch {
    outages++;
    status &&= { ...status, offline: true };
  }
  showBanner(status);
  refresh(status);
  setTimeout(poll, PERIOD_MILLIS);
}

function keepPlace() {
  if (!byId("view").hasAttribute("aria-busy")) history.replaceState({ scrollY }, "");
}

let settling;
history.scrollRestoration = "manual";
addEventListener("scroll", () => {
  clearTimeout(settling);
  settling = setTimeout(keepPlace, 100);
});
["click", "submit", "beforeunload"].forEach((type) => addEventListener(type, keepPlace, { capture: true }));
await poll();
["popstate", "moved"].forEach((type) => addEventListener(type, show));
addEventListener("resize", () => refresh(status));
show();
