#include "driver/commands/stepping/drawing.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/narrate.h"
#include "parsers/common/syntax_tree.h"

/* A tree being copied into a drawing, level by level. */
typedef struct {
    DrawingOptions options;
    const ParseTree *parse;
    const SyntaxTree *syntax; /* NULL when it is the parse tree that is drawn */
    Tree tree;
    Ints sources; /* for each node of the drawing */
} Copy;

static int first_child(const Copy *copy, int node) {
    return copy->syntax ? copy->syntax->nodes.items[node].child
                        : copy->parse->nodes.items[node].child;
}

static int next_sibling(const Copy *copy, int node) {
    return copy->syntax ? copy->syntax->nodes.items[node].sibling
                        : copy->parse->nodes.items[node].sibling;
}

static char *typed_text(const Copy *copy, int word) {
    return clipped_text(copy->options.typed->items[word].text, copy->options.widest);
}

static void add_parse_node(Copy *copy, int parent, int source) {
    const ParseNode *node = &copy->parse->nodes.items[source];
    const Grammar *grammar = copy->parse->grammar;
    const char *name = symbol_name(grammar, node->symbol);
    bool is_scanned = node->word != NO_WORD && copy->options.typed;
    char *typed = is_scanned ? typed_text(copy, node->word) : NULL;
    bool is_by_default = copy->options.is_by_default && copy->options.is_by_default[source];
    char *label = format_string("%s%s", name, is_by_default ? " (by default)" : "");
    TreeNode *added =
        tree_add(&copy->tree, parent, label, typed && strcmp(typed, name) != 0 ? typed : "");
    added->style = is_by_default                        ? STYLE_NOTE
                   : is_terminal(grammar, node->symbol) ? STYLE_GOOD
                                                        : STYLE_PLAIN;
    added->rule = node->rule == NO_RULE ? 0 : node->rule;
    free(label);
    free(typed);
}

static void add_syntax_node(Copy *copy, int parent, const SyntaxNode *node) {
    Text label = {0};
    for (int i = 0; i < node->word_count && label.length < copy->options.widest; i++) {
        text_add(&label, i ? " " : "");
        int word = copy->syntax->words.items[node->first_word + i];
        /* Only the terminal for the end of the file has no text. */
        bool is_end = copy->options.typed->items[word].text.length == 0;
        text_add_owned(&label, is_end ? format_string("EOF") : typed_text(copy, word));
    }
    if (node->word_count == 0)
        text_add(&label, symbol_name(copy->parse->grammar, node->symbol));
    text_add(&label, node->shape == SHAPE_CALL ? "()" : node->shape == SHAPE_CHOICE ? ":" : "");
    tree_add(&copy->tree, parent, label.bytes, "")->style =
        node->child == NO_NODE ? STYLE_GOOD : STYLE_PLAIN;
    free(label.bytes);
}

/* NO_NODE stands for an ε. */
static void add_node(Copy *copy, int parent, int source) {
    LIST_PUSH(copy->sources, source);
    if (source == NO_NODE) {
        TreeNode *empty = tree_add(&copy->tree, parent, "ε", "");
        empty->style = STYLE_DIM;
        empty->is_filler = true;
    } else if (copy->syntax) {
        add_syntax_node(copy, parent, &copy->syntax->nodes.items[source]);
    } else {
        add_parse_node(copy, parent, source);
    }
}

static void add_children(Copy *copy, int parent) {
    int first = first_child(copy, copy->sources.items[parent]);
    TreeNode *node = &copy->tree.nodes.items[parent];
    size_t count = 0;
    for (int child = first; child != NO_NODE; child = next_sibling(copy, child))
        count++;
    if (count > 0 && copy->tree.nodes.count + count > copy->options.most_nodes) {
        node->is_cut = copy->tree.is_cut = true;
        node->detail = "…";
        return;
    }
    if (count == 0 && node->rule)
        add_node(copy, parent, NO_NODE);
    for (int child = first; child != NO_NODE; child = next_sibling(copy, child))
        add_node(copy, parent, child);
}

static Tree copy_tree(Copy copy, int root) {
    add_node(&copy, NO_PARENT, root);
    for (size_t i = 0; i < copy.sources.count; i++)
        if (copy.sources.items[i] != NO_NODE)
            add_children(&copy, (int)i);
    free(copy.sources.items);
    return copy.tree;
}

Tree draw_parse_tree(const ParseTree *parse, DrawingOptions options) {
    return copy_tree((Copy){options, .parse = parse}, parse->root);
}

Tree draw_syntax_tree(const ParseTree *parse, const Grammar *original, DrawingOptions options) {
    SyntaxTree syntax = syntax_tree_new(parse, original, options.typed);
    Tree tree = copy_tree((Copy){options, parse, .syntax = &syntax}, syntax.root);
    syntax_tree_free(&syntax);
    return tree;
}
