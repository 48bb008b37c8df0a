#include "driver/commands/trace/trace.h"

#include <stdlib.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/grammar/plan_table.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"
#include "parsers/grammar/write/write.h"

static Style step_style(const Step *step) {
    if (step->is_by_default)
        return STYLE_NOTE;
    switch (step->kind) {
    case STEP_ACCEPT: return STYLE_GOOD;
    case STEP_FAIL:
    case STEP_ERROR:
    case STEP_STOP: return STYLE_BAD;
    case STEP_BACKTRACK:
    case STEP_SKIP:
    case STEP_POP:
    case STEP_RESUME: return STYLE_NOTE;
    case STEP_RETURN: return STYLE_DIM;
    default: return STYLE_PLAIN;
    }
}

void write_trace_preface(Document *document, const Stepping *stepping, const Plan *plan) {
    char *notes = plan_notes(plan);
    if (option_is(stepping->arguments, "parser", "bison"))
        document_paragraph(document, "Bison builds LALR(1) parsers, so these are the LALR(1) "
                                     "steps. Its own state numbers differ.");
    if (*notes)
        document_paragraph(document, "%s", notes);
    free(notes);
    if (option_given(stepping->arguments, "table")) {
        write_plan_table(document, plan);
        return;
    }
    if (!plan->fit.rewrite || document->format == FORMAT_CSV)
        return;
    if ((size_t)plan->fit.grammar->rule_count > stepping->limits.most_recorded) {
        document_paragraph(document, "It has %d rules; raise --max-rows to see them.",
                           plan->fit.grammar->rule_count - 1);
        return;
    }
    char *source = spaced_source(plan->fit.grammar);
    document_lines(document, source);
    free(source);
}

static bool has_phrase(const Step *step) {
    return step->kind == STEP_REDUCE || (step->kind == STEP_ERROR && step->length > 0);
}

static char *phrase_text(const Run *run, const Step *step, size_t widest) {
    if (has_phrase(step) && step->length > 0)
        return slots_text(run, step, (size_t)step->length, false, widest);
    return format_string("%s", has_phrase(step) ? "ε" : "");
}

static Table empty_trace(const Run *run) {
    Table table = {0};
    table_column(&table, "step", ALIGN_RIGHT);
    table_column(&table, run->stack_kind == STACK_OF_CALLS ? "calls" : "stack", ALIGN_LEFT);
    if (has_states(run))
        table_column(&table, "viable prefix", ALIGN_LEFT);
    table_column(&table, "input", ALIGN_RIGHT);
    if (has_relations(run))
        table_column(&table, "relation", ALIGN_LEFT);
    if (!is_top_down(run))
        table_column(&table, has_relations(run) ? "prime phrase" : "handle", ALIGN_LEFT);
    table_column(&table, "action", ALIGN_LEFT);
    return table;
}

static void add_step(Table *table, const Run *run, size_t index, size_t widest) {
    const Step *step = &run->steps.items[index];
    table_format(table, "%zu", index + 1)->style = STYLE_DIM;
    if (has_states(run))
        table_add_owned(table, states_text(step, widest));
    /* State 0 lies at the bottom of an LR stack, and stands for no symbol. */
    table_add_owned(
        table, slots_text(run, step, step->depth - has_states(run), has_relations(run), widest));
    table_add_owned(table, words_text(run->grammar, run->sentence, step->position,
                                      run->sentence->count + 1, widest));
    if (has_relations(run))
        table_add_owned(table, step_relation_text(run, step));
    if (!is_top_down(run))
        table_add_owned(table, phrase_text(run, step, widest));
    table_add_owned(table, action_text(run, step))->style = step_style(step);
}

static void write_remarks(Document *document, const Stepping *stepping, const Run *run) {
    if (run->steps.count < run->counts.steps)
        document_paragraph(document,
                           "Cut after %zu of %zu steps; raise --max-rows to see more. In the end "
                           "the parser %s.",
                           run->steps.count, run->counts.steps, ending_verb(run->ending));
    if (run->plain_accepts)
        document_paragraph(document, "%s", plain_algorithm_note);
    if (stepping->limits.most_errors > 1 && run->errors.count == stepping->limits.most_errors)
        document_paragraph(document, "Stopped at %zu errors; raise --max-errors to go on.",
                           run->errors.count);
}

void write_trace(Document *document, Stepping *stepping, const Input *input, const Plan *plan) {
    Run run = run_plan(plan, &input->sentence, stepping->limits);
    if (document->format != FORMAT_CSV)
        write_input_heading(document, stepping, input, methods[plan->method].title);
    Table table = empty_trace(&run);
    for (size_t i = 0; i < run.steps.count; i++)
        add_step(&table, &run, i, stepping->widest);
    document_table(document, &table);
    write_remarks(document, stepping, &run);
    Problems problems = run_problems(stepping, input, &run);
    for (size_t i = 0; i < problems.count; i++)
        report_problem(stepping, input, &problems.items[i]);
    free(problems.items);
    run_free(&run);
}

static void json_slots(Json *json, const char *key, const Run *run, const Step *step,
                       size_t count) {
    json_open_array(json, key);
    for (size_t at = count < step->slot_count ? step->slot_count - count : 0; at < step->slot_count;
         at++)
        json_put_owned_string(json, NULL, slot_text(run, &step->slots[at]));
    json_close(json);
}

static void json_states(Json *json, const Step *step) {
    json_open_array(json, "states");
    for (size_t at = 0; at < step->slot_count; at++)
        json_put_integer(json, NULL, step->slots[at].state);
    json_close(json);
}

static void json_step(Json *json, const Run *run, const Step *step) {
    json_open_object(json, NULL);
    json_slots(json, "stack", run, step, step->depth - has_states(run));
    if (has_states(run))
        json_states(json, step);
    json_put_integer(json, "depth", (long long)step->depth);
    json_put_integer(json, "position", (long long)step->position);
    json_put_string(json, "action", step_key(step->kind));
    if (has_relations(run) && step->row != NO_ROW && step->lookahead != NO_SYMBOL)
        json_put_string(json, "relation", relation_text(step->relation));
    if (step->rule > 0)
        json_put_integer(json, "rule", step->rule);
    if (step->is_by_default)
        json_put_boolean(json, "by_default", true);
    if (has_phrase(step))
        json_slots(json, "phrase", run, step, (size_t)step->length);
    json_put_owned_string(json, "text", action_text(run, step));
    json_close(json);
}

/* The words that the recorded steps get to see. */
static void json_words(Json *json, const Run *run) {
    size_t count = run->sentence->count;
    if (run->steps.count < run->counts.steps && run->steps.count < count)
        count = run->steps.count;
    json_open_array(json, "input");
    for (const Word *word = run->sentence->items; count-- > 0; word++)
        json_put_bytes(json, NULL, word->text.start, word->text.length);
    json_close(json);
}

static void json_run(Json *json, Stepping *stepping, const Input *input, const Run *run) {
    json_put_boolean(json, "accepted", run->ending == RUN_ACCEPTED);
    json_put_string(json, "rewritten", run->fit->rewrite);
    if (run->fit->rewrite) {
        json_open_object(json, "grammar");
        json_grammar(json, run->grammar);
        json_close(json);
    }
    if (has_relations(run))
        json_put_boolean(json, "plain_accepts", run->plain_accepts || run->ending == RUN_ACCEPTED);
    json_words(json, run);
    json_put_integer(json, "step_count", (long long)run->counts.steps);
    if (stepping->planner.resolves)
        json_put_integer(json, "steps_by_default", (long long)run->defaults.count);
    json_open_array(json, "steps");
    for (size_t i = 0; i < run->steps.count; i++)
        json_step(json, run, &run->steps.items[i]);
    json_close(json);
    Problems problems = run_problems(stepping, input, run);
    json_open_array(json, "errors");
    for (size_t i = 0; i < problems.count; i++)
        json_problem(json, NULL, &problems.items[i]);
    json_close(json);
    free(problems.items);
}

void write_trace_json(FILE *out, Stepping *stepping, const Input *input, const Plan *plan) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_put_integer(&json, "line", (long long)input->line.line);
    json_put_string(&json, "parser", methods[plan->method].key);
    json_put_boolean(&json, "applies", !plan->fit.refusal);
    if (plan->fit.refusal) {
        json_put_owned_string(&json, "reason", refusal_text(&stepping->planner, plan, BY_KEY));
        note_failure(stepping);
    } else {
        Run run = run_plan(plan, &input->sentence, stepping->limits);
        json_run(&json, stepping, input, &run);
        if (option_given(stepping->arguments, "table"))
            json_plan_table(&json, plan);
        if (run.ending != RUN_ACCEPTED)
            note_failure(stepping);
        run_free(&run);
    }
    json_close(&json);
}
