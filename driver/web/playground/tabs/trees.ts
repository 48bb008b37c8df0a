// The parse trees and syntax trees of the input, with its derivations and phrases.

import { Complaint, run } from "../core";
import { inputJob } from "../input";
import { NOW, section, type View } from "../section";
import { card, downloadButton, listing, withButtons } from "../widgets";

/** With conflicts settled there would be one tree, which would hide that there are more. */
async function treeOutput(view: View, ...options: string[]): Promise<string> {
  const { words, files } = await inputJob(view, "tree", options);
  const settles = (word: string, at: number) => word === "--resolve" && at < words.length - 1;
  const outcome = await run(view, { words: words.filter((word, at) => !settles(word, at)), files });
  if (outcome.status !== 0) throw new Complaint(outcome);
  return outcome.out;
}

const drawn = (view: View, part: string) => treeOutput(view, "--format=svg", `--show=${part}`);

function pictureCard(part: string, title: string, svg: string): HTMLElement {
  const picture = withAttributes(document.createElement("img"), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    alt: `${title}; the derivations below say the same`,
  });
  const width = Number(svg.match(/width="(\d+)"/)?.[1]);
  picture.style.setProperty("--width", `${width}px`);
  const frame = withAttributes(element("div", "trees", picture), { tabindex: 0 });
  // Of a wide tree, the top left corner is empty. The root is the first box.
  const root = Number(svg.match(/<rect [^>]*?x="(\d+)"/)?.[1]) / width;
  picture.addEventListener("load", () => {
    frame.scrollLeft = root * picture.clientWidth - frame.clientWidth / 2;
  });
  const save = downloadButton("SVG", `${part}-trees.svg`, () => drawn(NOW, part));
  return withButtons(card(title, frame), save);
}

export function treesTab(): HTMLElement {
  const cards = element("div", "columns");
  return section([cards], async (view) => {
    const [parse, syntax, derivations] = await Promise.all([
      drawn(view, "parse"),
      drawn(view, "syntax"),
      treeOutput(view, "--show=leftmost,rightmost,phrases"),
    ]);
    cards.replaceChildren(
      pictureCard("parse", "Parse trees", parse),
      pictureCard("syntax", "Syntax trees", syntax),
      card("Derivations and phrases", listing(derivations)),
    );
  });
}
