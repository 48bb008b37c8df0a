// Holds the WebAssembly core to the native build, byte for byte: `make test-playground`.
"use strict";

const assert = require("assert").strict;
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");

const built = (name) => path.join(process.env.BUILD, name);
const { runCore } = require(built("playground/run_core.cjs"));
const core = new WebAssembly.Module(fs.readFileSync(built("playground/core.wasm")));

/** The program itself is the reference for every command that it has, unless that has a message,
 * which the core puts in the page's terms. */
const QUERIES = ["overview", "table", "conflicts", "automaton", "text", "play", "practice"];

async function compare(...words) {
  const outcome = await runCore(core, { words });
  const isReworded = outcome.err !== "" || outcome.out.includes("“");
  const program = built(QUERIES.includes(words[0]) || isReworded ? "playground-core" : "exprlab");
  const native = spawnSync(program, words, { encoding: "utf8", input: "", maxBuffer: 1 << 28 });
  assert.deepEqual({ words, ...outcome },
    { words, status: native.status, out: native.stdout, err: native.stderr });
  assert(outcome.status < 2 || words[0] === "practice", `${words}: ${outcome.err}`);
  return outcome.out;
}

async function compareOnGrammar(name) {
  const { sentences } = JSON.parse(await compare("overview", "-g", name));
  const input = /^(calc|textbook)/.test(name) ? "1 + 2×3" : sentences[sentences.length - 1] || "";
  for (const format of ["text", "json", "latex"])
    await compare("grammar", name, "--show", "all", "--format", format);
  await compare("transform", name, "--left-recursion", "--left-factor");
  await compare("play", "-g", name, "--", input);
  await compare("text", "-g", name, "--", `${input} ${input} ?`);
  await compare("grammar", name, "--show", "dfa", "--format", "dot");
  await compare("tree", "-g", name, "--format", "svg", "--", input);
  await compare("table", "-g", name, "-p", "lalr", "-s", "actions");
  await compare("automaton", "-g", name, "-p", "lr1");
  for (const method of ["ll1", "op", "lalr"]) {
    await compare("conflicts", "-g", name, "-p", method);
    await compare("practice", "-g", name, "-p", method);
    for (const style of ["plain", "fast"])
      await compare("generate", name, "-p", method, "--style", style, "--main");
  }
}

async function compareAll() {
  const { grammars } = JSON.parse((await runCore(core, { words: ["catalogue"] })).out);
  assert(Object.keys(grammars).length > 20);
  for (const name of Object.keys(grammars)) await compareOnGrammar(name);
  for (const formula of ["0.1 + 0.2", "1e300 / 7e-5", "größe = 2^52; größe % 10", "1/0", "(2*"]) {
    await compare("eval", formula);
    await compare("compile", "--emit=tokens", "--emit=tac", "--emit=bytecode", formula);
  }
  console.log(`ok      the core agrees on ${Object.keys(grammars).length} grammars`);
}

compareAll().catch((error) => {
  console.log(`FAILED  the core differs from the native build\n${error.message}`);
  process.exitCode = 1;
});
