// playground.js PAGE [GRAMMAR]: times the playground's answers in headless Chromium, from the last
// key or the drop of a file to the frame that shows them.
"use strict";

const fs = require("fs");
const path = require("path");
const { browser, runTests } = require("../../tests/driver/web/runner.js");

const [page, ownGrammar] = process.argv.slice(2).map((name) => path.resolve(name));
const ROUNDS = 21, DROPS = 5;

const THIRTY_RULES = `program -> stmts
stmts -> stmts stmt | stmt
stmt -> id = expr ; | print expr ; | return expr ; | { stmts } | while ( cond ) stmt
      | if ( cond ) stmt else stmt end
cond -> cond or test | test
test -> expr < expr | expr == expr | not test | true
expr -> expr + term | expr - term | term
term -> term * factor | term / factor | factor
factor -> - factor | atom
atom -> ( expr ) | id | num | id ( args ) | text
args -> args , expr | exp`;

const SETTLED = "!document.querySelector('#loading, [aria-busy=true]')";

/** Leaves in `elapsed` the time from the next such event until the condition has been drawn. */
function startClock(event, condition) {
  return browser.evaluate(`window.elapsed = new Promise((resolve) =>
    addEventListener("${event}", ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (!(${condition})) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    }, { once: true, capture: true })), 0`);
}

function report(name, times) {
  times.sort((a, b) => a - b);
  const figure = (share) => times[Math.round(share * (times.length - 1))].toFixed(0).padStart(5);
  console.log(`${name.padEnd(34)}median ${figure(0.5)} ms, slowest ${figure(1)} ms`);
}

async function open(state) {
  const pairs = Object.entries(state).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  await browser.open(page, { width: 1366, height: 768, fragment: `#${pairs.join("&")}` });
  await browser.until(SETTLED);
}

/** Each key changes the grammar's last symbol, and so its tables. */
async function timeTyping(tab, method) {
  await open({ grammar: THIRTY_RULES, input: "id = num + id * ( num - id ) ;", tab, method });
  await browser.pointAt(".cm-content");
  await browser.press("Ctrl+End");
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await startClock("keydown", `(window.wasBusy |= !(${SETTLED})) && ${SETTLED}`);
    await browser.evaluate("window.wasBusy = 0");
    await browser.press(round % 2 ? "Backspace" : "r");
    times.push(await browser.evaluate("elapsed"));
  }
  report(`30 rules, ${tab} ${method}`, times);
}

async function timeDropping(file) {
  const times = [];
  for (let round = 0; round < DROPS; round++) {
    await open({ grammar: "" });
    await startClock("drop", "document.querySelector('#verdicts .lalr .badge')");
    const where = { x: 150, y: 150, data: { items: [], files: [file], dragOperationsMask: 1 } };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await browser.send("Input.dispatchDragEvent", { type, ...where });
    times.push(await browser.evaluate("elapsed"));
  }
  report(`${path.basename(file)}, LALR(1) verdict`, times);
}

runTests({
  async "the playground's answers were timed"() {
    console.log(`The page is ${(fs.statSync(page).size / 1e6).toFixed(2)} MB.`);
    for (const [tab, method] of [["parse", ""], ["trees", ""], ["tables", "ll1"],
      ["tables", "lalr"], ["automaton", ""], ["practice", ""]])
      await timeTyping(tab, method);
    if (ownGrammar) await timeDropping(ownGrammar);
  },
});
