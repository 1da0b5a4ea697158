// All that the reader has chosen is in the address, so every control is a link or a form.
import { Refusal } from "./api.js";
import { html, wrapping } from "./dom.js";
import { grouped, shortened } from "./text.js";

/** The values in the address, without the empty ones. */
export const here = () => Object.fromEntries([...new URLSearchParams(location.search)].filter(([, value]) => value.trim()));

/** Values as a query, without those that are null or empty. */
export const query = (values) =>
  String(new URLSearchParams(Object.entries(values).filter(([, value]) => value != null && value !== ""))).replaceAll("%2C", ",");

const href = (values) => (query(values) ? `?${query(values)}` : "./");

/** A value of the address that counts something, or undefined if it is absent. */
export function whole(name) {
  const text = here()[name]?.trim().replace(/,(?=\d{3}\b)/g, "");
  if (text !== undefined && !/^\d{1,9}$/.test(text)) {
    throw new Refusal(`The value of ${name} is a whole number of up to nine digits, such as 10, and not '${text.slice(0, 40)}'.`);
  }
  return text && Number(text);
}

export function go(values) {
  if (query(values) !== query(here())) history.pushState(null, "", href(values));
  dispatchEvent(new Event("moved"));
}

export const link = (values, text, attributes = {}) => html("a", { href: href(values), ...attributes }, text);

/** A link that looks like a button. Without a target it is disabled, but keeps the focus. */
export const step = (id, values, text) => link(values || here(), text, { id, class: "button", "aria-disabled": !values && "true" });

/** One link for each choice, [values, text, whether it is the current one]. */
export const choices = (all) => all.map(([values, text, current]) => link(values, text, { "aria-current": current && "page" }));

/** A form that leads to the address of its fields and of `kept`. */
export const form = (kept, ...children) =>
  html("form", {
    onsubmit: (event) => {
      event.preventDefault();
      go({ ...kept, ...Object.fromEntries([...new FormData(event.target)].map(([name, value]) => [name, value.trim()])) });
    },
  }, ...children);

export const field = (label, name, value, attributes = {}) =>
  html("label", {}, label, html("input", { name, value: value ?? "", autocomplete: "off", spellcheck: "false", ...attributes }));

export const numberLink = (n) => link({ n }, wrapping(shortened(String(n))));

export const stairLink = (stair) => link({ stair }, grouped(stair));

export const cellLink = ({ k, j }) => link({ k, j }, `k\u00a0=\u00a0${k}, j\u00a0=\u00a0${j}`);

// The link may be in a chart, where it is no HTML element.
document.addEventListener("click", (event) => {
  const target = event.target.closest("a[href]")?.getAttribute("href");
  if (/^(\?|\.\/$)/.test(target) && !event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey) {
    event.preventDefault();
    go(Object.fromEntries(new URL(target, location).searchParams));
  }
});
