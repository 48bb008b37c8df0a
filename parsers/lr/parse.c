/* The LR parser. Its stack holds states of an automaton, each a set of the rules that could be
 * under way. The top state and the next token pick an action from a table: shift the token, or
 * reduce the top of the stack by a rule. With
 *
 *     E -> E + T | T      T -> T * F | F      F -> ( E ) | id
 *
 * `exprlab trace -g etf -p slr 'id*id'` begins:
 *
 *     stack      symbols   input       action
 *     0                    id * id $   shift, go to 5
 *     0 5        id        * id $      reduce F -> id: pop 5, and 0 goes to 3 on F
 *     0 3        F         * id $      reduce T -> F, go to 2
 *     0 2        T         * id $      shift, go to 7
 *
 * This loop is the same for LR(0), SLR(1), LALR(1) and LR(1). Only the table differs: see slr.c. */
#include "parsers/lr/lr.h"

static void shift(Stepper *parser, int state, int target);
static void reduce(Stepper *parser, const LrTable *table, int state, int rule);

void lr_parse(Stepper *parser, const LrTable *table) {
    parser->run->stack_kind = STACK_OF_STATES;
    if (parser->stack.count == 0) /* else it goes on after an error: see errors/recovery.c */
        LIST_PUSH(parser->stack, (Slot){parser->grammar->end, NO_NODE, .state = 0});
    while (is_running(parser)) {
        int state = top_slot(parser)->state;
        LrAction action = lr_action(table, state, lookahead(parser));
        parser->is_at_conflict = lr_has_conflict(table, state, lookahead(parser));
        switch (action.kind) {
        case LR_SHIFT: shift(parser, state, action.value); break;
        case LR_REDUCE: reduce(parser, table, state, action.value); break;
        case LR_ACCEPT: record_end(parser, (Step){.row = state}, top_slot(parser)->node); break;
        case LR_ERROR: record_error(parser, (Step){.fault = FAULT_EMPTY_CELL, .row = state}); break;
        }
    }
}

/* Pushes the state that the token leads to, and reads the next token. */
static void shift(Stepper *parser, int state, int target) {
    Symbol next = lookahead(parser);
    record(parser, (Step){.kind = STEP_SHIFT, .symbol = next, .target = target, .row = state});
    shift_token(parser, (Slot){next, .state = target});
}

/* Pops a state for each symbol of the rule. The state that this uncovers has a goto on the rule's
 * left side, whose target is pushed. */
static void reduce(Stepper *parser, const LrTable *table, int state, int rule) {
    Symbol lhs = parser->grammar->rules[rule].lhs;
    int length = parser->grammar->rules[rule].length;
    /* Declarations and defaults can make a table reduce in a circle, as by A -> A. */
    Goto move = {parser->stack.count - (size_t)length, (top_slot(parser) - length)->state, lhs};
    if (has_settled_cells(table) && goes_round(&parser->gotos, parser->position, move)) {
        record_error(parser, (Step){.fault = FAULT_ENDLESS, .rule = rule, .row = state});
        return;
    }
    int target = automaton_goto(table->automaton, move.state, lhs);
    record(parser, (Step){.kind = STEP_REDUCE,
                          .symbol = lhs,
                          .rule = rule,
                          .length = length,
                          .target = target,
                          .row = state});
    reduce_slots(parser, length, rule, (Slot){lhs, .state = target});
}
