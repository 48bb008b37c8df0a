#include "driver/compiler/environment.h"

#include "driver/eval/typo.h"

void environment_start(Environment *environment, const Scope *outer, NewInputs new_inputs) {
    if (environment->locals.bindings.items)
        bindings_free(&environment->locals.bindings);
    environment->outer = *outer;
    environment->new_inputs = new_inputs;
    environment->has_answer = environment->read_true_value = false;
}

void environment_free(Environment *environment) {
    bindings_free(&environment->locals.bindings);
    bindings_free(&environment->inputs.bindings);
}

static Operand input_operand(const Environment *environment, const Binding *input) {
    return make_operand(SPACE_INPUT, (size_t)(input - environment->inputs.bindings.items));
}

static bool add_input(Environment *environment, Span name, Operand *operand, Error *error) {
    const Binding *input = define_binding(&environment->inputs.bindings, name);
    if (!input)
        return set_memory_error(error);
    *operand = input_operand(environment, input);
    return true;
}

static void offer_names(Typo *typo, const Bindings *bindings) {
    for (size_t i = 0; i < bindings->count; i++)
        typo_offer(typo, bindings->items[i].name);
}

/* The calculator's message knows only its own names, and one of the formula's is likelier. */
static bool suggest_own_name(const Environment *environment, Span name, Error *error) {
    Typo typo = {.typed = name};
    offer_names(&typo, &environment->inputs.bindings);
    offer_names(&typo, &environment->locals.bindings);
    if (!typo.best.start || find_builtin(name) || find_binding(&environment->outer.bindings, name))
        return false;
    set_error(error, ERROR_NAME, error->token, "unknown name '%s'", excerpt(name).text);
    suggest_for_typo(&typo, error);
    return false;
}

bool note_use(Environment *environment, const Binding *binding, Error *error) {
    environment->read_true_value |= binding->has_true_value;
    Bindings *borrowed = environment->borrowed;
    return !borrowed || binding != find_binding(&environment->outer.bindings, binding->name) ||
           find_binding(borrowed, binding->name) || copy_binding(borrowed, binding) ||
           set_memory_error(error);
}

/* The calculator's values are copied in, so the program does not depend on it afterwards. */
static bool operand_from_outside(Environment *environment, Tac *tac, const Expression *expression,
                                 size_t token, Operand *operand, Error *error) {
    Span name = token_name(expression->tokens, token);
    Scope *outer = &environment->outer;
    outer->has_answer |= environment->has_answer;
    Resolution resolved = resolve_value(outer, expression, token, error);
    if ((resolved.kind == RESOLVED_NOTHING && environment->new_inputs != ADD_NO_INPUTS) ||
        (resolved.kind == RESOLVED_BINDING && environment->new_inputs == ADD_ALL_VARIABLES))
        return add_input(environment, name, operand, error);
    switch (resolved.kind) {
    case RESOLVED_BINDING:
        *operand = build_constant(tac, resolved.binding->value);
        return note_use(environment, resolved.binding, error);
    case RESOLVED_BUILTIN: *operand = build_constant(tac, resolved.builtin->constant); return true;
    case RESOLVED_ANSWER:
        environment->read_true_value |= !environment->has_answer && outer->has_true_answer;
        *operand =
            environment->has_answer ? environment->answer : build_constant(tac, outer->answer);
        return true;
    default: return suggest_own_name(environment, name, error);
    }
}

static const Binding *find_local(const Environment *environment, Span name) {
    const Bindings *locals = &environment->locals.bindings;
    return locals->count > 0 ? find_binding(locals, name) : NULL;
}

static const Binding *find_input(Environment *environment, Span name) {
    const Bindings *inputs = &environment->inputs.bindings;
    const Binding *input = find_binding(inputs, name);
    if (input && name.length == 1)
        *guess_for(environment, name) = (uint8_t)(input - inputs->items);
    return input;
}

bool operand_of_name(Environment *environment, Tac *tac, const Expression *expression, size_t token,
                     Operand *operand, Error *error) {
    Span name = token_name(expression->tokens, token);
    if (find_local(environment, name)) {
        Resolution resolved = resolve_value(&environment->locals, expression, token, error);
        if (resolved.kind == RESOLVED_BINDING)
            *operand = (Operand)resolved.binding->value;
        return resolved.kind == RESOLVED_BINDING;
    }
    if (guess_input(environment, name, operand))
        return true;
    const Binding *input = find_input(environment, name);
    if (!input)
        return operand_from_outside(environment, tac, expression, token, operand, error);
    *operand = input_operand(environment, input);
    return true;
}

/* An input that was only found along the way hides no function: whether `sin + sin(x)` compiles
 * must not depend on the order of its terms. */
static bool is_hidden_by_input(const Environment *environment, Span name) {
    return find_binding(&environment->inputs.bindings, name) &&
           (environment->new_inputs == ADD_NO_INPUTS ||
            role_in_scope(&environment->outer, name) != NAME_IS_FUNCTION);
}

Resolution function_of_name(const Environment *environment, const Expression *expression,
                            size_t token, size_t count, Error *error) {
    Span name = token_name(expression->tokens, token);
    const Scope *scope = &environment->outer;
    if (find_local(environment, name))
        scope = &environment->locals;
    else if (is_hidden_by_input(environment, name))
        scope = &environment->inputs;
    return resolve_call(scope, expression, token, count, error);
}

bool define_local(Environment *environment, Span name, Operand operand, Error *error) {
    Binding *local = define_binding(&environment->locals.bindings, name);
    if (!local)
        return set_memory_error(error);
    local->value = operand;
    return true;
}
