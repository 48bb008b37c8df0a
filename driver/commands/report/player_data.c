/* What the player steps through. driver/web/player/data.js describes each member. */
#include <stdlib.h>

#include "driver/commands/grammar/tables.h"
#include "driver/commands/report/lifetimes.h"
#include "driver/commands/report/page.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"

enum { SHOWN_SLOTS = 24, LONGEST_WORD = 24 };

static void json_cell(Json *json, int row, int column) {
    json_open_array(json, NULL);
    json_put_integer(json, NULL, row);
    json_put_integer(json, NULL, column);
    json_close(json);
}

/* Recursive descent has no table, and shows the rule that it is working on instead. */
static void json_rule_in_use(Json *json, const Run *run, const Step *step) {
    const Slot *top = step->slot_count ? &step->slots[step->slot_count - 1] : NULL;
    bool enters = step->kind == STEP_CALL || step->kind == STEP_BACKTRACK;
    int rule = enters ? step->rule : top ? top->rule : 0, dot = top && !enters ? top->dot : 0;
    if (rule)
        json_put_owned_string(json, "item", item_text(run->grammar, rule, dot));
    json_open_array(json, "cells");
    if (rule)
        json_cell(json, rule - 1, 1);
    json_close(json);
}

/* A reduction in an LR table goes on to a cell of GOTO. */
static void json_cells_in_use(Json *json, const Run *run, const Step *step) {
    json_open_array(json, "cells");
    if (step->row != NO_ROW && step->lookahead != NO_SYMBOL)
        json_cell(json, is_top_down(run) ? nonterminal_index(run->grammar, step->row) : step->row,
                  step->lookahead + 1);
    if (has_states(run) && step->kind == STEP_REDUCE && (size_t)step->length < step->slot_count)
        json_cell(json, step->slots[step->slot_count - 1 - (size_t)step->length].state,
                  step->symbol + 1);
    json_close(json);
}

static void json_stack(Json *json, const Run *run, const Step *step) {
    size_t first = step->slot_count > SHOWN_SLOTS ? step->slot_count - SHOWN_SLOTS : 0;
    json_put_integer(json, "depth", (long long)step->depth);
    json_open_array(json, "stack");
    for (size_t at = first; at < step->slot_count; at++) {
        json_open_object(json, NULL);
        json_put_owned_string(json, "label", slot_text(run, &step->slots[at]));
        json_put_integer(json, "node", step->slots[at].node);
        if (has_states(run))
            json_put_integer(json, "state", step->slots[at].state);
        if (has_relations(run))
            json_put_string(json, "relation", relation_before(run, step, at));
        json_close(json);
    }
    json_close(json);
}

static void json_frame(Json *json, const Run *run, const Step *step) {
    bool has_node = is_top_down(run) && (step->kind == STEP_CALL || step->kind == STEP_BACKTRACK ||
                                         step->kind == STEP_EXPAND || step->kind == STEP_MATCH);
    bool uses_top =
        step->kind == STEP_RETURN || (run->stack_kind == STACK_OF_PREDICTIONS && has_node);
    json_open_object(json, NULL);
    json_put_string(json, "kind", step_key(step->kind));
    json_put_owned_string(json, "text", action_text(run, step));
    if (step->is_by_default)
        json_put_boolean(json, "isByDefault", true);
    json_put_integer(json, "rule", step->rule);
    json_put_integer(json, "position", (long long)step->position);
    json_stack(json, run, step);
    json_put_integer(json, "marked", uses_top ? 1 : step->length);
    json_put_integer(json, "node",
                     has_node                   ? step->node
                     : step->kind == STEP_SHIFT ? step->node_count
                                                : NO_NODE);
    if (run->stack_kind == STACK_OF_CALLS)
        json_rule_in_use(json, run, step);
    else
        json_cells_in_use(json, run, step);
    json_close(json);
}

static bool tree_fits(const Page *page, const Run *run) {
    return (size_t)run->steps.items[run->steps.count - 1].node_count <= page->most_cells;
}

static void json_lifetimes(Json *json, const Page *page, const Run *run) {
    const Grammar *grammar = run->grammar;
    Lifetimes lifetimes = tree_fits(page, run) ? tree_lifetimes(run) : (Lifetimes){0};
    json_open_array(json, "nodes");
    for (size_t i = 0; i < lifetimes.count; i++) {
        NodeLifetime node = lifetimes.items[i];
        bool is_empty = node.symbol == NO_SYMBOL;
        json_open_object(json, NULL);
        json_put_string(json, "label", is_empty ? "ε" : symbol_name(grammar, node.symbol));
        json_put_string(json, "kind",
                        is_empty                            ? "empty"
                        : is_terminal(grammar, node.symbol) ? "terminal"
                                                            : "nonterminal");
        json_put_integer(json, "parent", node.parent);
        json_put_integer(json, "born", node.born);
        if (node.died != NEVER)
            json_put_integer(json, "died", node.died);
        json_close(json);
    }
    json_close(json);
    free(lifetimes.items);
}

static void json_method_table(Json *json, const Page *page, const Plan *plan) {
    size_t cells = table_cells(plan->analysis, plan->method);
    if ((cells ? cells : (size_t)plan->fit.grammar->rule_count) > page->most_cells)
        return;
    Table table = method_grid(plan->analysis, plan->method);
    json_table(json, "table", &table);
    table_free(&table);
}

static void json_rules(Json *json, const Page *page, const Grammar *grammar) {
    json_open_array(json, "rules");
    for (int rule = 1; rule < grammar->rule_count && grammar->size <= page->most_cells; rule++)
        json_put_owned_string(json, NULL, rule_text(grammar, rule));
    json_close(json);
}

static char *ending_text(const Page *page, const Run *run) {
    Text text = {0};
    char *value =
        run->ending == RUN_ACCEPTED ? tree_value(page->stepping, page->input, &run->tree) : NULL;
    if (run->steps.count < run->counts.steps)
        text_format(&text, "Cut after %zu of %zu steps; raise --max-rows. In the end it %s.",
                    run->steps.count, run->counts.steps, ending_verb(run->ending));
    if (run->ending > RUN_REJECTED)
        text_format(&text, "%sIt gave up: %s.", text.length ? " " : "",
                    limit_problem(page->stepping, run->ending).message);
    if (value)
        text_format(&text, "%sThe value is %s.", text.length ? " " : "", value);
    if (run->plain_accepts)
        text_join(&text, " ", "The plain algorithm would have accepted this.");
    free(value);
    return text_take(&text);
}

static void json_panel(Json *json, const Page *page, const Plan *plan) {
    json_open_object(json, NULL);
    json_put_string(json, "key", methods[plan->method].key);
    json_put_string(json, "title", methods[plan->method].title);
    if (plan->fit.refusal) {
        char *refusal = refusal_text(&page->stepping->planner, plan, BY_TITLE);
        json_put_owned_string(json, "refusal", in_front_end_terms(refusal));
        json_put_boolean(json, "isForConflicts", plan->is_refused_for_conflicts);
        free(refusal);
        json_close(json);
        return;
    }
    Run run = run_plan(plan, &page->input->sentence, page->stepping->limits);
    Text notes = {0};
    text_add_owned(&notes, plan_notes(plan));
    if (!tree_fits(page, &run))
        text_join(&notes, " ", "The tree is left out; raise --max-cells.");
    json_put_owned_string(json, "notes", text_take(&notes));
    json_put_boolean(json, "isRewritten", plan->fit.rewrite != NULL);
    json_put_boolean(json, "isTopDown", is_top_down(&run));
    json_put_owned_string(json, "ending", ending_text(page, &run));
    json_method_table(json, page, plan);
    json_rules(json, page, run.grammar);
    json_lifetimes(json, page, &run);
    json_open_array(json, "frames");
    for (size_t i = 0; i < run.steps.count; i++)
        json_frame(json, &run, &run.steps.items[i]);
    json_close(json);
    json_close(json);
    run_free(&run);
}

void write_player_data(Json *json, const Page *page) {
    const Sentence *sentence = &page->input->sentence;
    const Grammar *grammar = page->stepping->grammar;
    size_t most = page->stepping->limits.most_recorded;
    json_open_array(json, "words");
    for (size_t i = 0; i < sentence->count && i < most; i++)
        json_put_owned_string(json, NULL, clipped_text(sentence->items[i].text, LONGEST_WORD));
    json_put_string(json, NULL, sentence->count > most ? "…" : symbol_name(grammar, grammar->end));
    json_close(json);
    json_open_array(json, "methods");
    for (size_t i = 0; i < PANEL_COUNT; i++)
        json_panel(json, page, page->panels[i]);
    json_close(json);
}
