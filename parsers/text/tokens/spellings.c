#include "parsers/text/tokens/spellings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/scanner.h"

/* One character, a letter in either case, or punctuation and its lookalikes. */
static bool is_one_in_any_case(const Pattern *set) {
    const CharRange *ranges = set->ranges;
    if (set->count == 0 || ranges[0].first != ranges[0].last || ranges[0].first < ' ')
        return false;
    if (set->count > 1 && ranges[0].first < 128 && ispunct((int)ranges[0].first))
        return ranges[1].first >= 128;
    return set->count == 1 || (set->count == 2 && ranges[1].first == ranges[1].last &&
                               ranges[0].first < 128 && isupper((int)ranges[0].first) &&
                               ranges[1].first == (uint32_t)tolower((int)ranges[0].first));
}

/* Adds the only text that a pattern matches. False if there is none such. */
static bool spell(Text *text, const Pattern *pattern, bool reads_bytes) {
    if (pattern->kind == PATTERN_SET && is_one_in_any_case(pattern)) {
        uint32_t code = pattern->ranges[0].first;
        char bytes[UTF8_MAX_BYTES] = {(char)code};
        text_add_bytes(text, bytes, reads_bytes ? 1 : utf8_encode(code, bytes));
        return true;
    }
    bool is_fixed = pattern->kind == PATTERN_SEQUENCE;
    for (int i = 0; is_fixed && i < pattern->count; i++)
        is_fixed = spell(text, pattern->parts[i], reads_bytes);
    return is_fixed;
}

/* Flex scanners gather a string in a start condition, and give its token at the closing quote. That
 * quote is not what one types for the token. */
static bool ends_gathered_token(const Lexicon *lexicon, const TokenRule *rule) {
    if (rule->change_count == 0 || rule->mode_count == 0 || rule->modes[0] == 0)
        return false;
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        const TokenRule *opener = &lexicon->rules.items[i];
        if ((opener->yield == YIELD_NOTHING || opener->yield == YIELD_MORE) &&
            opener->change_count > 0 && opener->changes[0].mode == rule->modes[0])
            return true;
    }
    return false;
}

static void find_spellings(TerminalSpellings *spellings, const TextScanner *scanner) {
    const Lexicon *lexicon = scanner->lexicon;
    int *rule_counts = allocate((size_t)spellings->grammar->terminal_count, sizeof(int));
    for (int byte = ' '; byte < 127; byte++)
        if (scanner->character_kinds[byte] >= 0)
            spellings->texts[scanner->character_kinds[byte]] =
                arena_copy(&spellings->arena, &(char){(char)byte}, 1);
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        const TokenRule *rule = &lexicon->rules.items[i];
        int kind = scanner->kinds[i];
        if (rule->yield != YIELD_TOKEN || kind < 0 || (rule->is_cut && rule->kept == 0))
            continue;
        Text text = {0};
        bool is_fixed = spell(&text, rule->pattern, lexicon->reads_bytes) && text.length > 0 &&
                        !ends_gathered_token(lexicon, rule);
        if (!is_fixed || rule_counts[kind] == 0)
            spellings->texts[kind] = is_fixed ? arena_string(&spellings->arena, text.bytes) : NULL;
        rule_counts[kind]++;
        free(text.bytes);
    }
    free(rule_counts);
}

static void list_spelled(TerminalSpellings *spellings, const char *spelling) {
    for (Symbol terminal = 0; terminal < spellings->grammar->end; terminal++) {
        const char *own = spellings->texts[terminal];
        bool is_wanted = spelling ? own && (!*spelling || strcmp(own, spelling) == 0) : !own;
        if (is_wanted && is_scanned_terminal(spellings->grammar, terminal) &&
            !spellings->grammar->symbols[terminal].is_end_of_file &&
            !has_int(&spellings->typable, terminal))
            LIST_PUSH(spellings->typable, terminal);
    }
}

TerminalSpellings terminal_spellings_new(const Grammar *grammar, const TextScanner *scanner) {
    static const char *const likeliest[] = {";", ")", "]", "}", ",", "" /* any */};
    TerminalSpellings spellings = {grammar, .end_of_file = NO_SYMBOL};
    spellings.texts =
        arena_allocate(&spellings.arena, (size_t)grammar->terminal_count, sizeof(char *));
    find_spellings(&spellings, scanner);
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        if (grammar->symbols[terminal].is_end_of_file)
            spellings.end_of_file = terminal;
    for (size_t i = 0; i < COUNT_OF(likeliest); i++)
        list_spelled(&spellings, likeliest[i]);
    spellings.spelled_count = spellings.typable.count;
    list_spelled(&spellings, NULL);
    return spellings;
}

void terminal_spellings_free(TerminalSpellings *spellings) {
    free(spellings->typable.items);
    arena_free(&spellings->arena);
}

void add_terminal_name(Text *text, const TerminalSpellings *spellings, Symbol terminal) {
    const char *name = symbol_name(spellings->grammar, terminal);
    if (terminal == spellings->grammar->end)
        text_add(text, "the end");
    else if (spellings->texts[terminal])
        text_format(text, "'%s'", spellings->texts[terminal]);
    else
        text_format(text, isalpha((unsigned char)*name) ? "%s" : "'%s'", name);
}
