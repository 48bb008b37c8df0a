/* What the files of this folder offer one another. */
#pragma once

#include "parsers/emit/emit.h"

/* kinds.c: numbers the symbols and the tokens. `kept` flags the useful rules of the file. */
bool number_symbols(Emitter *emitter, const bool *kept);
bool is_in_some_rule(const Emitter *emitter, int token_kind);
/* Finds each symbol's %destructor and %printer, and translates them. */
bool attach_symbol_code(Emitter *emitter);

/* actions.c: translates the action of one of the file's rules. */
Action translate_action(Emitter *emitter, const YaccRule *rule);
/* For code that knows only $$ and @$, which are `value` and `location`. `symbol` may be NULL. */
Code translate_symbol_code(Emitter *emitter, Code code, const YaccSymbol *symbol, const char *value,
                           const char *location);
/* Where tags are types, the member of YYSTYPE that holds a symbol's value. The caller frees it. */
char *member_name(const Emitter *emitter, const YaccSymbol *symbol);

/* interface.c: sets the variables that name things, and writes what a header declares. */
void name_interface(const Emitter *emitter, Writer *out);
/* The constant for a token, for the caller to free, or NULL if it has none. */
char *token_constant(const Emitter *emitter, const Writer *out, int kind);
void emit_interface(const Emitter *emitter, Writer *out);
/* Copies up to a hole, and puts there the user's code for that place. */
void fill_with_code(Section *section, const char *hole, const Emitter *emitter, CodePlace place);

/* kind_tables.c: yysymbol_kind_t, and then the tables and functions that go by it. */
void emit_kind_constants(Emitter *emitter);
void emit_kind_tables(Emitter *emitter);

/* frame.c: without its folder, so that a build under --no-lines is the same wherever it is made. */
const char *grammar_file_name(const Emitter *emitter);

/* symbols.c: E' as E_PRIME, and <= as LESS_EQUAL. The caller frees it. */
char *spell_in_letters(const char *name);
/* Writes a table from each token's code to values[kind]. Returns the highest code. */
int emit_code_table(Emitter *emitter, const char *name, const int *values);
