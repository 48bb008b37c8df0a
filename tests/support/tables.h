/* The plain reader of tables as a check on the fast ones. */
#pragma once

#include "lexer/token.h"

/* Whether, in the dialect guessed for any text, all find the same records, cells and numbers. */
bool table_readers_agree(Span text);
