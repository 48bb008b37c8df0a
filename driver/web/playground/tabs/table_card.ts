// One table of the grammar. The core sends a large one a page at a time.

import { ask, Complaint, grammarJob, NEVER_STALE, outputOf } from "../core";
import { announce, button, card, coreMarkup, download, textInput, toolbar } from "../widgets";

const TITLES = {
  rules: "Rules",
  sets: "Nullable, FIRST and FOLLOW",
  "first-plus": "FIRST+ of each rule",
  ll1: "LL(1) table, by rule number",
  vt: "FIRSTVT and LASTVT",
  relations: "Precedence relations, from row to column",
  functions: "Precedence functions",
  items: "Item sets",
  actions: "ACTION and GOTO",
};

export type TableName = keyof typeof TITLES;

/** A format, its label and its file ending. */
const FORMATS = [
  ["latex", "LaTeX", "tex"],
  ["markdown", "Markdown", "md"],
  ["csv", "CSV", "csv"],
];

interface Page {
  total: number;
  first: number;
  count: number;
  html: string;
}

/** Buttons for the pages around `page`. Going back retraces the pages that led here. */
class Pager {
  readonly element = toolbar();
  private position = textInput({ inputmode: "numeric", size: 5, "aria-label": "First row" });
  private extent = element("span", "dim");
  private earlier: number[] = [];
  private page?: Page;

  constructor(turnTo: (first: number) => Promise<void>) {
    const back = () => turnTo(this.earlier.pop() ?? Math.max(0, this.first - this.count));
    const forward = () => {
      if (this.first + this.count >= (this.page?.total ?? 0)) return undefined;
      this.earlier.push(this.first);
      return turnTo(this.first + this.count);
    };
    this.position.addEventListener("change", () => {
      this.earlier = [];
      turnTo(Math.max(0, parseInt(this.position.value, 10) || 0)).catch((e) => announce(e.message));
    });
    const buttons = [button("‹", back, "Previous page"), button("›", forward, "Next page")];
    this.element.append(...buttons, this.position, this.extent);
  }

  private get first(): number {
    return this.page?.first ?? 0;
  }

  private get count(): number {
    return this.page?.count ?? 0;
  }

  show(page: Page): void {
    this.page = page;
    this.element.hidden = page.count === page.total;
    this.position.value = String(page.first);
    this.extent.textContent = `to ${page.first + page.count - 1} of ${page.total}, from 0`;
  }
}

function showAsSeen(body: HTMLElement, parts: Node[]): void {
  const table = parts.find((part) => part instanceof HTMLTableElement) as HTMLTableElement;
  const rows = [...table.rows];
  table.replaceChildren();
  body.replaceChildren(...parts);
  new LazyRows(table, rows.length, (index) => rows[index]);
}

/** A table that does not exist for this grammar gives a card that says why. */
async function tableCard(name: TableName, method: string, signal: AbortSignal) {
  const job = (...words: string[]) => grammarJob("table", ["-p", method, "-s", name, ...words]);
  const body = withAttributes(element("div", "scroller"), { tabindex: 0 });
  const pager = new Pager(turnTo);

  async function turnTo(first: number): Promise<void> {
    const page = await ask<Page>(job("--from", String(first)), signal);
    showAsSeen(body, coreMarkup(page.html));
    pager.show(page);
  }

  try {
    await turnTo(0);
  } catch (error) {
    if (!(error instanceof Complaint) || name === "rules") throw error;
    return card(TITLES[name], element("p", "dim", error.message));
  }
  const downloads = FORMATS.map(([format, label, ending]) => {
    const save = async () =>
      download(`${name}.${ending}`, await outputOf(job("--format", format), NEVER_STALE));
    return button(label, save, `Download as ${label}`);
  });
  const made = card(TITLES[name], pager.element, body);
  made.firstElementChild?.append(...downloads);
  return withAttributes(made, { "data-table": name });
}

/** In order, with one failure standing for all. */
export function tableCards(names: TableName[], method: string, signal: AbortSignal) {
  return Promise.all(names.map((name) => tableCard(name, method, signal)));
}
