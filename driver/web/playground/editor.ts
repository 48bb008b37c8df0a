// An editor for the grammar or the input, on CodeMirror. Its history is the page's (undo.ts).

import { defaultKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import { newGrammar } from "./examples";
import { onChange, state, update } from "./state";
import { redo, undo } from "./undo";

export interface Message {
  level: "error" | "warning" | "note";
  line: number;
  column: number;
  text: string;
}

function binding(key: string, command: () => void) {
  const run = () => {
    command();
    return true;
  };
  return { key, run };
}

const HISTORY_KEYS = [binding("Mod-z", undo), binding("Mod-y", redo), binding("Mod-Shift-z", redo)];

/** The one replacement that leaves alone what two texts start and end with. */
function difference(old: string, text: string) {
  const shorter = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

export class Editor {
  readonly view: EditorView;
  private text = "";

  constructor(
    private key: "grammar" | "input",
    hint: string,
    extension: Extension,
  ) {
    const extensions = [
      lineNumbers(),
      extension,
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...HISTORY_KEYS]),
      placeholder(hint),
      EditorView.contentAttributes.of({ "aria-label": key === "grammar" ? "Grammar" : "Input" }),
      EditorView.updateListener.of((viewUpdate) => this.publish(viewUpdate)),
    ];
    this.view = new EditorView({ parent: byId(`${key}-editor`), extensions });
    onChange(() => this.show(state[key]));
  }

  /** Typing over the whole of a grammar starts a new one. */
  private publish({ docChanged, changes, startState }: ViewUpdate): void {
    const text = docChanged ? this.view.state.doc.toString() : this.text;
    if (text === this.text) return;
    this.text = text;
    let removed = 0;
    changes.iterChangedRanges((from, to) => {
      removed += to - from;
    });
    const isWhole = removed > 0 && removed >= startState.doc.toString().trim().length;
    if (isWhole && this.key === "grammar") update(newGrammar(text));
    else update({ [this.key]: text }, "typing");
  }

  private show(text: string): void {
    if (text === this.text) return;
    const changes = difference(this.text, text);
    const anchor = changes.from + (this.view.hasFocus ? changes.insert.length : 0);
    this.text = text;
    this.view.dispatch({ changes, selection: { anchor }, scrollIntoView: this.view.hasFocus });
  }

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

  /** The message as a button that leads to its place. */
  row(message: Message): HTMLElement {
    const { line, column, level, text } = message;
    const row = element("button", `message ${level}`, `${line}:${column} ${level}: ${text}`);
    row.addEventListener("click", () => {
      const { from, to } = this.range(message);
      this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      this.view.focus();
    });
    return row;
  }
}
