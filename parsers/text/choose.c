/* Getting a method ready for a grammar, and picking one if the user has not. */
#include <stdlib.h>
#include <string.h>

#include "parsers/earley/earley.h"
#include "parsers/grammar/scanner.h"
#include "parsers/text/text.h"

static void resolve(TextParser *parser, LrMethod method) {
    resolved_free(&parser->resolved);
    resolve_table(&parser->resolved, &parser->grammar,
                  (ResolveOptions){method, NO_SYMBOL, .defaults = LR_DEFAULTS_NONE},
                  &parser->options.budget);
}

static bool try_table(TextParser *parser, Method method, bool resolves) {
    ResolvedTable *resolved = &parser->resolved;
    resolve(parser, lr_method_of(method));
    parser->has_chosen_recogniser =
        resolved->table && (resolves || resolved->shift_reduce + resolved->reduce_reduce == 0) &&
        dense_table_fill(&parser->table, resolved, &parser->options.budget);
    if (parser->has_chosen_recogniser && !parser->plan && !parser->adaptive)
        parser->title = methods[method].title;
    return parser->has_chosen_recogniser;
}

/* LR(1) can rid LALR(1) only of conflicts between reductions. */
static void choose_recogniser(TextParser *parser) {
    const ResolvedTable *resolved = &parser->resolved;
    if (!try_table(parser, METHOD_LALR, false) && resolved->table && !resolved->shift_reduce)
        try_table(parser, METHOD_LR1, false);
    parser->has_chosen_recogniser = true;
}

static void choose_method(TextParser *parser) {
    TextOptions options = parser->options;
    parser->title = "Earley's algorithm";
    if (options.method ? strcmp(options.method, "antlr") == 0
                       : options.meaning == MEANS_ANTLR && !options.resolves) {
        parser->adaptive = adaptive_new(&parser->grammar, &parser->refusal);
        if (parser->adaptive || options.method) {
            parser->title = "adaptive LL(*)";
            return;
        }
        free(parser->refusal);
        parser->refusal = NULL;
    }
    bool has_defaults = options.meaning == MEANS_LALR || options.meaning == MEANS_LR1;
    if (!options.method && !has_defaults && !options.resolves) {
        choose_recogniser(parser);
        return;
    }
    if (!options.method)
        options.method = options.meaning == MEANS_LR1 ? "lr1" : "lalr";
    parser->has_chosen_recogniser = strcmp(options.method, "earley") == 0;
    if (parser->has_chosen_recogniser)
        return;
    bool is_bison = strcmp(options.method, "bison") == 0;
    Method method = is_bison ? METHOD_LALR : find_method(options.method);
    bool resolves = options.resolves || is_bison ||
                    (has_defaults && (method == METHOD_LALR || method == METHOD_LR1));
    if (!is_lr_method(method) || !try_table(parser, method, resolves)) {
        parser->plan = plan_for(&parser->planner, method);
        parser->title = methods[method].title;
    }
}

const char *text_parser_refusal(const TextParser *parser) {
    return parser->plan ? parser->plan->fit.refusal : parser->refusal;
}

char *conflicts_note(TextParser *parser) {
    const ResolvedTable *table = &parser->resolved;
    size_t count = table->shift_reduce + table->reduce_reduce;
    if (is_own_recogniser(parser) && !parser->table.cells && has_ranked_rule(&parser->grammar) &&
        !analysis_lr(&parser->analysis, LR_LALR))
        return format_string("the precedence declarations are ignored, since their LALR(1) table "
                             "is too large; raise --max-states or --max-memory");
    if (!parser->table.cells || count == 0 ||
        (table->shift_reduce == (size_t)parser->grammar.expected_shift_reduce.count &&
         table->reduce_reduce == (size_t)parser->grammar.expected_reduce_reduce.count))
        return NULL;
    return format_string("%s has %zu conflict%s, settled as in Yacc; -p earley tries both ways",
                         parser->title, count, plural(count));
}

/* LALR(1) defines what precedence declarations mean. */
Recogniser *new_recogniser(TextParser *parser, bool wants_tree) {
    size_t most_bytes = parser->options.limits.most_bytes;
    if (parser->adaptive)
        return adaptive_recogniser(parser->adaptive, most_bytes);
    if (!parser->has_chosen_recogniser)
        choose_recogniser(parser);
    if (parser->table.cells)
        return lr_recogniser(&parser->table, wants_tree, most_bytes);
    const LrTable *declared =
        has_ranked_rule(&parser->grammar) ? analysis_lr(&parser->analysis, LR_LALR) : NULL;
    return earley_recogniser(
        &parser->grammar, declared && declared->resolved_count > 0 ? declared : NULL, most_bytes);
}

TextOptions usual_text_options(const Grammar *grammar) {
    return (TextOptions){
        .start = grammar->start,
        .budget = default_budget(),
        .limits = {.most_steps = 100000000, .most_bytes = (size_t)2048 << 20, .most_errors = 100},
        .repair_steps = 20000000 /* a few tenths of a second */};
}

TextParser *text_parser_new(const Grammar *grammar, TextOptions options) {
    TextParser *parser = allocate(1, sizeof *parser);
    *parser = (TextParser){*grammar, options, .scanner = grammar_scanner(grammar)};
    size_t rule_bytes = (size_t)grammar->rule_count * sizeof(Rule);
    parser->grammar.rules = memcpy(allocate(rule_bytes, 1), grammar->rules, rule_bytes);
    parser->grammar.start = options.start;
    parser->grammar.rules[0].rhs = &parser->grammar.start;
    parser->spellings = terminal_spellings_new(&parser->grammar, parser->scanner);
    parser->analysis = analysis_new(&parser->grammar, options.budget);
    parser->planner =
        (Planner){&parser->analysis, .resolves = options.resolves, .avoids_backtracking = true};
    choose_method(parser);
    return parser;
}

void text_parser_free(TextParser *parser) {
    adaptive_free(parser->adaptive);
    planner_free(&parser->planner);
    analysis_free(&parser->analysis);
    dense_table_free(&parser->table);
    resolved_free(&parser->resolved);
    terminal_spellings_free(&parser->spellings);
    text_scanner_free(parser->scanner);
    free(parser->grammar.rules);
    free(parser->refusal);
    free(parser);
}
