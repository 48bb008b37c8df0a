/* Tokens that can never match. Nearly every rule wins on a text made from its own pattern, so the
 * whole DFA is built only to be sure about the others. */
#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/minimal.h"
#include "lexer/patterns/syntax.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "parsers/grammar/scanner.h"

enum { MOST_STEPS = 1000, MOST_NAMED = 8, STATES_TO_TRY = 5000 };

typedef struct {
    const Lexicon *lexicon;
    Text text;
    int steps;
    bool has_others; /* the pattern matches more than this text */
} Sample;

static void add_sample(Sample *sample, const Pattern *pattern) {
    char bytes[UTF8_MAX_BYTES];
    if (!pattern || sample->steps++ > MOST_STEPS || pattern->kind == PATTERN_END) {
        sample->has_others = true;
    } else if (pattern->kind == PATTERN_CALL) {
        add_sample(sample, sample->lexicon->fragments.items[pattern->fragment]);
    } else if (pattern->kind == PATTERN_SET && pattern->count > 0) {
        uint32_t code = set_has(pattern, 'a') ? 'a' : pattern->ranges->first;
        sample->has_others |= !is_one_character(pattern);
        bytes[0] = (char)code;
        text_add_bytes(&sample->text, bytes,
                       sample->lexicon->reads_bytes ? 1 : utf8_encode(code, bytes));
    } else if (pattern->kind == PATTERN_SEQUENCE) {
        for (int i = 0; i < pattern->count; i++)
            add_sample(sample, pattern->parts[i]);
    } else if (pattern->kind != PATTERN_SET) {
        sample->has_others = true;
        for (int i = 0; i == 0 || (i < pattern->least && i < MOST_STEPS); i++)
            add_sample(sample, pattern->parts[0]);
    }
}

typedef struct {
    TextScanner *scanner;
    bool has_tried_all;
    bool *wins; /* for each rule, if the whole DFA could be built; else NULL */
} Checker;

static bool may_win_somewhere(Checker *checker, int rule) {
    Dfa *dfa = checker->scanner->dfa;
    if (!checker->has_tried_all) {
        checker->has_tried_all = true;
        dfa->most_states = dfa->accepts.count + STATES_TO_TRY;
        if (dfa_complete(dfa))
            checker->wins = allocate(dfa->lexicon->rules.count, sizeof(bool));
        for (size_t move = 0; checker->wins && move < dfa->moves.count; move++)
            if (dfa->accepts.items[dfa->moves.items[move]] != NO_MATCH)
                checker->wins[dfa->accepts.items[dfa->moves.items[move]]] = true;
    }
    return !checker->wins || checker->wins[rule];
}

static void add_rule_name(Text *text, const Grammar *grammar, const TextScanner *scanner,
                          int number) {
    const TokenRule *rule = &scanner->lexicon->rules.items[number];
    if (scanner->kinds[number] >= 0 && rule->yield == YIELD_TOKEN)
        text_format(text, "'%s'", symbol_name(grammar, scanner->kinds[number]));
    else
        text_add(text, "the rule");
    if (rule->line)
        text_format(text, " on line %zu", rule->line);
    if (rule->line && scanner->lexicon->path)
        text_format(text, " of %s", scanner->lexicon->path);
}

/* Why the rule never wins, for the caller to free; or NULL if it may. */
static char *why_it_loses(Checker *checker, const Grammar *grammar, int number) {
    const Lexicon *lexicon = checker->scanner->lexicon;
    const TokenRule *rule = &lexicon->rules.items[number];
    Sample sample = {.lexicon = lexicon, .has_others = rule->trailing || rule->mode_count > 1};
    text_add(&sample.text, "");
    add_sample(&sample, rule->pattern);
    int winner;
    dfa_match(checker->scanner->dfa, mode_entry(rule->modes[0], rule->at_line_start),
              sample.text.bytes, sample.text.length, &winner);
    Text why = {0};
    if (winner != number && (!sample.has_others || !may_win_somewhere(checker, number))) {
        if (winner != NO_MATCH)
            add_rule_name(&why, grammar, checker->scanner, winner);
        text_add(&why, winner == NO_MATCH ? "no text is left for its pattern"
                                          : " comes first, and takes '");
        if (winner != NO_MATCH)
            add_shown_text(&why, sample.text.bytes, sample.text.length);
        text_add(&why, winner == NO_MATCH ? "" : "'");
    }
    free(sample.text.bytes);
    return why.bytes;
}

static void warn_of_ruleless(const Grammar *grammar, const bool *has_rule, Messages *messages) {
    Text names = {0};
    size_t count = 0, offset = 0;
    for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
        if (has_rule[symbol] || !is_scanned_terminal(grammar, symbol) ||
            strcmp(symbol_name(grammar, symbol), "error") == 0)
            continue;
        offset = count == 0 ? grammar->symbols[symbol].offset : offset;
        if (count++ < MOST_NAMED)
            text_format(&names, "%s'%s'", count > 1 ? ", " : "", symbol_name(grammar, symbol));
    }
    if (count > MOST_NAMED)
        text_format(&names, " or %zu more", count - MOST_NAMED);
    if (count > 0)
        give_hint(messages, MESSAGE_WARNING, offset,
                  "no rule of the scanner gives %s, so %s can never match", names.bytes,
                  count > 1 ? "they" : "it");
    free(names.bytes);
}

void warn_of_unmatched_tokens(const Grammar *grammar, Messages *messages) {
    if (!grammar->lexicon)
        return;
    Checker checker = {.scanner = grammar_scanner(grammar)};
    const TextScanner *scanner = checker.scanner;
    size_t count = (size_t)grammar->terminal_count;
    bool *has_rule = allocate(count, sizeof(bool)), *may_match = allocate(count, sizeof(bool));
    char **reasons = allocate(count, sizeof(char *));
    for (int rule = 0; rule < (int)scanner->lexicon->rules.count; rule++) {
        Yield yield = scanner->lexicon->rules.items[rule].yield;
        int kind = scanner->kinds[rule];
        for (size_t byte = 0; yield == YIELD_CHARACTER && byte < COUNT_OF(scanner->character_kinds);
             byte++)
            if (scanner->character_kinds[byte] >= 0)
                has_rule[scanner->character_kinds[byte]] =
                    may_match[scanner->character_kinds[byte]] = true;
        if (yield != YIELD_TOKEN || kind < 0 || may_match[kind])
            continue;
        free(reasons[kind]);
        reasons[kind] = why_it_loses(&checker, grammar, rule);
        has_rule[kind] = true;
        may_match[kind] = !reasons[kind];
    }
    for (Symbol symbol = 0; symbol < grammar->terminal_count; symbol++) {
        if (has_rule[symbol] && !may_match[symbol] && symbol != grammar->end)
            add_message(messages, MESSAGE_WARNING, grammar->symbols[symbol].offset,
                        "the token '%s' can never match: %s", symbol_name(grammar, symbol),
                        reasons[symbol]);
        free(reasons[symbol]);
    }
    warn_of_ruleless(grammar, has_rule, messages);
    free(reasons);
    free(has_rule);
    free(may_match);
    free(checker.wins);
    text_scanner_free(checker.scanner);
}
