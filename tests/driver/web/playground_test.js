// The playground, by typing and clicking in a headless browser. Run it with `make test-playground`.
"use strict";

const assert = require("assert").strict;
const { execFileSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { pause } = require("./browser.js");
const { PAGE, SHOWN, TABS, GRAMMAR, INPUT, click, downloaded, drop, grammar, input, open, reload,
  retype, settled, text, valueOf } = require("./playground.js");
const { browser, runTests, scratch } = require("./runner.js");
const stateTests = require("./playground_state.js");

const DANGLING_ELSE = "S -> if c then S | if c then S else S | x";
const ETF = { tab: "parse" }; // a link with no grammar is about that one

const verdicts = () => text("#verdicts .badge");
const inputBecomes = (pattern) =>
  browser.until(`${pattern}.test(document.querySelector("${INPUT}").textContent)`);

/** Where an element is on the screen. */
const boxOf = (selector) => browser.call((selector) =>
  document.querySelector(selector).getBoundingClientRect().toJSON(), selector);

/** Its LR automata have about 2^count states. */
function explosive(count) {
  const numbers = [...Array(count).keys()];
  const others = (i) => numbers.filter((j) => j !== i).map((j) => `a${j} A${i}`).join(" | ");
  return [...numbers.map((i) => `S -> A${i}`),
    ...numbers.map((i) => `A${i} -> ${others(i)} | b${i}`)]
    .join("\n");
}

const tests = {
  async "it is small, and opens on a program with a mistake to mend"() {
    assert(fs.statSync(PAGE).size < 4e6);
    await open();
    assert.equal(await text("#tokens div:first-child .chip"), "nid := 1num ; sumid := 0num ;");
    assert.match(await text("#scanning .drawing text"), /while/);
    assert.match(await text("#errors .message"), /^6:19 error: expected .*; insert '\)'$/);
    assert.equal(await text("#input ins"), ")");
    await click("#tab-trees");
    const before = (box) => getComputedStyle(document.querySelector(box), "::before").content;
    assert.match(await browser.call(before, `${SHOWN} .section`), /no tree/);
    await click("#tab-text");
    await click("#errors button", "Mend");
    assert.match(await input(), /print sum \/ \(n - 1\)$/);
    assert.equal(await text("#reading, #input ins"), "a sentence");
    await click("#tab-parse");
    await click("#last");
    assert.equal(await text(".action code"), "accept accept accept accept");
    assert.match(await text(".ll1 .notes"), /is rewritten.*stmts' → ε/s);
    assert.match(await text("#licences summary"), /@codemirror\/view .*viz.*wasi-libc/);
  },

  async "each error in a text is marked where it is, and mended alone"() {
    const json = fs.readFileSync("parsers/grammar/bundled/json.grammar");
    await open({ grammar: json, tab: "text", input: '["😀é" 1, 2, 3,\n4, @ 5]' });
    assert.equal(await text("#input :is(ins, del)"), ", @");
    await click("#errors button", "Mend");
    assert.equal(await input(), '["😀é", 1, 2, 3,\n4, @ 5]');
    await click("#errors button", "Mend");
    assert.equal(await text("#reading"), "a sentence");
    await retype(INPUT, '["a long string"]');
    await click("#tab-parse");
    await click("#last");
    assert.equal((await text(".ll1 .caption")).trim(), '"a long…');
    await retype(INPUT, "{ : 1 }");
    assert.match(await text("#errors button"), /insert [^M]*$/, "a string has no one spelling");
  },

  async "the input's last line end can be a terminal, and a comment alone is no arithmetic"() {
    await open({ grammar: "%%\nlines: %empty | lines 'x' '\\n';", tab: "text", input: "x\nx\n" });
    assert.equal(await text("#reading"), "a sentence");
    const calc = fs.readFileSync("parsers/grammar/bundled/calc.grammar");
    await open({ grammar: calc, input: "# none\n" });
    assert.doesNotMatch(await text(SHOWN), /exprlab/);
    await retype(INPUT, "12 + 3\n");
    await click("#last");
    assert.equal(await text(".op .action small"), "The value is 15.");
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
    await retype(GRAMMAR, DANGLING_ELSE);
    assert.equal(await verdicts(), "no no no no no no no");
    assert.equal(await text("[data-table=actions] .bad"), "s7/r1");
    assert.match(await text("#conflicts"), /if c then x • else/);
    await click("#verdicts button", "LL(1)");
    assert.equal(await text("[data-table=ll1] .bad"), "1/2");
  },

  async "an error is marked in the editor, and goes when it is mended"() {
    await open(ETF);
    await retype(GRAMMAR, "S -> a\nS -> b \"c");
    assert.equal(await text("aside .cm-lintRange-error"), "\"c");
    assert.match(await text("#messages"), /^2:8 error/);
    await browser.type("\"");
    await settled();
    assert.equal(await text("#messages, aside .cm-lintRange-error"), "");
  },

  async "rewrites can be undone"() {
    await open(ETF);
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
    await retype(GRAMMAR, "S -> a S | @");
    await retype(".wide-cells input", "a eps");
    await browser.evaluate("byId('examples').focus()");
    await browser.press("ArrowDown");
    await inputBecomes(/^(?!a a$|ε)/);
    assert.equal(await valueOf("[name=options]"), "");
    const example = await grammar();
    await click("aside button", "Undo");
    assert.equal(await grammar(), "S -> a S | @");
    assert.equal(await valueOf("[name=options]"), "--empty @");
    assert.equal(await input(), "a a");
    assert.equal(await valueOf(".wide-cells input"), "a eps");
    await click("aside button", "Redo");
    assert.equal(await grammar(), example);
    assert.equal(await valueOf("[name=options]"), "");
  },

  async "the menu and a dropped file each bring a sentence to play"() {
    await open(ETF);
    await browser.evaluate("byId('examples').focus()");
    await browser.press("ArrowDown");
    await inputBecomes(/^(?!id . id . id$|ε)/);
    await drop("homework.txt", Buffer.from("\ufeffS→aSb|ç\r\n", "utf16le"));
    await inputBecomes(/ç/);
    await settled();
    await click("#tab-parse");
    await click("#sentences button", "a ç b");
    await click("#last");
    assert.equal(await text(".lr0 .action code, .slr .action code"), "accept");
  },

  async "a file in an encoding that cannot be told is asked about"() {
    await open({ grammar: "S -> a" });
    const gbk = Buffer.from("S -> \xb1\xe4\xc1\xbf b", "latin1");
    for (const [choice, expected] of [["Cancel", "S -> a"], ["Open", "S -> 变量 b"]]) {
      await drop("names.txt", gbk);
      await browser.until("/变量/.test(document.querySelector('dialog')?.textContent)");
      await browser.pointAt("dialog button", choice);
      await browser.until(`document.querySelector("${GRAMMAR}").textContent === "${expected}"`);
      await browser.until("!document.querySelector('dialog')");
    }
  },

  async "a scanner's file leaves the grammar alone, and a guessed scanner is called one"() {
    await open({ tab: "text", input: "a + 1" });
    assert.match(await text("#tokens"), /guessed/);
    for (const [name, contents] of [["sums.l", "%%\n"], ["L.g4", "lexer grammar L;\nA: 'a';"]]) {
      await drop(name, contents);
      await browser.until(`byId("notices").textContent.startsWith("${name}: the page takes no")`);
      assert.match(await grammar(), /E -> E \+ T/);
    }
  },

  async "a file that is dropped on the input is the input, and a wide tree opens at its root"() {
    await open({ tab: "trees" });
    await drop("sum.txt", `${"id + ".repeat(40)}( id )\n`, INPUT);
    await inputBecomes(/id \)/);
    await browser.until("document.querySelector('.trees')?.scrollLeft > 0");
    assert.match(await grammar(), /E -> E \+ T/);
  },

  async "a JFLAP file is read"() {
    await open(ETF);
    await drop("sums.jff", fs.readFileSync("tests/cases/notations/sums.jff"));
    await browser.until("/<structure/.test(document.querySelector('.cm-content').textContent)");
    await settled();
    assert.match(await text("aside .section p"), /read as jflap/);
  },

  async "the bundled calculator grammars take real arithmetic"() {
    const grammar = fs.readFileSync("parsers/grammar/bundled/calc.grammar");
    await open({ grammar, input: "1+2*3" });
    await click("#last");
    assert.equal(await text(".op .action small"), "The value is 7.");
  },

  async "a conflict can be gone through by default, and Trees still shows both trees"() {
    await open({ grammar: "S -> i S | i S e S | x", input: "i i x e x" }, { width: 1280 });
    assert.match(await text(".slr.refused p"), /“Settle conflicts” goes through/);
    await click("#pane-parse .toolbar button");
    await click("#last");
    assert.equal(await text(".lalr .action code"), "accept");
    assert(await browser.evaluate("document.querySelector('#settings :checked') !== null"));
    await click("#tab-trees");
    assert.match(await downloaded("parse-trees.svg", `${SHOWN} button`, "SVG"), /Parse tree 2/);
    assert(await browser.evaluate(`[...document.querySelectorAll(".trees")]
      .every((frame) => frame.scrollWidth <= frame.clientWidth)`), "a tree is cut off");
  },

  async "the player's titles are whole, on one line and of full size"() {
    await open(ETF, { width: 1280, height: 800 });
    assert.deepEqual(await browser.call(() => [...document.querySelectorAll(".panel h2")].map((e) =>
      [getComputedStyle(e).fontSize, e.scrollWidth <= e.clientWidth, e.scrollHeight < 20])),
    Array(4).fill(["14px", true, true]));
  },

  async "a table's rows are drawn as it is scrolled"() {
    await open({ grammar: explosive(4), tab: "tables", method: "lr0" }, { height: 400 });
    const drawn = "document.querySelectorAll('[data-table=actions] tr').length";
    const states = Number((await text("#verdicts .lr0 .dim")).match(/(\d+) states/)[1]);
    assert(await browser.evaluate(drawn) < states);
    const scroll = "document.querySelector('[data-table=actions] .undrawn').scrollIntoView(false)";
    await browser.until(`(${scroll}, ${drawn} === ${states + 1})`);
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

  async "an automaton that would be a blur when fitted opens at its first state"() {
    await open();
    await click("#tab-automaton");
    const first = await boxOf("#pane-automaton .node text");
    assert(first.height >= 10 && first.top > 0 && first.bottom < 768);
  },

  async "a large automaton and its table are shown in parts"() {
    await open({ grammar: explosive(6), tab: "automaton" });
    assert((await boxOf(".drawing .node text")).height >= 10, "it is too small to read");
    await click(".drawing .node text", "I3");
    assert.match(await text(`${SHOWN} .toolbar .dim`), /kernels of I3 /);
    await click(`${SHOWN} button`, "‹ Back");
    assert.match(await text(`${SHOWN} .toolbar .dim`), /kernels of I0 /);
    await click("#verdicts button", "LALR(1)");
    const firstRow = "document.querySelector('[data-table=actions] td').textContent";
    assert.equal(await browser.evaluate(firstRow), "0");
    await click("[data-table=actions] button", "›");
    await retype("[name=options]", "--recover");
    await reload();
    assert.equal(await browser.evaluate(firstRow), "100");
    await click("[data-table=actions] button", "‹");
    assert.equal(await browser.evaluate(firstRow), "0");
  },

  async "each cell of an exercise is marked, with the rule that decides it"() {
    await open({ tab: "practice" });
    await browser.pointAt(".wide-cells input");
    for (const cell of ["( id", "+ ) $", "id", "+ * ) $", "( id"]) {
      await browser.type(cell);
      await browser.press("Tab");
    }
    await browser.type("+ * ) $\n");
    await browser.until("byId('feedback').textContent");
    assert.match(await text("#feedback"), /^5 right, 1 to mend.T, FIRST '\(' is .* F → \( E \)/);
    await retype(".wide-cells input.bad", "(, id\n");
    await browser.until("byId('feedback').textContent === 'All right.'");
    await browser.type(" +");
    assert.equal(await text("#feedback"), "5 right, 0 to mend, 1 changed since the check.");
  },

  async "an exercise keeps its row labels and its item sets in view"() {
    const calc = fs.readFileSync("parsers/grammar/bundled/calc.grammar");
    await open({ grammar: calc, tab: "practice", exercise: "slr" }, { width: 1280, height: 800 });
    const label = ".narrow-cells tr:nth-child(2) th", before = await boxOf(label);
    assert(await browser.evaluate("(document.querySelector('.narrow-cells').scrollLeft = 300, "
      + "document.querySelector('.narrow-cells').scrollLeft > 0)"));
    assert.equal((await boxOf(label)).left, before.left);
    const items = await boxOf("[data-table=items]");
    assert(items.bottom < 800 && items.right <= 1280 && items.width > 250);
  },

  async "the student chooses each step"() {
    await open({ tab: "practice", exercise: "steps-slr", grammar: "S -> a S | b", input: "a b" });
    const place = await boxOf(".choices");
    await click(".choices button", "accept");
    assert.equal(await text("#feedback"), "Not accept. Look at row 0 of the table, under a.");
    for (const step of ["shift", "shift", "reduce 2: S → b", "reduce 1: S → a S", "accept"])
      await click(".choices button", step);
    assert.equal(await text("#feedback"), "Right: accept. Done, with 1 mistake.");
    assert.deepEqual(await boxOf(".choices"), place);
    assert.match(await text(".quiz .tree text"), /S/);
  },

  async "a step that the table names but the parser cannot take has its real reason"() {
    await open({ tab: "practice", exercise: "steps-op", input: "id +" });
    for (const step of ["shift", "reduce", "shift", "reduce"]) await click(".choices button", step);
    assert.match(await text("#feedback"), /^Not reduce.* cannot do that: no rule has this shape/);
    await open({ tab: "practice", exercise: "steps-slr", grammar: "E -> E + E | n",
      input: "n + n + n", options: "--resolve" });
    const [n, sum] = ["reduce 2: E → n", "reduce 1: E → E + E"];
    for (const step of ["shift", n, "shift", "shift", n, sum]) await click(".choices button", step);
    assert.match(await text("#feedback"), /conflict s3\/r1. It goes by default to the shift/);
  },

  async "choices count only for the parse that they were made in, and only for a whole one"() {
    await open({ tab: "practice", exercise: "steps-slr", input: "n + n + n",
      grammar: "%left +\nE -> E + E | n" });
    await click(".choices button", "shift");
    await browser.until("/answers/.test(location.hash)");
    await open((await browser.evaluate("location.hash")).replace("left", "right"));
    assert.equal(await text("#feedback"), "What is the first step?");
    await retype("[name=options]", "--max-rows 2");
    assert.match(await text(`${SHOWN} .problem`), /^Cut after 2 of/);
  },

  async "the calculator shows each stage"() {
    await open({ tab: "calculator" });
    await retype("[name=expression]", "x*x + 2*3");
    assert.equal(await text("#value pre"), "22\n");
    assert.match(await text(`${SHOWN} .columns`), /NAME[^]*t2 = 2 \* 3[^]*\+ 6[^]*MUL_ADD/);
    assert.match(await text(SHOWN), /may differ from the native/);
    await retype("[name=expression]", "27^28 % 29");
    assert.match(await text("#value .note"), /^Expression:.*warning/);
    assert.doesNotMatch(await text(SHOWN), /--|<args>/);
    await retype("[name=values]", "");
    await retype("[name=expression]", "2 * pi");
    assert.match(await text("#value pre"), /^6.28/);
    await retype("[name=values]", "pi=3");
    assert.equal(await text("#value pre"), "6\n");
    assert.doesNotMatch(await text(`${SHOWN} .columns`), /6\.28|3\.14/);
  },

  async "the downloaded parser compiles and parses; tables and trees download too"() {
    await open({ tab: "generate" });
    await downloaded("parser.c", `${SHOWN} .primary`, null);
    execFileSync("cc", ["parser.c", "-o", "parser"], { cwd: scratch });
    assert.match(String(execFileSync(path.join(scratch, "parser"), { input: "id+id\n" })), /E/);
    assert.match(await text("#generated .aids"), /T → T \* F.*acc/s);
    await click("#tab-tables");
    assert.match(await downloaded("ll1.csv", "[data-table=ll1] button", "CSV"), /^E,,,1\/2/m);
    assert.match(await downloaded("sets.tex", "[data-table=sets] button", "LaTeX"), /longtable/);
    assert.match(await downloaded("rules.md", "[data-table=rules] button", "Markdown"), /\| 6 \|/);
    await click("#tab-trees");
    assert.match(await downloaded("parse-trees.svg", `${SHOWN} button`, "SVG"), /Parse tree/);
  },

  async "a Yacc file keeps its own C, and a rewrite says that it does not"() {
    const grammar = `%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *m) {}\n%}
      %%\ns: s 'a' | 'b';\n%%\nint yylex(void) { int c = getchar(); return c < 0 ? 0 : c; }
      int main(void) { return puts(yyparse() ? "no" : "mine") < 0; }`;
    await open({ grammar, tab: "generate" });
    await downloaded("parser.c", `${SHOWN} .primary`, null);
    execFileSync("cc", ["parser.c", "-o", "parser"], { cwd: scratch });
    assert.equal(String(execFileSync(path.join(scratch, "parser"), { input: "baa" })), "mine\n");
    await browser.pointAt("#rewrites button", "Left recursion");
    await browser.until("/keeps only the rules/.test(byId('notices').textContent)");
  },

  async "the menu of nonterminals waits for the Inline button"() {
    await open({ grammar: "S -> A b\nA -> a" });
    await browser.evaluate("document.querySelector('#rewrites select').focus()");
    await browser.press("ArrowDown");
    await pause(300);
    assert.equal(await grammar(), "S -> A b\nA -> a");
    await browser.pointAt("#rewrites button", "Inline");
    await browser.until(`document.querySelector("${GRAMMAR}").textContent === "S -> a b"`);
  },

  async "stale work is dropped, and a passed budget is a message"() {
    await open({ tab: "automaton", options: "--max-states 100000000 --max-memory 16000" });
    await browser.pointAt(GRAMMAR);
    await browser.press("Ctrl+a");
    await browser.call((text) => document.execCommand("insertText", false, text), explosive(24));
    await pause(300);
    await retype(GRAMMAR, "S -> a");
    assert.equal(await verdicts(), "yes yes yes yes yes yes yes");
    await retype("[name=options]", "--max-states 2");
    assert.match(await text(`${SHOWN} .problem`), /raise --max-states/);
  },

  async "a crash is a message, and the page goes on (Chromium)"() {
    await open({ tab: "calculator", grammar: "S -> a" });
    // The next job is swapped for one that calls a function which the core lacks.
    await browser.call(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function () {
        Worker.prototype.postMessage = postMessage;
        this.postMessage({ words: ["eval", "--exact", "1"] });
      };
    });
    await browser.pointAt(GRAMMAR);
    await browser.type("b");
    await browser.until("/needs the native program/.test(document.body.innerText)");
    await settled();
    await retype(GRAMMAR, "S -> a S | b");
    assert.equal(await verdicts(), "yes yes yes yes yes yes yes");
  },

  async "it works by keyboard"() {
    await open(ETF);
    await browser.evaluate("byId('tab-parse').focus()");
    await browser.press("ArrowRight");
    assert.equal(await text("[aria-selected=true]"), "Trees");
    await browser.press("ArrowLeft");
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
    for (const place of ["#sentences button", "#pane-tables th", "#pane-automaton .drawing text",
      "#conflicts td", "#tokens .chip"])
      for (const symbol of symbols) assert((await text(place)).includes(symbol), place + symbol);
    assert.equal((await browser.texts("script, img[src=x], main b")).length, 3);
  },

  async "every tab fits a phone, and it is light or dark (Chromium)"() {
    const background = () => browser.evaluate("getComputedStyle(document.body).backgroundColor");
    await open({ tab: "practice" }, { width: 360, height: 740 });
    assert((await boxOf(".wide-cells")).bottom < 740, "the exercise is out of sight");
    await open({}, { width: 360, height: 740 });
    assert((await boxOf("#errors")).bottom < 740, "the program is out of sight");
    await open(ETF, { width: 360, height: 740 });
    for (const tab of TABS) {
      await click(`#tab-${tab}`);
      assert(await browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), tab);
      assert.deepEqual(await browser.call(() => [...document.querySelectorAll("body :not(svg *)")]
        .filter((e) => e.checkVisibility() && parseFloat(getComputedStyle(e).fontSize) < 13)
        .map((e) => e.outerHTML.slice(0, 80))), []);
    }
    const light = await background();
    await open({}, { scheme: "dark" });
    assert.notEqual(await background(), light);
    await click("#theme");
    await reload();
    assert.equal(await background(), light);
    await browser.evaluate("localStorage.clear()");
  },
};

runTests({ ...tests, ...stateTests });
