#include "parsers/ll1/ll1.h"

Answer is_ll1(const Grammar *grammar, Budget budget) {
    Sets *sets = sets_new(grammar, &budget);
    Ll1Table *table = sets ? ll1_new(sets, &budget) : NULL;
    Answer answer = !table ? ANSWER_UNDECIDED : table->conflict_count ? ANSWER_NO : ANSWER_YES;
    ll1_free(table);
    sets_free(sets);
    return answer;
}

void fit_left_recursion(Fit *fit) {
    LeftCorners corners = left_corners_new(fit->grammar);
    bool is_recursive = first_recursive(&corners) != NO_SYMBOL;
    left_corners_free(&corners);
    if (is_recursive && is_ll1(fit->grammar, fit->budget) == ANSWER_NO)
        fit_adopt(fit, remove_left_recursion(fit->grammar, &fit->budget), "left recursion removed");
}

void fit_common_prefixes(Fit *fit, bool must_settle_all) {
    if (fit->refusal || is_ll1(fit->grammar, fit->budget) != ANSWER_NO)
        return;
    Rewritten factored = left_factor(fit->grammar, &fit->budget);
    if (factored.grammar && factored.grammar->symbol_count > fit->grammar->symbol_count &&
        (!must_settle_all || is_ll1(factored.grammar, fit->budget) == ANSWER_YES))
        fit_adopt(fit, factored, "common prefixes factored out");
    else
        rewritten_free(&factored);
}

void ll1_fit(Fit *fit) {
    fit_left_recursion(fit);
    fit_common_prefixes(fit, false);
}
