// The playground's state is one value: no work is lost, and nothing on the screen is stale.
"use strict";

const assert = require("assert").strict;
const { pause } = require("./browser.js");
const { GRAMMAR, PAGE, SHOWN, TABS, click, drop, fragmentOf, grammar, input, open, reload, retype,
  settled, text, valueOf } = require("./playground.js");
const { browser } = require("./runner.js");

const NESTED = "S -> a S b | c";
const cell = (place) => `[aria-label="${place}"]`;

/** The page writes its address a quarter of a second after the last change. */
async function address() {
  await settled();
  return browser.evaluate("new Promise((done) => setTimeout(() => done(location.hash), 260))");
}

async function follow(fragment) {
  await browser.call((fragment) => { location.hash = fragment; }, fragment);
  await address();
}

async function goBack() {
  await browser.evaluate("history.back()");
  await pause(100);
  await address();
}

/** Runs in the page. All that is on show, but for what depends on focus, scrolling or zoom. */
function screen() {
  const lines = [];
  const passing = "#notices, #licences, #rewrites select, .undrawn, .cm-gutters, .cm-layer, " +
    ".cm-announced, .cm-tooltip, br, table > tr:nth-child(n + 13), [hidden], script";
  (function visit(node) {
    if (node.nodeType === Node.TEXT_NODE) lines.push(node.data);
    if (node.nodeType !== Node.ELEMENT_NODE || node.matches(passing)) return;
    if (getComputedStyle(node).display === "none") return;
    const classes = [...node.classList].filter((name) => name !== "cm-focused").sort();
    const { localName, value, checked, disabled, placeholder, src } = node;
    lines.push(JSON.stringify([localName, classes, value, checked, disabled, placeholder, src]));
    if (localName !== "select") node.childNodes.forEach(visit);
  })(document.body);
  return lines;
}

/** Runs in the page. Uses a control that is on show in `area`, as the two numbers decide. */
function useControl(area, which, how, texts) {
  const pick = (list, number) => list[Math.floor(number * list.length)];
  const leavesPage = /^(Link|Open…|Play|SVG|Download|LaTeX|Markdown|CSV|◐)$/;
  const controls = [...document.querySelectorAll(area)]
    .filter((each) => each.checkVisibility() && !leavesPage.test(each.textContent));
  const control = pick(controls, which);
  if (!control || control.length === 0) return "nothing"; // a menu may be empty
  const name = control.ariaLabel || control.name || control.textContent;
  if (control.isContentEditable || control.type === "text") {
    const typed = pick(texts[name] || texts.other, how);
    control.focus();
    if (!typed.startsWith(" ")) document.execCommand("selectAll");
    document.execCommand("insertText", false, typed);
    return `typed ${JSON.stringify(typed)} in ${name}`;
  }
  if (control.localName !== "select") return control.click(), `pressed ${name}`;
  control.value = pick(control.options, how).value;
  control.dispatchEvent(new Event("change"));
  return `chose ${control.value} in ${name}`;
}

const TEXTS = {
  Grammar: [NESTED, "S -> S S | a | c", "S -> \"", " | a", "S -> A B\nA -> a | ε\nB -> c"],
  Input: ["a c b", "a a c", " b", "c"],
  options: ["--recover", "--max-states 3", "--nonsense", "--resolve"],
  other: ["1", "2", "s2", "a c", "x = 2"],
};

/** Each is as likely as the others, so the controls of a tab come up often. */
const AREAS = ["#tabs button", "aside :is(button, select, input)", ".cm-content", "#input button",
  "main select", `${SHOWN} button`, `${SHOWN} button`, `${SHOWN} input`];

/** Park and Miller's generator, in [0, 1). */
function randomFrom(seed) {
  let x = (seed * 1000003) % 2147483647;
  return () => (x = (x * 48271) % 2147483647) / 2147483647;
}

function randomLink(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  return fragmentOf({ grammar: NESTED, input: pick(TEXTS.Input),
    tab: pick([...TABS, "parse", "practice", "practice", "practice"]),
    exercise: pick(["ll1", "first-follow", "steps-slr"]),
    answers: JSON.stringify({ "ll1 S, a": pick(TEXTS.other), "first-follow S, FIRST": "a" }) });
}

/** Returns the address and the screen after every third move, with the moves that led there. */
async function wander(seed, count) {
  const random = randomFrom(seed), moves = [], stops = [];
  await open(randomLink(random));
  for (const left = []; moves.length < count;) {
    const kind = random(), before = kind < 0.2 || kind > 0.95 ? (await rest()).fragment : "";
    if (kind < 0.12) {
      const link = randomLink(random);
      moves.push(`followed ${link}`);
      if (link !== before) left.push(before);
      await follow(link);
    } else if (kind < 0.2 && left.length > 0) {
      moves.push("went back");
      await goBack();
      assert.equal(await address(), left.pop(), `SEED=${seed}: Back lost work`);
    } else if (kind > 0.95) {
      moves.push("reloaded");
      await reload();
      assert.equal(await address(), before, `SEED=${seed}: a reload lost work`);
    } else {
      const area = AREAS[Math.floor(random() * AREAS.length)];
      moves.push(await browser.call(useControl, area, random(), random(), TEXTS));
      await settled();
    }
    if (moves.length % 3 === 0) stops.push({ ...await rest(), moves: moves.join("\n") });
  }
  return stops;
}

/** A rewrite or an example comes a little after its button is pressed. */
async function rest() {
  for (let last = ""; ;) {
    const fragment = await address();
    if (fragment === last) return { fragment, seen: await browser.call(screen) };
    last = fragment;
  }
}

/** As 1.1.0 wrote it, with every key that it had. */
const LINK_OF_1_1_0 = "#grammar=S%20-%3E%20S%20%2B%20n%20%7C%20%28%20S%20%29%20%7C%20%40" +
  "&input=%28%20%2B%20n%20%29&file=sums.txt&options=--empty%20%40%20--resolve%20--max-seconds%205" +
  "&tab=practice&method=lalr&lr=lr1&centre=2&exercise=slr" +
  "&answers=%7B%22first-follow%20S%2C%20FIRST%22%3A%22%2B%22" +
  "%2C%22slr%200%2C%20%28%22%3A%22s2%22%7D" +
  "&expression=y%20%2A%202&values=y%20%3D%2021&generator=rd&style=fast";

async function checkWorkOf110() {
  assert.equal(await grammar(), "S -> S + n | ( S ) | @");
  assert.equal(await valueOf(cell("0, (")), "s2");
  assert.match(await text("#settings"), /sums.txt/);
  const fields = ["options", "method", "lr", "centre", "generator", "style"];
  assert.deepEqual(await Promise.all(fields.map((name) => valueOf(`[name=${name}]`))),
    ["--empty @ --resolve --max-seconds 5", "lalr", "lr1", "2", "rd", "fast"]);
  await click("#tab-parse");
  await click("#last");
  assert.equal(await input(), "( + n )");
  assert.equal(await text(".lr1 .action code"), "accept");
  await click("#tab-calculator");
  assert.equal(await text("#value pre"), "42\n");
  assert.match(await address(), /first-follow%20S%2C%20FIRST%22%3A%22%2B/);
}

module.exports = {
  async "a link and a tab's saved work from 1.1.0 open whole"() {
    await open(LINK_OF_1_1_0);
    await checkWorkOf110();
    await open("#input=id+id");
    assert.equal(await text(".op .tape span"), "id + id $");
    await address();
    const state = Object.fromEntries(new URLSearchParams(LINK_OF_1_1_0.slice(1)));
    await browser.call((state) => {
      sessionStorage.clear();
      sessionStorage.setItem("exprlab", JSON.stringify({ address: location.href, state }));
    }, state);
    await reload();
    await checkWorkOf110();
  },

  async "a link's answers replace the cells, and Back and Undo bring the old ones back"() {
    const exercise = { grammar: NESTED, tab: "practice", exercise: "ll1" };
    await open(exercise);
    await retype(cell("S, a"), "1");
    await retype(cell("S, c"), "2\n");
    await address();
    await follow(fragmentOf({ ...exercise, answers: '{"ll1 S, b":"2"}' }));
    const cells = () => Promise.all([..."abc"].map((word) => valueOf(cell(`S, ${word}`))));
    assert.deepEqual([await cells(), await text("#feedback")], [["", "2", ""], ""]);
    await goBack();
    assert.deepEqual([await cells(), await text("#feedback")], [["1", "", "2"], "All right."]);
    await click(`${SHOWN} button`, "Clear");
    assert.deepEqual(await cells(), ["", "", ""]);
    await reload();
    await click("aside button", "Undo");
    assert.deepEqual(await cells(), ["1", "", "2"]);
  },

  async "Undo takes back a link that loaded the page anew"() {
    await open({ grammar: NESTED, input: "c" });
    await click("#sentences button", "a c b");
    await browser.open(PAGE, { fragment: fragmentOf({ grammar: "S -> x" }) });
    await settled();
    assert.equal(await grammar(), "S -> x");
    await click("aside button", "Undo");
    assert.deepEqual([await grammar(), await input()], [NESTED, "a c b"]);
  },

  async "a page that Back wakes up does not reload as the page that came after it"() {
    await open({ grammar: NESTED });
    await address();
    await browser.call(() => {
      sessionStorage.setItem("exprlab", '{"address": "", "state": {"grammar": "S -> x"}}');
      dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
    });
    await reload();
    assert.equal(await grammar(), NESTED);
  },

  async "Back goes from one grammar that is too long for a link to another"() {
    await open({ grammar: NESTED });
    for (const name of ["first", "second"]) {
      await follow(fragmentOf({ grammar: NESTED, tab: "calculator" }));
      await drop("long", `S -> ${name}\n${"# é\n".repeat(40000)}`);
      await browser.until(`location.hash === "" && history.state?.input === "${name}"`);
    }
    await goBack();
    assert.match(await grammar(), /^S -> first/);
  },

  async "a reload loses nothing, even before the address has it"() {
    await open({ grammar: NESTED, input: "c", tab: "practice", exercise: "steps-ll1" });
    await click(".choices button", "match");
    await click(".choices button", "expand 2: S → c");
    await browser.evaluate("history.replaceState(null, '', '#grammar=outdated')");
    await reload();
    await click(".choices button", "match");
    await open(await address());
    await click(".choices button", "accept");
    assert.equal(await text("#feedback"), "Right: accept. Done, with 1 mistake.");
    await click("#sentences button", "a c b");
    assert.equal(await text("#feedback"), "What is the first step?");
  },

  async "a grammar's file and settings are shown, and go with it"() {
    await open({ grammar: NESTED, options: "--resolve --max-rows 50" });
    await drop("list.ebnf", 'list = "a" { "b" } ;');
    await browser.until("/list.ebnf/.test(byId('settings').textContent)");
    assert.equal(await valueOf("[name=options]"), "--max-rows 50");
    await click("#settings [type=checkbox]");
    assert.equal(await valueOf("[name=options]"), "--max-rows 50 --resolve");
    await retype(GRAMMAR, "S -> [ S ] S | ε");
    assert.match(await text("aside .section p"), /^2 rules, read as spaced/);
    assert.equal(await valueOf("[name=options]"), "--max-rows 50");
    while (!/^list/.test(await grammar())) await browser.press("Ctrl+z");
    assert.match(await text("#settings"), /list.ebnf/);
    assert.equal(await valueOf("[name=options]"), "--max-rows 50 --resolve");
  },

  async "while the grammar has an error, no tab offers its last result"() {
    await open({ grammar: NESTED, input: "c" });
    for (const tab of TABS) await click(`#tab-${tab}`);
    await retype(GRAMMAR, "S -> \"");
    for (const tab of TABS.filter((name) => name !== "calculator")) {
      await click(`#tab-${tab}`);
      assert.match(await text(`${SHOWN} .problem`), /Grammar:1:6: error/);
      assert.deepEqual(await browser.texts(`${SHOWN} .contents:not([hidden])`), [], tab);
    }
    await click("#tab-automaton");
    await browser.pointAt(`${SHOWN} button`, "SVG");
    await browser.until("/1:6: error/.test(byId('notices').textContent)");
  },

  /** $SEED repeats one walk, and $TEST_SCALE takes more of them. */
  async "after random edits, links, reloads and Back, the screen is that of its address"() {
    const walks = process.env.SEED ? 1 : Number(process.env.TEST_SCALE || 1);
    for (let walk = 0; walk < walks; walk++) {
      const seed = Number(process.env.SEED || (process.env.IN === "firefox" ? 101 : 1) + walk);
      for (const { fragment, seen, moves } of await wander(seed, 36)) {
        await open(fragment);
        const fresh = await browser.call(screen);
        const at = Math.max(0, fresh.findIndex((line, index) => line !== seen[index]) - 3);
        const near = (lines) => lines.slice(at, at + 8).join("\n");
        assert.deepEqual(seen, fresh,
          `SEED=${seed}:\n${moves}\nshows\n${near(seen)}\nin place of\n${near(fresh)}`);
      }
    }
  },
};
