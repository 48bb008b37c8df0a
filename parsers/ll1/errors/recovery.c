/* Panic mode for LL(1): after an error, pop a symbol or skip a token, and try again. */
#include "parsers/ll1/ll1.h"

/* A terminal is taken as missing. So is a nonterminal, once a token comes that may follow it; but
 * the last on the stack waits for the end, or nothing would be left to parse with. */
static bool is_given_up(const Stepper *stepper, const Sets *sets, Symbol top, Symbol next) {
    if (next == NO_SYMBOL || top == stepper->grammar->end)
        return false;
    return next == stepper->grammar->end || is_terminal(stepper->grammar, top) ||
           (stepper->stack.count > 2 && bits_has(follow_set(sets, top), next));
}

/* A rule taken by default may lead past the token that it was picked for, and after some pops back
 * to the same choice. So that token is skipped, which keeps recovery from going round for ever. */
static bool has_misled(const Stepper *stepper, Symbol next) {
    const Run *run = stepper->run;
    return next != stepper->grammar->end && run->defaults.count > 0 &&
           run->defaults.items[run->defaults.count - 1].position == stepper->position;
}

/* Input that is left over is parsed afresh, for the errors in it. */
static void recover(Stepper *stepper, const Sets *sets, Symbol top, Symbol next) {
    Symbol start = stepper->grammar->start;
    if (is_given_up(stepper, sets, top, next)) {
        record(stepper, (Step){.kind = STEP_POP, .symbol = top, .length = 1, .row = NO_ROW});
        stepper->stack.count--;
    } else if (top == stepper->grammar->end && next != NO_SYMBOL &&
               bits_has(first_set(sets, start), next)) {
        record(stepper, (Step){.kind = STEP_RESUME, .symbol = start, .row = NO_ROW});
        LIST_PUSH(stepper->stack, (Slot){start, .node = new_node(stepper, start)});
    } else {
        skip_token(stepper);
    }
}

void ll1_parse_with_recovery(Stepper *stepper, const Ll1Table *table) {
    for (ll1_parse(stepper, table); recover_from_error(stepper); ll1_parse(stepper, table)) {
        if (has_misled(stepper, lookahead(stepper)))
            skip_token(stepper);
        else
            recover(stepper, table->sets, top_slot(stepper)->symbol, lookahead(stepper));
    }
}
