/* Checking that a handle is truly a rule's right side. Operator precedence finds a handle by its
 * terminals alone and never reduces by a unit rule, so the plain algorithm takes any nonterminal
 * for any other, and accepts some strings that are no sentences.
 *
 * Here a reduced handle keeps its candidates: the rules that truly fit it, as a numbered list. It
 * stands for their left sides, and for whatever derives those by unit rules. So the handle
 * F * F fits T -> T * F only because of the rule T -> F. */
#pragma once

#include "parsers/common/run.h"

typedef struct {
    int candidates; /* if there is no fault, or else NO_CANDIDATES */
    Fault fault;
    int rule;      /* the first that fits; for FAULT_WRONG_PHRASE, the first of the right shape */
    Symbol wanted; /* for FAULT_WRONG_PHRASE, the nonterminal of that rule that is not there */
} HandleMatch;

/* A handle with these stands for nothing. */
enum { NO_CANDIDATES = -1 };

typedef struct {
    const Grammar *grammar;
    Interner *rule_lists;      /* which numbers the lists of candidates */
    Interner shapes;           /* right sides with their nonterminals blanked */
    Digraph rules_by_shape;    /* from each of those to its rules */
    Digraph unit_parents;      /* from B to A, for each rule A -> B */
    LIST(Bits *) stands_for;   /* the symbols of each list */
    Interner phrases;          /* those seen so far */
    LIST(HandleMatch) matches; /* for each of them */
    Ints node_candidates;      /* for each node of the tree */
    Ints key;
    Arena arena;
} HandleChecker;

HandleChecker handle_checker_new(const Grammar *grammar, Interner *rule_lists);
void handle_checker_free(HandleChecker *checker);
size_t handle_checker_bytes(const HandleChecker *checker);

/* The number of the phrase's shape, or -1 if no rule has it. */
int find_shape(HandleChecker *checker, const Slot *phrase, int length);
HandleMatch match_phrase(HandleChecker *checker, const Slot *phrase, int length);
bool stands_for(const HandleChecker *checker, int candidates, Symbol nonterminal);

/* Notes the candidates of a handle that was just reduced, for settle_rules(). */
void keep_candidates(HandleChecker *checker, const Slot *reduced);
/* Where several rules fitted a handle, its place in the finished tree, if any, tells which it was.
 */
void settle_rules(HandleChecker *checker, ParseTree *tree);
