#include "parsers/common/syntax_tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/derives.h"

/* The parse tree is walked with a stack of these: finished nodes, and words that none has taken. */
typedef struct {
    int node, word; /* one of the two */
} Element;

typedef struct {
    const ParseTree *parse;
    const Sentence *sentence;
    bool has_marks;
    bool *nullable;
    bool *is_added; /* for each symbol, whether a rewrite made it */

    SyntaxTree tree;
    LIST(Element) elements;
    Ints starts; /* for each rule under way, its first element */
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

static Element add_node(Pruner *pruner, SyntaxNode node) {
    node.sibling = NO_NODE;
    node.word_count = (int)pruner->tree.words.count - node.first_word;
    LIST_PUSH(pruner->tree.nodes, node);
    return (Element){(int)pruner->tree.nodes.count - 1, NO_WORD};
}

static void make_leaf(Pruner *pruner, Element *element) {
    int first_word = (int)pruner->tree.words.count;
    LIST_PUSH(pruner->tree.words, element->word);
    *element = add_node(pruner, (SyntaxNode){SHAPE_LEAF, NO_SYMBOL, first_word, .child = NO_NODE});
}

/* Joins the elements from `start` on into one node, named by the first `most_words` of their words.
 */
static void join(Pruner *pruner, size_t start, Shape shape, Symbol symbol, size_t most_words) {
    SyntaxTree *tree = &pruner->tree;
    SyntaxNode node = {shape, symbol, (int)tree->words.count, .child = NO_NODE};
    int *last = &node.child;
    for (size_t i = start; i < pruner->elements.count; i++) {
        Element element = pruner->elements.items[i];
        if (element.node != NO_NODE) {
            *last = element.node;
            last = &tree->nodes.items[element.node].sibling;
        } else if (tree->words.count - (size_t)node.first_word < most_words) {
            LIST_PUSH(tree->words, element.word);
        }
    }
    pruner->elements.count = start;
    Element joined = add_node(pruner, node);
    LIST_PUSH(pruner->elements, joined);
}

static size_t count_nodes(const Pruner *pruner, size_t start) {
    size_t count = 0;
    for (size_t i = start; i < pruner->elements.count; i++)
        count += pruner->elements.items[i].node != NO_NODE;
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
    if (shape == SHAPE_PREFIX && pruner->elements.count == start + 2 && !count_nodes(pruner, start))
        make_leaf(pruner, &pruner->elements.items[start + 1]);
    join(pruner, start, shape, rule->lhs, 1);
}

/* An unmarked rule passes its operands on, without the brackets and commas among them. */
static void drop_punctuation(Pruner *pruner, size_t start) {
    size_t kept = start;
    for (size_t i = start; i < pruner->elements.count; i++)
        if (pruner->elements.items[i].node != NO_NODE)
            pruner->elements.items[kept++] = pruner->elements.items[i];
    if (kept > start)
        pruner->elements.count = kept;
}

static bool is_one_of(const Pruner *pruner, Element element, const char *characters) {
    if (element.word == NO_WORD)
        return false;
    Span text = pruner->sentence->items[element.word].text;
    return text.length == 1 && strchr(characters, *text.start);
}

static bool is_bracketed(const Pruner *pruner, size_t start) {
    const Element *elements = &pruner->elements.items[start];
    return pruner->elements.count == start + 3 && is_one_of(pruner, elements[0], "([{") &&
           elements[1].node != NO_NODE && is_one_of(pruner, elements[2], ")]}");
}

/* Beside an operator, as in id = E, other words are operands. Without one they are keywords. */
static void make_operands(Pruner *pruner, size_t start) {
    Element *elements = pruner->elements.items;
    bool are_operands = pruner->elements.count == start + 1;
    for (size_t i = start; i < pruner->elements.count; i++)
        are_operands |= elements[i].word != NO_WORD && is_operator(pruner, elements[i].word);
    for (size_t i = start; are_operands && i < pruner->elements.count; i++)
        if (elements[i].word != NO_WORD && !is_operator(pruner, elements[i].word))
            make_leaf(pruner, &elements[i]);
}

static void apply_convention(Pruner *pruner, size_t start, Symbol symbol) {
    make_operands(pruner, start);
    if (pruner->elements.count <= start + 1)
        return;
    if (is_bracketed(pruner, start))
        drop_punctuation(pruner, start);
    else
        join(pruner, start, count_nodes(pruner, start) == 1 ? SHAPE_PREFIX : SHAPE_BINARY, symbol,
             SIZE_MAX);
}

/* `goes_on` tells that a tail is about to add to the rule's elements. */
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
        LIST_PUSH(pruner->elements, (Element){NO_NODE, node->word});
        if (!is_terminal(pruner->parse->grammar, node->symbol))
            make_leaf(pruner, &pruner->elements.items[pruner->elements.count - 1]);
    } else if (is_tail(pruner, number)) {
        close_rule(pruner, &nodes[node->parent], true);
    } else {
        LIST_PUSH(pruner->starts, (int)pruner->elements.count);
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

static void survey_grammar(Pruner *pruner, const Grammar *original) {
    const Grammar *grammar = pruner->parse->grammar;
    pruner->nullable = find_nullable(grammar);
    pruner->is_added = allocate((size_t)grammar->symbol_count, sizeof *pruner->is_added);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        Symbol found = grammar_find(original, symbol_name(grammar, symbol));
        pruner->is_added[symbol] = found == NO_SYMBOL || found == original->accept;
    }
    for (int rule = 1; rule < grammar->rule_count; rule++)
        pruner->has_marks |= grammar->rules[rule].mark != NULL;
}

SyntaxTree syntax_tree_new(const ParseTree *tree, const Grammar *original,
                           const Sentence *sentence) {
    Pruner pruner = {.parse = tree, .sentence = sentence};
    survey_grammar(&pruner, original);
    int last_left = NO_NODE;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        if (walk.is_leaving) {
            leave(&pruner, walk.node, last_left);
            last_left = walk.node;
        } else {
            enter(&pruner, walk.node);
        }
    }
    if (pruner.elements.count > 1 || count_nodes(&pruner, 0) < pruner.elements.count)
        join(&pruner, 0, SHAPE_LEAF, tree->grammar->start, SIZE_MAX);
    pruner.tree.root = pruner.elements.count ? pruner.elements.items[0].node : NO_NODE;
    free(pruner.nullable);
    free(pruner.is_added);
    free(pruner.elements.items);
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
