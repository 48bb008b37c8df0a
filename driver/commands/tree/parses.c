#include "driver/commands/tree/parses.h"

#include <stdlib.h>

#include "driver/commands/stepping/drawing.h"
#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"
#include "parsers/workbench/restore.h"

enum { USUAL_TREES = 4, MOST_TREES = 10000, USUAL_NODES = 1000, MOST_NODES = 100000000 };

/* Syntax trees are read off the rules as written, so that every method gives the same. Those of
 * arithmetic come from marks, which its rewrites keep, and its values from the method's own tree.
 */
static bool restore(Parses *parses) {
    const Stepping *stepping = parses->stepping;
    if (!needs_restoring(&parses->run) || (stepping->is_arithmetic && !parses->plan->fit.marked))
        return true;
    return restore_tree(&parses->restored, &parses->run, stepping->limits.most_bytes);
}

static void parse_by_plan(Parses *parses) {
    Stepping *stepping = parses->stepping;
    Run *run = &parses->run;
    *run = run_plan(parses->plan, &parses->input->sentence, unrecorded(stepping->limits));
    if (run->ending == RUN_ACCEPTED && !restore(parses))
        run->ending = RUN_OUT_OF_MEMORY;
    parses->forest.ending = run->ending;
    if (run->ending == RUN_REJECTED)
        parses->error = first_problem(stepping, parses->input, rejection_of(run));
    if (run->ending == RUN_ACCEPTED) {
        LIST_PUSH(parses->forest.trees, run->tree);
        run->tree = (ParseTree){0};
    }
}

static void parse_by_earley(Parses *parses, size_t most_trees) {
    Stepping *stepping = parses->stepping;
    parses->forest = parse_all(stepping->grammar, &parses->input->sentence, most_trees,
                               stepping->limits.most_bytes);
    if (parses->forest.ending == RUN_REJECTED)
        parses->error = first_problem(stepping, parses->input,
                                      (Rejection){.position = parses->forest.failed_at});
}

/* Earley's algorithm takes the sentential forms, and finds where a rejected input goes wrong. */
static void parse_by_antlr(Parses *parses, size_t most_trees) {
    ParseTree tree = {0};
    parses->forest.ending = parse_as_antlr(parses->stepping, &parses->input->sentence, &tree);
    if (parses->forest.ending == RUN_ACCEPTED)
        LIST_PUSH(parses->forest.trees, tree);
    else
        free(tree.nodes.items);
    if (parses->forest.ending == RUN_REJECTED)
        parse_by_earley(parses, most_trees);
}

/* An LR table heeds precedence declarations and takes linear time, so it goes first. */
Parses find_parses(Stepping *stepping, const Input *input, const Plan *plan) {
    size_t most_trees = option_number(stepping->arguments, "max-trees", USUAL_TREES, 1, MOST_TREES);
    bool follows_antlr = !plan && stepping->antlr && !stepping->planner.resolves;
    if (!plan && !follows_antlr && !has_nonterminal(stepping->grammar, &input->sentence)) {
        plan = simplest_lr_plan(&stepping->planner);
        plan = plan && (!plan->fit.rewrite || plan_has_defaults(plan)) ? plan : NULL;
    }
    Parses parses = {
        .stepping = stepping,
        .input = input,
        .most_nodes = option_number(stepping->arguments, "max-nodes", USUAL_NODES, 1, MOST_NODES),
        .error.column = 1,
        .plan = plan};
    if (plan)
        parse_by_plan(&parses);
    else if (follows_antlr)
        parse_by_antlr(&parses, most_trees);
    else
        parse_by_earley(&parses, most_trees);
    if (follows_antlr && parses.forest.ending == RUN_OUT_OF_STEPS)
        set_error(&parses.error, ERROR_LIMIT, 0,
                  "adaptive LL(*) needs too much lookahead; raise --max-steps");
    else if (parses.forest.ending > RUN_REJECTED)
        parses.error = limit_problem(stepping, parses.forest.ending);
    return parses;
}

void parses_free(Parses *parses) {
    forest_free(&parses->forest);
    run_free(&parses->run);
    free(parses->restored.nodes.items);
}

/* For each node of the parse tree, whether its step went by default; NULL if none did. */
static bool *find_default_nodes(const Run *run, const ParseTree *parse) {
    if (run->defaults.count == 0)
        return NULL;
    bool *is_by_default = allocate(parse->nodes.count, sizeof *is_by_default);
    for (size_t i = 0; i < run->defaults.count; i++) {
        const Step *step = &run->defaults.items[i];
        is_by_default[step->kind == STEP_ACCEPT ? parse->root : step_node(run, step)] = true;
    }
    return is_by_default;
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
    size_t defaults = parses->run.defaults.count;
    if (defaults > 0)
        text_format(&title, ", with %zu step%s by default", defaults, plural(defaults));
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
    bool shows_text = part == SHOW_SYNTAX || stepping->is_arithmetic || parses->input->is_scanned;
    bool *is_by_default =
        stepping->format == FORMAT_JSON ? NULL : find_default_nodes(&parses->run, parse);
    DrawingOptions options = {shows_text ? &parses->input->sentence : NULL, stepping->widest,
                              parses->most_nodes, is_by_default};
    Tree tree = part == SHOW_PARSE
                    ? draw_parse_tree(parse, options)
                    : draw_syntax_tree(parses->restored.grammar ? &parses->restored : parse,
                                       stepping->grammar, options);
    entitle(&tree, parses, index, part);
    LIST_PUSH(*trees, tree);
    free(is_by_default);
}

void trees_free(Trees *trees) {
    for (size_t i = 0; i < trees->count; i++)
        tree_free(&trees->items[i]);
    free(trees->items);
}
