// One expression through each stage of the compiler, to its value.

import { remarksIn, run } from "../core";
import { section } from "../section";
import { card, field, listing, toolbar } from "../widgets";
import type { Outcome } from "../worker/jobs";

/** A title, and the options of `exprlab compile`. */
const STAGES = [
  ["Tokens", "--emit=tokens"],
  ["Syntax tree", "--emit=ast"],
  ["Three-address code", "--emit=tac", "--no-optimise"],
  ["Optimised", "--emit=tac"],
  ["Bytecode", "--emit=bytecode"],
];

/** Warnings and errors follow the output, as on a terminal. */
function transcript({ out, err }: Outcome): HTMLElement {
  const made = listing(out);
  if (err) made.append(element("span", "note", remarksIn(err)));
  return made;
}

export function calculatorTab(): HTMLElement {
  const value = withAttributes(element("div", "card"), { id: "value", role: "status" });
  const stages = element("div", "columns");
  const caveat = element(
    "p",
    "dim",
    "The last digits of a function's value may differ from the native program's, " +
      "which has another maths library.",
  );

  const results = section([value, stages, caveat], async (view) => {
    const { expression, values } = view.state;
    const inputs = values.trim() ? [`--define=${values}`] : [];
    const answer = (...words: string[]) =>
      run(view, { words: [...words, ...inputs, "--", expression] });
    const [result, ...listings] = await Promise.all([
      answer("eval"),
      ...STAGES.map(([, ...options]) => answer("compile", "--keep-variables", ...options)),
    ]);
    value.replaceChildren(element("h3", "", "Value"), transcript(result));
    // The stages after one that fails would only repeat its message.
    const failed = listings.findIndex(({ status }) => status !== 0);
    const shown = listings.slice(0, failed < 0 ? undefined : failed + 1);
    stages.replaceChildren(...shown.map((stage, at) => card(STAGES[at][0], transcript(stage))));
  });
  const inputs = toolbar(
    field("Expression", "expression"),
    field("Inputs", "values", "x = 1; y = 2"),
  );
  return element("div", "", inputs, results);
}
