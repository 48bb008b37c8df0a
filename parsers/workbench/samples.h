/* Sentences with which to test a change to a grammar. The shortest ones of a real language never
 * get near a given conflict, so these are random derivations that are steered through some chosen
 * rules, a few times over and by varying ways, and are otherwise kept short. */
#pragma once

#include "parsers/grammar/shortest.h"

/* Each key is a string of terminals. The same arguments give the same sentences. */
Interner sample_sentences(const Shortest *shortest, const Ints *rules);
void add_sample(Interner *samples, const Symbols *sentence);
