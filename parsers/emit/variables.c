/* The variables of %define. One that is not listed is refused, since it may change behaviour. */
#include <ctype.h>
#include <string.h>

#include "parsers/emit/settings.h"
#include "parsers/grammar/write/bison.h"

/* X(NAME, name, the values that it takes or NULL for any) */
#define VARIABLES(X)                                                                               \
    X(HEADER_INCLUDE, "api.header.include", NULL)                                                  \
    X(LOCATION_TYPE, "api.location.type", NULL)                                                    \
    X(PREFIX, "api.prefix", NULL)                                                                  \
    X(PURE, "api.pure", "false|true|full")                                                         \
    X(PUSH_PULL, "api.push-pull", "pull")                                                          \
    X(SYMBOL_PREFIX, "api.symbol.prefix", NULL)                                                    \
    X(TOKEN_PREFIX, "api.token.prefix", NULL)                                                      \
    X(TOKEN_RAW, "api.token.raw", "false|true")                                                    \
    X(VALUE_TYPE, "api.value.type", NULL)                                                          \
    X(UNION_NAME, "api.value.union.name", NULL)                                                    \
    X(LOCATIONS, "locations", "false|true")                                                        \
    X(DEFAULT_REDUCTION, "lr.default-reduction", "most|consistent|accepting")                      \
    X(KEEP_STATES, "lr.keep-unreachable-state", "false|true")                                      \
    X(LR_TYPE, "lr.type", "lalr|canonical-lr")                                                     \
    X(ASSERT, "parse.assert", "false|true")                                                        \
    X(PARSE_ERROR, "parse.error", "simple|verbose|detailed|custom")                                \
    X(LAC, "parse.lac", "none")                                                                    \
    X(TRACE, "parse.trace", "false|true")

typedef enum {
#define X(constant, name, values) VARIABLE_##constant,
    VARIABLES(X)
#undef X
        VARIABLE_COUNT
} Variable;

static const struct {
    const char *name, *values;
} variables[] = {
#define X(constant, name, values) {name, values},
    VARIABLES(X)
#undef X
};

/* Older versions wrote api.push_pull, lr.default-reductions and lr.keep_unreachable_states. */
static Variable find_variable(const char *typed) {
    for (Variable variable = 0; variable < VARIABLE_COUNT; variable++) {
        const char *name = variables[variable].name, *at = typed;
        for (; *name && *name == (*at == '_' ? '-' : *at); name++)
            at++;
        if (!*name && (!*at || (strncmp(typed, "lr.", 3) == 0 && strcmp(at, "s") == 0)))
            return variable;
    }
    return VARIABLE_COUNT;
}

bool is_same_variable(const char *name, const char *other) {
    return find_variable(name) == find_variable(other);
}

/* The position of `value` in "a|b|c", or -1. */
static int position_in(const char *values, const char *value) {
    for (int position = 0; *values; position++) {
        size_t length = strcspn(values, "|");
        if (length == strlen(value) && strncmp(values, value, length) == 0)
            return position;
        values += length + (values[length] == '|');
    }
    return -1;
}

static void apply_choice(Settings *settings, Variable variable, int choice) {
    switch (variable) {
    case VARIABLE_PURE: settings->purity = (Purity)choice; break;
    case VARIABLE_TOKEN_RAW: settings->has_raw_tokens = choice; break;
    case VARIABLE_LOCATIONS: settings->has_locations = choice; break;
    case VARIABLE_DEFAULT_REDUCTION: settings->default_reductions = DEFAULTS_MOST + choice; break;
    case VARIABLE_KEEP_STATES: settings->keeps_unreachable_states = choice; break;
    case VARIABLE_LR_TYPE: settings->is_canonical = choice; break;
    case VARIABLE_PARSE_ERROR: settings->errors = (ErrorWording)choice; break;
    case VARIABLE_TRACE: settings->traces = choice; break;
    default: break; /* the others allow only what we do anyway */
    }
}

static char *apply_value_type(Settings *settings, const char *value, bool is_braced) {
    settings->tags_are_types = !is_braced && strcmp(value, "union") == 0;
    if (is_braced && *value)
        settings->value_type = value;
    else if (!settings->tags_are_types && strcmp(value, "union-directive") != 0)
        return format_string("%%define api.value.type %s is not supported; it takes union, "
                             "union-directive or a type in braces",
                             value);
    return NULL;
}

static char *apply_text(Settings *settings, Variable variable, const char *value) {
    const char **texts[VARIABLE_COUNT] = {[VARIABLE_HEADER_INCLUDE] = &settings->header_include,
                                          [VARIABLE_LOCATION_TYPE] = &settings->location_type,
                                          [VARIABLE_PREFIX] = &settings->api_prefix,
                                          [VARIABLE_SYMBOL_PREFIX] = &settings->symbol_prefix,
                                          [VARIABLE_TOKEN_PREFIX] = &settings->token_prefix,
                                          [VARIABLE_UNION_NAME] = &settings->union_name};
    bool is_name = variable != VARIABLE_HEADER_INCLUDE && variable != VARIABLE_LOCATION_TYPE;
    if (is_name && *value && !is_c_identifier(value))
        return format_string("%s must be a C identifier, not '%s'", variables[variable].name,
                             value);
    *texts[variable] = *value || variable == VARIABLE_SYMBOL_PREFIX ? value : NULL;
    return NULL;
}

/* Without its braces or quotes, and without blanks inside those. */
static const char *bare_value(const char *value, Arena *arena) {
    size_t length = strlen(value);
    if (length >= 2 && (*value == '{' || *value == '"')) {
        value++;
        length -= 2;
    }
    for (; length > 0 && isspace((unsigned char)*value); length--)
        value++;
    while (length > 0 && isspace((unsigned char)value[length - 1]))
        length--;
    return arena_copy(arena, value, length);
}

char *define_variable(Settings *settings, Definition definition, Arena *arena) {
    Variable variable = find_variable(definition.name);
    if (variable == VARIABLE_COUNT)
        return format_string("%%define %s is not supported", definition.name);
    const char *value = bare_value(definition.value, arena), *values = variables[variable].values;
    if (variable == VARIABLE_VALUE_TYPE)
        return apply_value_type(settings, value, *definition.value == '{');
    if (!values)
        return apply_text(settings, variable, value);
    int choice = position_in(values, *value ? value : "true");
    if (choice < 0)
        return format_string(
            "%%define %s%s%s is not supported%s; it takes %s", definition.name, *value ? " " : "",
            value, variable == VARIABLE_PUSH_PULL ? ": there are no push parsers" : "", values);
    apply_choice(settings, variable, choice);
    return NULL;
}
