// Places the nodes of a tree. Each gets x and y, in steps of about 1, and `from`: where its stroke starts.

const isOdd = (node) => /[13579]$/.test(node.id);

function layers(root) {
  d3.tree().nodeSize([1, -1]).separation(() => 1)(root);
  root.each((node) => (node.from = node.parent));
}

function radial(root) {
  d3.tree().size([2 * Math.PI, root.height]).separation((a, b) => (a.parent === b.parent ? 1 : 1.5) / a.depth)(root);
  root.each((node) => {
    [node.x, node.y] = d3.pointRadial(node.x, node.y);
    node.from = node.parent;
  });
}

/** Edmund Harriss's: right by π/13 at an even value, left by π/20 at an odd one, with (3x + 1)/2 as one step. */
function coral(root) {
  root.eachBefore((node) => {
    const from = node.parent && (isOdd(node) ? node.parent.parent : node.parent);
    const angle = from ? from.angle + (isOdd(node) ? -Math.PI / 20 : Math.PI / 13) : 0;
    const [x, y] = from ? [from.x + Math.sin(angle), from.y - Math.cos(angle)] : [0, 0];
    Object.assign(node, { from, angle, x, y });
  });
  // A value that is there only as the 3x + 1 of its child lies on that child's stroke.
  root.each((node) => {
    const [child, other] = node.children ?? [];
    if (child && !other && isOdd(child)) [node.x, node.y] = [(node.from.x + child.x) / 2, (node.from.y + child.y) / 2];
  });
}

/** `stretch` is how many times more one axis may be scaled than the other. In a ladder, the way to 1 leads straight down. */
export const LAYOUTS = {
  layers: { place: layers, stretch: 6, isLadder: true },
  radial: { place: radial, stretch: 1 },
  coral: { place: coral, stretch: 1 },
};
