// A parser in C to take home, with the rules and the table that it really goes by.

import { Complaint, grammarJob, outputOf, remarksIn, run } from "../core";
import { methodTitles } from "../methods";
import { NOW, section, type View } from "../section";
import { overviewOf } from "../verdicts";
import { card, chosen, downloadButton, listing, menu, toolbar, withButtons } from "../widgets";

const STYLES = { plain: "plain, as in a textbook", fast: "fast" };
const SHOWN_LINES = 1500;
/** In characters of C. The table of a longer parser would have millions of cells. */
const LONGEST_WITH_TABLE = 400_000;

const WHOLE =
  "With a scanner and a main that prints the tree: cc parser.c -o parser, then give it a sentence.";
const AS_YACC = "With Yacc's interface and the file's own C: yyparse calls your yylex and yyerror.";

const allMethods = () => methodTitles(() => true);

function generateJob(view: View, ...words: string[]) {
  const method = chosen(view.state, "generator", allMethods());
  const style = chosen(view.state, "style", STYLES);
  return grammarJob(view, "generate", ["-p", method, "--style", style, ...words]);
}

/** A Yacc file with C of its own keeps it. Any other grammar is made a whole program. */
async function generated(view: View) {
  const { notation, isOnlyRules } = await overviewOf(view);
  const words = notation === "yacc" && !isOnlyRules ? [] : ["--main"];
  const outcome = await run(view, generateJob(view, ...words));
  if (outcome.status !== 0) throw new Complaint(outcome);
  return { ...outcome, words };
}

function shortened(text: string, rest: string): string {
  const lines = text.split("\n", SHOWN_LINES + 1);
  if (lines.length > SHOWN_LINES) lines[SHOWN_LINES] = `… ${rest}`;
  return lines.join("\n");
}

export function generateTab(): HTMLElement {
  const [usage, remarks] = [element("p", "dim"), element("pre", "note")];
  const [code, table] = [listing(), listing()];
  const save = downloadButton("Download", "parser.c", async () => (await generated(NOW)).out);
  save.className = "primary";
  const cards = withAttributes(element("div", "exercise"), { id: "generated" });
  cards.append(
    withButtons(card("parser.c", usage, remarks, code), save),
    element("div", "aids", card("Its rules and table", table)),
  );

  const parser = section([cards], async (view) => {
    const { out, err, words } = await generated(view);
    usage.textContent = words.length ? WHOLE : AS_YACC;
    remarks.textContent = remarksIn(err);
    code.textContent = shortened(out, "the download has the rest");
    table.textContent = out.length > LONGEST_WITH_TABLE ? "Too large to show here." : "";
    if (table.textContent) return;
    const plan = await outputOf(view, generateJob(view, ...words, "--table"));
    table.textContent = shortened(plan, "and more");
  });
  const tools = toolbar(menu("Method", "generator", allMethods()), menu("Style", "style", STYLES));
  return element("div", "", tools, parser);
}
