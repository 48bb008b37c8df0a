#include "driver/compiler/checks.h"

#include "driver/eval/doubts.h"

static bool audits(const Checks *checks) {
    return checks->level == CHECK_ERRORS_AND_AUDIT;
}

static Operand apply(const Checks *checks, Opcode op, Operand a, Operand b) {
    return build_operation(checks->tac, op, a, b, ZERO);
}

static Operand number(const Checks *checks, double value) {
    return build_constant(checks->tac, value);
}

static Operand choose(const Checks *checks, Operand condition, Operand first, Operand second) {
    return build_operation(checks->tac, OP_SELECT, condition, first, second);
}

/* The alarm is a sum, which once infinite or NaN stays so. */
static void feed_alarm(Checks *checks, Operand value, double scale) {
    if (is_known(value) && isfinite(known_value(checks->tac, value) * scale))
        return;
    Operand term = apply(checks, OP_MUL, value, number(checks, scale));
    checks->alarm = checks->alarm == ZERO ? term : apply(checks, OP_ADD, term, checks->alarm);
}

static bool is_truth(const Checks *checks, Operand value) {
    const Triple *triple = triple_of(checks->tac, value);
    return triple && ((triple->op >= OP_EQ && triple->op <= OP_OR) || triple->op == OP_NOT);
}

/* A truth is always finite, and an input that is not finite is no error until it is computed with.
 */
void check_value(Checks *checks, Operand value) {
    if (!is_truth(checks, value) && (audits(checks) || operand_space(value) != SPACE_INPUT))
        feed_alarm(checks, value, 0);
}

/* The optimiser has made x*1 into x, which would pass for an input that was only read. */
static void check_if_input(Checks *checks, Operand result) {
    if (operand_space(result) == SPACE_INPUT)
        feed_alarm(checks, result, 0);
}

/* Scaled like this, a value at the limit overflows. */
static void check_size(Checks *checks, Operand value, double limit) {
    feed_alarm(checks, value, 0x1p1023 / limit * 2.001);
}

static void sound_alarm_if(Checks *checks, Operand condition) {
    checks->alarm = choose(checks, condition, number(checks, NAN), checks->alarm);
}

void sound_alarm(Checks *checks) {
    checks->alarm = number(checks, NAN);
}

void check_literal(Checks *checks, Operand value) {
    if (audits(checks))
        check_size(checks, value, WHOLE_NUMBER_LIMIT);
}

/* As is_near_edge(), in operations that have vector instructions. */
static void check_comparison(Checks *checks, Operand a, Operand b) {
    Operand size = choose(checks, apply(checks, OP_AND, a, b), apply(checks, OP_ABS, b, ZERO),
                          number(checks, 1));
    Operand reach = apply(checks, OP_MUL, size, number(checks, NEAR_AN_EDGE));
    Operand gap = apply(checks, OP_ABS, apply(checks, OP_SUB, a, b), ZERO);
    sound_alarm_if(checks, apply(checks, OP_AND, gap, apply(checks, OP_LT, gap, reach)));
}

/* As is_near_edge(value, 0). */
void check_condition(Checks *checks, Operand value) {
    check_value(checks, value);
    if (!audits(checks) || is_truth(checks, value))
        return;
    Operand size = apply(checks, OP_ABS, value, ZERO);
    Operand is_tiny = apply(checks, OP_LT, size, number(checks, NEAR_AN_EDGE));
    sound_alarm_if(checks, apply(checks, OP_AND, is_tiny, value));
}

/* As underflows(). */
static void check_power(Checks *checks, Operand base, Operand power) {
    Operand size = apply(checks, OP_ABS, power, ZERO);
    Operand is_tiny = apply(checks, OP_LT, size, number(checks, DBL_MIN));
    sound_alarm_if(checks, apply(checks, OP_AND, is_tiny, base));
}

static double ask_about_edge(void *builtin, const double *arguments, size_t count) {
    return call_is_near_edge(builtin, arguments, count);
}

static void check_edges(Checks *checks, const Builtin *builtin, const Operand *arguments,
                        size_t count) {
    HostFunction asking = {ask_about_edge, (void *)builtin, .pure = true, .is_harmless = true};
    sound_alarm_if(checks, build_host_call(checks->tac, &asking, arguments, count));
}

/* + - * and the dividend of / pass an infinity or a NaN on, so a later check will see it. */
void check_operator(Checks *checks, TokenKind kind, Operand a, Operand b, Operand result) {
    if (!token_in(kind, TOKEN_BIT(ADD) | TOKEN_BIT(SUB) | TOKEN_BIT(MUL))) {
        if (kind != TOKEN_DIV)
            check_value(checks, a);
        check_value(checks, b);
    }
    if (!audits(checks)) {
        check_if_input(checks, result);
        return;
    }
    if (compares(kind))
        check_comparison(checks, a, b);
    else
        check_size(checks, result, WHOLE_NUMBER_LIMIT);
    if (kind == TOKEN_POW)
        check_power(checks, a, result);
    if (kind == TOKEN_MOD)
        check_edges(checks, find_builtin((Span){"fmod", 4}), (Operand[]){a, b}, 2);
}

void check_call(Checks *checks, const Builtin *builtin, const Operand *arguments, size_t count,
                Operand result) {
    if (!audits(checks)) {
        for (size_t i = 0; i < count; i++)
            check_value(checks, arguments[i]);
        check_if_input(checks, result);
        return;
    }
    for (size_t i = 0; i < count; i++)
        check_size(checks, arguments[i], BLURRING_LIMIT / (double)count);
    check_size(checks, result, WHOLE_NUMBER_LIMIT);
    if (builtin && builtin->edges == EDGE_AT_ZERO)
        check_condition(checks, arguments[0]);
    else if (builtin && builtin->edges != NO_EDGES)
        check_edges(checks, builtin, arguments, count);
    if (builtin && is_power(builtin))
        check_power(checks, arguments[0], result);
}

void check_statement(Checks *checks, const Tokens *tokens, Operand result) {
    if (audits(checks) && may_have_lost_fraction(tokens, BLURRING_LIMIT))
        check_size(checks, result, BLURRING_LIMIT);
}

void check_before_branch(Checks *checks, Operand condition) {
    check_condition(checks, condition);
    if (LIST_RESERVE(checks->outside, 1))
        checks->outside.items[checks->outside.count++] = checks->alarm;
    else
        checks->tac->out_of_memory = true;
}

void check_after_branch(Checks *checks, Operand condition, bool wanted) {
    if (checks->tac->out_of_memory)
        return;
    Operand inside = checks->alarm, outside = checks->outside.items[--checks->outside.count];
    checks->alarm = choose(checks, condition, wanted ? inside : outside, wanted ? outside : inside);
}

Operand checked_result(Checks *checks, Operand result) {
    Operand alarm = audits(checks) ? apply(checks, OP_MUL, checks->alarm, ZERO) : checks->alarm;
    return choose(checks, alarm, alarm, result);
}
