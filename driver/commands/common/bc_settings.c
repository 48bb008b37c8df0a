#include "driver/commands/common/bc_settings.h"

#include <stdlib.h>
#include <string.h>

#include "driver/io/output.h"
#include "lexer/base/memory.h"

static const struct {
    const char *name;
    const char *ours; /* the option that does its work, if there is one */
    const char *advice;
} bc_settings[BC_SETTING_COUNT] = {
    {"scale", "decimals", "to print N decimal places, use"},
    {"obase", "base", "to print in base 2, 8 or 16, use"},
    {"ibase", NULL, "write a number in another base as 0xFF, 0o755 or 0b101"},
};

/* BC_SETTING_COUNT if the token names none. */
static size_t find_setting(const Tokens *tokens, size_t token) {
    Span name = tokens->kinds[token] == TOKEN_NAME ? token_name(tokens, token) : (Span){"", 0};
    size_t i = 0;
    while (i < BC_SETTING_COUNT && !span_is(name, bc_settings[i].name))
        i++;
    return i;
}

static void settle(BcSettings *settings, size_t index) {
    free((char *)settings->variables[index].assigned.text);
    settings->variables[index].assigned.text = NULL;
    settings->variables[index].is_settled = true;
    settings->any_due = false;
    for (size_t i = 0; i < BC_SETTING_COUNT; i++)
        settings->any_due |= settings->variables[i].assigned.text != NULL;
}

void note_settings_read(BcSettings *settings, const Reader *reader, bool is_assignment) {
    for (size_t token = is_assignment; token < reader->tokens.count; token++) {
        size_t index = find_setting(&reader->tokens, token);
        if (index < BC_SETTING_COUNT)
            settle(settings, index);
    }
}

bool assigns_setting(const Reader *reader) {
    const Tokens *tokens = &reader->tokens;
    size_t index = find_setting(tokens, 0);
    if (index == BC_SETTING_COUNT || tokens->kinds[1] != TOKEN_ASSIGN)
        return false;
    /* Base 10 is what we use anyway. */
    return strcmp(bc_settings[index].name, "scale") == 0 || tokens->count != 3 ||
           tokens->kinds[2] != TOKEN_NUMBER || tokens->values[2].number != 10;
}

void note_setting_assigned(BcSettings *settings, const Reader *reader, Place line) {
    size_t index = find_setting(&reader->tokens, 0);
    if (settings->variables[index].is_settled || settings->variables[index].assigned.text)
        return;
    line.text = memcpy(allocate(line.length, 1), line.text, line.length);
    settings->variables[index].assigned = line;
    settings->any_due = true;
}

void warn_of_unread_settings(BcSettings *settings) {
    for (size_t i = 0; i < BC_SETTING_COUNT; i++) {
        if (!settings->variables[i].assigned.text)
            continue;
        Error warning;
        set_error(&warning, ERROR_NONE, 0, "'%s' is only a variable here, and nothing read it; %s",
                  bc_settings[i].name, bc_settings[i].advice);
        if (bc_settings[i].ours)
            extend_error(&warning, " --%s N", bc_settings[i].ours);
        flush_stdout();
        print_diagnostic(stderr, settings->variables[i].assigned, SEVERITY_WARNING,
                         warning.message);
        settle(settings, i);
    }
}

void bc_settings_free(BcSettings *settings) {
    for (size_t i = 0; i < BC_SETTING_COUNT; i++)
        settle(settings, i);
}
