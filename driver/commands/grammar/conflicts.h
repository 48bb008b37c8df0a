/* Explanations of conflicts, and ambiguous sentences, in a document or in JSON. */
#pragma once

#include "driver/commands/grammar/report.h"

void write_conflicts(Document *document, const Report *report, GrammarClass which);
void json_conflicts(Json *json, const Report *report, GrammarClass which);

/* The sentence and its two trees. */
void write_ambiguity(Document *document, const Grammar *grammar, const Ambiguity *ambiguity);
/* null for NULL. */
void json_ambiguity(Json *json, const Grammar *grammar, const Ambiguity *ambiguity);
