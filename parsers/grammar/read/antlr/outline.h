/* What the files of an ANTLR grammar define, before any rule's body is looked into. Lexer rules
 * tend to come last, or in another file, and without them a parser rule cannot be read: it is they
 * that tell that PLUS is '+', and what . and ~ range over. */
#pragma once

#include "lexer/base/ints.h"
#include "lexer/patterns/lexicon.h"
#include "parsers/grammar/read/common/cursor.h"
#include "parsers/grammar/read/common/notations.h"

typedef struct {
    Messages *messages;
    char *name, *text;        /* both NULL for the grammar's own file */
    size_t offset;            /* in that file, of the import or tokenVocab that led here */
    bool is_vocabulary;       /* it lends only its tokens */
    bool has_code_of_its_own; /* a superClass, whose methods an action may call */
    Text steering;            /* the first few pieces of code that steer the parse */
    size_t steering_count, steering_offset;
} AntlrFile;

enum { NO_ENTRY = -1 };

/* A name or a literal. */
typedef struct {
    const char *name;  /* of a literal, its printable text */
    const Ints *codes; /* a literal's characters; NULL for a name */
    int twin;          /* for PLUS : '+' ; each is the other's. Otherwise NO_ENTRY */
    int definition;    /* the first, or NO_ENTRY */
    bool is_token;     /* one that can reach the parser */
    bool is_used;      /* in a parser rule */
    bool has_symbol;   /* in the grammar, as it may also get through . or ~ */
} Entry;

typedef struct {
    int entry;
    AntlrFile *file;
    size_t offset, line;
    Cursor body;
    Span mode; /* of a lexer rule */
    bool is_lexer_rule, is_fragment, ignores_case, has_end_of_file;
} Definition;

typedef struct {
    Reading *reading;
    LIST(AntlrFile *) files;
    const AntlrFile *lexer_file; /* the one that the lexer rules start in, or NULL */
    LIST(Entry) entries;
    LIST(Definition) definitions; /* in ANTLR's order: a file's own, and then those it imports */
    bool ignores_case, has_lexer_rules;
    Interner keys; /* of the entries */
    Ints codes;
    Arena arena;
} Outline;

Outline outline_new(Reading *reading);
/* Hands the other files' messages on to the reading. False if there has been an error. */
bool outline_report(Outline *outline);
void outline_free(Outline *outline);

bool is_token_name(Span name);
int entry_for_name(Outline *outline, Span name);
/* The entry for the name or the literal at the cursor, or NO_ENTRY. */
int take_entry(Outline *outline, Cursor *cursor);
/* The character or escape at `*ahead`, which is moved past it. */
uint32_t read_character(Cursor *cursor, size_t *ahead);
/* Replaces `codes` by the characters of the literal at the cursor, if there is one. */
bool take_literal(Cursor *cursor, Ints *codes);

/* In code.c. `rule` is the name of the rule that holds the action or predicate. */
bool take_code(AntlrFile *file, Cursor *cursor, const char *rule);
void warn_of_code(AntlrFile *file);
bool skip_action(Cursor *cursor);
/* The `options { ... } :` with which a block may open. */
void skip_block_options(Cursor *cursor);

/* The steps that follow. The first two give NULL after an error, which is in some file's messages.
 */
Grammar *read_parser_rules(Outline *outline);
/* With the grammar that it will serve, if that is the outline's own. */
Lexicon *read_lexer_rules(Outline *outline, const Grammar *grammar);
/* Uses up the grammar. */
Grammar *declare_operators(Grammar *grammar, Messages *messages);
