/* Whether a statement goes on in the next line. That is told from how one line ends and the next
 * starts, with no parsing, so that a statement of any number of lines is still parsed once. */
#pragma once

#include <string.h>

#include "parsers/statement/joined.h"

/* `\` at the end of a line continues it under all but the last. A statement also goes on when: */
typedef enum {
    /* it would in a file; or it is unfinished; or the next line starts with a binary operator, and
     * this line's value would be thrown away */
    JOIN_AS_FORMULA,
    /* it is unfinished, and the next line is indented or starts with `)`; or the next line is
     * indented, and starts with a binary operator and a blank */
    JOIN_AS_FILE,
    JOIN_AS_REPL, /* it is unfinished */
    JOIN_AS_PIPE, /* never, since no line may wait for the next */
    JOIN_NOTHING, /* for lines that are not arithmetic */
} JoiningRule;

/* How the latest statement stands at the end of a line. All zeros is before any. */
typedef struct {
    enum {
        ENDS_EMPTY, /* there is none, or a `;` or a worksheet's `=` has closed it */
        ENDS_IN_OPERAND,
        ENDS_IN_OPERATOR,
        ENDS_IN_HEAD, /* `f(x) =`: the start of a definition, or a call on a worksheet */
    } last;
    size_t open_parentheses, open_choices;
    size_t indentation; /* of the line that it started on */
    bool assigns;
    bool computes;  /* has a number or an operator, so what comes before an `=` is no head */
    bool continued; /* by `\` */
} StatementState;

/* Moves `state` past a line. Returns how many of its bytes come before any `\` or comment. */
size_t follow_line(StatementState *state, Span line);

/* Lines with no code are passed over in looking for the next line. */
typedef enum { LINE_BLANK, LINE_COMMENT, LINE_CODE } LineContent;
LineContent line_content(Span line);

/* The first character that is no blank, with a lookalike folded; '\n' if there is none. */
char first_character(Span line);

/* Whether some next line could go on with the statement, and whether this line of code does. */
bool may_go_on(const StatementState *state, JoiningRule rule);
bool goes_on(const StatementState *state, JoiningRule rule, Span next);

/* For a line that does not go on: whether it looks as if it should, as `  -50` does below
 * `total = 1200`. Below a plain value, that is as likely a column of numbers. In a formula the line
 * need not be indented, but `-total` is then an ordinary result. */
bool has_stray_sign(const StatementState *state, JoiningRule rule, Span next);

/* A slower test to the same end as line_stands_alone(), for indented lines: this one is plainly
 * finished, and the next starts with an operand. */
bool ends_before_operand(const SourceLine *line, JoiningRule rule);

/* A quick test that most lines pass. If it holds, no later line goes on with this one, nor would
 * in a file. */
static inline bool line_stands_alone(const SourceLine *line, JoiningRule rule) {
    int next = line->following;
    bool starts_afresh = next > ' ' && next < 0x80 && next != ')' && next != '#';
    return next == NO_MORE_LINES || (starts_afresh && rule != JOIN_AS_FORMULA &&
                                     !memchr(line->text.start, '\\', line->text.length));
}
