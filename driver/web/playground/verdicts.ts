// What follows each change of the grammar: its messages, its verdicts and some of its sentences.

import { ask, grammarJob } from "./core";
import type { Editor, Message } from "./editor";
import { methodOf } from "./methods";
import { section, type View } from "./section";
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
  /** The text has no code, types or other part that a rewrite would lose. */
  isOnlyRules?: boolean;
  rules?: number;
  nonterminals?: string[];
  verdicts?: Verdict[];
  sentences?: string[];
}

/** Lets the other sections' jobs go ahead of a slow verdict. */
const SLOW_VERDICT_DELAY_MS = 500;

export async function overviewOf(view: View, words: string[] = []): Promise<Overview> {
  return ask<Overview>(view, grammarJob(view, "overview", words));
}

function verdictRow({ key, title, answer, reason }: Verdict): HTMLElement {
  const name = methodOf(key) ? button(title, () => update({ tab: "tables", method: key })) : title;
  const badge = element("span", `badge ${answer ?? ""}`, answer ?? "…");
  return element("li", key, element("b", "", name), badge, element("span", "dim", reason ?? ""));
}

/** Also keeps the editor's marks, the suggested sentences and the `inline` menu up to date. */
export function verdictsSection(editor: Editor, inline: HTMLSelectElement): HTMLElement {
  const summary = element("p", "dim");
  const list = withAttributes(element("ul", ""), { id: "verdicts" });
  const suggest = (input: string) => button(input || "ε", () => update({ input }));

  function show(overview: Overview): void {
    const { messages, verdicts = [], nonterminals = [], sentences = [], rules } = overview;
    editor.mark(messages);
    byId("messages").replaceChildren(...messages.map((message) => editor.row(message)));
    inline.replaceChildren(...nonterminals.map((name) => new Option(name, name)));
    byId("sentences").replaceChildren(...sentences.map(suggest));
    summary.textContent = rules
      ? `${rules} rule${rules === 1 ? "" : "s"}, read as ${overview.notation} notation`
      : "";
    list.replaceChildren(...verdicts.map(verdictRow));
  }

  async function render(view: View): Promise<void> {
    const overview = await overviewOf(view);
    show(overview);
    if ((overview.verdicts ?? []).every(({ answer }) => answer)) return;
    await new Promise((resolve) => setTimeout(resolve, SLOW_VERDICT_DELAY_MS));
    const { verdicts = [] } = await overviewOf(view, ["--all"]);
    list.replaceChildren(...verdicts.map(verdictRow));
  }

  return section([summary, list], render, () => show({ messages: [] }));
}
