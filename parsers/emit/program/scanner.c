/* The scanner of --main. */
#include <string.h>

#include "parsers/emit/program/program.h"

void plan_scanner(Standalone *program) {
    set_flag(program->out, "patterns", false);
    set_flag(program->out, "ctype", false);
}

void emit_token_enum(const Standalone *program) {
    Writer *out = program->out;
    emit(out, "typedef enum {");
    for (size_t i = 0; i < program->tokens.count; i++)
        emit_word(out, "%s,", program->tokens.items[i].constant);
    emit(out, " UNKNOWN, SKIP, TOKENS } Token;\nstatic const char *const names[] = {");
    for (size_t i = 0; i < program->tokens.count; i++) {
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        if (i > 0)
            emit_word(out, "%s", "");
        emit_string(out, symbol ? symbol->name : "");
        emit(out, ",");
    }
    emit(out, " \"\"};\n");
}

static void emit_spelling(Writer *out, const StandaloneToken *token, const char *typed) {
    emit(out, "        offer(%s, spelled(", token->constant);
    emit_string(out, typed);
    emit(out, "));\n");
}

/* Besides its name, a token has other spellings: a newline is typed as itself, and in a Yacc file
 * a literal may have its quotes, and an alias go by its identifier. */
static void emit_other_spellings(const Standalone *program) {
    bool was_yacc = program->emitter->specification->file.scan.source != NULL;
    for (size_t i = 0; i < program->tokens.count; i++) {
        const StandaloneToken *token = &program->tokens.items[i];
        const YaccSymbol *symbol = token->symbol;
        if (!symbol)
            continue;
        if (*symbol->spelling == '\'' && symbol->name[1])
            emit_spelling(program->out, token, (char[]){(char)symbol->code, '\0'});
        else if (was_yacc && symbol->kind != KIND_NAME)
            emit_spelling(program->out, token, symbol->spelling);
        if (was_yacc && symbol->kind == KIND_STRING && symbol->identifier &&
            strncmp(symbol->identifier, "yy", 2) != 0)
            emit_spelling(program->out, token, symbol->identifier);
    }
}

void emit_scanner(Standalone *program) {
    Section scanner = open_section(program->out, "program-scanner");
    copy_to_hole(&scanner, "spellings");
    emit_other_spellings(program);
    close_section(&scanner);
}
