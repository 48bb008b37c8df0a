/* A grammar that a parser is to be generated from, and the files that come of it. For
 * `exprlab generate gram.y -d -o calc.c`, source.c reads gram.y into a Specification, and command.c
 * hands that to parsers/generator, and writes calc.c and calc.h. `exprlab yacc` shares source.c. */
#pragma once

#include "driver/commands/common/load.h"
#include "driver/io/guard.h"
#include "parsers/generator/generate.h"

typedef struct {
    const char *name; /* as it was given, or "<stdin>" */
    bool is_read;     /* if not, the messages say why */
    Specification specification;
    Messages messages; /* with the grammar's text, for generate_parser(); not printed yet */
    LoadedGrammar loaded;
    char *bytes;
} ParserSource;

/* A grammar of any notation, found as load_grammar() finds it. */
ParserSource load_parser_source(const char *name, const Arguments *arguments);
/* A file that is taken for Yacc whatever it holds, by Yacc's strict rules. */
ParserSource load_yacc_source(const char *path, Definitions overrides);
void parser_source_free(ParserSource *source);

/* Prints the messages, but for warnings about places that load_grammar() has warned of. */
void print_source_messages(ParserSource *source);
/* Such as "FILE: warning: 2 shift/reduce conflicts". */
void print_conflict_count(const ParserSource *source, size_t count, const char *kind,
                          bool is_error);

/* The last dot of the file's name, or else its end. */
const char *extension_of(const char *path);
/* A copy with another small letter in place of `letter`, and likewise its capital. */
char *with_letter_replaced(const char *text, char letter, char replacement);
/* A parser's header, for the caller to free: gram.h for gram.c, gram.hpp for gram.cpp. */
char *header_path_for(const char *output);
/* Exits if the two `files`, such as "the parser and its header", are wanted under one name. */
void refuse_one_name(const char *files, const char *path, const char *other);

/* A file to write, unless `text` is NULL. A NULL path is stdout. */
typedef struct {
    const char *path;
    const Text *text;
} Product;

/* Writes them all. If one cannot be written, it exits and leaves the others as they were. */
void write_products(const Product *products, size_t count);
