/* Wording for results that are infinite or not a number. Each sets a math error at `token` and
 * returns false. */
#pragma once

#include "parsers/statement/error.h"

bool refuse_literal(const Tokens *tokens, size_t token, Error *error);
bool refuse_operation(TokenKind kind, const double operands[2], double result, size_t token,
                      Error *error);
bool refuse_call(Span name, const double *arguments, size_t count, double result, size_t token,
                 Error *error);
