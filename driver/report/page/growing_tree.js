// A tree that grows. It is laid out as it will finally be, so that no node moves when others come;
// only backtracking calls for a new layout.

const CHARACTER = 8.5, LEVEL = 36, NODE_HEIGHT = 21, NODE_PADDING = 11, NODE_GAP = 7;
const SMALLEST_SCALE = 0.62, LARGEST_SCALE = 1.6;

/**
 * @typedef {object} Place
 * @property {number} node
 * @property {Place[]} children
 * @property {number} span The width of its subtree.
 * @property {number} left Of its subtree.
 * @property {number} x
 * @property {number} level
 */

/** @type {(sprout: Sprout, frame: number) => boolean} */
const isAlive = (sprout, frame) =>
  sprout.born <= frame && (sprout.died === undefined || frame < sprout.died);

/** @type {(frame: Frame) => boolean} */
const takesWord = (frame) => frame.kind === "match" || frame.kind === "shift";

/** @type {(label: string) => number} A character beyond these blocks is taken as wide. */
const labelWidth = (label) =>
  NODE_PADDING + CHARACTER * [...label].reduce((sum, next) => sum + (next < "\u2e80" ? 1 : 2), 0);

/**
 * The nodes of a frame, each after its parent. The first is an unseen root above all the trees.
 * @param {Sprout[]} nodes
 * @param {number} frame
 * @returns {Place[]}
 */
function forestAt(nodes, frame) {
  /** @type {(node: number) => Place} */
  const newPlace = (node) => ({ node, children: [], span: 0, left: 0, x: 0, level: -1 });
  const top = newPlace(-1);
  const places = nodes.map((sprout, node) => (isAlive(sprout, frame) ? newPlace(node) : null));
  for (const place of places)
    if (place) (places[nodes[place.node].parent] || top).children.push(place);
  const order = [top];
  for (const place of order) for (const child of place.children) order.push(child);
  return order;
}

/**
 * Gives each leaf a column. A top-down tree hangs from its root, and a bottom-up one stands on its
 * leaves.
 * @param {Run} run
 * @param {number} frame
 * @returns {Place[]}
 */
function layOut(run, frame) {
  const order = forestAt(run.nodes, frame);
  const upwards = [...order].reverse();
  /** @type {(place: Place) => number} */
  const childSpan = (place) => place.children.reduce((sum, child) => sum + child.span, 0);
  for (const place of upwards) {
    const own = place.node < 0 ? 0 : labelWidth(run.nodes[place.node].label) + NODE_GAP;
    place.span = Math.max(own, childSpan(place));
  }
  for (const place of order) {
    let left = place.left + (place.span - childSpan(place)) / 2;
    for (const child of place.children) {
      child.left = left;
      child.level = place.level + 1;
      left += child.span;
    }
  }
  const deepest = upwards[0].level;
  for (const place of upwards) {
    const { children } = place, middle = (children.length - 1) / 2;
    place.x = children.length === 0
      ? place.left + place.span / 2
      : (children[Math.floor(middle)].x + children[Math.ceil(middle)].x) / 2;
    if (!run.isTopDown)
      place.level = children.reduce((level, child) => Math.min(level, child.level - 1), deepest);
  }
  return order;
}

class GrowingTree {
  /**
   * @param {Run} run
   * @param {string[]} words
   */
  constructor(run, words) {
    this.run = run;
    this.words = words;
    this.box = element("div", "tree");
    this.laidOutFor = -1;
    /** @type {Place[]} */
    this.places = [];
  }

  /**
   * The last frame before the next backtrack, which holds every node that this one does.
   * @param {number} index
   */
  fullestFrame(index) {
    const { frames } = this.run;
    while (index + 1 < frames.length && frames[index + 1].kind !== "backtrack") index++;
    return index;
  }

  /**
   * The word of each leaf that has been matched or shifted, and not taken back, by a frame.
   * @param {number} index
   * @returns {Map<number, string>}
   */
  wordsRead(index) {
    /** @type {Frame[]} */
    const read = [];
    this.run.frames.slice(0, index + 1).forEach((frame, at) => {
      while (read.length > 0 && read[read.length - 1].position >= frame.position) read.pop();
      if (at < index && takesWord(frame)) read.push(frame);
    });
    return new Map(read.map((frame) => [frame.node, this.words[frame.position]]));
  }

  /**
   * @param {Place} place
   * @param {string} className
   * @param {string} caption
   */
  drawNode(place, className, caption) {
    const { label } = this.run.nodes[place.node];
    const width = labelWidth(label);
    const transform = `translate(${place.x} ${place.level * LEVEL})`;
    return shape("g", { class: className, transform },
      shape("rect", { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 6 }),
      shape("text", { y: 5 }, label),
      caption === label ? "" : shape("text", { y: NODE_HEIGHT + 4, class: "caption" }, caption));
  }

  /**
   * @param {number} index
   * @returns {SVGElement}
   */
  drawForest(index) {
    const { nodes, frames } = this.run, frame = frames[index];
    const focus = frame.stack.slice(Math.max(0, frame.stack.length - frame.marked))
      .map((slot) => slot.node).concat(frame.node);
    const shown = this.places.slice(1).filter((place) => isAlive(nodes[place.node], index));
    const wordsRead = this.wordsRead(index);
    const edges = shape("g", {}), boxes = shape("g", {});
    for (const place of shown) {
      const { kind, born } = nodes[place.node];
      const word = wordsRead.get(place.node);
      const isRead = kind !== "terminal" || word !== undefined;
      const classes = ["node", kind, isRead ? "" : "awaited", born === index ? "new" : "",
        focus.includes(place.node) ? "focus" : ""];
      boxes.append(this.drawNode(place, classes.join(" "), word || ""));
      for (const child of place.children.filter((below) => isAlive(nodes[below.node], index)))
        edges.append(shape("line", {
          x1: place.x, y1: place.level * LEVEL + NODE_HEIGHT / 2,
          x2: child.x, y2: child.level * LEVEL - NODE_HEIGHT / 2,
        }));
    }
    return shape("g", {}, edges, boxes);
  }

  /** @param {number} index Of the frame. */
  show(index) {
    const fullest = this.fullestFrame(index);
    if (fullest !== this.laidOutFor) this.places = layOut(this.run, fullest);
    this.laidOutFor = fullest;
    const levels = this.places.reduce((most, place) => Math.max(most, place.level), 0);
    const width = this.places[0].span + 2 * NODE_PADDING;
    const height = levels * LEVEL + 2.3 * NODE_HEIGHT;
    const fit = Math.min((this.box.offsetWidth - 2) / width, (this.box.offsetHeight - 2) / height);
    const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, fit));
    this.box.replaceChildren(shape("svg", {
      width: Math.floor(width * scale), height: Math.floor(height * scale),
      viewBox: `${-NODE_PADDING} ${-0.8 * NODE_HEIGHT} ${width} ${height}`,
      role: "img", "aria-label": "The tree so far",
    }, this.drawForest(index)));
    const target = this.box.querySelector(".focus") || this.box.querySelector(".new");
    if (target) reveal(this.box, target, NODE_HEIGHT);
  }
}
