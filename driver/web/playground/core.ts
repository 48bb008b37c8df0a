// Asking the C core, whose queries are in driver/commands/playground/.

import { JobQueue } from "./queue";
import { type State, state } from "./state";
import type { CoreJob, Outcome } from "./worker/jobs";

/** What the core said in place of an answer. */
export class Complaint extends Error {
  constructor({ err }: Outcome) {
    super(err.replace(/^exprlab: error: /gm, "").trimEnd());
  }
}

interface Catalogue {
  grammars: Record<string, string>;
  options: Record<string, string[]>;
}

/** For work that no later change makes stale. */
export const NEVER_STALE = new AbortController().signal;

/** The parts of the state that every answer about the grammar depends on. */
export const GRAMMAR_KEYS: (keyof State)[] = ["grammar", "file", "options"];

/** The options that the Options field may pass on. The rest would change the form of a reply. */
const SETTINGS = /^(notation|empty|resolve|recover|max-[a-z]+)$/;

let queue: JobQueue;
export let catalogue: Catalogue;

/** The bytes of a script element that holds them compressed, in base 64. */
function unpack(id: string): Promise<ArrayBuffer> {
  const text = atob(byId(id).textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

export async function startCore(): Promise<void> {
  const script = new Blob([await unpack("worker")], { type: "text/javascript" });
  const core = await WebAssembly.compile(await unpack("core"));
  queue = new JobQueue(URL.createObjectURL(script), core);
  catalogue = JSON.parse(await outputOf({ words: ["catalogue"] }, NEVER_STALE));
}

export function run(job: CoreJob, signal: AbortSignal): Promise<Outcome> {
  return queue.run(job, signal);
}

/** A rejected input still has output; only a job with none has failed. */
export async function outputOf(job: CoreJob | { dot: string }, signal: AbortSignal) {
  const outcome = await queue.run(job, signal);
  if (outcome.status !== 0 && !(outcome.status === 1 && outcome.out)) throw new Complaint(outcome);
  return outcome.out;
}

/** Those of the user's options that a command takes, each as one word: --empty=@. */
function settingsFor(command: string): string[] {
  const given = state.options.split(/(?:^|\s)--/).map((option) => option.trim());
  const known = Object.values(catalogue.options).flat();
  return given.filter(Boolean).flatMap((option) => {
    const [name] = option.split(/[=\s]/);
    if (!SETTINGS.test(name) || !known.includes(name))
      throw new Error(
        `Options: '${name}' is not --notation, --empty, --resolve, --recover or a --max- limit`,
      );
    return catalogue.options[command].includes(name) ? `--${option.replace(/[=\s]\s*/, "=")}` : [];
  });
}

export const endingOf = (file: string): string => file.match(/\.\w+$/)?.[0] ?? "";

/** A command line about the grammar in the editor, or about a bundled one. */
export function grammarJob(command: string, words: string[], bundled?: string): CoreJob {
  // The readers go by a file's ending, and the name must not be that of a bundled grammar.
  const name = `grammar${endingOf(state.file)}`;
  return {
    words: [command, "-g", bundled ?? name, ...settingsFor(command), ...words],
    files: { [name]: state.grammar },
  };
}

export async function ask<Reply>(job: CoreJob, signal: AbortSignal): Promise<Reply> {
  return JSON.parse(await outputOf(job, signal));
}

export function bundledName(): string | undefined {
  return Object.keys(catalogue.grammars).find((name) => catalogue.grammars[name] === state.grammar);
}
