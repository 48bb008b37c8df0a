/* A grammar being rewritten: the alternatives of each nonterminal, open to change. Symbols have the
 * numbers they had in the original, and new ones follow. */
#pragma once

#include "parsers/grammar/builder.h"
#include "parsers/grammar/rewrite/rewrite.h"

typedef LIST(Rule) Alternatives;

typedef struct {
    Alternatives alternatives;
    Symbol next;     /* the nonterminal that is written after this one, or NO_SYMBOL */
    Symbol youngest; /* the last one made from this one, or itself */
    Symbol nonempty; /* see nonempty.h; NO_SYMBOL until needed */
    bool is_nullable;
} DraftSymbol;

typedef struct {
    const Grammar *original;
    GrammarBuilder builder;
    LIST(DraftSymbol) symbols;
    Symbol first;
    Symbols awaiting_nonempty;
    Budget *budget;
    size_t written;      /* symbols, in all the rules made so far */
    bool is_over_budget; /* once set, loops must end: draft_finish() will refuse */
    Arena arena;
} Draft;

Draft draft_new(const Grammar *grammar, Budget *budget);

/* A new nonterminal with no rules yet, named and placed after `origin`. */
Symbol draft_fresh(Draft *draft, Symbol origin, const char *suffix);
/* Takes a nonterminal's alternatives away from it. The caller frees their `items`. */
Alternatives draft_take(Draft *draft, Symbol nonterminal);
void draft_add(Draft *draft, Symbol nonterminal, Rule rule);
/* Counts work against the budget, and tells whether to go on. */
bool draft_spend(Draft *draft, size_t symbols);

/* Right sides are never changed in place, so rules share them freely. */
Rule empty_rule(void);
Rule unit_rule(Draft *draft, Symbol symbol);
Rule rule_part(Rule rule, int from, int to);
/* `outer`, with its symbols `from` up to `to` replaced by `count` others. */
Rule draft_splice(Draft *draft, Rule outer, int from, int to, const Symbol *symbols, int count);

/* These use up the draft, and drop the repeats among a nonterminal's alternatives. */
Rewritten draft_finish(Draft *draft);
/* Also drops rules that derive nothing, and nonterminals that the rewrite has cut off. */
Rewritten draft_finish_trimmed(Draft *draft);
