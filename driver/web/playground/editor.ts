// The grammar's editor, on CodeMirror.

import {
  defaultKeymap,
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { StateEffect, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import { onChange, type State, state, update } from "./state";

export interface Message {
  level: "error" | "warning" | "note";
  line: number;
  column: number;
  text: string;
}

/** What changes along with a whole text, such as its notation, and so comes back on an undo. */
const accompany = StateEffect.define<Partial<State>>();

function companionsOf({ effects }: Transaction): Partial<State>[] {
  return effects.filter((effect) => effect.is(accompany)).map(({ value }) => value);
}

export class Editor {
  private view: EditorView;
  private text = "";
  /** The state as it last was with this text. Undefined until the page has opened. */
  private before?: State;

  constructor(parent: HTMLElement) {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      invertedEffects.of((change) => companionsOf(change).map((some) => this.undoing(some))),
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("E -> E + T | T"),
      EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
      EditorView.updateListener.of((viewUpdate) => this.publish(viewUpdate)),
    ];
    this.view = new EditorView({ parent, extensions });
    onChange(() => {
      const { grammar, file, options, input, answers } = state;
      if (grammar === this.text) this.before = { ...state };
      else this.replace(grammar, { file, options, input, answers });
    });
  }

  private undoing(companions: Partial<State>): StateEffect<Partial<State>> {
    const earlier = Object.entries(this.before ?? {}).filter(([key]) => key in companions);
    return accompany.of(Object.fromEntries(earlier));
  }

  private publish({ docChanged, transactions }: ViewUpdate): void {
    const companions = transactions.flatMap(companionsOf);
    if (!docChanged && companions.length === 0) return;
    this.text = this.view.state.doc.toString();
    update(Object.assign({ grammar: this.text }, ...companions));
  }

  /** As one step that can be undone, but for the text that the page opens with. */
  replace(text: string, companions: Partial<State>): void {
    const insert = text.replace(/\r\n?/g, "\n");
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      effects: accompany.of(companions),
      annotations: this.before ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
    });
  }

  undo = (): boolean => undo(this.view);
  redo = (): boolean => redo(this.view);

  /** The word at a message's place. Its column counts characters, and CodeMirror UTF-16 units. */
  private range({ line, column }: Message): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from: start, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const offset = [...text].slice(0, Math.max(column - 1, 0)).join("").length;
    const word = text.slice(offset).match(/^\S*/)?.[0] ?? "";
    return { from: start + offset, to: start + offset + word.length };
  }

  mark(messages: Message[]): void {
    const diagnostics = messages.map(
      (message): Diagnostic => ({
        ...this.range(message),
        severity: message.level === "note" ? "info" : message.level,
        message: message.text,
      }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(message: Message): void {
    const { from, to } = this.range(message);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }
}
