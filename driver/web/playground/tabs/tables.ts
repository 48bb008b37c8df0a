// The sets, and each method's tables with its conflicts explained.

import { grammarJob, outputOf } from "../core";
import { hasTable, methodTitles, tableKindOf } from "../methods";
import { section } from "../section";
import { chosen, coreMarkup, menu, toolbar } from "../widgets";
import { tableCards } from "./table_card";

export function tablesTab(): HTMLElement {
  const methods = methodTitles(hasTable);
  const conflicts = withAttributes(element("div", "card"), { id: "conflicts", tabindex: 0 });
  const cards = element("div", "columns");

  const tables = section([conflicts, cards], async (view) => {
    const method = chosen(view.state, "method", methods);
    const explaining = grammarJob(view, "conflicts", ["-p", method]);
    const made = tableCards(view, tableKindOf(method).tables, method);
    const explained = outputOf(view, explaining);
    await Promise.all([
      made.then((all) => cards.replaceChildren(...all)),
      explained.then((html) => conflicts.replaceChildren(...coreMarkup(html))),
    ]);
  });
  return element("div", "", toolbar(menu("Method", "method", methods)), tables);
}
