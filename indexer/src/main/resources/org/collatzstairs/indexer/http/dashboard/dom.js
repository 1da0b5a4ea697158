// Builds elements, and changes them in place. Text goes into the page only as text nodes, never as markup.

export const byId = (id) => document.getElementById(id);

const nodes = (children) => children.flat(Infinity).filter((child) => child !== false && child != null);

/** An attribute that is a function is a handler. Whatever is null or false is left out, children too. */
export function html(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  element.handlers = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element[name] = element.handlers[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...nodes(children));
  return element;
}

function patchChildren(element, fresh) {
  const [had, wanted] = [[...element.childNodes], [...fresh.childNodes]];
  wanted.forEach((node, i) => (had[i] ? patch(had[i], node) : element.append(node)));
  had.slice(wanted.length).forEach((node) => node.remove());
}

function patch(node, fresh) {
  if (node.nodeName !== fresh.nodeName) {
    node.replaceWith(fresh);
  } else if (node.nodeType === Node.TEXT_NODE) {
    if (node.data !== fresh.data) node.data = fresh.data;
  } else if (!(node.hasAttribute("data-keep") && fresh.hasAttribute("data-keep"))) {
    if (node.nodeName === "INPUT" && node.defaultValue !== fresh.defaultValue) node.value = fresh.defaultValue;
    for (const { name, value } of fresh.attributes) {
      if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    }
    node.getAttributeNames().filter((name) => !fresh.hasAttribute(name)).forEach((name) => node.removeAttribute(name));
    Object.keys(node.handlers ?? {}).forEach((name) => (node[name] = null));
    Object.assign(node, fresh.handlers, { handlers: fresh.handlers });
    patchChildren(node, fresh);
  }
}

/**
 * Gives an element these children by changing only what differs, so that the focus, a selection and
 * typed text survive. An element marked `data-keep` belongs to its handlers, and is left as it is.
 */
export const fill = (element, ...children) => patchChildren(element, html("div", {}, ...children));

/** Lets a long number wrap between its groups of digits. */
export const wrapping = (text) => text.split(/(?<=,)/).map((group, i) => [i > 0 && html("wbr"), group]);

export const quiet = (...text) => html("p", { class: "quiet" }, ...text);

export const card = (id, ...children) => html("section", { id, class: "card" }, ...children);

export const heading = (...children) => html("div", { class: "heading" }, ...children);

/** Large figures, each [id, name, value, meaning]. */
export const tiles = (...figures) =>
  html("dl", { class: "tiles" }, figures.map(([id, name, value, meaning]) =>
    html("div", { class: "card" }, html("dt", {}, name), html("dd", { id }, value), html("dd", { class: "quiet" }, meaning))));

/** Named values, each [id, name, ...value]. */
export const facts = (...rows) =>
  html("dl", { class: "facts" }, rows.map(([id, name, ...value]) => [html("dt", {}, name), html("dd", { id }, value)]));

export const meter = (label, value, max) => html("progress", { value, max: Number(max) || 1, "aria-label": label });

/** The page is read-only, so it shows the command that does a thing. */
export const command = (purpose, words) => html("p", { class: "command" }, `${purpose}: `, html("code", {}, `stairs ${words}`));
