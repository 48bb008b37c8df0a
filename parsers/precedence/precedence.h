/* Operator precedence: a table relates the top terminal of the stack to the next one. The parser
 * shifts on < and =. On > it reduces the handle, which reaches back to the last <. For
 * E -> E + T | T, T -> T * F | F, F -> id, once id+id of id+id*id has been reduced to F + F:
 *
 *     stack           input    relation  action
 *     $ F + F         * id $   + < *     shift
 *     $ F + F *       id $     * < id    shift
 *     $ F + F * id    $        id > $    reduce F -> id
 *     $ F + F * F     $        * > $     reduce T -> T * F
 *     $ F + T         $        + > $     reduce E -> E + T
 *
 * Read table.c, then step.c, which is this loop; handles.h tells why F may stand for T there.
 * generate.h writes C for any grammar. For calc that is the loop of parse.h, with the two functions
 * of functions.h for a table. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/precedence/functions.h"

/* Inlines the names of operators, such as OP -> + | -, if that gives an operator grammar. If the
 * fit knows signs, a minus that starts a rule becomes NEG: a terminal has only one precedence. */
void precedence_fit(Fit *fit);

Verdict precedence_verdict(const PrecedenceTable *table);
/* The first rule after `after` that puts a relation into a cell, conflict or not; 0 if none does.
 */
int next_rule_relating(const PrecedenceTable *table, PrecedenceConflict cell, int relation,
                       int after);
Explanation precedence_explain(const PrecedenceTable *table, PrecedenceConflict conflict,
                               const Shortest *shortest);
void precedence_step(Stepper *stepper, const PrecedenceTable *table);
