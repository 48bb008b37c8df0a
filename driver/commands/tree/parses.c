#include "driver/commands/tree/parses.h"

#include <stdlib.h>

#include "driver/commands/stepping/drawing.h"
#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"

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
    const Stepping *stepping = parses->stepping;
    bool shows_text = part == SHOW_SYNTAX || stepping->is_arithmetic;
    DrawingOptions options = {shows_text ? &parses->input->sentence : NULL, stepping->widest,
                              parses->most_nodes};
    Tree tree = part == SHOW_PARSE ? draw_parse_tree(parse, options)
                                   : draw_syntax_tree(parse, stepping->grammar, options);
    entitle(&tree, parses, index, part);
    LIST_PUSH(*trees, tree);
}

void trees_free(Trees *trees) {
    for (size_t i = 0; i < trees->count; i++)
        tree_free(&trees->items[i]);
    free(trees->items);
}
