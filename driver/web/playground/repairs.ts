// The repair of an error in the input: drawn into the editor, or made.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

/** The offset is in bytes. A terminal such as `string` has no one spelling, and cannot be typed. */
export type Edit = { offset: number } & (
  | { insert: string; canBeTyped: boolean }
  | { delete: string }
);

function indexOf(text: string, { offset }: Edit): number {
  const start = new TextEncoder().encode(text).subarray(0, offset);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(start).length;
}

export function canBeMade(repair: Edit[]): boolean {
  return repair.length > 0 && repair.every((edit) => "delete" in edit || edit.canBeTyped);
}

/** Blanks keep a token from joining its neighbours. */
function edited(text: string, edit: Edit): string {
  const at = indexOf(text, edit);
  const before = text.slice(0, at);
  const after = text.slice(at + ("delete" in edit ? edit.delete.length : 0));
  const [endsInWord, startsWithWord] = [/\S$/.test(before), /^\S/.test(after)];
  if ("delete" in edit) return `${before}${endsInWord && startsWithWord ? " " : ""}${after}`;
  const gap = endsInWord && !/^[)\]},;]$/.test(edit.insert) ? " " : "";
  return `${before}${gap}${edit.insert}${startsWithWord ? " " : ""}${after}`;
}

/** From the last edit to the first, so that each offset still holds. */
export const repaired = (text: string, repair: Edit[]): string => repair.reduceRight(edited, text);

class Insertion extends WidgetType {
  constructor(private text: string) {
    super();
  }

  toDOM(): HTMLElement {
    return element("ins", "", this.text);
  }
}

const setMarks = StateEffect.define<DecorationSet>();

export const repairMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function markEdits(view: EditorView, edits: Edit[]): void {
  const text = view.state.doc.toString();
  const marks = edits.map((edit) => {
    const at = indexOf(text, edit);
    return "delete" in edit
      ? Decoration.mark({ tagName: "del" }).range(at, at + edit.delete.length)
      : Decoration.widget({ widget: new Insertion(edit.insert), side: 1 }).range(at);
  });
  view.dispatch({ effects: setMarks.of(Decoration.set(marks, true)) });
}
