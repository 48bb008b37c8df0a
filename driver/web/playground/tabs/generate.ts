// A parser in C to take home.

import { GRAMMAR_KEYS, grammarJob, outputOf, run } from "../core";
import { section } from "../section";
import { button, card, chosen, download, listing, menu, TABLE_METHODS, toolbar } from "../widgets";

const { lalr, ...others } = TABLE_METHODS;
const METHODS = { lalr, rd: "Recursive descent", ...others };
const STYLES = { plain: "plain, as in a textbook", fast: "fast" };
const SHOWN_LINES = 1500;

export function generateTab(): HTMLElement {
  const usage = element("p", "dim");
  const code = listing();
  let source = "";
  const save = button("Download parser.c", () => download("parser.c", source));
  save.className = "primary";
  const preview = card("parser.c", usage, code);
  preview.firstElementChild?.append(save);

  const parser = section([...GRAMMAR_KEYS, "generator", "style"], [preview], async (signal) => {
    const words = ["-p", chosen("generator", METHODS), "--style", chosen("style", STYLES)];
    // A grammar with actions has a scanner and a main of its own.
    const whole = await run(grammarJob("generate", [...words, "--main"]), signal);
    source = whole.status === 0 ? whole.out : await outputOf(grammarJob("generate", words), signal);
    usage.textContent =
      whole.status === 0
        ? "With a scanner and a main that prints the tree: cc parser.c -o parser, then give it a sentence."
        : "With Yacc's interface: yyparse calls your yylex and yyerror.";
    const lines = source.split("\n", SHOWN_LINES + 1);
    if (lines.length > SHOWN_LINES) lines[SHOWN_LINES] = "… the download has the rest";
    code.textContent = lines.join("\n");
  });
  const tools = toolbar(menu("Method", "generator", METHODS), menu("Style", "style", STYLES));
  return element("div", "", tools, parser);
}
