#include "driver/commands/bench/corpus.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/statistics.h"
#include "driver/commands/bench/workloads.h"
#include "driver/eval/number_text.h"
#include "parsers/statement/nesting.h"
#include "parsers/workbench/calc_parsers.h"

static bool start_line(Calculator *calculator, Span line) {
    return reader_start_line(&calculator->reader, line.start, line.length, &calculator->error);
}

/* Every run starts from the same names, whatever the last one assigned. */
static void reset(Calculator *calculator, const Parser *parser) {
    bindings_free(&calculator->evaluator.scope.bindings);
    calculator->evaluator.scope.has_answer = false;
    calculator->reader.parser = DEFAULT_PARSER;
    set_workload_variables(calculator);
    calculator->reader.parser = parser;
}

static void keep_parsed(Corpus *corpus, char **folded) {
    Reader kept = corpus->calculator.reader;
    Tokens *tokens = &kept.tokens;
    Arena *arena = &corpus->arena;
    size_t entries = tokens->count + 1;
    if (!*folded)
        *folded = arena_copy(arena, kept.folded, kept.folded_length);
    tokens->text = kept.folded = *folded;
    tokens->kinds = arena_copy(arena, tokens->kinds, entries);
    tokens->offsets = arena_copy(arena, tokens->offsets, entries * sizeof *tokens->offsets);
    tokens->values = arena_copy(arena, tokens->values, entries * sizeof *tokens->values);
    kept.nodes = arena_copy(arena, kept.nodes, kept.node_count * sizeof *kept.nodes);
    LIST_PUSH(corpus->parsed, kept);
}

static void add_line(Corpus *corpus, Span line, Text *kinds) {
    Reader *reader = &corpus->calculator.reader;
    char *folded = NULL;
    LIST_PUSH(corpus->lines, line);
    start_line(&corpus->calculator, line);
    while (reader_scan(reader, &corpus->calculator.error) == READ_STATEMENT) {
        text_add_bytes(kinds, (const char *)reader->tokens.kinds, reader->tokens.count + 1);
        LIST_PUSH(corpus->sentences, (TokenString){NULL, reader->tokens.count});
        if (reader_parse(reader, &corpus->calculator.error))
            keep_parsed(corpus, &folded);
    }
}

Corpus corpus_new(Span text) {
    Corpus corpus = {.bytes = text.length,
                     .calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC)};
    Text kinds = {0};
    while (text.length > 0)
        add_line(&corpus, take_line(&text), &kinds);
    corpus.kinds = (uint8_t *)text_take(&kinds);
    for (size_t i = 0; i < corpus.sentences.count; i++) {
        corpus.sentences.items[i].kinds = corpus.kinds + corpus.tokens;
        corpus.tokens += corpus.sentences.items[i].count + 1;
    }
    return corpus;
}

void corpus_free(Corpus *corpus) {
    free(corpus->lines.items);
    free(corpus->sentences.items);
    free(corpus->parsed.items);
    free(corpus->kinds);
    calculator_free(&corpus->calculator);
    arena_free(&corpus->arena);
}

static void lex_all(Corpus *corpus) {
    Calculator *calculator = &corpus->calculator;
    for (size_t i = 0; i < corpus->lines.count; i++) {
        start_line(calculator, corpus->lines.items[i]);
        while (reader_scan(&calculator->reader, &calculator->error) != READ_DONE)
            continue;
    }
}

/* Bison and its peers check their stacks as they go, and are timed doing so. Ours rely on
 * limit_nesting(), which is therefore timed with them. */
static void parse_all(Corpus *corpus) {
    const Parser *parser = corpus->calculator.reader.parser;
    bool is_ours = parser != &bison_parser && find_parser(parser->name) == parser;
    ParseFunction *parse = parser->parse[LANGUAGE_CALC];
    ParseJob job = reader_job(&corpus->calculator.reader);
    const TokenString *end = corpus->sentences.items + corpus->sentences.count;
    for (const TokenString *sentence = corpus->sentences.items; sentence < end; sentence++) {
        if (is_ours)
            limit_nesting(sentence->kinds, sentence->count);
        job.kinds = sentence->kinds;
        job.count = sentence->count;
        parse(&job);
    }
}

static void evaluate_all(Corpus *corpus) {
    Reader own = corpus->calculator.reader;
    for (size_t i = 0; i < corpus->parsed.count; i++) {
        corpus->calculator.reader = corpus->parsed.items[i];
        calculator_run(&corpus->calculator);
    }
    corpus->calculator.reader = own;
}

static void run_all(Corpus *corpus) {
    Calculator *calculator = &corpus->calculator;
    char text[NUMBER_TEXT_SIZE];
    for (size_t i = 0; i < corpus->lines.count; i++) {
        start_line(calculator, corpus->lines.items[i]);
        for (Outcome outcome; (outcome = calculator_next(calculator)) != OUTCOME_DONE;)
            if (outcome == OUTCOME_VALUE)
                format_number(calculator_answer(calculator), SHORTEST, text);
    }
}

double time_stage(Corpus *corpus, TimedStage stage, const Parser *parser) {
    static void (*const stages[STAGE_COUNT])(Corpus *) = {lex_all, lex_all, parse_all, evaluate_all,
                                                          run_all};
    reset(&corpus->calculator, parser);
    corpus->calculator.reader.vector_scanner = stage == STAGE_LEX_FLEX   ? NULL
                                               : stage == STAGE_LEX_AUTO ? vector_scanners()[0]
                                                                         : corpus->vector_scanner;
    double start = seconds_now();
    stages[stage](corpus);
    return seconds_now() - start;
}

/* Runs the next statement, and tells apart from any error whether it parsed. */
static Outcome run_next(Calculator *calculator, size_t *node_count) {
    ReadStatus status = reader_next(&calculator->reader, &calculator->error);
    *node_count = status == READ_STATEMENT ? calculator->reader.node_count : 0;
    if (status == READ_STATEMENT)
        return calculator_run(calculator);
    return status == READ_ERROR ? OUTCOME_ERROR : OUTCOME_DONE;
}

static bool line_agrees(Calculator *a, Calculator *b, Span line) {
    start_line(a, line);
    start_line(b, line);
    for (;;) {
        size_t a_nodes, b_nodes;
        Outcome outcome = run_next(a, &a_nodes);
        if (run_next(b, &b_nodes) != outcome || a_nodes != b_nodes)
            return false;
        if (outcome == OUTCOME_DONE)
            return true;
        if ((a_nodes > 0 &&
             memcmp(a->reader.nodes, b->reader.nodes, a_nodes * sizeof(Node)) != 0) ||
            (outcome == OUTCOME_VALUE && calculator_answer(a) != calculator_answer(b)) ||
            (outcome == OUTCOME_ERROR && strcmp(a->error.message, b->error.message) != 0))
            return false;
    }
}

bool results_agree(Corpus *corpus, const Parser *parser, const Parser *reference, size_t *line) {
    Calculator other = calculator_new(reference, LANGUAGE_CALC);
    reset(&corpus->calculator, parser);
    reset(&other, reference);
    corpus->calculator.reader.vector_scanner = vector_scanners()[0];
    size_t agreed = 0;
    while (agreed < corpus->lines.count &&
           line_agrees(&corpus->calculator, &other, corpus->lines.items[agreed]))
        agreed++;
    calculator_free(&other);
    *line = agreed + 1;
    return agreed == corpus->lines.count;
}
