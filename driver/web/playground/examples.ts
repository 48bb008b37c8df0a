// What the page opens with, and what goes with a grammar that is new.

import { catalogue } from "./core";
import { withoutOptions } from "./options";
import { DEFAULTS, KEYS, type State, state } from "./state";

/** For the bundled languages. That of tiny lacks a ')', for the first screen to show a repair. */
export const PROGRAMS: Record<string, string | undefined> = {
  tiny: `# The mean of 1 to 10.
n := 1; sum := 0;
while n < 11 do
  sum := sum + n; n := n + 1
end;
print sum / (n - 1`,
  json: `{
  "name": "tiny",
  "sizes": [1, 2.5, -3e2],
  "ready": true
}`,
};

/** A link that chooses something but has no grammar is about etf. No link at all opens on tiny. */
export function withExample(given: Partial<State>): Partial<State> {
  const { etf, tiny } = catalogue.grammars;
  if ("grammar" in given) return given;
  return KEYS.some((key) => key in given)
    ? { grammar: etf, input: "id + id * id", ...given }
    : { grammar: tiny, input: PROGRAMS.tiny, tab: "text" };
}

/** A grammar that comes whole has no use for the last one's notation, settings and answers. */
export function newGrammar(grammar: string, file = ""): Partial<State> {
  const { answers, pages, alone } = DEFAULTS;
  return { grammar, file, options: withoutOptions(state.options), answers, pages, alone };
}
