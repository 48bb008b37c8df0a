/* Recursive descent as C: a function for each nonterminal of predictions.h, which switches on the
 * lookahead and reads the rule that the LL(1) table names. A call that ends a rule of its own
 * nonterminal, as in E' -> + T {1} E', is a loop, so a long list takes no stack.
 *
 * The fast style has the same functions and leaves out tests. It switches on the scanner's own
 * codes, takes the empty rule by default, and checks the depth only in rules that nest. */
#include "parsers/descent/generate/generate.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/emit/listing.h"
#include "parsers/emit/program/program.h"
#include "parsers/ll1/generate/nesting.h"
#include "parsers/ll1/generate/predictions.h"

enum { INDENT = 4, LINE_WIDTH = 80 };

typedef struct {
    Predictions predictions;
    Emitter *emitter;
    const Grammar *grammar;
    bool is_fast;
    bool has_defaults; /* see default_rule() */
    bool checks_depth; /* the built-in parsers rely on limit_nesting() instead */
    Components loops;
    bool *nests;     /* for each rule */
    int *calls;      /* for each symbol, the places that call it */
    Symbols in_loop; /* the nonterminals of the function being written, its own first */
} Descent;

/* Factoring can split a loop over several nonterminals. They are then labels in one function. */
static void find_loop_of(Descent *descent, Symbol own) {
    descent->in_loop.count = 0;
    LIST_PUSH(descent->in_loop, own);
    for (Symbol symbol = descent->grammar->terminal_count; symbol < descent->predictions.first_mark;
         symbol++)
        if (symbol != own && descent->loops.of[symbol] == descent->loops.of[own])
            LIST_PUSH(descent->in_loop, symbol);
}

/* Settling a conflict can take a rule out of all its cells. */
static bool is_written(const Descent *descent, Symbol symbol, int rule) {
    const Predictions *predictions = &descent->predictions;
    BitMatrix first_plus = predictions->table->first_plus;
    return bits_next(matrix_row(first_plus, rule), first_plus.width, 0) >= 0 ||
           rule == (descent->has_defaults ? default_rule : only_rule)(predictions, symbol);
}

static void count_calls_in(Descent *descent, Symbol symbol, Symbols *pending) {
    const SymbolInfo *info = &descent->grammar->symbols[symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &descent->grammar->rules[info->rules[i]];
        if (!is_written(descent, symbol, info->rules[i]))
            continue;
        for (int j = 0; j < rule->length; j++)
            if (!is_loop_call(&descent->loops, rule, j) && descent->calls[rule->rhs[j]]++ == 0)
                LIST_PUSH(*pending, rule->rhs[j]);
    }
}

static void count_calls(Descent *descent) {
    Symbols pending = {0};
    count_calls_in(descent, descent->grammar->accept, &pending);
    while (pending.count > 0) {
        find_loop_of(descent, pending.items[--pending.count]);
        for (size_t i = 0; i < descent->in_loop.count; i++)
            count_calls_in(descent, descent->in_loop.items[i], &pending);
    }
    free(pending.items);
}

static const char *nonterminal_word(const Descent *descent, Symbol symbol) {
    return symbol_constant(descent->emitter, symbol) + strlen("YYN_");
}

static void emit_terminal(const Descent *descent, Symbol terminal) {
    if (descent->is_fast)
        emit(&descent->emitter->out, "%d",
             terminal_code(descent->emitter, descent->grammar, terminal));
    else
        emit(&descent->emitter->out, "%s", symbol_constant(descent->emitter, terminal));
}

static void emit_match(const Descent *descent, const char *macro, Symbol terminal, int indent) {
    Writer *out = &descent->emitter->out;
    emit(out, "%*s%s(", indent, "", macro);
    emit_terminal(descent, terminal);
    if (descent->is_fast && names_expected(descent->emitter))
        emit(out, ", %d", terminal);
    emit(out, ");\n");
}

/* The user's code is written once, so an action with several places is a function. */
static bool has_action_function(const Descent *descent, Symbol mark) {
    return descent->calls[mark] > 1 && symbol_action(&descent->predictions, mark)->code.text;
}

static void emit_named_action(Emitter *emitter, const Action *action, int indent) {
    char *text = rule_text(emitter->grammar, action->number);
    emit(&emitter->out, "%*s", indent, "");
    emit_comment(&emitter->out, "{%d}, the action of %s", action->number, text);
    emit(&emitter->out, "\n");
    emit_action(emitter, action, indent);
    free(text);
}

static void emit_symbol(const Descent *descent, Symbol symbol, int indent) {
    Writer *out = &descent->emitter->out;
    const Action *action = symbol_action(&descent->predictions, symbol);
    if (is_terminal(descent->grammar, symbol))
        emit_match(descent, "YY_MATCH", symbol, indent);
    else if (!action)
        emit(out, "%*sYY_CALL(yyparse_%s(YY_ARGUMENTS));\n", indent, "",
             nonterminal_word(descent, symbol));
    else if (has_action_function(descent, symbol))
        emit(out, "%*sYY_CALL(yyaction_%d(YY_ARGUMENTS));\n", indent, "", action->number);
    else
        emit_named_action(descent->emitter, action, indent);
}

/* With `is_chosen`, the rule was picked by the lookahead. */
static void emit_rule(const Descent *descent, int number, bool is_chosen, int indent) {
    Writer *out = &descent->emitter->out;
    const Rule *rule = &descent->grammar->rules[number];
    bool loops = rule->length > 0 && is_loop_call(&descent->loops, rule, rule->length - 1);
    if (descent->checks_depth && descent->is_fast && descent->nests[number])
        emit(out, "%*sYY_CHECK_DEPTH();\n", indent, "");
    for (int i = 0; i < rule->length - loops; i++) {
        if (i == 0 && is_chosen && descent->is_fast && is_terminal(descent->grammar, rule->rhs[0]))
            emit(out, "%*sYY_SHIFT();\n", indent, "");
        else
            emit_symbol(descent, rule->rhs[i], indent);
    }
    if (!loops)
        emit(out, "%*sreturn YY_GO_ON;\n", indent, "");
    else if (descent->in_loop.count == 1)
        emit(out, "%*scontinue;\n", indent, "");
    else
        emit(out, "%*sgoto yyloop_%s;\n", indent, "",
             nonterminal_word(descent, rule->rhs[rule->length - 1]));
}

/* False if the rule is in no cell. */
static bool emit_cases(const Descent *descent, int rule, int indent) {
    Writer *out = &descent->emitter->out;
    BitMatrix first_plus = descent->predictions.table->first_plus;
    size_t line_start = 0;
    FOR_EACH_BIT (terminal, matrix_row(first_plus, rule), first_plus.width) {
        if (line_start == 0 || out->text.length - line_start > LINE_WIDTH) {
            emit(out, "%s%*s", line_start ? "\n" : "", indent, "");
            line_start = out->text.length;
        }
        emit(out, "case ");
        emit_terminal(descent, terminal);
        emit(out, ": ");
    }
    return line_start > 0;
}

static void emit_alternative(const Descent *descent, int rule, int indent) {
    emit_rule_comment(&descent->emitter->out, descent->grammar, rule, -1);
    emit(&descent->emitter->out, "\n");
    emit_rule(descent, rule, true, indent + INDENT);
}

static void emit_barred_cases(const Descent *descent, Symbol symbol, int indent) {
    Writer *out = &descent->emitter->out;
    for (Symbol terminal = 0; terminal < descent->grammar->terminal_count; terminal++) {
        if (!is_barred(descent->predictions.table, symbol, terminal))
            continue;
        emit(out, "%*scase ", indent, "");
        emit_terminal(descent, terminal);
        emit(out, ": %sYY_REJECT(); /* %%nonassoc */\n",
             names_expected(descent->emitter) ? "YY_FORGET(); " : "");
    }
}

static void emit_choice(const Descent *descent, Symbol symbol, int indent) {
    Writer *out = &descent->emitter->out;
    const SymbolInfo *info = &descent->grammar->symbols[symbol];
    if (only_rule(&descent->predictions, symbol)) {
        emit_rule(descent, info->rules[0], false, indent);
        return;
    }
    int other = descent->has_defaults ? default_rule(&descent->predictions, symbol) : 0;
    emit(out, "%*sYY_PEEK();\n", indent, "");
    emit(out, "%*sswitch (%s) {\n", indent, "", descent->is_fast ? "YY_CODE" : "YY_COLUMN");
    for (int i = 0; i < info->rule_count; i++)
        if (info->rules[i] != other && emit_cases(descent, info->rules[i], indent))
            emit_alternative(descent, info->rules[i], indent);
    if (other)
        emit_barred_cases(descent, symbol, indent);
    emit(out, "%*sdefault: ", indent, "");
    if (names_expected(descent->emitter))
        emit(out, "YY_TRY(%d); ", symbol);
    if (other)
        emit_alternative(descent, other, indent);
    else
        emit(out, "YY_REJECT();\n");
    emit(out, "%*s}\n", indent, "");
}

static bool calls_itself_last(const Descent *descent, Symbol symbol) {
    const SymbolInfo *info = &descent->grammar->symbols[symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &descent->grammar->rules[info->rules[i]];
        if (rule->length > 0 && rule->rhs[rule->length - 1] == symbol)
            return true;
    }
    return false;
}

static void emit_heading(const Descent *descent, Symbol symbol) {
    emit(&descent->emitter->out, "static %sint yyparse_%s(YY_PARAMETERS)",
         descent->is_fast ? "YY_INLINE " : "", nonterminal_word(descent, symbol));
}

static void emit_function(Descent *descent, Symbol symbol) {
    Writer *out = &descent->emitter->out;
    find_loop_of(descent, symbol);
    emit(out, "\n");
    for (size_t i = 0; i < descent->in_loop.count; i++)
        emit_productions(out, descent->grammar, descent->in_loop.items[i]);
    emit_heading(descent, symbol);
    emit(out, " {\n    YY_USE_PARAMETERS();\n");
    if (descent->checks_depth && !descent->is_fast)
        emit(out, "    YY_CHECK_DEPTH();\n");
    if (descent->in_loop.count > 1) {
        for (size_t i = 0; i < descent->in_loop.count; i++) {
            emit(out, "yyloop_%s:\n", nonterminal_word(descent, descent->in_loop.items[i]));
            emit_choice(descent, descent->in_loop.items[i], INDENT);
        }
    } else if (calls_itself_last(descent, symbol)) {
        emit(out, "    for (;;) {\n");
        emit_choice(descent, symbol, 2 * INDENT);
        emit(out, "    }\n");
    } else {
        emit_choice(descent, symbol, INDENT);
    }
    emit(out, "}\n");
}

static void emit_action_function(const Descent *descent, const Action *action) {
    Writer *out = &descent->emitter->out;
    emit(out, "\n");
    emit_rule_comment(out, descent->emitter->grammar, action->number, -1);
    emit(out, "\nstatic %sint yyaction_%d(YY_PARAMETERS) {\n    YY_USE_PARAMETERS();\n",
         descent->is_fast ? "YY_INLINE " : "", action->number);
    emit_action(descent->emitter, action, INDENT);
    emit(out, "    return YY_GO_ON;\n}\n");
}

static void write_functions(Emitter *emitter, void *context) {
    Descent *descent = context;
    const Predictions *predictions = &descent->predictions;
    Writer *out = &emitter->out;
    emit_predicted_symbols(predictions);
    emit_expectations(predictions);
    set_flag(out, "fast", descent->is_fast);
    set_flag(out, "checks_depth", descent->checks_depth);
    set_flag(out, "numbers_states", descent->is_fast && names_expected(emitter));
    set_variable(out, "state", descent->is_fast ? "yynumber" : "yyterminal");
    set_variable(out, "lookahead", descent->is_fast ? "YY_CODE" : "YY_COLUMN");
    emit_section(out, "descent-macros");
    for (Symbol symbol = descent->grammar->terminal_count; symbol < predictions->first_mark;
         symbol++) {
        if (descent->calls[symbol] > 0) {
            emit_heading(descent, symbol);
            emit(out, ";\n");
        }
    }
    for (Symbol mark = predictions->first_mark; mark < descent->grammar->accept; mark++)
        if (has_action_function(descent, mark))
            emit_action_function(descent, symbol_action(predictions, mark));
    for (Symbol symbol = descent->grammar->terminal_count; symbol < predictions->first_mark;
         symbol++)
        if (descent->calls[symbol] > 0)
            emit_function(descent, symbol);
}

static void write_body(Emitter *emitter, void *context) {
    const Descent *descent = context;
    emit_section(&emitter->out, "descent-setup");
    emit_symbol(descent, descent->grammar->start, INDENT);
    emit_match(descent, "YY_EXPECT", descent->grammar->end, INDENT);
    emit(&emitter->out, "    YY_FINISH();\n");
}

bool generate_descent(Emitter *emitter) {
    Descent descent = {.emitter = emitter,
                       .is_fast = emitter->options.style == PARSER_FAST,
                       .has_defaults =
                           emitter->options.style == PARSER_FAST || names_expected(emitter),
                       .checks_depth = !emitter->specification->function};
    BackEnd back_end = {
        "recursive-descent",       &descent,           .fit = &descent.predictions.fit,
        .tables = write_functions, .body = write_body, .is_recursive = true};
    bool is_ready = predictions_open(&descent.predictions, emitter, "recursive descent");
    if (is_ready && wants_handout(emitter)) {
        write_descent_handout(&descent.predictions);
    } else if (is_ready) {
        descent.grammar = descent.predictions.grammar;
        descent.loops = find_loops(descent.grammar);
        descent.nests = find_nesting_rules(descent.predictions.sets);
        descent.calls = allocate((size_t)descent.grammar->symbol_count, sizeof(int));
        count_calls(&descent);
        back_end.tried_states = descent.predictions.first_mark;
        emit_parser(emitter, &back_end);
        components_free(&descent.loops);
    }
    free(descent.nests);
    free(descent.calls);
    free(descent.in_loop.items);
    predictions_free(&descent.predictions);
    return is_ready;
}
