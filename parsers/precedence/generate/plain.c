/* The plain operator-precedence parser: the relations as `exprlab grammar` shows them, the moves of
 * prefixes.h as a list, and the loop of generate.skeleton. There, prefixes count from
 * PREFIX_BOTTOM. */
#include <stdlib.h>

#include "parsers/emit/program/program.h"
#include "parsers/precedence/generate/generate.h"
#include "parsers/precedence/generate/recogniser.h"

static void add_cell(Text *text, const void *table, Symbol row, Symbol terminal) {
    text_format(text, "'%1s'", relation_text(precedence_relation(table, row, terminal)));
}

SymbolTable shown_relations(const Relations *relations) {
    return (SymbolTable){relations->grammar, 0, relations->grammar->terminal_count, add_cell,
                         relations->table};
}

static const char *constant_or_none(const void *emitter, Symbol symbol) {
    return symbol == NO_SYMBOL ? "YY_NONE" : symbol_constant(emitter, symbol);
}

void emit_move(const Relations *relations, const HandleMove *move, MoveWords words) {
    const Prefixes *prefixes = &relations->prefixes;
    Writer *out = &relations->emitter->out;
    bool reduces = move->terminal == NO_SYMBOL;
    emit(out, "%s, %s, ", words.name(words.context, prefixes->operands.items[move->operand]),
         words.name(words.context, move->terminal));
    if (reduces)
        emit(out, "%s, {", words.name(words.context, prefixes->operands.items[move->to]));
    else
        emit(out, "%d, {", move->to - PREFIX_BOTTOM);
    size_t count;
    const Symbol *steps = move_steps(prefixes, move->steps, &count);
    for (size_t i = 0; i < count; i++) {
        if (steps[i] == TAKE_TOKEN)
            emit(out, "%s, ", words.take);
        else
            emit(out, "%d, ", step_action(relations, steps[i])->number);
    }
    emit(out, "0}}, ");
    char *text =
        reduces ? rule_text(relations->grammar, move->rule) : prefix_text(prefixes, move->to);
    emit_comment(out, "%s", !reduces && move->to == PREFIX_BOTTOM ? "accept" : text);
    emit(out, "\n");
    free(text);
}

void size_steps(const Relations *relations) {
    const Prefixes *prefixes = &relations->prefixes;
    Writer *out = &relations->emitter->out;
    size_t most_steps = 0;
    for (size_t i = 0; i < prefixes->steps.keys.count; i++) {
        size_t count;
        move_steps(prefixes, (int)i, &count);
        most_steps = count > most_steps ? count : most_steps;
    }
    set_variable(out, "most_steps", "%zu", most_steps);
    set_variable(out, "step_type", "%s",
                 narrowest_type(TAKE_TOKEN, relations->emitter->grammar->rule_count));
}

static void emit_moves(const Relations *relations) {
    const Prefixes *prefixes = &relations->prefixes;
    Writer *out = &relations->emitter->out;
    for (int number = 0; number < (int)prefixes->list.count; number++) {
        const Prefix *prefix = &prefixes->list.items[number];
        char *text = prefix_text(prefixes, number);
        emit(out, "    ");
        emit_comment(out, "from %s", text);
        emit(out, "\n");
        free(text);
        for (size_t i = 0; i < prefix->moves.count; i++) {
            emit(out, "    {");
            emit_move(relations, &prefix->moves.items[i],
                      (MoveWords){constant_or_none, relations->emitter, "YY_TAKE"});
        }
    }
}

static void emit_openings(const Relations *relations) {
    Ints starts = {0};
    size_t start = 0, count;
    for (Symbol terminal = 0; terminal <= relations->grammar->terminal_count + 1; terminal++) {
        LIST_PUSH(starts, (int)start);
        moves_on(&relations->prefixes.list.items[PREFIX_NONE], terminal, &count);
        start += count;
    }
    emit_array(&relations->emitter->out, "yyopenings", starts.items, starts.count);
    free(starts.items);
}

static void emit_prefixes(const Relations *relations) {
    const Prefixes *prefixes = &relations->prefixes;
    Writer *out = &relations->emitter->out;
    size_t first_move = prefixes->list.items[PREFIX_NONE].moves.count;
    for (int number = PREFIX_BOTTOM; number < (int)prefixes->list.count; number++) {
        const Prefix *prefix = &prefixes->list.items[number];
        char *text = prefix_text(prefixes, number);
        emit(out, "    /* %3d */ {%s, %d, %zu}, ", number - PREFIX_BOTTOM,
             symbol_constant(relations->emitter, prefix->last), prefix->is_whole, first_move);
        emit_comment(out, "%s", text);
        emit(out, "\n");
        free(text);
        first_move += prefix->moves.count;
    }
    emit(out, "              {YY_NONE, 0, %zu}\n", first_move);
}

static void write_tables(Emitter *emitter, void *context) {
    const Relations *relations = context;
    emit_symbols(emitter, relations->grammar);
    size_steps(relations);
    Section tables = open_section(&emitter->out, "precedence-tables");
    copy_to_hole(&tables, "relations");
    emit_symbol_table(&emitter->out, shown_relations(relations));
    copy_to_hole(&tables, "moves");
    emit_moves(relations);
    copy_to_hole(&tables, "openings");
    emit_openings(relations);
    copy_to_hole(&tables, "prefixes");
    emit_prefixes(relations);
    close_section(&tables);
    emit_expected_after_prefixes(relations);
}

static void write_locals(Emitter *emitter, void *context) {
    (void)context;
    emit_section(&emitter->out, "precedence-locals");
}

static void write_loop(Emitter *emitter, void *context) {
    const Relations *relations = context;
    Writer *out = &emitter->out;
    Section loop = open_section(out, "precedence-loop");
    copy_to_hole(&loop, "signs");
    for (Symbol terminal = 0; terminal < relations->grammar->end; terminal++) {
        if (relations->signs[terminal] == NO_SYMBOL)
            continue;
        set_variable(out, "token", "%s", symbol_constant(emitter, terminal));
        set_variable(out, "sign", "%s", symbol_constant(emitter, relations->signs[terminal]));
        emit_section(out, "precedence-sign");
    }
    copy_to_hole(&loop, "actions");
    emit_action_cases(emitter, 12);
    set_variable(out, "end", "%s", symbol_constant(emitter, relations->grammar->end));
    close_section(&loop);
}

bool write_precedence_loop(Relations *relations) {
    BackEnd back_end = {
        "operator-precedence",  relations,          .fit = &relations->fit, .tables = write_tables,
        .locals = write_locals, .body = write_loop, .stack_type = "int"};
    return check_table_size(relations->emitter, shown_relations(relations)) &&
           emit_parser(relations->emitter, &back_end);
}

bool generate_precedence_plain(Emitter *emitter) {
    Relations relations;
    bool is_done = relations_open(&relations, emitter) &&
                   (wants_handout(emitter) ? write_precedence_handout(&relations)
                                           : write_precedence_loop(&relations));
    relations_free(&relations);
    return is_done;
}
