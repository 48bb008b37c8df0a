/* Keeps doubles honest. `27^28 % 29` meets a number past 2^53, where doubles start to skip whole
 * numbers, so it is worked out again exactly. That gives 1 and not 27, and the 27 is printed with a
 * warning. A true value stays with its variable, or with `ans`, for the statements that use it.
 *
 * `round(4.1*15)` rounds a number that is a hair from a tie, so it too is worked out again, and its
 * 61 comes with a warning that gives 62. eval/doubts.h says which statements get here.
 *
 * The same check is made when the style asks for more digits than a double has. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/if_calls.h"
#include "driver/eval/shortest.h"
#include "driver/exact/print.h"
#include "driver/exact/state.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"

/* Nobody asked for an audit, so it must be quick. Whole numbers that fit a double have at most 309
 * digits, so only fractions, or a path that the doubles did not take, come near these. */
enum { AUDIT_DIGIT_LIMIT = 2000, AUDIT_SPARE_DIGITS = 350, AUDIT_SPARE_CALLS = 10000 };

enum { DIGITS_OF_A_DOUBLE = 16 };
#define DOUBLES_ARE_SHORT "a double holds only about 16 digits"

/* The size from which the style shows digits that a double does not have. 17 significant digits are
 * allowed, being the usual way to name a double. */
static double too_many_digits_from(NumberStyle style) {
    if (style.has_decimals)
        return pow(10, DIGITS_OF_A_DOUBLE - style.decimals);
    return style.digits > DBL_DECIMAL_DIG ? 0 : INFINITY;
}

static bool prints_as_integer(double value, NumberStyle style) {
    return isfinite(value) && value == floor(value) &&
           (fabs(value) < PLAIN_NUMBER_LIMIT || style.has_decimals || style_has_base(style));
}

/* A large double is printed with all its own digits, which is right for 2^63. But 1.23456789e20 is
 * no double, and there it is the shortest digits, padded with zeros, that are right. */
static bool may_need_padding(double value, NumberStyle style) {
    return fabs(value) > WHOLE_NUMBER_LIMIT && prints_as_integer(value, style) &&
           style.digits == SHORTEST;
}

static bool is_shortest_decimal(const Value *truth, double value) {
    mpq_t shortest;
    mpq_init(shortest);
    rational_from_shortest(shortest, value);
    bool is_equal = !truth->real && mpq_equal(shortest, truth->rational);
    mpq_clear(shortest);
    return is_equal;
}

/* With no truth the run failed, which under --ieee is only to be expected, as for 1/(1/0). Nobody
 * takes the quotient of two measurements for a whole number, but 10^20/3 might be. */
static bool is_whole_arithmetic(const ExactRun *run, const Value *truth) {
    if (run->provenance >= FROM_FRACTIONS)
        return false;
    if (!truth)
        return !run->met_fraction && !run->calculator->evaluator.ieee;
    return run->provenance == FROM_WHOLE_NUMBERS ? !truth->real : value_is_whole(truth);
}

static bool is_too_small(const Value *truth) {
    return !truth->real && mpq_sgn(truth->rational) != 0 &&
           fabs(mpq_get_d(truth->rational)) < DBL_MIN;
}

static char *whole_number_warning(const Value *truth, const char *true_text) {
    if (truth && is_too_small(truth))
        return format_string("the true value is not 0, but too small for a double; use --exact");
    if (!true_text)
        return format_string("this result cannot be trusted: " DOUBLES_ARE_SHORT
                             ", and the true value was not found; try --exact");
    return format_string("the true value is %s, but " DOUBLES_ARE_SHORT "; use --exact", true_text);
}

/* Compares the double with the truth, which may be NULL, as each would be printed. */
static void judge(Exact *exact, const ExactRun *run, const Value *truth, double value) {
    Auditor *auditor = &run->calculator->auditor;
    bool is_whole = is_whole_arithmetic(run, truth) && prints_as_integer(value, exact->style) &&
                    run->calculator->evaluator.may_be_rounded;
    bool is_long = fabs(value) >= auditor->threshold && isfinite(value);
    bool is_padded =
        truth && may_need_padding(value, exact->style) && is_shortest_decimal(truth, value);
    if (!is_whole && !is_long && !is_padded)
        return;
    char *true_text = NULL;
    if (truth)
        format_value(truth, exact->style, &run->effort, &true_text);
    if (is_padded) {
        exact->shown.text = true_text;
        return;
    }
    exact->shown.text = format_double(value, exact->style);
    bool is_right = true_text && strcmp(true_text, exact->shown.text) == 0;
    if (!is_right && is_whole) {
        exact->shown.warning = whole_number_warning(truth, true_text);
    } else if (!is_right) {
        exact->shown.warning = format_string(
            DOUBLES_ARE_SHORT
            ", so any more significant digits may be wrong; --exact gets them all right");
        auditor->threshold = INFINITY; /* once is enough */
    }
    free(true_text);
}

/* Whether two values differ by more than the rounding of each step would explain. */
static bool differs_by_a_jump(double value, double nearest) {
    bool are_whole = value == floor(value) && nearest == floor(nearest) && !is_too_large(value);
    return are_whole ? value != nearest : fabs(value - nearest) > NEAR_AN_EDGE * fabs(nearest);
}

/* --exact is named only where it would find the value too. */
static char *edge_warning(const ExactRun *run, const Statement *statement, const char *true_text,
                          bool is_guess, bool needs_digits) {
    bool is_unproved = *run->effort.guessed;
    Text text = {0};
    text_format(&text, "the true value");
    if (statement->kind == STATEMENT_ASSIGNMENT)
        text_format(&text, " of '%s'", excerpt(token_name(statement->expression.tokens, 0)).text);
    text_format(&text, " is %s%s, but a rounding error in doubles changed it",
                is_unproved || is_guess ? "probably " : "", true_text);
    if (!is_unproved)
        text_format(&text, needs_digits ? "; use --exact with --digits N" : "; use --exact");
    return text.bytes;
}

/* For a statement that came near an edge: did it end up on the wrong side? An assignment hears of
 * that at once, since its truth is not kept if it is a fraction. */
static void judge_edge(Exact *exact, const ExactRun *run, const Statement *statement,
                       const Value *truth, double value) {
    bool is_printed = statement->kind == STATEMENT_VALUE;
    NumberStyle style = is_printed ? exact->style : (NumberStyle){0};
    double nearest = value_to_double(truth);
    if (!isfinite(value) || !isfinite(nearest) ||
        !(differs_by_a_jump(value, nearest) || printing_is_near_edge(value, style)))
        return;
    char *true_text = NULL, *text = format_double(value, style);
    if (style_rounds(style) || value_is_whole(truth))
        format_value(truth, style, &run->effort, &true_text);
    else
        true_text = format_double(nearest, style);
    if (true_text && strcmp(true_text, text) != 0)
        exact->shown.warning =
            edge_warning(run, statement, true_text, run->guessed_name || exact->has_guesses,
                         truth->real && !style_rounds(exact->style));
    free(true_text);
    free(text);
}

static ExactRun new_run(Exact *exact, Calculator *calculator, size_t calls) {
    return (ExactRun){
        .store = &exact->store,
        .calculator = calculator,
        .effort = {true, AUDIT_DIGIT_LIMIT, AUDIT_SPARE_DIGITS, NULL, NULL},
        .is_audit = true,
        .refuses_fractions = true,
        .call_limit = 2 * calls + AUDIT_SPARE_CALLS,
    };
}

/* A formula is not kept: in a long script each would hold on to all those before it. */
static bool keep_truth(const ExactRun *run, StatementKind kind, Value *truth) {
    if (truth ? truth->real != NULL : !is_whole_arithmetic(run, NULL))
        return false;
    store_result(run->store, run->calculator, kind, truth, truth ? run->provenance : FROM_FAILURE);
    return true;
}

/* A quick way to see that a run which refuses fractions would. */
static bool surely_has_fraction(const Tokens *tokens) {
    bool has_fraction = false;
    for (size_t token = 0; token < tokens->count && !has_fraction; token++)
        has_fraction = tokens->kinds[token] == TOKEN_NUMBER &&
                       tokens->values[token].number != floor(tokens->values[token].number);
    return has_fraction && !tokens->has_branches && !has_if_call(tokens);
}

/* The truth of 2^100 or of 1e30/7e29 matters only if `ans` is used later, and it seldom is. */
static bool put_off(Exact *exact, Calculator *calculator, const Statement *statement) {
    exact->unaudited = keep_expression(&calculator->reader, statement);
    exact->unaudited_calls = calculator->evaluator.calls;
    if (!exact->unaudited)
        out_of_memory();
    return true;
}

static void drop_unaudited(Exact *exact) {
    free(exact->unaudited);
    exact->unaudited = NULL;
}

static void catch_up(void *data, Calculator *calculator) {
    Exact *exact = data;
    Scope *scope = &calculator->evaluator.scope;
    if (exact->unaudited && scope->has_true_answer) {
        ExactRun run = new_run(exact, calculator, exact->unaudited_calls);
        Value *truth = evaluate_exactly(&run, &exact->unaudited->body);
        scope->has_true_answer = keep_truth(&run, STATEMENT_VALUE, truth);
    }
    drop_unaudited(exact);
}

static bool audit(void *data, Calculator *calculator, const Statement *statement, double value) {
    Exact *exact = data;
    const Evaluator *evaluator = &calculator->evaluator;
    bool is_printed = statement->kind == STATEMENT_VALUE;
    bool is_long = fabs(value) >= calculator->auditor.threshold;
    /* A sum whose terms cancel may be far off, so all that looks rounded counts as near an edge. */
    bool follows_guess = exact->has_guesses && evaluator->may_be_rounded;
    bool is_near_edge = evaluator->met_edge ||
                        (is_printed && printing_is_near_edge(value, exact->style)) ||
                        (follows_guess && (value == floor(value) || style_rounds(exact->style)));
    bool wants_fractions = is_long || follows_guess ||
                           (may_need_padding(value, exact->style) && is_short_decimal(value));
    exact_forget_shown(exact);
    if (!wants_fractions && !is_near_edge &&
        (!evaluator->may_be_rounded || surely_has_fraction(statement->expression.tokens)))
        return false;
    if (evaluator->read_answer)
        catch_up(exact, calculator);
    drop_unaudited(exact);
    if (is_printed && !wants_fractions && !is_near_edge && !evaluator->read_answer &&
        !prints_as_integer(value, exact->style))
        return put_off(exact, calculator, statement);

    bool is_unproved = false;
    ExactRun run = new_run(exact, calculator, evaluator->calls);
    run.refuses_fractions = !wants_fractions && !is_near_edge;
    run.guesses_names = is_near_edge;
    run.effort.guessed = is_near_edge ? &is_unproved : NULL;
    Value *truth = evaluate_exactly(&run, &statement->expression);
    if (truth && is_near_edge)
        judge_edge(exact, &run, statement, truth, value);
    if (is_unproved || run.guessed_name)
        return false;
    if (is_printed && !exact->shown.warning)
        judge(exact, &run, truth, value);
    /* Following every fraction through a script would slow each statement that uses it. */
    return (wants_fractions || (evaluator->may_be_rounded && run.provenance != FROM_FRACTIONS)) &&
           keep_truth(&run, statement->kind, truth);
}

Auditor exact_auditor(Exact *exact) {
    return (Auditor){audit, catch_up, exact, too_many_digits_from(exact->style), exact->style};
}
