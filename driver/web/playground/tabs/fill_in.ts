// An exercise in which the student fills in sets or a table, and the core marks each cell.

import { ask, grammarJob } from "../core";
import { state, update } from "../state";
import { button, card, textInput, toolbar } from "../widgets";

/** `reasons` has an entry for each cell, row by row: null where the student's is right. */
interface Marking {
  answers: Grid;
  reasons: (string | null)[];
}

/** What the student has typed, by exercise and cell, such as "ll1 E' +". */
function savedAnswers(): Record<string, unknown> {
  try {
    return { ...JSON.parse(state.answers) };
  } catch {
    return {};
  }
}

class Cell {
  readonly input: HTMLInputElement;

  constructor(
    readonly place: string,
    readonly answer: string,
    private key: string,
    typed: unknown,
  ) {
    this.input = textInput({ "aria-label": place });
    this.input.value = typeof typed === "string" ? typed : "";
    this.input.addEventListener("input", () => {
      this.mark(undefined);
      update({ answers: JSON.stringify({ ...savedAnswers(), ...this.entry }) });
    });
  }

  get entry(): Record<string, string | undefined> {
    return { [this.key]: this.input.value || undefined };
  }

  mark(isRight: boolean | undefined): void {
    this.input.className = isRight === undefined ? "" : isRight ? "good" : "bad";
    this.input.ariaInvalid = String(isRight === false);
  }
}

function cellsOf({ columns, rows }: Grid): Cell[][] {
  const saved = savedAnswers();
  return rows.map(([heading, ...answers]) =>
    answers.map((answer, index) => {
      const place = `${heading}, ${columns[index + 1]}`;
      const key = `${state.exercise} ${place}`;
      return new Cell(place, answer, key, saved[key]);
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

/** Empty cells that should be empty earn nothing. */
function feedback(cells: Cell[], reasons: Marking["reasons"]): HTMLElement[] {
  const wrong = cells.flatMap((cell, index) => {
    const reason = reasons[index];
    const counts = reason !== null || cell.answer !== "" || cell.input.value !== "";
    cell.mark(counts ? reason === null : undefined);
    if (reason === null) return [];
    return element(
      "li",
      "",
      button(cell.place, () => cell.input.focus()),
      ` ${reason}`,
    );
  });
  const right = cells.filter(({ input }) => input.className === "good").length;
  const score = wrong.length ? `${right} right, ${wrong.length} to mend.` : "All right.";
  return [element("p", "bold", score), element("ul", "", ...wrong)];
}

/** `words` choose the exercise, as options of the core's `practice`. */
export async function fillInCard(words: string[], help: string, signal: AbortSignal) {
  const mark = (stdin: string) => ask<Marking>({ ...grammarJob("practice", words), stdin }, signal);
  const { answers } = await mark("");
  const rows = cellsOf(answers);
  const cells = rows.flat();
  const result = withAttributes(element("div", ""), { id: "feedback", role: "status" });

  async function check(): Promise<void> {
    const { reasons } = await mark(cells.map(({ input }) => `${input.value}\n`).join(""));
    result.replaceChildren(...feedback(cells, reasons));
  }

  function clear(): void {
    for (const cell of cells) {
      cell.input.value = "";
      cell.mark(undefined);
    }
    result.replaceChildren();
    const cleared = Object.assign(savedAnswers(), ...cells.map(({ entry }) => entry));
    update({ answers: JSON.stringify(cleared) });
  }

  function hint(): void {
    for (const { input, answer } of cells) input.placeholder = input.placeholder ? "" : answer;
  }

  const table = element("div", "scroller", blankTable(answers, rows));
  table.classList.add(words.includes("--sets") ? "wide-cells" : "narrow-cells");
  const checker = button("Check", check);
  checker.className = "primary";
  table.addEventListener("keydown", ({ key }) => key === "Enter" && checker.click());
  const tools = toolbar(
    checker,
    button("Answers", hint, "Answers: show them in the empty cells"),
    button("Clear", clear),
  );
  return card("Fill in", element("p", "dim", help), table, tools, result);
}
