/* The generator behind yacc's command line. For `exprlab yacc -dv gram.y`, arguments.c reads the
 * options as getopt_long() would, paths.c names y.tab.c, y.tab.h and y.output, and command.c writes
 * them. */
#pragma once

#include "driver/io/options.h"

extern const Option yacc_options[];

/* Exits with status 2 and a message on wrong usage. An option that was given no value has "". */
Arguments parse_yacc_arguments(const Command *command, int count, char **words,
                               bool is_named_bison);

typedef enum {
    WARNING_SHIFT_REDUCE,
    WARNING_REDUCE_REDUCE,
    WARNING_OTHER,
    WARNING_COUNTEREXAMPLES,
    WARNING_KINDS
} WarningKind;

typedef struct {
    bool is_hidden[WARNING_KINDS], is_error[WARNING_KINDS];
} WarningChoices;

/* What the -W and -w options come to. */
WarningChoices chosen_warnings(const Arguments *arguments);
/* And -v, -r and -f. */
bool wants_description(const Arguments *arguments);
bool describes_counterexamples(const Arguments *arguments);
bool checks_syntax_only(const Arguments *arguments);
