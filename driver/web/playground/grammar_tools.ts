// The ways to get a grammar into the editor: the menu, a file, and the rewrites.

import { ask, bundledName, catalogue, endingOf, grammarJob, NEVER_STALE, outputOf } from "./core";
import type { Editor, Message } from "./editor";
import { messageOf } from "./section";
import { onChange, state, update } from "./state";
import { firstSentence } from "./verdicts";
import { announce, button, toolbar } from "./widgets";

/** An option of `exprlab transform`, a label, and the label in full. */
const REWRITES = [
  ["--left-recursion", "Left recursion", "Remove left recursion"],
  ["--left-factor", "Left-factor", "Left-factor: take out the common starts of alternatives"],
  ["--epsilon", "ε rules", "Remove ε rules"],
  ["--unit", "Unit rules", "Remove unit rules"],
  ["--useless", "Useless", "Remove useless symbols"],
  ["--layers", "Layers", "Layers: give each declared precedence a nonterminal"],
];

/** A grammar that comes whole has no use for the last one's notation and answers. */
async function load(editor: Editor, text: string, file: string): Promise<void> {
  const { input, options } = state;
  editor.replace(text, { file, input, answers: "", options: withoutNotation(options) });
  const { grammar } = state;
  const sentence = await firstSentence();
  if (state.grammar === grammar && state.input === input) update({ input: sentence });
}

function withoutNotation(options: string): string {
  return options.replace(/--(notation|empty)[=\s]\s*\S+\s*/g, "").trim();
}

/**
 * The core decodes it, as the program would. Bytes that it cannot decode all look alike in the
 * editor, and so would the names that they spell: they may stand only where the program ignores them.
 */
async function decode(file: File): Promise<string> {
  const name = `dropped${endingOf(file.name)}`;
  const files = { [name]: new Uint8Array(await file.arrayBuffer()) };
  const text = await outputOf({ words: ["decode", name], files }, NEVER_STALE);
  if (!text.includes("\ufffd")) return text;
  const job = { words: ["overview", "-g", name], files };
  const { messages } = await ask<{ messages: Message[] }>(job, NEVER_STALE);
  if (messages.every(({ level }) => level !== "error")) return text;
  throw new Error("its encoding is not known here; save it as UTF-8, or paste its text");
}

async function openFile(editor: Editor, file: File): Promise<void> {
  try {
    await load(editor, await decode(file), file.name);
  } catch (error) {
    announce(`${file.name}: ${messageOf(error)}`);
  }
}

function acceptDrops(editor: Editor): void {
  const intercept = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) openFile(editor, file);
  };
  for (const type of ["dragover", "drop"] as const) addEventListener(type, intercept, true);
}

export function sourceTools(editor: Editor): HTMLElement {
  const examples = withAttributes(document.createElement("select"), {
    id: "examples",
    "aria-label": "Bundled grammars",
  });
  const own = new Option("Examples…", "");
  own.hidden = true;
  examples.append(own, ...Object.keys(catalogue.grammars).map((name) => new Option(name)));
  examples.addEventListener("change", () => load(editor, catalogue.grammars[examples.value], ""));
  onChange(() => {
    examples.value = bundledName() ?? "";
  });

  const picker = withAttributes(document.createElement("input"), { type: "file", hidden: "" });
  picker.addEventListener("change", async () => {
    if (picker.files?.length) await openFile(editor, picker.files[0]);
    picker.value = "";
  });
  acceptDrops(editor);
  const open = button("Open…", () => picker.click());
  return toolbar(examples, open, picker, button("Undo", editor.undo), button("Redo", editor.redo));
}

async function rewrite(editor: Editor, words: string[]): Promise<void> {
  const before = state.grammar;
  const after = await outputOf(grammarJob("transform", words), NEVER_STALE);
  const unchanged = await outputOf(grammarJob("transform", []), NEVER_STALE);
  if (state.grammar !== before) return;
  if (after === unchanged) return announce("That rewrite changes nothing in this grammar.");
  editor.replace(after, { file: "", options: withoutNotation(state.options) });
}

/** `inline` is a menu of the nonterminals. */
export function rewriteTools(editor: Editor, inline: HTMLSelectElement): HTMLElement {
  inline.addEventListener("change", () => {
    rewrite(editor, [`--inline=${inline.value}`]).catch((error) => announce(messageOf(error)));
    inline.value = "";
  });
  const buttons = REWRITES.map(([option, label, title]) =>
    button(label, () => rewrite(editor, [option]), title),
  );
  return withAttributes(toolbar(...buttons, inline), { id: "rewrites" });
}
