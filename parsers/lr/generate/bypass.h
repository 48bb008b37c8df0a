/* Takes silent reductions out of an LR table. A rule is silent if it only copies the value of
 * its one symbol: reducing by it changes nothing but the state on top. With E -> E + T | T, T -> T
 * * F | F:
 *
 *     0 goes on F to {T -> F •}, which only reduces, so it may as well go where it goes on T.
 *     That is {E -> T •, T -> T • * F}, which reduces unless it sees *, and then 0 goes on E to
 *     {E' -> E •, E -> E • + T}. A new state does the work of both: it shifts * and +, and accepts.
 *
 * The parser still reads each token at the same moment, and finds each error in the same state.
 *
 * A destructor goes by the symbol of a state on the stack. So a state stays there in place of
 * another only if their symbols have the same destructor.
 *
 * Each reduction also runs YYLLOC_DEFAULT, which the user may define to do anything. So the parser
 * is told how many reductions it has bypassed, and runs that macro as often. Nearly every such
 * macro just copies the location of a lone symbol, and the C compiler then removes all of that
 * work. */
#pragma once

#include "parsers/lr/generate/generate.h"

/* The reductions that a state has bypassed. */
typedef struct {
    int on_entry;    /* those before it reads a token */
    int by_default;  /* those after, unless the token is among the `exceptions` */
    Arcs exceptions; /* from terminals, in order */
} BypassCounts;

/* For each state, if the parser has locations; otherwise empty. */
typedef LIST(BypassCounts) Bypassed;

/* Adds states at the end, of which at most `most_merged` are merged ones. The others keep their
 * numbers, but may go unused. */
Bypassed bypass_silent_rules(ResolvedTable *resolved, const Emitter *emitter, size_t most_merged);
void bypassed_free(Bypassed *bypassed);

/* Whether a rule has one symbol, and no action but $$ = $1 between values of one type. */
bool only_copies_value(const YaccFile *file, const YaccRule *rule);
/* The reductions that a state bypasses once it has seen that terminal. */
int bypassed_on(const BypassCounts *counts, Symbol terminal);
