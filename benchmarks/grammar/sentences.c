#include "benchmarks/grammar/sentences.h"

#include <stdlib.h>

#include "parsers/grammar/sampler.h"

enum {
    MOST_SPARE = 200,     /* tokens in a sentence beyond the fewest */
    AIMED_SPARE = 20,     /* the same where it aims at a rule */
    TRIES_PER_RULE = 20,  /* at such a sentence */
    MOST_REFUSALS = 5000, /* in a row, after which the table is taken to accept nothing */
    MOST_ENDS = 3,        /* of the file that the rules may ask for after a sentence */
};

/* A sentence as the LALR(1) parser reads it. A rule may hold the end of the file, which a scanner
 * returns again and again, so that token follows the others `ends` times. */
typedef struct {
    const RaceGrammar *race;
    const Symbol *terminals;
    const Symbol *translation; /* to the race's own terminals, or NULL if they are those */
    size_t count, ends, read;
} SentenceStream;

static Symbol terminal_at(const SentenceStream *stream, size_t at) {
    if (at >= stream->count)
        return at < stream->count + stream->ends ? stream->race->end_of_file
                                                 : stream->race->grammar->end;
    Symbol terminal = stream->terminals[at];
    if (terminal != NO_SYMBOL && stream->translation)
        terminal = stream->translation[terminal];
    return terminal == stream->race->error ? NO_SYMBOL : terminal;
}

static Symbol next_terminal(void *context) {
    SentenceStream *stream = context;
    return terminal_at(stream, stream->read++);
}

/* Flags the rules that the sentence uses, unless `is_used` is NULL. */
static bool is_accepted(SentenceStream stream, bool *is_used, size_t *failed_at) {
    RunLimits limits = unrecorded((RunLimits){.most_steps = SIZE_MAX, .most_bytes = SIZE_MAX});
    Run run = run_plan_on(stream.race->lalr, (TokenStream){next_terminal, &stream}, limits,
                          is_used != NULL);
    bool accepts = run.ending == RUN_ACCEPTED;
    *failed_at = run.errors.count > 0 ? run.errors.items[0].position : stream.count;
    for (size_t i = 0; accepts && is_used && i < run.tree.nodes.count; i++)
        if (run.tree.nodes.items[i].rule != NO_RULE)
            is_used[run.tree.nodes.items[i].rule] = true;
    run_free(&run);
    return accepts;
}

static bool keep_if_accepted(SentenceSet *set, SentenceStream stream, bool *is_used,
                             size_t *failed_at) {
    const RaceGrammar *race = stream.race;
    for (size_t i = 0; race->end_of_file != NO_SYMBOL && i < stream.count; i++)
        if (terminal_at(&stream, i) == race->end_of_file)
            stream.count = i;
    while (!is_accepted(stream, is_used, failed_at))
        if (race->end_of_file == NO_SYMBOL || *failed_at < stream.count ||
            ++stream.ends > MOST_ENDS)
            return false;
    LIST_PUSH(set->starts, (int)set->codes.count);
    for (size_t i = 0; i <= stream.count + stream.ends; i++)
        LIST_PUSH(set->codes, race->codes[terminal_at(&stream, i)]);
    set->tokens += stream.count + 1;
    return true;
}

bool add_sentence(SentenceSet *set, const RaceGrammar *race, Symbols terminals, size_t *failed_at) {
    SentenceStream stream = {race, terminals.items, race->terminals, .count = terminals.count};
    bool is_kept = keep_if_accepted(set, stream, NULL, failed_at);
    *failed_at = *failed_at < terminals.count ? *failed_at : terminals.count;
    return is_kept;
}

void add_sentence_text(SentenceSet *set, Span text) {
    text_add_bytes(&set->texts, text.length ? text.start : "", text.length);
    text_add_bytes(&set->texts, "", 1);
    LIST_PUSH(set->text_ends, (int)set->texts.length);
}

typedef struct {
    const RaceGrammar *race;
    Sampler sampler;
    Random random;
    Symbols sentence;
    bool *is_used; /* for each rule */
} Drawing;

static bool try_sample(SentenceSet *set, Drawing *work, int most_spare) {
    int spare = random_between(&work->random, 0, most_spare);
    size_t failed_at;
    work->sentence.count = 0;
    if (!sample_sentence(&work->sampler, &work->random, spare, &work->sentence))
        return false;
    SentenceStream stream = {work->race, work->sentence.items, .count = work->sentence.count};
    return keep_if_accepted(set, stream, work->is_used, &failed_at);
}

void add_random_sentences(SentenceSet *set, const RaceGrammar *race, size_t tokens, uint64_t seed) {
    const Grammar *grammar = race->grammar;
    Drawing work = {race, sampler_new(grammar, race->error, LONGEST_SAMPLE), .random = {seed},
                    .is_used = allocate((size_t)grammar->rule_count, sizeof(bool))};
    for (int refusals = 0; set->tokens < tokens && refusals < MOST_REFUSALS;)
        refusals = try_sample(set, &work, MOST_SPARE) ? 0 : refusals + 1;
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (!work.is_used[rule] && aim_sampler(&work.sampler, &rule, 1))
            for (int tries = 0; !work.is_used[rule] && tries < TRIES_PER_RULE; tries++)
                try_sample(set, &work, AIMED_SPARE);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        set->rules_used += work.is_used[rule];
    sampler_free(&work.sampler);
    free(work.sentence.items);
    free(work.is_used);
}

void sentence_set_free(SentenceSet *set) {
    free(set->codes.items);
    free(set->starts.items);
    free(set->texts.bytes);
    free(set->text_ends.items);
}
