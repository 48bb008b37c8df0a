/* The built-in functions that are short for operators: see BuiltinForm. They become those
 * operators, so the optimiser and every engine handle them with no case of their own. Likewise
 * one that takes a list becomes a call of a C function, as if the host had supplied it. */
#pragma once

#include "driver/compiler/tac.h"

/* As build_builtin_call(), for a function of any form. An average comes out as its sum, since its
 * arguments may arrive a few at a time. */
Operand build_form(Tac *tac, const Builtin *builtin, const Operand *arguments, size_t count);

/* Divides a sum by the number of arguments in the call named at `token`. */
Operand build_average(Tac *tac, Operand sum, const Tokens *tokens, size_t token);

/* The built-in function behind such a call; NULL if it is really the host's. */
const Builtin *builtin_of_call(const HostCall *call);
