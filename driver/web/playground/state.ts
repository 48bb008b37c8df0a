// All that the user has typed or chosen, as one value. Controls only change it, by update(). Every
// view and download (section.ts), the address (address.ts) and Undo (undo.ts) follow from it. What
// is not here is only how the screen is being looked at: focus, scrolling and zoom.

/** Links leave out a value that is the default, so a default can never change. */
export const DEFAULTS = {
  grammar: "",
  input: "",
  file: "", // the name of the file that the grammar came from
  options: "",
  tab: "parse",
  scanner: "dfa", // which of its automata is drawn
  step: "0", // of the player
  together: "", // the player goes token by token
  alone: "", // the one method that it shows
  method: "", // of the tables
  pages: "", // where each large table has been turned to
  lr: "", // of the player and the automaton
  centre: "", // the state that is shown of a large automaton
  trail: "", // the states that led there
  exercise: "first-follow",
  answers: "",
  checked: "", // the cells as they were at the last Check
  hints: "", // empty cells show their answers
  expression: "(x + 1) * (x + 1) + 2*3",
  values: "x = 4",
  generator: "lalr",
  style: "plain",
};

export type State = typeof DEFAULTS;
export type Key = keyof State;

export const KEYS = Object.keys(DEFAULTS) as Key[];

const GRAMMAR: Key[] = ["grammar", "file", "options"];

/** These mean nothing once one of their keys has changed, and so go back to their defaults. */
const DEPENDENTS: [Key, Key[]][] = [
  ["step", [...GRAMMAR, "input", "lr", "together"]],
  ["centre", [...GRAMMAR, "lr"]],
  ["trail", [...GRAMMAR, "lr"]],
  ["checked", [...GRAMMAR, "exercise"]],
  ["hints", [...GRAMMAR, "exercise"]],
];

/** To Undo, a command is one step and so is a burst of typing. A sequel joins the step before. */
export type Cause = "command" | "typing" | "sequel";

type Listener = (before: Readonly<State>, cause: Cause) => void;

export let state: Readonly<State> = DEFAULTS;

const listeners = new Set<Listener>();

/** For good, or until the signal is aborted. */
export function onChange(listener: Listener, signal?: AbortSignal): void {
  if (signal?.aborted) return;
  listeners.add(listener);
  signal?.addEventListener("abort", () => listeners.delete(listener));
}

export function update(changes: Partial<State>, cause: Cause = "command"): void {
  const before = state;
  const next = { ...before, ...changes };
  // The editors know only one kind of line end.
  for (const key of ["grammar", "input"] as const) next[key] = next[key].replace(/\r\n?/g, "\n");
  for (const [key, bases] of DEPENDENTS)
    if (!(key in changes) && bases.some((base) => next[base] !== before[base]))
      next[key] = DEFAULTS[key];
  state = next;
  for (const listener of listeners) listener(before, cause);
}

/** A whole state, from whatever a link or the storage holds. */
export function stateFrom(given: Record<string, unknown>): State {
  const known = KEYS.filter((key) => typeof given[key] === "string");
  return { ...DEFAULTS, ...Object.fromEntries(known.map((key) => [key, given[key]])) };
}

/** `answers` and `pages` are JSON objects of texts. */
type Ledger = "answers" | "pages";

export function entriesOf(key: Ledger): Record<string, string | undefined> {
  try {
    const entries = Object.entries<string>(JSON.parse(state[key]));
    return Object.fromEntries(entries.filter(([, text]) => typeof text === "string"));
  } catch {
    return {};
  }
}

/** The change that sets those entries, and removes those that are empty. */
export function withEntries(key: Ledger, entries: Record<string, string>): Partial<State> {
  const kept = Object.entries({ ...entriesOf(key), ...entries }).filter(([, text]) => text);
  return { [key]: kept.length ? JSON.stringify(Object.fromEntries(kept)) : "" };
}
