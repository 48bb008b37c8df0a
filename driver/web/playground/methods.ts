// The methods come from the core's list. Here is only what the page shows for each kind of table.

import { catalogue, type Method } from "./core";
import type { TableName } from "./tabs/table_card";

interface TableKind {
  /** For the Tables tab, in order. */
  tables: TableName[];
  /** For the exercise of filling it in: how, and the tables that a student needs. */
  help: string;
  aids: TableName[];
}

const TABLE_KINDS: Record<string, TableKind> = {
  rules: {
    tables: ["rules", "sets", "first-plus", "ll1"],
    help: "Type a rule's number, or 1/2 for a conflict.",
    aids: ["rules", "sets"],
  },
  relations: {
    tables: ["rules", "vt", "relations", "functions"],
    help: "Type <, = or >, from the row to the column, or several for a conflict.",
    aids: ["rules", "vt"],
  },
  actions: {
    tables: ["rules", "actions", "items", "sets"],
    help: "Type s5, r2 or acc, or s5/r2 for a conflict; under a nonterminal, a state.",
    aids: ["items", "rules", "sets"],
  },
};

export const hasTable = ({ table }: Method): boolean => table !== null;
export const isLr = ({ table }: Method): boolean => table === "actions";

export function methodOf(wanted: string): Method {
  return catalogue.methods.find(({ key }) => key === wanted) as Method;
}

export const tableKindOf = (key: string): TableKind => TABLE_KINDS[methodOf(key).table ?? ""];

/** As the choices of a menu: { ll1: "LL(1)", op: "Operator precedence" }. */
export function methodTitles(isWanted: (method: Method) => boolean): Record<string, string> {
  const capitalised = (title: string) => title[0].toUpperCase() + title.slice(1);
  const wanted = catalogue.methods.filter(isWanted);
  return Object.fromEntries(wanted.map(({ key, title }) => [key, capitalised(title)]));
}
