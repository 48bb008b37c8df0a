// One table of the grammar. The core sends a large one a page at a time.

import { ask, Complaint, grammarJob, outputOf } from "../core";
import { NOW, type View } from "../section";
import { entriesOf, update, withEntries } from "../state";
import {
  button,
  card,
  coreMarkup,
  downloadButton,
  textInput,
  toolbar,
  withButtons,
} from "../widgets";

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

/** The first rows of the pages that led to this one, and then its own. Going back retraces them. */
function trailOf(key: string): number[] {
  return (entriesOf("pages")[key]?.match(/\d{1,9}/g) ?? []).map(Number);
}

class Pager {
  readonly element = toolbar();
  private position = textInput({ inputmode: "numeric", size: 5, "aria-label": "First row" });
  private extent = element("span", "dim");
  private page: Page = { total: 0, first: 0, count: 0, html: "" };

  constructor(key: string) {
    const turn = (trail: number[]) => update(withEntries("pages", { [key]: trail.join(" ") }));
    const back = () => {
      const earlier = trailOf(key).filter((first) => first < this.page.first);
      turn(earlier.length ? earlier : [Math.max(0, this.page.first - this.page.count)]);
    };
    const forward = () => {
      const { first, count, total } = this.page;
      const earlier = trailOf(key).filter((row) => row < first);
      if (first + count < total) turn([...earlier, first, first + count]);
    };
    this.position.addEventListener("change", () => {
      const row = Math.min(Number(this.position.value.match(/\d+/) ?? 0), this.page.total - 1);
      this.position.value = String(row);
      turn([row]);
    });
    const buttons = [button("‹", back, "Previous page"), button("›", forward, "Next page")];
    this.element.append(...buttons, this.position, this.extent);
  }

  show(page: Page): void {
    this.page = page;
    this.element.hidden = page.count === page.total;
    this.position.value = String(page.first);
    this.extent.textContent = `to ${page.first + page.count - 1}, of 0 to ${page.total - 1}`;
  }
}

function showAsSeen(body: HTMLElement, parts: Node[]): void {
  const table = parts.find((part) => part instanceof HTMLTableElement) as HTMLTableElement;
  const rows = [...table.rows];
  table.replaceChildren();
  body.replaceChildren(...parts);
  body.scrollTop = 0;
  new LazyRows(table, rows.length, (index) => rows[index]);
}

/** A table that does not exist for this grammar gives a card that says why. */
async function tableCard(view: View, name: TableName, method: string) {
  const job = (of: View, ...words: string[]) =>
    grammarJob(of, "table", ["-p", method, "-s", name, ...words]);
  const body = withAttributes(element("div", "scroller"), { tabindex: 0 });
  const key = `${method} ${name}`;
  const pager = new Pager(key);

  async function turnTo(first: string): Promise<void> {
    const page = await ask<Page>(view, job(view, "--from", first));
    showAsSeen(body, coreMarkup(page.html));
    pager.show(page);
  }

  try {
    await view.part(body, () => String(trailOf(key).at(-1) ?? 0), turnTo);
  } catch (error) {
    if (!(error instanceof Complaint) || name === "rules") throw error;
    return card(TITLES[name], element("p", "dim", error.message));
  }
  const downloads = FORMATS.map(([format, label, ending]) =>
    downloadButton(label, `${name}.${ending}`, () => outputOf(NOW, job(NOW, "--format", format))),
  );
  const made = withButtons(
    card(TITLES[name], pager.element, body),
    element("span", "pair", ...downloads),
  );
  return withAttributes(made, { "data-table": name });
}

/** In order, with one failure standing for all. */
export function tableCards(view: View, names: TableName[], method: string) {
  return Promise.all(names.map((name) => tableCard(view, name, method)));
}
