/* Parsing real text with any grammar and any method:
 *
 *     text -> scanner -> tokens -> method -> a tree, or the errors and their repairs
 *
 *     TextParser *parser = text_parser_new(grammar, options);             choose.c
 *     Parsed parsed = parse_text(parser, scan_text(parser->scanner, "[1 2]", 5), true);
 *     parsed.errors.list.items[0]     1:4, "expected ']' or ',', found '2'", "insert ','"
 *
 * Where a text goes wrong depends on the language, and not on the method. So errors are found by a
 * Recogniser. LR and Earley's algorithm are each one, and adaptive LL(*) has one. If another method
 * rejects a text, one of the first two goes over its tokens again. */
#pragma once

#include "parsers/adaptive/adaptive.h"
#include "parsers/lr/tuned/machine.h"
#include "parsers/text/errors/errors.h"
#include "parsers/text/meaning.h"
#include "parsers/workbench/plan.h"

#define TEXT_METHOD_NAMES METHOD_NAMES "|earley|antlr|bison"

typedef struct {
    const char *method; /* one of those; NULL for the quickest that keeps the grammar's meaning */
    Symbol start;       /* a nonterminal */
    Meaning meaning;
    bool resolves;       /* the method may go through conflicts by default */
    Budget budget;       /* for tables */
    RunLimits limits;    /* for each text */
    size_t repair_steps; /* for each error */
} TextOptions;

typedef struct {
    Grammar grammar; /* the user's, but for its start symbol; it owns only the array of rules */
    TextOptions options;
    TextScanner *scanner;
    TerminalSpellings spellings;
    const char *title; /* of the method */
    char *refusal;

    /* The method is the first of these three that is there, or else Earley's algorithm. */
    const Plan *plan;
    Adaptive *adaptive;
    DenseTable table;

    ResolvedTable resolved;
    bool has_chosen_recogniser;
    Analysis analysis;
    Planner planner;
} TextParser;

TextOptions usual_text_options(const Grammar *grammar);

/* The grammar must outlive it. */
TextParser *text_parser_new(const Grammar *grammar, TextOptions options);
void text_parser_free(TextParser *parser);
/* Why the method cannot work, in which case nothing may be parsed; or NULL. */
const char *text_parser_refusal(const TextParser *parser);
/* Says how the trees of LR or Earley's algorithm may differ from what the writer expects, for the
 * caller to free; or NULL. */
char *conflicts_note(TextParser *parser);
Recogniser *new_recogniser(TextParser *parser, bool wants_tree);

typedef struct {
    TextProblems errors; /* none if the text is a sentence */
    TextProblems warnings;
    /* If it is, and a tree was wanted: one over the user's own symbols, with no helpers. The `word`
     * of a leaf is its place in the list of tokens; see leaf_token(). */
    ParseTree tree;
    TextTokens tokens;
} Parsed;

/* Takes over the scan, which is one by `parser->scanner`. */
Parsed parse_text(TextParser *parser, Scan scan, bool wants_tree);
void parsed_free(Parsed *parsed);

TextToken leaf_token(Parsed *parsed, int node);

/* If not, parse_text() keeps all the tokens, in case it has to go over them again. */
static inline bool is_own_recogniser(const TextParser *parser) {
    return !parser->plan && !parser->adaptive;
}

/* For such a method: its bare verdict, keeping none. Takes over the scan. */
bool accepts_text(const TextParser *parser, Scan scan);
