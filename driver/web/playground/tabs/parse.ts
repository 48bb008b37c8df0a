// Four methods on one input, in the player that `exprlab report` has too.

import { ask, bundledName, GRAMMAR_KEYS, grammarJob } from "../core";
import { section } from "../section";
import { state } from "../state";
import { chosen, LR_METHODS } from "../widgets";
import type { CoreJob } from "../worker/jobs";

export const PLAYED_METHODS = { "": "the simplest that fits", ...LR_METHODS };

export interface Steps extends PlayerData {
  hasUnknownWord: boolean;
  problem?: { column: number; message: string };
}

/** The bundled grammars that the program also scans real arithmetic for, as in 1 + 2*x. */
const ARITHMETIC = /^(calc|textbook)/;

/** The steps on the input, and the job for any other command about that input. */
export async function stepsOnInput(lr: string, signal: AbortSignal) {
  const jobWith =
    (bundled?: string) =>
    (command: string, words: string[]): CoreJob =>
      grammarJob(command, [...words, "--", state.input], bundled);
  const words = lr ? ["-p", lr] : [];
  let jobFor = jobWith();
  let steps = await ask<Steps>(jobFor("play", words), signal);
  if (steps.hasUnknownWord && ARITHMETIC.test(bundledName() ?? "")) {
    jobFor = jobWith(bundledName());
    steps = await ask<Steps>(jobFor("play", words), signal);
  }
  return { steps, jobFor };
}

export function problemText({ problem }: Steps): string {
  return problem ? `Column ${problem.column}: ${problem.message}` : "";
}

export function parseTab(): HTMLElement {
  const problem = withAttributes(element("p", "problem"), { id: "problem" });
  const stage = withAttributes(element("div", ""), { id: "player" });
  let player: Player | undefined;

  return section([...GRAMMAR_KEYS, "input", "lr"], [problem, stage], async (signal) => {
    const { steps } = await stepsOnInput(chosen("lr", PLAYED_METHODS), signal);
    problem.textContent = problemText(steps);
    player ??= new Player(() => {});
    player.load(steps);
  });
}
