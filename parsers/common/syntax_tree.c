#include "parsers/common/syntax_tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/derives.h"

/* What the parse nodes walked so far have left: finished nodes, and words that no node has taken.
 */
typedef struct {
    int node, word; /* one of the two */
} Piece;

typedef struct {
    const ParseTree *parse;
    const Sentence *sentence;
    bool has_marks;
    bool *nullable;
    bool *is_added; /* for each symbol, whether a rewrite made it */

    SyntaxTree tree;
    LIST(Piece) pieces;
    Ints starts; /* for each rule under way, its first piece */
} Pruner;

/* Symbols such as + and ×, as against words such as id, 1.5 and λ. */
static bool is_operator(const Pruner *pruner, int word) {
    Span text = pruner->sentence->items[word].text;
    for (size_t at = 0; at < text.length;) {
        Utf8Char next = utf8_decode(text.start + at, text.length - at);
        bool is_symbol = next.code < 0x80
                             ? ispunct((int)next.code) && next.code != '_'
                             : next.code < 0xC0 || next.code == 0xD7 || next.code == 0xF7 ||
                                   (next.code >= 0x2000 && next.code < 0x2C00) ||
                                   (next.code > 0xFF00 && next.code < 0xFF10);
        if (!is_symbol)
            return false;
        at += next.size;
    }
    return true;
}

static Piece add_node(Pruner *pruner, SyntaxNode node) {
    node.sibling = NO_NODE;
    node.word_count = (int)pruner->tree.words.count - node.first_word;
    LIST_PUSH(pruner->tree.nodes, node);
    return (Piece){(int)pruner->tree.nodes.count - 1, NO_WORD};
}

static void make_leaf(Pruner *pruner, Piece *piece) {
    int first_word = (int)pruner->tree.words.count;
    LIST_PUSH(pruner->tree.words, piece->word);
    *piece = add_node(pruner, (SyntaxNode){SHAPE_LEAF, NO_SYMBOL, first_word, .child = NO_NODE});
}

/* Joins the pieces from `start` on into one node, named by the first `most_words` of their words.
 */
static void join(Pruner *pruner, size_t start, Shape shape, Symbol symbol, size_t most_words) {
    SyntaxTree *tree = &pruner->tree;
    SyntaxNode node = {shape, symbol, (int)tree->words.count, .child = NO_NODE};
    int *last = &node.child;
    for (size_t i = start; i < pruner->pieces.count; i++) {
        Piece piece = pruner->pieces.items[i];
        if (piece.node != NO_NODE) {
            *last = piece.node;
            last = &tree->nodes.items[piece.node].sibling;
        } else if (tree->words.count - (size_t)node.first_word < most_words) {
            LIST_PUSH(tree->words, piece.word);
        }
    }
    pruner->pieces.count = start;
    Piece joined = add_node(pruner, node);
    LIST_PUSH(pruner->pieces, joined);
}

static size_t count_nodes(const Pruner *pruner, size_t start) {
    size_t count = 0;
    for (size_t i = start; i < pruner->pieces.count; i++)
        count += pruner->pieces.items[i].node != NO_NODE;
    return count;
}

static Shape shape_marked(const char *mark) {
#define X(name, word)                                                                              \
    if (strcmp(mark, word) == 0)                                                                   \
        return SHAPE_##name;
    NODE_SHAPES(X)
#undef X
    return SHAPE_CALL;
}

/* In NUM -> SUB UNUM {prefix}, the operand is a bare word. */
static void apply_mark(Pruner *pruner, size_t start, const Rule *rule) {
    Shape shape = shape_marked(rule->mark);
    if (shape == SHAPE_PREFIX && pruner->pieces.count == start + 2 && !count_nodes(pruner, start))
        make_leaf(pruner, &pruner->pieces.items[start + 1]);
    join(pruner, start, shape, rule->lhs, 1);
}

/* An unmarked rule passes its operands on, without the brackets and commas among them. */
static void drop_punctuation(Pruner *pruner, size_t start) {
    size_t kept = start;
    for (size_t i = start; i < pruner->pieces.count; i++)
        if (pruner->pieces.items[i].node != NO_NODE)
            pruner->pieces.items[kept++] = pruner->pieces.items[i];
    if (kept > start)
        pruner->pieces.count = kept;
}

static bool is_one_of(const Pruner *pruner, Piece piece, const char *characters) {
    if (piece.word == NO_WORD)
        return false;
    Span text = pruner->sentence->items[piece.word].text;
    return text.length == 1 && strchr(characters, *text.start);
}

static bool is_bracketed(const Pruner *pruner, size_t start) {
    const Piece *pieces = &pruner->pieces.items[start];
    return pruner->pieces.count == start + 3 && is_one_of(pruner, pieces[0], "([{") &&
           pieces[1].node != NO_NODE && is_one_of(pruner, pieces[2], ")]}");
}

/* Beside an operator, as in id = E, other words are operands. Without one they are keywords. */
static void make_operands(Pruner *pruner, size_t start) {
    Piece *pieces = pruner->pieces.items;
    bool are_operands = pruner->pieces.count == start + 1;
    for (size_t i = start; i < pruner->pieces.count; i++)
        are_operands |= pieces[i].word != NO_WORD && is_operator(pruner, pieces[i].word);
    for (size_t i = start; are_operands && i < pruner->pieces.count; i++)
        if (pieces[i].word != NO_WORD && !is_operator(pruner, pieces[i].word))
            make_leaf(pruner, &pieces[i]);
}

static void apply_convention(Pruner *pruner, size_t start, Symbol symbol) {
    make_operands(pruner, start);
    if (pruner->pieces.count <= start + 1)
        return;
    if (is_bracketed(pruner, start))
        drop_punctuation(pruner, start);
    else
        join(pruner, start, count_nodes(pruner, start) == 1 ? SHAPE_PREFIX : SHAPE_BINARY, symbol,
             SIZE_MAX);
}

/* `goes_on` tells that a tail is about to add to the rule's pieces. */
static void close_rule(Pruner *pruner, const ParseNode *node, bool goes_on) {
    const Rule *rule = &pruner->parse->grammar->rules[node->rule];
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the rule was entered before */
    size_t start = (size_t)pruner->starts.items[pruner->starts.count - 1];
    if (rule->mark)
        apply_mark(pruner, start, rule);
    else if (!pruner->has_marks)
        apply_convention(pruner, start, rule->lhs);
    else if (!goes_on)
        drop_punctuation(pruner, start);
}

static bool starts_with_operator(const Pruner *pruner, const ParseNode *node) {
    const ParseNode *nodes = pruner->parse->nodes.items;
    /* The operator is its first child, or lies under a name such as OP1. */
    for (int level = 0; level < 2 && node->child != NO_NODE; level++)
        node = &nodes[node->child];
    return node->word != NO_WORD && is_operator(pruner, node->word);
}

/* Whether a node carries on its parent's rule, as E' does in E -> T E'. */
static bool is_tail(const Pruner *pruner, int number) {
    const ParseTree *parse = pruner->parse;
    const ParseNode *node = &parse->nodes.items[number];
    if (number == parse->root || node->sibling != NO_NODE || node->rule == NO_RULE)
        return false;
    if (pruner->is_added[node->symbol])
        return true;
    return !pruner->has_marks && pruner->nullable[node->symbol] &&
           node->symbol != parse->grammar->start && starts_with_operator(pruner, node);
}

static void enter(Pruner *pruner, int number) {
    const ParseNode *nodes = pruner->parse->nodes.items, *node = &nodes[number];
    if (node->rule == NO_RULE) {
        LIST_PUSH(pruner->pieces, (Piece){NO_NODE, node->word});
        if (!is_terminal(pruner->parse->grammar, node->symbol))
            make_leaf(pruner, &pruner->pieces.items[pruner->pieces.count - 1]);
    } else if (is_tail(pruner, number)) {
        close_rule(pruner, &nodes[node->parent], true);
    } else {
        LIST_PUSH(pruner->starts, (int)pruner->pieces.count);
    }
}

/* The last node of a chain of tails closes the rule for them all. */
static void leave(Pruner *pruner, int number, int last_left) {
    const ParseNode *node = &pruner->parse->nodes.items[number];
    if (node->rule == NO_RULE)
        return;
    if (node->child == NO_NODE || !is_tail(pruner, last_left))
        close_rule(pruner, node, false);
    if (!is_tail(pruner, number))
        pruner->starts.count--;
}

static void survey_grammar(Pruner *pruner, const Grammar *source) {
    const Grammar *grammar = pruner->parse->grammar;
    pruner->nullable = find_nullable(grammar);
    pruner->is_added = allocate((size_t)grammar->symbol_count, sizeof *pruner->is_added);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        Symbol original = grammar_find(source, symbol_name(grammar, symbol));
        pruner->is_added[symbol] = original == NO_SYMBOL || original == source->accept;
    }
    for (int rule = 1; rule < grammar->rule_count; rule++)
        pruner->has_marks |= grammar->rules[rule].mark != NULL;
}

SyntaxTree syntax_tree_new(const ParseTree *tree, const Grammar *source, const Sentence *sentence) {
    Pruner pruner = {.parse = tree, .sentence = sentence};
    survey_grammar(&pruner, source);
    int last_left = NO_NODE;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        if (walk.is_leaving) {
            leave(&pruner, walk.node, last_left);
            last_left = walk.node;
        } else {
            enter(&pruner, walk.node);
        }
    }
    if (pruner.pieces.count > 1 || count_nodes(&pruner, 0) < pruner.pieces.count)
        join(&pruner, 0, SHAPE_LEAF, tree->grammar->start, SIZE_MAX);
    pruner.tree.root = pruner.pieces.count ? pruner.pieces.items[0].node : NO_NODE;
    free(pruner.nullable);
    free(pruner.is_added);
    free(pruner.pieces.items);
    free(pruner.starts.items);
    return pruner.tree;
}

void syntax_tree_free(SyntaxTree *tree) {
    free(tree->nodes.items);
    free(tree->words.items);
}

size_t flatten_syntax_tree(const SyntaxTree *tree, Node *nodes) {
    for (size_t i = 0; i < tree->nodes.count; i++) {
        const SyntaxNode *node = &tree->nodes.items[i];
        nodes[i] = make_node(node->shape, (size_t)tree->words.items[node->first_word]);
    }
    return tree->nodes.count;
}
