// The exercises, each beside the tables that a student needs for it.

import { hasTable, methodOf, methodTitles, tableKindOf } from "../methods";
import { section } from "../section";
import { state } from "../state";
import { chosen, menu, toolbar } from "../widgets";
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

const OF_SETS: Record<string, Exercise> = {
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
};

function allExercises(): Record<string, Exercise> {
  const all = { ...OF_SETS };
  const methods = Object.keys(methodTitles(hasTable));
  for (const method of methods) {
    const { help, aids } = tableKindOf(method);
    all[method] = { title: `The ${methodOf(method).title} table`, method, help, aids };
  }
  for (const method of methods)
    all[`steps-${method}`] = { title: `Each step: ${methodOf(method).title}`, method };
  return all;
}

export function isStepExercise(): boolean {
  const exercises = allExercises();
  return !exercises[chosen(state, "exercise", exercises)].help;
}

export function practiceTab(): HTMLElement {
  const exercises = allExercises();
  const cards = element("div", "exercise");
  const titles = Object.entries(exercises).map(([key, { title }]) => [key, title]);

  const exercise = section([cards], async (view) => {
    const { method, help, isOfSets, aids } = exercises[chosen(view.state, "exercise", exercises)];
    if (!help) return nextStepCards(view, method, cards);
    const [blank, tables] = await Promise.all([
      fillInCard(view, ["-p", method, ...(isOfSets ? ["--sets"] : [])], help),
      tableCards(view, aids ?? ["rules"], method),
    ]);
    cards.replaceChildren(blank, element("div", "aids", ...tables));
  });
  const tools = toolbar(menu("Exercise", "exercise", Object.fromEntries(titles)));
  return element("div", "", tools, exercise);
}
