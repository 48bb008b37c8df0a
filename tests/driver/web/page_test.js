// The page of `exprlab report`, in a headless browser. Run it with `make test-page`.
"use strict";

const assert = require("assert").strict;
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { browser, runTests, scratch } = require("./runner.js");

const ETF = ["-g", "etf", "id+id*id"];

async function open(words, { status = 0, ...screen } = {}) {
  const page = path.join(scratch, "report.html");
  const run = spawnSync(process.env.EXPRLAB, ["report", "-o", page, ...words]);
  assert.equal(run.status, status, String(run.stderr));
  await browser.open(page, screen);
}

async function pressTimes(key, count) {
  for (let i = 0; i < count; i++) await browser.press(key);
}

/** Goes through every moment, and returns what each panel does last. */
async function stepToEnd() {
  await browser.evaluate(
    "Array.from({ length: byId('slider').max }, () => byId('forward').click())");
  return browser.texts(".action code");
}

const counter = async () => (await browser.texts("#counter"))[0];
const labels = async (key) => (await browser.texts(`.${key} .node text:not(.caption)`)).join(" ");
const background = () => browser.evaluate("getComputedStyle(document.body).backgroundColor");
const accepting = (count) => Array(count).fill("accept");

const tests = {
  async "arrow keys, buttons and the slider move all four methods"() {
    await open(ETF);
    await pressTimes("ArrowRight", 12);
    await browser.press("ArrowLeft");
    assert.deepEqual(await browser.texts(".action code"),
      ["call F → id", "match *", "accept", "reduce T → T * F, go to 9"]);
    assert.deepEqual(await browser.texts(".slr .chip.marked"), ["T9", "*7", "F10"]);
    assert.deepEqual(await browser.texts(".slr .in-use, .slr .goto"), ["9", "r3"]);
    assert.deepEqual(await browser.texts("#automaton .node.current title"), ["n10"]);
    await browser.click("back");
    assert.equal(await counter(), "11 / 28");
    await browser.evaluate(`byId("slider").value = 2,
      byId("slider").dispatchEvent(new Event("input"))`);
    assert.equal(await labels("ll1"), "E T E' F T'");
    await browser.press("Home");
    assert.equal(await labels("slr"), "");
    assert.deepEqual(await stepToEnd(), accepting(4));
    assert.equal(await labels("slr"), "E E + T T T * F F F id id id");
    assert.equal(await labels("rd"), await labels("ll1"));
  },

  async "token by token, the methods take each token together"() {
    await open(ETF);
    await browser.click("together");
    await pressTimes("ArrowRight", 3);
    assert.deepEqual(await browser.texts(".action code"),
      ["match id", "match id", "shift id", "shift id, go to 5"]);
    assert.deepEqual(await stepToEnd(), accepting(4));
  },

  async "play goes on by itself"() {
    await open(ETF);
    await browser.click("play");
    while (await counter() === "1 / 28") await new Promise((resolve) => setTimeout(resolve, 100));
    await browser.click("play");
    assert.deepEqual(await browser.texts("#play"), ["Play"]);
  },

  async "backtracking takes nodes away again"() {
    await open(["-g", "backtrack", "cad"]);
    await pressTimes("ArrowRight", 4);
    assert.equal(await labels("rd"), "S c A d a b");
    await browser.press("ArrowRight");
    assert.equal(await labels("rd"), "S c A d");
    await browser.press("End");
    assert.equal(await labels("rd"), "S c A d a");
  },

  async "calc ends with the value"() {
    await open(["-D", "x=1", "1 + 2*(3 - x)"]);
    assert.deepEqual(await stepToEnd(), accepting(4));
    assert.deepEqual(await browser.texts(".action small"), Array(4).fill("The value is 5."));
  },

  async "a rejected input shows its error, and recovery runs to the end"() {
    await open(["--recover", "-g", "etf", "id+*id)?id"], { status: 1 });
    assert.match((await browser.texts("#problem"))[0], /^Column 4: expected/);
    assert.deepEqual((await stepToEnd()).map((text) => text.split(/\W/)[0]),
      ["error", "stop", "error", "stop"]);
  },

  async "methods that cannot work say why"() {
    await open(["-g", "dangling-else", "if c then if c then other else other"]);
    assert.deepEqual(await stepToEnd(), accepting(1));
    assert.match((await browser.texts(".slr.refused p"))[0], /shift or reduce/);
    assert.equal((await browser.texts(".state.conflict")).length, 1);
  },

  async "long input is cut with a message"() {
    await open(["-g", "etf", "--max-rows", "60", `${"id+".repeat(5000)}id`]);
    await stepToEnd();
    assert.match((await browser.texts(".op .action small"))[0], /Cut after 60 of 20003 steps/);
  },

  async "symbols stay text"() {
    const symbols = ["</script>", "<!--<script>", "<img/src=x>", "&amp;", "\"", "\\", "{{data}}"];
    const grammar = path.join(scratch, "<b>&.grammar");
    fs.writeFileSync(grammar, `S -> ${symbols.map((symbol) => `'${symbol}'`).join(" ")}\n`);
    await open(["-g", grammar, symbols.join(" ")]);
    assert.deepEqual(await stepToEnd(), accepting(4));
    assert.deepEqual(await browser.texts(".ll1 .terminal text"), symbols);
    assert.deepEqual((await browser.texts(".op .tape span")).slice(0, -1), symbols);
    assert.deepEqual(await browser.texts("h1"),
      [`${symbols.join(" ")} in the grammar <b>&.grammar`]);
    for (const place of ["#grammar td", "#tables th", ".drawing text", ".state a"])
      for (const symbol of symbols)
        assert((await browser.texts(place)).some((text) => text.includes(symbol)), place + symbol);
    assert.equal((await browser.texts("script, img")).length, 2);
  },

  async "it fits a phone, and is light or dark (Chromium)"() {
    await open(["1+2*3"], { width: 360, height: 740 });
    await browser.evaluate("document.querySelectorAll('details').forEach((e) => e.open = true)");
    await browser.click("last");
    assert(await browser.evaluate("document.documentElement.scrollWidth <= innerWidth"));
    const light = await background();
    await open(ETF, { scheme: "dark" });
    assert.notEqual(await background(), light);
    await browser.click("theme");
    assert.equal(await background(), light);
    await browser.reload();
    assert.equal(await background(), light);
    await browser.evaluate("localStorage.clear()");
  },

  async "in a tall window, each table is shown whole"() {
    await open(ETF, { width: 1600, height: 1400 });
    assert(await browser.evaluate(`[...document.querySelectorAll(".lookup")]
      .every((box) => box.scrollHeight <= box.clientHeight)`));
  },

  async "--bench adds a bar for each parser, stage and workload (Chromium)"() {
    await open(["--bench", ...ETF]);
    const figures = await browser.texts("#race:not([hidden]) .figure");
    assert.equal(figures.length, 2 * (await browser.texts(".racer")).length);
    assert(figures.length >= 6 * 2 * 6);
    assert(figures.every((figure) => /^≈?\d+\.\d\d×$/.test(figure)), String(figures));
  },
};

runTests(tests);
