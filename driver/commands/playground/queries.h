/* The playground's core: the program that its page runs, as WebAssembly, once for each question.
 * It has those of exprlab's commands that need no operating system, and the queries below, which
 * answer in JSON with just what the page is showing. It also builds natively, for the tests:
 *
 *     $ build/playground-core table -g etf -p slr --show actions
 *     {"total": 12, "first": 0, "count": 12, "html": "<table>..."}
 */
#pragma once

#include "driver/commands/common/load.h"
#include "driver/commands/stepping/stepping.h"
#include "driver/views/document.h"
#include "driver/views/json.h"
#include "parsers/workbench/classes.h"

extern const Command decode_query;    /* overview.c: a dropped file as UTF-8 */
extern const Command overview_query;  /* overview.c: messages, verdicts and sentences */
extern const Command table_query;     /* tables.c: some rows of one table */
extern const Command conflicts_query; /* tables.c */
extern const Command automaton_query; /* automaton.c */
extern const Command text_query;      /* text.c: the tokens of the input, and its errors */
extern const Command play_query;      /* play.c: the data for the player */
extern const Command practice_query;  /* practice.c: an exercise, marked */

/* A question about a grammar that has been read. */
typedef struct {
    const Arguments *arguments;
    LoadedGrammar loaded;
    Analysis analysis;
    Method method; /* of --parser, if that was given */
} Query;

/* clang-format off */
#define QUERY_OPTIONS \
    {"grammar", 'g', "NAME", "a bundled grammar or a file"}, \
    {"parser", 'p', METHOD_NAMES, "the method"}, \
    GRAMMAR_FILE_OPTIONS, \
    ANALYSIS_BUDGET_OPTIONS
/* clang-format on */

/* Reads the grammar, and calls `answer` unless it is malformed. */
ExitStatus answer_query(const Arguments *arguments, void (*answer)(Query *query));

/* Writes the members of the reply. */
typedef void InputAnswer(Stepping *stepping, const Input *input, Json *json);
/* The same for a question about the one input. */
ExitStatus answer_about_input(const Arguments *arguments, InputAnswer *answer);

/* The table of the query's LR method. Exits with the reason if there is none. */
const LrTable *queried_lr_table(Query *query);
/* Exits, saying that `what` passed the budget. */
_Noreturn void fail_past_budget(const Query *query, const char *what);
