/* Plans and steps in words. Every string that is not const is for the caller to free. What is wider
 * than `widest` columns loses the end that matters less, and has … there. */
#pragma once

#include "driver/commands/stepping/stepping.h"
#include "driver/views/document.h"

/* What a reader should know of how a method treats the grammar, as sentences; "" if nothing. */
char *plan_notes(const Plan *plan);
const char *ending_verb(Ending ending);
/* A method goes by its key where that can be typed after -p, and by its title on a page. */
typedef enum { BY_KEY, BY_TITLE } MethodNaming;
/* Why a method cannot work, and which can. */
char *refusal_text(Planner *planner, const Plan *plan, MethodNaming naming);

/* Some of the user's text, cut to a length that a label can have. */
char *clipped_text(Span span, size_t widest);
/* The words from `from` up to `to`; to reach the end marker, go one past the last. */
char *words_text(const Grammar *grammar, const Sentence *sentence, size_t from, size_t to,
                 size_t widest);

/* A symbol; for operator precedence A|B where rules of both fit. */
char *slot_text(const Run *run, const Slot *slot);
/* "⋖" for a slot that starts a phrase, "≐" for a terminal that carries one on, or else "". */
const char *relation_before(const Run *run, const Step *step, size_t at);
/* The top `count` slots of a step. Operator precedence can show its relations among them. */
char *slots_text(const Run *run, const Step *step, size_t count, bool with_relations,
                 size_t widest);
char *states_text(const Step *step, size_t widest);
/* Such as "+ < *", or "" where there is none. */
char *step_relation_text(const Run *run, const Step *step);
char *action_text(const Run *run, const Step *step);

/* Such as "SLR(1) on 1 + 2". */
void write_input_heading(Document *document, const Stepping *stepping, const Input *input,
                         const char *subject);

/* Says how to get past a refusal for conflicts. */
extern const char resolve_hint[];
/* Says that the plain operator-precedence algorithm would have accepted the input. */
extern const char plain_algorithm_note[];
