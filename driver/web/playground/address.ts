// The state is kept in the address, as #grammar=G&input=I, so that a link shares it. The address
// lags behind the typing and has a limit, so the tab's own storage has it too, and a reload loses
// nothing.

import { DEFAULTS, KEYS, onChange, type State, state, stateFrom, update } from "./state";
import { recall, remember } from "./storage";

const LONGEST_ADDRESS = 500_000;
const SAVE_DELAY_MS = 250; // browsers refuse to replace the address many times a second

/** The one that the state came from, or was last saved in. */
let ownAddress = "";
let saveTimer = 0;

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

const pageAddress = (): string => location.href.split("#")[0];

/** Undefined if it would be too long. */
export function link(): string | undefined {
  const keys = KEYS.filter((key) => key === "grammar" || state[key] !== DEFAULTS[key]);
  const fragment = keys.map((key) => `${key}=${encode(state[key])}`).join("&");
  return fragment.length <= LONGEST_ADDRESS ? `${pageAddress()}#${fragment}` : undefined;
}

const store = (): void => remember("exprlab", { address: ownAddress, state });

/** A state that is too long for the address goes in the history's entry, where Back finds it. */
export function save(): void {
  clearTimeout(saveTimer);
  // A link has just been followed, and its event is on the way.
  if (location.href !== ownAddress) return;
  const address = link();
  history.replaceState(address ? null : state, "", address ?? pageAddress());
  ownAddress = location.href;
  store();
}

/**
 * Under any other address, the user has followed a link. But a reload may bring back an address
 * that was replaced while it was under way.
 */
function isStillAt(address: string): boolean {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return visit?.type === "reload" || address === location.href;
}

function fromAddress(): Partial<State> {
  const pairs = location.hash.slice(1).split("&");
  const entries = pairs.map((pair) => pair.split(/=(.*)/s, 2).map(decode));
  return history.state ?? Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Loads the state, and from then on keeps the two in step. `complete` fills in for a short link. */
export function followAddress(complete: (given: Partial<State>) => Partial<State>): void {
  onChange(() => {
    store();
    clearTimeout(saveTimer);
    saveTimer = setTimeout(save, SAVE_DELAY_MS);
  });
  const follow = () => {
    ownAddress = location.href;
    update(stateFrom(complete(fromAddress())));
  };
  addEventListener("hashchange", follow);
  // Two states that are too long for a link have the same address.
  addEventListener("popstate", () => history.state && location.href === ownAddress && follow());
  // Back may wake this page as it was left, after another has used the storage.
  addEventListener("pageshow", store);

  // The tab's last work comes first, so that Undo can take back a link that has replaced it.
  const stored = recall<{ address: string; state: Partial<State> }>("exprlab");
  ownAddress = location.href;
  update(stateFrom(complete(stored?.state ?? fromAddress())), "sequel");
  if (stored && !isStillAt(stored.address)) follow();
}
