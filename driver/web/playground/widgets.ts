// Controls, most of them bound to a part of the state.

import { messageOf } from "./section";
import { DEFAULTS, type Key, onChange, type State, state, update } from "./state";

/** Says something at the foot of the window, for a while. */
export function announce(message: string): void {
  const notice = element("p", "", message);
  byId("notices").replaceChildren(notice);
  setTimeout(() => notice.remove(), 4000 + 60 * message.length);
}

export function button(label: string, action: () => unknown, title = ""): HTMLButtonElement {
  const made = element("button", "", label) as HTMLButtonElement;
  if (title) made.title = made.ariaLabel = title;
  made.addEventListener("click", async () => {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "AbortError"))
        announce(messageOf(error));
    }
  });
  return made;
}

export function toolbar(...controls: (Node | string)[]): HTMLElement {
  return element("div", "toolbar", ...controls);
}

export function textInput(attributes: Record<string, string | number> = {}): HTMLInputElement {
  const plain = { type: "text", spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  return withAttributes(document.createElement("input"), { ...plain, ...attributes });
}

export function field(label: string, key: Key, placeholder = ""): HTMLElement {
  const input = textInput({ name: key, placeholder });
  input.addEventListener("input", () => update({ [key]: input.value }, "typing"));
  onChange(() => {
    if (input.value !== state[key]) input.value = state[key];
  });
  return element("label", "field", label, input);
}

/** A link may hold anything. For what is none of the choices, the default stands, or the first. */
export function chosen(from: State, key: Key, choices: object): string {
  const isChoice = (value: string) => Object.hasOwn(choices, value);
  return [from[key], DEFAULTS[key]].find(isChoice) ?? Object.keys(choices)[0];
}

export function menu(label: string, key: Key, choices: Record<string, string>) {
  const select = withAttributes(document.createElement("select"), { name: key });
  select.append(...Object.entries(choices).map(([value, text]) => new Option(text, value)));
  select.addEventListener("change", () => update({ [key]: select.value }));
  onChange(() => {
    select.value = chosen(state, key, choices);
  });
  return element("label", "", `${label} `, select);
}

export function card(title: string, ...contents: (Node | string)[]): HTMLElement {
  return element("div", "card", element("h3", "", title), ...contents);
}

export function withButtons(made: HTMLElement, ...buttons: HTMLElement[]): HTMLElement {
  made.querySelector("h3")?.append(...buttons);
  return made;
}

/** Text whose spacing matters. It can be scrolled from the keyboard. */
export function listing(text = ""): HTMLElement {
  return withAttributes(element("pre", "", text), { tabindex: 0 });
}

/**
 * The only way by which markup enters the page. It is for what the core and Graphviz write, in which
 * users' text is escaped; the page's content security policy would stop a script all the same.
 */
export function coreMarkup(html: string): Node[] {
  return [...new DOMParser().parseFromString(html, "text/html").body.childNodes];
}

/** `make` asks the core when the button is pressed, so no earlier result can be saved. */
export function downloadButton(label: string, name: string, make: () => Promise<string>) {
  const save = async () => {
    const blob = new Blob([await make()], { type: "application/octet-stream" });
    const href = URL.createObjectURL(blob);
    withAttributes(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return button(label, save, `${label}: save as ${name}`);
}
