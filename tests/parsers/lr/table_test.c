#include <stdlib.h>

#include "parsers/lr/item_set.h"
#include "tests/support/grammars.h"
#include "tests/support/methods.h"
#include "tests/support/test.h"

/* The example of slr.c. */
TEST(slr_reduces_only_before_what_can_follow) {
    Grammar *grammar = bundled_grammar("etf");
    Analysis analysis = analysis_new(grammar, default_budget());
    const LrTable *slr = analysis_lr(&analysis, LR_SLR);
    Symbol times = grammar_find(grammar, "*");
    CHECK_NUMBER(lr_action(slr, 2, times).value, 7);
    CHECK_NUMBER(lr_action(slr, 2, grammar_find(grammar, "+")).kind, LR_REDUCE);
    CHECK_NUMBER(lr_action(slr, 2, grammar_find(grammar, "id")).kind, LR_ERROR);
    CHECK(!lr_has_conflict(slr, 2, times), "SLR(1) has a conflict");
    CHECK(lr_has_conflict(analysis_lr(&analysis, LR_LR0), 2, times), "LR(0) has none");
    analysis_free(&analysis);
    grammar_free(grammar);
}

/* Adds each item's lookaheads to row 0, 1, ... of `rows`. */
static void gather_lookaheads(const LrTable *table, int state, BitMatrix rows) {
    ItemSet set = {0};
    item_set_load(&set, table, state);
    for (size_t i = 0; i < set.closure.items.count; i++)
        bits_unite(matrix_row(rows, (int)i), item_lookaheads(&set, i), rows.width);
    item_set_free(&set);
}

TEST(lalr_items_are_the_merged_lr1_items) {
    Random random = {4};
    for (int i = 0; i < 200; i++) {
        Grammar *grammar = random_grammar(&random, (GrammarShape){4, 4, 3, 3, .is_reduced = true});
        Analysis analysis = analysis_new(grammar, default_budget());
        const LrTable *lalr = analysis_lr(&analysis, LR_LALR),
                      *lr1 = analysis_lr(&analysis, LR_LR1);
        for (int core = 0; core < (int)lalr->automaton->states.count; core++) {
            BitMatrix direct = matrix_new(grammar->size + 1, 1),
                      merged = matrix_new(grammar->size + 1, 1);
            gather_lookaheads(lalr, core, direct);
            for (int state = 0; state < (int)lr1->automaton->states.count; state++)
                if (lr1->automaton->states.items[state].core == core)
                    gather_lookaheads(lr1, state, merged);
            for (size_t item = 0; item < grammar->size; item++)
                CHECK(direct.bits[item] == merged.bits[item], "%s", grammar_summary(grammar));
            free(direct.bits);
            free(merged.bits);
        }
        analysis_free(&analysis);
        grammar_free(grammar);
    }
}
