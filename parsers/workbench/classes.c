#include "parsers/workbench/classes.h"

#include "parsers/grammar/derives.h"

Method class_method(GrammarClass which) {
    static const Method of_class[CLASS_COUNT] = {NO_METHOD,
#define X(name, key, title, family) METHOD_##name,
                                                 TABLE_METHODS(X)
#undef X
    };
    return of_class[which];
}

GrammarClass method_class(Method method) {
    GrammarClass which = CLASS_COUNT - 1;
    while (which > CLASS_REGULAR && class_method(which) != method)
        which--;
    return which;
}

const char *class_key(GrammarClass which) {
    return which == CLASS_REGULAR ? "regular" : methods[class_method(which)].key;
}

const char *class_title(GrammarClass which) {
    return which == CLASS_REGULAR ? "regular" : methods[class_method(which)].title;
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

Verdict class_verdict(Analysis *analysis, GrammarClass which) {
    Method method = class_method(which);
    Verdict verdict = which == CLASS_REGULAR ? regular_verdict(analysis->grammar)
                                             : methods[method].family->verdict(analysis, method);
    if (verdict.answer == ANSWER_YES && has_empty_language(analysis->grammar)) {
        Text reason = {0};
        text_add_owned(&reason, verdict.reason);
        text_add(&reason, "; but the language is empty");
        verdict.reason = text_take(&reason);
    }
    return verdict;
}

size_t count_conflicts(Analysis *analysis, Method method) {
    return method == NO_METHOD ? 0
                               : methods[method].family->summary(analysis, method).conflict_count;
}
