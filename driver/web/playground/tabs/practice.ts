// The exercises, each beside the tables that a student needs for it.

import { GRAMMAR_KEYS } from "../core";
import { section } from "../section";
import { chosen, LR_METHODS, menu, TABLE_METHODS, toolbar } from "../widgets";
import { fillInCard } from "./fill_in";
import { nextStepCards } from "./next_step";
import { type TableName, tableCards } from "./table_card";

/** With no `help`, the exercise is to choose each step. */
interface Exercise {
  title: string;
  method: string;
  help?: string;
  isOfSets?: boolean;
  aids?: TableName[];
}

const EXERCISES: Record<string, Exercise> = {
  "first-follow": {
    title: "FIRST and FOLLOW",
    method: "ll1",
    help: "Put blanks between terminals. Type eps for ε, and $ for the end.",
    isOfSets: true,
  },
  vt: {
    title: "FIRSTVT and LASTVT",
    method: "op",
    help: "Put blanks between terminals.",
    isOfSets: true,
  },
  ll1: {
    title: "The LL(1) table",
    method: "ll1",
    help: "Type a rule's number, or 1/2 for a conflict.",
    aids: ["sets"],
  },
  op: {
    title: "The precedence table",
    method: "op",
    help: "Type <, = or >, from the row to the column, or several for a conflict.",
    aids: ["vt"],
  },
};

for (const [method, title] of Object.entries(LR_METHODS))
  EXERCISES[method] = {
    title: `The ${title} table`,
    method,
    help: "Type s5, r2 or acc, or s5/r2 for a conflict; under a nonterminal, a state.",
    aids: ["sets", "items"],
  };

for (const [method, title] of Object.entries(TABLE_METHODS))
  EXERCISES[`steps-${method}`] = { title: `Each step: ${title}`, method };

export const isStepExercise = (): boolean => !EXERCISES[chosen("exercise", EXERCISES)].help;

export function practiceTab(): HTMLElement {
  const cards = element("div", "columns");
  const titles = Object.entries(EXERCISES).map(([key, { title }]) => [key, title]);

  const exercise = section([...GRAMMAR_KEYS, "exercise", "input"], [cards], async (signal) => {
    const { method, help, isOfSets, aids = [] } = EXERCISES[chosen("exercise", EXERCISES)];
    if (!help) return nextStepCards(method, cards, signal);
    const blank = await fillInCard(["-p", method, ...(isOfSets ? ["--sets"] : [])], help, signal);
    cards.replaceChildren(blank, ...(await tableCards(["rules", ...aids], method, signal)));
  });
  return element(
    "div",
    "",
    toolbar(menu("Exercise", "exercise", Object.fromEntries(titles))),
    exercise,
  );
}
