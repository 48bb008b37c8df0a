// A part of the page that shows the core's answer to the state. It notes which keys it reads as it
// is drawn, and is drawn again when one of them changes. So no list of them can be out of date.

import { type Key, onChange, type State, state } from "./state";

/** Keys that come faster than this are answered together. */
const TYPING_PAUSE_MS = 10;

/** A sentence for the user, from anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** One drawing of a section. Its signal is aborted as soon as it is out of date. */
export class View {
  private read = new Map<Key, string>();
  private controller = new AbortController();
  readonly signal = this.controller.signal;

  readonly state: Readonly<State> = new Proxy({} as State, {
    get: (_, key: Key) => {
      if (!this.read.has(key)) this.read.set(key, state[key]);
      return state[key];
    },
  });

  get isCurrent(): boolean {
    return !this.signal.aborted && [...this.read].every(([key, value]) => state[key] === value);
  }

  end(): void {
    this.controller.abort();
  }

  /** For what needs no new answer, such as the player's step: paints now, and at every change. */
  follow(paint: () => void): void {
    onChange(paint, this.signal);
    paint();
  }

  /** For a box with a question of its own, which `select` takes from the state. */
  async part(box: HTMLElement, select: () => string, draw: (selected: string) => Promise<void>) {
    let wanted = select();
    // The core answers in order, so the last to be asked is the last to be drawn.
    const refresh = async () => {
      const selected = wanted;
      box.ariaBusy = "true";
      try {
        await draw(selected);
      } finally {
        if (selected === wanted) box.ariaBusy = "false";
      }
    };
    const showFailure = (error: unknown) => {
      if (!this.signal.aborted) box.replaceChildren(element("p", "problem", messageOf(error)));
    };
    onChange(() => {
      if (select() === wanted) return;
      wanted = select();
      refresh().catch(showFailure);
    }, this.signal);
    await refresh();
  }
}

/** For a command or a download: it sees the state as it is, and no later change stops it. */
export const NOW = new View();

/**
 * Calls `render` when the section is on show and out of date. If that fails, the section says why in
 * place of its contents, and `clear` takes back whatever it shows elsewhere.
 */
export function section(
  contents: Node[],
  render: (view: View) => Promise<void>,
  clear = () => {},
): HTMLElement {
  const problem = withAttributes(element("pre", "problem"), { role: "status" });
  const shown = element("div", "contents", ...contents);
  const box = element("div", "section", problem, shown);
  let latest: View | undefined;

  async function refresh(view: View): Promise<void> {
    let message = "";
    try {
      view.signal.throwIfAborted();
      await render(view);
    } catch (error) {
      message = messageOf(error) || "No answer.";
    }
    if (view.signal.aborted) return;
    if (message) clear();
    problem.textContent = message;
    shown.hidden = message !== "";
    box.ariaBusy = "false";
  }

  onChange(() => {
    const isHidden = box.closest("[hidden]") !== null;
    if (latest?.isCurrent && !(isHidden && box.ariaBusy === "true")) return;
    latest?.end();
    latest = isHidden ? undefined : new View();
    box.ariaBusy = String(!isHidden);
    if (latest) setTimeout(refresh, TYPING_PAUSE_MS, latest);
  });
  return box;
}
