#include "driver/commands/tree/parses.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"
#include "parsers/common/syntax_tree.h"

enum { USUAL_TREES = 4, MOST_TREES = 10000, USUAL_NODES = 1000, MOST_NODES = 100000000 };

static Forest parse_with(const Stepping *stepping, const Input *input, const Plan *plan) {
    Run run = run_plan(plan, &input->sentence, unrecorded(stepping->limits));
    Forest forest = {.ending = run.ending};
    if (run.ending == RUN_REJECTED)
        forest.failed_at = run.errors.items[0].position;
    if (run.ending == RUN_ACCEPTED) {
        LIST_PUSH(forest.trees, run.tree);
        run.tree = (ParseTree){0};
    }
    run_free(&run);
    return forest;
}

/* An LR table heeds precedence declarations and takes linear time, so it goes first. */
Parses find_parses(Stepping *stepping, const Input *input, const Plan *plan) {
    size_t most_trees = option_number(stepping->arguments, "max-trees", USUAL_TREES, 1, MOST_TREES);
    if (!plan && !has_nonterminal(stepping->grammar, &input->sentence)) {
        plan = simplest_lr_plan(&stepping->planner);
        plan = plan && !plan->fit.rewrite ? plan : NULL;
    }
    Parses parses = {
        .stepping = stepping,
        .input = input,
        .most_nodes = option_number(stepping->arguments, "max-nodes", USUAL_NODES, 1, MOST_NODES),
        .forest = plan ? parse_with(stepping, input, plan)
                       : parse_all(stepping->grammar, &input->sentence, most_trees,
                                   stepping->limits.most_bytes),
        .plan = plan};
    if (parses.forest.ending == RUN_REJECTED)
        parses.error = first_problem(stepping, input, parses.forest.failed_at);
    else if (parses.forest.ending != RUN_ACCEPTED)
        parses.error = limit_problem(stepping, parses.forest.ending);
    return parses;
}

/* A tree being copied into a drawing, level by level. */
typedef struct {
    const Parses *parses;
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
    const Parses *parses = copy->parses;
    return clipped_text(parses->input->sentence.items[word].text, parses->stepping->widest);
}

static void add_parse_node(Copy *copy, int parent, const ParseNode *node) {
    const Grammar *grammar = copy->parse->grammar;
    const char *name = symbol_name(grammar, node->symbol);
    bool is_scanned = node->word != NO_WORD && copy->parses->stepping->is_arithmetic;
    char *typed = is_scanned ? typed_text(copy, node->word) : NULL;
    TreeNode *added =
        tree_add(&copy->tree, parent, name, typed && strcmp(typed, name) != 0 ? typed : "");
    added->style = is_terminal(grammar, node->symbol) ? STYLE_GOOD : STYLE_PLAIN;
    added->rule = node->rule == NO_RULE ? 0 : node->rule;
    free(typed);
}

static void add_syntax_node(Copy *copy, int parent, const SyntaxNode *node) {
    Text label = {0};
    for (int i = 0; i < node->word_count && label.length < copy->parses->stepping->widest; i++) {
        text_add(&label, i ? " " : "");
        text_add_owned(&label, typed_text(copy, copy->syntax->words.items[node->first_word + i]));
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
        add_parse_node(copy, parent, &copy->parse->nodes.items[source]);
    }
}

static void add_children(Copy *copy, int parent) {
    int first = first_child(copy, copy->sources.items[parent]);
    TreeNode *node = &copy->tree.nodes.items[parent];
    size_t count = 0;
    for (int child = first; child != NO_NODE; child = next_sibling(copy, child))
        count++;
    if (count > 0 && copy->tree.nodes.count + count > copy->parses->most_nodes) {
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

static void entitle(Tree *tree, const Parses *parses, size_t index, TreePart part) {
    const Forest *forest = &parses->forest;
    Text title = {0};
    text_add(&title, part == SHOW_PARSE ? "Parse tree" : "Syntax tree");
    if (forest->trees.count > 1) {
        char *value = tree_value(parses->stepping, parses->input, &forest->trees.items[index]);
        text_format(&title, " %zu%s%s", index + 1, value ? ", with the value " : "",
                    value ? value : "");
        free(value);
    }
    if (tree->is_cut)
        text_format(&title, " (cut at %zu nodes; raise --max-nodes)", parses->most_nodes);
    tree_entitle(tree, "%s", title.bytes);
    free(title.bytes);
}

void draw_parse(const Parses *parses, size_t index, TreePart part, Trees *trees) {
    if (!parses->shows[part])
        return;
    const ParseTree *parse = &parses->forest.trees.items[index];
    Tree tree;
    if (part == SHOW_PARSE) {
        tree = copy_tree((Copy){parses, .parse = parse}, parse->root);
    } else {
        SyntaxTree syntax =
            syntax_tree_new(parse, parses->stepping->grammar, &parses->input->sentence);
        tree = copy_tree((Copy){parses, parse, .syntax = &syntax}, syntax.root);
        syntax_tree_free(&syntax);
    }
    entitle(&tree, parses, index, part);
    LIST_PUSH(*trees, tree);
}

void trees_free(Trees *trees) {
    for (size_t i = 0; i < trees->count; i++)
        tree_free(&trees->items[i]);
    free(trees->items);
}
