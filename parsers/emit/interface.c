/* What the parser shares with the rest of the program: its names, tokens, types and prototype. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"
#include "parsers/grammar/write/bison.h"

void fill_with_code(Section *section, const char *hole, const Emitter *emitter, CodePlace place) {
    bool is_kept = copy_to_hole(section, hole);
    for (size_t i = 0; is_kept && i < emitter->settings->code[place].count; i++)
        emit_code(section->out, emitter->settings->code[place].items[i]);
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

/* What yylex() takes: as declared, or as passed. */
static void name_lex_parameters(const Emitter *emitter, Writer *out, Text *list, bool declares) {
    const char *api = variable_value(out, "API");
    bool is_pure = emitter->settings->purity != PURE_FALSE;
    if (is_pure)
        text_format(list, declares ? ", %sSTYPE *yylvalp" : ", &yylval", api);
    if (is_pure && emitter->has_locations)
        text_format(list, declares ? ", %sLTYPE *yyllocp" : ", &yylloc", api);
    add_parameters(list, emitter->settings->lex_parameters, declares);
    set_list(out, declares ? "lex_parameters" : "lex_arguments", list, declares ? "void" : "");
}

/* And yyerror(). Bison's old %pure-parser passes the location only if there are parameters too. */
static void name_error_parameters(const Emitter *emitter, Writer *out, Text *list, bool declares) {
    const Settings *settings = emitter->settings;
    if (emitter->has_locations && settings->purity != PURE_FALSE &&
        (settings->purity == PURE_FULL || settings->parse_parameters.count > 0))
        text_format(list, declares ? ", const %sLTYPE *yyllocp" : ", &yylloc",
                    variable_value(out, "API"));
    add_parameters(list, settings->parse_parameters, declares);
    text_add(list, declares ? ", const char *yymessage" : ", yymessage");
    set_list(out, declares ? "error_parameters" : "error_arguments", list, "");
}

static void name_parameters(const Emitter *emitter, Writer *out) {
    Parameters parameters = emitter->settings->parse_parameters;
    Text list = {0};
    set_flag(out, "has_parameters", parameters.count > 0);
    add_parameters(&list, parameters, true);
    set_variable(out, "and_parameters", "%s", list.bytes);
    set_list(out, "parameters", &list, "void");
    add_parameters(&list, parameters, false);
    set_variable(out, "and_arguments", "%s", list.bytes);
    list.length = 0;
    for (size_t i = 0; i < parameters.count; i++)
        text_format(&list, ", (void)%s", parameters.items[i].name);
    set_list(out, "use_parameters", &list, "(void)0");
    for (int declares = 0; declares < 2; declares++) {
        name_lex_parameters(emitter, out, &list, declares);
        name_error_parameters(emitter, out, &list, declares);
    }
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
    set_optional(out, "location_type", settings->location_type);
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
        return format_string("%s%s", variable_value(out, "YY"), symbol->identifier + strlen("YY"));
    if (!symbol->identifier || !is_c_identifier(symbol->identifier))
        return NULL;
    return format_string("%s%s", prefix ? prefix : "", symbol->identifier);
}

/* A line for each, laid out as Bison's for the scripts that read them. C89 allows no last comma. */
static void emit_token_constants(const Emitter *emitter, Writer *out) {
    int last = emitter->token_count - 1;
    char *constant;
    while (!(constant = token_constant(emitter, out, last)))
        last--;
    free(constant);
    for (int kind = 0; kind <= last; kind++) {
        const SymbolKindInfo *token = &emitter->kinds.items[kind];
        if (!(constant = token_constant(emitter, out, kind)))
            continue;
        emit(out, "    %s = %d%s ", constant, token->code, kind < last ? "," : "");
        emit_comment(out, "%s", token->spelling);
        emit(out, "\n");
        free(constant);
    }
}

static void emit_token_macros(const Emitter *emitter, Writer *out) {
    for (int kind = 0; kind < emitter->token_count; kind++) {
        char *constant = token_constant(emitter, out, kind);
        if (constant)
            emit(out, "#define %s %d\n", constant, emitter->kinds.items[kind].code);
        free(constant);
    }
}

/* Where tags are types, each symbol has a member of its own. */
static void emit_typed_members(const Emitter *emitter, Writer *out) {
    const YaccFile *file = &emitter->specification->file;
    for (size_t i = 0; i < file->symbols.count; i++) {
        const YaccSymbol *symbol = &file->symbols.items[i];
        if (!symbol->tag || emitter->symbol_kinds[i] < 0)
            continue;
        char *member = member_name(emitter, symbol);
        emit(out, "    %s %s;\n", symbol->tag, member);
        free(member);
    }
}

void emit_interface(const Emitter *emitter, Writer *out) {
    const Settings *settings = emitter->settings;
    bool has_typed_members = settings->tags_are_types && emitter->has_tags;
    bool is_union = settings->code[PLACE_UNION].count > 0 || has_typed_members;
    set_flag(out, "union", is_union);
    /* With tags and no %union, the file itself must define YYSTYPE. */
    set_flag(out, "declares_value_type",
             is_union || settings->value_type || !(emitter->has_tags || emitter->uses_tags));
    /* Where tags are types, a macro would also replace the token's namesake in YYSTYPE. */
    set_flag(out, "token_macros", settings->is_posix && !settings->tags_are_types);
    set_flag(out, "posix_prototypes", settings->declares_callbacks);

    Section interface = open_section(out, "interface");
    fill_with_code(&interface, "code-requires", emitter, PLACE_REQUIRES);
    copy_to_hole(&interface, "tokens");
    emit_token_constants(emitter, out);
    if (copy_to_hole(&interface, "token-macros"))
        emit_token_macros(emitter, out);
    fill_with_code(&interface, "members", emitter, PLACE_UNION);
    if (has_typed_members)
        emit_typed_members(emitter, out);
    fill_with_code(&interface, "code-provides", emitter, PLACE_PROVIDES);
    close_section(&interface);
}
