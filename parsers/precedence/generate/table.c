/* The fast operator-precedence parser where each action only emits a node. Such an action is data,
 * so the parser can be the short loop of parse.h, over f and g and the moves of prefixes.h with a
 * cell for every case. */
#include <stdlib.h>
#include <string.h>

#include "parsers/common/tokens.h"
#include "parsers/precedence/functions.h"
#include "parsers/precedence/generate/generate.h"
#include "parsers/precedence/generate/recogniser.h"

static int move_target(const Relations *relations, int prefix, Symbol terminal, int operand) {
    const HandleMove *move = find_move(&relations->prefixes.list.items[prefix], terminal, operand);
    return move ? move->to : 0;
}

static int after_shift(const Relations *relations, int prefix, Symbol terminal, int operand) {
    if (prefix == PREFIX_NONE || terminal == relations->grammar->terminal_count)
        return PREFIX_NONE;
    int relation = precedence_relation(relations->table,
                                       relations->prefixes.list.items[prefix].last, terminal);
    if (relation == RELATION_LESS)
        return move_target(relations, PREFIX_NONE, terminal, operand);
    return relation == RELATION_EQUAL ? move_target(relations, prefix, terminal, operand)
                                      : PREFIX_NONE;
}

/* The shape of the node that a reduction emits, or "" for none. */
static const char *shape_of_move(const Relations *relations, const HandleMove *move) {
    size_t count;
    const Symbol *steps = move_steps(&relations->prefixes, move->steps, &count);
    return count == 0 ? ""
                      : shape_of_rule(relations->emitter->specification,
                                      step_action(relations, steps[0])->rule);
}

/* A block has one shape, whatever the operand. */
static const char *shape_of_prefix(const Relations *relations, const Prefix *prefix) {
    size_t count;
    const HandleMove *moves = moves_on(prefix, NO_SYMBOL, &count);
    const char *shape = count > 0 ? shape_of_move(relations, &moves[0]) : "";
    for (size_t i = 1; i < count; i++)
        if (strcmp(shape_of_move(relations, &moves[i]), shape) != 0)
            add_error(relations->emitter->messages, 0, "a handle has two shapes");
    return shape;
}

static void write_block(const Relations *relations, int number, int stride) {
    Writer *out = &relations->emitter->out;
    const char *shape = shape_of_prefix(relations, &relations->prefixes.list.items[number]);
    char *text = prefix_text(&relations->prefixes, number);
    emit(out, "    ");
    emit_comment(out, "%s", text);
    emit(out, "\n    ");
    free(text);
    for (int operand = 0; operand < stride - EMITS_FROM_END; operand++)
        emit(out, "%d,", move_target(relations, number, NO_SYMBOL, operand));
    emit(out, "%d,%s,", *shape != '\0', *shape ? shape : "0");
    for (Symbol terminal = 0; terminal <= relations->grammar->terminal_count; terminal++) {
        emit(out, "%s", terminal % 2 ? " " : "\n    ");
        for (int operand = 0; operand < stride; operand++)
            emit(out, "%d,", after_shift(relations, number, terminal, operand));
    }
    emit(out, "\n");
}

static int leaf_operand(const Relations *relations, Symbol terminal) {
    int whole = move_target(relations, PREFIX_NONE, terminal, OPERAND_NONE);
    const HandleMove *move =
        find_move(&relations->prefixes.list.items[whole], NO_SYMBOL, OPERAND_NONE);
    return move && strcmp(shape_of_move(relations, move), "SHAPE_LEAF") == 0 ? move->to
                                                                             : OPERAND_NONE;
}

static void write_terminal(const Relations *relations, const PrecedenceFunctions *functions,
                           TokenKind kind) {
    Writer *out = &relations->emitter->out;
    Symbol terminal = token_terminal(relations->grammar, kind);
    emit(out, "    [TOKEN_%s] = ", token_kind_name(kind));
    /* A token outside the grammar is shifted at once, through a column of errors. */
    if (terminal == NO_SYMBOL)
        emit(out, "{0, UINT8_MAX, %d, 0},\n", relations->grammar->terminal_count + 1);
    else
        emit(out, "{%d, %d, %d, %d},\n", functions->f[terminal], functions->g[terminal],
             terminal + 1, leaf_operand(relations, terminal));
}

static void write_tables(const Relations *relations, const PrecedenceFunctions *functions) {
    Writer *out = &relations->emitter->out;
    int stride = 1; /* room for the operands, as a power of two */
    while ((size_t)stride < relations->prefixes.operands.count + EMITS_FROM_END)
        stride *= 2;
    set_variable(out, "function", "%s", relations->emitter->specification->function);
    set_variable(out, "rows", "%d", relations->grammar->terminal_count + 2);
    set_variable(out, "stride", "%d", stride);
    set_variable(out, "prefix_count", "%zu", relations->prefixes.list.count);
    Section file = open_section(out, "precedence-table");
    copy_to_hole(&file, "terminals");
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        write_terminal(relations, functions, kind);
    copy_to_hole(&file, "prefixes");
    for (int number = 0; number < (int)relations->prefixes.list.count; number++)
        write_block(relations, number, stride);
    close_section(&file);
}

bool generate_precedence_table(Emitter *emitter) {
    keep_only_node_marks(emitter);
    Relations relations;
    if (relations_open(&relations, emitter)) {
        PrecedenceFunctions *functions = functions_new(relations.table, &emitter->options.budget);
        if (relations.grammar->rule_count != emitter->grammar->rule_count ||
            relations.grammar->terminal_count != emitter->grammar->terminal_count)
            add_error(emitter->messages, 0, "the table of " PRECEDENCE_TITLE " allows no rewrites");
        else if (!functions)
            refuse_over_budget(emitter, PRECEDENCE_TITLE);
        else if (!functions->f)
            add_error(emitter->messages, 0, "no precedence functions exist: %s", functions->cycle);
        else
            write_tables(&relations, functions);
        functions_free(functions);
    }
    relations_free(&relations);
    return !emitter->messages->has_error;
}
