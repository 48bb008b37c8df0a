// A tree that grows. It is laid out as it will finally be, so that no node moves when others come;
// only backtracking calls for a new layout.

const LEVEL = 35, NODE_HEIGHT = 21;
const SMALLEST_TEXT = 0.62, LARGEST_TEXT = 1.35; // next to the page's own
const PHONE_WIDTH = 800, SMALLEST_ON_PHONE = 13 / 14;

/** @type {(frame: Frame) => boolean} */
const takesWord = (frame) => frame.kind === "match" || frame.kind === "shift";

const LONGEST_CAPTION = 8;

/**
 * The layout has room for a leaf's label, so a word that is much longer would run into the next.
 * @param {string} word
 * @param {string} label
 */
function clippedCaption(word, label) {
  const characters = [...word], room = Math.max(LONGEST_CAPTION, label.length);
  return characters.length > room ? `${characters.slice(0, room - 1).join("")}…` : word;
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
    this.laidOutFor = 0;
    this.layout = layOut(run, 0);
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
      caption === label ? "" : shape("text", { y: NODE_HEIGHT + 4, class: "caption" },
        clippedCaption(caption, label)));
  }

  /**
   * A bottom-up edge may span levels, so it keeps to its child's column.
   * @param {Place} parent
   * @param {Place} child
   */
  drawEdge(parent, child) {
    const from = parent.level * LEVEL + NODE_HEIGHT / 2, to = child.level * LEVEL - NODE_HEIGHT / 2;
    const way = this.run.isTopDown
      ? `L${child.x} ${to}`
      : `v${(LEVEL - NODE_HEIGHT) / 2}H${child.x}V${to}`;
    return shape("path", { d: `M${parent.x} ${from}${way}` });
  }

  /**
   * @param {number} index
   * @returns {SVGElement}
   */
  drawForest(index) {
    const { nodes, frames } = this.run, frame = frames[index];
    const focus = frame.stack.slice(Math.max(0, frame.stack.length - frame.marked))
      .map((slot) => slot.node).concat(frame.node);
    const shown = this.layout.places.filter((place) => isAlive(nodes[place.node], index));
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
        edges.append(this.drawEdge(place, child));
    }
    return shape("g", {}, edges, boxes);
  }

  /** @param {number} index Of the frame. */
  show(index) {
    const fullest = this.fullestFrame(index);
    if (fullest !== this.laidOutFor) this.layout = layOut(this.run, fullest);
    this.laidOutFor = fullest;
    const { left, right, levels } = this.layout;
    const width = right - left + 2 * NODE_PADDING;
    const height = levels * LEVEL + 2.3 * NODE_HEIGHT;
    const fit = Math.min((this.box.offsetWidth - 2) / width, (this.box.offsetHeight - 2) / height);
    const usual = parseFloat(getComputedStyle(this.box).fontSize) / 14;
    const smallest = innerWidth <= PHONE_WIDTH ? SMALLEST_ON_PHONE : SMALLEST_TEXT * usual;
    const scale = Math.max(smallest, Math.min(LARGEST_TEXT * usual, fit));
    this.box.replaceChildren(shape("svg", {
      width: Math.floor(width * scale), height: Math.floor(height * scale),
      viewBox: `${left - NODE_PADDING} ${-0.8 * NODE_HEIGHT} ${width} ${height}`,
      role: "img", "aria-label": "The tree so far",
    }, this.drawForest(index)));
    const target = this.box.querySelector(".focus") || this.box.querySelector(".new");
    if (target) reveal(this.box, target, NODE_HEIGHT);
  }
}
