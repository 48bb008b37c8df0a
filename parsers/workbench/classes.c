#include "parsers/workbench/classes.h"

#include <stdlib.h>

const char *class_key(GrammarClass which) {
    static const char *const keys[] = {"regular", "ll1", "op", "lr0", "slr", "lalr", "lr1"};
    return keys[which];
}

const char *class_title(GrammarClass which) {
    static const char *const titles[] = {
        "regular", "LL(1)", "operator precedence", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"};
    return titles[which];
}

const char *answer_text(Answer answer) {
    static const char *const texts[] = {"no", "yes", "undecided"};
    return texts[answer];
}

static Verdict undecided(const Analysis *analysis) {
    return (Verdict){ANSWER_UNDECIDED, budget_complaint(&analysis->budget)};
}

/* Uses up both parts of the reason. */
static Verdict refuted(char *summary, char *example) {
    Verdict verdict = {ANSWER_NO, format_string("%s; %s", summary, example)};
    free(summary);
    free(example);
    return verdict;
}

static char *conflicts_text(size_t count) {
    return format_string("%zu conflict%s", count, plural(count));
}

enum { LEFT_LINEAR = 1, RIGHT_LINEAR = 2 };

/* A rule is left-linear if only its first symbol may be a nonterminal. */
static int linearity(const Grammar *grammar, const Rule *rule) {
    int kinds = LEFT_LINEAR | RIGHT_LINEAR;
    for (int i = 0; i < rule->length; i++)
        if (!is_terminal(grammar, rule->rhs[i]))
            kinds &= (i == 0 ? LEFT_LINEAR : 0) | (i == rule->length - 1 ? RIGHT_LINEAR : 0);
    return kinds;
}

/* This is about the form of the rules. Whether the language is regular is undecidable. */
static Verdict regular_verdict(const Grammar *grammar) {
    int first_with[(LEFT_LINEAR | RIGHT_LINEAR) + 1] = {0};
    for (int rule = grammar->rule_count - 1; rule > 0; rule--)
        first_with[linearity(grammar, &grammar->rules[rule])] = rule;
    int neither = first_with[0], left = first_with[LEFT_LINEAR], right = first_with[RIGHT_LINEAR];
    if (!neither && (!left || !right))
        return (Verdict){ANSWER_YES,
                         format_string("every rule is %s-linear", left ? "left" : "right")};
    Text reason = {0};
    text_add_owned(&reason, rule_text(grammar, neither ? neither : left));
    text_add(&reason, neither ? " is neither left- nor right-linear" : " is left-linear, but ");
    if (!neither) {
        text_add_owned(&reason, rule_text(grammar, right));
        text_add(&reason, " is right-linear");
    }
    return (Verdict){ANSWER_NO, text_take(&reason)};
}

static Verdict ll1_verdict(Analysis *analysis) {
    const Ll1Table *table = analysis_ll1(analysis);
    if (!table)
        return undecided(analysis);
    if (table->conflict_count == 0)
        return (Verdict){ANSWER_YES, format_string("the next terminal always picks the rule")};
    return refuted(conflicts_text(table->conflict_count),
                   ll1_conflict_text(table, table->conflicts.items[0]));
}

static Verdict conflict_free(Text *reason, size_t resolved) {
    if (resolved > 0)
        text_format(reason, " once precedence settles %zu", resolved);
    return (Verdict){ANSWER_YES, text_take(reason)};
}

static Verdict operator_verdict(Analysis *analysis) {
    int rule = find_non_operator_rule(analysis->grammar);
    if (rule)
        return refuted(format_string("not an operator grammar"),
                       non_operator_text(analysis->grammar, rule));
    const PrecedenceTable *table = analysis_precedence(analysis);
    if (!table)
        return undecided(analysis);
    if (table->conflict_count > 0)
        return refuted(conflicts_text(table->conflict_count),
                       precedence_conflict_text(table, table->conflicts.items[0]));
    Text reason = {0};
    text_add(&reason, "an operator grammar, no conflicts");
    return conflict_free(&reason, table->resolved_count);
}

static Verdict lr_verdict(Analysis *analysis, LrMethod method) {
    const LrTable *table = analysis_lr(analysis, method);
    if (!table)
        return undecided(analysis);
    Text reason = {0};
    text_format(&reason, "%zu states", table->automaton->states.count);
    if (table->conflict_count == 0) {
        text_add(&reason, ", no conflicts");
        return conflict_free(&reason, table->resolved_count);
    }
    if (table->shift_reduce)
        text_format(&reason, ", %zu shift/reduce", table->shift_reduce);
    if (table->reduce_reduce)
        text_format(&reason, ", %zu reduce/reduce", table->reduce_reduce);
    return refuted(text_take(&reason), lr_conflict_text(table, table->conflicts.items[0]));
}

Verdict class_verdict(Analysis *analysis, GrammarClass which) {
    switch (which) {
    case CLASS_REGULAR: return regular_verdict(analysis->grammar);
    case METHOD_LL1: return ll1_verdict(analysis);
    case METHOD_PRECEDENCE: return operator_verdict(analysis);
    default: return lr_verdict(analysis, lr_method_of(which));
    }
}
