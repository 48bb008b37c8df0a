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
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (flagged_prefix(predictions->sets->nullable, rule->rhs, rule->length) == rule->length)
            return info->rules[i];
    }
    return 0;
}

int *default_rules(const Predictions *predictions) {
    const Grammar *grammar = predictions->grammar;
    int *defaults = allocate((size_t)grammar->symbol_count, sizeof *defaults);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        defaults[symbol] = default_rule(predictions, symbol);
    return defaults;
}

const Action *symbol_action(const Predictions *predictions, Symbol symbol) {
    const char *word = mark_word(predictions->grammar, symbol);
    return word ? marked_action(predictions->emitter, word) : NULL;
}

void emit_written_rules(const Predictions *predictions) {
    const Grammar *grammar = predictions->emitter->grammar;
    Writer *out = &predictions->emitter->out;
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

/* The tokens that a segment matches, and those that it bars, found by trying each. */
static Symbols expected_by(const Segmenter *segmenter, int segment, SegmentMove *move) {
    Symbols list = {0};
    for (Symbol terminal = 0; terminal < segmenter->table->grammar->terminal_count; terminal++) {
        make_move(segmenter, segment, terminal, move);
        if (move->matches)
            LIST_PUSH(list, terminal);
        else if (move->outcome == LL1_FAILS &&
                 is_barred(segmenter->table, move->stack.items[move->stack.count - 1], terminal))
            LIST_PUSH(list, barred(terminal));
    }
    return list;
}

void emit_segment_expectations(const Predictions *predictions, const Segmenter *segmenter) {
    if (!names_expected(predictions->emitter))
        return;
    int count = (int)segmenter->segments.keys.count;
    Symbols *lists = allocate((size_t)count, sizeof *lists);
    SegmentMove move = {0};
    for (int segment = 0; segment < count; segment++)
        lists[segment] = expected_by(segmenter, segment, &move);
    emit_expected(predictions->emitter, predictions->grammar, lists, count);
    for (int segment = 0; segment < count; segment++)
        free(lists[segment].items);
    free(lists);
    segment_move_free(&move);
}

void emit_expectations(const Predictions *predictions) {
    Segmenter segmenter = {.table = predictions->table};
    for (Symbol symbol = 0; symbol < predictions->first_mark; symbol++)
        segment_number(&segmenter, &symbol, 1);
    emit_segment_expectations(predictions, &segmenter);
    interner_free(&segmenter.segments);
}
