// Four methods on one input, in the player that `exprlab report` has too.

import { ask, bundledName, GRAMMAR_KEYS, grammarJob } from "../core";
import { section } from "../section";
import { state, update } from "../state";
import { button, chosen, LR_METHODS, toolbar } from "../widgets";
import type { CoreJob } from "../worker/jobs";

export const PLAYED_METHODS = { "": "the simplest that fits", ...LR_METHODS };

export interface Steps extends PlayerData {
  hasUnknownWord: boolean;
  problem?: { column: number; message: string };
}

/** The bundled grammars that the program also scans real arithmetic for, as in 1 + 2*x. */
const ARITHMETIC = /^(calc|textbook)/;

/** A command about the input, which is scanned as arithmetic if its words are no terminals. */
export async function inputJob(command: string, words: string[], signal: AbortSignal) {
  const job = (name: string, options: string[], bundled?: string): CoreJob =>
    grammarJob(name, [...options, "--", state.input], bundled);
  const isArithmetic =
    ARITHMETIC.test(bundledName() ?? "") &&
    (await ask<Steps>(job("play", []), signal)).hasUnknownWord;
  return job(command, words, isArithmetic ? bundledName() : undefined);
}

export async function stepsOnInput(lr: string, signal: AbortSignal): Promise<Steps> {
  return ask<Steps>(await inputJob("play", lr ? ["-p", lr] : [], signal), signal);
}

export function problemText({ problem }: Steps): string {
  return problem ? `Column ${problem.column}: ${problem.message}` : "";
}

export function parseTab(): HTMLElement {
  const problem = withAttributes(element("p", "problem"), { id: "problem" });
  const stage = withAttributes(element("div", ""), { id: "player" });
  const resolve = button("Go through the conflicts by Yacc's defaults", () =>
    update({ options: `${state.options} --resolve`.trim() }),
  );
  const offer = withAttributes(toolbar(resolve), { hidden: "" });
  let player: Player | undefined;

  return section([...GRAMMAR_KEYS, "input", "lr"], [problem, offer, stage], async (signal) => {
    const steps = await stepsOnInput(chosen("lr", PLAYED_METHODS), signal);
    problem.textContent = problemText(steps);
    offer.hidden = !steps.methods.some((run) => "refusal" in run && /--resolve/.test(run.refusal));
    player ??= new Player(() => {});
    player.load(steps);
  });
}
