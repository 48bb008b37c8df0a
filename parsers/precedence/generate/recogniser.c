#include "parsers/precedence/generate/recogniser.h"

#include <stdlib.h>

#include "parsers/grammar/rewrite/marks.h"
#include "parsers/lr/fit/operators.h"
#include "parsers/precedence/precedence.h"

/* Uses up the objection. False if there is one. */
static bool report(Emitter *emitter, Objection *objection) {
    if (objection->text)
        add_error(emitter->messages, objection->offset, PRECEDENCE_TITLE " %s", objection->text);
    free(objection->text);
    objection->text = NULL;
    return !emitter->messages->has_error;
}

/* A declaration that settles a conflict of a rule with one symbol has no relation to stand for it.
 * This looks at the rules as written, since inlining may have taken that one away. */
static Objection find_ranked_name(const LrTable *lalr) {
    const Grammar *grammar = lalr->grammar;
    LrCell cell = {0};
    int found = 0;
    for (int number = 0; !found && number < (int)lalr->automaton->states.count; number++) {
        const LrState *state = &lalr->automaton->states.items[number];
        for (int i = 0; i < state->reduction_count; i++) {
            const Rule *rule = &grammar->rules[state->reductions[i]];
            if (rule->length > 1 || !rule->precedence.level)
                continue;
            FOR_EACH_BIT (terminal, lr_lookahead(lalr, number, i), lalr->sets->width) {
                lr_cell(lalr, number, terminal, &cell);
                found = cell.is_resolved ? state->reductions[i] : found;
            }
        }
    }
    free(cell.rules.items);
    return found ? object_to_ranking(grammar, found) : (Objection){0};
}

/* Where LALR(1) has a conflict, two derivations may differ in unit rules, which the relations do
 * not see. This comes last, as the other objections say more. */
static Objection object_to_ambiguity(const LrTable *lalr) {
    if (lalr->conflict_count == 0)
        return find_ranked_name(lalr);
    LrConflict conflict = lalr->conflicts.items[0];
    const LrState *state = &lalr->automaton->states.items[conflict.state];
    Text text = {0};
    text_add(&text, "cannot settle a conflict that LALR(1) has too: ");
    text_add_owned(&text, lr_conflict_text(lalr, conflict));
    return (Objection){text_take(&text), lalr->grammar->rules[state->reductions[0]].offset};
}

static bool check_against_lalr(Emitter *emitter) {
    Budget *budget = &emitter->options.budget;
    Lalr lalr = lalr_new(emitter->grammar, budget);
    Objection objection =
        lalr.table ? object_to_ambiguity(lalr.table) : (Objection){budget_complaint(budget), 0};
    lalr_free(&lalr);
    return report(emitter, &objection);
}

bool relations_open(Relations *relations, Emitter *emitter) {
    *relations = (Relations){.emitter = emitter};
    if (!check_without_lr(emitter, PRECEDENCE_TITLE))
        return false;
    Fit *fit = &relations->fit;
    *fit = emitter_fit(emitter);
    precedence_fit(fit);
    if (!report(emitter, &fit->objection))
        return false;
    if (!fit->signs)
        fit->signs = filled_ints((size_t)fit->grammar->terminal_count, NO_SYMBOL);
    relations->grammar = fit->grammar;
    relations->signs = fit->signs;
    relations->table = precedence_table_new(fit->grammar, &fit->budget);
    relations->prefixes = prefixes_new(fit->marked, relations->table, &fit->budget);
    return report(emitter, &relations->prefixes.objection) && check_against_lalr(emitter);
}

void relations_free(Relations *relations) {
    prefixes_free(&relations->prefixes);
    precedence_table_free(relations->table);
    fit_free(&relations->fit);
}

const Action *step_action(const Relations *relations, Symbol mark) {
    return marked_action(relations->emitter, mark_word(relations->fit.marked, mark));
}

void emit_expected_after_prefixes(const Relations *relations) {
    const Prefixes *prefixes = &relations->prefixes;
    if (!names_expected(relations->emitter))
        return;
    Symbols *lists = allocate(prefixes->list.count, sizeof *lists);
    for (size_t number = PREFIX_BOTTOM; number < prefixes->list.count; number++) {
        const Prefix *prefix = &prefixes->list.items[number];
        if (find_move(prefix, NO_SYMBOL, OPERAND_NONE))
            continue; /* what may follow depends on the handles below */
        for (Symbol token = 0; token < relations->grammar->end; token++) {
            Symbol terminal =
                terminal_after(relations->table, relations->signs, prefix->last, token);
            bool opens =
                prefix->wants_operand &&
                precedence_relation(relations->table, prefix->last, terminal) == RELATION_LESS;
            if (find_move(opens ? &prefixes->list.items[PREFIX_NONE] : prefix, terminal,
                          OPERAND_NONE))
                LIST_PUSH(lists[number], token);
        }
    }
    emit_expected(relations->emitter, relations->grammar, lists, (int)prefixes->list.count);
    for (size_t number = 0; number < prefixes->list.count; number++)
        free(lists[number].items);
    free(lists);
}
