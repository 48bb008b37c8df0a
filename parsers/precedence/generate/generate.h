/* The operator-precedence back ends of parsers/emit/emit.h, which start from recogniser.h. Each
 * returns false after an error. */
#pragma once

#include "parsers/emit/listing.h"
#include "parsers/precedence/generate/recogniser.h"

bool generate_precedence_plain(Emitter *emitter);
/* Writes the relations as code, or leaves a built-in parser to generate_precedence_table(). */
bool generate_precedence_fast(Emitter *emitter);
bool generate_precedence_table(Emitter *emitter);

/* The plain parser, which is also the fast one of a very large grammar. */
bool write_precedence_loop(Relations *relations);
/* The plain style under --main. */
bool write_precedence_handout(const Relations *relations);

/* How a table of moves names a symbol or NO_SYMBOL, and the step that takes a token. */
typedef struct {
    const char *(*name)(const void *context, Symbol symbol);
    const void *context;
    const char *take;
} MoveWords;

/* Those two share the table, the skeletons' `most_steps` and `step_type`, and the rest of a move's
 * row. */
SymbolTable shown_relations(const Relations *relations);
void size_steps(const Relations *relations);
void emit_move(const Relations *relations, const HandleMove *move, MoveWords words);
