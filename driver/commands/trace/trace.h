/* One method's run on one input, as a textbook's table or as JSON. */
#pragma once

#include "driver/commands/stepping/workbench.h"
#include "driver/views/document.h"

/* What holds for every input: the method, its notes, and the rules if they were rewritten. */
void write_trace_preface(Document *document, const Workbench *bench, const Plan *plan);
void write_trace(Document *document, Workbench *bench, const Input *input, const Plan *plan);
/* One line. The plan may have a refusal. */
void write_trace_json(FILE *out, Workbench *bench, const Input *input, const Plan *plan);
