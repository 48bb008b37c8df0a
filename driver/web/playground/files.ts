// Opening the file of a grammar or an input. The core decodes it, as the program would.

import { endingOf, outputOf } from "./core";
import { messageOf, NOW } from "./section";
import { update } from "./state";
import { announce, button, listing, toolbar } from "./widgets";

/** Those that cannot be told from a file's bytes. */
const ENCODINGS = {
  GB18030: "Simplified Chinese (GBK)",
  BIG5: "Traditional Chinese (Big5)",
  SHIFT_JIS: "Japanese (Shift JIS)",
  "EUC-JP": "Japanese (EUC-JP)",
  "EUC-KR": "Korean (EUC-KR)",
  "WINDOWS-1251": "Cyrillic (Windows-1251)",
  "KOI8-R": "Cyrillic (KOI8-R)",
  "WINDOWS-1250": "Central European (Windows-1250)",
  "WINDOWS-1252": "Western (Windows-1252)",
  "WINDOWS-1253": "Greek (Windows-1253)",
  "UTF-8": "UTF-8, with � for what is not",
};

const PREVIEWED_LINES = 12;

function isScanner(name: string, text: string): boolean {
  return /\.(ll?|lpp|j?f?lex|jisonlex)$/i.test(name) || /^lexer\s+grammar\s+\w+\s*;/m.test(text);
}

const NO_SCANNERS =
  "the page takes no scanner's file. Give its patterns in the grammar, as in %pattern NUM [0-9]+";

type Decode = (...options: string[]) => Promise<string>;

/** Shows the lines that depend on the choice. Undefined if the user gives up. */
function askForEncoding(name: string, decode: Decode): Promise<string | undefined> {
  const menu = withAttributes(document.createElement("select"), { "aria-label": "Encoding" });
  menu.append(...Object.entries(ENCODINGS).map(([key, title]) => new Option(title, key)));
  const preview = listing();
  const showPreview = async () => {
    const lines = (await decode("--encoding", menu.value).catch(messageOf)).split("\n");
    const telling = lines.filter((line) => /\P{ASCII}/u.test(line));
    preview.textContent = (telling.length ? telling : lines).slice(0, PREVIEWED_LINES).join("\n");
  };
  menu.addEventListener("change", showPreview);
  showPreview();

  const dialog = document.createElement("dialog");
  const open = button("Open", () => dialog.close(menu.value));
  open.className = "primary";
  const cancel = button("Cancel", () => dialog.close());
  const question = `${name} is not in Unicode. Choose the encoding in which these lines read right.`;
  dialog.append(element("p", "", question), preview, toolbar(menu, open, cancel));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue || undefined);
    }),
  );
}

async function textOf(file: File): Promise<string | undefined> {
  const name = `file${endingOf(file.name)}`;
  const files = { [name]: new Uint8Array(await file.arrayBuffer()) };
  const decode: Decode = (...options) =>
    outputOf(NOW, { words: ["decode", ...options, name], files });
  const text = await decode();
  if (!text.includes("\ufffd")) return text;
  const encoding = await askForEncoding(file.name, decode);
  return encoding && decode("--encoding", encoding);
}

/** The Open button. A dropped file is opened too: on the input as that, or else as the grammar. */
export function fileOpener(load: (text: string, name: string) => Promise<void>): HTMLElement[] {
  async function open(file: File, isInput = false): Promise<void> {
    try {
      const text = await textOf(file);
      if (text === undefined) return;
      if (isInput) return update({ input: text });
      if (isScanner(file.name, text)) throw new Error(NO_SCANNERS);
      await load(text, file.name);
    } catch (error) {
      announce(`${file.name}: ${messageOf(error)}`);
    }
  }

  const intercept = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const [file] = event.dataTransfer.files;
    const isInput = byId("input").contains(event.target as Node);
    if (event.type === "drop" && file) open(file, isInput);
  };
  for (const type of ["dragover", "drop"] as const) addEventListener(type, intercept, true);

  const picker = withAttributes(document.createElement("input"), { type: "file", hidden: "" });
  picker.addEventListener("change", async () => {
    if (picker.files?.length) await open(picker.files[0]);
    picker.value = "";
  });
  return [button("Open…", () => picker.click()), picker];
}
