/* Rewrites a grammar until two terminals always decide between shifting and reducing. It inlines
 * nonterminals until it has an operator grammar, and if that has conflicts, it separates the signs:
 * see steps.h. The relations must then choose just as LALR(1) does under the same declarations. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/fit/operators.h"
#include "parsers/lr/lr.h"
#include "parsers/precedence/fit/steps.h"
#include "parsers/precedence/precedence.h"

/* Inlining changes a rule's last terminal, and with it its precedence. That is the point of it for
 * E -> E OP E, where declarations alone settle nothing. But where they settle every conflict, they
 * must keep their meaning. */
typedef struct {
    bool settle_all, settle_too_little;
    Interner settled; /* the nonterminals with a rule that a declaration picks or passes over */
} Declarations;

static void find_settled(Declarations *declarations, const LrTable *table, int state) {
    const LrState *items = &table->automaton->states.items[state];
    LrCell cell = {0};
    for (int i = 0; i < items->reduction_count; i++) {
        const char *name =
            symbol_name(table->grammar, table->grammar->rules[items->reductions[i]].lhs);
        FOR_EACH_BIT (terminal, lr_lookahead(table, state, i), table->sets->width) {
            lr_cell(table, state, terminal, &cell);
            if (cell.is_resolved)
                intern(&declarations->settled, name, strlen(name));
        }
    }
    free(cell.rules.items);
}

static Declarations study_declarations(Fit *fit) {
    Declarations declarations = {0};
    if (!has_ranked_rule(fit->grammar))
        return declarations;
    lr_fit(fit); /* they must meet the same rules as they do under LALR(1) */
    if (!find_non_operator_rule(fit->grammar))
        return declarations;
    Lalr lalr = lalr_new(fit->grammar, &fit->budget);
    declarations.settle_all = !lalr.table || lalr.table->conflict_count == 0;
    declarations.settle_too_little = !declarations.settle_all;
    if (lalr.table && declarations.settle_all)
        for (int state = 0; state < (int)lalr.automaton->states.count; state++)
            find_settled(&declarations, lalr.table, state);
    lalr_free(&lalr);
    return declarations;
}

/* With its marks as symbols, a rule keeps its precedence through any rewrite. */
static Objection inline_afresh(Fit *fit, const Declarations *declarations, bool only_names) {
    fit_restart(fit, false);
    if (fit->options.keeps_marks || declarations->settle_all)
        fit_marks_as_symbols(fit);
    return make_operator_grammar(fit, only_names, &declarations->settled);
}

static size_t first_use(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] == terminal)
                return rule->offset;
    return grammar->rules[1].offset;
}

Objection object_to_cell(const PrecedenceTable *table, Symbol left, Symbol right,
                         const char *what) {
    const Grammar *grammar = table->grammar;
    return (Objection){format_string("has a conflict between '%s' and '%s': %s",
                                     symbol_name(grammar, left), symbol_name(grammar, right), what),
                       first_use(grammar, left)};
}

Objection object_to_ranking(const Grammar *grammar, int rule) {
    Text text = {0};
    text_add(&text, "cannot follow the declarations that settle a conflict of ");
    text_add_owned(&text, rule_text(grammar, rule));
    return (Objection){text_take(&text), grammar->rules[rule].offset};
}

static Objection check_table(const Fit *fit, const PrecedenceTable *table) {
    if (table->conflict_count == 0)
        return table->unheeded_rule ? object_to_ranking(table->grammar, table->unheeded_rule)
                                    : check_signs(fit, table);
    PrecedenceConflict conflict = table->conflicts.items[0];
    char *what =
        format_string("their relations are %s",
                      relation_text(precedence_relation(table, conflict.left, conflict.right)));
    Objection objection = object_to_cell(table, conflict.left, conflict.right, what);
    free(what);
    return objection;
}

static Objection check_relations(Fit *fit) {
    PrecedenceTable *table = precedence_table_new(fit->grammar, &fit->budget);
    Objection objection =
        table ? check_table(fit, table) : (Objection){budget_complaint(&fit->budget), 0};
    precedence_table_free(table);
    return objection;
}

static Objection settle_relations(Fit *fit) {
    Objection objection = check_relations(fit);
    if (!objection.text)
        return objection;
    separate_signs(fit);
    if (!fit->signs)
        return objection;
    free(objection.text);
    return check_relations(fit);
}

static void fit_as_textbooks_do(Fit *fit, const Declarations *declarations) {
    Objection objection = inline_afresh(fit, declarations, true);
    if (objection.text)
        fit_restart(fit, false);
    else if (fit->options.knows_signs)
        separate_signs(fit);
    free(objection.text);
}

void precedence_fit(Fit *fit) {
    Declarations declarations = study_declarations(fit);
    bool only_names = declarations.settle_too_little && !fit->options.keeps_marks;
    Objection objection = inline_afresh(fit, &declarations, only_names);
    if (!objection.text)
        objection = settle_relations(fit);
    if (objection.text)
        fit_as_textbooks_do(fit, &declarations);
    fit->objection = objection;
    interner_free(&declarations.settled);
}
