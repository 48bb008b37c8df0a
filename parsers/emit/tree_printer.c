/* --main: the actions, the scanner and the main() that make a program of a bare grammar. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/skeleton.h"
#include "parsers/emit/specification.h"
#include "parsers/grammar/write/bison.h"

/* Such as: $$ = branch("E", 3, $1, $2, $3); */
static char *branch_action(const YaccFile *file, const YaccRule *rule) {
    Writer out = {0};
    emit(&out, "$$ = branch(");
    emit_string(&out, file->symbols.items[rule->lhs.symbol].name);
    emit(&out, ", %d", rule->length > 0 ? rule->length : 1);
    for (int i = 0; i < rule->length; i++) {
        if (rule->rhs[i].symbol == YACC_ERROR)
            emit(&out, ", leaf(\"error\")");
        else
            emit(&out, ", $%d", i + 1);
    }
    emit(&out, "%s);", rule->length > 0 ? "" : ", leaf(EPSILON)");
    return text_take(&out.text);
}

static void emit_spelling(Writer *out, const char *typed, const YaccSymbol *token) {
    emit(out, "    {");
    emit_string(out, typed);
    emit(out, ", ");
    emit_string(out, token->name);
    if (token->code != NO_CODE)
        emit(out, ", %d},\n", token->code);
    else
        emit(out, ", T_%s},\n", token->identifier);
}

/* A token is typed as its name. After all of those come its other spellings: a newline as itself,
 * and in a Yacc file a literal in its quotes and an alias by its identifier. */
static void emit_spellings(Writer *out, const Specification *specification) {
    const YaccFile *file = &specification->file;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = YACC_PREDEFINED; i < file->symbols.count; i++) {
            const YaccSymbol *token = &file->symbols.items[i];
            if (!token->is_token || token->code == 0)
                continue;
            if (pass == 0)
                emit_spelling(out, token->name, token);
            else if (*token->spelling == '\'' && token->name[1])
                emit_spelling(out, (char[]){(char)token->code, '\0'}, token);
            else if (specification->is_yacc && token->kind != KIND_NAME)
                emit_spelling(out, token->spelling, token);
            if (pass == 1 && specification->is_yacc && token->kind == KIND_STRING &&
                token->identifier)
                emit_spelling(out, token->identifier, token);
        }
    }
}

static void add_code(Specification *specification, CodePlace place, Writer *out) {
    const char *text = arena_string(&specification->file.arena, out->text.bytes);
    LIST_PUSH(specification->settings.code[place], (Code){text, out->text.length, NOT_IN_SOURCE});
    writer_free(out);
    *out = (Writer){0};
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
                     .value_type = "struct Tree *"};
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

bool add_tree_printer(Specification *specification, Messages *messages) {
    YaccFile *file = &specification->file;
    for (size_t i = 0; i < file->rules.count; i++)
        if (file->rules.items[i].action.text)
            return add_error(messages, file->rules.items[i].action.offset,
                             "--main is for a grammar with no actions, and this is one");
    clear_interface(specification, messages);
    name_tokens(file);
    for (size_t i = 0; i < file->rules.count; i++)
        set_action(specification, (int)i, branch_action(file, &file->rules.items[i]));
    Writer out = {0};
    emit_section(&out, "tree-prologue");
    add_code(specification, PLACE_BEFORE_TYPES, &out);
    Section epilogue = open_section(&out, "tree-main");
    copy_to_hole(&epilogue, "spellings");
    emit_spellings(&out, specification);
    close_section(&epilogue);
    add_code(specification, PLACE_EPILOGUE, &out);
    specification->is_yacc = false;
    return true;
}
