// The playground. It only shows what the C core computes; no algorithm is written again here.
//
// A key typed in the editor changes `state` (state.ts). Each section on show that has read the
// grammar (section.ts) then drops its unfinished work and asks the core again (core.ts), as in
// `table -g grammar -p slr -s actions`. The questions wait in a queue (queue.ts) for the worker,
// which runs the WebAssembly once for each. The player and element() are in ../player/.

import { lintGutter } from "@codemirror/lint";
import { followAddress, link, save } from "./address";
import { startCore } from "./core";
import { Editor } from "./editor";
import { withExample } from "./examples";
import { rewriteTools, settings, sourceTools } from "./grammar_tools";
import { inputErrors } from "./input";
import { messageOf } from "./section";
import { onChange, state, update } from "./state";
import { automatonTab } from "./tabs/automaton";
import { calculatorTab } from "./tabs/calculator";
import { generateTab } from "./tabs/generate";
import { parseTab, playedMethods } from "./tabs/parse";
import { isStepExercise, practiceTab } from "./tabs/practice";
import { tablesTab } from "./tabs/tables";
import { textTab } from "./tabs/text";
import { treesTab } from "./tabs/trees";
import { recordChanges } from "./undo";
import { verdictsSection } from "./verdicts";
import { announce, button, chosen, menu } from "./widgets";

const TABS: Record<string, [title: string, build: () => HTMLElement]> = {
  text: ["Text", textTab],
  parse: ["Parse", parseTab],
  trees: ["Trees", treesTab],
  tables: ["Tables", tablesTab],
  automaton: ["Automaton", automatonTab],
  practice: ["Practice", practiceTab],
  generate: ["C parser", generateTab],
  calculator: ["Calculator", calculatorTab],
};

/** Tab reaches the list once, and the arrow keys move within it. */
function moveAmongTabs(event: KeyboardEvent): void {
  const names = Object.keys(TABS);
  const at = names.indexOf(chosen(state, "tab", TABS));
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey) return;
  event.preventDefault();
  const tab = names[(to + names.length) % names.length];
  update({ tab });
  byId(`tab-${tab}`).focus();
}

function buildTabs(): void {
  const lr = menu("LR", "lr", playedMethods());
  // First of all listeners, so that each section knows whether it is on show.
  onChange(() => {
    const current = chosen(state, "tab", TABS);
    for (const name of Object.keys(TABS)) {
      byId(`pane-${name}`).hidden = name !== current;
      byId(`tab-${name}`).ariaSelected = String(name === current);
      byId(`tab-${name}`).tabIndex = name === current ? 0 : -1;
    }
    const takesInput =
      current === "practice" ? isStepExercise() : ["text", "parse", "trees"].includes(current);
    byId("input").hidden = !takesInput;
    byId("work").dataset.tab = current;
    lr.hidden = current !== "parse";
  });
  byId("sentences").after(lr);
  byId("input-editor").after(inputErrors());
  for (const [name, [title, build]] of Object.entries(TABS)) {
    const [tab, pane] = [`tab-${name}`, `pane-${name}`];
    const handle = button(title, () => update({ tab: name }));
    byId("tabs").append(withAttributes(handle, { id: tab, role: "tab", "aria-controls": pane }));
    const attributes = { id: pane, class: "pane", role: "tabpanel", "aria-labelledby": tab };
    byId("work").append(withAttributes(element("div", "", build()), attributes));
  }
  byId("tabs").addEventListener("keydown", moveAmongTabs);
}

function buildSidebar(): void {
  const editor = new Editor("grammar", "E -> E + T | T", lintGutter());
  const inline = withAttributes(document.createElement("select"), {
    "aria-label": "The nonterminal to inline",
  });
  byId("grammar-editor").before(sourceTools());
  byId("messages").after(settings(), rewriteTools(inline), verdictsSection(editor, inline));
}

async function copyLink(): Promise<void> {
  const address = link();
  if (!address) return announce("This grammar is too long for a link; send its file instead.");
  save();
  try {
    await navigator.clipboard.writeText(address);
    announce("Copied. The link holds all that you have typed and chosen.");
  } catch {
    announce("Copy the address from the browser's bar: it holds all your work.");
  }
}

async function start(): Promise<void> {
  followTheme();
  await startCore();
  buildTabs();
  buildSidebar();
  byId("theme").before(button("Link", copyLink, "Link: copy one to this screen"));
  recordChanges();
  followAddress(withExample);
  byId("loading").remove();
  // On a phone, the first program or an exercise would be below the grammar and out of sight.
  if (["text", "practice"].includes(state.tab)) byId("work").scrollIntoView();
}

start().catch((error) => {
  byId("loading").textContent = `The playground cannot start in this browser: ${messageOf(error)}`;
});
