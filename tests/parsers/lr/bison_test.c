/* The LR automata and their conflicts, against those of the installed Bison. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/write.h"
#include "parsers/workbench/analysis.h"
#include "tests/support/bison_report.h"
#include "tests/support/grammars.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { GRAMMARS = 30 };

static void check_against_bison(const Grammar *grammar, const char *source) {
    const char *path = scratch_file("grammar.y", source, strlen(source));
    char *report = format_string("%.*s.output", (int)strlen(path) - 2, path);
    Analysis analysis = analysis_new(grammar, default_budget());
    for (LrMethod method = LR_LALR; method <= LR_LR1; method++) {
        ShellRun run =
            shell("cd $SCRATCH && bison -v -Wnone " BISON_KEEP_STATES " -Dlr.type=%s grammar.y",
                  method == LR_LALR ? "lalr" : "canonical-lr");
        CHECK(run.status == 0, "Bison refused: %s\n%s", run.err, source);
        const LrTable *table = analysis_lr(&analysis, method);
        LrCounts theirs = read_bison_report(report);
        LrCounts ours = {table->automaton->states.count, table->shift_reduce, table->reduce_reduce};
        CHECK(counts_equal(ours, theirs), "method %d: %zu/%zu/%zu, but Bison has %zu/%zu/%zu:\n%s",
              method, ours.states, ours.shift_reduce, ours.reduce_reduce, theirs.states,
              theirs.shift_reduce, theirs.reduce_reduce, source);
    }
    analysis_free(&analysis);
    free(report);
}

TEST(random_grammars_agree) {
    Random random = {2};
    for (size_t i = 0; i < sample_count(GRAMMARS); i++) {
        Grammar *grammar = random_grammar(
            &random, (GrammarShape){6, 6, 4, 4, .has_precedence = i % 2, .is_reduced = true});
        char *source = yacc_source(grammar);
        check_against_bison(grammar, source);
        free(source);
        grammar_free(grammar);
    }
}

TEST(a_file_with_actions_and_aliases_agrees) {
    const char *source = "%token NUM \"number\" IF ELSE LE \"<=\"\n"
                         "%nonassoc \"<=\"\n%left '+'\n%precedence NEG\n%%\n"
                         "s: IF { puts(\"}\"); } e s | IF { /* ' */ } e s ELSE s | e ';'\n"
                         "e[r]: e[a] LE e | e '+' e | e '*' e | '-' e %prec NEG | \"number\"\n";
    Grammar *grammar = grammar_from(source);
    check_against_bison(grammar, source);
    grammar_free(grammar);
}
