// An exercise in which the student chooses each step of a parse. The core's own run is the key.

import { button, card } from "../widgets";
import { stepsOnInput } from "./parse";

interface Choice {
  label: string;
  kind: string;
  rule?: number;
}

/** Operator precedence reduces a phrase by its shape, so there is no rule to choose. */
function choicesFor({ key, isTopDown, rules }: Run): Choice[] {
  const plain = (kind: string): Choice => ({ label: kind, kind });
  const kind = isTopDown ? "expand" : "reduce";
  const byRule = rules.map((rule, index) => ({
    label: `${kind} ${index + 1}: ${rule}`,
    kind,
    rule: index + 1,
  }));
  const moves = [plain(isTopDown ? "match" : "shift"), ...(key === "op" ? [plain(kind)] : byRule)];
  return [...moves, plain("accept"), plain("error")];
}

function hintFor({ table }: Run, { cells }: Frame): string {
  if (!table || cells.length === 0) return "Compare the top of the stack with the next word.";
  const [row, column] = cells[0];
  return `Look at row ${table.rows[row][0]} of the table, under ${table.columns[column]}.`;
}

class Quiz {
  readonly status = withAttributes(element("p", "bold"), { id: "feedback", role: "status" });
  private at = 0;
  private mistakes = 0;
  private isOver = false;

  constructor(readonly panel: Panel) {}

  start = (): void => {
    this.at = this.mistakes = 0;
    this.isOver = false;
    this.show("What is the first step?");
  };

  /** Until it is hinted at or chosen, the style hides all that would give the step away. */
  private show(message: string, className = "unanswered"): void {
    this.panel.element.classList.remove("unanswered", "hinted", "over");
    this.panel.element.classList.add(className);
    this.panel.show(this.at, false);
    this.status.textContent = message;
    this.panel.fit(this.at);
  }

  choose({ label, kind, rule }: Choice): void {
    if (this.isOver) return;
    const { run } = this.panel;
    const frame = run.frames[this.at];
    if (kind !== frame.kind || (rule !== undefined && rule !== frame.rule)) {
      this.mistakes++;
      this.show(`Not ${label}. ${hintFor(run, frame)}`, "hinted");
    } else if (kind === "error" || this.at === run.frames.length - 1) {
      this.isOver = true;
      const score = `${this.mistakes} mistake${this.mistakes === 1 ? "" : "s"}`;
      this.show(`Right: ${frame.text}. Done, with ${score}.`, "over");
    } else {
      this.at++;
      this.show(`Right: ${frame.text}. What next?`);
    }
  }
}

export async function nextStepCards(method: string, cards: HTMLElement, signal: AbortSignal) {
  const steps = await stepsOnInput(["ll1", "op"].includes(method) ? "" : method, signal);
  const run = steps.methods.find(({ key }) => key === method) as Run | Refusal;
  if ("refusal" in run) throw new Error(run.refusal);
  if (run.rules.length === 0) throw new Error("This grammar has too many rules to choose from.");
  const quiz = new Quiz(new Panel(run, steps.words));
  const choices = choicesFor(run).map((choice) => button(choice.label, () => quiz.choose(choice)));
  const asking = card("Choose the next step", quiz.status, element("div", "choices", ...choices));
  asking.firstElementChild?.append(button("Start again", quiz.start));
  cards.replaceChildren(element("div", "quiz", asking, quiz.panel.element));
  quiz.start();
}
