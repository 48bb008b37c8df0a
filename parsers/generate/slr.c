/* The SLR(1) automaton as C, in the macros of parsers/slr.c: a label for a state, a goto for a
 * transition.
 *
 * Only states with a transition on a nonterminal are pushed, since only they are ever looked at
 * again. While nothing has been popped, the code knows which state is on top, so GOTO needs no
 * lookup and a unit reduction is a bare jump. A state is written once for each such "context". */
#include <stdlib.h>
#include <string.h>

#include "parsers/analysis/lr/table.h"
#include "parsers/generate/source.h"

enum { UNKNOWN = NO_STATE };

/* A label: a state in a context, or where `state` is NO_STATE, the GOTO on a nonterminal. */
typedef struct {
    int state, context;
    Symbol nonterminal;
} Block;

typedef struct {
    const Source *source;
    const Grammar *grammar;
    const LrTable *table;
    const LrState *states;
    int state_count;
    LIST(Block) blocks;
} Coder;

static bool is_pushed(const Coder *coder, int state) {
    const LrState *items = &coder->states[state];
    return items->transition_count > 0 &&
           !is_terminal(coder->grammar, items->transitions[items->transition_count - 1].symbol);
}

static int successor(const Coder *coder, int state, Symbol symbol) {
    return automaton_goto(coder->table->automaton, state, symbol);
}

static void print_label(const Coder *coder, Block block) {
    if (block.state == NO_STATE)
        printf("goto_%d", nonterminal_index(coder->grammar, block.nonterminal));
    else if (block.context == UNKNOWN)
        printf("state_%d", block.state);
    else
        printf("state_%d_over_%d", block.state, block.context);
}

static void print_jump(Coder *coder, Block block) {
    size_t i = 0;
    while (i < coder->blocks.count && memcmp(&coder->blocks.items[i], &block, sizeof block) != 0)
        i++;
    if (i == coder->blocks.count)
        LIST_PUSH(coder->blocks, block);
    printf("goto ");
    print_label(coder, block);
    puts(";");
}

static void jump_to_state(Coder *coder, int state, int context) {
    print_jump(coder, (Block){state, is_pushed(coder, state) ? UNKNOWN : context, NO_SYMBOL});
}

/* What a reduction finds on the stack. */
typedef struct {
    int popped;
    int holder;   /* the entry, 1 for the top, that was pushed first after the mark's token; or 0 */
    int distance; /* in tokens, from there or else from the lookahead, back to that token */
} Footprint;

static Footprint footprint_from(const Coder *coder, int state, const Rule *rule) {
    int marked = first_terminal(coder->grammar, rule);
    Footprint footprint = {0, 0, rule->length - marked};
    for (int seen = 1; seen <= rule->length; seen++) {
        state = successor(coder, state, rule->rhs[seen - 1]);
        if (!is_pushed(coder, state))
            continue;
        footprint.popped++;
        if (seen > marked && footprint.holder++ == 0)
            footprint.distance = seen - marked;
    }
    return footprint;
}

static Footprint rule_footprint(const Coder *coder, int r) {
    const Rule *rule = &coder->grammar->rules[r];
    Footprint common = {.popped = -1};
    for (int state = 0; state < coder->state_count; state++) {
        if (successor(coder, state, rule->lhs) == NO_STATE)
            continue;
        Footprint footprint = footprint_from(coder, state, rule);
        if (common.popped >= 0 && memcmp(&common, &footprint, sizeof common) != 0)
            refuse(coder->source, "SLR(1): the stack under %s has no one shape",
                   rule_text(coder->grammar, r));
        common = footprint;
    }
    return common;
}

static void print_reduction(Coder *coder, int r, int context) {
    const Rule *rule = &coder->grammar->rules[r];
    Footprint footprint = rule_footprint(coder, r);
    if (rule->mark && footprint.holder)
        printf("EMIT(%s, PUSHED_AT(%d) - %d); ", shape_name(coder->source, rule->mark),
               footprint.holder, footprint.distance);
    else if (rule->mark)
        printf("EMIT(%s, at - %d); ", shape_name(coder->source, rule->mark), footprint.distance);
    if (footprint.popped)
        printf("POP(%d); ", footprint.popped);
    if (footprint.popped || context == UNKNOWN)
        print_jump(coder, (Block){NO_STATE, UNKNOWN, rule->lhs});
    else
        jump_to_state(coder, successor(coder, context, rule->lhs), context);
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
static TokenSet print_twin_shift(Coder *coder, const LrState *items, int context) {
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
            jump_to_state(coder, twin->target, context);
            printf("        ");
            jump_to_state(coder, plain->target, context);
            puts("    }");
            return both;
        }
    }
    return 0;
}

static void print_shifts(Coder *coder, const LrState *items, int context) {
    TokenSet done = print_twin_shift(coder, items, context);
    for (int i = items->transition_count; i-- > 0;) {
        Transition transition = items->transitions[i];
        if (!is_terminal(coder->grammar, transition.symbol) ||
            terminal_tokens(coder->grammar, transition.symbol) & done)
            continue;
        print_test("    if (SHIFT", terminal_tokens(coder->grammar, transition.symbol));
        printf(") ");
        jump_to_state(coder, transition.target, context);
    }
}

/* The last reduction is the default. That can put off an error, but never past a shift. */
static void print_reductions(Coder *coder, int state, int context) {
    const LrState *items = &coder->states[state];
    for (int i = 0; i + 1 < items->reduction_count; i++) {
        TokenSet lookaheads = 0;
        FOR_EACH_BIT (terminal, lr_lookahead(coder->table, state, i), coder->table->sets->width)
            lookaheads |= terminal_tokens(coder->grammar, terminal);
        print_test("    if (NEXT_IS", lookaheads);
        printf(") { ");
        print_reduction(coder, items->reductions[i], context);
        puts("    }");
    }
    printf("    ");
    if (items->reduction_count > 0)
        print_reduction(coder, items->reductions[items->reduction_count - 1], context);
    else
        puts("REJECT();");
}

static void print_state(Coder *coder, int state, int context) {
    const LrState *items = &coder->states[state];
    for (int i = 0; i < items->kernel_count; i++) {
        char *text = item_text(coder->grammar, items->kernel[i].rule, items->kernel[i].dot);
        printf("    /* %s */\n", text);
        free(text);
    }
    if (is_pushed(coder, state)) {
        printf("    PUSH(%d);\n", state);
        context = state;
    }
    if (state == coder->table->automaton->accepting)
        puts("    if (NEXT_IS(TOKEN_BIT(END))) ACCEPT();");
    print_shifts(coder, items, context);
    print_reductions(coder, state, context);
}

static int states_leading_to(const Coder *coder, Symbol nonterminal, int target) {
    int count = 0;
    for (int state = 0; state < coder->state_count; state++)
        count += target != NO_STATE && successor(coder, state, nonterminal) == target;
    return count;
}

/* A column of the GOTO table: its commonest entry is the default, and the others are tested. */
static void print_goto(Coder *coder, Symbol nonterminal) {
    int commonest = NO_STATE;
    for (int target = 0; target < coder->state_count; target++)
        if (states_leading_to(coder, nonterminal, target) >
            states_leading_to(coder, nonterminal, commonest))
            commonest = target;
    printf("    /* GOTO on %s */\n", symbol_name(coder->grammar, nonterminal));
    for (int state = coder->state_count; state-- > 0;) {
        int target = successor(coder, state, nonterminal);
        if (target == NO_STATE || target == commonest)
            continue;
        printf("    if (TOP_IS(%d)) ", state);
        jump_to_state(coder, target, state);
    }
    printf("    ");
    jump_to_state(coder, commonest, UNKNOWN);
}

static void print_parser(Coder *coder) {
    printf("ParseResult slr_parse_%s(const ParseJob *job) {\n    BEGIN();\n    ",
           coder->source->name);
    jump_to_state(coder, 0, UNKNOWN);
    for (size_t i = 0; i < coder->blocks.count; i++) {
        Block block = coder->blocks.items[i];
        print_label(coder, block);
        puts(":");
        if (block.state == NO_STATE)
            print_goto(coder, block.nonterminal);
        else
            print_state(coder, block.state, block.context);
    }
    int pushed = 0;
    for (int state = 0; state < coder->state_count; state++)
        pushed += is_pushed(coder, state);
    /* Between two levels of nesting, no state is on the stack twice. */
    printf("}\n\n_Static_assert(%d <= ENTRIES_PER_LEVEL, \"the stack is large enough\");\n",
           pushed);
}

void generate_slr(Source *source) {
    const Grammar *grammar = source->merged;
    Sets *sets = sets_new(grammar, &source->budget);
    Automaton *automaton = lr0_automaton(grammar, &source->budget);
    LrTable *table = lr_table_new(LR_SLR, automaton, sets, &source->budget);
    if (table->conflict_count > 0)
        refuse(source, "not SLR(1): %s", lr_conflict_text(table, table->conflicts.items[0]));
    Coder coder = {source, grammar, table, automaton->states.items, (int)automaton->states.count,
                   {0}};
    print_parser(&coder);
    free(coder.blocks.items);
    lr_table_free(table);
    automaton_free(automaton);
    sets_free(sets);
}
