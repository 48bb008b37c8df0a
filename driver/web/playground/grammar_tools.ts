// The controls around the grammar: where it comes from, how it is taken, and its rewrites.

import { bundledName, Complaint, catalogue, grammarJob, outputOf, remarksIn, run } from "./core";
import { newGrammar, PROGRAMS } from "./examples";
import { fileOpener } from "./files";
import { hasOption, withoutOptions, withResolve } from "./options";
import { NOW } from "./section";
import { onChange, state, update } from "./state";
import { redo, undo } from "./undo";
import { overviewOf } from "./verdicts";
import { announce, button, field, toolbar } from "./widgets";

/** An option of `exprlab transform`, a label, and the label in full. */
const REWRITES = [
  ["--left-recursion", "Left recursion", "Remove left recursion"],
  ["--left-factor", "Left-factor", "Left-factor: take out the common starts of alternatives"],
  ["--epsilon", "ε rules", "Remove ε rules"],
  ["--unit", "Unit rules", "Remove unit rules"],
  ["--useless", "Useless", "Remove useless symbols"],
  ["--layers", "Layers", "Layers: give each declared precedence a nonterminal"],
];

/** With an input that is long enough to be worth watching. */
async function load(text: string, file = ""): Promise<void> {
  const program = PROGRAMS[bundledName(text) ?? ""];
  update({ ...newGrammar(text, file), input: program ?? "" });
  if (program) return;
  const { grammar } = state;
  const { sentences = [] } = await overviewOf(NOW);
  if (state.grammar === grammar && state.input === "")
    update({ input: sentences.at(-1) ?? "" }, "sequel");
}

export function sourceTools(): HTMLElement {
  const examples = withAttributes(document.createElement("select"), {
    id: "examples",
    "aria-label": "Bundled grammars",
  });
  const own = new Option("Examples…", "");
  own.hidden = true;
  examples.append(own, ...Object.keys(catalogue.grammars).map((name) => new Option(name)));
  // The sidebar says what is wrong with the options, which is all that can fail here.
  examples.addEventListener("change", () =>
    load(catalogue.grammars[examples.value]).catch(() => {}),
  );
  onChange(() => {
    examples.value = bundledName(state.grammar) ?? "";
  });
  return toolbar(examples, ...fileOpener(load), button("Undo", undo), button("Redo", redo));
}

/** All that changes how the text in the editor is taken, so that none of it acts unseen. */
export function settings(): HTMLElement {
  const file = button("", () => update({ file: "" }));
  file.title = "The file's ending tells its notation. Press to forget it.";
  const resolve = withAttributes(document.createElement("input"), { type: "checkbox" });
  resolve.addEventListener("change", () =>
    update({ options: withResolve(state.options, resolve.checked) }),
  );
  onChange(() => {
    file.hidden = state.file === "";
    file.textContent = `From ${state.file} ×`;
    resolve.checked = hasOption(state.options, "resolve");
  });
  const label = element("label", "", resolve, " Settle conflicts");
  label.title = "Parsers go through conflicts by Yacc's defaults";
  const options = field("Options", "options", "--notation ebnf");
  return withAttributes(toolbar(label, file, options), { id: "settings" });
}

const ONLY_RULES =
  "A rewrite keeps only the rules, their precedence and %pattern lines: any code, actions, " +
  "types and lexer rules are gone. Undo brings them back.";

async function rewrite(option: string): Promise<void> {
  const before = state;
  const job = (...words: string[]) => grammarJob(NOW, "transform", words);
  const [after, unchanged, { isOnlyRules }] = await Promise.all([
    run(NOW, job(option)),
    outputOf(NOW, job()),
    overviewOf(NOW),
  ]);
  if (state.grammar !== before.grammar) return;
  if (after.status !== 0) throw new Complaint(after);
  if (after.out === unchanged) return announce("That rewrite changes nothing in this grammar.");
  const options = withoutOptions(state.options, ["notation", "empty"]);
  update({ grammar: after.out, file: "", options });
  // Remarks with a line and a column are about the old text, and were on show already.
  const notes = remarksIn(after.err).match(/^note: .*/gm) ?? [];
  const remarks = [...(isOnlyRules ? [] : [ONLY_RULES]), ...notes];
  if (remarks.length) announce(remarks.join("\n"));
}

/** `nonterminals` is a menu of them. Choosing in it does nothing, as arrow keys choose too. */
export function rewriteTools(nonterminals: HTMLSelectElement): HTMLElement {
  const buttons = REWRITES.map(([option, label, title]) =>
    button(label, () => rewrite(option), title),
  );
  const inline = button(
    "Inline",
    () => rewrite(`--inline=${nonterminals.value}`),
    "Inline: replace this nonterminal by its alternatives",
  );
  const pair = element("span", "pair", inline, nonterminals);
  return withAttributes(toolbar(...buttons, pair), { id: "rewrites" });
}
