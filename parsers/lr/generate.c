/* The SLR(1) automaton as C, by recursive ascent, in the macros of parsers/lr/parse.c.
 *
 * Only a state with a transition on a nonterminal is ever looked at again, so only such a state is
 * pushed: it becomes a function, and the C stack is the parser's stack. The other states are labels
 * within those functions. The code thus always knows which state is on top, GOTO needs no lookup,
 * and a unit reduction is a bare jump. To pop, a function returns the rule being reduced. */
#include <stdlib.h>
#include <string.h>

#include "parsers/lr/lr.h"

enum { MOST_GOTOS_INLINED = 4 };

typedef struct {
    const BuiltinGrammar *builtin;
    const Grammar *grammar;
    const LrTable *table;
    const LrState *states;
    int state_count;
    int top;     /* the state whose function is being written */
    Ints labels; /* the states that it has jumped to so far */
} Coder;

static bool is_pushed(const Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    return items->transition_count > 0 &&
           !is_terminal(coder->grammar, items->transitions[items->transition_count - 1].symbol);
}

static int successor(const Coder *coder, int state, Symbol symbol) {
    return automaton_goto(coder->table->automaton, state, symbol);
}

static void print_jump(Coder *coder, int state) {
    size_t i = 0;
    while (i < coder->labels.count && coder->labels.items[i] != state)
        i++;
    if (i == coder->labels.count)
        LIST_PUSH(coder->labels, state);
    printf("goto state_%d;", state);
}

/* Where in a rule the pushed states lie, as numbers of symbols seen; 0 for none. */
typedef struct {
    int first_pushed;
    int holder; /* the first after the mark's token, which is found by counting back from there */
} Footprint;

static Footprint footprint_from(const Coder *coder, int state, const Rule *rule) {
    Footprint footprint = {0, 0};
    for (int seen = 1; seen <= rule->length; seen++) {
        state = successor(coder, state, rule->rhs[seen - 1]);
        if (is_pushed(coder, state) && !footprint.first_pushed)
            footprint.first_pushed = seen;
        if (is_pushed(coder, state) && !footprint.holder &&
            seen > first_terminal(coder->grammar, rule))
            footprint.holder = seen;
    }
    return footprint;
}

static Footprint rule_footprint(const Coder *coder, int r) {
    const Rule *rule = &coder->grammar->rules[r];
    Footprint common = {-1, -1};
    for (int state = 0; state < coder->state_count; state++) {
        if (successor(coder, state, rule->lhs) == NO_STATE)
            continue;
        Footprint footprint = footprint_from(coder, state, rule);
        if (common.holder >= 0 &&
            (common.holder != footprint.holder || common.first_pushed != footprint.first_pushed))
            refuse(coder->builtin, "SLR(1): the stack under %s has no one shape",
                   rule_text(coder->grammar, r));
        common = footprint;
    }
    return common;
}

/* One step of a reduction: at its start if `popped` is 0, else on return from the state that was
 * pushed after that many of the rule's symbols. */
static void print_reduction(Coder *coder, int r, int popped) {
    const Rule *rule = &coder->grammar->rules[r];
    Footprint footprint = rule_footprint(coder, r);
    if (rule->mark && popped == footprint.holder)
        printf("EMIT(%s, %s - %d); ", shape_name(coder->builtin, rule->mark),
               popped ? "pushed_at" : "parser->at",
               (popped ? popped : rule->length) - first_terminal(coder->grammar, rule));
    if (popped == footprint.first_pushed)
        print_jump(coder, successor(coder, coder->top, rule->lhs));
    else
        printf("return %d;", r);
}

static void print_test(const char *macro, TokenSet set) {
    printf("%s(", macro);
    print_token_set(set);
    printf(")");
}

static TokenSet shifted_tokens(const Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    TokenSet set = 0;
    for (int i = 0; i < items->transition_count; i++)
        if (is_terminal(coder->grammar, items->transitions[i].symbol))
            set |= terminal_tokens(coder->grammar, items->transitions[i].symbol);
    return set;
}

/* Whether `twin` does just what `state` does, but on the tokens that it shifts. So it is with the
 * states after a number and after a name, which one test can then serve. */
static bool is_twin(const Coder *coder, int state, int twin) {
    const LrState *plain = &coder->states[state], *other = &coder->states[twin];
    if (state == twin || plain->transition_count > 0 || other->transition_count == 0 ||
        is_pushed(coder, twin) || plain->reduction_count != 1 || other->reduction_count != 1)
        return false;
    const Rule *a = &coder->grammar->rules[plain->reductions[0]];
    const Rule *b = &coder->grammar->rules[other->reductions[0]];
    return a->lhs == b->lhs && a->length == 1 && b->length == 1 && a->mark && b->mark &&
           strcmp(a->mark, b->mark) == 0;
}

/* Prints the shift of two terminals at once if it can, and gives their tokens. */
static TokenSet print_twin_shift(Coder *coder, const LrState *items) {
    const Grammar *grammar = coder->grammar;
    const Transition *end = items->transitions + items->transition_count;
    for (const Transition *plain = items->transitions; plain < end; plain++) {
        for (const Transition *twin = items->transitions; twin < end; twin++) {
            if (!is_terminal(grammar, plain->symbol) || !is_terminal(grammar, twin->symbol) ||
                !is_twin(coder, plain->target, twin->target))
                continue;
            TokenSet both =
                terminal_tokens(grammar, plain->symbol) | terminal_tokens(grammar, twin->symbol);
            print_test("    if (SHIFT", both);
            print_test(") {\n        if (NEXT_IS", shifted_tokens(coder, twin->target));
            print_test(" && LAST_WAS", terminal_tokens(grammar, twin->symbol));
            printf(") ");
            print_jump(coder, twin->target);
            printf("\n        ");
            print_jump(coder, plain->target);
            puts("\n    }");
            return both;
        }
    }
    return 0;
}

static void print_shifts(Coder *coder, const LrState *items) {
    TokenSet done = print_twin_shift(coder, items);
    for (int i = items->transition_count; i-- > 0;) {
        Transition transition = items->transitions[i];
        if (!is_terminal(coder->grammar, transition.symbol) ||
            terminal_tokens(coder->grammar, transition.symbol) & done)
            continue;
        print_test("    if (SHIFT", terminal_tokens(coder->grammar, transition.symbol));
        printf(") ");
        print_jump(coder, transition.target);
        putchar('\n');
    }
}

/* The last reduction is the default. That can put off an error, but never past a shift. */
static void print_reductions(Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    for (int i = 0; i + 1 < items->reduction_count; i++) {
        TokenSet lookaheads = 0;
        FOR_EACH_BIT (terminal, lr_lookahead(coder->table, state, i), coder->table->sets->width)
            lookaheads |= terminal_tokens(coder->grammar, terminal);
        print_test("    if (NEXT_IS", lookaheads);
        printf(") { ");
        print_reduction(coder, items->reductions[i], 0);
        puts(" }");
    }
    printf("    ");
    if (items->reduction_count > 0)
        print_reduction(coder, items->reductions[items->reduction_count - 1], 0);
    else
        printf("return REJECTED;");
    putchar('\n');
}

static void print_actions(Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    for (int i = 0; i < items->kernel_count; i++) {
        char *text = item_text(coder->grammar, items->kernel[i].rule, items->kernel[i].dot);
        printf("    /* %s */\n", text);
        free(text);
    }
    if (state == coder->table->automaton->accepting)
        puts("    if (NEXT_IS(TOKEN_BIT(END))) return ACCEPTED;");
    print_shifts(coder, items);
    print_reductions(coder, state);
}

/* The state can only be popped by the rule of one of its kernel items. */
static void print_push(Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    printf("    PUSH(%s_state_%d) {\n", coder->builtin->name, state);
    for (int i = 0; i < items->kernel_count; i++) {
        printf("    case %d: ", items->kernel[i].rule);
        print_reduction(coder, items->kernel[i].rule, items->kernel[i].dot);
        putchar('\n');
    }
    puts("    default: return REJECTED;\n    }");
}

/* Inlining doubles the code with each level of precedence, so only the tightest levels get it. They
 * cannot recurse but through a state that opens a level of nesting. */
static bool is_inlined(const Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    int gotos = 0;
    for (int i = 0; i < items->transition_count; i++)
        gotos += !is_terminal(coder->grammar, items->transitions[i].symbol);
    return state > 0 && gotos <= MOST_GOTOS_INLINED &&
           !(terminal_tokens(coder->grammar, items->symbol) & NESTING_TOKENS);
}

static void print_head(const Coder *coder, int state) {
    printf("%s(%s_state_%d)", is_inlined(coder, state) ? "INLINE_STATE" : "STATE",
           coder->builtin->name, state);
}

static void print_function(Coder *coder, int state) {
    coder->top = state;
    coder->labels.count = 0;
    putchar('\n');
    print_head(coder, state);
    puts(" {\n    BEGIN();");
    print_actions(coder, state);
    for (size_t i = 0; i < coder->labels.count; i++) {
        int label = coder->labels.items[i];
        printf("state_%d:\n", label);
        (is_pushed(coder, label) ? print_push : print_actions)(coder, label);
    }
    puts("}");
}

static void print_parser(Coder *coder) {
    for (int state = 0; state < coder->state_count; state++) {
        if (is_pushed(coder, state)) {
            print_head(coder, state);
            puts(";");
        }
    }
    for (int state = 0; state < coder->state_count; state++)
        if (is_pushed(coder, state))
            print_function(coder, state);
}

void slr_generate_builtin(const BuiltinGrammar *builtin, const LrTable *table) {
    Coder coder = {.builtin = builtin,
                   .grammar = table->grammar,
                   .table = table,
                   .states = table->automaton->states.items,
                   .state_count = (int)table->automaton->states.count};
    print_parser(&coder);
    free(coder.labels.items);
}
