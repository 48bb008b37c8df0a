/* Recursive descent with its calls on a list, so that nesting is bounded only by memory. */
#include <string.h>

#include "parsers/adaptive/adaptive.h"
#include "parsers/adaptive/predict.h"
#include "parsers/adaptive/recogniser.h"

/* A step is about one move of the DFA. Real files need under a tenth of this. */
enum { STEPS_PER_TOKEN = 1000 };
enum { STEPS_PER_END_OF_FILE = 100, MOST_SPENT_TOKENS = 4096 };

struct Adaptive {
    Network network;
    Predictor predictor;
};

typedef struct {
    const Network *network;
    Predictor *predictor;
    Situation situation;
    int least_rank;  /* of the operators that the current call may take */
    size_t position; /* of the next token */
    ParseTree *tree;
    Ints subtrees; /* that wait for their parents */
} Parser;

Adaptive *adaptive_new(const Grammar *grammar, char **complaint) {
    Adaptive *adaptive = allocate(1, sizeof *adaptive);
    if (!network_build(&adaptive->network, grammar, complaint)) {
        network_free(&adaptive->network);
        free(adaptive);
        return NULL;
    }
    adaptive->predictor = predictor_new(&adaptive->network);
    return adaptive;
}

void adaptive_free(Adaptive *adaptive) {
    if (!adaptive)
        return;
    adaptive_predictor_free(&adaptive->predictor);
    network_free(&adaptive->network);
    free(adaptive);
}

Recogniser *adaptive_recogniser(const Adaptive *adaptive, size_t most_bytes) {
    return network_recogniser(&adaptive->network, most_bytes);
}

static void take_token(Parser *parser) {
    Situation *situation = &parser->situation;
    Symbols *ahead = &situation->ahead;
    parser->position++;
    situation->steps_left += situation->steps_left < SIZE_MAX / 2 ? STEPS_PER_TOKEN : 0;
    if (++situation->next > MOST_SPENT_TOKENS && situation->next > ahead->count / 2) {
        ahead->count -= situation->next;
        memmove(ahead->items, ahead->items + situation->next, ahead->count * sizeof(Symbol));
        situation->next = 0;
    }
}

/* Each of the next three returns the item at which to go on, or NO_ALTERNATIVE. */
static int match(Parser *parser, int item, Symbol terminal) {
    if (peek(&parser->situation, parser->network, 0) != terminal)
        return NO_ALTERNATIVE;
    if (parser->tree)
        LIST_PUSH(parser->subtrees, add_leaf(parser->tree, terminal, (int)parser->position));
    if (terminal != parser->network->end_of_file)
        take_token(parser);
    else if (!spend_steps(&parser->situation, STEPS_PER_END_OF_FILE))
        return NO_ALTERNATIVE;
    return item + 1;
}

static int enter(Parser *parser, Symbol symbol, int least_rank) {
    const Ints *alternatives = &nonterminal_of(parser->network, symbol)->alternatives;
    parser->least_rank = least_rank;
    if (alternatives->count == 1)
        return alternatives->items[0];
    return adaptive_predict(parser->predictor, &parser->situation, (Choice){symbol, false, 0});
}

/* After a rule of `symbol`, an operator may take it as its left operand. If none does, it returns.
 */
static int leave(Parser *parser, Symbol symbol) {
    Situation *situation = &parser->situation;
    if (nonterminal_of(parser->network, symbol)->end != RETURN_ITEM) {
        int item = adaptive_predict(parser->predictor, situation,
                                    (Choice){symbol, true, parser->least_rank});
        if (item != RETURN_ITEM)
            return item;
    }
    if (situation->frames.count == 0)
        return ACCEPT_ITEM;
    Frame frame = situation->frames.items[--situation->frames.count];
    parser->least_rank = frame.least_rank;
    return frame.call + 1;
}

static void add_node(Parser *parser, int rule) {
    const Rule *used = &parser->network->grammar->rules[rule];
    int node = add_leaf(parser->tree, used->lhs, NO_WORD);
    parser->tree->nodes.items[node].rule = rule;
    parser->tree->root = node;
    for (int i = 0; i < used->length; i++)
        adopt_first(parser->tree, node, parser->subtrees.items[--parser->subtrees.count]);
    LIST_PUSH(parser->subtrees, node);
}

static bool is_out_of_memory(const Parser *parser) {
    size_t nodes = parser->tree ? parser->tree->nodes.count : 0;
    size_t bytes = nodes * sizeof(ParseNode) + parser->situation.frames.count * sizeof(Frame);
    return bytes > parser->situation.most_bytes || nodes > INT_MAX / 2;
}

static Ending run(Parser *parser) {
    const Network *network = parser->network;
    Situation *situation = &parser->situation;
    int item = enter(parser, network->grammar->start, 0);
    while (item != NO_ALTERNATIVE && item != ACCEPT_ITEM) {
        const NetworkItem *at = &network->items.items[item];
        if (at->kind == ITEM_MATCH) {
            item = match(parser, item, at->symbol);
        } else if (at->kind == ITEM_CALL) {
            /* With nothing left to do in this rule, a long list needs no frame for each member. */
            if (parser->tree || at->next != RETURN_ITEM || at->least_rank || parser->least_rank)
                LIST_PUSH(situation->frames, (Frame){item, parser->least_rank, NO_VALUE});
            if (is_out_of_memory(parser))
                return RUN_OUT_OF_MEMORY;
            item = enter(parser, at->symbol, at->least_rank);
        } else {
            if (parser->tree)
                add_node(parser, at->rule);
            item = leave(parser, at->symbol);
        }
    }
    bool is_whole = item == ACCEPT_ITEM && peek(situation, network, 0) == network->end_of_file;
    return is_whole ? RUN_ACCEPTED : situation->ending;
}

Ending adaptive_parse(Adaptive *adaptive, TokenStream tokens, RunLimits limits, ParseTree *tree,
                      size_t *failed_at) {
    Parser parser = {&adaptive->network,
                     &adaptive->predictor,
                     {.stream = tokens,
                      .most_bytes = limits.most_bytes,
                      .steps_left = limits.most_steps,
                      .ending = RUN_REJECTED},
                     .tree = tree};
    if (tree)
        tree->grammar = adaptive->network.grammar;
    Ending ending = run(&parser);
    *failed_at = parser.position;
    free(parser.situation.ahead.items);
    free(parser.situation.frames.items);
    free(parser.subtrees.items);
    return ending;
}
