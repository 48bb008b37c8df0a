/* The textbook's algorithm takes any nonterminal for any other. When ours rejects a handle that has
 * the right shape, a student should hear whether the textbook's would have accepted the input. */
#include "parsers/precedence/handles.h"
#include "parsers/precedence/precedence.h"

/* Goes on from the error, unrecorded, by shapes alone. */
static bool accepts_by_shapes(Stepper *parser, const PrecedenceTable *table,
                              HandleChecker *checker) {
    while (!is_between_end_markers(parser)) {
        int relation = default_relation(
            precedence_relation(table, top_terminal(parser)->symbol, lookahead(parser)));
        if (relation == RELATION_GREATER) {
            int length = handle_length(parser);
            if (find_shape(checker, top_slot(parser) - length + 1, length) < 0)
                return false;
            parser->stack.count -= (size_t)length - 1;
            *top_slot(parser) = (Slot){parser->grammar->start, .candidates = NO_CANDIDATES};
        } else if (relation) {
            LIST_PUSH(parser->stack, (Slot){lookahead(parser), .relation = relation});
            advance(parser);
            recognise_sign(parser, table);
        } else {
            return false;
        }
    }
    return parser->stack.count == 2;
}

void precedence_parse_and_compare(Stepper *parser, const PrecedenceTable *table) {
    Run *run = parser->run;
    precedence_parse(parser, table);
    if (!run->sentence || run->errors.count == 0 ||
        run->errors.items[0].fault != FAULT_WRONG_PHRASE)
        return;
    HandleChecker checker = handle_checker_new(table->grammar, &run->rule_lists);
    run->plain_accepts = accepts_by_shapes(parser, table, &checker);
    handle_checker_free(&checker);
}
