/* EBNF as ISO, Wirth, the W3C and Python write it. They disagree: a comma joins in ISO's and is a
 * terminal in a textbook's, and [eE] is a set of characters for the W3C and an option for Wirth. So
 * a file is read twice, first only to learn its dialect. This is what the reader's files share. */
#pragma once

#include "parsers/grammar/read/common/desugar.h"

#define BRACKETS "()[]{}"

/* ISO's names may be several words. */
enum { MOST_WORDS = 8 };

typedef struct {
    const char *definer; /* between the sides of a rule: "=", "::=", ":" or, for any arrow, "->" */
    Interner defined;    /* the names that have rules */
    size_t rules, terminated_rules;
    size_t commas, juxtapositions; /* of neighbouring items, with a comma between and without */
    bool has_semicolons, has_block_comments;
    bool has_spaced_names, has_angled_left_sides, has_angled_uses;
    size_t quoted, bare; /* terminals in quotes, and runs of punctuation without */
    bool has_quotes, quotes_by_choice, quotes_brackets;
    bool has_operators; /* any of EBNF's; these three are particular ones */
    bool has_postfix, has_postfix_on_group, has_classes;
    bool has_idle_parentheses; /* as in ( e ), where they are more likely terminals */
    bool is_cut_short;         /* by an error, so that any of these may have gone unseen */
} Dialect;

typedef struct {
    Desugarer desugarer;
    const Dialect *dialect; /* as the first reading found it */
    Dialect found;
    bool is_strict;
    const char *empty;
    size_t item_end;        /* of the last item */
    size_t exception_start; /* of what follows the last - */
    Text text;
} EbnfParser;

/* scan.c. What is taken goes to `text`. */

bool ebnf_defines_with(const EbnfParser *parser, const char *definer);
bool ebnf_is_defined(const EbnfParser *parser, const Text *name);
size_t ebnf_angled_length(const Cursor *cursor);
/* <a name>, or up to `most` words on one line. */
bool take_ebnf_name(Cursor *cursor, int most, Text *name);
/* [12a], (12), 12. or 12) */
void skip_ebnf_rule_number(Cursor *cursor);
/* A left side and its definer, which must be that of the first rule. NULL if it is not there. */
const char *take_ebnf_left_side(EbnfParser *parser, Cursor *cursor);
bool sees_ebnf_directive(const Cursor *cursor);
bool sees_next_ebnf_rule(EbnfParser *parser, Cursor ahead);
/* Where terminals go bare, a ; may be one, unless most rules end so. */
bool sees_ebnf_terminator(EbnfParser *parser);
bool ends_ebnf_sequence(EbnfParser *parser);

/* items.c */

/* factor {- factor} [,] */
bool read_ebnf_item(void *reader);
/* The symbol for the name at the cursor, which stays in `text`; NO_SYMBOL if there is none. */
int read_ebnf_name(EbnfParser *parser);
/* A run such as <=, as the name of a terminal. */
int read_ebnf_punctuation(EbnfParser *parser);
int ebnf_named_symbol(EbnfParser *parser, SymbolKind kind, size_t offset);

/* characters.c */

/* A terminal in quotes, or a character code such as #x20, whose contents replace `text`. */
bool take_ebnf_terminal(Cursor *cursor, Text *text);
/* These push a choice of characters if the cursor is at one: "a".."z", or [a-z_]. */
bool read_character_range(EbnfParser *parser);
bool read_character_class(EbnfParser *parser);
/* Takes the text up to the offset `end` as the name of one terminal, which is not looked into. */
void push_opaque_terminal(EbnfParser *parser, size_t end);
