/* From each formula to steps. Its text is copied, with a stand-in for each column that it names,
 * and for each call of prev() or an aggregate, whose argument becomes a step of its own. */
#include <stdlib.h>
#include <string.h>

#include "driver/table/plan/plan.h"

typedef struct {
    Plan *plan;
    const WrittenFormula *formula;
    Reader reader; /* holds its tokens */
    const char *title;
    Compiler compiler;
    bool has_suggested_summary;
} Translation;

/* The tokens from `first` up to `end`. */
typedef struct {
    size_t first, end;
} Stretch;

static Span text_of(Translation *job, Stretch stretch) {
    return reader_tokens_text(&job->reader, stretch.first, stretch.end - 1);
}

__attribute__((format(printf, 4, 5))) static void
complain(Translation *job, size_t token, Severity severity, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    Formulas *formulas = job->plan->formulas;
    Place place =
        place_in_formula(formulas, job->formula, reader_token_text(&job->reader, token).start);
    report_at(formulas, place, severity, message.bytes);
    free((char *)place.text);
    free(message.bytes);
}

static Span name_at(const Translation *job, size_t token) {
    return token_name(&job->reader.tokens, token);
}

static const Bindings *constants(const Translation *job) {
    return &job->plan->formulas->calculator->evaluator.scope.bindings;
}

static bool is_defined(const Translation *job, Span name) {
    const Builtin *builtin = find_builtin(name);
    return find_binding(constants(job), name) || (builtin && is_constant(builtin));
}

static bool is_call_at(const Tokens *tokens, size_t token) {
    return tokens->kinds[token] == TOKEN_NAME && tokens->kinds[token + 1] == TOKEN_LPAR;
}

/* The user's own function of that name comes first. */
static bool calls(const Translation *job, size_t token, const char *function) {
    const Tokens *tokens = &job->reader.tokens;
    if (!is_call_at(tokens, token))
        return false;
    Span name = token_name(tokens, token);
    return span_is_in_any_case(name, function) && !find_binding(constants(job), name);
}

static Aggregate aggregate_at(const Translation *job, size_t token) {
    const Tokens *tokens = &job->reader.tokens;
    for (Aggregate aggregate = 0; aggregate < NO_AGGREGATE; aggregate++)
        if (calls(job, token, aggregate_names[aggregate]) &&
            tokens->kinds[argument_end(tokens, token + 2)] == TOKEN_RPAR &&
            (aggregate == AGGREGATE_COUNT || tokens->kinds[token + 2] != TOKEN_RPAR))
            return aggregate;
    return NO_AGGREGATE;
}

static Found find_at(Translation *job, Span masked_name, Level level) {
    char *name = unmask(job->plan->formulas, masked_name);
    Found found = find_column(job->plan, name, level);
    free(name);
    return found;
}

static bool is_key(Plan *plan, const NamedColumn *column) {
    const Strings *by = plan->selection.by;
    for (size_t i = 0; i < by->count; i++)
        if (find_column(plan, by->items[i], PER_ROW).column == column)
            return true;
    return false;
}

/* --where chooses among the rows as they are read. */
static size_t slot_of_column(const Translation *job, const NamedColumn *column) {
    size_t position = (size_t)(column - job->plan->columns.items);
    return job->formula->origin == FROM_WHERE && position < job->plan->width ? position
                                                                             : column->slot;
}

/* The slot of the column that a name stands for, or NO_SLOT. Any fault is shown at `token`. */
static size_t slot_of_name(Translation *job, Span name, Level level, size_t token) {
    Plan *plan = job->plan;
    Found found = find_at(job, name, level);
    if (!found.column && level == PER_GROUP) {
        found = find_at(job, name, PER_ROW);
        if (found.column && !is_key(plan, found.column))
            set_error(&found.complaint, ERROR_NAME, 0,
                      "'%s' differs from row to row: under --summary it must be in --by, or "
                      "inside sum, avg, min, max, count or stdev",
                      excerpt(name).text);
    }
    if (!found.column && !is_defined(job, name) && find_at(job, name, PER_GROUP).column)
        complain(job, token, SEVERITY_ERROR,
                 "'%s' is known only after the last row, so no row can use it", excerpt(name).text);
    if (!found.column)
        return NO_SLOT;
    if (found.complaint.kind)
        complain(job, token, SEVERITY_ERROR, "%s", found.complaint.message);
    else if (found.fit == FIT_IN_OTHER_CASE && is_defined(job, name))
        complain(job, token, SEVERITY_WARNING, "'%s' is the column [%s] here, and not the constant",
                 excerpt(name).text, found.column->heading);
    found.column->is_used = true;
    return slot_of_column(job, found.column);
}

/* A function's body cannot be rewritten, so a column that it reads is bound under its own name. */
static void add_inputs_of_function(Translation *job, Step *step, Span name, size_t token,
                                   Bindings *visited) {
    const Binding *binding = find_binding(constants(job), name);
    if (!binding || binding->kind != BINDING_FUNCTION || find_binding(visited, name))
        return;
    define_binding(visited, name);
    const Expression *body = &binding->function->body;
    for (size_t i = 0; i < body->count; i++) {
        size_t at = node_token(body->nodes[i]), slot;
        if (body->tokens->kinds[at] != TOKEN_NAME || body->parameter_of[at])
            continue;
        Span inner = token_name(body->tokens, at);
        if (is_call_at(body->tokens, at)) {
            add_inputs_of_function(job, step, inner, token, visited);
        } else if (!find_binding(visited, inner) &&
                   (slot = slot_of_name(job, inner, step->level, token)) != NO_SLOT) {
            define_binding(visited, inner);
            LIST_PUSH(step->inputs, (StepInput){copy_string(inner.start, inner.length), slot});
            if (slot >= job->plan->width && is_defined(job, inner))
                complain(job, token, SEVERITY_ERROR,
                         "this function reads '%s', which is both a constant and a "
                         "formula; rename one",
                         excerpt(inner).text);
        }
    }
}

static void compile_step(Translation *job, Step *step) {
    Formulas *formulas = job->plan->formulas;
    Error *error = &formulas->calculator->error;
    const char **names = allocate(step->inputs.count + 1, sizeof *names);
    for (size_t i = 0; i < step->inputs.count; i++)
        names[i] = step->inputs.items[i].name;
    Formula formula = {formulas->calculator,
                       {step->code, strlen(step->code)},
                       OPTIMISE_FULLY,
                       ADD_NO_INPUTS,
                       .checks = CHECK_ERRORS_AND_AUDIT};
    if (set_inputs(&job->compiler, names, step->inputs.count, error))
        step->program = compile_formula(&job->compiler, formula);
    free((void *)names);
    if (step->program || error->kind == ERROR_LIMIT)
        return;
    if (strncmp(error->message, "unknown name", strlen("unknown name")) == 0 &&
        !strchr(error->message, ';')) {
        char *name =
            unmask(formulas, token_name(&formulas->calculator->reader.tokens, error->token));
        suggest_columns(job->plan, name, error);
        free(name);
    }
    report_at(formulas, place_in_step(job->plan, step, error), SEVERITY_ERROR, error->message);
}

static size_t add_step(Translation *job, Step step, Stretch stretch);

static size_t add_tally(Translation *job, Aggregate aggregate, size_t token, size_t *last) {
    Stretch argument = {token + 2, *last = argument_end(&job->reader.tokens, token + 2)};
    Step step = {STEP_TALLY, PER_ROW, .aggregate = aggregate, .subject = NO_SLOT};
    /* count(name) counts cells, which need not be numbers. */
    if (aggregate == AGGREGATE_COUNT && argument.end == argument.first + 1 &&
        job->reader.tokens.kinds[argument.first] == TOKEN_NAME) {
        size_t slot = slot_of_name(job, name_at(job, argument.first), PER_ROW, argument.first);
        step.subject = slot < job->plan->width ? slot : NO_SLOT;
        argument.end -= slot < job->plan->width;
    }
    return add_step(job, step, argument);
}

/* Its column may not exist yet, so settle_previous() looks for that later. */
static size_t add_previous(Translation *job, Level level, size_t token, size_t *last) {
    const Tokens *tokens = &job->reader.tokens;
    if (tokens->kinds[token + 2] != TOKEN_NAME || tokens->kinds[token + 3] != TOKEN_COMMA ||
        tokens->kinds[ *last = argument_end(tokens, token + 4)] != TOKEN_RPAR) {
        complain(job, token, SEVERITY_ERROR,
                 "prev takes a column, and its value for the first row: prev(total, 0)");
        return NO_SLOT;
    }
    Step step = {STEP_PREVIOUS, .level = level, .subject = NO_SLOT};
    step.remembered = unmask(job->plan->formulas, token_name(tokens, token + 2));
    return add_step(job, step, (Stretch){token + 4, *last});
}

/* median(x) reads like a summary, but is only x. */
static void check_list_of_one(Translation *job, size_t token) {
    const Tokens *tokens = &job->reader.tokens;
    const Builtin *builtin = find_builtin(name_at(job, token));
    if (builtin && builtin->fewest == 1 && builtin->most == ANY_NUMBER &&
        calls(job, token, builtin->name) && tokens->kinds[token + 2] != TOKEN_RPAR &&
        tokens->kinds[argument_end(tokens, token + 2)] == TOKEN_RPAR)
        complain(job, token, job->plan->selection.is_summary ? SEVERITY_ERROR : SEVERITY_WARNING,
                 "%s sees only one row here, and cannot run over them all, even with --summary",
                 builtin->name);
}

/* The slot for what starts with the name at `token`, or NO_SLOT if that is copied as it is. */
static size_t slot_at(Translation *job, Step *step, size_t token, size_t *last, Bindings *visited) {
    const Tokens *tokens = &job->reader.tokens;
    Aggregate aggregate = aggregate_at(job, token);
    if (aggregate != NO_AGGREGATE && step->level == PER_GROUP)
        return add_tally(job, aggregate, token, last);
    if (calls(job, token, "prev"))
        return add_previous(job, step->level, token, last);
    if (!is_call_at(tokens, token))
        return slot_of_name(job, token_name(tokens, token), step->level, token);
    bool is_builtin = aggregate != AGGREGATE_COUNT && aggregate != AGGREGATE_STDEV;
    if (aggregate == NO_AGGREGATE)
        check_list_of_one(job, token);
    else if (job->plan->selection.is_summary)
        complain(job, token, SEVERITY_ERROR, "aggregates cannot be nested");
    else if (!(is_builtin && job->has_suggested_summary))
        complain(job, token, is_builtin ? SEVERITY_WARNING : SEVERITY_ERROR,
                 "%s sees only one row here; with --summary it runs over them all",
                 aggregate_names[aggregate]);
    job->has_suggested_summary |= aggregate != NO_AGGREGATE;
    add_inputs_of_function(job, step, token_name(tokens, token), token, visited);
    return NO_SLOT;
}

static void add_stand_in(Translation *job, Step *step, Text *code, Span text, size_t slot) {
    char *name = new_stand_in(job->plan->formulas, text);
    LIST_PUSH(step->inputs, (StepInput){name, slot});
    text_add(code, name);
}

/* With no tokens, as in count(), its code is 1. Returns its slot. */
static size_t add_step(Translation *job, Step step, Stretch stretch) {
    Plan *plan = job->plan;
    Text code = {0};
    Bindings visited = {0};
    const char *copied = reader_token_text(&job->reader, stretch.first).start;
    step.place = place_in_formula(plan->formulas, job->formula, copied);
    for (size_t token = stretch.first; token < stretch.end && !plan->formulas->has_failed;
         token++) {
        size_t last = token, slot;
        if (job->reader.tokens.kinds[token] != TOKEN_NAME ||
            (slot = slot_at(job, &step, token, &last, &visited)) == NO_SLOT)
            continue;
        Span text = text_of(job, (Stretch){token, last + 1});
        text_add_bytes(&code, copied, (size_t)(text.start - copied));
        add_stand_in(job, &step, &code, text, slot);
        copied = text.start + text.length;
        token = last;
    }
    Span rest = stretch.first < stretch.end ? text_of(job, stretch) : (Span){copied = "1", 1};
    text_add_bytes(&code, copied, (size_t)(rest.start + rest.length - copied));
    bindings_free(&visited);
    step.code = text_take(&code);
    step.title = format_string("%s", job->title);
    if (!plan->formulas->has_failed)
        compile_step(job, &step);
    LIST_PUSH(plan->steps, step);
    return slot_count(plan) - 1;
}

/* A formula is for each group if it has an aggregate, or names a formula that is. */
static Level level_of(Translation *job, Stretch stretch) {
    const Tokens *tokens = &job->reader.tokens;
    for (size_t token = stretch.first; job->plan->selection.is_summary && token < stretch.end;
         token++) {
        if (aggregate_at(job, token) != NO_AGGREGATE)
            return PER_GROUP;
        if (tokens->kinds[token] == TOKEN_NAME && !is_call_at(tokens, token) &&
            find_at(job, token_name(tokens, token), PER_GROUP).column &&
            !find_at(job, token_name(tokens, token), PER_ROW).column)
            return PER_GROUP;
    }
    return PER_ROW;
}

/* In `R = 2*r` the other spelling shows that R is meant to be new. */
static bool replaces(Translation *job, Found found) {
    const Tokens *tokens = &job->reader.tokens;
    Span name = token_name(tokens, 0);
    for (size_t token = 2; found.fit == FIT_IN_OTHER_CASE && token < tokens->count; token++)
        if (tokens->kinds[token] == TOKEN_NAME &&
            find_at(job, token_name(tokens, token), found.column->level).column == found.column &&
            !spans_equal(token_name(tokens, token), name))
            return false;
    return found.column;
}

static void name_column(Translation *job, bool is_assignment, size_t slot, Level level) {
    bool is_copy = job->reader.tokens.count == 1;
    Found found = is_assignment ? find_at(job, name_at(job, 0), level) : (Found){0};
    if (found.complaint.kind)
        complain(job, 0, SEVERITY_ERROR, "%s", found.complaint.message);
    if (replaces(job, found)) {
        found.column->slot = slot;
        found.column->is_used = false;
        return;
    }
    LIST_PUSH(job->plan->columns,
              (NamedColumn){format_string("%s", job->title), slot, level, .is_hidden = is_copy});
}

/* A function, or a constant, is defined once and for all rows. */
static void define(Translation *job) {
    Formulas *formulas = job->plan->formulas;
    Span name = name_at(job, 0);
    if (job->plan->steps.count > 0 && (find_binding(constants(job), name) || find_builtin(name)))
        complain(job, 0, SEVERITY_ERROR, "'%s' cannot change its meaning after the first formula",
                 excerpt(name).text);
    else if (evaluate_statement(formulas->evaluation, job->formula->statement) == OUTCOME_ERROR)
        complain(job, formulas->calculator->error.token, SEVERITY_ERROR, "%s",
                 formulas->calculator->error.message);
}

static void free_step(Step *step) {
    for (size_t i = 0; i < step->inputs.count; i++)
        free(step->inputs.items[i].name);
    free(step->inputs.items);
    free(step->code);
    free(step->program);
    free(step->remembered);
    free(step->title);
    free((char *)step->place.text);
}

void steps_free(Plan *plan) {
    for (size_t i = 0; i < plan->steps.count; i++)
        free_step(&plan->steps.items[i]);
    free(plan->steps.items);
}

static void translate_expression(Translation *job, bool is_assignment) {
    Plan *plan = job->plan;
    Origin origin = job->formula->origin;
    Stretch stretch = {is_assignment ? 2 : 0, job->reader.tokens.count};
    char *title = unmask(plan->formulas, text_of(job, is_assignment ? (Stretch){0, 1} : stretch));
    bool is_bracketed = title[0] == '[' && (is_assignment || stretch.end == 1);
    title[strlen(title) - is_bracketed] = '\0';
    job->title = origin == FROM_WHERE ? "--where" : title + is_bracketed;
    Step step = {origin == FROM_WHERE ? STEP_FILTER : STEP_FORMULA,
                 .level = level_of(job, stretch)};
    size_t slot = add_step(job, step, stretch);
    bool is_constant =
        is_assignment && step_at(plan, slot)->inputs.count == 0 && !plan->formulas->has_failed;
    if (is_constant && origin == FROM_SCRIPT) {
        free_step(&plan->steps.items[--plan->steps.count]);
        define(job);
    } else if (is_constant && plan->selection.is_summary &&
               !find_at(job, name_at(job, 0), PER_ROW).column) {
        /* Both rows and groups may use it. */
        define(job);
        step_at(plan, slot)->level = PER_GROUP;
        LIST_PUSH(plan->columns, (NamedColumn){format_string("%s", job->title), slot, PER_GROUP,
                                               .is_hidden = true});
    } else if (origin != FROM_WHERE) {
        name_column(job, is_assignment, slot, step.level);
    }
    free(title);
}

/* Called after each formula. So prev(x) is the x that its own formula leaves behind, or else the
 * first that comes later, and nothing after that can change it. */
static void settle_previous(Translation *job, bool is_last) {
    Plan *plan = job->plan;
    for (size_t i = 0; i < plan->steps.count && !plan->formulas->has_failed; i++) {
        Step *step = &plan->steps.items[i];
        if (step->kind != STEP_PREVIOUS || step->subject != NO_SLOT)
            continue;
        Found found = find_column(plan, step->remembered, step->level);
        if (found.column) {
            step->subject = slot_of_column(job, found.column);
            step->is_in_where = job->formula->origin == FROM_WHERE;
        } else if (is_last) {
            set_error(&found.complaint, ERROR_NAME, 0, "prev needs a column, and '%s' is none",
                      step->remembered);
            suggest_columns(plan, step->remembered, &found.complaint);
        }
        if (found.complaint.kind)
            report_at(plan->formulas, step->place, SEVERITY_ERROR, found.complaint.message);
    }
}

/* As when a loan's formulas are run on their own output, whose balance is then an old one. */
static void warn_of_replaced_previous(const Plan *plan) {
    for (size_t i = 0; i < plan->steps.count && !plan->formulas->has_failed; i++) {
        const Step *step = &plan->steps.items[i];
        if (step->kind == STEP_PREVIOUS && !step->is_in_where && step->subject < plan->width &&
            plan->columns.items[step->subject].slot != step->subject)
            report_at(plan->formulas, step->place, SEVERITY_WARNING,
                      "this prev reads the input's column, which a later formula replaces; to "
                      "read that formula's result, give it another name");
    }
}

void add_steps(Plan *plan) {
    Formulas *formulas = plan->formulas;
    Translation job = {plan,
                       .reader = reader_new(formulas->calculator->reader.parser, LANGUAGE_CALC)};
    for (size_t i = 0; i < formulas->written.count && !formulas->has_failed; i++) {
        job.formula = &formulas->written.items[i];
        Statement statement = parse_again(&job.reader, job.formula->statement);
        if (job.formula->origin == FROM_WHERE && statement.kind != STATEMENT_VALUE)
            complain(&job, 0, SEVERITY_ERROR, "--where takes a condition; write == to compare");
        else if (statement.kind == STATEMENT_DEFINITION)
            define(&job);
        else
            translate_expression(&job, statement.kind == STATEMENT_ASSIGNMENT);
        settle_previous(&job, i + 1 == formulas->written.count);
    }
    warn_of_replaced_previous(plan);
    reader_free(&job.reader);
    compiler_free(&job.compiler);
}
