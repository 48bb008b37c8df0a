/* What the parser shares with the rest of the program: its names, tokens, types and prototype. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"
#include "parsers/grammar/write/bison.h"

void emit_place(const Emitter *emitter, Writer *out, CodePlace place) {
    for (size_t i = 0; i < emitter->settings->code[place].count; i++)
        emit_code(out, emitter->settings->code[place].items[i]);
}

/* In capitals, with one _ for each run of what a name cannot hold. For the caller to free. */
static char *macro_name(const char *text) {
    Text name = {0};
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        bool is_kept = *at < 0x80 && (isalnum(*at) || *at == '_');
        if (is_kept || name.length == 0 || name.bytes[name.length - 1] != '_')
            text_format(&name, "%c", is_kept ? toupper(*at) : '_');
    }
    return text_take(&name);
}

/* Adds each declaration, or each name, with ", " before it. */
static void add_parameters(Text *text, Parameters parameters, bool declares) {
    text_add(text, "");
    for (size_t i = 0; i < parameters.count; i++)
        text_format(text, ", %s",
                    declares ? parameters.items[i].declaration : parameters.items[i].name);
}

/* Sets a variable to a list without its first ", ", and empties the list. */
static void set_list(Writer *out, const char *name, Text *list, const char *if_empty) {
    set_variable(out, name, "%s", list->length ? list->bytes + strlen(", ") : if_empty);
    list->length = 0;
    text_add(list, "");
}

static void name_parameters(const Emitter *emitter, Writer *out) {
    const Settings *settings = emitter->settings;
    bool is_pure = settings->purity != PURE_FALSE;
    Text list = {0};
    add_parameters(&list, settings->parse_parameters, true);
    set_variable(out, "and_parameters", "%s", list.bytes);
    set_list(out, "parameters", &list, "void");
    add_parameters(&list, settings->parse_parameters, false);
    set_variable(out, "and_arguments", "%s", list.bytes);
    list.length = 0;

    if (is_pure)
        text_add(&list, emitter->has_locations ? ", &yylval, &yylloc" : ", &yylval");
    add_parameters(&list, settings->lex_parameters, false);
    set_list(out, "lex_arguments", &list, "");

    /* Bison's old %pure-parser passes the location only if there are parameters as well. */
    if (emitter->has_locations && is_pure &&
        (settings->purity == PURE_FULL || settings->parse_parameters.count > 0))
        text_add(&list, ", &yylloc");
    add_parameters(&list, settings->parse_parameters, false);
    text_add(&list, ", yymessage");
    set_list(out, "error_arguments", &list, "");

    for (size_t i = 0; i < settings->parse_parameters.count; i++)
        text_format(&list, ", (void)%s", settings->parse_parameters.items[i].name);
    set_list(out, "use_parameters", &list, "(void)0");
    free(list.bytes);
}

static void name_guard(const Emitter *emitter, Writer *out, const char *prefix) {
    const GenerateOptions *options = &emitter->options;
    char *stem = format_string("%s_%s", prefix, options->header_path ? options->header_path : "");
    char *guard = macro_name(stem);
    set_variable(out, "guard", "YY_%s_INCLUDED", guard);
    set_flag(out, "guarded", options->header_path);
    free(guard);
    free(stem);
}

void name_interface(const Emitter *emitter, Writer *out) {
    const Settings *settings = emitter->settings;
    const char *api = settings->api_prefix ? settings->api_prefix : "yy";
    const char *prefix = settings->name_prefix ? settings->name_prefix : api;
    const char *token_prefix = settings->token_prefix ? settings->token_prefix : "";
    char *capitals = macro_name(api);
    set_variable(out, "api", "%s", api);                     /* as in yytokentype */
    set_variable(out, "API", "%s", capitals);                /* as in YYSTYPE */
    set_variable(out, "yy", "%s", prefix);                   /* as in yyparse */
    set_variable(out, "YY", "%s%s", token_prefix, capitals); /* as in YYEMPTY */
    set_variable(out, "YYSYMBOL_", "%s",
                 settings->symbol_prefix ? settings->symbol_prefix : "YYSYMBOL_");
    set_flag(out, "renames_types", strcmp(capitals, "YY") != 0);
    set_flag(out, "renames", strcmp(prefix, "yy") != 0);
    if (settings->union_name)
        set_variable(out, "union_name", "%s", settings->union_name);
    else
        set_variable(out, "union_name", "%sSTYPE", capitals);
    free(capitals);
    set_variable(out, "value_type", "%s", settings->value_type ? settings->value_type : "int");
    if (settings->location_type)
        set_variable(out, "location_type", "%s", settings->location_type);
    set_variable(out, "debug", "%d", settings->traces);
    set_flag(out, "yacc", emitter->specification->is_yacc);
    set_flag(out, "locations", emitter->has_locations);
    set_flag(out, "pure", settings->purity != PURE_FALSE);
    name_parameters(emitter, out);
    name_guard(emitter, out, prefix);
}

char *token_constant(const Emitter *emitter, const Writer *out, int kind) {
    const YaccSymbol *symbol = emitter->kinds.items[kind].symbol;
    const char *prefix = emitter->settings->token_prefix;
    if (symbol < emitter->specification->file.symbols.items + YACC_PREDEFINED)
        return format_string("%s%s", variable_value(out, "YY", 2),
                             symbol->identifier + strlen("YY"));
    if (!symbol->identifier || !is_c_identifier(symbol->identifier))
        return NULL;
    return format_string("%s%s", prefix ? prefix : "", symbol->identifier);
}

static void emit_tokens(const Emitter *emitter, Writer *out, bool as_macros) {
    for (int kind = 0; kind < emitter->token_count; kind++) {
        const SymbolKindInfo *token = &emitter->kinds.items[kind];
        char *constant = token_constant(emitter, out, kind);
        if (constant && as_macros) {
            emit(out, "#define %s %d\n", constant, token->code);
        } else if (constant) {
            emit(out, ",\n    %s = %d", constant, token->code);
            if (*token->spelling == '"') {
                emit(out, " ");
                emit_comment(out, "%s", token->spelling);
            }
        }
        free(constant);
    }
}

static void emit_value_type(const Emitter *emitter, Writer *out) {
    const Settings *settings = emitter->settings;
    bool has_members =
        settings->code[PLACE_UNION].count > 0 || (settings->tags_are_types && emitter->has_tags);
    /* With tags and no %union, the file itself must define YYSTYPE. */
    if (!has_members && !settings->value_type && (emitter->has_tags || emitter->uses_tags))
        return;
    set_flag(out, "union", has_members);
    emit_section(out, "value-type");
    emit_place(emitter, out, PLACE_UNION);
    const YaccFile *file = &emitter->specification->file;
    for (size_t i = 0; settings->tags_are_types && i < file->symbols.count; i++) {
        const YaccSymbol *symbol = &file->symbols.items[i];
        if (!symbol->tag || emitter->symbol_kinds[i] < 0)
            continue;
        char *member = member_name(emitter, symbol);
        emit(out, "    %s %s;\n", symbol->tag, member);
        free(member);
    }
    emit_section(out, "value-type-end");
}

void emit_interface(const Emitter *emitter, Writer *out) {
    emit_section(out, "interface");
    emit_place(emitter, out, PLACE_REQUIRES);
    emit_section(out, "tokens");
    emit(out, "    %sEMPTY = -2", variable_value(out, "YY", 2));
    emit_tokens(emitter, out, false);
    emit_section(out, "tokens-end");
    /* Where tags are types, a macro would also replace the token's namesake in YYSTYPE. */
    if (emitter->settings->is_posix && !emitter->settings->tags_are_types) {
        emit(out, "#define %sEMPTY (-2)\n", variable_value(out, "YY", 2));
        emit_tokens(emitter, out, true);
    }
    emit_value_type(emitter, out);
    emit_section(out, "declarations");
    emit_place(emitter, out, PLACE_PROVIDES);
    emit_section(out, "interface-end");
}
