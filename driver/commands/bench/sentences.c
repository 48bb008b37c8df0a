#include "driver/commands/bench/sentences.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/problems.h"
#include "parsers/grammar/sampler.h"

enum {
    MOST_SPARE = 200,     /* tokens in a sentence beyond the fewest */
    AIMED_SPARE = 20,     /* the same where it aims at a rule */
    TRIES_PER_RULE = 20,  /* at such a sentence */
    MOST_REFUSALS = 5000, /* in a row, after which the table is taken to accept nothing */
    MOST_WARNINGS = 5,
    MOST_FILE_TOKENS = 20000000,
};

/* Runs sentences through the course's table, and keeps those that it accepts. */
typedef struct {
    const Course *course;
    Symbols sentence;
    Ints states, reduced;
    size_t read; /* tokens that were shifted */
} Recogniser;

static LrAction action_of(const ResolvedState *state, Symbol terminal) {
    int low = 0, high = state->entry_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (state->entries[middle].terminal == terminal)
            return state->entries[middle].action;
        if (state->entries[middle].terminal < terminal)
            low = middle + 1;
        else
            high = middle;
    }
    return (LrAction){state->default_rule ? LR_REDUCE : LR_ERROR, state->default_rule};
}

/* With a cycle in the grammar, a settled conflict can make the parser reduce for ever. */
static bool accepts(Recogniser *work) {
    const Grammar *grammar = work->course->grammar;
    const ResolvedTable *table = &work->course->lalr;
    size_t most_steps = (work->sentence.count + 2) * 4 * (size_t)grammar->rule_count;
    work->states.count = work->reduced.count = work->read = 0;
    for (int state = 0; most_steps-- > 0 && work->reduced.count < 10 * (size_t)MOST_FILE_TOKENS;) {
        LIST_PUSH(work->states, state);
        Symbol next =
            work->read < work->sentence.count ? work->sentence.items[work->read] : grammar->end;
        LrAction action = next == NO_SYMBOL ? (LrAction){LR_ERROR, 0}
                                            : action_of(&table->states.items[state], next);
        if (action.kind == LR_ACCEPT || action.kind == LR_ERROR)
            return action.kind == LR_ACCEPT;
        state = action.value;
        work->read += action.kind == LR_SHIFT;
        if (action.kind == LR_REDUCE) {
            const Rule *rule = &grammar->rules[action.value];
            LIST_PUSH(work->reduced, action.value);
            work->states.count -= (size_t)rule->length;
            state = resolved_goto(table, work->states.items[work->states.count - 1], rule->lhs);
        }
    }
    return false;
}

/* A rule may hold the end of the input, which a scanner then returns again and again. */
static bool keep_if_accepted(Recogniser *work, TokenSentences *kept) {
    const Course *course = work->course;
    size_t length = 0;
    while (length < work->sentence.count && work->sentence.items[length] != course->grammar->end)
        length++;
    work->sentence.count = length;
    if (!accepts(work))
        return false;
    LIST_PUSH(kept->starts, (int)kept->codes.count);
    for (size_t i = 0; i <= work->read; i++)
        LIST_PUSH(kept->codes, i < length ? terminal_code(&course->emitter, course->grammar,
                                                          work->sentence.items[i])
                                          : 0);
    kept->tokens += length + 1;
    for (size_t i = 0; i < work->reduced.count; i++)
        kept->is_reduced[work->reduced.items[i]] = true;
    return true;
}

static void recogniser_free(Recogniser *work) {
    free(work->sentence.items);
    free(work->states.items);
    free(work->reduced.items);
}

static TokenSentences token_sentences_new(const Course *course, const char *name) {
    return (TokenSentences){
        .name = name, .is_reduced = allocate((size_t)course->grammar->rule_count, sizeof(bool))};
}

void token_sentences_free(TokenSentences *sentences) {
    free(sentences->codes.items);
    free(sentences->starts.items);
    free(sentences->is_reduced);
}

size_t rules_reduced(const Course *course, const TokenSentences *sentences) {
    size_t count = 0;
    for (int rule = 1; rule < course->grammar->rule_count; rule++)
        count += sentences->is_reduced[rule];
    return count;
}

static bool try_sample(Recogniser *work, const Sampler *sampler, Random *random, int rule,
                       TokenSentences *kept) {
    int spare = random_between(random, 0, rule == 0 ? MOST_SPARE : AIMED_SPARE);
    work->sentence.count = 0;
    return sample_sentence(sampler, random, spare, rule, &work->sentence) &&
           keep_if_accepted(work, kept);
}

TokenSentences seeded_sentences(const Course *course, size_t tokens, uint64_t seed) {
    TokenSentences kept = token_sentences_new(course, course->loaded->name);
    Sampler sampler = sampler_new(course->grammar, course->error);
    Recogniser work = {.course = course};
    Random random = {seed};
    for (int refusals = 0; kept.tokens < tokens && refusals < MOST_REFUSALS;)
        refusals = try_sample(&work, &sampler, &random, 0, &kept) ? 0 : refusals + 1;
    for (int rule = 1; rule < course->grammar->rule_count; rule++)
        for (int tries = 0; !kept.is_reduced[rule] && tries < TRIES_PER_RULE; tries++)
            try_sample(&work, &sampler, &random, rule, &kept);
    recogniser_free(&work);
    sampler_free(&sampler);
    if (kept.tokens == 0)
        fail("found no sentence of up to %d tokens that a parser for '%s' accepts; give some with "
             "-f",
             LONGEST_SAMPLE, kept.name);
    kept.is_seeded = true;
    return kept;
}

typedef struct {
    Recogniser work;
    TokenSentences *kept;
} FileReading;

static void warn_of_refusal(Stepping *stepping, const Input *input, size_t at) {
    const char *why = at >= input->sentence.count                     ? "it is unfinished"
                      : input->sentence.items[at].symbol == NO_SYMBOL ? "this is no token"
                                                                      : "this cannot come here";
    Place place = input->line;
    place.column =
        word_column(stepping, input, at < input->sentence.count ? at : input->sentence.count);
    char *message = format_string("the sentence is left out of the race: %s", why);
    print_diagnostic(stderr, place, SEVERITY_WARNING, message);
    free(message);
}

static void take_input(Stepping *stepping, const Input *input, void *context) {
    FileReading *reading = context;
    Recogniser *work = &reading->work;
    work->sentence.count = 0;
    for (size_t i = 0; i < input->sentence.count; i++) {
        Symbol symbol = input->sentence.items[i].symbol;
        bool is_token = symbol != NO_SYMBOL && symbol < stepping->grammar->end;
        LIST_PUSH(work->sentence, is_token ? work->course->terminals[symbol] : NO_SYMBOL);
    }
    /* A blank line is the empty sentence only where there is one. */
    if (!keep_if_accepted(work, reading->kept) && input->sentence.count > 0 &&
        reading->kept->refused++ < MOST_WARNINGS)
        warn_of_refusal(stepping, input, work->read);
    if (reading->kept->codes.count > MOST_FILE_TOKENS)
        fail("'%s' has more than the %d tokens that bench keeps in memory; race on a part of it",
             reading->kept->name, MOST_FILE_TOKENS);
}

SentenceSets read_sentences(const Course *course, Stepping *stepping) {
    const Arguments *arguments = stepping->arguments;
    SentenceSets sets = {0};
    FileReading reading = {.work = {.course = course}};
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        if (strcmp(given.option->name, "file") != 0)
            continue;
        LIST_PUSH(sets, token_sentences_new(course, given.value));
        reading.kept = &sets.items[sets.count - 1];
        visit_inputs_of_file(stepping, given.value, take_input, &reading);
        if (reading.kept->tokens == 0)
            fail("'%s' holds no sentence of '%s'; each line is one, spelled as for exprlab trace",
                 given.value, course->loaded->name);
    }
    recogniser_free(&reading.work);
    return sets;
}
