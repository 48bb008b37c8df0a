#include "parsers/descent/descent.h"

/* A grammar is left as it was written unless the parser would recurse for ever. Even then it is
 * factored only if that spares the parser all backtracking. */
void descent_fit(Fit *fit) {
    fit_left_recursion(fit);
    if (fit->rewrite)
        fit_common_prefixes(fit, true);
}
