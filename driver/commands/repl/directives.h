/* The REPL's :commands. */
#pragma once

#include "driver/commands/common/session.h"

#define REPL_SOURCE "<repl>"

typedef struct Directive Directive;
typedef void DirectiveAction(Session *session, const Directive *self, const char *operand);

/* The one that leaves has neither an action nor a command. */
struct Directive {
    const char *name;
    const char *operand;
    const char *help;
    DirectiveAction *action;
    const Command *command; /* takes the operand as its input */
};

/* Ends with a NULL name. */
extern const Directive directives[];

/* Runs the text after the colon, on the line with this number. False when the user asks to leave.
 */
bool run_directive(Session *session, const char *text, size_t line);
