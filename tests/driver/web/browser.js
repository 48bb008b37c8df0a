// What the tests do with a browser. chromium.js and firefox.js give the rest: start(), open(),
// reload(), evaluate() of an expression, clickAt(), press() and close().
"use strict";

const PATIENCE_MS = 60000;

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

class Browser {
  constructor() {
    this.requests = [];
    this.complaints = [];
  }

  /** Runs a function in the page. It sees nothing of this program but its arguments. */
  call(action, ...values) {
    return this.evaluate(`(${action})(...${JSON.stringify(values)})`);
  }

  texts(selector) {
    return this.evaluate(
      `[...document.querySelectorAll(${JSON.stringify(selector)})].map((e) => e.textContent)`);
  }

  click(id) {
    return this.evaluate(`document.getElementById("${id}").click()`);
  }

  /** With the mouse, on the first visible element that matches and that has that text, if given. */
  async pointAt(selector, text = null) {
    await this.clickAt(await this.call((selector, text) => {
      const found = [...document.querySelectorAll(selector)].find((each) =>
        each.getClientRects().length > 0 && (text === null || each.textContent === text));
      if (!found) throw new Error(`nothing on show is ${selector} ${text}`);
      found.scrollIntoView({ block: found.isContentEditable ? "start" : "nearest" });
      const { left, right, top, bottom } = found.getBoundingClientRect();
      // Of a long text, only the start may be in view.
      return { x: (left + right) / 2, y: top + Math.min(12, (bottom - top) / 2) };
    }, selector, text));
  }

  async type(text) {
    for (const character of text) await this.press(character === "\n" ? "Enter" : character);
  }

  /** Polls until the expression is true. */
  async until(expression) {
    for (const start = Date.now(); !await this.evaluate(`Boolean(${expression})`);) {
      if (Date.now() - start > PATIENCE_MS) throw new Error(`never came true: ${expression}`);
      await pause(20);
    }
  }
}

module.exports = { Browser, pause };
