// Four methods on one input, in the player that `exprlab report` has too.

import { ask } from "../core";
import { inputJob, type Problem } from "../input";
import { isLr, methodTitles } from "../methods";
import { withResolve } from "../options";
import { section, type View } from "../section";
import { state, update } from "../state";
import { button, chosen, toolbar } from "../widgets";

export const playedMethods = () => ({ "": "SLR(1) or stronger", ...methodTitles(isLr) });

export interface Steps extends PlayerData {
  problem?: Problem;
}

export async function stepsOnInput(view: View, lr: string): Promise<Steps> {
  return ask<Steps>(view, await inputJob(view, "play", lr ? ["-p", lr] : []));
}

function problemText({ line = 1, column, message }: Problem): string {
  return `${line}:${column} error: ${message}`;
}

function viewpoint(): Viewpoint {
  const at = Number.parseInt(state.step, 10) || 0;
  return { at, isTogether: state.together !== "", alone: state.alone };
}

function steer({ at, isTogether, alone }: Viewpoint): void {
  update({ step: String(at), together: isTogether ? "yes" : "", alone });
}

export function parseTab(): HTMLElement {
  const problem = withAttributes(element("p", "problem"), { id: "problem" });
  const stage = withAttributes(element("div", ""), { id: "player" });
  const resolve = button("Settle conflicts by Yacc's defaults", () =>
    update({ options: withResolve(state.options, true) }),
  );
  const offer = withAttributes(toolbar(resolve), { hidden: "" });
  let player: Player | undefined;

  return section([problem, offer, stage], async (view) => {
    const steps = await stepsOnInput(view, chosen(view.state, "lr", playedMethods()));
    problem.textContent = steps.problem ? problemText(steps.problem) : "";
    offer.hidden = !steps.methods.some((run) => "refusal" in run && run.isForConflicts);
    player ??= new Player(() => {}, steer);
    player.load(steps);
    view.follow(() => player?.look(viewpoint()));
    view.signal.addEventListener("abort", () => player?.setPlaying(false));
  });
}
