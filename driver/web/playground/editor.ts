// The grammar's editor, on CodeMirror.

import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { onChange, state, update } from "./state";

export interface Message {
  level: "error" | "warning" | "note";
  line: number;
  column: number;
  text: string;
}

export class Editor {
  private view: EditorView;
  private text = "";
  /** The file that each replaced text came from, so that an undo brings its notation back too. */
  private files = new Map<string, string>();

  constructor(parent: HTMLElement) {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("E -> E + T | T"),
      EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.publish()),
    ];
    this.view = new EditorView({ parent, extensions });
    onChange(() => {
      if (state.grammar !== this.text) this.replace(state.grammar, state.file);
    });
  }

  private publish(): void {
    this.text = this.view.state.doc.toString();
    update({ grammar: this.text, file: this.files.get(this.text) ?? state.file });
  }

  /** As one step that can be undone, but for the text that the page opens with. */
  replace(text: string, file: string): void {
    const insert = text.replace(/\r\n?/g, "\n");
    const isFirst = this.files.size === 0;
    if (!isFirst) this.files.set(this.text, this.files.get(this.text) ?? state.file);
    this.files.set(insert, file);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: isFirst ? Transaction.addToHistory.of(false) : isolateHistory.of("full"),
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
