#include "parsers/ll1/generate/predictions.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/ll1.h"
#include "parsers/lr/generate/generate.h"

/* Conflicts are counted, and checked against %expect, as they are for LALR(1). */
static void count_conflicts(Emitter *emitter) {
    ResolvedTable resolved;
    table_for_emitter(&resolved, emitter, LR_LALR);
    resolved_free(&resolved);
}

bool predictions_open(Predictions *predictions, Emitter *emitter, const char *title) {
    *predictions = (Predictions){.emitter = emitter};
    if (!check_without_lr(emitter, title))
        return false;
    Fit *fit = &predictions->fit;
    *fit = emitter_fit(emitter);
    ll1_fit(fit);
    if (fit->objection.text)
        return add_error(emitter->messages, fit->objection.offset, "%s %s", title,
                         fit->objection.text);
    if (fit->has_rule_numbers)
        count_conflicts(emitter);
    predictions->grammar = fit->marked;
    predictions->first_mark = first_mark(fit->marked);
    predictions->sets = sets_new(fit->marked, &fit->budget);
    predictions->table = ll1_new(predictions->sets, &fit->budget);
    ll1_overrule(predictions->table, &fit->overruled);
    ll1_overrule(predictions->table, &fit->yielding);
    return !emitter->messages->has_error;
}

void predictions_free(Predictions *predictions) {
    ll1_free(predictions->table);
    sets_free(predictions->sets);
    fit_free(&predictions->fit);
}

static bool has_overruled_rule(const Predictions *predictions, Symbol nonterminal) {
    const Arcs *cells = &predictions->fit.overruled;
    for (size_t i = 0; i < cells->count; i++)
        if (predictions->grammar->rules[cells->items[i].from].lhs == nonterminal)
            return true;
    return false;
}

/* A loop whose operators are all %nonassoc has only its ε rule, but must still refuse them. */
int only_rule(const Predictions *predictions, Symbol symbol) {
    const SymbolInfo *info = &predictions->grammar->symbols[symbol];
    return info->rule_count == 1 && !has_overruled_rule(predictions, symbol) ? info->rules[0] : 0;
}

int default_rule(const Predictions *predictions, Symbol nonterminal) {
    const Grammar *grammar = predictions->grammar;
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    if (only_rule(predictions, nonterminal))
        return info->rules[0];
    if (names_expected(predictions->emitter) || has_overruled_rule(predictions, nonterminal))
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
    emit_section(out, "top-down-rules");
    emit_rewrite(predictions->emitter, &predictions->fit);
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
