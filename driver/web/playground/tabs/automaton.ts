// The LR automaton, drawn by Graphviz. A large one is explored a state at a time.

import { ask, grammarJob, outputOf } from "../core";
import { isLr, methodTitles } from "../methods";
import { NOW, section, type View } from "../section";
import { onChange, state, update } from "../state";
import { button, chosen, downloadButton, field, menu, toolbar } from "../widgets";
import { ZoomFrame } from "./zoom";

interface Automaton {
  states: number;
  dot: string;
  /** If only one state and its successors are drawn: that state, and how many were left out. */
  centre?: number;
  leftOut?: number;
  predecessors?: number[];
}

const SHOWN_PREDECESSORS = 12;

function caption({ states, centre, leftOut }: Automaton): string {
  if (centre === undefined) return `${states} states; any with a conflict are red.`;
  const rest = leftOut ? `, but for ${leftOut}` : "";
  return `${states} states: here are the kernels of I${centre} and its successors${rest}. Click one to go on.`;
}

function goTo(centre: string): void {
  const here = state.centre.match(/\d+/)?.[0] ?? "0";
  if (centre !== here) update({ centre, trail: `${state.trail} ${here}`.trim() });
}

function goBack(): void {
  const trail = state.trail.split(" ");
  update({ centre: trail.pop(), trail: trail.join(" ") });
}

function waysIn({ predecessors = [] }: Automaton): (Node | string)[] {
  if (predecessors.length === 0) return [];
  const shown = predecessors.slice(0, SHOWN_PREDECESSORS);
  const rest = predecessors.length - shown.length;
  const buttons = shown.map((from) => button(`I${from}`, () => goTo(String(from))));
  return ["Reached from", ...buttons, rest ? `and ${rest} more` : ""];
}

async function drawn(view: View) {
  const method = chosen(view.state, "lr", methodTitles(isLr));
  const words = ["-p", method, `--state=${view.state.centre.trim()}`];
  const automaton = await ask<Automaton>(view, grammarJob(view, "automaton", words));
  const isUpright = innerHeight > innerWidth;
  const dot = isUpright ? automaton.dot.replace("rankdir=LR", "rankdir=TB") : automaton.dot;
  return { automaton, svg: await outputOf(view, { dot }) };
}

export function automatonTab(): HTMLElement {
  const frame = new ZoomFrame();
  const note = toolbar();
  const centre = field("State", "centre", "0");
  const back = button("‹ Back", goBack, "Back to the state before");
  const explorer = element("span", "pair", centre, back);
  let isInParts = false;
  frame.element.addEventListener("click", ({ target }) => {
    const title = (target as Element).closest(".node")?.querySelector("text")?.textContent;
    if (title && isInParts && !frame.wasDragged) goTo(title.slice(1));
  });
  onChange(() => {
    back.disabled = state.trail === "";
  });
  const save = downloadButton("SVG", "automaton.svg", async () => (await drawn(NOW)).svg);
  const tools = toolbar(
    menu("Method", "lr", methodTitles(isLr)),
    ...frame.buttons(),
    save,
    explorer,
  );

  async function render(view: View): Promise<void> {
    const { automaton, svg } = await drawn(view);
    note.replaceChildren(element("span", "dim", caption(automaton)), ...waysIn(automaton));
    isInParts = automaton.centre !== undefined;
    explorer.hidden = !isInParts;
    frame.show(svg, !isInParts);
  }

  // A state that does not exist is one cause of failure, so its field must then be on show.
  const drawing = section([note, frame.element], render, () => {
    explorer.hidden = false;
  });
  return element("div", "", tools, drawing);
}
