// The LR automaton, drawn by Graphviz. A large one is explored a state at a time.

import { ask, GRAMMAR_KEYS, grammarJob, outputOf } from "../core";
import { section } from "../section";
import { state, update } from "../state";
import { button, chosen, coreMarkup, download, field, LR_METHODS, menu, toolbar } from "../widgets";
import { ZoomFrame } from "./zoom";

interface Automaton {
  states: number;
  dot: string;
  /** If only one state and its successors are drawn: that state, and how many were left out. */
  centre?: number;
  leftOut?: number;
}

function caption({ states, centre, leftOut }: Automaton): string {
  if (centre === undefined) return `${states} states; any with a conflict are red.`;
  const rest = leftOut ? `, but for ${leftOut}` : "";
  return `${states} states: here are the kernels of I${centre} and its successors${rest}. Click one to go on.`;
}

export function automatonTab(): HTMLElement {
  const frame = new ZoomFrame();
  const note = element("span", "dim");
  const centre = field("State", "centre", "0");
  let svg = "";
  frame.element.addEventListener("click", ({ target }) => {
    const title = (target as Element).closest(".node")?.querySelector("text")?.textContent;
    if (title && !centre.hidden && !frame.wasDragged) update({ centre: title.slice(1) });
  });
  const tools = toolbar(
    menu("Method", "lr", LR_METHODS),
    button("−", frame.zoomOut, "Zoom out"),
    button("+", frame.zoomIn, "Zoom in"),
    button("Fit", frame.fit),
    button("SVG", () => download("automaton.svg", svg), "Download SVG"),
    centre,
    note,
  );

  const drawing = section([...GRAMMAR_KEYS, "lr", "centre"], [frame.element], async (signal) => {
    const words = ["-p", chosen("lr", LR_METHODS), `--state=${state.centre.trim() || 0}`];
    const automaton = await ask<Automaton>(grammarJob("automaton", words), signal);
    const isUpright = innerHeight > innerWidth;
    const dot = isUpright ? automaton.dot.replace("rankdir=LR", "rankdir=TB") : automaton.dot;
    svg = await outputOf({ dot }, signal);
    note.textContent = caption(automaton);
    centre.hidden = automaton.centre === undefined;
    frame.show(coreMarkup(svg).find((node) => node instanceof SVGSVGElement) as SVGSVGElement);
  });
  return element("div", "", tools, drawing);
}
