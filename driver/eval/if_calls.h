/* Finds each if(c, a, b) in a statement. To the parsers it is a call like any other, but its commas
 * must guard its branches as ? and : do. Whether the name still means the built-in is not asked
 * here, since that may change after a function is defined. */
#pragma once

#include "lexer/token.h"

bool has_if_call(const Tokens *tokens);

/* Fills and returns `links`, which has an entry for each token. Both commas of such a call link to
 * its `(`, and its name links to the second comma. Other commas hold 0.
 *
 *     token    0   1  2  3  4  5  6  7
 *     text     if  (  c  ,  a  ,  b  )
 *     link     5         1     1
 */
const uint32_t *link_if_calls(const Tokens *tokens, uint32_t *links);
