/* What a reduced phrase can stand for. Operator precedence finds a phrase by its terminals alone
 * and never reduces by a unit rule, so the plain algorithm takes any nonterminal for any other, and
 * accepts some strings that are no sentences. A phrase's meaning is the list of rules that truly
 * fit it; it stands for their left sides, and for whatever derives those by unit rules. */
#pragma once

#include "parsers/common/run.h"

typedef struct {
    int meaning; /* if there is no fault, or else NO_MEANING */
    Fault fault;
    int rule;      /* the first that fits; for FAULT_WRONG_PHRASE, the first of the right shape */
    Symbol wanted; /* for FAULT_WRONG_PHRASE, the nonterminal of that rule that is not there */
} Match;

/* This one stands for nothing. */
enum { NO_MEANING = -1 };

typedef struct {
    Run *run;
    Interner shapes;         /* right sides with their nonterminals blanked */
    Digraph rules_by_shape;  /* from each of those to its rules */
    Digraph unit_parents;    /* from B to A, for each rule A -> B */
    LIST(Bits *) stands_for; /* the symbols of each meaning */
    Interner phrases;        /* those seen so far */
    LIST(Match) matches;     /* for each of them */
    Ints key;
    Arena arena;
} Meanings;

Meanings meanings_new(Run *run);
void meanings_free(Meanings *meanings);
size_t meanings_bytes(const Meanings *meanings);

Match match_phrase(Meanings *meanings, const Slot *phrase, int length);
bool stands_for(const Meanings *meanings, int meaning, Symbol nonterminal);
/* The first of a meaning's rules by which it stands for the nonterminal, as it must. */
int rule_standing_for(Meanings *meanings, int meaning, Symbol nonterminal);
