/* The fast operator-precedence parser: the relations as code. The prefix on top of the stack is a
 * label, with one switch for its terminal's row of the table; it has two, since straight after a
 * shift there is known to be no operand. A handle that is whole at its first terminal, such as a
 * number, never goes on the stack. If that would be too much code, the parser is the plain one. */
#include <stdlib.h>

#include "parsers/emit/flow.h"
#include "parsers/precedence/generate/generate.h"
#include "parsers/precedence/generate/recogniser.h"

/* The rows grow as the square of the operators. This many cases cost a compiler as much as a step.
 */
enum { CASES_PER_STEP = 8 };

typedef struct {
    const Relations *relations;
    const Prefixes *prefixes;
    Flow flow;
    Text rows;
    Interner stacked; /* the prefixes that go on the stack, by their numbers there */
    Interner choices; /* each prefix and terminal for which the operand has been switched on */
    Ints choice_steps;
    size_t case_count;
} Coder;

static int stacked_prefix(const Coder *coder, size_t number) {
    return *(const int *)coder->stacked.keys.items[number].bytes;
}

static int code_steps(Coder *coder, const HandleMove *move, int step) {
    size_t count;
    const Symbol *steps = move_steps(coder->prefixes, move->steps, &count);
    while (count-- > 0)
        step = steps[count] == TAKE_TOKEN
                   ? flow_statement(&coder->flow, step, "YY_SHIFT();")
                   : flow_action(&coder->flow, step, step_action(coder->relations, steps[count]));
    return step;
}

static int code_reduction(Coder *coder, const HandleMove *move, bool is_stacked) {
    int step = flow_statement(&coder->flow, NO_STEP, "yyoperand = %d; goto yyreduced;", move->to);
    return code_steps(coder, move,
                      is_stacked ? flow_statement(&coder->flow, step, "yytop--;") : step);
}

static int code_move(Coder *coder, const HandleMove *move, bool starts_handle) {
    Flow *flow = &coder->flow;
    if (move->terminal == NO_SYMBOL)
        return code_reduction(coder, move, true);
    if (move->to == PREFIX_BOTTOM)
        return code_steps(coder, move, flow_statement(flow, NO_STEP, "YY_FINISH();"));
    const Prefix *next = &coder->prefixes->list.items[move->to];
    if (next->is_whole)
        return code_steps(coder, move,
                          code_reduction(coder, &next->moves.items[0], !starts_handle));
    int number = intern(&coder->stacked, &move->to, sizeof move->to);
    int step = flow_statement(flow, NO_STEP, "*%syytop = %d; goto yyprefix_%d;",
                              starts_handle ? "++" : "", number, number);
    if (starts_handle)
        step = flow_statement(flow, step, "YY_RESERVE(1);");
    return code_steps(coder, move, step);
}

/* The step that makes the move from a prefix on a terminal, for whichever operand there is. */
static int code_by_operand(Coder *coder, int from, Symbol terminal) {
    size_t known = (size_t)intern(&coder->choices, (int[]){from, terminal}, 2 * sizeof(int)), count;
    if (known < coder->choice_steps.count)
        return coder->choice_steps.items[known];
    const HandleMove *moves = moves_on(&coder->prefixes->list.items[from], terminal, &count);
    Arcs cases = {0};
    for (size_t i = 0; i < count; i++)
        if (moves[i].operand != OPERAND_NONE)
            LIST_PUSH(cases,
                      (Arc){moves[i].operand, code_move(coder, &moves[i], from == PREFIX_NONE)});
    /* Where every operand fits, one of them needs no test. */
    bool all_fit = cases.count > 0 && cases.count + 1 == coder->prefixes->operands.count;
    int step = all_fit ? cases.items[cases.count - 1].to : flow_reject(&coder->flow, PREFIX_NONE);
    bool needs_switch = false;
    for (size_t i = 0; i < cases.count; i++)
        needs_switch |= cases.items[i].to != step;
    if (needs_switch) {
        Text text = {0};
        add_switch(&text, &coder->flow, "yyoperand", cases, step);
        step = flow_statement(&coder->flow, NO_STEP, "%s", text.bytes);
        free(text.bytes);
    }
    free(cases.items);
    LIST_PUSH(coder->choice_steps, step);
    return step;
}

/* NO_STEP for an error. */
static int code_cell(Coder *coder, int number, Symbol terminal, bool has_operand) {
    const Prefix *prefix = &coder->prefixes->list.items[number];
    if (!has_operand)
        terminal = terminal_after(coder->relations->table, coder->relations->signs, prefix->last,
                                  terminal);
    int relation = precedence_relation(coder->relations->table, prefix->last, terminal);
    if (!relation || (relation == RELATION_LESS && !prefix->wants_operand))
        return NO_STEP;
    int from = relation == RELATION_LESS ? PREFIX_NONE : number;
    terminal = relation == RELATION_GREATER ? NO_SYMBOL : terminal;
    if (has_operand)
        return code_by_operand(coder, from, terminal);
    const HandleMove *move = find_move(&coder->prefixes->list.items[from], terminal, OPERAND_NONE);
    return move ? code_move(coder, move, from == PREFIX_NONE) : NO_STEP;
}

static void code_row(Coder *coder, int stacked, bool has_operand) {
    const Grammar *grammar = coder->relations->grammar;
    int prefix = stacked_prefix(coder, (size_t)stacked);
    Arcs cases = {0};
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        int code = terminal_code(coder->flow.emitter, grammar, terminal);
        int step = code == NO_CODE ? NO_STEP : code_cell(coder, prefix, terminal, has_operand);
        if (step != NO_STEP)
            LIST_PUSH(cases, (Arc){code, step});
    }
    add_label(&coder->rows, has_operand ? "yyoperand_after" : "yyprefix", stacked,
              prefix_text(coder->prefixes, prefix));
    text_add(&coder->rows, "YY_PEEK();\n    ");
    add_switch(&coder->rows, &coder->flow, "YY_CODE", cases,
               flow_reject(&coder->flow, has_operand ? PREFIX_NONE : prefix));
    coder->case_count += cases.count;
    free(cases.items);
}

static bool wants_operand(const Coder *coder, size_t stacked) {
    return coder->prefixes->list.items[stacked_prefix(coder, stacked)].wants_operand;
}

/* False if the code passes its budget. */
static bool code_rows(Coder *coder) {
    size_t most_steps =
        most_flow_steps(coder->flow.emitter, coder->relations->grammar->terminal_count);
    intern(&coder->stacked, &(int){PREFIX_BOTTOM}, sizeof(int));
    for (size_t stacked = 0; stacked < coder->stacked.keys.count; stacked++) {
        code_row(coder, (int)stacked, false);
        if (wants_operand(coder, stacked))
            code_row(coder, (int)stacked, true);
        if (coder->flow.entries.count + coder->case_count / CASES_PER_STEP > most_steps)
            return false;
    }
    return true;
}

static void write_body(Emitter *emitter, void *context) {
    Coder *coder = context;
    Writer *out = &emitter->out;
    emit_section(out, "precedence-fast-start");
    emit(out, "%s\nyyreduced:\n    switch (*yytop) {\n", coder->rows.bytes);
    for (size_t stacked = 1; stacked < coder->stacked.keys.count; stacked++)
        if (wants_operand(coder, stacked))
            emit(out, "    case %zu: goto yyoperand_after_%zu;\n", stacked, stacked);
    emit(out, "    default: goto yyoperand_after_0;\n    }\n");
    emit_flow(&coder->flow);
}

static void write_locals(Emitter *emitter, void *context) {
    (void)context;
    emit(&emitter->out, "    int yyoperand = 0, yyback = 0;\n");
}

static void write_tables(Emitter *emitter, void *context) {
    (void)emitter;
    emit_expected_after_prefixes(((const Coder *)context)->relations);
}

/* Writes nothing, and returns false, if there would be too much code. */
static bool write_as_code(const Relations *relations) {
    Coder coder = {relations, &relations->prefixes, .flow = {.emitter = relations->emitter}};
    BackEnd back_end = {"operator-precedence",  &coder,
                        .fit = &relations->fit, .tables = write_tables,
                        .locals = write_locals, .body = write_body,
                        .stack_type = "int"};
    bool fits = code_rows(&coder) && emit_parser(relations->emitter, &back_end);
    flow_free(&coder.flow);
    free(coder.rows.bytes);
    interner_free(&coder.stacked);
    interner_free(&coder.choices);
    free(coder.choice_steps.items);
    return fits;
}

bool generate_precedence_fast(Emitter *emitter) {
    if (emitter->specification->function)
        return generate_precedence_table(emitter);
    Relations relations;
    bool is_done = relations_open(&relations, emitter) &&
                   (write_as_code(&relations) || write_precedence_loop(&relations));
    relations_free(&relations);
    return is_done;
}
