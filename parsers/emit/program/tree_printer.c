/* --main around a yyparse(): actions that build the tree, and the rest of the program. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/program/program.h"
#include "parsers/grammar/write/bison.h"

/* Such as: $$ = node("E", 3, $1, $2, $3); */
static char *node_action(const YaccFile *file, const YaccRule *rule) {
    Writer out = {0};
    emit(&out, "$$ = node(");
    emit_string(&out, file->symbols.items[rule->lhs.symbol].name);
    emit(&out, ", %d", rule->length > 0 ? rule->length : 1);
    for (int i = 0; i < rule->length; i++) {
        if (rule->rhs[i].symbol == YACC_ERROR)
            emit(&out, ", node(\"error\", 0)");
        else
            emit(&out, ", $%d", i + 1);
    }
    emit(&out, "%s);", rule->length > 0 ? "" : ", node(\"ε\", 0)");
    return text_take(&out.text);
}

/* Keeps only what decides which sentences are accepted, and which files are written. */
static void clear_interface(Specification *specification, Messages *messages) {
    Settings *old = &specification->settings;
    for (CodePlace place = 0; place < PLACE_COUNT; place++) {
        const Code *code = old->code[place].items;
        if (code && strspn(code->text, " \t\r\n") < code->length) {
            add_message(messages, MESSAGE_NOTE, code->offset,
                        "--main leaves out the C that this file holds");
            break;
        }
    }
    Settings kept = {.is_canonical = old->is_canonical,
                     .default_reductions = old->default_reductions,
                     .has_expectation = old->has_expectation,
                     .expected_conflicts = old->expected_conflicts,
                     .expectation_offset = old->expectation_offset,
                     .omits_lines = old->omits_lines,
                     .wants_header = old->wants_header,
                     .output_path = old->output_path,
                     .header_path = old->header_path,
                     .token_prefix = "T_",
                     .value_type = "struct Node *"};
    settings_free(old);
    *old = kept;
}

/* The scanner returns each token by a constant, so one that has no name in C gets one. */
static void name_tokens(YaccFile *file) {
    for (size_t i = 0; i < file->symbols.count; i++) {
        YaccSymbol *symbol = &file->symbols.items[i];
        symbol->tag = NULL;
        if (!symbol->is_token || symbol->code != NO_CODE ||
            (symbol->identifier && is_c_identifier(symbol->identifier)))
            continue;
        char *name = format_string("yy%zu", i);
        symbol->identifier = arena_string(&file->arena, name);
        free(name);
    }
}

static void emit_prologue(Emitter *emitter) {
    emit_section(&emitter->out, "program-prologue");
}

/* What yylex() returns for each Token. */
static void emit_codes(const Standalone *program) {
    const Emitter *emitter = program->emitter;
    const YaccSymbol *symbols = emitter->specification->file.symbols.items;
    Ints codes = {0};
    for (size_t i = 0; i < program->tokens.count; i++) {
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        int kind = symbol ? emitter->symbol_kinds[symbol - symbols] : YACC_EOF;
        LIST_PUSH(codes, emitter->kinds.items[kind].code);
    }
    LIST_PUSH(codes, emitter->kinds.items[YACC_UNDEFINED].code);
    emit_array(program->out, "codes", codes.items, codes.count);
    free(codes.items);
}

static void emit_epilogue(Emitter *emitter) {
    Standalone program = standalone_new(emitter, NULL, 0);
    set_flag(program.out, "handout", false);
    set_flag(program.out, "stacked", false);
    set_flag(program.out, "empty_rules", false);
    plan_scanner(&program);
    Section epilogue = open_section(program.out, "program-epilogue");
    copy_to_hole(&epilogue, "tokens");
    emit_token_enum(&program);
    copy_to_hole(&epilogue, "codes");
    emit_codes(&program);
    copy_to_hole(&epilogue, "scanner");
    emit_program_scanner(&program);
    close_section(&epilogue);
    standalone_free(&program);
}

bool add_tree_printer(Specification *specification, const Grammar *grammar, Messages *messages) {
    YaccFile *file = &specification->file;
    for (size_t i = 0; i < file->rules.count; i++)
        if (file->rules.items[i].action.text)
            return add_error(messages, file->rules.items[i].action.offset,
                             "--main is for a grammar with no actions, and this is one; "
                             "`exprlab transform --yacc` writes the grammar without them");
    clear_interface(specification, messages);
    name_tokens(file);
    for (size_t i = 0; i < file->rules.count; i++)
        set_action(specification, (int)i, node_action(file, &file->rules.items[i]));
    specification->main = (Surroundings){emit_prologue, emit_epilogue, grammar};
    specification->is_yacc = false;
    return true;
}
