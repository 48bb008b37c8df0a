/* The value of a statement of arithmetic, according to one parser. These leave the variables as
 * they were. Each result is for the caller to free, and is NULL for a function definition and for a
 * statement that holds an error. */
#pragma once

#include "driver/commands/stepping/stepping.h"

/* NULL too if the input is no arithmetic. */
char *tree_value(Stepping *stepping, const Input *input, const ParseTree *tree);
/* Of the postfix nodes that the session's reader holds. */
char *postfix_value(Stepping *stepping);

/* Runs the statement for its effect on later ones. Returns its error, or one of kind ERROR_NONE. */
Error run_statement(Stepping *stepping);
