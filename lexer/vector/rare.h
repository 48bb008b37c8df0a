/* Tokens that are not worth a mask of their own, but too common to give a whole line up for. */
#pragma once

#include "lexer/token.h"

/* Adds the operator or the decimal number at `text`, for which there must be room, and returns its
 * length. Returns 0 if only flex can tell what is there. */
size_t scan_rare_token(const char *text, Tokens *tokens);
