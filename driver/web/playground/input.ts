// The input that several tabs share: its editor, its errors, and questions about it.

import { ask, bundledName, Complaint, grammarJob } from "./core";
import { Editor, type Message } from "./editor";
import { canBeMade, type Edit, markEdits, repaired, repairMarks } from "./repairs";
import { section, type View } from "./section";
import { update } from "./state";
import { button } from "./widgets";
import type { CoreJob } from "./worker/jobs";

export interface Problem {
  line?: number;
  column: number;
  message: string;
  /** The repair in words. */
  advice?: string;
  repair?: Edit[];
}

export interface Reading {
  /** It is not just the names of terminals. */
  isText: boolean;
  /** It was cut into tokens by patterns that the terminals' names suggest. */
  isGuessed: boolean;
  tokenCount: number;
  /** Text that is no terminal has no name. */
  tokens: { name?: string; text: string; line: number }[];
  errors: Problem[];
}

/** The bundled grammars that the program also scans real arithmetic for, as in 1 + 2*x. */
const ARITHMETIC = /^(calc|textbook)/;

/** Blank lines and comments alone are no arithmetic to step through. */
const HAS_STATEMENT = /^[\s;]*[^\s;#]/m;

/**
 * A command about the input. One line is given as an operand would be, and more as a file. The last
 * line end counts, as it may be a terminal.
 */
export async function inputJob(view: View, command: string, words: string[]): Promise<CoreJob> {
  const Input = view.state.input;
  const source = Input.includes("\n") ? ["--text", "Input"] : ["--", Input];
  const job = (name: string, options: string[], bundled?: string): CoreJob => {
    const { words, files } = grammarJob(view, name, [...options, ...source], bundled);
    return { words, files: { ...files, Input } };
  };
  const bundled = bundledName(view.state.grammar) ?? "";
  const forms = command === "tree" || words.includes("--forms") ? ["--forms"] : [];
  const isArithmetic =
    ARITHMETIC.test(bundled) &&
    HAS_STATEMENT.test(Input) &&
    (await ask<Reading>(view, job("text", forms))).isText;
  return job(command, words, isArithmetic ? bundled : undefined);
}

export async function readingOf(view: View, words: string[] = []): Promise<Reading> {
  return ask<Reading>(view, await inputJob(view, "text", words));
}

function asMessage({ line = 1, column, message, advice }: Problem): Message {
  return { level: "error", line, column, text: advice ? `${message}; ${advice}` : message };
}

/** If the grammar has an error, the tab says so, and this stays empty. */
async function errorsOf(view: View): Promise<Problem[]> {
  try {
    return (await readingOf(view, view.state.tab === "trees" ? ["--forms"] : [])).errors;
  } catch (error) {
    if (error instanceof Complaint) return [];
    throw error;
  }
}

export function inputErrors(): HTMLElement {
  const editor = new Editor("input", "ε", repairMarks);
  const list = withAttributes(element("div", ""), { id: "errors", "aria-live": "polite" });

  function show(errors: Problem[], mend = (_: Edit[]) => {}): void {
    editor.mark(errors.map(asMessage));
    markEdits(
      editor.view,
      errors.flatMap(({ repair = [] }) => repair),
    );
    const rows = errors.map((error) => {
      const { repair = [] } = error;
      const offer = canBeMade(repair) ? button("Mend", () => mend(repair)) : "";
      return element("div", "", editor.row(asMessage(error)), offer);
    });
    list.replaceChildren(...rows);
  }

  const render = async (view: View) =>
    show(await errorsOf(view), (repair) => {
      if (view.isCurrent) update({ input: repaired(view.state.input, repair) });
    });
  return section([list], render, () => show([]));
}
