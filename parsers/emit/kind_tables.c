/* What goes by a symbol's kind in the output: names, destructors, printers. See kinds.skeleton. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"
#include "parsers/grammar/write/bison.h"

static void emit_kind_constant(Emitter *emitter, int kind) {
    static const char *const predefined[] = {"YYEOF", "YYerror", "YYUNDEF"};
    Writer *out = &emitter->out;
    const char *identifier =
        kind < YACC_PREDEFINED ? predefined[kind] : emitter->kinds.items[kind].symbol->identifier;
    emit(out, "%s", variable_value(out, "YYSYMBOL_", strlen("YYSYMBOL_")));
    if (identifier && is_c_identifier(identifier))
        emit(out, "%s", identifier);
    else
        emit(out, "yykind_%d", kind);
}

void emit_kind_constants(Emitter *emitter) {
    Writer *out = &emitter->out;
    emit_section(out, "kinds");
    for (int kind = 0; kind < (int)emitter->kinds.count; kind++) {
        emit(out, "    ");
        emit_kind_constant(emitter, kind);
        emit(out, " = %d%s\n", kind, kind + 1 < (int)emitter->kinds.count ? "," : "");
    }
    emit_section(out, "kinds-end");
}

static void emit_names(Emitter *emitter, const char *table, bool drops_quotes) {
    Writer *out = &emitter->out;
    Text bare = {0};
    emit(out, "static const char *const %s[] = {\n", table);
    for (size_t kind = 0; kind < emitter->kinds.count; kind++) {
        const char *name = emitter->kinds.items[kind].spelling;
        if (drops_quotes && *name == '"') {
            decode_literal((Span){name, strlen(name)}, LITERAL_BYTES, &bare);
            name = bare.bytes;
        }
        emit(out, "    ");
        emit_string(out, name);
        emit(out, ",\n");
    }
    emit(out, "    YY_NULLPTR\n};\n");
    free(bare.bytes);
}

/* If any alias is written _("so"), yysymbol_name() translates it, and the predefined names too. */
static void emit_translatable(Emitter *emitter) {
    const YaccSymbol *first_of_users = emitter->specification->file.symbols.items + YACC_PREDEFINED;
    int *flags = allocate(emitter->kinds.count, sizeof *flags);
    bool has_any = false;
    for (int kind = 0; kind < emitter->token_count; kind++) {
        const YaccSymbol *symbol = emitter->kinds.items[kind].symbol;
        flags[kind] = symbol->is_translatable || symbol < first_of_users;
        has_any |= symbol->is_translatable;
    }
    if (has_any)
        emit_array(&emitter->out, "yytranslatable", flags, emitter->kinds.count);
    set_flag(&emitter->out, "translates", has_any);
    free(flags);
}

static void emit_cases(Emitter *emitter, bool of_printers) {
    Writer *out = &emitter->out;
    for (int kind = 0; kind < (int)emitter->kinds.count; kind++) {
        const SymbolKindInfo *info = &emitter->kinds.items[kind];
        Code code = of_printers ? info->printer : info->destructor;
        if (!code.text)
            continue;
        emit(out, "    case %d: ", kind);
        emit_comment(out, "%s", info->spelling);
        emit_code(out, code);
        emit(out, "        break;\n");
    }
}

static void emit_rule_tables(Emitter *emitter) {
    size_t count = (size_t)emitter->grammar->rule_count;
    int *numbers = allocate(count, sizeof *numbers);
    for (size_t rule = 0; rule < count; rule++)
        numbers[rule] = emitter->kind_of[emitter->grammar->rules[rule].lhs];
    emit_array(&emitter->out, "yyr1", numbers, count);
    emit_section(&emitter->out, "trace-rules");
    numbers[0] = 0;
    for (size_t rule = 1; rule < count; rule++)
        numbers[rule] = (int)source_line(&emitter->out, emitter->grammar->rules[rule].offset);
    emit_array(&emitter->out, "yyrline", numbers, count);
    free(numbers);
}

void emit_kind_tables(Emitter *emitter) {
    Writer *out = &emitter->out;
    const Settings *settings = emitter->settings;
    int *kinds = allocate((size_t)emitter->token_count, sizeof *kinds);
    for (int kind = 0; kind < emitter->token_count; kind++)
        kinds[kind] = kind;
    emit(out, "\n/* The kind of each token. */\n");
    set_variable(out, "highest_code", "%d", emit_code_table(emitter, "yytranslate", kinds));
    free(kinds);

    bool has_bare_names = settings->errors >= ERRORS_DETAILED;
    set_variable(out, "names", has_bare_names ? "yybare_names" : "yytname");
    set_flag(out, "always_names", settings->errors != ERRORS_SIMPLE || settings->has_token_table);
    emit_section(out, "names");
    emit_names(emitter, has_bare_names ? "yybare_names" : "yytname", has_bare_names);
    if (has_bare_names)
        emit_translatable(emitter);
    emit_section(out, "trace");
    emit_rule_tables(emitter);
    emit_section(out, "printers");
    emit_cases(emitter, true);
    emit_section(out, "printers-end");
    if (emitter->has_destructors) {
        emit_section(out, "destructors");
        emit_cases(emitter, false);
        emit_section(out, "destructors-end");
    }
}
