#include "benchmarks/calc/corpus.h"

#include <stdlib.h>
#include <string.h>

#include "benchmarks/calc/workloads.h"
#include "benchmarks/common/statistics.h"
#include "parsers/statement/nesting.h"
#include "parsers/workbench/calc_parsers.h"

/* Every run starts from the same names, whatever the last one assigned. */
static void reset(const Engine *engine, const Parser *parser) {
    engine->forget_names(engine->calculator);
    engine->reader->parser = DEFAULT_PARSER;
    set_workload_variables(engine);
    engine->reader->parser = parser;
}

static void keep_parsed(Corpus *corpus, char **folded) {
    Reader kept = *corpus->engine.reader;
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
    Reader *reader = corpus->engine.reader;
    char *folded = NULL;
    LIST_PUSH(corpus->lines, line);
    Error error;
    reader_start_line(reader, line.start, line.length, &error);
    while (reader_scan(reader, &error) == READ_STATEMENT) {
        text_add_bytes(kinds, (const char *)reader->tokens.kinds, reader->tokens.count + 1);
        LIST_PUSH(corpus->sentences, (TokenString){NULL, reader->tokens.count});
        if (reader_parse(reader, &error))
            keep_parsed(corpus, &folded);
    }
}

Corpus corpus_new(const RaceHost *host, Span text) {
    Corpus corpus = {.bytes = text.length, .host = host, .engine = host->open_engine()};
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
    corpus->engine.close(corpus->engine.calculator);
    arena_free(&corpus->arena);
}

static void lex_all(Corpus *corpus) {
    Reader *reader = corpus->engine.reader;
    Error error;
    for (size_t i = 0; i < corpus->lines.count; i++) {
        reader_start_line(reader, corpus->lines.items[i].start, corpus->lines.items[i].length,
                          &error);
        while (reader_scan(reader, &error) != READ_DONE)
            continue;
    }
}

/* Bison and its peers check their stacks as they go, and are timed doing so. Ours rely on
 * limit_nesting(), which is therefore timed with them. */
static void parse_all(Corpus *corpus) {
    const Parser *parser = corpus->engine.reader->parser;
    bool is_ours = parser != &bison_parser && find_parser(parser->name) == parser;
    ParseFunction *parse = parser->parse[LANGUAGE_CALC];
    ParseJob job = reader_job(corpus->engine.reader);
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
    Reader own = *corpus->engine.reader;
    for (size_t i = 0; i < corpus->parsed.count; i++) {
        *corpus->engine.reader = corpus->parsed.items[i];
        corpus->engine.evaluate(corpus->engine.calculator);
    }
    *corpus->engine.reader = own;
}

static void run_all(Corpus *corpus) {
    for (size_t i = 0; i < corpus->lines.count; i++)
        corpus->engine.run_line(corpus->engine.calculator, corpus->lines.items[i]);
}

double time_stage(Corpus *corpus, TimedStage stage, const Parser *parser) {
    static void (*const stages[STAGE_COUNT])(Corpus *) = {lex_all, lex_all, parse_all, evaluate_all,
                                                          run_all};
    reset(&corpus->engine, parser);
    corpus->engine.reader->vector_scanner = stage == STAGE_LEX_FLEX   ? NULL
                                            : stage == STAGE_LEX_AUTO ? vector_scanners()[0]
                                                                      : corpus->vector_scanner;
    double start = seconds_now();
    stages[stage](corpus);
    return seconds_now() - start;
}

/* False at the end of the line. A statement that does not parse has no nodes. */
static bool run_next(const Engine *engine, Error *error, size_t *node_count, Evaluation *result) {
    ReadStatus status = reader_next(engine->reader, error);
    *node_count = status == READ_STATEMENT ? engine->reader->node_count : 0;
    *result = status == READ_STATEMENT
                  ? engine->evaluate(engine->calculator)
                  : (Evaluation){status == READ_ERROR ? error->message : NULL, 0};
    return status != READ_DONE;
}

static bool is_same_result(Evaluation a, Evaluation b) {
    return a.error && b.error ? strcmp(a.error, b.error) == 0
                              : a.error == b.error && a.value == b.value;
}

static bool line_agrees(const Engine *a, const Engine *b, Span line) {
    Error a_error, b_error;
    reader_start_line(a->reader, line.start, line.length, &a_error);
    reader_start_line(b->reader, line.start, line.length, &b_error);
    for (bool goes_on = true; goes_on;) {
        size_t a_nodes, b_nodes;
        Evaluation a_result, b_result;
        goes_on = run_next(a, &a_error, &a_nodes, &a_result);
        if (run_next(b, &b_error, &b_nodes, &b_result) != goes_on || a_nodes != b_nodes ||
            !is_same_result(a_result, b_result) ||
            (a_nodes > 0 &&
             memcmp(a->reader->nodes, b->reader->nodes, a_nodes * sizeof(Node)) != 0))
            return false;
    }
    return true;
}

bool results_agree(Corpus *corpus, const Parser *parser, const Parser *reference, size_t *line) {
    Engine other = corpus->host->open_engine();
    reset(&corpus->engine, parser);
    reset(&other, reference);
    corpus->engine.reader->vector_scanner = vector_scanners()[0];
    size_t agreed = 0;
    while (agreed < corpus->lines.count &&
           line_agrees(&corpus->engine, &other, corpus->lines.items[agreed]))
        agreed++;
    other.close(other.calculator);
    *line = agreed + 1;
    return agreed == corpus->lines.count;
}
