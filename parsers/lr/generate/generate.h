/* The LR back ends of parsers/emit/emit.h. Both start from the table of resolved.h, and share a
 * stack of states and recovery from errors: generate.skeleton says what a body may rely on.
 *
 * The plain parser is the textbook's loop over ACTION and GOTO. The fast one has no loop: each move
 * is a block of code that jumps to the next. For E -> E + T {1} | T, T -> id {3}:
 *
 *     yyshift_2:  YY_SHIFT(); YY_ARRIVE(3);        id leads to a state that has no choice,
 *                 goto yyreduce_3;                 so no token is read and no table consulted
 *     yyreduce_3: ...action 3...; goto yygoto_4;
 *     yygoto_4:   if (*yyssp == 4) {               GOTO on T, after E +
 *                     YY_PUSH_STATE(5); goto yyreduce_1;
 *                 }
 *                 YY_PUSH_STATE(1); goto yyrow_1;  or at the start, where E -> T is bypassed
 *     yyrow_1:    YY_PEEK();
 *                 switch (YY_CODE) { case '+': goto yyshift_0; case 0: YY_FINISH(); ... }
 *
 * Compilers take too long over such code for a large grammar, so there the longer switches are
 * lookups in packed tables. In the largest, one loop makes the shifts: see compact.c.
 * Read bypass.h, moves.h and comb.h, then fast.c and blocks.c. */
#pragma once

#include "parsers/emit/emit.h"
#include "parsers/lr/fit/resolved.h"

/* conflicts.c: the table for the emitter's grammar and settings. It also writes the report, if one
 * is wanted. False after an error, such as a conflict that was not allowed for. Either way, release
 * it with resolved_free(). */
bool table_for_emitter(ResolvedTable *resolved, Emitter *emitter, LrMethod method);
/* y_output.c: that report. */
void describe_states(Text *text, const ResolvedTable *resolved, const Emitter *emitter);

/* False after an error. */
bool generate_lr_plain(Emitter *emitter, LrMethod method);
bool generate_lr_fast(Emitter *emitter, LrMethod method);

/* handout.c: the plain style under --main. Returns true. */
bool write_lr_handout(Emitter *emitter, const ResolvedTable *resolved);
/* Writes the whole parser. `back_end` needs only its context and its own parts. Returns true. */
bool emit_lr_parser(Emitter *emitter, const ResolvedTable *resolved, BackEnd back_end);
/* GCC's time is cubic in the number of cases that end at one place, so many end in groups. */
enum { MOST_CASES_UNGROUPED = 256, CASES_PER_GROUP = 32 };

/* For a switch on the rule, within a loop: a case for each action that has code. */
void emit_user_cases(Emitter *emitter);
