#include "parsers/emit/flow.h"

#include <stdlib.h>

enum { LINE_WIDTH = 80, MOST_STEPS = 2500 };

typedef struct {
    int statement; /* or -1, for an action */
    int action, next;
} FlowStep;

void flow_free(Flow *flow) {
    interner_free(&flow->statements);
    interner_free(&flow->steps);
    free(flow->entries.items);
}

size_t most_flow_steps(const Emitter *emitter, int rows) {
    size_t cells = (size_t)rows * (size_t)emitter->grammar->terminal_count;
    return cells <= emitter->options.budget.most[LIMIT_SIZE] ? MOST_STEPS : SIZE_MAX;
}

static int step_number(Flow *flow, FlowStep step) {
    int number = intern(&flow->steps, &step, sizeof step);
    if ((size_t)number == flow->entries.count)
        LIST_PUSH(flow->entries, 0);
    return number;
}

static const FlowStep *step_at(const Flow *flow, int number) {
    return flow->steps.keys.items[number].bytes;
}

int flow_statement(Flow *flow, int next, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    int statement = intern(&flow->statements, text.bytes, text.length);
    free(text.bytes);
    return step_number(flow, (FlowStep){statement, 0, next});
}

int flow_action(Flow *flow, int next, const Action *action) {
    return step_number(flow, (FlowStep){-1, action->number, next});
}

int flow_reject(Flow *flow, int state) {
    int step = flow_statement(flow, NO_STEP, "YY_REJECT();");
    return names_expected(flow->emitter) ? flow_statement(flow, step, "yystate = %d;", state)
                                         : step;
}

void add_jump(Text *text, Flow *flow, int step) {
    flow->entries.items[step] += 2;
    text_format(text, "goto yystep_%d;", step);
}

void add_switch(Text *text, Flow *flow, const char *subject, Arcs cases, int other) {
    sort_arcs(&cases);
    text_format(text, "switch (%s) {\n    ", subject);
    size_t line_start = text->length;
    for (size_t i = 0; i < cases.count; i++) {
        if (cases.items[i].to == other)
            continue;
        bool is_last = i + 1 == cases.count || cases.items[i + 1].to != cases.items[i].to;
        bool ends_line = is_last || text->length - line_start > LINE_WIDTH;
        text_format(text, "case %d:%s", cases.items[i].from, ends_line && !is_last ? "" : " ");
        if (is_last)
            add_jump(text, flow, cases.items[i].to);
        if (ends_line) {
            text_add(text, "\n    ");
            line_start = text->length;
        }
    }
    text_add(text, "default: ");
    add_jump(text, flow, other);
    text_add(text, "\n    }");
}

void add_label(Text *text, const char *stem, int number, char *comment) {
    Writer label = {0};
    emit(&label, "%s_%d: ", stem, number);
    emit_comment(&label, "%s", comment);
    text_format(text, "\n%s\n    ", label.text.bytes);
    writer_free(&label);
    free(comment);
}

/* For each action that has code, the steps that run it. Also completes the counts of entries: a
 * step has a higher number than the one after it. */
static Digraph find_callers(Flow *flow) {
    Arcs arcs = {0};
    for (int number = (int)flow->entries.count - 1; number >= 0; number--) {
        const FlowStep *step = step_at(flow, number);
        if (flow->entries.items[number] == 0)
            continue;
        if (step->next != NO_STEP)
            flow->entries.items[step->next]++;
        if (step->action && flow->emitter->actions[step->action].code.text)
            LIST_PUSH(arcs, (Arc){step->action, number});
    }
    return digraph_new(flow->emitter->grammar->rule_count, &arcs);
}

static int caller_count(const Digraph *callers, int action) {
    return callers->starts[action + 1] - callers->starts[action];
}

static void write_action(Emitter *emitter, int action) {
    emit(&emitter->out, "    ");
    emit_rule_comment(&emitter->out, emitter->grammar, action, -1);
    emit(&emitter->out, "\n");
    emit_action(emitter, &emitter->actions[action], 4);
}

static void write_step(const Flow *flow, const Digraph *callers, int number) {
    Writer *out = &flow->emitter->out;
    const FlowStep *step = step_at(flow, number);
    if (step->statement >= 0) {
        emit(out, "    %s\n", (const char *)flow->statements.keys.items[step->statement].bytes);
    } else if (caller_count(callers, step->action) <= 1) {
        write_action(flow->emitter, step->action);
    } else {
        int caller = 0;
        while (callers->targets[callers->starts[step->action] + caller] != number)
            caller++;
        emit(out, "    yyback = %d;\n    goto yyaction_%d;\nyyback_%d:\n", caller, step->action,
             number);
    }
}

static void write_shared_action(const Flow *flow, const Digraph *callers, int action) {
    Writer *out = &flow->emitter->out;
    const int *steps = callers->targets + callers->starts[action];
    emit(out, "yyaction_%d:\n", action);
    write_action(flow->emitter, action);
    emit(out, "    switch (yyback) {\n");
    for (int caller = 1; caller < caller_count(callers, action); caller++)
        emit(out, "    case %d: goto yyback_%d;\n", caller, steps[caller]);
    emit(out, "    default: goto yyback_%d;\n    }\n", steps[0]);
}

void emit_flow(Flow *flow) {
    Writer *out = &flow->emitter->out;
    Digraph callers = find_callers(flow);
    for (int first = 0; first < (int)flow->entries.count; first++) {
        if (flow->entries.items[first] < 2)
            continue;
        emit(out, "yystep_%d:\n", first);
        int number = first;
        do {
            write_step(flow, &callers, number);
            number = step_at(flow, number)->next;
        } while (number != NO_STEP && flow->entries.items[number] == 1);
        if (number != NO_STEP)
            emit(out, "    goto yystep_%d;\n", number);
    }
    for (int action = 1; action < callers.node_count; action++)
        if (caller_count(&callers, action) > 1)
            write_shared_action(flow, &callers, action);
    digraph_free(&callers);
}
