/* Rewrites a grammar until one token of lookahead always picks the rule. With %left + and
 * S -> id = E | E,  E -> E + E | id,  the steps are these, each taken only if it is needed:
 *
 *     declarations become layers (rewrite/layers.h),    E -> E + E1 | E1     E1 -> id
 *         or else loops (climbing.h)
 *     left recursion is removed                         E -> E1 E'           E' -> + E1 E' | ε
 *     common prefixes are factored out
 *     hidden prefixes are brought out (attempt.h)       S -> id S'           S' -> = E | E'
 *
 * If a conflict is left, a second attempt gives a dangling else to the nearest if, where Yacc does
 * the same (dangling_else.h).
 *
 * Declarations and defaults pick one of several trees. So then every rule is marked with its
 * number, and the marks, which the rewrites carry along, tell which tree it was. */
#include <stdlib.h>

#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/fit/attempt.h"
#include "parsers/ll1/fit/dangling_else.h"
#include "parsers/ll1/ll1.h"
#include "parsers/lr/fit/operators.h"
#include "parsers/lr/lr.h"

/* Builds the table just to see; ANSWER_UNDECIDED past the budget. */
static Answer is_ll1(const Grammar *grammar, Budget budget) {
    Sets *sets = sets_new(grammar, &budget);
    Ll1Table *table = sets ? ll1_new(sets, &budget) : NULL;
    Answer answer = !table ? ANSWER_UNDECIDED : table->conflict_count ? ANSWER_NO : ANSWER_YES;
    ll1_free(table);
    sets_free(sets);
    return answer;
}

void fit_left_recursion(Fit *fit) {
    const Grammar *grammar = fit_source(fit);
    if (is_left_recursive(grammar) && is_ll1(grammar, fit->budget) == ANSWER_NO)
        fit_adopt(fit, remove_left_recursion(grammar, &fit->budget), "left recursion removed");
}

static void fit_common_prefixes(Fit *fit) {
    const Grammar *grammar = fit_source(fit);
    if (fit->refusal || is_ll1(grammar, fit->budget) != ANSWER_NO)
        return;
    Rewritten factored = left_factor(grammar, &fit->budget);
    if (factored.grammar && factored.grammar->symbol_count > grammar->symbol_count)
        fit_adopt(fit, factored, "common prefixes factored out");
    else
        rewritten_free(&factored);
}

/* Takes the reason. */
static Objection give_up(const Fit *fit, char *reason) {
    return (Objection){reason, fit->original->rules[1].offset};
}

static void replace_declarations(Attempt *attempt) {
    Fit *fit = attempt->fit;
    Sets *sets = sets_new(fit->grammar, &fit->budget);
    Rewritten layers = sets ? make_layers(sets, false, &fit->budget)
                            : (Rewritten){.refusal = budget_complaint(&fit->budget)};
    if (layers.grammar || !sets) {
        fit_adopt(fit, layers, "precedence declarations made into layers");
        fit_marks_as_symbols(fit);
    } else {
        Grammar *marked = with_marks_as_symbols(fit->grammar);
        Rewritten loops = climb_operators(sets, marked, &attempt->loops, &fit->budget);
        fit_marks_as_symbols(fit);
        fit_adopt(fit, loops, "precedence declarations made into loops");
        grammar_free(marked);
        rewritten_free(&layers);
    }
    sets_free(sets);
}

/* A rule that a rewrite made has no place in the source, but one shortly before it has. */
static size_t nearest_offset(const Grammar *grammar, int rule) {
    while (rule > 1 && grammar->rules[rule].offset == 0)
        rule--;
    return grammar->rules[rule].offset;
}

static Objection describe_conflict(const Attempt *attempt) {
    const Grammar *shown = attempt->fit->grammar;
    Ll1Conflict conflict = attempt->table->conflicts.items[0];
    Ints rules = {0};
    ll1_cell(attempt->table, conflict.nonterminal, conflict.terminal, &rules);
    Text text = {0};
    text_add(&text, "has a conflict: it cannot choose between ");
    text_add_owned(&text, rule_text(shown, rules.items[0]));
    text_add(&text, " and ");
    text_add_owned(&text, rule_text(shown, rules.items[1]));
    if (conflict.terminal == shown->end)
        text_add(&text, " at the end of the input");
    else
        text_format(&text, " when '%s' is next", symbol_name(shown, conflict.terminal));
    if (attempt->fit->rewrite)
        text_format(&text, ", even with %s", attempt->fit->rewrite);
    Objection objection = {text_take(&text), nearest_offset(shown, rules.items[0])};
    free(rules.items);
    return objection;
}

/* If bringing out prefixes fails, the conflict from before is the one that the user will know. */
static Objection settle_conflicts(Attempt *attempt) {
    Fit *fit = attempt->fit;
    if (fit->refusal)
        return give_up(fit, format_string("gives up: %s", fit->refusal));
    if (!attempt_tabulate(attempt))
        return give_up(fit, budget_complaint(&fit->budget));
    if (attempt->table->conflict_count == 0)
        return (Objection){0};
    Objection objection = describe_conflict(attempt);
    if (!bring_out_prefixes(attempt))
        return objection;
    free(objection.text);
    return (Objection){0};
}

/* Removing these kinds of left recursion would lose the marks of whatever derives ε. */
static Objection check_recursion(const Grammar *grammar) {
    LeftCorners corners = left_corners_new(grammar), cycles = cycles_new(grammar);
    Objection objection = {0};
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        bool is_cyclic = cycles.kinds[symbol] != RECURSION_NONE;
        if (objection.text || (!is_cyclic && corners.kinds[symbol] != RECURSION_HIDDEN))
            continue;
        objection = (Objection){
            format_string("cannot parse this grammar: '%s' %s", symbol_name(grammar, symbol),
                          is_cyclic ? "derives itself"
                                    : "is left-recursive behind a symbol or an action that may be "
                                      "empty"),
            grammar->symbols[symbol].offset};
    }
    left_corners_free(&corners);
    left_corners_free(&cycles);
    return objection;
}

static Objection attempt_fit(Fit *fit, bool has_choices, DanglingElse dangling_else) {
    fit_restart(fit, false);
    bool has_rivals = has_any_rival_operators(fit->grammar);
    bool numbers_rules = dangling_else != ELSE_UNSETTLED ||
                         ((has_rivals || has_choices) && !fit->options.keeps_marks);
    bool needs_marks = numbers_rules || fit->options.keeps_marks;
    fit_restart(fit, numbers_rules);
    Objection objection = needs_marks ? check_recursion(fit->grammar) : (Objection){0};
    if (objection.text)
        return objection;
    Attempt attempt = {fit, .dangling_else = dangling_else};
    if (has_rivals)
        replace_declarations(&attempt);
    else if (needs_marks)
        fit_marks_as_symbols(fit);
    fit_left_recursion(fit);
    fit_common_prefixes(fit);
    objection = settle_conflicts(&attempt);
    attempt_free(&attempt);
    return objection;
}

/* What the declarations and Yacc's defaults decide, by the LALR(1) table. */
typedef struct {
    Objection to_ranks;  /* ranking the operators would not pick the same trees */
    Objection to_others; /* declarations also decide something else */
    DanglingElse dangling_else;
} YaccChoices;

static Objection cannot_parse(Objection objection) {
    char *text =
        objection.text ? format_string("cannot parse this grammar: %s", objection.text) : NULL;
    free(objection.text);
    return (Objection){text, objection.offset};
}

static YaccChoices find_yacc_choices(Fit *fit) {
    fit_restart(fit, false);
    Lalr lalr = lalr_new(fit->grammar, &fit->budget);
    YaccChoices choices = {0};
    if (!lalr.table) {
        choices.to_ranks = give_up(fit, budget_complaint(&fit->budget));
    } else {
        choices.to_ranks = cannot_parse(check_operators(lalr.table));
        choices.to_others = cannot_parse(find_other_settled(lalr.table));
        if (!choices.to_ranks.text && settles_by_shifting(lalr.table))
            choices.dangling_else = lalr.table->shift_reduce ? ELSE_BY_DEFAULT : ELSE_DECLARED;
    }
    lalr_free(&lalr);
    return choices;
}

static Objection take_objection(Objection *objection) {
    Objection taken = *objection;
    objection->text = NULL;
    return taken;
}

/* Takes the objection to the first attempt. */
static Objection attempt_again(Fit *fit, DanglingElse dangling_else, Objection first) {
    Objection second = attempt_fit(fit, true, dangling_else);
    if (dangling_else == ELSE_DECLARED || fit->options.resolves) {
        free(first.text);
        return second;
    }
    char *text =
        format_string("%s%s", first.text, second.text ? "" : "; --resolve settles it as Yacc does");
    free(first.text);
    free(second.text);
    return (Objection){text, first.offset};
}

static Objection follow_yacc(Fit *fit, bool is_ranked) {
    if (is_ranked)
        lr_fit(fit); /* declarations must meet the same rules as they do under LALR(1) */
    YaccChoices choices = find_yacc_choices(fit);
    bool may_dangle = choices.dangling_else != ELSE_UNSETTLED;
    Objection objection = is_ranked && choices.to_ranks.text ? take_objection(&choices.to_ranks)
                          : choices.to_others.text           ? take_objection(&choices.to_others)
                                                   : attempt_fit(fit, may_dangle, ELSE_UNSETTLED);
    if (objection.text && may_dangle)
        objection = attempt_again(fit, choices.dangling_else, objection);
    free(choices.to_ranks.text);
    free(choices.to_others.text);
    return objection;
}

/* The LALR(1) table is costly. Without declarations or defaults, it serves only for the generator's
 * hint at --resolve. */
static Objection make_ll1(Fit *fit) {
    bool is_ranked = has_ranked_rule(fit->grammar) || has_any_rival_operators(fit->grammar);
    if (is_ranked || fit->options.resolves)
        return follow_yacc(fit, is_ranked);
    Objection objection = attempt_fit(fit, false, ELSE_UNSETTLED);
    if (!objection.text || !fit->options.keeps_marks)
        return objection;
    free(objection.text);
    return follow_yacc(fit, false);
}

void ll1_fit(Fit *fit) {
    Objection objection = make_ll1(fit);
    if (objection.text) {
        fit_restart(fit, false);
        fit_left_recursion(fit);
        fit_common_prefixes(fit);
    }
    fit->objection = objection;
}
