// All that the user has typed or chosen. It is kept in the address, as #grammar=G&input=I, so that
// a link shares it. The address lags behind the typing and has a limit, so the tab's own storage
// has it too, and a reload loses nothing.

const DEFAULTS = {
  grammar: "",
  input: "",
  file: "", // the name of the file that the grammar came from
  options: "",
  tab: "parse",
  method: "", // of the tables
  lr: "", // of the player and the automaton
  centre: "", // the state that is shown of a large automaton
  exercise: "first-follow",
  answers: "",
  expression: "(x + 1) * (x + 1) + 2*3",
  values: "x = 4",
  generator: "lalr",
  style: "plain",
};

export type State = typeof DEFAULTS;

const KEYS = Object.keys(DEFAULTS) as (keyof State)[];
const LONGEST_ADDRESS = 500_000;
const SAVE_DELAY_MS = 250; // browsers refuse to replace the address many times a second

export const state: Readonly<State> = { ...DEFAULTS };

const listeners: (() => void)[] = [];
let saveTimer = 0;

export function onChange(listener: () => void): void {
  listeners.push(listener);
}

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  store();
  clearTimeout(saveTimer);
  saveTimer = setTimeout(save, SAVE_DELAY_MS);
  for (const listener of listeners) listener();
}

/** Chat programs end a link at a bracket or a quote, so those are encoded too. */
function encode(text: string): string {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  const hex = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(wellFormed).replace(/[!'()*]/g, hex);
}

/** A + stays a +, as grammars are full of them, and so does a % that starts no escape. */
function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    const bytes = escapes.split("%").slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)));
  });
}

/** Undefined if it would be too long. */
export function link(): string | undefined {
  const keys = KEYS.filter((key) => key === "grammar" || state[key] !== DEFAULTS[key]);
  const fragment = keys.map((key) => `${key}=${encode(state[key])}`).join("&");
  return fragment.length <= LONGEST_ADDRESS ? `${pageAddress()}#${fragment}` : undefined;
}

const pageAddress = (): string => location.href.split("#")[0];

export function save(): void {
  clearTimeout(saveTimer);
  history.replaceState(null, "", link() ?? pageAddress());
  store();
}

function store(): void {
  try {
    sessionStorage.setItem("exprlab", JSON.stringify({ address: location.href, state }));
  } catch {
    // Storage is full or forbidden, which leaves the address.
  }
}

/**
 * Under any other address, the user has followed a link. But a reload may bring back an address
 * that was replaced while it was under way.
 */
function fromStorage(isReload: boolean): State | undefined {
  try {
    const stored = JSON.parse(sessionStorage.getItem("exprlab") ?? "{}");
    return isReload || stored.address === location.href ? stored.state : undefined;
  } catch {
    return undefined;
  }
}

function fromAddress(): Partial<State> {
  const pairs = location.hash.slice(1).split("&");
  const entries = pairs.map((pair) => pair.split(/=(.*)/s, 2).map(decode));
  return Object.fromEntries(
    entries.filter(([key, value]) => KEYS.some((k) => k === key) && value !== undefined),
  );
}

/** `example` is for an address that holds no grammar. */
export function restore(example: Partial<State>, isReload: boolean): void {
  const saved: Partial<State> = fromStorage(isReload) ?? fromAddress();
  update({ ...DEFAULTS, ...("grammar" in saved ? {} : example), ...saved });
}
