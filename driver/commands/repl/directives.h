/* The REPL's :commands. */
#pragma once

#include "driver/commands/common/session.h"

typedef struct Directive {
    const char *name;
    const char *operand;
    const char *help;
    /* NULL for the one that leaves. */
    void (*run)(Session *session, const struct Directive *directive, const char *operand);
    const Command *command; /* the one that does its work, if any */
} Directive;

/* Ends with a NULL name. */
extern const Directive directives[];

/* Runs the text after the colon. False when the user asks to leave. */
bool run_directive(Session *session, const char *text);
