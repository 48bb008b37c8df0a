// What the playground's tests do with it.
"use strict";

const fs = require("fs");
const path = require("path");
const { pause } = require("./browser.js");
const { browser, scratch } = require("./runner.js");

const PAGE = path.join(process.env.BUILD, "playground.html");
const TABS =
  ["text", "parse", "trees", "tables", "automaton", "practice", "generate", "calculator"];
const SHOWN = ".pane:not([hidden])";
const GRAMMAR = "#grammar-editor .cm-content", INPUT = "#input-editor .cm-content";

const settled = () => browser.until("!document.querySelector('#loading, [aria-busy=true]')");
const text = async (selector) => (await browser.texts(selector)).join(" ");
const linesOf = async (editor) => (await browser.texts(`${editor} .cm-line`)).join("\n").trim();
const grammar = () => linesOf(GRAMMAR), input = () => linesOf(INPUT);
const valueOf = (selector) => browser.call((s) => document.querySelector(s).value, selector);

function fragmentOf(state) {
  const pairs = Object.entries(state).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${pairs.join("&")}`;
}

/** A state or a fragment, as in a new tab: nothing is stored of the page before. */
async function open(state = {}, screen = {}) {
  await browser.call(() => {
    if (location.protocol !== "file:") return;
    Storage.prototype.setItem = () => {};
    sessionStorage.clear();
  });
  const fragment = typeof state === "string" ? state : fragmentOf(state);
  await browser.open(PAGE, { width: 1366, height: 768, ...screen, fragment });
  await settled();
}

async function click(selector, label = null) {
  await settled(); // or an answer that comes meanwhile may move the target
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
  await browser.reload();
  await settled();
}

async function downloaded(name, selector, label) {
  const file = path.join(scratch, name);
  fs.rmSync(file, { force: true });
  await browser.pointAt(selector, label);
  const hasCome = () => fs.existsSync(file) && fs.statSync(file).size > 0;
  for (let tries = 0; !hasCome() && tries < 1500; tries++) await pause(20);
  return fs.readFileSync(file, "utf8");
}

function drop(name, bytes, target = "body") {
  return browser.call((name, bytes, target) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const event = new DragEvent("drop", { dataTransfer, bubbles: true });
    document.querySelector(target).dispatchEvent(event);
  }, name, [...Buffer.from(bytes)], target);
}

module.exports = { PAGE, SHOWN, TABS, GRAMMAR, INPUT, click, downloaded, drop, fragmentOf, grammar,
  input, open, reload, retype, settled, text, valueOf };
