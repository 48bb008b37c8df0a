// The parse trees and syntax trees of the input, with its derivations and phrases.

import { Complaint, GRAMMAR_KEYS, outputOf, run } from "../core";
import { section } from "../section";
import { button, card, download, listing } from "../widgets";
import { inputJob } from "./parse";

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
    const job = (...words: string[]) => inputJob("tree", words, signal);
    const drawn = await run(await job("--format=svg", "--show=parse,syntax"), signal);
    if (drawn.status !== 0) throw new Complaint(drawn);
    derivations.textContent = await outputOf(
      await job("--show=leftmost,rightmost,phrases"),
      signal,
    );
    svg = drawn.out;
    picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  });
}
