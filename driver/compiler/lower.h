/* From postfix nodes to three-address code. It is direct evaluation with operands on the stack in
 * place of numbers, except that it visits every branch and copies in the bodies of user functions.
 */
#pragma once

#include "driver/compiler/checks.h"
#include "driver/compiler/environment.h"

/* The most tokens of function bodies that one formula may copy: each level can double them. */
enum { INLINING_LIMIT = 4000000 };

typedef struct {
    const Builtin *builtin; /* set if the parenthesis opens if(...) or a call such as min(...) */
    size_t first;           /* where on the stack its contents start */
} OpenParenthesis;

/* All zeros is a new one. Its memory is kept from one formula to the next. */
typedef struct {
    Tac tac;
    Environment environment;
    Checks checks;
    size_t inlined; /* tokens, so far */

    LIST(Operand) stack;
    LIST(uint32_t) origins; /* for each operand, a token within the text that gave it */
    LIST(OpenParenthesis) parentheses;
} Lowering;

void lowering_free(Lowering *lowering);

/* The error is not located. */
bool lower(Lowering *lowering, const Expression *expression, Operand *result, Error *error);
