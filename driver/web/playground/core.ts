// Asking the C core, whose queries are in driver/commands/playground/.

import { optionWords } from "./options";
import { JobQueue } from "./queue";
import { NOW, type View } from "./section";
import type { CoreJob, Job, Outcome } from "./worker/jobs";

/** What the core said in place of an answer. */
export class Complaint extends Error {
  constructor({ err }: Outcome) {
    super(remarksIn(err));
  }
}

/** Without the names of the program and of the file that stands in for the editor. */
export function remarksIn(err: string): string {
  return err
    .replace(/^(exprlab: error|exprlab|grammar(\.\w+)?): /gm, "")
    .replace(/^grammar(\.\w+)?:(?=\d)/gm, "Grammar:")
    .trimEnd();
}

export interface Method {
  key: string;
  title: string;
  /** Its kind of table; see methods.ts. */
  table: string | null;
  /** Where a conflict goes by default: "the shift". */
  defaultChoice: string | null;
}

interface Catalogue {
  grammars: Record<string, string>;
  methods: Method[];
  options: Record<string, string[]>;
}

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
  catalogue = await ask(NOW, { words: ["catalogue"] });
}

export function run({ signal }: View, job: Job): Promise<Outcome> {
  return queue.run(job, signal);
}

/** A rejected input still has output; only a job with none has failed. */
export async function outputOf(view: View, job: Job): Promise<string> {
  const outcome = await run(view, job);
  if (outcome.status !== 0 && !(outcome.status === 1 && outcome.out)) throw new Complaint(outcome);
  return outcome.out;
}

export async function ask<Reply>(view: View, job: CoreJob): Promise<Reply> {
  return JSON.parse(await outputOf(view, job));
}

export const endingOf = (file: string): string => file.match(/\.\w+$/)?.[0] ?? "";

/** A command line about the grammar in the editor, or about a bundled one. */
export function grammarJob({ state }: View, command: string, words: string[], bundled?: string) {
  // The readers go by a file's ending, and the name must not be that of a bundled grammar.
  const name = `grammar${endingOf(state.file)}`;
  const known = Object.values(catalogue.options).flat();
  const settings = optionWords(state.options, catalogue.options[command], known);
  return {
    words: [command, "-g", bundled ?? name, ...settings, ...words],
    files: { [name]: state.grammar },
  };
}

export function bundledName(grammar: string): string | undefined {
  return Object.keys(catalogue.grammars).find((name) => catalogue.grammars[name] === grammar);
}
