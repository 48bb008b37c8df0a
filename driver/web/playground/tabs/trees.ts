// The parse trees and syntax trees of the input, with its derivations and phrases.

import { Complaint, GRAMMAR_KEYS, outputOf, run } from "../core";
import { section } from "../section";
import { button, card, download, listing } from "../widgets";
import { stepsOnInput } from "./parse";

export function treesTab(): HTMLElement {
  const picture = withAttributes(document.createElement("img"), {
    alt: "The parse trees and syntax trees; the derivations below say the same",
  });
  const frame = withAttributes(element("div", "trees", picture), { tabindex: 0 });
  const derivations = listing();
  let svg = "";
  const trees = card("Trees", frame);
  trees.firstElementChild?.append(button("SVG", () => download("trees.svg", svg), "Download SVG"));
  const cards = element("div", "columns", trees, card("Derivations and phrases", derivations));

  return section([...GRAMMAR_KEYS, "input"], [cards], async (signal) => {
    const { jobFor } = await stepsOnInput("", signal);
    const drawn = await run(jobFor("tree", ["--format=svg", "--show=parse,syntax"]), signal);
    if (drawn.status !== 0) throw new Complaint(drawn);
    const parts = ["--show", "leftmost,rightmost,phrases"];
    derivations.textContent = await outputOf(jobFor("tree", parts), signal);
    svg = drawn.out;
    picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  });
}
