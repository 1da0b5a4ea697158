// What every panel needs. Text goes into the page only as text nodes, never as markup.

export const byId = (id) => document.getElementById(id);

function build(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const quiet = (text, tag = "p") => html(tag, { class: "quiet" }, text);

/** Groups the digits of a count or of a decimal string, without turning it into a number. */
export const grouped = (digits) => String(digits).replace(/\B(?=(\d{3})+$)/g, ",");

/** Leaves an element alone if it would not change, so that focus and selection survive. */
export function fill(element, ...children) {
  const fresh = element.cloneNode(false);
  fresh.append(...children);
  if (!fresh.isEqualNode(element)) element.replaceChildren(...fresh.childNodes);
}

/** A link that looks a number up. */
export const numberLink = (n) => html("a", { href: `?n=${n}`, "data-n": n }, grouped(n));

export function termTable(terms) {
  const row = (term) =>
    html("tr", {},
      html("td", {}, numberLink(term.n)),
      ...[term.stair, term.steps, term.j, term.k ?? "–"].map((value) => html("td", {}, value)),
      html("td", { class: "code" }, term.bvc));
  const names = ["n", "stair", "steps", "j", "k", "code"];
  return html("table", {},
    html("thead", {}, html("tr", {}, ...names.map((name) => html("th", { scope: "col" }, name)))),
    html("tbody", {}, ...terms.map(row)));
}

/** An answer of the API. What is thrown has a message for the reader. */
export async function api(path) {
  let response;
  let text;
  try {
    response = await fetch(`api/v1/${path}`, { signal: AbortSignal.timeout(15000) });
    text = await response.text();
  } catch {
    throw new Error("The indexer does not answer. Start it with 'stairs run --serve' or 'docker compose up'.");
  }
  if (!response.headers.get("Content-Type")?.includes("json")) {
    throw new Error(`The request was refused with status ${response.status}.`);
  }
  // A size can pass 2^53, so it keeps its digits where the browser hands them over.
  const body = JSON.parse(text, (key, value, context) =>
    key === "size" && value !== null ? context?.source ?? String(value) : value);
  if (!response.ok) throw new Error(body.error);
  return body;
}

/** Puts values in the address, which can then be shared. Null takes one out. */
export function remember(values) {
  const address = new URL(location);
  for (const [name, value] of Object.entries(values)) {
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  if (address.href !== location.href) history.pushState(null, "", address);
}
