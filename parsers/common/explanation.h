/* What a method can say of its table: whether the grammar suits it, and for each conflict what
 * clashes, and on which input. */
#pragma once

#include "parsers/common/leading_input.h"
#include "parsers/common/parse_tree.h"

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_UNDECIDED } Answer;

typedef struct {
    Answer answer;
    char *reason; /* one line, for the caller to free */
} Verdict;

const char *answer_text(Answer answer); /* "no", "yes" or "undecided" */
/* A no and a yes. Each uses up the parts of its reason. */
Verdict refuted(char *summary, char *example);
Verdict conflict_free(Text *reason, size_t resolved);

/* A sentence with two trees. */
typedef struct {
    Symbols sentence;
    ParseTree trees[2];
} Ambiguity;

void ambiguity_free(Ambiguity *ambiguity);

/* One of the actions that clash. */
typedef struct {
    char *action; /* such as "shift", "reduce 3", "expand 2" or "+ < *" */
    char *text;   /* the item or rule that calls for it */
    int rule;
} Choice;

typedef struct {
    const char *kind; /* such as "shift/reduce" or "FIRST/FOLLOW" */
    Symbol row;       /* the nonterminal to expand, or the terminal on the stack */
    int state;        /* in its place, where `row` is NO_SYMBOL */
    Symbol terminal;
    LIST(Choice) choices;
    size_t choices_left_out;
    LeadingInput input;
    Ambiguity *ambiguity; /* that arises at this very conflict, or NULL */
    Text advice;          /* left to the workbench, which can try a change out */
} Explanation;

void explanation_free(Explanation *explanation);
/* Takes over both strings. Of many choices, only the first few are kept. */
void add_choice(Explanation *explanation, char *action, int rule, char *text);
