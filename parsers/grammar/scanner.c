#include "parsers/grammar/scanner.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/dfa.h"
#include "lexer/patterns/syntax.h"

/* ---- From a rule to its terminal ---- */

enum { BY_NAME = 'n', BY_SPELLING = 's' };

/* A terminal that cannot be printed is named by its escape: '\n', or "\r\n", but not \frac. */
static char *spelling_of(const SymbolInfo *info) {
    static const char letters[] = "abfnrtv";
    Text text = {0};
    const char *at = info->text;
    for (; at[0] == '\\' && at[1] && strchr(letters, at[1]); at += 2)
        text_add_bytes(&text, &"\a\b\f\n\r\t\v"[strchr(letters, at[1]) - letters], 1);
    if (*at) {
        text.length = 0;
        text_add(&text, info->text);
    }
    return text_take(&text);
}

static void add_key(Terminals *terminals, char kind, const char *word, Symbol symbol) {
    char *key = format_string("%c%s", kind, word);
    if ((size_t)intern(&terminals->keys, key, strlen(key)) == terminals->symbols.count)
        LIST_PUSH(terminals->symbols, symbol);
    free(key);
}

static Symbol find_key(const Terminals *terminals, char kind, const char *word) {
    char *key = format_string("%c%s", kind, word);
    int found = interner_find(&terminals->keys, key, strlen(key));
    free(key);
    return found >= 0 && terminals->symbols.items ? terminals->symbols.items[found] : NO_SYMBOL;
}

/* Where x and 'x' are two terminals, the name means the first and the spelling the second. */
Terminals terminals_new(const Grammar *grammar) {
    Terminals terminals = {0};
    for (int is_second_choice = 0; is_second_choice <= 1; is_second_choice++) {
        for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
            const SymbolInfo *info = &grammar->symbols[symbol];
            char *spelling = spelling_of(info);
            if (is_second_choice || info->identifier)
                add_key(&terminals, BY_NAME, is_second_choice ? info->name : info->identifier,
                        symbol);
            if (is_second_choice || info->name[0] == '\'')
                add_key(&terminals, BY_SPELLING, spelling, symbol);
            if (is_second_choice)
                add_key(&terminals, BY_SPELLING, info->text, symbol);
            free(spelling);
        }
    }
    return terminals;
}

void terminals_free(Terminals *terminals) {
    interner_free(&terminals->keys);
    free(terminals->symbols.items);
}

Symbol terminal_of_rule(const Terminals *terminals, const TokenRule *rule) {
    Symbol symbol = rule->token ? find_key(terminals, BY_NAME, rule->token) : NO_SYMBOL;
    return symbol == NO_SYMBOL && rule->literal ? find_key(terminals, BY_SPELLING, rule->literal)
                                                : symbol;
}

bool is_scanned_terminal(const Grammar *grammar, Symbol symbol) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    return !info->is_end_of_file && !(info->identifier && strcmp(info->identifier, "YYerror") == 0);
}

/* ---- The usual patterns ---- */

#define QUOTED_BY(quote) quote "([^" quote "\\\\\\n]|\\\\.)*" quote

typedef enum { USUAL_NUMBER, USUAL_INTEGER, USUAL_FRACTION, USUAL_NAME, USUAL_COUNT = 8 } Usual;

/* Names match in any case, but those in capitals only in capitals: `int` is more often a keyword.
 * Of several terminals that fit a row, that with the earliest name gets it. */
static const struct {
    const char *names, *pattern;
} usual[USUAL_COUNT] = {
    {"num number numeral numberliteral numericliteral", "[0-9]+(\".\"[0-9]+)?([eE][-+]?[0-9]+)?"},
    {"intlit intliteral integerliteral intconst integer INT", "[0-9]+"},
    {"floatlit floatliteral floatconst FLOAT REAL", "[0-9]+\".\"[0-9]+([eE][-+]?[0-9]+)?"},
    {"id ident identifier name variable VAR", "[A-Za-z_][A-Za-z0-9_]*"},
    {"stringlit stringliteral stringconst str string", QUOTED_BY("\\\"")},
    {"charlit charliteral charconst", QUOTED_BY("'")},
    {"newline NL EOL", "\\n"},
    {"EOF", "<<EOF>>"}};

/* The place of a name in a row's list, or 0. */
static size_t rank_in(const char *names, const char *name) {
    Text exact = {0}, folded = {0};
    text_format(&exact, " %s ", name);
    text_add(&folded, "");
    for (const char *at = exact.bytes; *at; at++)
        if (*at != '_' && *at != '-')
            text_format(&folded, "%c", tolower((unsigned char)*at));
    char *list = format_string(" %s ", names);
    const char *found = strchr(name, ' ') ? NULL : strstr(list, folded.bytes);
    found = found || strchr(name, ' ') ? found : strstr(list, exact.bytes);
    size_t rank = found ? (size_t)(found - list) + 1 : 0;
    free(list);
    free(exact.bytes);
    free(folded.bytes);
    return rank;
}

static Symbol usual_terminal(const Grammar *grammar, Usual row) {
    Symbol best = NO_SYMBOL;
    size_t best_rank = SIZE_MAX;
    if (grammar->lexicon || ((row == USUAL_INTEGER || row == USUAL_FRACTION) &&
                             usual_terminal(grammar, USUAL_NUMBER) != NO_SYMBOL))
        return NO_SYMBOL;
    for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
        const SymbolInfo *info = &grammar->symbols[symbol];
        size_t rank = rank_in(usual[row].names, info->text);
        if (!rank && info->identifier)
            rank = rank_in(usual[row].names, info->identifier);
        if (rank && rank < best_rank && is_scanned_terminal(grammar, symbol)) {
            best = symbol;
            best_rank = rank;
        }
    }
    return best;
}

/* A minus belongs to the number where the grammar has no other use for one. Where it has no
 * terminal for numbers, its id stands for any operand, as in a textbook. */
static char *usual_pattern(const Grammar *grammar, Usual row) {
    bool is_signed = row <= USUAL_FRACTION;
    for (Symbol symbol = 0; symbol < grammar->end; symbol++)
        is_signed &= grammar->symbols[symbol].text[0] != '-';
    bool takes_numbers = row == USUAL_NAME;
    for (Usual other = USUAL_NUMBER; other <= USUAL_FRACTION; other++)
        takes_numbers &= usual_terminal(grammar, other) == NO_SYMBOL;
    return format_string("%s%s%s", is_signed ? "-?" : "", usual[row].pattern,
                         takes_numbers ? "|[0-9]+(\".\"[0-9]+)?" : "");
}

char *usual_patterns_note(const Grammar *grammar) {
    Text list = {0};
    for (Usual row = 0; row < USUAL_COUNT; row++) {
        Symbol symbol = usual_terminal(grammar, row);
        if (symbol == NO_SYMBOL)
            continue;
        text_join(&list, " and ", symbol_name(grammar, symbol));
        text_add(&list, " matches ");
        text_add_owned(&list, usual_pattern(grammar, row));
    }
    char *note = list.bytes ? format_string("with no %%pattern lines, %s", list.bytes) : NULL;
    free(list.bytes);
    return note;
}

/* ---- The whole list of rules ---- */

/* Uses up the source. */
static void add_written(Lexicon *lexicon, char *source, TokenRule rule) {
    PatternReader reader = {.lexicon = lexicon, .text = source, .length = strlen(source)};
    read_pattern(&reader, &rule);
    lexicon_add(lexicon, rule);
    free(source);
}

static void add_spellings(Lexicon *lexicon, const Grammar *grammar, const bool *has_pattern,
                          Symbols *symbols) {
    for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
        char *spelling = spelling_of(&grammar->symbols[symbol]);
        if (!has_pattern[symbol] && is_scanned_terminal(grammar, symbol) && *spelling) {
            const Pattern *text = pattern_text(&lexicon->arena, spelling, strlen(spelling));
            lexicon_add(lexicon, (TokenRule){.pattern = text, .literal = spelling});
            LIST_PUSH(*symbols, symbol);
        }
        free(spelling);
    }
}

/* Blanks that start a token are skipped only one at a time, so that the token can win. */
static void add_blanks(Lexicon *lexicon) {
    TextScanner *so_far = text_scanner_new(lexicon, 0);
    Dfa *dfa = so_far->dfa;
    Text runs = {0}, singles = {0};
    for (const char *blank = " \t\r\n"; *blank; blank++) {
        int start = dfa_start(dfa, mode_entry(0, true));
        bool is_free = dfa_move(dfa, start, dfa->alphabet.of_byte[(int)*blank]) == DEAD_STATE;
        add_shown_character(is_free ? &runs : &singles, (uint32_t)*blank, "");
    }
    text_scanner_free(so_far);
    if (runs.bytes)
        add_written(lexicon, format_string("[%s]+", runs.bytes),
                    (TokenRule){.yield = YIELD_NOTHING});
    if (singles.bytes)
        add_written(lexicon, format_string("[%s]", singles.bytes),
                    (TokenRule){.yield = YIELD_NOTHING});
    free(runs.bytes);
    free(singles.bytes);
}

/* The user's own %skip may not know of the CR in a Windows line end. */
static void add_carriage_return(Lexicon *lexicon) {
    TextScanner *so_far = text_scanner_new(lexicon, 0);
    size_t length = dfa_match(so_far->dfa, mode_entry(0, false), "\r\n", 2, &(int){0});
    text_scanner_free(so_far);
    if (length == 0)
        add_written(lexicon, format_string("\\r"), (TokenRule){.yield = YIELD_NOTHING});
}

/* `symbols` gets the terminals of the first rules, those of the spellings. */
static Lexicon *completed_lexicon(const Grammar *grammar, const Terminals *terminals,
                                  Symbols *symbols) {
    Lexicon *lexicon = lexicon_new(WRITTEN_AS_PATTERNS);
    Lexicon *written = lexicon->base = lexicon_share(grammar->lexicon);
    bool *has_pattern = allocate((size_t)grammar->terminal_count, sizeof(bool)), skips = false;
    Symbol usuals[USUAL_COUNT], symbol;
    for (Usual row = 0; row < USUAL_COUNT; row++)
        if ((usuals[row] = usual_terminal(grammar, row)) != NO_SYMBOL)
            has_pattern[usuals[row]] = true;
    for (size_t i = 0; written && i < written->rules.count; i++)
        if ((symbol = terminal_of_rule(terminals, &written->rules.items[i])) != NO_SYMBOL)
            has_pattern[symbol] = true;
    add_spellings(lexicon, grammar, has_pattern, symbols);
    for (Usual row = 0; row < USUAL_COUNT; row++)
        if (usuals[row] != NO_SYMBOL)
            add_written(lexicon, usual_pattern(grammar, row),
                        (TokenRule){.token = symbol_name(grammar, usuals[row])});
    for (size_t i = 0; written && i < written->rules.count; i++) {
        lexicon_add(lexicon, written->rules.items[i]);
        skips |= written->rules.items[i].yield == YIELD_NOTHING;
    }
    if (skips)
        add_carriage_return(lexicon);
    else
        add_blanks(lexicon);
    lexicon->path = written ? written->path : NULL;
    free(has_pattern);
    return lexicon;
}

/* ---- Signs ---- */

static bool has_terminal(const Grammar *grammar, const char *name) {
    Symbol symbol = grammar_find(grammar, name);
    return symbol != NO_SYMBOL && symbol < grammar->end;
}

bool *terminals_that_end_rules(const Grammar *grammar) {
    bool *ends_rule = allocate((size_t)grammar->symbol_count, sizeof(bool));
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 0)
            ends_rule[rule->rhs[rule->length - 1]] = true;
    return ends_rule;
}

/* As in calc, NEG and POS are - and + where an operand is due: after any token that ends no rule.
 * That takes two modes. `symbols` has the terminal of each rule. */
static void tell_signs_apart(Lexicon *lexicon, const Grammar *grammar, const Symbol *symbols) {
    enum { OPERAND, OPERATOR };
    static const int modes[] = {OPERAND, OPERATOR};
    static const ModeChange changes[] = {{MODE_BEGIN, OPERAND}, {MODE_BEGIN, OPERATOR}};
    static const char *const pairs[][2] = {{"NEG", "-"}, {"POS", "+"}};
    bool *ends_rule = terminals_that_end_rules(grammar);
    lexicon_mode(lexicon, "operand", strlen("operand"));
    lexicon_mode(lexicon, "operator", strlen("operator"));
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        TokenRule *rule = &lexicon->rules.items[i];
        rule->modes = modes;
        rule->mode_count = 2;
        if (symbols[i] == NO_SYMBOL)
            continue;
        rule->changes = &changes[ends_rule[symbols[i]]];
        rule->change_count = 1;
        for (size_t j = 0; j < COUNT_OF(pairs); j++) {
            bool is_sign = symbols[i] == grammar_find(grammar, pairs[j][0]);
            if (is_sign)
                rule->pattern = pattern_text(&lexicon->arena, pairs[j][1], 1);
            if (is_sign || (symbols[i] == grammar_find(grammar, pairs[j][1]) &&
                            has_terminal(grammar, pairs[j][0]))) {
                rule->modes = &modes[!is_sign];
                rule->mode_count = 1;
            }
        }
    }
    free(ends_rule);
}

static int kind_of(const Grammar *grammar, Symbol symbol) {
    if (symbol == NO_SYMBOL)
        return KIND_UNKNOWN;
    return grammar->symbols[symbol].is_end_of_file ? grammar->end : symbol;
}

static TextScanner *scanner_of(const Grammar *grammar, bool has_signs) {
    Terminals terminals = terminals_new(grammar);
    Symbols symbols = {0};
    Lexicon *lexicon = has_scanner_from(grammar, WRITTEN_FOR_CALC) ? calc_lexicon(grammar)
                       : grammar->lexicon && grammar->lexicon->origin != WRITTEN_AS_PATTERNS
                           ? lexicon_share(grammar->lexicon)
                           : completed_lexicon(grammar, &terminals, &symbols);
    for (size_t i = symbols.count; i < lexicon->rules.count; i++)
        LIST_PUSH(symbols, terminal_of_rule(&terminals, &lexicon->rules.items[i]));
    if (has_signs)
        tell_signs_apart(lexicon, grammar, symbols.items);
    TextScanner *scanner = text_scanner_new(lexicon, grammar->end);
    for (size_t i = 0; i < symbols.count; i++)
        scanner->kinds[i] = kind_of(grammar, symbols.items[i]);
    for (int byte = 1; byte < 0x80; byte++)
        scanner->character_kinds[byte] =
            kind_of(grammar, find_key(&terminals, BY_SPELLING, (char[]){(char)byte, '\0'}));
    lexicon_release(lexicon);
    terminals_free(&terminals);
    free(symbols.items);
    return scanner;
}

TextScanner *grammar_scanner(const Grammar *grammar) {
    return scanner_of(grammar, !grammar->lexicon && has_terminal(grammar, "NEG") &&
                                   has_terminal(grammar, "-"));
}

TextScanner *signless_scanner(const Grammar *grammar) {
    return scanner_of(grammar, false);
}
