// What follows each change of the grammar: its messages, its verdicts and some of its sentences.

import { ask, GRAMMAR_KEYS, grammarJob, NEVER_STALE } from "./core";
import type { Editor, Message } from "./editor";
import { section } from "./section";
import { update } from "./state";
import { button } from "./widgets";

/** A verdict that is slow to reach comes without its answer, unless --all is given. */
interface Verdict {
  key: string;
  title: string;
  answer?: "yes" | "no" | "undecided";
  reason?: string;
}

/** A malformed grammar has only messages. */
interface Overview {
  messages: Message[];
  notation?: string;
  rules?: number;
  nonterminals?: string[];
  verdicts?: Verdict[];
  sentences?: string[];
}

/** Lets the other sections' jobs go ahead of a slow verdict. */
const SLOW_VERDICT_DELAY_MS = 500;

/** A sentence that is long enough to be worth watching, to start a new grammar with. */
export async function firstSentence(): Promise<string> {
  const { sentences = [] } = await ask<Overview>(grammarJob("overview", []), NEVER_STALE);
  return sentences.at(-1) ?? "";
}

function messageRow(editor: Editor, message: Message): HTMLElement {
  const { line, column, level, text } = message;
  const row = button(`${line}:${column} ${level}: ${text}`, () => editor.goTo(message));
  row.className = `message ${level}`;
  return row;
}

function verdictRow({ key, title, answer, reason }: Verdict): HTMLElement {
  const name =
    key === "regular" ? title : button(title, () => update({ tab: "tables", method: key }));
  const badge = element("span", `badge ${answer ?? ""}`, answer ?? "…");
  return element("li", key, element("b", "", name), badge, element("span", "dim", reason ?? ""));
}

function showSentences(sentences: string[]): void {
  const choose = (input: string) => button(input || "ε", () => update({ input }));
  byId("sentences").replaceChildren(...sentences.map(choose));
}

/** Also keeps the editor's marks, the suggested sentences and the `inline` menu up to date. */
export function verdictsSection(editor: Editor, inline: HTMLSelectElement): HTMLElement {
  const summary = element("p", "dim");
  const list = withAttributes(element("ul", ""), { id: "verdicts" });

  return section(GRAMMAR_KEYS, [summary, list], async (signal) => {
    const overview = await ask<Overview>(grammarJob("overview", []), signal);
    const { messages, verdicts = [], nonterminals = [], sentences = [], rules } = overview;
    editor.mark(messages);
    byId("messages").replaceChildren(...messages.map((message) => messageRow(editor, message)));
    inline.replaceChildren(new Option("Inline…", ""), ...nonterminals.map((n) => new Option(n, n)));
    showSentences(sentences);
    summary.textContent = rules
      ? `${rules} rule${rules === 1 ? "" : "s"}, read as ${overview.notation} notation`
      : "";
    list.replaceChildren(...verdicts.map(verdictRow));
    if (verdicts.every(({ answer }) => answer)) return;

    await new Promise((resolve) => setTimeout(resolve, SLOW_VERDICT_DELAY_MS));
    const all = await ask<Overview>(grammarJob("overview", ["--all"]), signal);
    list.replaceChildren(...(all.verdicts ?? []).map(verdictRow));
  });
}
