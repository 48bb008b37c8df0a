// A part of the page that shows the core's answer to some of the state.

import { onChange, type State, state } from "./state";

/** Keys that come faster than this are answered together. */
const TYPING_PAUSE_MS = 10;

export type Render = (signal: AbortSignal) => Promise<void>;

/** A sentence for the user, from anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Calls `render` whenever one of `keys` has changed and the section is on show. An earlier call
 * that is still waiting for the core is then aborted. If `render` fails, the section says why, and
 * its old contents are greyed out.
 */
export function section(keys: (keyof State)[], contents: Node[], render: Render): HTMLElement {
  const problem = withAttributes(element("pre", "problem"), { role: "status" });
  const box = element("div", "section", problem, element("div", "contents", ...contents));
  let shown: string[] = [];
  let latest = new AbortController();
  let timer = 0;

  async function refresh(signal: AbortSignal): Promise<void> {
    let message = "";
    try {
      await render(signal);
    } catch (error) {
      message = messageOf(error) || "No answer.";
    }
    if (signal.aborted) return;
    problem.textContent = message;
    box.classList.toggle("failed", message !== "");
    box.ariaBusy = "false";
  }

  onChange(() => {
    const wanted = keys.map((key) => state[key]);
    const isHidden = box.closest("[hidden]") !== null;
    const isCurrent = wanted.every((value, index) => value === shown[index]);
    if (isCurrent && !(isHidden && box.ariaBusy === "true")) return;
    latest.abort();
    clearTimeout(timer);
    shown = isHidden ? [] : wanted;
    box.ariaBusy = String(!isHidden);
    if (isHidden) return;
    latest = new AbortController();
    timer = setTimeout(refresh, TYPING_PAUSE_MS, latest.signal);
  });
  return box;
}
