/* A calculator with the command line's settings, which prints its results and its errors. */
#pragma once

#include "driver/commands/common/bc_settings.h"
#include "driver/eval/calculator.h"
#include "driver/eval/number_text.h"
#include "driver/io/diagnostic.h"
#include "driver/io/input.h"
#include "driver/io/options.h"

typedef struct {
    Calculator calculator;
    struct Exact *true_values;
    bool exact;        /* set by session_set_exact() */
    NumberStyle style; /* set by session_set_style() */
    bool json;
    bool stops_on_error;
    const char *encoding;                /* of files, or NULL to detect it */
    const VectorScanner *vector_scanner; /* for files */
    bool answer_is_old;     /* a statement that would have set `ans` has failed since it was set */
    const LineInput *input; /* where lines are coming from, if from a file */
    ExitStatus status;      /* EXIT_REJECTED once there has been an error */
    BcSettings bc_settings;
} Session;

#define DEFINE_OPTION                                                                              \
    { "define", 'D', "NAME=EXPR", "set a variable or define a function first" }
#define LEXER_OPTION                                                                               \
    { "lexer", 0, "flex|auto", "auto (default) gives plain lines to the vector scanner" }
#define ENCODING_OPTION                                                                            \
    { "encoding", 0, "NAME", "the encoding of files, such as GBK (default: detected)" }

/* The parser that --parser names, or the default. */
const Parser *chosen_parser(const Arguments *arguments);
/* The vector scanner that --lexer allows, or NULL for flex alone. */
const VectorScanner *chosen_vector_scanner(const Arguments *arguments);
/* The language that --grammar names, or calc. Exits for a grammar that has no arithmetic. */
Language chosen_language(const Arguments *arguments);

/* Reads whichever of --ieee, --exact, --digits, --decimals, --base and --format json were given,
 * then carries out each
 * --define. One that fails is reported and leaves `status` at EXIT_REJECTED. */
Session session_open(const Arguments *arguments, const Parser *parser, Language language);
void session_close(Session *session);

/* Switches between doubles and exact values, keeping every name. False under --ieee. */
bool session_set_exact(Session *session, bool exact);
void session_set_style(Session *session, NumberStyle style);
/* The most that a style may ask for, in digits or in decimals. */
size_t session_most_digits(const Session *session);
/* The variable with this index among the bindings, in the session's style. The caller frees it. */
char *session_format_variable(const Session *session, size_t index);

/* The operands as a script. Each is a line, and as in a pipe only `\` joins them. */
Script operand_script(const Arguments *arguments, TextLines *lines, Reader *reader);

/* Moves to the script's next line, with any warning about it, and fills in all of `line` but its
 * source. False at the end. */
bool session_next_line(Session *session, Script *script, Place *line);
/* Runs the statements of that line. */
void session_run_line(Session *session, Place line);

/* These run every line, unless the session must stop: after Ctrl-C, or after an error under
 * --stop-on-error. A path of "-" is stdin. */
void session_run_script(Session *session, Script script, const char *source);
void session_run_file(Session *session, const char *path);
bool session_must_stop(const Session *session);

/* Prints a located error that arose in a line, and notes the failure in `status`. */
void session_report(Session *session, Place line, const Error *error);
