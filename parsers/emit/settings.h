/* What a Yacc file's directives ask of its parser. */
#pragma once

#include "parsers/grammar/read/yacc/yacc.h"

/* Where a stretch of the user's C goes, in the order of the output. */
typedef enum {
    PLACE_TOP,          /* %code top */
    PLACE_BEFORE_TYPES, /* a %{ prologue %} before %union, or any if there is none */
    PLACE_REQUIRES,     /* %code requires */
    PLACE_UNION,        /* the members of %union */
    PLACE_PROVIDES,     /* %code provides */
    PLACE_AFTER_TYPES,  /* a %{ prologue %} after %union */
    PLACE_CODE,         /* %code */
    PLACE_INITIAL,      /* %initial-action */
    PLACE_EPILOGUE,
    PLACE_COUNT
} CodePlace;

typedef struct {
    const char *declaration, *name; /* "int *sum" and "sum" */
} Parameter;

typedef LIST(Parameter) Parameters;

typedef enum { PURE_FALSE, PURE_TRUE, PURE_FULL } Purity;
typedef enum { ERRORS_SIMPLE, ERRORS_VERBOSE, ERRORS_DETAILED, ERRORS_CUSTOM } ErrorWording;
typedef enum { DEFAULTS_UNSET, DEFAULTS_MOST, DEFAULTS_CONSISTENT, DEFAULTS_ACCEPTING } Defaults;

/* All zeros is what a file without directives gets. Its strings belong to the YaccFile. */
typedef struct {
    LIST(Code) code[PLACE_COUNT];
    Parameters parse_parameters, lex_parameters;
    LIST(YaccDirective) destructors, printers;

    const char *api_prefix;  /* renames functions, variables, types and macros */
    const char *name_prefix; /* renames only functions and variables */
    const char *token_prefix, *symbol_prefix;
    const char *union_name, *value_type, *location_type;
    bool tags_are_types; /* %define api.value.type union */
    bool has_raw_tokens; /* yylex returns symbol kinds */
    bool is_posix;       /* %yacc: tokens are macros too, and files are named y.tab.c and so on */
    bool declares_callbacks; /* yylex() and yyerror(), as POSIX asks */
    bool has_locations, has_token_table, traces, omits_lines;
    Purity purity;
    ErrorWording errors;

    bool is_canonical; /* %define lr.type canonical-lr */
    Defaults default_reductions;
    bool keeps_unreachable_states;
    bool has_expectation; /* %expect */
    size_t expected_conflicts, expectation_offset;

    bool wants_header, wants_report;
    const char *output_path, *header_path, *file_prefix, *header_include;
} Settings;

/* A variable of %define. Its value is "" if it has none, and keeps any braces or quotes. */
typedef struct {
    const char *name, *value;
} Definition;

typedef LIST(Definition) Definitions;

/* Reads the file's directives. `overrides` replace its definitions, and must be valid. */
bool read_settings(Settings *settings, YaccFile *file, Definitions overrides, Messages *messages);
void settings_free(Settings *settings);

/* Applies a definition, or returns why it cannot, for the caller to free. */
char *define_variable(Settings *settings, Definition definition, Arena *arena);
/* Whether two names, in today's spelling or an older one, are those of one variable. */
bool is_same_variable(const char *name, const char *other);

/* The version of Bison whose behaviour generated parsers have. */
#define BISON_VERSION "3.8.2"
