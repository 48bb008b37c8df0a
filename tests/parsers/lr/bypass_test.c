/* A table whose silent rules were bypassed against the table itself, on seeded random grammars. An
 * interpreter runs both on every short input, and logs all that a user's code could see. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/generate/bypass.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"

enum { INPUTS = 60, LONGEST_INPUT = 8, MOST_REDUCTIONS = 300 };

typedef struct {
    Ints log, states;
    Bypassed bypassed;
    size_t silent; /* reductions that were made */
    bool is_endless;
} Run;

static int goto_of(const ResolvedState *state, Symbol nonterminal) {
    for (int i = 0; i < state->goto_count; i++)
        if (state->gotos[i].symbol == nonterminal)
            return state->gotos[i].target;
    return NO_STATE;
}

static int top(const Run *run) {
    return run->states.items[run->states.count - 1];
}

/* Stands for the calls of YYLLOC_DEFAULT, which must come at the same moments. */
static void log_silent(Run *run, int count) {
    while (count-- > 0)
        LIST_PUSH(run->log, -3);
}

static void enter(Run *run, int state) {
    LIST_PUSH(run->states, state);
    if (run->bypassed.count > 0)
        log_silent(run, run->bypassed.items[state].on_entry);
}

static void reduce(Run *run, const ResolvedTable *table, int number) {
    const Rule *rule = &table->grammar->rules[number];
    LIST_PUSH(run->log, rule->length == 1 ? -3 : number);
    run->silent += rule->length == 1;
    run->states.count -= (size_t)rule->length;
    int next = goto_of(&table->states.items[top(run)], rule->lhs);
    enter(run, next);
}

/* Logs each reduction, each token read, and at the end the verdict, the depth, and the state. */
static void parse(Run *run, const ResolvedTable *table, const Symbol *input) {
    run->log.count = run->states.count = 0;
    LIST_PUSH(run->states, 0);
    bool has_read = false;
    for (int reductions = 0; !(run->is_endless = reductions == MOST_REDUCTIONS);) {
        const ResolvedState *state = &table->states.items[top(run)];
        if (needs_lookahead(state) && !has_read)
            LIST_PUSH(run->log, -1);
        has_read |= needs_lookahead(state);
        if (run->bypassed.count > 0)
            log_silent(run, bypassed_on(&run->bypassed.items[top(run)], *input));
        LrAction action = resolved_action(state, *input);
        if (action.kind == LR_REDUCE) {
            reduce(run, table, action.value);
            reductions++;
        } else if (action.kind == LR_SHIFT) {
            enter(run, action.value);
            has_read = false;
            input++;
        } else {
            LIST_PUSH(run->log, (int)run->states.count);
            LIST_PUSH(run->log, action.kind == LR_ERROR ? state->origin : -2);
            return;
        }
    }
}

typedef struct {
    size_t silent_before, silent_after, added;
} Totals;

static void compare_runs(Random *random, const ResolvedTable *whole, const ResolvedTable *bypassed,
                         Bypassed counts, Totals *totals) {
    const Grammar *grammar = whole->grammar;
    Run before = {0}, after = {.bypassed = counts};
    for (int i = 0; i < INPUTS; i++) {
        Symbol input[LONGEST_INPUT + 1] = {0};
        for (int at = 0, length = i % LONGEST_INPUT; at <= length; at++)
            input[at] = at < length ? random_between(random, 0, grammar->end) : grammar->end;
        parse(&before, whole, input);
        parse(&after, bypassed, input);
        size_t size = before.log.count * sizeof(int);
        bool is_same = before.is_endless || (before.log.count == after.log.count &&
                                             !memcmp(before.log.items, after.log.items, size));
        if (!CHECK(is_same, "input %d of %s", i, grammar_summary(grammar)))
            break;
    }
    totals->silent_before += before.silent;
    totals->silent_after += after.silent;
    free(before.log.items);
    free(before.states.items);
    free(after.log.items);
    free(after.states.items);
}

static void check_grammar(Random *random, const Grammar *grammar, size_t most_added,
                          Totals *totals) {
    Specification specification = specification_of_grammar(grammar);
    specification.settings.has_locations = true;
    Messages messages = {.source = ""};
    GenerateOptions options = {.method = "lalr", .resolves = true, .budget = default_budget()};
    Emitter emitter;
    ResolvedTable whole = {0}, bypassed = {0};
    bool has_tables = emitter_open(&emitter, &specification, options, &messages) &&
                      table_for_emitter(&whole, &emitter, LR_LALR) &&
                      table_for_emitter(&bypassed, &emitter, LR_LALR);
    CHECK(has_tables, "no table for %s", grammar_summary(grammar));
    if (has_tables) {
        Bypassed counts = bypass_silent_rules(&bypassed, &emitter, most_added);
        totals->added += bypassed.states.count - whole.states.count;
        compare_runs(random, &whole, &bypassed, counts, totals);
        bypassed_free(&counts);
    }
    resolved_free(&whole);
    resolved_free(&bypassed);
    emitter_free(&emitter);
    messages_free(&messages);
    specification_free(&specification);
}

static Totals check_random_grammars(size_t most_added) {
    Totals totals = {0};
    for (size_t seed = 0; seed < sample_count(1000); seed++) {
        Random random = {seed};
        GrammarShape shape = {6, 3, 3, 2, .has_precedence = seed % 2, .is_reduced = true};
        Grammar *grammar = random_grammar(&random, shape);
        check_grammar(&random, grammar, most_added, &totals);
        grammar_free(grammar);
    }
    return totals;
}

TEST(only_silent_reductions_are_lost) {
    Totals skipped = check_random_grammars(0), few = check_random_grammars(1);
    Totals merged = check_random_grammars(1000);
    CHECK(skipped.silent_after < skipped.silent_before, "no state was skipped");
    CHECK(merged.silent_after < skipped.silent_after, "merging saved nothing");
    CHECK(few.added > skipped.added && few.added < merged.added, "the limit was never reached");
}

TEST(a_chain_of_any_length_is_bypassed_in_parts) {
    enum { LENGTH = 200 };
    for (int has_choices = 0; has_choices <= 1; has_choices++) {
        Text text = {0};
        for (int i = 0; i < LENGTH; i++) {
            text_format(&text, "A%d -> A%d", i, i + 1);
            text_format(&text, has_choices ? " | A%d x\n" : "\n", i);
        }
        text_format(&text, "A%d -> x\n", LENGTH);
        Grammar *grammar = grammar_from(text.bytes);
        Totals totals = {0};
        check_grammar(&(Random){1}, grammar, 1000, &totals);
        CHECK(totals.silent_after > 0 && totals.silent_after * 10 < totals.silent_before,
              "%zu of %zu silent reductions are left", totals.silent_after, totals.silent_before);
        grammar_free(grammar);
        free(text.bytes);
    }
}
