/* A function for each directive. One that is not listed is refused, so none is ever ignored. */
#include "parsers/emit/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "parsers/grammar/write/bison.h"

typedef struct {
    Settings *settings;
    YaccFile *file;
    Messages *messages;
    Definitions overrides, defined;
    YaccDirective directive; /* the one being read */
    const YaccToken *at;     /* its next argument */
} Interpreter;

static const char *text_of(Interpreter *reader, const YaccToken *token) {
    return arena_copy(&reader->file->arena, reader->file->scan.source + token->offset,
                      token->length);
}

static bool refuse(Interpreter *reader, const char *why) {
    const YaccToken *name = reader->directive.name;
    return add_error(reader->messages, name->offset, "%s %s", text_of(reader, name), why);
}

static bool has_argument(const Interpreter *reader) {
    return reader->at <= reader->directive.name + reader->directive.argument_count;
}

/* The next argument, if it is of that kind. */
static const YaccToken *take(Interpreter *reader, YaccKind kind) {
    return has_argument(reader) && reader->at->kind == kind ? reader->at++ : NULL;
}

/* A string, which may have = before it, or NULL. */
static const char *take_string(Interpreter *reader) {
    if (has_argument(reader) && yacc_token_is(&reader->file->scan, reader->at, "="))
        reader->at++;
    const YaccToken *token = take(reader, YACC_STRING);
    if (!token)
        return NULL;
    Text text = {0};
    decode_literal(yacc_token_text(&reader->file->scan, token), LITERAL_BYTES, &text);
    const char *string = arena_string(&reader->file->arena, text.bytes);
    free(text.bytes);
    return string;
}

static const char *need_string(Interpreter *reader) {
    const char *string = take_string(reader);
    if (!string)
        refuse(reader, "needs a string in double quotes");
    return string ? string : "";
}

/* A token of C without `margin` characters at each end. */
static Code code_within(const Interpreter *reader, const YaccToken *token, size_t margin) {
    size_t offset = token->offset + margin;
    return (Code){reader->file->scan.source + offset, token->length - 2 * margin, offset};
}

static void place_code(Interpreter *reader, CodePlace place, size_t margin) {
    const YaccToken *token = take(reader, YACC_CODE);
    if (token)
        LIST_PUSH(reader->settings->code[place], code_within(reader, token, margin));
    else
        refuse(reader, "needs code in braces");
}

static void read_code(Interpreter *reader) {
    const YaccToken *qualifier = take(reader, YACC_NAME);
    const char *word = qualifier ? text_of(reader, qualifier) : NULL;
    if (!word)
        place_code(reader, PLACE_CODE, 1);
    else if (strcmp(word, "top") == 0)
        place_code(reader, PLACE_TOP, 1);
    else if (strcmp(word, "requires") == 0)
        place_code(reader, PLACE_REQUIRES, 1);
    else if (strcmp(word, "provides") == 0)
        place_code(reader, PLACE_PROVIDES, 1);
    else
        add_error(reader->messages, qualifier->offset,
                  "%%code %s is not supported; it takes top, requires or provides", word);
}

static void read_union(Interpreter *reader) {
    const YaccToken *name = take(reader, YACC_NAME);
    if (name)
        reader->settings->union_name = text_of(reader, name);
    place_code(reader, PLACE_UNION, 1);
}

static void read_initial_action(Interpreter *reader) {
    place_code(reader, PLACE_INITIAL, 0);
}

/* On one line and without comments. The name is the last word, or the one after "(*". */
static Parameter parameter_of(Interpreter *reader, Code code) {
    Text declaration = {0};
    Parameter parameter = {0};
    bool is_named = false;
    for (size_t at = 0, length; at < code.length; at += length) {
        const char *piece = code.text + at;
        length = c_piece_length(piece, code.length - at);
        bool is_blank = isspace((unsigned char)*piece) || (*piece == '/' && length > 1);
        is_named |= *piece == '[' ||
                    (*piece == ')' && strstr(declaration.length ? declaration.bytes : "", "(*"));
        if (!is_named && (isalpha((unsigned char)*piece) || *piece == '_'))
            parameter.name = arena_copy(&reader->file->arena, piece, length);
        if (!is_blank)
            text_add_bytes(&declaration, piece, length);
        else if (declaration.length > 0 && declaration.bytes[declaration.length - 1] != ' ')
            text_add(&declaration, " ");
    }
    declaration.length -=
        declaration.length > 0 && declaration.bytes[declaration.length - 1] == ' ';
    parameter.declaration = arena_copy(&reader->file->arena, declaration.bytes, declaration.length);
    free(declaration.bytes);
    return parameter;
}

static void read_parameters(Interpreter *reader) {
    const YaccScan *scan = &reader->file->scan;
    do {
        const YaccToken *token = take(reader, YACC_CODE);
        Parameter parameter =
            token ? parameter_of(reader, code_within(reader, token, 1)) : (Parameter){0};
        if (!parameter.name) {
            refuse(reader, "needs a declaration in braces, such as {int *result}");
            return;
        }
        if (!yacc_token_is(scan, reader->directive.name, "%lex-param"))
            LIST_PUSH(reader->settings->parse_parameters, parameter);
        if (!yacc_token_is(scan, reader->directive.name, "%parse-param"))
            LIST_PUSH(reader->settings->lex_parameters, parameter);
    } while (has_argument(reader));
}

static void read_symbol_code(Interpreter *reader) {
    if (!take(reader, YACC_CODE) || !has_argument(reader))
        refuse(reader, "needs code in braces, and then symbols or <tags>");
    while (take(reader, YACC_NAME) || take(reader, YACC_CHARACTER) || take(reader, YACC_STRING) ||
           take(reader, YACC_TAG) || take(reader, YACC_PUNCTUATION))
        ;
    if (yacc_token_is(&reader->file->scan, reader->directive.name, "%printer"))
        LIST_PUSH(reader->settings->printers, reader->directive);
    else
        LIST_PUSH(reader->settings->destructors, reader->directive);
}

static const Definition *find_definition(Definitions definitions, const char *name) {
    for (size_t i = 0; i < definitions.count; i++)
        if (is_same_variable(definitions.items[i].name, name))
            return &definitions.items[i];
    return NULL;
}

static void read_define(Interpreter *reader) {
    const YaccToken *name = take(reader, YACC_NAME);
    if (!name) {
        refuse(reader, "needs the name of a variable");
        return;
    }
    Definition definition = {text_of(reader, name),
                             has_argument(reader) ? text_of(reader, reader->at++) : ""};
    if (find_definition(reader->overrides, definition.name))
        return;
    const Definition *earlier = find_definition(reader->defined, definition.name);
    char *complaint = earlier && strcmp(earlier->value, definition.value) != 0
                          ? format_string("%s is already defined", definition.name)
                          : define_variable(reader->settings, definition, &reader->file->arena);
    if (complaint)
        add_error(reader->messages, reader->directive.name->offset, "%s", complaint);
    free(complaint);
    LIST_PUSH(reader->defined, definition);
}

static void read_expect(Interpreter *reader) {
    const YaccToken *number = take(reader, YACC_NUMBER);
    int count = number ? yacc_number(&reader->file->scan, number) : -1;
    if (count < 0) {
        refuse(reader, "needs a number");
    } else if (yacc_token_is(&reader->file->scan, reader->directive.name, "%expect-rr")) {
        add_message(reader->messages, MESSAGE_WARNING, reader->directive.name->offset,
                    "%%expect-rr applies only to GLR parsers");
    } else {
        reader->settings->has_expectation = true;
        reader->settings->expected_conflicts = (size_t)count;
        reader->settings->expectation_offset = reader->directive.name->offset;
    }
}

/* Such as 30802 for "3.8.2", or -1. */
static long version_number(const char *version) {
    long number = 0;
    for (int part = 0; part < 3; part++) {
        char *end;
        long value = strtol(version, &end, 10);
        if (value < 0 || value > 99 || (part == 0 && end == version))
            return -1;
        number = number * 100 + value;
        version = end + (*end == '.');
    }
    return number;
}

static void read_require(Interpreter *reader) {
    long required = version_number(need_string(reader));
    if (required < 0 || required > version_number(BISON_VERSION))
        refuse(reader, "asks for other than Bison " BISON_VERSION " or an earlier version");
}

static void read_language(Interpreter *reader) {
    const char *language = need_string(reader);
    if (strcasecmp(language, "c") != 0)
        add_error(reader->messages, reader->directive.name->offset,
                  "%%language \"%s\" is not supported: parsers are written in C", language);
}

static void read_skeleton(Interpreter *reader) {
    const char *skeleton = need_string(reader);
    if (strcmp(skeleton, "yacc.c") != 0)
        add_error(reader->messages, reader->directive.name->offset,
                  "%%skeleton \"%s\" is not supported: parsers have the interface of \"yacc.c\"",
                  skeleton);
}

static void read_glr(Interpreter *reader) {
    refuse(reader, "is not supported: there are no GLR parsers");
}

static void read_name_prefix(Interpreter *reader) {
    reader->settings->name_prefix = need_string(reader);
    if (!is_c_identifier(reader->settings->name_prefix))
        refuse(reader, "needs a C identifier");
}

static void read_header(Interpreter *reader) {
    reader->settings->wants_header = true;
    reader->settings->header_path = take_string(reader);
}

static void read_output(Interpreter *reader) {
    reader->settings->output_path = need_string(reader);
}

static void read_fixed_output(Interpreter *reader) {
    reader->settings->output_path = "y.tab.c";
}

static void read_file_prefix(Interpreter *reader) {
    reader->settings->file_prefix = need_string(reader);
}

static void read_pure_parser(Interpreter *reader) {
    if (reader->settings->purity == PURE_FALSE)
        reader->settings->purity = PURE_TRUE;
}

static void read_error_verbose(Interpreter *reader) {
    reader->settings->errors = ERRORS_VERBOSE;
}

/* False if the directive is none of those that only turn something on. */
static bool read_switch(Interpreter *reader) {
    Settings *settings = reader->settings;
    const struct {
        const char *name;
        bool *setting;
    } switches[] = {
        {"%debug", &settings->traces},         {"%locations", &settings->has_locations},
        {"%no-lines", &settings->omits_lines}, {"%token-table", &settings->has_token_table},
        {"%verbose", &settings->wants_report}, {"%yacc", &settings->is_posix}};
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (yacc_token_is(&reader->file->scan, reader->directive.name, switches[i].name))
            return *switches[i].setting = true;
    return false;
}

static void read_directive(Interpreter *reader) {
    static const struct {
        const char *name;
        void (*read)(Interpreter *);
    } directives[] = {{"%code", read_code},
                      {"%define", read_define},
                      {"%defines", read_header},
                      {"%destructor", read_symbol_code},
                      {"%error-verbose", read_error_verbose},
                      {"%expect", read_expect},
                      {"%expect-rr", read_expect},
                      {"%file-prefix", read_file_prefix},
                      {"%fixed-output-files", read_fixed_output},
                      {"%glr-parser", read_glr},
                      {"%header", read_header},
                      {"%initial-action", read_initial_action},
                      {"%language", read_language},
                      {"%lex-param", read_parameters},
                      {"%name-prefix", read_name_prefix},
                      {"%nondeterministic-parser", read_glr},
                      {"%output", read_output},
                      {"%param", read_parameters},
                      {"%parse-param", read_parameters},
                      {"%printer", read_symbol_code},
                      {"%pure-parser", read_pure_parser},
                      {"%require", read_require},
                      {"%skeleton", read_skeleton},
                      {"%union", read_union}};
    size_t i = 0;
    while (i < COUNT_OF(directives) &&
           !yacc_token_is(&reader->file->scan, reader->directive.name, directives[i].name))
        i++;
    if (i < COUNT_OF(directives))
        directives[i].read(reader);
    else if (!read_switch(reader))
        refuse(reader, "is not supported");
    if (has_argument(reader))
        add_error(reader->messages, reader->at->offset, "%s does not take this",
                  text_of(reader, reader->directive.name));
}

static void read_prologue(Interpreter *reader) {
    Settings *settings = reader->settings;
    CodePlace place = settings->code[PLACE_UNION].count ? PLACE_AFTER_TYPES : PLACE_BEFORE_TYPES;
    LIST_PUSH(settings->code[place], code_within(reader, reader->directive.name, 2));
}

bool read_settings(Settings *settings, YaccFile *file, Definitions overrides, Messages *messages) {
    Interpreter reader = {settings, file, messages, overrides, {0}, {0}, NULL};
    for (size_t i = 0; i < file->directives.count && !messages->has_error; i++) {
        reader.directive = file->directives.items[i];
        reader.at = reader.directive.name + 1;
        (reader.directive.name->kind == YACC_PROLOGUE ? read_prologue : read_directive)(&reader);
    }
    free(reader.defined.items);
    for (size_t i = 0; i < overrides.count; i++)
        free(define_variable(settings, overrides.items[i], &file->arena));
    const YaccScan *scan = &file->scan;
    if (scan->epilogue)
        LIST_PUSH(
            settings->code[PLACE_EPILOGUE],
            (Code){scan->source + scan->epilogue, scan->length - scan->epilogue, scan->epilogue});
    if (settings->code[PLACE_UNION].count && (settings->value_type || settings->tags_are_types))
        add_error(messages, settings->code[PLACE_UNION].items[0].offset,
                  "%%union cannot go with %%define api.value.type");
    return !messages->has_error;
}

void settings_free(Settings *settings) {
    for (CodePlace place = 0; place < PLACE_COUNT; place++)
        free(settings->code[place].items);
    free(settings->parse_parameters.items);
    free(settings->lex_parameters.items);
    free(settings->destructors.items);
    free(settings->printers.items);
}
