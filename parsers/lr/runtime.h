/* What the plain and the fast LR parsers share: the stack of states, recovery from errors, and the
 * tables that destructors and messages need. runtime.skeleton says what a body may rely on. */
#pragma once

#include "parsers/lr/resolved.h"

/* Writes the whole parser. `back_end` needs only its context and its own parts. Returns true. */
bool emit_lr_parser(Emitter *emitter, const ResolvedTable *resolved, BackEnd back_end);

/* Whether anything but the body itself reads the stack of states. If not, a body may leave out the
 * states that it will never look at again. */
bool reads_state_stack(const Emitter *emitter);

/* The plain style: plain.c. */
bool generate_lr_plain(Emitter *emitter);
