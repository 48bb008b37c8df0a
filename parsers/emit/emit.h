/* The C writer that every method's back end builds on. A back end supplies its tables and the body
 * of its parser. This folder supplies the rest: tokens, types, the user's code, a stack of values,
 * the actions, error messages and cleaning up.
 *
 * An action is a mark. From the Yacc rule
 *
 *     sum: sum '+' term { $$ = $1 + $3; }
 *
 * a back end gets the rule `sum -> sum + term {1}`, and owes just this: to write YY_SHIFT() where
 * it matches a terminal, which pushes the terminal's value, and emit_action() where it passes the
 * mark, which pops three values and pushes one. That is postfix order, and it is the same for every
 * method. So a rewrite may move the rule's symbols anywhere, as in sum' -> + term {1} sum', as long
 * as the mark keeps its place among them.
 *
 * The body is written in macros, which bind it either to yylex() and the user's actions
 * (yyparse.skeleton) or to our token array and nodes (token_array.skeleton):
 *
 *     YY_PEEK()      fetches the lookahead, unless there is one
 *     YY_CODE        the lookahead, as the scanner numbers it
 *     YY_COLUMN      the lookahead, as the back end numbers it: see emit_symbols()
 *     YY_SHIFT()     pushes the lookahead's value, and uses the lookahead up
 *     YY_FINISH()    accepts, with the end of the input as the lookahead
 *     YY_REJECT()    reports a syntax error at the lookahead
 *     YYNOMEM        gives up for lack of room */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/common/fit.h"
#include "parsers/emit/skeleton.h"
#include "parsers/emit/specification.h"

typedef enum { PARSER_PLAIN, PARSER_FAST } ParserStyle;

/* How much of a fast LR parser's table is code. The more, the longer it takes to compile. */
typedef enum {
    LR_BY_SIZE,
    LR_CODED,    /* all of it */
    LR_THREADED, /* a block for each row, which looks its move up unless it has few */
    LR_COMPACT,  /* a block for each rule, and one loop over packed tables for the rows */
} LrLayout;

typedef struct {
    const char *method; /* as given to -p: "lalr" */
    ParserStyle style;
    bool resolves;     /* go through conflicts by Yacc's defaults, instead of refusing them */
    bool wants_report; /* the text of y.output, from an LR method */
    LrLayout lr_layout;
    Budget budget;
    const char *source_path, *output_path;          /* for #line directives, which need both */
    const char *header_path;                        /* NULL for no header */
    const char *flex_path;                          /* if the scanner is to be a file for flex */
    void (*write_scanner)(struct Emitter *emitter); /* generate_parser() sets this */
} GenerateOptions;

/* What a rule does to the stack of values: it pops `length` of them and pushes one. */
typedef struct {
    int number; /* of its rule in the emitter's grammar */
    int length;
    const YaccRule *rule; /* as it was written */
    Code code;            /* with $$, $1 and @1 translated; no text if it has none */
    Ints reads;           /* each n of $n and @n, counted from the top: 0, -1, -2... */
} Action;

/* A symbol as Bison numbers it: its kind is its place in a list of the tokens, $accept and the
 * useful nonterminals. */
typedef struct {
    const YaccSymbol *symbol;
    const char *spelling;
    int code; /* of a token */
    Code destructor, printer;
} SymbolKindInfo;

typedef struct Emitter {
    const Specification *specification;
    const Settings *settings;
    GenerateOptions options;
    Messages *messages; /* a back end refuses with `return add_error(...)` */
    Writer out;

    /* The useful rules, each with a mark unless it leaves the values as they are. */
    Grammar *grammar;
    Action *actions; /* for each of its rules but rule 0 */
    LIST(Code) initial_actions;
    bool has_tags;  /* in declarations, so that each value needs one */
    bool uses_tags; /* there or in some action */
    bool has_locations, has_destructors;
    bool has_recovery; /* some rule has the token `error` */

    LIST(SymbolKindInfo) kinds;
    int token_count;    /* the first kinds */
    int *symbol_kinds;  /* for each symbol of the file, or -1 */
    int *kind_of;       /* for each symbol of `grammar` */
    Interner constants; /* from emit_symbols() */

    Text header, report, flex;
    size_t shift_reduce, reduce_reduce; /* the conflicts that went by default, unexpected */
    Arena arena;
} Emitter;

/* False after an error. Either way, release it with emitter_free(). */
bool emitter_open(Emitter *emitter, const Specification *specification, GenerateOptions options,
                  Messages *messages);
void emitter_free(Emitter *emitter);
/* The same, but its grammar, if it has one, is left to the caller. */
Grammar *emitter_close(Emitter *emitter);

/* Refuses what only an LR parser can do: `error`, $0, the end of the input in a rule, and an action
 * that replaces the lookahead. `method` is its name in the message. */
bool check_without_lr(Emitter *emitter, const char *method);

/* The start of a fit of the emitter's grammar, for a method's fit function. */
Fit emitter_fit(const Emitter *emitter);
/* A comment on how the fit rewrote the grammar, if it did. */
void emit_rewrite(Emitter *emitter, const Fit *fit);

/* Refuses because the table of the method with that title passed options.budget. */
bool refuse_over_budget(Emitter *emitter, const char *title);

/* ---- The whole file ---- */

typedef void PartWriter(Emitter *emitter, void *context);

/* What parsers/lr/generate/generate.c adds: states that are stacked with the values. All zeros for
 * none. */
typedef struct {
    int count;
    const void *context;
    void (*tables)(Emitter *emitter, const void *context);
    const char *recovery; /* the section that mends an error */
} StateStack;

typedef struct {
    const char *title;  /* "LL(1)" */
    void *context;      /* for the parts, of which any but the body may be NULL */
    const Fit *fit;     /* for a comment on how the grammar was rewritten; or NULL */
    PartWriter *tables; /* before the parsing function */
    PartWriter *locals; /* its declarations */
    PartWriter *body;   /* its statements, which never run off their end */
    /* The parser is several functions, which share its variables. See recursive.skeleton. */
    bool is_recursive;
    /* For a stack of its own, `yystack`, of this type, `yy_entry_t`. `yytop` starts at a 0 there.
     */
    const char *stack_type;
    StateStack states;
    /* If messages name expected tokens: the number of states that it passes to YY_TRY(). */
    int tried_states;
} BackEnd;

/* Writes the parser to emitter->out, and any header to emitter->header. Returns true. */
bool emit_parser(Emitter *emitter, const BackEnd *back_end);

/* ---- Symbols. `grammar` is the emitter's, or any rewriting of it. ---- */

/* The symbol's kind, or -1 if a rewrite added it. */
int symbol_kind(const Emitter *emitter, const Grammar *grammar, Symbol symbol);
/* What YY_CODE is for the terminal, or NO_CODE if a rewrite added it. */
int terminal_code(const Emitter *emitter, const Grammar *grammar, Symbol terminal);

/* Writes constants such as YYT_PLUS and YYN_sum, which number the terminals and the nonterminals
 * each from 0, and a switch that makes YY_COLUMN one of the first kind. A token that the grammar
 * does not have is YYT_OTHER, the last of YY_COLUMNS. There are YY_NONTERMINALS, without S'. */
void emit_symbols(Emitter *emitter, const Grammar *grammar);
/* The constant that emit_symbols() wrote for a symbol. */
const char *symbol_constant(const Emitter *emitter, Symbol symbol);
/* In place of that: a table that makes YY_COLUMN columns[terminal], or `other`. */
void emit_columns(Emitter *emitter, const Grammar *grammar, const int *columns, int other);
/* A comment that shows a rule, or an item if `dot` is not negative. */
void emit_rule_comment(Writer *out, const Grammar *grammar, int rule, int dot);

/* Whether messages name the tokens that were expected. If so, a back end may list them for each of
 * its states with emit_expected(), among its tables, and set yystate before YY_REJECT().
 *
 * A top-down parser tries several states on one token, as it takes one empty rule after another. It
 * calls YY_TRY(state) for each, and what was expected is what any of them lists. A list may also
 * hold barred(terminal), which the later ones then cannot offer. YY_FORGET() makes it unknown. */
bool names_expected(const Emitter *emitter);
void emit_expected(Emitter *emitter, const Grammar *grammar, const Symbols *lists, int count);

/* Its own inverse. It never gives -1, which ends a list in the output. */
static inline int barred(int terminal) {
    return -2 - terminal;
}

/* ---- Actions ---- */

const Action *marked_action(const Emitter *emitter, const char *mark);
/* The statements for a mark. The user's code may hold labels and static variables, so write an
 * action that has code only once, and jump to it or call it. */
void emit_action(Emitter *emitter, const Action *action, int indent);
/* Only the user's code, for a back end that writes YY_BEGIN_ACTION(number, length) before it and
 * YY_END_ACTION(length, YY_RULE_KIND(number)) after it itself. The code may end with a `break`. */
void emit_action_code(Emitter *emitter, const Action *action, int indent);
/* For a built-in parser that keeps no stack of values: unmarks the rules that emit no node. */
void keep_only_node_marks(Emitter *emitter);
