#include <stdlib.h>

#include "tests/support/grammars.h"
#include "tests/support/methods.h"
#include "tests/support/test.h"

TEST(the_least_precedence_functions) {
    Grammar *grammar = grammar_from("%left +\n%left *\nE -> E + E | E * E | id");
    Analysis analysis = analysis_new(grammar, default_budget());
    const PrecedenceFunctions *functions = analysis_functions(&analysis);
    static const int f[] = {2, 4, 4, 0}, g[] = {1, 3, 5, 0}; /* + * id $ */
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        CHECK_NUMBER(functions->f[terminal], f[terminal]);
        CHECK_NUMBER(functions->g[terminal], g[terminal]);
    }
    analysis_free(&analysis);
    grammar_free(grammar);
}

static bool functions_fit(const PrecedenceTable *table, const PrecedenceFunctions *functions) {
    bool fit = true;
    for (Symbol a = 0; a < table->grammar->terminal_count; a++) {
        for (Symbol b = 0; b < table->grammar->terminal_count; b++) {
            int f = functions->f[a], g = functions->g[b],
                relation = precedence_relation(table, a, b);
            fit &= !relation || relation == (f < g   ? RELATION_LESS
                                             : f > g ? RELATION_GREATER
                                                     : RELATION_EQUAL);
        }
    }
    return fit;
}

TEST(functions_fit_the_table_or_a_cycle_is_named) {
    Random random = {3};
    int with = 0, without = 0;
    for (int i = 0; i < 2000; i++) {
        Grammar *grammar =
            random_grammar(&random, (GrammarShape){3, 6, 3, 3, .is_operator_grammar = true});
        Analysis analysis = analysis_new(grammar, default_budget());
        const PrecedenceTable *table = analysis_precedence(&analysis);
        const PrecedenceFunctions *functions = analysis_functions(&analysis);
        if (functions->f)
            CHECK(functions_fit(table, functions), "%s", grammar_summary(grammar));
        else
            CHECK_CONTAINS(functions->cycle, " > ");
        with += functions->f != NULL;
        without += !functions->f && table->conflict_count == 0;
        analysis_free(&analysis);
        grammar_free(grammar);
    }
    CHECK(with > 100 && without > 0, "%d with functions, %d without", with, without);
}

TEST(declarations_settle_relations_only_between_operands) {
    check_verdict("%nonassoc <\n%right ^\nE -> E < E | E ^ E | n", CLASS_PRECEDENCE, ANSWER_YES,
                  "settles 4");
    check_verdict("%left *\n%right !\nE -> E * E | ! E | n", CLASS_PRECEDENCE, ANSWER_YES,
                  "settles");
    /* * > - would reject n * - n. */
    check_verdict("%left -\n%left *\nE -> E - E | E * E | - E | n", CLASS_PRECEDENCE, ANSWER_NO,
                  "-");
}
