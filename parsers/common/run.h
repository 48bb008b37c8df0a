/* What every parsing method builds on, knowing none of them. A method fits a grammar to itself
 * (fit.h), builds its table, and explains the table's conflicts (explanation.h). Then it takes a
 * sentence (sentence.h) step by step (stepper.h), and leaves a Run: each configuration and the
 * action taken from it. For `id` under F -> id, a bottom-up parser leaves
 *
 *     slots    position  kind
 *     $        0         STEP_SHIFT
 *     $ id     1         STEP_REDUCE
 *     $ F      1         STEP_ACCEPT
 *
 * and a parse tree (parse_tree.h), off which derivations, phrases and the syntax tree are read. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/common/parse_tree.h"

/* Gives the terminals of the user's grammar one by one, with NO_SYMBOL for a token that it does not
 * have, and then its end marker for ever. */
typedef struct {
    Symbol (*next)(void *context);
    void *context;
} TokenStream;

/* X(NAME, key) */
#define STEP_KINDS(X)                                                                              \
    X(CALL, "call")           /* descent: enter `symbol`, and try `rule` */                        \
    X(RETURN, "return")       /* descent: leave `symbol` */                                        \
    X(FAIL, "fail")           /* descent: as STEP_ERROR, but there is a choice to go back to */    \
    X(BACKTRACK, "backtrack") /* descent: enter `symbol` again, and try `rule` */                  \
    X(EXPAND, "expand")       /* LL(1): replace `symbol` by the right side of `rule` */            \
    X(MATCH, "match")         /* top-down: `symbol` is the next word */                            \
    X(SHIFT, "shift")         /* bottom-up; LR goes to `target` */                                 \
    X(REDUCE, "reduce")       /* the top `length` slots, by `rule`; LR goes to `target` */         \
    X(ACCEPT, "accept")                                                                            \
    X(ERROR, "error")   /* for the reason in `fault` */                                            \
    X(SKIP, "skip")     /* recovery: drop the next word */                                         \
    X(POP, "pop")       /* recovery: drop the top `length` slots */                                \
    X(RESUME, "resume") /* recovery: push `symbol`; LR goes to `target` */                         \
    X(STOP, "stop")     /* the end of a run that has met errors */

typedef enum {
#define X(name, key) STEP_##name,
    STEP_KINDS(X)
#undef X
} StepKind;

typedef enum {
    FAULT_NONE,
    FAULT_MISMATCH,    /* the terminal `symbol` was due */
    FAULT_EMPTY_CELL,  /* the table has nothing for the next word */
    FAULT_ENDLESS,     /* LR: reducing by `rule` again would go round in a circle */
    FAULT_NO_SHAPE,    /* operator precedence: no rule has the shape of the top `length` slots */
    FAULT_WRONG_PHRASE /* operator precedence: `rule` has, but a slot cannot stand for `symbol` */
} Fault;

/* What a parser keeps on its stack, which tells the member of a Slot's union that is in use. The
 * views show a kind that they do not know as a bottom-up stack of plain symbols. */
typedef enum {
    STACK_OF_CALLS,       /* that are under way */
    STACK_OF_PREDICTIONS, /* the symbols that the rest of the input must derive from */
    STACK_OF_RELATIONS,   /* the symbols read, with precedence relations between the terminals */
    STACK_OF_STATES,      /* of an automaton */
} StackKind;

/* One entry of a stack. */
typedef struct {
    Symbol symbol;
    int node; /* in the run's tree, or NO_NODE */
    union {
        int state;      /* LR */
        int relation;   /* operator precedence: of the terminal below to this terminal */
        int candidates; /* operator precedence: of this nonterminal; see candidate_rules() */
        int rule;       /* descent */
    };
    int dot; /* descent: how much of the rule is done */
} Slot;

/* A step keeps no more of the stack than this. */
enum { KEPT_SLOTS = 100, NO_ROW = -1 };

/* A configuration, and the action that is taken from it. */
typedef struct {
    StepKind kind;
    Fault fault;
    Symbol symbol;
    int rule, target, length;
    int node;       /* top-down: the one that is expanded or matched */
    int candidates; /* operator precedence: of a reduction */
    int relation;   /* operator precedence: of `row` to `lookahead`, or 0 */
    int row;        /* the symbol or state whose row of the table was consulted, or NO_ROW */
    bool
        is_by_default; /* that cell holds a conflict, and this is the action that Yacc would take */

    size_t position; /* of the next word */
    Symbol lookahead;
    const Slot *slots; /* the top of the stack, lowest first */
    size_t slot_count, depth;
    int node_count; /* how many of the tree's nodes had been made */
} Step;

typedef enum { RUN_ACCEPTED, RUN_REJECTED, RUN_OUT_OF_STEPS, RUN_OUT_OF_MEMORY } Ending;

typedef struct {
    size_t most_recorded; /* steps; the later ones are only counted */
    size_t most_steps;    /* for a parser that backtracks */
    size_t most_bytes;
    size_t most_errors; /* above 1, LL(1) and LR recover in panic mode */
} RunLimits;

/* For a run that is wanted only for its verdict, its counts and its tree. */
static inline RunLimits unrecorded(RunLimits limits) {
    limits.most_recorded = 0;
    limits.most_errors = 1;
    return limits;
}

typedef struct {
    size_t steps, peak_depth;
    size_t shifts;     /* or matches */
    size_t reductions; /* or expansions */
    size_t backtracks;
} RunCounts;

typedef struct {
    const Fit *fit;
    const Grammar *grammar; /* the fitted one */
    StackKind stack_kind;
    const Sentence *sentence; /* NULL if the tokens came from a stream */
    Ending ending;
    ParseTree tree; /* for operator precedence a skeleton: it has no nodes for unit rules */
    LIST(Step) steps;
    LIST(Step) errors; /* without their slots; after backtracking, the failure that got furthest */
    LIST(Step) defaults; /* all that went by default, without their slots; with no tree, the last */

    RunCounts counts;
    /* Operator precedence rejected the input only because it tells nonterminals apart. */
    bool plain_accepts;

    Interner rule_lists; /* see candidate_rules() */
    Arena arena;
} Run;

void run_free(Run *run);

const char *step_key(StepKind kind);
/* The node of the tree that a step shifts, reduces to or expands. */
int step_node(const Run *run, const Step *step);
/* The rules by which operator precedence could have made a nonterminal on its stack. */
const int *candidate_rules(const Run *run, int candidates, size_t *count);

static inline bool has_states(const Run *run) {
    return run->stack_kind == STACK_OF_STATES;
}

static inline bool has_relations(const Run *run) {
    return run->stack_kind == STACK_OF_RELATIONS;
}

static inline bool is_top_down(const Run *run) {
    return run->stack_kind == STACK_OF_CALLS || run->stack_kind == STACK_OF_PREDICTIONS;
}
