/* From the tree that a method built back to one over the grammar as it was written. Rewrites only
 * substitute rules into one another and cut them apart, so what lies under a node, down to the next
 * symbols that the original grammar has too, is a sentential form that it derives there:
 *
 *     E -> T E', E' -> + T E', E' -> + T E', E' -> ε      gives      E =>* T + T + T
 *
 * Earley's algorithm finds the original rules that do so, and likewise the unit rules that operator
 * precedence leaves out. The nodes that are kept tie an ambiguous input to the method's reading.
 * Where the rewrites themselves chose a reading, the fit has numbered the rules, and the tree is
 * read off those marks. */
#pragma once

#include "parsers/common/run.h"

/* False if that takes more than `most_bytes`. Either way the caller frees `restored->nodes.items`.
 */
bool restore_tree(ParseTree *restored, const Run *run, size_t most_bytes);

/* If not, the run's own tree is over the grammar as it was written. */
static inline bool needs_restoring(const Run *run) {
    return run->fit->grammar != run->fit->original || has_relations(run);
}
