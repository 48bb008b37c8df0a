/* One method's run on one input, as a textbook's table or as JSON. Each Step is a row:
 *
 *     step  stack  viable prefix    input  handle  action
 *        2  0 5    id              * id $  id      reduce F → id, go to 3
 */
#pragma once

#include "driver/commands/stepping/stepping.h"
#include "driver/views/document.h"

/* What holds for every input: the method, its notes, and the rules if they were rewritten. */
void write_trace_preface(Document *document, const Stepping *stepping, const Plan *plan);
void write_trace(Document *document, Stepping *stepping, const Input *input, const Plan *plan);
/* One line. The plan may have a refusal. */
void write_trace_json(FILE *out, Stepping *stepping, const Input *input, const Plan *plan);
