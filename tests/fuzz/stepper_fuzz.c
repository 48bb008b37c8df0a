/* The first line is an input and the rest a grammar. Every method that applies must agree with
 * Earley's algorithm, and every step and tree must survive being put into words. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/report/lifetimes.h"
#include "driver/commands/stepping/narrate.h"
#include "parsers/common/phrases.h"
#include "parsers/common/syntax_tree.h"
#include "parsers/earley/earley.h"

enum { MOST_WORDS = 40, WIDEST = 20, MOST_BYTES = 1 << 18 };

static const Budget small_budget = {
    .most = {[LIMIT_STATES] = 300, [LIMIT_MEMORY] = 4, [LIMIT_SEARCH] = 1000, [LIMIT_SIZE] = 5000}};

static void read_tree(const ParseTree *tree, const Grammar *source, const Sentence *sentence) {
    SyntaxTree syntax = syntax_tree_new(tree, source, sentence);
    syntax_tree_free(&syntax);
    free(find_phrases(tree).list.items);
}

static void narrate(const Run *run) {
    for (size_t i = 0; i < run->steps.count; i++) {
        const Step *step = &run->steps.items[i];
        free(action_text(run, step));
        free(slots_text(run, step, step->depth, has_relations(run), WIDEST));
        free(words_text(run->grammar, run->sentence, step->position, run->sentence->count + 1,
                        WIDEST));
    }
    free(tree_lifetimes(run).items);
}

/* Precedence declarations may take sentences away, but never add any. */
static bool contradicts(const Plan *plan, const Run *run, Ending truth) {
    bool is_restricted = plan->table.resolved_count > 0;
    return (run->ending == RUN_ACCEPTED && truth == RUN_REJECTED) ||
           (run->ending == RUN_REJECTED && truth == RUN_ACCEPTED && !is_restricted);
}

static void try_methods(const Grammar *grammar, const Sentence *sentence, Ending truth) {
    Analysis analysis = analysis_new(grammar, small_budget);
    Planner planner = {.analysis = &analysis};
    for (Method method = 0; method < METHOD_COUNT; method++) {
        const Plan *plan = plan_for(&planner, method);
        if (plan->fit.refusal)
            continue;
        Run run = run_plan(plan, sentence, (RunLimits){50, 2000, MOST_BYTES, 5});
        if (contradicts(plan, &run, truth))
            abort();
        narrate(&run);
        if (run.ending == RUN_ACCEPTED)
            read_tree(&run.tree, grammar, sentence);
        run_free(&run);
    }
    planner_free(&planner);
    analysis_free(&analysis);
}

static void try_input(const Grammar *grammar, Span text) {
    Vocabulary vocabulary = vocabulary_new(grammar, true);
    Sentence sentence = split_sentence(&vocabulary, text, MOST_WORDS);
    Forest forest = parse_all(grammar, &sentence, 3, MOST_BYTES);
    for (size_t i = 0; i < forest.trees.count; i++)
        read_tree(&forest.trees.items[i], grammar, &sentence);
    if (!has_nonterminal(grammar, &sentence))
        try_methods(grammar, &sentence, forest.ending);
    forest_free(&forest);
    free(sentence.items);
    vocabulary_free(&vocabulary);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data, *line_end = size ? memchr(text, '\n', size) : NULL;
    if (!line_end)
        return 0;
    size_t length = (size_t)(line_end - text);
    Reading reading = read_grammar(line_end + 1, size - length - 1, NOTATION_AUTO);
    if (reading.grammar)
        try_input(reading.grammar, (Span){text, length});
    grammar_free(reading.grammar);
    messages_free(&reading.messages);
    return 0;
}
