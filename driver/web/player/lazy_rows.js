// A table's rows, drawn only as far as it has been looked at: the browser takes longer over a few
// thousand cells than the core does over a grammar.

const FIRST_ROWS = 12;

class LazyRows {
  /**
   * Puts a blank after the table, of about the height of the rows that are not drawn yet.
   * @param {Element} table Which is already in its scrolling box.
   * @param {number} count
   * @param {(index: number) => Node} makeRow
   */
  constructor(table, count, makeRow) {
    this.table = table;
    this.count = count;
    this.makeRow = makeRow;
    this.drawn = 0;
    this.blank = element("div", "undrawn");
    this.watcher = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.drawUpTo(2 * this.drawn);
    });
    table.after(this.blank);
    this.drawUpTo(FIRST_ROWS);
  }

  /** @param {number} count */
  drawUpTo(count) {
    if (count <= this.drawn) return;
    while (this.drawn < Math.min(count, this.count)) this.table.append(this.makeRow(this.drawn++));
    this.blank.style.setProperty("--rows", String(this.count - this.drawn));
    // Watching anew tells if the blank is still in view.
    this.watcher.disconnect();
    if (this.drawn < this.count) this.watcher.observe(this.blank);
  }
}
