/* Random grammars, and texts that are their terminals with blanks between. */
#include "parsers/earley/earley.h"
#include "parsers/text/text.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"
#include "tests/support/trees.h"

enum { LONGEST = 6, TEXTS = 24 };

static const GrammarShape shape = {3, 3, 3, 3, .is_reduced = true};

typedef struct {
    Text text;
    Sentence sentence;
} Sample;

static TextParser *parser_for(const Grammar *grammar, const char *method) {
    TextOptions options = usual_text_options(grammar);
    options.method = method;
    options.limits.most_bytes = 1 << 24;
    options.limits.most_steps = 100000;
    options.repair_steps = 20000;
    return text_parser_new(grammar, options);
}

static Parsed parse(TextParser *parser, const Sample *sample, bool wants_tree) {
    return parse_text(parser, scan_text(parser->scanner, sample->text.bytes, sample->text.length),
                      wants_tree);
}

/* A sentence, as often as not with one terminal changed or dropped. */
static Sample draw_sample(const SentenceSet *language, Random *random) {
    const Grammar *grammar = language->grammar;
    int length, index = random_between(random, 0, (int)language_size(language) - 1);
    const Symbol *symbols = language_sentence(language, (size_t)index, &length);
    int spoilt = random_between(random, 0, 2 * length);
    Sample sample = {0};
    text_add(&sample.text, "");
    for (int i = 0; i < length; i++) {
        Symbol symbol = i == spoilt ? random_between(random, 0, grammar->end) : symbols[i];
        if (symbol == grammar->end)
            continue;
        text_format(&sample.text, "%s ", symbol_name(grammar, symbol));
        LIST_PUSH(sample.sentence, (Word){.symbol = symbol});
    }
    return sample;
}

static bool are_same_trees(const ParseTree *one, const ParseTree *other) {
    Walk left = walk_from(one), right = walk_from(other);
    for (; left.node != NO_NODE; walk_on(&left), walk_on(&right))
        if (one->nodes.items[left.node].rule != other->nodes.items[right.node].rule)
            return false;
    return true;
}

typedef size_t SampleCheck(TextParser *parser, const Sample *sample);

/* Returns the sum of what the check returns. */
static size_t try_grammars(GrammarShape wanted, size_t count, const char *method,
                           SampleCheck *check) {
    Random random = {20};
    size_t sum = 0;
    for (size_t left = sample_count(count); left > 0; left--) {
        Grammar *grammar = random_grammar(&random, wanted);
        SentenceSet language = language_up_to(grammar, LONGEST);
        TextParser *parser = parser_for(grammar, method);
        for (int i = 0; i < TEXTS && language_size(&language) && !text_parser_refusal(parser);
             i++) {
            Sample sample = draw_sample(&language, &random);
            sum += check(parser, &sample);
            free(sample.text.bytes);
            free(sample.sentence.items);
        }
        text_parser_free(parser);
        language_free(&language);
        grammar_free(grammar);
    }
    return sum;
}

static size_t check_against_forest(TextParser *parser, const Sample *sample) {
    Forest forest = parse_all_plainly(&parser->grammar, &sample->sentence, 2, 1 << 24);
    Parsed parsed = parse(parser, sample, true), checked = parse(parser, sample, false);
    bool holds = parsed.errors.list.count == checked.errors.list.count &&
                 (parsed.errors.list.count == 0) == (forest.ending == RUN_ACCEPTED);
    if (holds && forest.ending == RUN_REJECTED)
        holds = (parsed.errors.list.items[0].position.column + (forest.failed_at > 0) - 1) / 2 ==
                forest.failed_at;
    else if (holds)
        holds = is_parse(&parsed.tree, sample->sentence.count) &&
                (forest.trees.count > 1 || are_same_trees(&parsed.tree, forest.trees.items));
    if (holds && !parser->plan && !parser->adaptive)
        holds = (parsed.warnings.list.count > 0) == (forest.trees.count > 1);
    CHECK(holds, "%s on '%s': %s", parser->title, sample->text.bytes,
          holds ? "" : grammar_summary(&parser->grammar));
    forest_free(&forest);
    parsed_free(&parsed);
    parsed_free(&checked);
    return 1;
}

TEST(every_method_gives_the_verdict_the_place_and_the_tree_of_plain_earley) {
    static const char *const names[] = {NULL,  "rd",   "ll1", "op",     "lr0",
                                        "slr", "lalr", "lr1", "earley", "antlr"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        CHECK(try_grammars(shape, 40, names[i], check_against_forest) > 0, "method %zu never ran",
              i);
}

static size_t check_against_steps(TextParser *parser, const Sample *sample) {
    parser->planner.resolves = true;
    const Plan *plan = plan_for(&parser->planner, METHOD_LALR);
    bool is_earley = !parser->table.cells;
    if (plan->fit.refusal || plan->fit.rewrite || (is_earley && plan->table.conflict_count > 0))
        return 0;
    Run run = run_plan(plan, &sample->sentence, unrecorded(parser->options.limits));
    Parsed parsed = parse(parser, sample, true), checked = parse(parser, sample, false);
    bool is_accepted = run.ending == RUN_ACCEPTED;
    bool holds = (parsed.errors.list.count == 0) == is_accepted &&
                 (checked.errors.list.count == 0) == is_accepted &&
                 (!is_accepted || are_same_trees(&parsed.tree, &run.tree));
    CHECK(holds, "%s on '%s': %s", parser->title, sample->text.bytes,
          holds ? "" : grammar_summary(&parser->grammar));
    run_free(&run);
    parsed_free(&parsed);
    parsed_free(&checked);
    return plan->table.resolved_count > 0;
}

TEST(the_tuned_lr_loop_and_earley_heed_precedence_as_the_plain_loop_does) {
    GrammarShape ranked = shape;
    ranked.has_precedence = true;
    CHECK(try_grammars(ranked, 60, "bison", check_against_steps) > 0, "no declaration applied");
    CHECK(try_grammars(ranked, 300, "earley", check_against_steps) > 0, "no declaration applied");
}

static bool is_sentence(const Grammar *grammar, Sentence *sentence) {
    Forest forest = parse_all(grammar, sentence, 0, 1 << 24);
    forest_free(&forest);
    free(sentence->items);
    return forest.ending == RUN_ACCEPTED;
}

/* The text with one word deleted at `at`, or with a terminal inserted there. */
static Sentence edited(const Sentence *words, size_t at, Symbol inserted) {
    Sentence sentence = {0};
    for (size_t i = 0; i <= words->count; i++) {
        if (i == at && inserted != NO_SYMBOL)
            LIST_PUSH(sentence, (Word){.symbol = inserted});
        if (i < words->count && (i != at || inserted != NO_SYMBOL))
            LIST_PUSH(sentence, words->items[i]);
    }
    return sentence;
}

static size_t check_repairs(TextParser *parser, const Sample *sample) {
    const Grammar *grammar = &parser->grammar;
    Parsed parsed = parse(parser, sample, false);
    Sentence mended = {0};
    size_t at = 0, cost = 0, first = 0;
    bool has_all = true;
    for (size_t i = 0; i < parsed.errors.list.count; i++) {
        const TextProblem *error = &parsed.errors.list.items[i];
        for (; at < error->position.column / 2; at++)
            LIST_PUSH(mended, sample->sentence.items[at]);
        first = i == 0 ? at : first;
        has_all &= error->repair_length > 0;
        for (const RepairStep *step = error->repair; step < error->repair + error->repair_length;
             step++) {
            cost += step->kind != EDIT_KEEP;
            at += step->kind != EDIT_INSERT;
            if (step->kind != EDIT_DELETE)
                LIST_PUSH(mended, (Word){.symbol = grammar_find(grammar, step->text.start)});
        }
    }
    for (; at < sample->sentence.count; at++)
        LIST_PUSH(mended, sample->sentence.items[at]);
    bool holds = is_sentence(grammar, &mended) || !has_all;
    for (Symbol symbol = NO_SYMBOL; (cost > 1 || !has_all) && symbol < grammar->end; symbol++) {
        Sentence other = edited(&sample->sentence, first, symbol);
        holds &= !is_sentence(grammar, &other);
    }
    CHECK(holds, "%s on '%s': %s", parser->title, sample->text.bytes,
          holds ? "" : grammar_summary(grammar));
    parsed_free(&parsed);
    return cost > 0;
}

TEST(repairs_make_a_sentence_and_take_one_edit_where_one_would_do) {
    CHECK(try_grammars(shape, 100, "lalr", check_repairs) > 0, "nothing was repaired");
    CHECK(try_grammars(shape, 60, "earley", check_repairs) > 0, "nothing was repaired");
}
