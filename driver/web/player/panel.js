// One method's column of the player: its input, stack, action, table and tree.

const WORDS_BEHIND = 12, WORDS_AHEAD = 30;

/** @type {Record<string, string>} */
const TONES = {
  accept: "good", error: "bad", fail: "bad", stop: "bad",
  backtrack: "note", skip: "note", pop: "note", resume: "note",
};

/**
 * @param {string} label
 * @param {HTMLElement} content
 */
function labelled(label, content) {
  return element("div", "labelled", element("span", "label", label), content);
}

/**
 * @param {Slot} slot
 * @param {boolean} isMarked
 */
function slotChip(slot, isMarked) {
  const state = slot.state === undefined ? "" : element("sub", "", String(slot.state));
  return element("span", "entry", slot.relation ? element("span", "relation", slot.relation) : "",
    element("span", isMarked ? "chip marked" : "chip", slot.label, state));
}

/**
 * The notes on a grammar that was rewritten open to show its rules, to which the table refers.
 * @param {Run} run
 */
function notesOn({ notes, isRewritten, rules }) {
  if (!isRewritten || rules.length === 0) return element("p", "notes", notes);
  const numbered = rules.map((rule, index) => `${index + 1}  ${rule}`).join("\n");
  return element("details", "notes", element("summary", "", notes), element("pre", "", numbered));
}

/** A method's table, with the cells in use lit. */
class TableView {
  /** @param {Grid | undefined} grid */
  constructor(grid) {
    this.grid = grid;
    this.table = document.createElement("table");
    this.box = element("div", "lookup", this.table);
    /** @type {Element[]} */
    this.lit = [];
    if (!grid) {
      this.box.append(element("p", "dim", "The table is left out; raise --max-cells."));
      return;
    }
    this.table.className = grid.columns.some(Boolean) ? "grid" : "rules";
    this.table.append(element("tr", "", ...grid.columns.map((text) => element("th", "", text))));
    this.rows = new LazyRows(this.table, grid.rows.length, (index) =>
      element("tr", "", ...grid.rows[index].map((text) => element("td", "", text))));
  }

  /**
   * @param {Element} cell
   * @param {string} className
   */
  light(cell, className) {
    cell.classList.add(className);
    this.lit.push(cell);
  }

  /** @param {Frame} frame */
  show(frame) {
    const { grid, table, rows } = this;
    if (!grid || !rows) return;
    for (const cell of this.lit.splice(0)) cell.classList.remove("in-use", "goto", "heading");
    if (this.restore) this.restore();
    if (frame.cells.length === 0) return;
    rows.drawUpTo(1 + Math.max(...frame.cells.map(([row]) => row)));
    const cells = frame.cells.map(([row, column]) => table.rows[row + 1].cells[column]);
    const [row, column] = frame.cells[0];
    cells.forEach((cell, index) => this.light(cell, index ? "goto" : "in-use"));
    this.light(table.rows[0].cells[column], "heading");
    this.light(table.rows[row + 1].cells[0], "heading");
    cells[0].textContent = frame.item || grid.rows[row][column];
    /** @type {(() => void) | undefined} Takes the dot out of the rule again. */
    this.restore = () => { cells[0].textContent = grid.rows[row][column]; };
  }

  reveal() {
    const [cell] = this.lit;
    if (cell) reveal(this.box, cell, 2 * cell.clientHeight);
    // A rule is read from its left side, however long it is.
    if (this.table.className === "rules") this.box.scrollLeft = 0;
  }
}

class Panel {
  /**
   * @param {Run} run
   * @param {string[]} words
   */
  constructor(run, words) {
    this.run = run;
    this.words = words;
    this.progress = element("span", "progress");
    this.tape = element("div", "tape");
    this.stack = element("div", "stack");
    this.action = element("div", "action");
    this.table = new TableView(run.table);
    this.tree = new GrowingTree(run, words);
    this.enlarge = element("button", "enlarge", "⤢");
    this.enlarge.title = "Show this method alone, or all again";
    this.element = element("article", `panel ${run.key}`,
      element("header", "", element("h2", "", run.title), this.enlarge, this.progress),
      labelled("input", this.tape),
      labelled(run.key === "rd" ? "calls" : "stack", this.stack),
      this.action, this.table.box, this.tree.box, notesOn(run));
  }

  /** @param {number} position */
  showInput(position) {
    const first = Math.max(0, position - WORDS_BEHIND);
    const words = this.words.slice(first, position + WORDS_AHEAD).map((word, index) => {
      const at = first + index;
      return element("span", at < position ? "read" : at === position ? "next" : "", word);
    });
    this.tape.replaceChildren(...words);
  }

  /** @param {Frame} frame */
  showStack({ stack, depth, marked }) {
    const hidden = depth - stack.length;
    this.stack.replaceChildren(hidden ? element("span", "dim", `${hidden} more`) : "",
      ...stack.map((slot, index) => slotChip(slot, index >= stack.length - marked)));
  }

  /**
   * @param {number} index Of the frame.
   * @param {boolean} isWaiting For the other methods to reach the same word.
   */
  show(index, isWaiting) {
    const { frames, ending } = this.run, frame = frames[index];
    const isLast = index === frames.length - 1;
    this.progress.textContent = `Step ${index + 1} of ${frames.length}`;
    const tone = TONES[frame.kind] || (frame.isByDefault ? "note" : "");
    this.action.className = `action ${isWaiting && !isLast ? "waiting" : tone}`;
    this.action.replaceChildren(element("code", "", frame.text),
      isLast && ending ? element("small", "", ending) : "");
    this.showInput(frame.position);
    this.showStack(frame);
    this.table.show(frame);
  }

  /**
   * The part of showing a frame that measures the page. It comes once every panel has changed, so
   * that the browser lays the tables out only once.
   * @param {number} index Of the frame.
   */
  fit(index) {
    const next = this.tape.querySelector(".next");
    if (next) reveal(this.tape, next, 0);
    this.stack.scrollTop = this.stack.scrollHeight;
    this.table.reveal();
    this.tree.show(index);
  }
}

/** @param {Refusal} method */
function refusedPanel({ key, title, refusal }) {
  return element("article", `panel refused ${key}`,
    element("header", "", element("h2", "", title)),
    element("p", "", `${refusal}.`));
}
