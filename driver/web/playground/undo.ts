// Undo and Redo for the whole page: two stacks of states. So whatever replaces work, be it typing,
// a rewrite, Clear or a link, can be taken back, and still can after a reload.

import { type Key, onChange, type State, state, stateFrom, update } from "./state";
import { recall, remember } from "./storage";
import { announce } from "./widgets";

/** A change of anything else is only another way to look at the same work. */
const WORK: Key[] = ["grammar", "input", "file", "options", "answers", "expression", "values"];

const PAUSE_MS = 700; // ends a burst of typing
const MOST_STEPS = 200;
const MOST_STORED_CHARACTERS = 1_200_000; // for each stack; a tab may store about five million

const stored = recall<State[][]>("exprlab-undo") ?? [[], []];
const [past, future] = stored.map((stack) => stack.map(stateFrom));

/** As much of its top as fits. */
function storablePart(stack: State[]): State[] {
  let room = MOST_STORED_CHARACTERS;
  const firstLeftOut = stack.findLastIndex((each) => {
    room -= Object.values(each).reduce((sum, text) => sum + text.length, 0);
    return room < 0;
  });
  return stack.slice(firstLeftOut + 1);
}

const store = (): void => remember("exprlab-undo", [past, future].map(storablePart));

/** The key that is being typed in, and until when. */
let burst = { key: "", until: 0 };

export function recordChanges(): void {
  onChange((before, cause) => {
    const changed = WORK.filter((key) => state[key] !== before[key]);
    if (changed.length === 0 || cause === "sequel") return;
    const key = cause === "typing" ? String(changed) : "";
    const goesOn = key !== "" && key === burst.key && performance.now() < burst.until;
    burst = { key, until: performance.now() + PAUSE_MS };
    if (goesOn) return;
    if (past.push(before) > MOST_STEPS) past.shift();
    future.length = 0;
    store();
  });
}

/** The grammar can be seen from every tab. Any other change is shown in the tab that it was in. */
function travel(from: State[], to: State[], verb: string): void {
  const target = from.pop();
  if (target) {
    const { grammar, tab, method } = state;
    to.push(state);
    burst.key = "";
    update(target.grammar === grammar ? target : { ...target, tab, method }, "sequel");
    store();
  } else {
    announce(`There is nothing to ${verb}.`);
  }
}

export const undo = (): void => travel(past, future, "undo");
export const redo = (): void => travel(future, past, "redo");
