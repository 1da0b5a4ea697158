// Charts, drawn by D3 at the width that they are shown at. Floating point only draws.
import { query } from "./address.js";
import { fill, html } from "./dom.js";

export const MARGIN = { top: 22, right: 14, bottom: 38, left: 50 };

/** The logarithm of a number of any size. */
export function log10(number) {
  const digits = String(number);
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(digits.length - 15, 0);
}

/** The label of a tick on an axis of logarithms. */
export const power = (exponent) => (exponent < 4 ? (10 ** exponent).toLocaleString("en") : `1e${exponent}`);

/**
 * An axis is {title, domain, format, whole}; unless `whole` is false, its ticks are whole numbers.
 * `draw(svg, x, y)` adds the marks.
 */
export function chart({ label, width, height = 260, across, up }, draw) {
  const x = d3.scaleLinear(across.domain, [MARGIN.left, width - MARGIN.right]);
  const y = d3.scaleLinear(up.domain, [height - MARGIN.bottom, MARGIN.top]);
  const svg = d3.create("svg").attr("class", "chart").attr("viewBox", [0, 0, width, height])
    .attr("role", "img").attr("aria-label", label);
  const axis = (side, { format = d3.format(",d"), whole = true }, count) =>
    side.tickValues(side.scale().ticks(count).filter((tick) => !whole || Number.isInteger(tick))).tickFormat(format);
  const axes = svg.append("g").attr("class", "axes").attr("aria-hidden", true);
  axes.append("g").attr("transform", `translate(0,${height - MARGIN.bottom})`).call(axis(d3.axisBottom(x), across, width / 80));
  axes.append("g").attr("transform", `translate(${MARGIN.left},0)`)
    .call(axis(d3.axisLeft(y), up, height / 50).tickSizeInner(MARGIN.left + MARGIN.right - width));
  axes.append("text").attr("x", width - MARGIN.right).attr("y", height - 4).attr("text-anchor", "end").text(across.title);
  axes.append("text").attr("y", 12).text(up.title);
  draw(svg, x, y);
  return svg.node();
}

/** Adds a link for each row, for the marks to go into. The chart is one stop for the Tab key. */
export function links(svg, rows, address, describe) {
  return svg.attr("role", "group").append("g").selectAll("a").data(rows).join("a")
    .attr("href", (row) => `?${query(address(row))}`).attr("aria-label", describe)
    .attr("tabindex", (row, i) => (i === 0 ? 0 : -1));
}

function neighbour(marks, mark, key) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key];
  if (!way) return { Home: marks[0], End: marks.at(-1) }[key];
  const origin = mark.getBBox();
  return d3.least(marks, (other) => {
    const box = other.getBBox();
    const [dx, dy] = [box.x - origin.x, box.y - origin.y];
    const ahead = dx * way[0] + dy * way[1];
    return ahead > 0.01 ? ahead + 10 * Math.abs(dx * way[1] + dy * way[0]) : undefined;
  }) ?? mark;
}

/** A chart of links, with a line that tells of the one under the pointer or the focus. The arrow keys move among them. */
export function explorable(svg, hint) {
  const tell = ({ target, currentTarget }) => fill(currentTarget.lastChild, target.closest("a")?.getAttribute("aria-label") ?? hint);
  const onkeydown = (event) => {
    const next = !event.altKey && neighbour([...event.currentTarget.querySelectorAll("a")], event.target, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  };
  return html("div", { onpointerover: tell, onkeyup: tell, onkeydown }, svg, html("p", { class: "readout", "data-keep": "" }, hint));
}
