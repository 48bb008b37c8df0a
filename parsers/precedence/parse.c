/* The operator-precedence parser. A table relates the top terminal of the stack to the next token
 * (table.c). The parser shifts on < and =. On > it reduces the handle, which reaches back to the
 * last <. With
 *
 *     E -> E + T | T      T -> T * F | F      F -> id
 *
 * and once id+id of id+id*id has been reduced to F + F:
 *
 *     stack           input    relation  action
 *     $ F + F         * id $   + < *     shift
 *     $ F + F *       id $     * < id    shift
 *     $ F + F * id    $        id > $    reduce F -> id
 *     $ F + F * F     $        * > $     reduce T -> T * F
 *     $ F + T         $        + > $     reduce E -> E + T
 *
 * It never reduces by a rule such as T -> F. handles.h tells how F may still stand for T. */
#include "parsers/precedence/handles.h"
#include "parsers/precedence/precedence.h"

static void shift(Stepper *parser, const PrecedenceTable *table, Step step);
static void reduce(Stepper *parser, HandleChecker *checker, Step step);
static void finish(Stepper *parser, HandleChecker *checker, Step step);

void precedence_parse(Stepper *parser, const PrecedenceTable *table) {
    HandleChecker checker = handle_checker_new(table->grammar, &parser->run->rule_lists);
    parser->run->stack_kind = STACK_OF_RELATIONS;
    LIST_PUSH(parser->stack, (Slot){parser->grammar->end, NO_NODE, .relation = 0});
    recognise_sign(parser, table);
    while (is_running(parser)) {
        Symbol top = top_terminal(parser)->symbol;
        int cell = precedence_relation(table, top, lookahead(parser));
        Step step = {.row = top, .relation = default_relation(cell)};
        parser->is_at_conflict = step.relation != cell;
        if (is_between_end_markers(parser))
            finish(parser, &checker, step);
        else if (step.relation == RELATION_LESS || step.relation == RELATION_EQUAL)
            shift(parser, table, step);
        else if (step.relation == RELATION_GREATER)
            reduce(parser, &checker, step);
        else
            record_error(parser, (Step){.fault = FAULT_EMPTY_CELL, .row = top});
    }
    handle_checker_free(&checker);
}

/* The slot keeps the relation, by which the start of a handle is found later. */
static void shift(Stepper *parser, const PrecedenceTable *table, Step step) {
    step.kind = STEP_SHIFT;
    step.symbol = lookahead(parser);
    record(parser, step);
    shift_token(parser, (Slot){step.symbol, .relation = step.relation});
    recognise_sign(parser, table);
}

/* Back over each =, to the last <. The nonterminal before that terminal belongs to it too. */
int handle_length(const Stepper *parser) {
    const Slot *first = top_terminal(parser);
    while (first->relation == RELATION_EQUAL)
        first = terminal_at(parser, first - 1);
    return (int)(top_slot(parser) - terminal_at(parser, first - 1));
}

static void reduce(Stepper *parser, HandleChecker *checker, Step step) {
    step.length = handle_length(parser);
    HandleMatch match = match_phrase(checker, top_slot(parser) - step.length + 1, step.length);
    parser->own_bytes = handle_checker_bytes(checker);
    step.kind = STEP_REDUCE;
    step.fault = match.fault;
    step.rule = match.rule;
    step.candidates = match.candidates;
    step.symbol = match.fault ? match.wanted : parser->grammar->rules[match.rule].lhs;
    if (match.fault) {
        record_error(parser, step);
        return;
    }
    record(parser, step);
    reduce_slots(parser, step.length, step.rule,
                 (Slot){step.symbol, .candidates = step.candidates});
    keep_candidates(checker, top_slot(parser));
}

/* One nonterminal must be left, and it must stand for the start symbol. */
static void finish(Stepper *parser, HandleChecker *checker, Step step) {
    if (parser->stack.count == 1) {
        record_error(parser, (Step){.fault = FAULT_NO_SHAPE, .row = NO_ROW});
    } else if (stands_for(checker, top_slot(parser)->candidates, parser->grammar->start)) {
        record_end(parser, step, top_slot(parser)->node);
        settle_rules(checker, parser->tree);
    } else {
        step.fault = FAULT_WRONG_PHRASE;
        step.symbol = parser->grammar->start;
        step.length = 1;
        record_error(parser, step);
    }
}

/* A terminal has only one precedence, so the minus of a * - b is a terminal of its own. The token
 * before it tells which of the two a minus is. */
void recognise_sign(Stepper *parser, const PrecedenceTable *table) {
    parser->next =
        terminal_after(table, parser->run->fit->signs, top_slot(parser)->symbol, parser->next);
}
