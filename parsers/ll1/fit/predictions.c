#include "parsers/ll1/fit/predictions.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/rewrite/draft.h"
#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/fit/greed.h"
#include "parsers/ll1/ll1.h"
#include "parsers/lr/fit/operators.h"
#include "parsers/lr/generate/generate.h"

/* Bringing out a prefix need never end, as with S -> A | B, A -> a A x | x, B -> a B y | y. */
enum { MOST_EXPANSIONS = 48, MOST_GROWTH = 8, SMALL_SIZE = 500 };

/* Takes the reason. */
static Objection give_up(const Predictions *predictions, char *reason) {
    return (Objection){reason, predictions->emitter->grammar->rules[1].offset};
}

static bool needs_ranking(const Grammar *grammar) {
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].precedence.level)
            return true;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        if (has_rival_operators(grammar, symbol))
            return true;
    return false;
}

static Rewritten rank_by_rules(Predictions *predictions, const Sets *sets, Budget *budget) {
    Rewritten layers = make_layers(sets, false, budget), result = {0};
    Grammar *marked = with_marks_as_symbols(layers.grammar ? layers.grammar : sets->grammar);
    if (layers.grammar) {
        result.grammar = marked;
    } else {
        result = climb_operators(sets, marked, &predictions->bars, budget);
        grammar_free(marked);
    }
    rewritten_free(&layers);
    return result;
}

static Objection replace_declarations(Predictions *predictions, const Lalr *lalr) {
    Budget *budget = &predictions->emitter->options.budget;
    if (!lalr->table)
        return give_up(predictions, budget_complaint(budget));
    Objection objection = check_operators(lalr->table);
    if (!objection.text && !predictions->is_greedy)
        objection = find_other_settled(lalr->table);
    if (objection.text) {
        char *text = format_string("cannot parse this grammar: %s", objection.text);
        free(objection.text);
        return (Objection){text, objection.offset};
    }
    Rewritten ranked = rank_by_rules(predictions, lalr->sets, budget);
    predictions->marked = ranked.grammar;
    return give_up(predictions, ranked.refusal);
}

/* Removing these kinds of left recursion would lose the actions of whatever derives ε. */
static bool check_recursion(Emitter *emitter, const char *title) {
    const Grammar *grammar = emitter->grammar;
    LeftCorners corners = left_corners_new(grammar), cycles = cycles_new(grammar);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        if (cycles.kinds[symbol] != RECURSION_NONE || corners.kinds[symbol] == RECURSION_HIDDEN)
            add_error(emitter->messages, grammar->symbols[symbol].offset,
                      "%s cannot parse this grammar: '%s' %s", title, symbol_name(grammar, symbol),
                      cycles.kinds[symbol] != RECURSION_NONE
                          ? "derives itself"
                          : "is left-recursive behind a symbol or an action that may be empty");
    left_corners_free(&corners);
    left_corners_free(&cycles);
    return !emitter->messages->has_error;
}

/* False past the budget. */
static bool tabulate(Predictions *predictions) {
    ll1_free(predictions->table);
    sets_free(predictions->sets);
    Budget *budget = &predictions->fit.budget;
    predictions->grammar = predictions->fit.grammar;
    predictions->first_mark = first_mark(predictions->grammar);
    predictions->sets = sets_new(predictions->grammar, budget);
    predictions->table = predictions->sets ? ll1_new(predictions->sets, budget) : NULL;
    if (predictions->table)
        apply_bars(&predictions->bars, predictions->table);
    if (predictions->table && predictions->is_greedy)
        apply_greed(predictions->emitter, predictions->table);
    return predictions->table != NULL;
}

/* The first terminal for which the nonterminal has several rules, or NO_SYMBOL. */
static Symbol find_clash(const Ll1Table *table, Symbol nonterminal) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    size_t width = table->sets->width;
    Bits *seen = allocate(2 * width, sizeof *seen), *twice = seen + width;
    for (int i = 0; i < info->rule_count; i++)
        bits_overlay(seen, twice, matrix_row(table->first_plus, info->rules[i]), width);
    Symbol terminal = bits_next(twice, width, 0);
    free(seen);
    return terminal;
}

static Ll1Conflict first_conflict(const Ll1Table *table) {
    for (Symbol symbol = table->grammar->terminal_count; symbol < table->grammar->accept; symbol++)
        if (find_clash(table, symbol) != NO_SYMBOL)
            return (Ll1Conflict){symbol, find_clash(table, symbol)};
    return (Ll1Conflict){NO_SYMBOL, NO_SYMBOL};
}

/* Of the nonterminals that start the rules in a cell, one that no other of them can start with. */
static Symbol outermost_leader(const Predictions *predictions, const LeftCorners *corners,
                               Ll1Conflict conflict) {
    const Grammar *grammar = predictions->grammar;
    Ints rules = {0};
    ll1_cell(predictions->table, conflict.nonterminal, conflict.terminal, &rules);
    Symbol best = NO_SYMBOL;
    for (size_t i = 0; i < rules.count; i++) {
        const Rule *rule = &grammar->rules[rules.items[i]];
        Symbol leader = rule->length > 0 ? rule->rhs[0] : grammar->end;
        if (!is_terminal(grammar, leader) && leader < predictions->first_mark &&
            !is_barred_loop(&predictions->bars, grammar, leader) &&
            (best == NO_SYMBOL || corners->components.of[leader] > corners->components.of[best]))
            best = leader;
    }
    free(rules.items);
    return best;
}

static void expand_leader(Draft *draft, Symbol lhs, Symbol leader) {
    const Grammar *grammar = draft->original;
    Alternatives old = draft_take(draft, lhs);
    for (size_t i = 0; i < old.count; i++) {
        Rule rule = old.items[i];
        bool is_led = rule.length > 0 && rule.rhs[0] == leader;
        if (!is_led)
            draft_add(draft, lhs, rule);
        for (int j = 0; is_led && j < grammar->symbols[leader].rule_count; j++) {
            const Rule *inner = &grammar->rules[grammar->symbols[leader].rules[j]];
            draft_add(draft, lhs, draft_splice(draft, rule, 0, 1, inner->rhs, inner->length));
        }
    }
    free(old.items);
}

/* One step for each nonterminal that has a conflict. No grammar if one of them has no such step. */
static Rewritten expand_conflicts(const Predictions *predictions, Budget budget) {
    const Grammar *grammar = predictions->grammar;
    LeftCorners corners = left_corners_new(grammar);
    Draft draft = draft_new(grammar, &budget);
    bool is_stuck = false;
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept && !is_stuck; lhs++) {
        Ll1Conflict conflict = {lhs, find_clash(predictions->table, lhs)};
        if (conflict.terminal == NO_SYMBOL)
            continue;
        Symbol leader = outermost_leader(predictions, &corners, conflict);
        is_stuck = leader == NO_SYMBOL;
        if (!is_stuck)
            expand_leader(&draft, lhs, leader);
    }
    left_corners_free(&corners);
    Rewritten expanded = draft_finish_trimmed(&draft);
    Rewritten factored =
        expanded.grammar && !is_stuck ? left_factor(expanded.grammar, &budget) : (Rewritten){0};
    rewritten_free(&expanded);
    return factored;
}

/* Tells whether that ended all conflicts. */
static bool bring_out_prefixes(Predictions *predictions) {
    size_t largest = MOST_GROWTH * (predictions->grammar->size + SMALL_SIZE);
    for (int step = 0; step < MOST_EXPANSIONS && predictions->grammar->size < largest; step++) {
        Rewritten next = expand_conflicts(predictions, predictions->fit.budget);
        if (!next.grammar) {
            rewritten_free(&next);
            return false;
        }
        fit_adopt(&predictions->fit, next, "prefixes brought out");
        if (!tabulate(predictions))
            return false;
        if (first_conflict(predictions->table).terminal == NO_SYMBOL)
            return true;
    }
    return false;
}

/* A rule that a rewrite made has no place in the source, but one shortly before it has. */
static size_t nearest_offset(const Grammar *grammar, int rule) {
    while (rule > 1 && grammar->rules[rule].offset == 0)
        rule--;
    return grammar->rules[rule].offset;
}

static Objection describe_conflict(const Predictions *predictions, Ll1Conflict conflict) {
    Grammar *shown = without_marks(predictions->grammar);
    Ints rules = {0};
    ll1_cell(predictions->table, conflict.nonterminal, conflict.terminal, &rules);
    Text text = {0};
    text_add(&text, "has a conflict: it cannot choose between ");
    text_add_owned(&text, rule_text(shown, rules.items[0]));
    text_add(&text, " and ");
    text_add_owned(&text, rule_text(shown, rules.items[1]));
    if (conflict.terminal == shown->end)
        text_add(&text, " at the end of the input");
    else
        text_format(&text, " when '%s' is next", symbol_name(shown, conflict.terminal));
    if (predictions->fit.rewrite)
        text_format(&text, ", even with %s", predictions->fit.rewrite);
    Objection objection = {text_take(&text), nearest_offset(shown, rules.items[0])};
    free(rules.items);
    grammar_free(shown);
    return objection;
}

/* If bringing out prefixes fails, the conflict from before is the one that the user will know. */
static Objection settle_conflicts(Predictions *predictions) {
    Ll1Conflict conflict = first_conflict(predictions->table);
    if (conflict.terminal == NO_SYMBOL)
        return (Objection){0};
    Objection objection = describe_conflict(predictions, conflict);
    if (!bring_out_prefixes(predictions))
        return objection;
    free(objection.text);
    return (Objection){0};
}

static Objection rewrite_rules(Predictions *predictions, const Lalr *lalr) {
    const Emitter *emitter = predictions->emitter;
    Objection objection = {0};
    if (needs_ranking(emitter->grammar))
        objection = replace_declarations(predictions, lalr);
    else
        predictions->marked = with_marks_as_symbols(emitter->grammar);
    if (objection.text)
        return objection;
    Fit *fit = &predictions->fit;
    *fit = fit_new(predictions->marked, emitter->options.budget);
    ll1_fit(fit);
    if (fit->refusal)
        return give_up(predictions, format_string("gives up: %s", fit->refusal));
    if (!tabulate(predictions))
        return give_up(predictions, budget_complaint(&fit->budget));
    return settle_conflicts(predictions);
}

static void mark_every_rule(Grammar *grammar) {
    for (int number = 1; number < grammar->rule_count; number++) {
        char *mark = format_string("%d", number);
        grammar->rules[number].mark = arena_string(&grammar->arena, mark);
        free(mark);
    }
}

/* Conflicts are counted, and checked against %expect, as they are for LALR(1). */
static void count_conflicts(Emitter *emitter) {
    ResolvedTable resolved;
    table_for_emitter(&resolved, emitter, LR_LALR);
    resolved_free(&resolved);
}

/* A second try, by greed.h. It takes the objection to the first. */
static Objection try_greed(Predictions *predictions, const Lalr *lalr, Objection first) {
    Emitter *emitter = predictions->emitter;
    predictions_free(predictions);
    *predictions = (Predictions){.emitter = emitter, .is_greedy = true};
    mark_every_rule(emitter->grammar);
    Objection second = rewrite_rules(predictions, lalr);
    if (lalr->table->shift_reduce == 0 || emitter->options.resolves ||
        emitter->settings->has_expectation) {
        if (!second.text)
            count_conflicts(emitter);
        free(first.text);
        return second;
    }
    char *text =
        format_string("%s%s", first.text, second.text ? "" : "; --resolve settles it as Yacc does");
    free(first.text);
    free(second.text);
    return (Objection){text, first.offset};
}

bool predictions_open(Predictions *predictions, Emitter *emitter, const char *title) {
    *predictions = (Predictions){.emitter = emitter};
    if (!check_without_lr(emitter, title) || !check_recursion(emitter, title))
        return false;
    Budget *budget = &emitter->options.budget;
    bool is_ranked = needs_ranking(emitter->grammar);
    Lalr lalr = is_ranked ? lalr_new(emitter->grammar, budget) : (Lalr){0};
    Objection objection = rewrite_rules(predictions, &lalr);
    if (objection.text && !is_ranked)
        lalr = lalr_new(emitter->grammar, budget);
    if (objection.text && lalr.table && settles_by_shifting(lalr.table))
        objection = try_greed(predictions, &lalr, objection);
    if (objection.text)
        add_error(emitter->messages, objection.offset, "%s %s", title, objection.text);
    free(objection.text);
    lalr_free(&lalr);
    return !emitter->messages->has_error;
}

void predictions_free(Predictions *predictions) {
    ll1_free(predictions->table);
    sets_free(predictions->sets);
    bars_free(&predictions->bars);
    fit_free(&predictions->fit);
    grammar_free(predictions->marked);
}

/* A loop whose operators are all %nonassoc has only its ε rule, but must still refuse them. */
int only_rule(const Predictions *predictions, Symbol symbol) {
    const SymbolInfo *info = &predictions->grammar->symbols[symbol];
    bool is_free = !is_barred_loop(&predictions->bars, predictions->grammar, symbol);
    return info->rule_count == 1 && is_free ? info->rules[0] : 0;
}

int default_rule(const Predictions *predictions, Symbol nonterminal) {
    const Grammar *grammar = predictions->grammar;
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    if (only_rule(predictions, nonterminal))
        return info->rules[0];
    if (names_expected(predictions->emitter) ||
        is_barred_loop(&predictions->bars, grammar, nonterminal))
        return 0;
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (flagged_prefix(predictions->sets->nullable, rule->rhs, rule->length) == rule->length)
            return info->rules[i];
    }
    return 0;
}

const Action *symbol_action(const Predictions *predictions, Symbol symbol) {
    const char *word = mark_word(predictions->grammar, symbol);
    return word ? marked_action(predictions->emitter, word) : NULL;
}

void emit_written_rules(const Predictions *predictions) {
    const Grammar *grammar = predictions->emitter->grammar;
    Writer *out = &predictions->emitter->out;
    set_flag(out, "rewritten", predictions->fit.rewrite || needs_ranking(grammar));
    emit_section(out, "top-down-rules");
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        char *text = rule_text(grammar, rule);
        emit_comment(out, "%3d  %s", rule, text);
        emit(out, "\n");
        free(text);
    }
}

void emit_predicted_symbols(const Predictions *predictions) {
    emit_written_rules(predictions);
    /* The marks come last, so a view that ends before them leaves them out. */
    Grammar view = *predictions->grammar;
    view.accept = predictions->first_mark;
    emit_symbols(predictions->emitter, &view);
}

void emit_expectations(const Predictions *predictions) {
    const Grammar *grammar = predictions->grammar;
    if (!names_expected(predictions->emitter))
        return;
    Symbols *lists = allocate((size_t)predictions->first_mark, sizeof *lists);
    for (Symbol symbol = 0; symbol < predictions->first_mark; symbol++)
        for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
            if (symbol == terminal || ll1_rule(predictions->table, symbol, terminal))
                LIST_PUSH(lists[symbol], terminal);
    emit_expected(predictions->emitter, grammar, lists, predictions->first_mark);
    for (Symbol symbol = 0; symbol < predictions->first_mark; symbol++)
        free(lists[symbol].items);
    free(lists);
}
