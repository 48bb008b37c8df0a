/* Dead-code elimination, in one pass from the result backwards. */
#pragma once

#include "driver/compiler/tac.h"

/* Marks the triples that the result or an impure call needs, and counts the uses of each. A skip
 * and its label stay only if their branch costs more than a mispredicted jump would. */
void find_live_triples(Tac *tac);
