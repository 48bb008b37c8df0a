/* The tables, by driving parsers with them and by facts that textbooks print. */
#include <stdlib.h>

#include "parsers/lr/item_set.h"
#include "parsers/workbench/calc_parsers.h"
#include "parsers/workbench/classes.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"

static void check_verdict(const char *text, GrammarClass which, Answer answer, const char *reason) {
    Grammar *grammar = grammar_from(text);
    Analysis analysis = analysis_new(grammar, default_budget());
    Verdict verdict = class_verdict(&analysis, which);
    CHECK(verdict.answer == answer, "%s: %s", text, verdict.reason);
    CHECK_CONTAINS(verdict.reason, reason);
    free(verdict.reason);
    analysis_free(&analysis);
    grammar_free(grammar);
}

TEST(the_names_in_the_help_are_those_of_the_lists) {
    Text keys = {0}, names = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        text_join(&keys, "|", methods[method].key);
    for (size_t i = 0; i < PARSER_COUNT; i++)
        text_join(&names, "|", all_parsers[i]->name);
    CHECK_TEXT(keys.bytes, METHOD_NAMES);
    CHECK_TEXT(names.bytes, PARSER_NAMES);
    free(keys.bytes);
    free(names.bytes);
}

TEST(regular_grammars) {
    check_verdict("S -> a b S | T\nT -> ε", CLASS_REGULAR, ANSWER_YES, "right-linear");
    check_verdict("S -> S a | b", CLASS_REGULAR, ANSWER_YES, "left-linear");
    check_verdict("S -> S a | b S | c", CLASS_REGULAR, ANSWER_NO, "but S → b S is right-linear");
    check_verdict("S -> a S b | c", CLASS_REGULAR, ANSWER_NO, "neither");
}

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

/* A table with no conflicts cannot loop. */
static bool lr_accepts(const LrTable *table, const Symbol *sentence, int length) {
    Ints stack = {0};
    LIST_PUSH(stack, 0);
    for (int at = 0;;) {
        LrAction action = lr_action(table, stack.items[stack.count - 1],
                                    at < length ? sentence[at] : table->grammar->end);
        if (action.kind == LR_ACCEPT || action.kind == LR_ERROR) {
            free(stack.items);
            return action.kind == LR_ACCEPT;
        }
        int next = action.value;
        if (action.kind == LR_REDUCE) {
            const Rule *rule = &table->grammar->rules[action.value];
            stack.count -= (size_t)rule->length;
            next = automaton_goto(table->automaton, stack.items[stack.count - 1], rule->lhs);
        }
        at += action.kind == LR_SHIFT;
        LIST_PUSH(stack, next);
    }
}

TEST(nonassoc_makes_an_error_entry) {
    Grammar *grammar = grammar_from("%nonassoc <\nE -> E < E | n");
    Analysis analysis = analysis_new(grammar, default_budget());
    const Symbol sentence[] = {1, 0, 1, 0, 1};
    CHECK(lr_accepts(analysis_lr(&analysis, LR_LALR), sentence, 3), "n < n");
    CHECK(!lr_accepts(analysis_lr(&analysis, LR_LALR), sentence, 5), "n < n < n");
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
