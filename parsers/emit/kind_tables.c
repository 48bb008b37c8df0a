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
    emit(out, "%s", variable_value(out, "YYSYMBOL_"));
    if (identifier && is_c_identifier(identifier))
        emit(out, "%s", identifier);
    else
        emit(out, "yykind_%d", kind);
}

void emit_kind_constants(Emitter *emitter) {
    Writer *out = &emitter->out;
    Section section = open_section(out, "kinds");
    copy_to_hole(&section, "constants");
    for (int kind = 0; kind < (int)emitter->kinds.count; kind++) {
        emit(out, "    ");
        emit_kind_constant(emitter, kind);
        emit(out, " = %d%s\n", kind, kind + 1 < (int)emitter->kinds.count ? "," : "");
    }
    close_section(&section);
}

static void emit_names(Emitter *emitter, const char *table, bool drops_quotes) {
    Writer *out = &emitter->out;
    Text bare = {0};
    emit(out, "static const char *const %s[] = {\n", table);
    for (size_t kind = 0; kind < emitter->kinds.count; kind++) {
        const char *name = emitter->kinds.items[kind].spelling;
        if (drops_quotes && *name == '"') {
            decode_literal(string_span(name), LITERAL_BYTES, &bare);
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

static void fill_rule_tables(Section *section, Emitter *emitter) {
    size_t count = (size_t)emitter->grammar->rule_count;
    int *numbers = allocate(count, sizeof *numbers);
    for (size_t rule = 0; rule < count; rule++)
        numbers[rule] = emitter->kind_of[emitter->grammar->rules[rule].lhs];
    copy_to_hole(section, "left-sides");
    emit_array(&emitter->out, "yyr1", numbers, count);
    copy_to_hole(section, "lines");
    numbers[0] = 0;
    for (size_t rule = 1; rule < count; rule++)
        numbers[rule] = (int)source_line(&emitter->out, emitter->grammar->rules[rule].offset);
    emit_array(&emitter->out, "yyrline", numbers, count);
    free(numbers);
}

static void emit_translation(Emitter *emitter) {
    int *kinds = allocate((size_t)emitter->token_count, sizeof *kinds);
    for (int kind = 0; kind < emitter->token_count; kind++)
        kinds[kind] = kind;
    int highest = emit_code_table(emitter, "yytranslate", kinds);
    set_variable(&emitter->out, "highest_code", "%d", highest);
    free(kinds);
}

void emit_kind_tables(Emitter *emitter) {
    Writer *out = &emitter->out;
    const Settings *settings = emitter->settings;
    bool has_bare_names = settings->errors >= ERRORS_DETAILED;
    set_variable(out, "names", has_bare_names ? "yybare_names" : "yytname");
    set_flag(out, "always_names", settings->errors != ERRORS_SIMPLE || settings->has_token_table);

    Section section = open_section(out, "symbol-tables");
    copy_to_hole(&section, "translate");
    emit_translation(emitter);
    copy_to_hole(&section, "names");
    emit_names(emitter, variable_value(out, "names"), has_bare_names);
    if (has_bare_names)
        emit_translatable(emitter);
    fill_rule_tables(&section, emitter);
    copy_to_hole(&section, "printers");
    emit_cases(emitter, true);
    if (copy_to_hole(&section, "destructors"))
        emit_cases(emitter, false);
    close_section(&section);
}
