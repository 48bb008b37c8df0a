/* What the listings have in common. */
#pragma once

#include <stdio.h>

#include "driver/compiler/tac.h"

/* As results are printed, except that -0 keeps its sign. */
void write_number(FILE *out, double value);

/* Numbers the live temporaries from 1, and the labels likewise. */
void number_triples(Tac *tac);
