#include "driver/commands/repl/settings.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/base/text.h"

static void show_style(NumberStyle style) {
    if (style.has_decimals)
        printf("Printing %d decimal place%s", style.decimals, plural((size_t)style.decimals));
    else if (style.digits != SHORTEST)
        printf("Printing %d significant digit%s", style.digits, plural((size_t)style.digits));
    else
        fputs("Printing every digit", stdout);
    if (style_has_base(style))
        printf(", and whole numbers in base %d", style.base);
    puts(".");
}

static void change_style(Session *session, NumberStyle style) {
    session_set_style(session, style);
    show_style(style);
}

/* Doubles allow fewer digits than exact values do. */
static void limit_style(Session *session) {
    NumberStyle style = session->style;
    int *count = style.has_decimals ? &style.decimals : &style.digits;
    if (*count > (int)session_most_digits(session)) {
        *count = (int)session_most_digits(session);
        change_style(session, style);
    }
}

static bool has_values(const Scope *scope) {
    for (size_t i = 0; i < scope->bindings.count; i++)
        if (scope->bindings.items[i].kind == BINDING_VARIABLE)
            return true;
    return scope->has_answer;
}

void set_exact(Session *session, const Directive *self, const char *operand) {
    bool was_exact = session->exact;
    if (*operand && strcmp(operand, "on") != 0 && strcmp(operand, "off") != 0) {
        print_error(":%s takes on or off, not '%s'", self->name, operand);
        return;
    }
    if (!session_set_exact(session, *operand ? strcmp(operand, "on") == 0 : !was_exact)) {
        print_error(":%s cannot be combined with --ieee: a rational is never infinite", self->name);
        return;
    }
    puts(session->exact ? "Computing exactly." : "Computing in doubles.");
    if (session->exact && !was_exact && has_values(&session->calculator.evaluator.scope))
        puts("Values that were computed in doubles stay as they were rounded.");
    limit_style(session);
}

/* For :digits and :decimals, of which each replaces the other. */
static void set_rounding(Session *session, const Directive *self, const char *operand,
                         bool counts_places) {
    NumberStyle style = {.base = session->style.base};
    size_t least = counts_places ? 0 : 1, most = session_most_digits(session);
    unsigned long count = strtoul(operand, NULL, 10);
    if (!*operand) {
        show_style(session->style);
    } else if (strcmp(operand, "off") == 0) {
        change_style(session, style);
    } else if (operand[strspn(operand, "0123456789")] || count < least || count > most) {
        print_error(":%s takes off, or a whole number from %zu to %zu%s, not '%s'", self->name,
                    least, most, session->exact ? "" : " (more after :exact)", operand);
    } else {
        style.has_decimals = counts_places;
        *(counts_places ? &style.decimals : &style.digits) = (int)count;
        change_style(session, style);
    }
}

void set_digits(Session *session, const Directive *self, const char *operand) {
    set_rounding(session, self, operand, false);
}

void set_decimals(Session *session, const Directive *self, const char *operand) {
    set_rounding(session, self, operand, true);
}

void set_base(Session *session, const Directive *self, const char *operand) {
    NumberStyle style = session->style;
    char *end;
    long base = strtol(operand, &end, 10);
    if (*operand && strcmp(operand, "off") != 0 &&
        (*end || (base != 2 && base != 8 && base != 10 && base != 16))) {
        print_error(":%s takes 2, 8, 10 or 16, not '%s'", self->name, operand);
        return;
    }
    if (*operand)
        style.base = base == 10 ? 0 : (int)base;
    change_style(session, style);
}
