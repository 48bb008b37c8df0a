// What the scanner makes of the input, and the automaton that it does so with.

import { ask, grammarJob, outputOf } from "../core";
import { type Reading, readingOf } from "../input";
import { NOW, section, type View } from "../section";
import { card, chosen, downloadButton, menu, toolbar, withButtons } from "../widgets";
import { ZoomFrame } from "./zoom";

const AUTOMATA = { dfa: "Minimal DFA", nfa: "NFA" };

/** Graphviz takes seconds over more, and no one could read the result. */
const MOST_EDGES = 400;

const GUESSED = "With no %pattern lines, the scanner is guessed from the terminals' names.";

function tokenChip({ name, text }: Reading["tokens"][number]): HTMLElement {
  const kind = name === text ? "" : element("sub", "", name ?? "?");
  return element("span", name ? "chip" : "chip bad", text, kind);
}

/** A row for each line that has any. */
function tokenRows({ tokens, tokenCount }: Reading): HTMLElement[] {
  const rows = new Map<number, HTMLElement>();
  for (const token of tokens) {
    const row = rows.get(token.line) ?? element("div", "", element("i", "dim", `${token.line}`));
    row.append(tokenChip(token));
    rows.set(token.line, row);
  }
  const rest = tokenCount - tokens.length;
  const more = rest ? [element("p", "dim", `${rest} more; raise --max-rows to see them.`)] : [];
  return [...rows.values(), ...more];
}

function tokensSection(): HTMLElement {
  const verdict = withAttributes(element("span", ""), { id: "reading" });
  const list = withAttributes(element("div", "scroller"), { id: "tokens", tabindex: 0 });
  return section([withButtons(card("Tokens", list), verdict)], async (view) => {
    const reading = await readingOf(view);
    const { length } = reading.errors;
    verdict.className = length ? "badge no" : "badge yes";
    verdict.textContent = length ? `${length} error${length === 1 ? "" : "s"}` : "a sentence";
    const caveat = reading.isGuessed ? [element("p", "dim", GUESSED)] : [];
    list.replaceChildren(...tokenRows(reading), ...caveat);
  });
}

function patternTable({ rows }: Grid): HTMLElement {
  const row = (cells: string[]) => element("tr", "", ...cells.map((t) => element("td", "", t)));
  return element("table", "", ...rows.map(row));
}

function scannerJob(view: View, automaton: string, format: string) {
  return grammarJob(view, "grammar", ["--show", automaton, "--format", format]);
}

async function scannerPicture(view: View): Promise<string> {
  const automaton = chosen(view.state, "scanner", AUTOMATA);
  const dot = await outputOf(view, scannerJob(view, automaton, "dot"));
  const edges = dot.match(/^ *\w+ -> /gm)?.length ?? 0;
  if (edges > MOST_EDGES)
    throw new Error(`This automaton has ${edges} transitions, which is too many to draw.`);
  return outputOf(view, { dot });
}

export function textTab(): HTMLElement {
  const patterns = withAttributes(element("div", "scroller"), { id: "patterns", tabindex: 0 });
  const rules = section([card("The scanner's rules", patterns)], async (view) => {
    const { scanner } = await ask<{ scanner: Grid }>(view, scannerJob(view, "nfa", "json"));
    patterns.replaceChildren(patternTable(scanner));
  });
  const frame = new ZoomFrame();
  const drawing = section([frame.element], async (view) =>
    frame.show(await scannerPicture(view), false),
  );
  const tools = toolbar(
    menu("Scanner", "scanner", AUTOMATA),
    ...frame.buttons(),
    downloadButton("SVG", "scanner.svg", () => scannerPicture(NOW)),
  );
  const halves = [element("div", "", tokensSection(), rules), element("div", "", tools, drawing)];
  return withAttributes(element("div", "", ...halves), { id: "scanning" });
}
