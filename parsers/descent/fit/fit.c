#include "parsers/descent/descent.h"

/* Recursive descent wants what LL(1) wants. But where backtracking finds the same tree, a parser
 * that may backtrack takes the grammar as it was written: that is how textbooks show it. And where
 * nothing fits, it needs only to be rid of left recursion. */
void descent_fit(Fit *fit) {
    bool must_rewrite = !fit->options.may_backtrack || is_left_recursive(fit->grammar);
    ll1_fit(fit);
    if (!fit->objection.text && (must_rewrite || fit->overruled.count + fit->yielding.count > 0))
        return;
    Objection objection = fit->objection;
    fit->objection.text = NULL;
    fit_restart(fit, false);
    fit_left_recursion(fit);
    fit->objection = objection;
}
