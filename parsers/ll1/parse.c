/* The LL(1) parser. Its stack holds the symbols that the rest of the input must derive from. A
 * terminal on top must match the next token. A nonterminal on top is replaced by one of its rules:
 * the one that the table has for it and the next token (table.c). With
 *
 *     T -> F T'      T' -> * F T' | ε      F -> id
 *
 *     stack     input   action
 *     $ T       id $    expand T -> F T'
 *     $ T' F    id $    expand F -> id
 *     $ T' id   id $    match id
 *     $ T'      $       expand T' -> ε, as $ can follow T'
 *     $         $       accept
 */
#include "parsers/ll1/ll1.h"

static void start(Stepper *parser);
static void expand(Stepper *parser, Slot top, Prediction prediction);
static void match(Stepper *parser, Slot top);

void ll1_parse(Stepper *parser, const Ll1Table *table) {
    Predictor predictor = {.table = table};
    if (parser->stack.count == 0) /* else it goes on after an error: see errors/recovery.c */
        start(parser);
    while (is_running(parser)) {
        Slot top = *top_slot(parser);
        Symbol next = lookahead(parser);
        Prediction prediction = predict(&predictor, top.symbol, next);
        if (prediction.rule)
            expand(parser, top, prediction);
        else if (!is_terminal(parser->grammar, top.symbol))
            record_error(parser, (Step){.fault = FAULT_EMPTY_CELL, top.symbol, .row = top.symbol});
        else if (top.symbol != next)
            record_error(parser, (Step){.fault = FAULT_MISMATCH, top.symbol, .row = NO_ROW});
        else if (next != parser->grammar->end)
            match(parser, top);
        else
            record_end(parser, (Step){.row = NO_ROW}, FIRST_NODE);
    }
    predictor_free(&predictor);
}

/* The whole input must derive from the start symbol, and then end. */
static void start(Stepper *parser) {
    const Grammar *grammar = parser->grammar;
    parser->run->stack_kind = STACK_OF_PREDICTIONS;
    LIST_PUSH(parser->stack, (Slot){grammar->end, .node = NO_NODE});
    LIST_PUSH(parser->stack, (Slot){grammar->start, .node = new_node(parser, grammar->start)});
}

/* The right side is pushed backwards, so that its first symbol is on top. */
static void expand(Stepper *parser, Slot top, Prediction prediction) {
    parser->is_at_conflict = prediction.is_by_default;
    record(parser, (Step){.kind = STEP_EXPAND,
                          .symbol = top.symbol,
                          .node = top.node,
                          .rule = prediction.rule,
                          .row = top.symbol});
    const Rule *rule = &parser->grammar->rules[prediction.rule];
    int children = grow_children(parser, top.node, prediction.rule);
    parser->stack.count--;
    for (int i = rule->length; i-- > 0;)
        LIST_PUSH(parser->stack, (Slot){rule->rhs[i], .node = nth_child(children, i)});
}

static void match(Stepper *parser, Slot top) {
    record(parser,
           (Step){.kind = STEP_MATCH, .symbol = top.symbol, .node = top.node, .row = NO_ROW});
    parser->stack.count--;
    match_token(parser, top.node);
}
