#include "driver/commands/playground/cell_entries.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Spellings that mean the same as ours, longest first. */
static const char *const synonyms[][2] = {
    {"accept", "acc"}, {"shift", "s"}, {"reduce", "r"}, {"goto", ""}, {"error", ""}, {"rule", "r"},
    {"⋖", "<"},        {"≐", "="},     {"⋗", ">"},      {"·", ""},    {".", ""},
};

/* In small letters and our own spellings. The caller frees it. */
static char *plain_spelling(const char *typed) {
    Text text = {0};
    while (*typed) {
        size_t i = 0;
        while (i < COUNT_OF(synonyms) &&
               strncasecmp(typed, synonyms[i][0], strlen(synonyms[i][0])) != 0)
            i++;
        if (i < COUNT_OF(synonyms))
            text_add(&text, synonyms[i][1]);
        else
            text_format(&text, "%c", tolower((unsigned char)*typed));
        typed += i < COUNT_OF(synonyms) ? strlen(synonyms[i][0]) : 1;
    }
    return text_take(&text);
}

/* The letters that may stand before a number, and the one that we write in their place. */
static const struct {
    const char *letters, *ours, *help;
} spellings[] = {
    [COLUMN_OF_RULES] = {"rp", "", ""},
    [COLUMN_OF_RELATIONS] = {"", "", "Write <, = or >, or leave the cell empty."},
    [COLUMN_OF_ACTIONS] = {"i", "s",
                           "Write s5 to shift and go to state 5, r2 to reduce by rule 2, or acc; "
                           "or leave the cell empty."},
    [COLUMN_OF_GOTOS] = {"gis", "", "Write the number of a state, or leave the cell empty."},
};

ColumnKind column_of(const Grammar *grammar, Method method, Symbol symbol) {
    switch (table_kind(method)) {
    case NO_TABLE:
    case TABLE_OF_RULES: break;
    case TABLE_OF_RELATIONS: return COLUMN_OF_RELATIONS;
    case TABLE_OF_ACTIONS:
        return is_terminal(grammar, symbol) ? COLUMN_OF_ACTIONS : COLUMN_OF_GOTOS;
    }
    return COLUMN_OF_RULES;
}

/* Whether an entry, in our own spelling, could be right in some cell of the column. */
static bool is_well_spelt(const char *entry, ColumnKind column) {
    switch (column) {
    case COLUMN_OF_RULES: return true; /* explain_ll1_cell() names the row's numbers */
    case COLUMN_OF_RELATIONS: return strchr("<=>", *entry);
    case COLUMN_OF_ACTIONS:
        return !strcmp(entry, "acc") || (strchr("sr", *entry) && isdigit((unsigned char)entry[1]));
    case COLUMN_OF_GOTOS: break;
    }
    return isdigit((unsigned char)*entry);
}

/* Some books draw an empty cell so. */
static bool is_dash(const char *typed) {
    return !strcmp(typed, "-") || !strcmp(typed, "–") || !strcmp(typed, "—");
}

/* An entry is letters and then digits, with any blanks between them, or else one other byte. */
Interner read_entries(const char *typed, ColumnKind column) {
    Interner entries = {0};
    char *text = plain_spelling(is_dash(typed) ? "" : typed);
    for (const char *at = text; *(at += strspn(at, " ,/"));) {
        int letters = (int)strspn(at, "abcdefghijklmnopqrstuvwxyz");
        const char *number = at + letters + strspn(at + letters, " ");
        int digits = (int)strspn(number, "0123456789");
        letters += letters + digits == 0;
        bool is_respelt =
            digits && (letters == 0 || (letters == 1 && strchr(spellings[column].letters, *at)));
        char *entry = is_respelt ? format_string("%s%.*s", spellings[column].ours, digits, number)
                                 : format_string("%.*s%.*s", letters, at, digits, number);
        intern(&entries, entry, strlen(entry));
        free(entry);
        at = digits ? number + digits : at + letters;
    }
    free(text);
    return entries;
}

bool has_entry(const Interner *entries, const char *prefix, int number) {
    char *entry = format_string("%s%d", prefix, number);
    bool has = interner_find(entries, entry, strlen(entry)) >= 0;
    free(entry);
    return has;
}

static bool are_well_spelt(const Interner *entries, ColumnKind column) {
    for (size_t i = 0; i < entries->keys.count; i++)
        if (!is_well_spelt(entries->keys.items[i].bytes, column))
            return false;
    return true;
}

/* A number alone is read as a shift, so 2 for r2 is a matter of spelling. */
static bool is_bare_rule_number(const Interner *wanted, const char *typed) {
    char *end;
    int number = (int)strtol(typed, &end, 10);
    return end > typed && !end[strspn(end, " ")] && has_entry(wanted, "r", number);
}

const char *spelling_help(const char *typed, ColumnKind column, const Interner *wanted) {
    Interner given = read_entries(typed, column);
    bool is_misspelt = !are_well_spelt(&given, column) || is_bare_rule_number(wanted, typed);
    interner_free(&given);
    return is_misspelt ? spellings[column].help : NULL;
}
