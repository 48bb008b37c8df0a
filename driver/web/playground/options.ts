// The text of the Options field, such as "--notation ebnf --resolve".

/** The options that it may pass on. The rest would change the form of a reply. */
const SETTINGS = /^(notation|empty|resolve|recover|no-backtracking|max-[a-z]+)$/;

/** These say how to take one grammar, and so go when it does. */
const OF_A_GRAMMAR = ["notation", "empty", "resolve"];

interface Setting {
  name: string;
  /** As typed, without the dashes. */
  text: string;
}

function settingsIn(options: string): Setting[] {
  const texts = options.split(/(?:^|\s)--/).map((text) => text.trim());
  return texts.filter(Boolean).map((text) => ({ name: text.split(/[=\s]/)[0], text }));
}

export function hasOption(options: string, wanted: string): boolean {
  return settingsIn(options).some(({ name }) => name === wanted);
}

export function withoutOptions(options: string, names = OF_A_GRAMMAR): string {
  const kept = settingsIn(options).filter(({ name }) => !names.includes(name));
  return kept.map(({ text }) => `--${text}`).join(" ");
}

export function withResolve(options: string, isOn: boolean): string {
  return `${withoutOptions(options, ["resolve"])} ${isOn ? "--resolve" : ""}`.trim();
}

/** Those that a command takes, each as one word: --empty=@. `known` are those of all commands. */
export function optionWords(options: string, taken: string[], known: string[]): string[] {
  return settingsIn(options).flatMap(({ name, text }) => {
    if (!SETTINGS.test(name) || !known.includes(name))
      throw new Error(
        `Options: '${name}' is not --notation, --empty, --resolve, --recover, ` +
          "--no-backtracking or a --max- limit",
      );
    return taken.includes(name) ? `--${text.replace(/[=\s]\s*/, "=")}` : [];
  });
}
