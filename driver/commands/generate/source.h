/* A grammar that a parser is to be generated from, and the files that come of it. */
#pragma once

#include "driver/commands/common/load.h"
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

/* The header that goes with a parser: gram.h for gram.c, gram.hpp for gram.cpp. For the caller to
 * free. */
char *header_path_for(const char *output);
/* Exits if writing to `path` would replace the grammar. */
void refuse_to_overwrite(const ParserSource *source, const char *path);
void write_text(const char *path, const Text *text);
