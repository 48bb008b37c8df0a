/* Wording for results that are infinite or not a number. Each sets a math error at `token` and
 * returns false. */
#pragma once

#include "driver/eval/builtins.h"
#include "parsers/statement/error.h"

bool refuse_literal(const Tokens *tokens, size_t token, Error *error);
bool refuse_operation(TokenKind kind, const double operands[2], double result, size_t token,
                      Error *error);
bool refuse_call(Span name, const double *arguments, size_t count, double result, size_t token,
                 Error *error);

/* Adds what a function needs of its arguments, where "no real value" would not tell. */
bool explain_requirement(const Builtin *builtin, Error *error);
