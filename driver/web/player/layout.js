// Where the nodes of a tree go. Lengths are in the units of the SVG, whose text is 14 high.

const CHARACTER = 8.5, NODE_PADDING = 11, NODE_GAP = 7;

/**
 * @typedef {object} Place
 * @property {number} node
 * @property {Place[]} children
 * @property {number} x Of its centre.
 * @property {number} level
 */

/** @typedef {{left: number, right: number}[]} Outline A subtree's extent on each level, from x. */

/** @type {(treeNode: TreeNode, frame: number) => boolean} */
const isAlive = (treeNode, frame) =>
  treeNode.born <= frame && (treeNode.died === undefined || frame < treeNode.died);

/** @type {(label: string) => number} A character from the CJK blocks on is taken as wide. */
const labelWidth = (label) =>
  NODE_PADDING + CHARACTER * [...label].reduce((sum, next) => sum + (next < "\u2e80" ? 1 : 2), 0);

/**
 * The nodes of a frame, each after its parent. The first is an unseen root above all the trees.
 * @param {TreeNode[]} nodes
 * @param {number} frame
 * @returns {Place[]}
 */
function forestAt(nodes, frame) {
  /** @type {(node: number) => Place} */
  const newPlace = (node) => ({ node, children: [], x: 0, level: -1 });
  const top = newPlace(-1);
  const places = nodes.map((each, node) => (isAlive(each, frame) ? newPlace(node) : null));
  for (const place of places)
    if (place) (places[nodes[place.node].parent] || top).children.push(place);
  const order = [top];
  for (const place of order) for (const child of place.children) order.push(child);
  return order;
}

/**
 * Sets subtrees side by side, as close as their outlines allow, and centres them under x = 0.
 * @param {Place[]} children
 * @param {Outline[]} outlines One for each.
 * @returns {Outline} Of them all.
 */
function pack(children, outlines) {
  /** @type {Outline} */
  const whole = [];
  children.forEach((child, index) => {
    const shared = outlines[index].slice(0, whole.length);
    child.x = shared.reduce((x, { left }, level) => Math.max(x, whole[level].right - left), 0);
    outlines[index].forEach(({ left, right }, level) => {
      if (level === whole.length) whole.push({ left: child.x + left, right: 0 });
      whole[level].right = child.x + right;
    });
  });
  if (children.length === 0) return whole;
  const middle = (children.length - 1) / 2;
  const centre = (children[Math.floor(middle)].x + children[Math.ceil(middle)].x) / 2;
  for (const child of children) child.x -= centre;
  return whole.map(({ left, right }) => ({ left: left - centre, right: right - centre }));
}

/**
 * A top-down tree hangs from its root, and its subtrees tuck in under one another. A bottom-up one
 * stands on its leaves, so each subtree keeps a column to itself.
 * @param {Run} run
 * @param {number} frame
 * @returns {{places: Place[], left: number, right: number, levels: number}}
 */
function layOut({ nodes, isTopDown }, frame) {
  const order = forestAt(nodes, frame), upwards = [...order].reverse();
  /** @type {(outline: Outline) => Outline[0]} */
  const extent = (outline) => outline.reduce((a, b) =>
    ({ left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) }));
  /** @type {Outline[]} Of the subtrees that wait for their parents, which come in this order. */
  const waiting = [];
  for (const { node, children } of upwards) {
    const half = node < 0 ? 0 : (labelWidth(nodes[node].label) + NODE_GAP) / 2;
    const below = pack(children, waiting.splice(0, children.length).reverse());
    const outline = [{ left: -half, right: half }, ...below];
    waiting.push(isTopDown ? outline : [extent(outline)]);
  }
  for (const { x, level, children } of order)
    for (const child of children) Object.assign(child, { x: x + child.x, level: level + 1 });
  const deepest = upwards[0].level;
  for (const place of isTopDown ? [] : upwards)
    place.level = place.children.reduce((least, { level }) => Math.min(least, level - 1), deepest);
  return { places: order.slice(1), ...extent(waiting[0]), levels: Math.max(0, deepest) };
}
