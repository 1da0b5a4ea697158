// Draws a tree that can be panned and zoomed. Dots and labels keep their size, and labels show where there is room.
import { childrenOf } from "./collatz.js";
import { html } from "./dom.js";

// All in pixels.
const PADDING = { x: 36, y: 26 };
const LONGEST_STEP = 72;
const SHORTEST_STEP = 11;
const READABLE_STEP = 28;
const REACH = 28;
const ROOM_FOR_A_LABEL = 2000;
const CHARACTER = 7.4;
const LINE = 13;
const KEY_STEP = 60;

const label = ({ id }) => (id.length > 12 ? `${id.slice(0, 5)}…${id.slice(-5)}` : id);

/** Scales a layout so that all of it shows, as `node.at`. It gives the length of a step upwards. */
function fit(nodes, stretch, width, height) {
  const [xs, ys] = [d3.extent(nodes, (node) => node.x), d3.extent(nodes, (node) => node.y)];
  const most = ([from, to], room) => Math.min(room / (to - from), LONGEST_STEP);
  const [across, down] = [most(xs, width - 2 * PADDING.x), most(ys, height - 2 * PADDING.y)];
  const [sx, sy] = [Math.min(across, stretch * down), Math.min(down, stretch * across)];
  const [cx, cy] = [d3.mean(xs), d3.mean(ys)];
  nodes.forEach((node) => (node.at = [width / 2 + (node.x - cx) * sx, height / 2 + (node.y - cy) * sy]));
  return sy;
}

/** Puts each label beside its dot, or else above it, and leaves out those that would cover a dot or an earlier label. */
function placeLabels(nodes, dots) {
  const taken = dots.map(({ point: [x, y] }) => ({ x: x - 4, y: y - 4, width: 8, height: 8 }));
  const collide = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  return nodes.flatMap((node, i) => {
    const [[x, y], width] = [node.point, CHARACTER * label(node).length + 5];
    const boxes = [[x + 10, y - LINE / 2], [x - width / 2, y - LINE - 7]].map(([left, top]) => ({ node, x: left, y: top, width, height: LINE }));
    const box = boxes.find((each) => !taken.some((other) => collide(each, other))) ?? (i === 0 && boxes[0]);
    return box && taken.push(box) ? [box] : [];
  });
}

/** `choose(n)` is called for a click on a number. */
export function canvas(choose) {
  const svg = d3.create("svg").attr("id", "canvas").attr("tabindex", 0).attr("role", "img")
    .attr("aria-label", "The tree. The arrow keys pan, and plus and minus zoom.");
  const [strokes, way, closed, full, chosen, labels] = [["g", "strokes"], ["path", "way"], ["path", "closed"], ["path", "full"], ["circle", "chosen"], ["g", "labels"]]
    .map(([tag, name]) => svg.append(tag).attr("class", name));
  const zoom = d3.zoom().scaleExtent([0.5, 10000]).on("zoom", draw);
  let scene = { nodes: [] };

  const transform = () => d3.zoomTransform(svg.node());
  const inSight = ([x, y]) => x >= 0 && x <= scene.width && y >= 0 && y <= scene.height;

  function draw() {
    const { nodes, selected, width, height, step } = scene;
    if (!selected) return;
    const view = transform();
    nodes.forEach((node) => (node.point = view.apply(node.at).map((value) => Math.round(10 * value) / 10)));
    const lines = (some) => some.filter((node) => node.from).map((node) => `M${node.from.point}L${node.point}`).join("");
    const visible = nodes.filter((node) => inSight(node.point));
    const sparse = step * view.k >= SHORTEST_STEP && visible.length * ROOM_FOR_A_LABEL < width * height;
    const dots = (some) => (sparse ? some.map(({ point: [x, y] }) => `M${x - 4},${y}a4,4 0 1 0 8,0a4,4 0 1 0 -8,0`).join("") : "");
    // The more leaves a stroke leads to, the thicker it is.
    strokes.selectAll("path").data(d3.groups(nodes, (node) => Math.round(Math.log2(node.value)))).join("path")
      .attr("stroke-width", ([weight]) => 1 + 0.25 * weight).attr("d", ([, some]) => lines(some));
    const path = [];
    for (let node = selected; node; node = node.from) path.push(node);
    way.attr("d", lines(path));
    closed.attr("d", dots(visible.filter((node) => node.closed)));
    full.attr("d", dots(visible.filter((node) => !node.closed)));
    chosen.attr("cx", selected.point[0]).attr("cy", selected.point[1]).attr("r", 8);
    const first = new Set([selected, nodes[0], ...(sparse ? [...(selected.children ?? []), ...visible] : [])]);
    labels.selectAll("text").data(placeLabels([...first], sparse ? visible : []), ({ node }) => node.id).join("text")
      .attr("data-n", ({ node }) => node.id).attr("x", ({ x }) => x).attr("y", ({ y }) => y + LINE - 2).text(({ node }) => label(node));
  }

  function click(event) {
    const [x, y] = d3.pointer(event);
    const distance = ({ point }) => Math.hypot(point[0] - x, point[1] - y);
    const nearest = d3.least(scene.nodes, distance);
    const n = event.target.dataset.n ?? (nearest && distance(nearest) < REACH && nearest.id);
    if (n) choose(n);
  }

  const pan = (x, y) => svg.call(zoom.translateBy, (x * KEY_STEP) / transform().k, (y * KEY_STEP) / transform().k);
  // Buttons and keys zoom around the chosen number while it is in sight.
  const scale = (factor) => svg.call(zoom.scaleBy, factor, scene.selected && inSight(scene.selected.point) ? scene.selected.point : undefined);
  const reset = () => svg.call(zoom.transform, d3.zoomIdentity);
  const keys = {
    ArrowLeft: () => pan(1, 0), ArrowRight: () => pan(-1, 0), ArrowUp: () => pan(0, 1), ArrowDown: () => pan(0, -1),
    "+": () => scale(2), "=": () => scale(2), "-": () => scale(0.5), 0: reset,
  };
  svg.call(zoom).on("dblclick.zoom", null).on("click", click).on("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });

  const button = (id, text, name, onclick) => html("button", { id, type: "button", "aria-label": name, onclick }, text);
  const element = html("div", { class: "canvas" }, svg.node(), html("div", { class: "zoom" },
    button("zoom-in", "+", "Zoom in", () => scale(2)), button("zoom-out", "−", "Zoom out", () => scale(0.5)), button("zoom-fit", "Fit", null, reset)));

  /** While the subject stays the same, so does the zoom, and the chosen number stays where it was. */
  function show(root, selected, { place, stretch, isLadder }, subject) {
    element.hidden = false;
    const { clientWidth: width, clientHeight: height } = element;
    const isSame = scene.subject === subject;
    const before = isSame && transform() !== d3.zoomIdentity && scene.nodes;
    const nodes = root.count().descendants();
    place(root);
    const step = fit(nodes, stretch, width, height);
    nodes.forEach((node) => (node.closed = (node.children?.length ?? 0) < childrenOf(BigInt(node.id)).length));
    scene = { nodes, selected, width, height, step, subject };
    if (before) {
      const point = before.find((node) => node.id === selected.id)?.point;
      svg.call(zoom.translateTo, ...selected.at, point && inSight(point) ? point : undefined);
    } else if (!isSame && isLadder && selected !== root && step < SHORTEST_STEP) {
      // All of a long way would be a bare line, so this starts at its top.
      svg.call(zoom.transform, d3.zoomIdentity.scale(READABLE_STEP / step)).call(zoom.translateTo, ...selected.at, [width / 2, height / 5]);
    } else {
      reset();
    }
  }

  return { element, show };
}
