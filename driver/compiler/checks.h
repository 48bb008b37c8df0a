/* Makes a program notice the rows that direct evaluation would refuse, or would doubt.
 *
 * `max(sqrt(x), 0)` hides the NaN of sqrt(-4). So each value that an operation could hide is also
 * fed to an alarm, which stays 0 until one of them is not finite, and then replaces the result:
 *
 *     t1 = sqrt(x)
 *     t2 = t1 * 0           the alarm: 0, or NaN
 *     t3 = max(t1, 0)
 *     t4 = t2 ? t2 : t3
 *
 * These are ordinary operations, so every engine runs them at its own speed. The program does not
 * say what went wrong. For that, a row whose result is not finite is evaluated again directly,
 * which gives the very message, or finds that the alarm was false. */
#pragma once

#include "driver/compiler/tac.h"

typedef enum {
    CHECK_NOTHING,
    CHECK_ERRORS,
    CHECK_ERRORS_AND_AUDIT, /* also all that eval/doubts.h has doubts about */
} CheckLevel;

/* All zeros is a new one. Under CHECK_NOTHING the functions below must not be called. */
typedef struct {
    CheckLevel level;
    Tac *tac;
    Operand alarm;
    LIST(Operand) outside; /* the alarm as it was before each open branch */
} Checks;

/* A value that may be dropped. */
void check_value(Checks *checks, Operand value);
/* One that is only tested for truth. */
void check_condition(Checks *checks, Operand value);
void check_literal(Checks *checks, Operand value);
void check_operator(Checks *checks, TokenKind kind, Operand a, Operand b, Operand result);
/* `builtin` is NULL for any other function. */
void check_call(Checks *checks, const Builtin *builtin, const Operand *arguments, size_t count,
                Operand result);
void check_statement(Checks *checks, const Tokens *tokens, Operand result);
/* Has every row that gets here evaluated directly. */
void sound_alarm(Checks *checks);

/* What goes wrong in a branch counts only for the rows that take it. Call these just before
 * open_branch() and just after close_branch(). */
void check_before_branch(Checks *checks, Operand condition);
void check_after_branch(Checks *checks, Operand condition, bool wanted);

/* The result, or NaN if the alarm has gone off. */
Operand checked_result(Checks *checks, Operand result);
