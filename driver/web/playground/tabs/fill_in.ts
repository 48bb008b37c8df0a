// An exercise in which the student fills in sets or a table, and the core marks each cell.

import { ask, grammarJob } from "../core";
import type { View } from "../section";
import { entriesOf, state, update, withEntries } from "../state";
import { announce, button, card, textInput, toolbar, withButtons } from "../widgets";

/** `reasons` has an entry for each cell, row by row: null where the student's is right. */
interface Marking {
  answers: Grid;
  reasons: (string | null)[];
}

/** The cells as they were checked, and what the core said of each. */
interface Check {
  typed: string[];
  reasons: Marking["reasons"];
}

class Cell {
  readonly input: HTMLInputElement;

  /** The key is that of its entry in the state's `answers`, such as "ll1 E', +". */
  constructor(
    readonly place: string,
    readonly answer: string,
    readonly key: string,
  ) {
    this.input = textInput({ "aria-label": place });
    this.input.addEventListener("input", () =>
      update(withEntries("answers", { [key]: this.input.value }), "typing"),
    );
  }

  show(typed: string): void {
    if (this.input.value !== typed) this.input.value = typed;
    this.input.placeholder = state.hints ? this.answer : "";
  }

  mark(isRight: boolean | undefined): void {
    this.input.className = isRight === undefined ? "" : isRight ? "good" : "bad";
    this.input.ariaInvalid = String(isRight === false);
  }
}

function cellsOf({ columns, rows }: Grid, exercise: string): Cell[][] {
  return rows.map(([heading, ...answers]) =>
    answers.map((answer, index) => {
      const place = `${heading}, ${columns[index + 1]}`;
      return new Cell(place, answer, `${exercise} ${place}`);
    }),
  );
}

function blankTable({ columns, rows }: Grid, cells: Cell[][]): HTMLElement {
  const heading = (text: string) => element("th", "", text);
  const row = (label: string, inputs: Cell[]) =>
    element("tr", "", heading(label), ...inputs.map(({ input }) => element("td", "", input)));
  const body = rows.map(([label], index) => row(label, cells[index]));
  return element("table", "", element("tr", "", ...columns.map(heading)), ...body);
}

function scoreText(right: number, wrong: number, changed: number): string {
  if (changed) return `${right} right, ${wrong} to mend, ${changed} changed since the check.`;
  return wrong ? `${right} right, ${wrong} to mend.` : "All right.";
}

/** A mark holds only while its cell is as it was. Empty cells that should be empty earn nothing. */
function markCells(cells: Cell[], check?: Check): HTMLElement[] {
  const wrong: HTMLElement[] = [];
  let [right, changed] = [0, 0];
  for (const [index, cell] of cells.entries()) {
    const { input, place, answer } = cell;
    const reason = check?.reasons[index];
    const isChanged = input.value !== check?.typed[index];
    const counts = !isChanged && (reason !== null || answer !== "" || input.value !== "");
    cell.mark(counts ? reason === null : undefined);
    changed += Number(isChanged);
    right += Number(counts && reason === null);
    if (counts && reason !== null)
      wrong.push(
        element(
          "li",
          "",
          button(place, () => input.focus()),
          ` ${reason}`,
        ),
      );
  }
  if (!check) return [];
  return [
    element("p", "bold", scoreText(right, wrong.length, changed)),
    element("ul", "", ...wrong),
  ];
}

function tools(cells: Cell[], check: () => void): HTMLElement {
  const checker = button("Check", check);
  checker.className = "primary";
  const hint = () => update({ hints: state.hints ? "" : "yes" });
  const clear = () => {
    const blanks = Object.fromEntries(cells.map(({ key }) => [key, ""]));
    update({ ...withEntries("answers", blanks), checked: "" });
    announce("Cleared. Undo brings the cells back.");
  };
  const hinter = button("Answers", hint, "Answers: show them in the empty cells");
  return toolbar(checker, hinter, button("Clear", clear));
}

/** `words` choose the exercise, as options of the core's `practice`. */
export async function fillInCard(view: View, words: string[], help: string) {
  const mark = (stdin: string) =>
    ask<Marking>(view, { ...grammarJob(view, "practice", words), stdin });
  const { answers } = await mark("");
  const rows = cellsOf(answers, view.state.exercise);
  const cells = rows.flat();
  const result = withAttributes(element("div", ""), { id: "feedback", role: "status" });
  let last: Check | undefined;

  function paint(): void {
    const typed = entriesOf("answers");
    for (const cell of cells) cell.show(typed[cell.key] ?? "");
    result.replaceChildren(...markCells(cells, last));
  }

  async function judge(lines: string): Promise<void> {
    const { reasons } = lines ? await mark(lines) : { reasons: [] };
    last = lines && state.checked ? { typed: lines.split("\n"), reasons } : undefined;
    paint();
  }

  await view.part(result, () => state.checked, judge);
  view.follow(paint);
  const check = () => update({ checked: cells.map(({ input }) => `${input.value}\n`).join("") });
  const table = element("div", "scroller", blankTable(answers, rows));
  table.classList.add(words.includes("--sets") ? "wide-cells" : "narrow-cells");
  table.addEventListener("keydown", ({ key }) => key === "Enter" && check());
  return withButtons(
    card("Fill in", element("p", "dim", help), table, result),
    tools(cells, check),
  );
}
