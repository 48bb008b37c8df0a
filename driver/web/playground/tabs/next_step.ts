// An exercise in which the student chooses each step of a parse. The core's own run is the key.
// The state holds only the choices made, and the screen is what comes of replaying them.

import { isLr, methodOf } from "../methods";
import type { View } from "../section";
import { entriesOf, update, withEntries } from "../state";
import { button, card, withButtons } from "../widgets";
import { stepsOnInput } from "./parse";

interface Choice {
  label: string;
  kind: string;
  rule?: number;
}

/** Until a step is hinted at or chosen, the style of its phase hides all that would give it away. */
interface Progress {
  at: number;
  mistakes: number;
  phase: "unanswered" | "hinted" | "over";
  message: string;
}

const START: Progress = {
  at: 0,
  mistakes: 0,
  phase: "unanswered",
  message: "What is the first step?",
};

/** Operator precedence reduces a phrase by its shape, so there is no rule to choose. */
function choicesFor({ key, isTopDown, rules }: Run): Choice[] {
  const plain = (kind: string): Choice => ({ label: kind, kind });
  const kind = isTopDown ? "expand" : "reduce";
  const byRule = rules.map((rule, index) => ({
    label: `${kind} ${index + 1}: ${rule}`,
    kind,
    rule: index + 1,
  }));
  const reductions = methodOf(key).table === "relations" ? [plain(kind)] : byRule;
  return [plain(isTopDown ? "match" : "shift"), ...reductions, plain("accept"), plain("error")];
}

/** Where the table's cell is not the whole story, pointing to it would mislead. */
function hintFor({ key, table }: Run, { cells, kind, text, isByDefault }: Frame): string {
  if (!table || cells.length === 0) return "Compare the top of the stack with the next word.";
  const [row, column] = cells[0];
  const [heading, terminal] = [table.rows[row][0], table.columns[column]];
  const entry = table.rows[row][column];
  if (kind === "error" && entry !== "")
    return `Under ${terminal}, row ${heading} has ${entry}, but the parser cannot do that: ${text.replace("error: ", "")}.`;
  if (isByDefault)
    return `Under ${terminal}, row ${heading} has the conflict ${entry}. It goes by default to ${methodOf(key).defaultChoice}.`;
  return `Look at row ${heading} of the table, under ${terminal}.`;
}

function after(run: Run, now: Progress, { label, kind, rule }: Choice): Progress {
  if (now.phase === "over") return now;
  const { at, mistakes } = now;
  const frame = run.frames[at];
  if (kind !== frame.kind || (rule !== undefined && rule !== frame.rule)) {
    const message = `Not ${label}. ${hintFor(run, frame)}`;
    return { at, mistakes: mistakes + 1, phase: "hinted", message };
  }
  if (kind !== "error" && at < run.frames.length - 1)
    return {
      at: at + 1,
      mistakes,
      phase: "unanswered",
      message: `Right: ${frame.text}. What next?`,
    };
  const score = `${mistakes} mistake${mistakes === 1 ? "" : "s"}`;
  return { at, mistakes, phase: "over", message: `Right: ${frame.text}. Done, with ${score}.` };
}

/** Choices that were made for another parse are not held against this one. */
function fingerprint({ rules, frames }: Run, words: string[]): string {
  const steps = frames.map(({ kind, rule }) => [kind, rule]);
  const codes = new TextEncoder().encode(JSON.stringify([rules, words, steps]));
  return codes.reduce((hash, code) => (Math.imul(hash, 31) + code) >>> 0, 0).toString(36);
}

export async function nextStepCards(view: View, method: string, cards: HTMLElement) {
  const steps = await stepsOnInput(view, isLr(methodOf(method)) ? method : "");
  const run = steps.methods.find(({ key }) => key === method) as Run | Refusal;
  if ("refusal" in run) throw new Error(run.refusal);
  if (run.rules.length === 0) throw new Error("This grammar has too many rules to choose from.");
  // A run that was cut short would end the exercise halfway, as if it were done.
  if (!run.frames.some(({ kind }) => kind === "accept" || kind === "error"))
    throw new Error(run.ending);

  const key = `${view.state.exercise} ${fingerprint(run, steps.words)}`;
  const choices = choicesFor(run);
  const made = () => entriesOf("answers")[key] ?? "";
  const record = (numbers: string) => update(withEntries("answers", { [key]: numbers.trim() }));
  const buttons = choices.map(({ label }, at) => button(label, () => record(`${made()} ${at}`)));
  const status = withAttributes(element("p", "bold"), { id: "feedback", role: "status" });
  const asking = card("Choose the next step", status, element("div", "choices", ...buttons));
  const panel = new Panel(run, steps.words);
  const restart = button("Start again", () => record(""));
  cards.replaceChildren(element("div", "quiz", withButtons(asking, restart), panel.element));

  view.follow(() => {
    const taken = (made().match(/\d+/g) ?? []).flatMap((at) => choices[Number(at)] ?? []);
    const { at, phase, message } = taken.reduce((now, choice) => after(run, now, choice), START);
    for (const name of ["unanswered", "hinted", "over"])
      panel.element.classList.toggle(name, name === phase);
    panel.show(at, false);
    status.textContent = message;
    panel.fit(at);
  });
}
