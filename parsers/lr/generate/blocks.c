#include "parsers/lr/generate/blocks.h"

#include <stdlib.h>

#include "parsers/common/tokens.h"

enum {
    MOST_CASES = 3,      /* in a row that is a switch although there are tables */
    MOST_GOTO_TESTS = 8, /* before a coded GOTO becomes a switch */
};

typedef struct {
    Emitter *emitter;
    Writer *out;
    const Grammar *grammar;
    const FastPlan *plan;
    const MoveTable *moves;
    bool is_built_in;
    bool *is_entered;   /* for each row: some jump so far goes to its label */
    const MoveRow *row; /* the one being written */
    bool deepens;       /* the nonterminal being written has an ε rule, which adds to the stack */
} Coder;

/* ---- Jumps and switches ---- */

/* Writes the statements that go to a move or a state. */
typedef void Jump(Coder *coder, int target);

static void jump_to_block(Coder *coder, int move) {
    int accept = coder->moves->accept;
    if (move == 0 || move == accept)
        emit(coder->out, move ? "YY_FINISH();\n" : "YY_REJECT();\n");
    else if (move > accept)
        emit(coder->out, "goto yyreduce_%d;\n", move - accept);
    else
        emit(coder->out, "goto yyshift_%d;\n", coder->moves->row_of[move]);
}

/* A block that shifts to one of several states is told which. */
static void jump_to_move(Coder *coder, int move) {
    if (move > 0 && move < coder->moves->accept && state_row(coder->moves, move)->shifted_count > 1)
        emit(coder->out, "yymove = %d; ", move);
    jump_to_block(coder, move);
}

/* From each move that is made to one that stands for all those with its block. */
static Arcs moves_by_block(const Coder *coder) {
    const MoveTable *moves = coder->moves;
    Arcs arcs = {0};
    for (int state = 1; state < moves->accept; state++)
        if (moves->is_shifted[state])
            LIST_PUSH(arcs, (Arc){state, state_row(coder->moves, state)->shifted});
    for (int rule = 0; rule < coder->grammar->rule_count; rule++)
        if (rule == 0 || moves->is_reduced[rule])
            LIST_PUSH(arcs, (Arc){moves->accept + rule, moves->accept + rule});
    return arcs;
}

static void jump_to_row(Coder *coder, int row) {
    if (looks_ahead(&coder->moves->rows.items[row])) {
        coder->is_entered[row] = true;
        emit(coder->out, "goto yyrow_%d;\n", row);
    } else {
        jump_to_move(coder, coder->moves->rows.items[row].other);
    }
}

/* Only a GOTO reads a built-in parser's stack, so other states need not be stored. */
static void write_push(Coder *coder, const char *macro, int state) {
    if (coder->is_built_in && coder->plan->resolved.states.items[state].goto_count == 0)
        emit(coder->out, "++yyssp;");
    else
        emit(coder->out, "%s(%d);", macro, state);
}

static void jump_to_state(Coder *coder, int state) {
    write_push(coder, coder->deepens ? "YY_ARRIVE" : "YY_PUSH_STATE", state);
    emit(coder->out, " ");
    jump_to_row(coder, coder->moves->row_of[state]);
}

/* For the caller to free. */
static Arcs sorted_by_target(const Arcs *arcs) {
    Arcs sorted = {0};
    for (size_t i = 0; i < arcs->count; i++)
        LIST_PUSH(sorted, arcs->items[i]);
    sort_arcs(&sorted);
    return sorted;
}

/* And how many arcs lead there. There must be some. */
static int commonest_target(const Arcs *arcs, size_t *most) {
    Arcs sorted = sorted_by_target(arcs);
    int best = 0;
    *most = 0;
    for (size_t i = 0, run = 0; i < sorted.count; i++) {
        run = i > 0 && sorted.items[i - 1].to == sorted.items[i].to ? run + 1 : 1;
        best = run > *most ? sorted.items[i].to : best;
        *most = run > *most ? run : *most;
    }
    free(sorted.items);
    return best;
}

static void write_switch(Coder *coder, const char *subject, const Arcs *arcs, int other,
                         Jump *jump) {
    Arcs cases = sorted_by_target(arcs);
    emit(coder->out, "    switch (%s) {\n   ", subject);
    for (size_t i = 0; i < cases.count; i++) {
        if (cases.items[i].to == other)
            continue;
        emit(coder->out, " case %d:", cases.items[i].from);
        if (i + 1 < cases.count && cases.items[i + 1].to == cases.items[i].to)
            continue;
        emit(coder->out, " ");
        jump(coder, cases.items[i].to);
        emit(coder->out, "   ");
    }
    emit(coder->out, " default: ");
    jump(coder, other);
    emit(coder->out, "    }\n");
    free(cases.items);
}

/* ---- Rules and nonterminals ---- */

/* The user's code is written even if it never runs: other code may jump to a label in it. */
static void write_rule(Coder *coder, int rule) {
    const Action *action = &coder->emitter->actions[rule];
    bool is_reduced = coder->moves->is_reduced[rule];
    if (!is_reduced && !action->code.text)
        return;
    emit(coder->out, is_reduced ? "\nyyreduce_%d: " : "\n    ", rule);
    emit_rule_comment(coder->out, coder->grammar, rule, -1);
    emit(coder->out, "\n");
    emit_action(coder->emitter, action, 4);
    Symbol left = coder->grammar->rules[rule].lhs;
    if (coder->moves->gotos[nonterminal_index(coder->grammar, left)].count > 0)
        emit(coder->out, "    goto yygoto_%d;\n", left);
    else
        emit(coder->out, "    YY_REJECT();\n");
}

static void look_up_goto(Coder *coder, int index) {
    const Arcs *gotos = &coder->moves->gotos[index];
    emit(coder->out, "    yymove = (yygotos + %d)[*yyssp];\n", coder->plan->gotos.bases[index]);
    size_t looking = 0;
    for (size_t i = 0; i < gotos->count; i++)
        looking += looks_ahead(state_row(coder->moves, gotos->items[i].to));
    emit(coder->out, "    %s(yymove);\n    %s;\n    goto yymake;\n",
         coder->deepens ? "YY_ARRIVE" : "YY_PUSH_STATE",
         looking == 0              ? "yymove = yydefaults[yymove]"
         : looking == gotos->count ? "YY_PEEK();\n    YY_CHOOSE()"
                                   : "YY_READ_AND_CHOOSE()");
}

/* A few tests are guessed right more often than one jump through a table. */
static void test_goto(Coder *coder, const Arcs *gotos, int usual) {
    for (size_t i = 0; i < gotos->count; i++) {
        const Arc *at = &gotos->items[i];
        if (at->to == usual)
            continue;
        emit(coder->out, "    if (YY_IS_FREQUENT(*yyssp == %d)) {\n        ", at->from);
        jump_to_state(coder, at->to);
        emit(coder->out, "    }\n");
    }
    emit(coder->out, "    ");
    jump_to_state(coder, usual);
}

static void write_goto(Coder *coder, Symbol nonterminal) {
    int index = nonterminal_index(coder->grammar, nonterminal);
    const Arcs *gotos = &coder->moves->gotos[index];
    if (gotos->count == 0)
        return;
    emit(coder->out, "yygoto_%d: ", nonterminal);
    emit_comment(coder->out, "%s", symbol_name(coder->grammar, nonterminal));
    emit(coder->out, "\n");
    size_t count;
    int usual = commonest_target(gotos, &count);
    bool is_coded = coder->plan->layout == LR_CODED;
    if (gotos->count - count <= (is_coded ? MOST_GOTO_TESTS : 0))
        test_goto(coder, gotos, usual);
    else if (is_coded)
        write_switch(coder, "*yyssp", gotos, usual, jump_to_state);
    else
        look_up_goto(coder, index);
}

static void write_nonterminal(Coder *coder, Symbol nonterminal) {
    const SymbolInfo *info = &coder->grammar->symbols[nonterminal];
    coder->deepens = false;
    for (int i = 0; i < info->rule_count; i++) {
        write_rule(coder, info->rules[i]);
        coder->deepens |= coder->grammar->rules[info->rules[i]].length == 0;
    }
    write_goto(coder, nonterminal);
}

/* ---- Rows ---- */

/* From each token's code to its move. A built-in parser's terminal may stand for several. */
static Arcs moves_by_code(const Coder *coder, const MoveRow *row) {
    Arcs cases = {0};
    for (const Arc *at = row->moves.items; at < row->moves.items + row->moves.count; at++) {
        int code = terminal_code(coder->emitter, coder->grammar, at->from);
        if (coder->is_built_in) {
            Bits tokens = terminal_tokens(coder->grammar, at->from);
            FOR_EACH_BIT (token, &tokens, 1)
                LIST_PUSH(cases, (Arc){token, at->to});
        } else if (code != NO_CODE) {
            LIST_PUSH(cases, (Arc){code, at->to});
        }
    }
    return cases;
}

/* The state may have been reached by the twin's token, after which it only reduces. */
static void jump_unless_twin(Coder *coder, int move) {
    int rule = coder->row->other - coder->moves->accept;
    if (rule > 0 && coder->plan->has_twin[rule] && move != coder->row->other) {
        TokenSet own = terminal_tokens(coder->grammar, coder->grammar->rules[rule].rhs[0]);
        emit(coder->out, "if (!YY_LAST_WAS(%#llxull)) goto yyreduce_%d; ", (unsigned long long)own,
             rule);
    }
    jump_to_move(coder, move);
}

static void write_choice(Coder *coder, int number) {
    const MoveRow *row = coder->row = &coder->moves->rows.items[number];
    if (!looks_ahead(row)) {
        emit(coder->out, "    ");
        jump_to_move(coder, row->other);
    } else if (coder->plan->layout == LR_CODED || row->moves.count <= MOST_CASES) {
        Arcs cases = moves_by_code(coder, row);
        write_switch(coder, "YY_CODE", &cases, row->other, jump_unless_twin);
        free(cases.items);
    } else {
        int base = coder->plan->actions.bases[number];
        emit(coder->out, "    if (YY_HAS_MOVE(%d)) { yymove = YY_MOVE(%d); goto yymake; }\n    ",
             base, base);
        jump_to_move(coder, row->other);
    }
}

static void write_row(Coder *coder, int number) {
    const MoveRow *row = &coder->moves->rows.items[number];
    Writer *out = coder->out;
    if (row->shifted_count == 0 && !coder->is_entered[number])
        return;
    Item item = coder->plan->resolved.states.items[row->state].items->kernel[0];
    emit(out, "\n    ");
    emit_rule_comment(out, coder->grammar, item.rule, item.dot);
    emit(out, "\n");
    if (row->shifted_count > 0) {
        emit(out, "yyshift_%d:\n    YY_SHIFT();\n    ", number);
        if (row->shifted_count == 1)
            write_push(coder, "YY_ARRIVE", row->shifted);
        emit(out, row->shifted_count == 1 ? "\n" : "YY_ARRIVE(yymove);\n");
    }
    if (coder->is_entered[number])
        emit(out, "yyrow_%d:\n    YY_PEEK();\n%s", number,
             coder->plan->bypassed.count ? "    YY_LOOKED();\n" : "");
    else if (looks_ahead(row))
        emit(out, "    YY_READ();\n");
    write_choice(coder, number);
}

/* ---- The whole body ---- */

/* Without tables, a switch finds the row of the state on top. A built-in parser only starts. */
static void write_resumption(Coder *coder) {
    Arcs rows = {0};
    for (int state = 1; !coder->is_built_in && state < coder->moves->accept; state++)
        if (coder->moves->row_of[state] >= 0)
            LIST_PUSH(rows, (Arc){state, coder->moves->row_of[state]});
    write_switch(coder, "*yyssp", &rows, coder->moves->row_of[0], jump_to_row);
    free(rows.items);
}

static void write_dispatch(Coder *coder) {
    Arcs blocks = moves_by_block(coder);
    emit_section(coder->out, "lr-fast-threads");
    write_switch(coder, "yymove", &blocks, 0, jump_to_block);
    free(blocks.items);
}

/* The rows come last, when it is known which of them are jumped to. */
void emit_blocks(Emitter *emitter, void *context) {
    const FastPlan *plan = context;
    Coder coder = {.emitter = emitter,
                   .out = &emitter->out,
                   .grammar = emitter->grammar,
                   .plan = plan,
                   .moves = &plan->moves,
                   .is_built_in = emitter->specification->function != NULL,
                   .is_entered = allocate(plan->moves.rows.count, sizeof(bool))};
    emit_section(coder.out, "lr-fast-start");
    (plan->layout == LR_CODED ? write_resumption : write_dispatch)(&coder);
    for (Symbol symbol = coder.grammar->terminal_count; symbol < coder.grammar->accept; symbol++)
        write_nonterminal(&coder, symbol);
    for (int row = 0; row < (int)plan->moves.rows.count; row++)
        write_row(&coder, row);
    free(coder.is_entered);
}
