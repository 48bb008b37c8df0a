// The sets, and each method's tables with its conflicts explained.

import { GRAMMAR_KEYS, grammarJob, outputOf } from "../core";
import { section } from "../section";
import { chosen, coreMarkup, menu, TABLE_METHODS, toolbar } from "../widgets";
import { type TableName, tableCards } from "./table_card";

const TABLES: Record<string, TableName[]> = {
  ll1: ["rules", "sets", "first-plus", "ll1"],
  op: ["rules", "vt", "relations", "functions"],
};

const LR_TABLES: TableName[] = ["rules", "actions", "items", "sets"];

export function tablesTab(): HTMLElement {
  const conflicts = withAttributes(element("div", "card"), { id: "conflicts", tabindex: 0 });
  const cards = element("div", "columns");

  const tables = section([...GRAMMAR_KEYS, "method"], [conflicts, cards], async (signal) => {
    const method = chosen("method", TABLE_METHODS);
    const made = tableCards(TABLES[method] ?? LR_TABLES, method, signal);
    const explained = outputOf(grammarJob("conflicts", ["-p", method]), signal);
    await Promise.all([
      made.then((all) => cards.replaceChildren(...all)),
      explained.then((html) => conflicts.replaceChildren(...coreMarkup(html))),
    ]);
  });
  return element("div", "", toolbar(menu("Method", "method", TABLE_METHODS)), tables);
}
