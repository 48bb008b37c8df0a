/* A change to a grammar that might remove a conflict: a few edits, which can be both carried out
 * and put into words. So the advice that is given is the very change that was tried. */
#pragma once

#include "parsers/grammar/rewrite/rewrite.h"

typedef enum {
    EDIT_NONE,
    /* What `exprlab transform` does. `symbol` is the nonterminal that it is done for. */
    EDIT_LEFT_RECURSION,
    EDIT_LEFT_FACTOR,
    EDIT_LAYERS,
    EDIT_EPSILON,
    EDIT_INLINE,

    EDIT_TURN_LIST,      /* A -> β | β γ A becomes A -> β | A γ β */
    EDIT_DROP_RULE,      /* `rule` */
    EDIT_SPLIT_START,    /* the terminal `symbol` gets another name where it starts a rule */
    EDIT_SPLIT_END,      /* or where it ends one */
    EDIT_RANK,           /* declarations make `choice` between `rule` and the terminal `symbol` */
    EDIT_DECLARE,        /* %left for `symbol`: the last line for PREFER_SHIFT, or else the first */
    EDIT_RANK_OPERATORS, /* %left for the terminals that `symbol` names */
} EditKind;

/* Its numbers are those of the original grammar, so an edit that needs `rule` must come first. */
typedef struct {
    EditKind kind;
    Symbol symbol;
    int rule;
    Symbol lender; /* of the rule's precedence; NO_SYMBOL if it needs a %prec */
    Preference choice;
} Edit;

enum { MOST_EDITS = 12 };

typedef struct {
    Edit edits[MOST_EDITS]; /* up to the first EDIT_NONE */
} Remedy;

int count_edits(const Remedy *remedy);
/* The first edit of a kind, or NULL. */
const Edit *find_edit(const Remedy *remedy, EditKind kind);

/* The changed grammar, for the caller to free; NULL if some edit cannot be made. */
Grammar *apply_remedy(const Grammar *grammar, const Remedy *remedy, Budget budget);

/* Such as "inline A, then left-factor S". A rank whose choice is PREFER_UNKNOWN may go either way.
 */
void describe_remedy(Text *text, const Grammar *grammar, const Remedy *remedy);
/* Such as "transform --inline A --left-factor", for the caller to free; NULL if it takes more. */
char *remedy_command(const Grammar *grammar, const Remedy *remedy);
