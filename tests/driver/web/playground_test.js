// The playground, by typing and clicking in headless Chromium. Run it with `make test-playground`.
"use strict";

const assert = require("assert").strict;
const { execFileSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { browser, runTests, scratch } = require("./runner.js");

const PAGE = path.join(process.env.BUILD, "playground.html");
const TABS = ["parse", "trees", "tables", "automaton", "practice", "generate", "calculator"];
const DANGLING_ELSE = "S -> if c then S | if c then S else S | x";
const SHOWN = ".pane:not([hidden])";

const settled = () => browser.until("!document.querySelector('#loading, [aria-busy=true]')");
const text = async (selector) => (await browser.texts(selector)).join(" ");
const grammar = async () => (await browser.texts(".cm-line")).join("\n").trim();
const verdicts = () => text("#verdicts .badge");
const valueOf = (selector) => browser.evaluate(`document.querySelector('${selector}').value`);

async function open(state = {}, screen = {}) {
  const pairs = Object.entries(state).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  await browser.evaluate(
    "try { Storage.prototype.setItem = () => {}; sessionStorage.clear(); } catch {}");
  const fragment = `#${pairs.join("&")}`;
  await browser.open(PAGE, { width: 1366, height: 768, ...screen, fragment });
  await settled();
}

async function click(selector, label = null) {
  await browser.pointAt(selector, label);
  await settled();
}

async function retype(selector, keys) {
  await browser.pointAt(selector);
  await browser.press("Ctrl+a");
  await browser.press("Backspace");
  await browser.type(keys);
  await settled();
}

async function reload() {
  await browser.load("Page.reload");
  await settled();
}

async function downloaded(name, selector, label) {
  const file = path.join(scratch, name);
  await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: scratch });
  await browser.pointAt(selector, label);
  for (let tries = 0; !fs.existsSync(file) && tries < 500; tries++)
    await new Promise((resolve) => setTimeout(resolve, 20));
  return fs.readFileSync(file, "utf8");
}

async function drop(name, bytes) {
  const files = [path.join(scratch, name)];
  fs.writeFileSync(files[0], bytes);
  const where = { x: 150, y: 150, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, ...where });
}

/** Its LR automata have about 2^count states. */
function explosive(count) {
  const numbers = [...Array(count).keys()];
  const others = (i) => numbers.filter((j) => j !== i).map((j) => `a${j} A${i}`).join(" | ");
  return [...numbers.map((i) => `S -> A${i}`),
    ...numbers.map((i) => `A${i} -> ${others(i)} | b${i}`)]
    .join("\n");
}

const tests = {
  async "it is small, and opens on a working example"() {
    assert(fs.statSync(PAGE).size < 4e6);
    await open();
    assert.equal(await verdicts(), "no no yes no yes yes yes");
    await click("#last");
    assert.equal(await text(".action code"), "accept accept accept accept");
    assert.match(await text("#licences summary"), /@codemirror\/view .*viz.*wasi-libc/);
  },

  async "a link shows its grammar's verdicts and its input's steps"() {
    await browser.open(PAGE, { fragment: "#grammar=S%E2%86%92a+S%7Cb&input=a+b" });
    await settled();
    assert.equal(await grammar(), "S→a+S|b");
    assert.equal(await verdicts(), "yes yes yes yes yes yes yes");
    assert.equal(await text(".ll1 .tape span"), "a + b $");
  },

  async "verdicts, tables and conflicts follow the typing"() {
    await open({ tab: "tables", method: "slr" });
    await retype(".cm-content", DANGLING_ELSE);
    assert.equal(await verdicts(), "no no no no no no no");
    assert.equal(await text("[data-table=actions] .bad"), "s7/r1");
    assert.match(await text("#conflicts"), /if c then x • else/);
    await click("#verdicts button", "LL(1)");
    assert.equal(await text("[data-table=ll1] .bad"), "1/2");
  },

  async "an error is marked in the editor, and goes when it is mended"() {
    await open();
    await retype(".cm-content", "S -> a\nS -> b \"c");
    assert.equal(await text(".cm-lintRange-error"), "\"c");
    assert.match(await text("#messages"), /^2:8 error/);
    await browser.type("\"");
    await settled();
    assert.equal(await text("#messages, .cm-lintRange-error, .failed"), "");
  },

  async "rewrites can be undone"() {
    await open();
    const before = await grammar();
    await browser.pointAt("#rewrites button", "Left recursion");
    await browser.until("document.querySelector('#verdicts .ll1 .yes')");
    assert.match(await grammar(), /E' -> \+ T E'/);
    await click("aside button", "Undo");
    assert.equal(await grammar(), before);
    assert.equal(await text("#verdicts .ll1 .badge"), "no");
  },

  async "an undo brings back all that another grammar replaced"() {
    await open({ grammar: "", tab: "practice", options: "--empty @", input: "a a" });
    await retype(".cm-content", "S -> a S | @");
    await retype(".wide-cells input", "a eps");
    await browser.evaluate("byId('examples').focus()");
    await browser.press("ArrowDown");
    await browser.until("document.querySelector('[name=input]').value !== 'a a'");
    assert.equal(await valueOf("[name=options]"), "");
    const example = await grammar();
    await click("aside button", "Undo");
    assert.equal(await grammar(), "S -> a S | @");
    assert.equal(await valueOf("[name=options]"), "--empty @");
    assert.equal(await valueOf("[name=input]"), "a a");
    assert.equal(await valueOf(".wide-cells input"), "a eps");
    await click("aside button", "Redo");
    assert.equal(await grammar(), example);
    assert.equal(await valueOf("[name=options]"), "");
  },

  async "the menu and a dropped file each bring a sentence to play"() {
    await open();
    await browser.evaluate("byId('examples').focus()");
    await browser.press("ArrowDown");
    await browser.until("!document.querySelector('[name=input]').value.includes('id + id * id')");
    await drop("homework.txt", Buffer.from("\ufeffS→aSb|ç\r\n", "utf16le"));
    await browser.until("document.querySelector('[name=input]').value.includes('ç')");
    await settled();
    await click("#sentences button", "a ç b");
    await click("#last");
    assert.equal(await text(".lr0 .action code, .slr .action code"), "accept");
  },

  async "a file is refused if its names cannot be decoded"() {
    await open({ grammar: "S -> a" });
    const gbk = "\xb1\xe4\xc1\xbf";
    await drop("names.txt", Buffer.from(`S -> ${gbk} b`, "latin1"));
    await browser.until("/^names.txt: .* save it as UTF-8/.test(byId('notices').textContent)");
    assert.equal(await grammar(), "S -> a");
    await drop("comments.y", Buffer.from(`%%\ns: 'b'; /* ${gbk} */`, "latin1"));
    await browser.until("document.querySelector('[name=input]').value === 'b'");
  },

  async "a JFLAP file is read"() {
    await open();
    await drop("sums.jff", fs.readFileSync("tests/cases/notations/sums.jff"));
    await browser.until("/<structure/.test(document.querySelector('.cm-content').textContent)");
    assert.notEqual(await verdicts(), "");
  },

  async "the bundled calculator grammars take real arithmetic"() {
    const grammar = fs.readFileSync("parsers/grammar/bundled/calc.grammar");
    await open({ grammar, input: "1+2*3" });
    await click("#last");
    assert.equal(await text(".op .action small"), "The value is 7.");
  },

  async "a conflict can be gone through by default"() {
    await open({ grammar: "S -> i S | i S e S | x", input: "i i x e x" });
    assert.match(await text(".refused p"), /--resolve/);
    await click("#pane-parse .toolbar button");
    await click("#last");
    assert.equal(await text(".ll1 .action code"), "accept");
  },

  async "a table's rows are drawn as it is scrolled"() {
    await open({ grammar: explosive(4), tab: "tables", method: "lr0" }, { height: 400 });
    const drawn = "document.querySelectorAll('[data-table=actions] tr').length";
    const states = Number((await text("#verdicts .lr0 .dim")).match(/(\d+) states/)[1]);
    assert(await browser.evaluate(drawn) < states);
    const scroll = "document.querySelector('[data-table=actions] .undrawn').scrollIntoView(false)";
    await browser.until(`(${scroll}, ${drawn} === ${states + 1})`);
  },

  async "a reload loses nothing"() {
    await open({ tab: "practice" });
    await retype(".cm-content", "S -> ( S ) | 100%");
    await retype(".wide-cells input", "( 100%");
    await reload();
    assert.equal(await grammar(), "S -> ( S ) | 100%");
    assert.equal(await valueOf(".wide-cells input"), "( 100%");
    await browser.until("location.hash.includes('answers')");
    await browser.evaluate("history.replaceState(null, '', '#grammar=outdated')");
    await reload();
    assert.equal(await grammar(), "S -> ( S ) | 100%");
    await browser.until("location.hash.includes('answers')");
    const fragment = await browser.evaluate("sessionStorage.clear(), location.hash");
    await browser.open(PAGE, { fragment });
    await settled();
    assert.equal(await valueOf(".wide-cells input"), "( 100%");
  },

  async "the automaton is drawn and zooms"() {
    await open({ tab: "automaton" });
    assert.equal((await browser.texts(".drawing .node")).length, 12);
    assert(await browser.evaluate(`[...document.querySelectorAll(".drawing .node")].every((node) =>
      node.getBBox().width <= node.querySelector("path").getBBox().width + 10)`), "overflow");
    const width = () => browser.evaluate("document.querySelector('.drawing svg').clientWidth");
    const fitted = await width();
    await click(`${SHOWN} button`, "+");
    assert(await width() > 1.2 * fitted);
    assert.match(await downloaded("automaton.svg", `${SHOWN} button`, "SVG"), /<svg[^]*I11/);
  },

  async "a large automaton and its table are shown in parts"() {
    await open({ grammar: explosive(6), tab: "automaton" });
    await click(".drawing .node text", "I3");
    assert.match(await text(`${SHOWN} .toolbar .dim`), /kernels of I3 /);
    await click("#verdicts button", "LALR(1)");
    const firstRow = "document.querySelector('[data-table=actions] td').textContent";
    assert.equal(await browser.evaluate(firstRow), "0");
    await click("[data-table=actions] button", "›");
    await browser.until(`${firstRow} === "100"`);
  },

  async "each cell of an exercise is marked, with the rule that decides it"() {
    await open({ tab: "practice" });
    await browser.pointAt(".wide-cells input");
    for (const cell of ["( id", "+ ) $", "id", "+ * ) $", "( id", "+ * ) $"]) {
      await browser.type(cell);
      await browser.press("Tab");
    }
    await browser.press("Enter");
    await browser.until("byId('feedback').textContent");
    assert.match(await text("#feedback"), /^5 right, 1 to mend.T, FIRST '\(' is .* F → \( E \)/);
    await retype(".wide-cells input.bad", "(, id\n");
    await browser.until("byId('feedback').textContent === 'All right.'");
  },

  async "the student chooses each step"() {
    await open({ tab: "practice", exercise: "steps-slr", grammar: "S -> a S | b", input: "a b" });
    await click(".choices button", "accept");
    assert.equal(await text("#feedback"), "Not accept. Look at row 0 of the table, under a.");
    for (const step of ["shift", "shift", "reduce 2: S → b", "reduce 1: S → a S", "accept"])
      await click(".choices button", step);
    assert.equal(await text("#feedback"), "Right: accept. Done, with 1 mistake.");
    assert.match(await text(".quiz .tree text"), /S/);
  },

  async "the calculator shows each stage"() {
    await open({ tab: "calculator" });
    await retype("[name=expression]", "x*x + 2*3");
    assert.equal(await text("#value pre"), "22\n");
    assert.match(await text(`${SHOWN} .columns`), /NAME[^]*t2 = 2 \* 3[^]*\+ 6[^]*MUL_ADD/);
    assert.match(await text(SHOWN), /may differ from the native/);
    await retype("[name=expression]", "27^28 % 29");
    assert.match(await text("#value .note"), /warning/);
  },

  async "the downloaded parser compiles and parses; tables and trees download too"() {
    await open({ tab: "generate" });
    await downloaded("parser.c", `${SHOWN} .primary`, null);
    execFileSync("cc", ["parser.c", "-o", "parser"], { cwd: scratch });
    assert.match(String(execFileSync(path.join(scratch, "parser"), { input: "id+id\n" })), /E/);
    await click("#tab-tables");
    assert.match(await downloaded("ll1.csv", "[data-table=ll1] button", "CSV"), /^E,,,1\/2/m);
    assert.match(await downloaded("sets.tex", "[data-table=sets] button", "LaTeX"), /longtable/);
    assert.match(await downloaded("rules.md", "[data-table=rules] button", "Markdown"), /\| 6 \|/);
    await click("#tab-trees");
    assert.match(await downloaded("trees.svg", `${SHOWN} button`, "SVG"), /Syntax tree/);
  },

  async "stale work is dropped, and a passed budget is a message"() {
    await open({ tab: "automaton", options: "--max-states 100000000 --max-memory 16000" });
    await browser.pointAt(".cm-content");
    await browser.press("Ctrl+a");
    await browser.send("Input.insertText", { text: explosive(24) });
    await new Promise((resolve) => setTimeout(resolve, 300));
    await retype(".cm-content", "S -> a");
    assert.equal(await verdicts(), "yes yes yes yes yes yes yes");
    await retype("[name=options]", "--max-states 2");
    assert.match(await text(`${SHOWN} .problem`), /raise --max-states/);
  },

  async "a crash is a message, and the page goes on"() {
    await open({ tab: "calculator", grammar: "S -> a" });
    // The next job is swapped for one that calls a function which the core lacks.
    await browser.evaluate(`{
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function () {
        Worker.prototype.postMessage = postMessage;
        this.postMessage({ words: ["eval", "--exact", "1"] });
      };
    }`);
    await browser.pointAt(".cm-content");
    await browser.type("b");
    await browser.until("/needs the native program/.test(document.body.innerText)");
    await settled();
    await retype(".cm-content", "S -> a S | b");
    assert.equal(await verdicts(), "yes yes yes yes yes yes yes");
  },

  async "it works by keyboard"() {
    await open();
    await browser.evaluate("byId('tab-parse').focus()");
    await browser.press("ArrowRight");
    assert.equal(await text("[aria-selected=true]"), "Trees");
    await browser.press("Home");
    await settled();
    await browser.press("Tab");
    await browser.press("Home");
    await browser.type("id * ");
    await settled();
    assert.equal(await text(".op .tape span"), "id * id + id * id $");
    while (!await browser.evaluate("document.activeElement.id === 'first'"))
      await browser.press("Tab");
    await browser.press("End");
    assert.equal(await text(".op .action code"), "accept");
  },

  async "text from a link stays text in every tab"() {
    const symbols = ["</script>", "<img/src=x>", "&amp;", "\"", "\\", "{{core}}", "<b>"];
    const state = { grammar: `S -> ${symbols.map((symbol) => `'${symbol}'`).join(" ")} | S S` };
    const input = symbols.join(" ");
    await open({ ...state, input, expression: "<b>", answers: "<b>", lr: "<b>" });
    for (const tab of TABS) await click(`#tab-${tab}`);
    for (const place of ["#sentences button", "#pane-tables th", ".drawing text", "#conflicts td"])
      for (const symbol of symbols) assert((await text(place)).includes(symbol), place + symbol);
    assert.equal((await browser.texts("script, img, main b")).length, 4);
  },

  async "every tab fits a phone, and it is light or dark"() {
    const background = () => browser.evaluate("getComputedStyle(document.body).backgroundColor");
    await open({}, { width: 360, height: 740 });
    for (const tab of TABS) {
      await click(`#tab-${tab}`);
      assert(await browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), tab);
    }
    const light = await background();
    await open({}, { scheme: "dark" });
    assert.notEqual(await background(), light);
    await click("#theme");
    assert.equal(await background(), light);
  },
};

runTests(tests);
