#include "parsers/grammar/read/warnings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lexer/spelling.h"
#include "parsers/grammar/derives.h"
#include "parsers/grammar/read/bnf/split.h"
#include "parsers/grammar/recursion.h"

/* Every terminal is compared with every nonterminal, so a huge grammar is checked only in part. */
enum { MOST_COMPARISONS = 300000, MOST_NAMED = 5, MOST_PATHS = 5 };

static bool is_all_capitals(const char *name) {
    return name[strspn(name, CAPITALS "0123456789_")] == '\0';
}

/* Such as E, E', E1 and E₁. */
static bool is_capital_letter(const char *name) {
    if (strspn(name, CAPITALS) != 1)
        return false;
    const char *rest = name + 1 + strspn(name + 1, "'0123456789");
    return rest[decoration_length(rest)] == '\0';
}

/* As in Number -> number, where the likeness is on purpose. */
static bool has_unit_rule(const Grammar *grammar, Symbol nonterminal, Symbol terminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++)
        if (grammar->rules[info->rules[i]].length == 1 &&
            grammar->rules[info->rules[i]].rhs[0] == terminal)
            return true;
    return false;
}

/* Real words are often an edit apart, as num and sum are, or let and set. A slip of the fingers
 * seldom changes the first letter, and in a short word only a swap is unlikely to be meant. */
static bool looks_like_a_slip(const char *typed, const char *meant) {
    size_t length = strlen(typed);
    bool has_same_letters =
        length == strlen(meant) && !typed[strspn(typed, meant)] && !meant[strspn(meant, typed)];
    return has_same_letters || strcasecmp(typed, meant) == 0 ||
           (strncasecmp(typed, meant, 1) == 0 && (length > 3 || strlen(meant) > 3));
}

/* In Yacc every token is declared, so there a token may be what was meant. A nonterminal that
 * nothing reaches makes any likeness suspect. */
static const char *probably_meant(const Grammar *grammar, Symbol terminal, bool is_yacc,
                                  const bool *reachable) {
    const char *name = symbol_name(grammar, terminal);
    Suggestion nearest = {.typed = name, .typed_length = strlen(name)};
    for (Symbol other = is_yacc ? 0 : grammar->terminal_count; other < grammar->accept; other++) {
        const SymbolInfo *info = &grammar->symbols[other];
        if (is_terminal(grammar, other)
                ? info->is_declared
                : !info->is_helper && is_all_capitals(info->name) == is_all_capitals(name) &&
                      (is_yacc || !reachable[other] || looks_like_a_slip(name, info->name)))
            suggestion_offer(&nearest, info->name, strlen(info->name));
    }
    if (!nearest.best || nearest.typed_length < 3 ||
        has_unit_rule(grammar, grammar_find(grammar, nearest.best), terminal))
        return NULL;
    return nearest.best;
}

static bool names_by_capital_letters(const Grammar *grammar) {
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        if (!is_capital_letter(symbol_name(grammar, symbol)))
            return false;
    return true;
}

static void warn_of_misspellings(Reading *reading, const bool *reachable) {
    const Grammar *grammar = reading->grammar;
    bool is_yacc = reading->notation == NOTATION_YACC || reading->notation == NOTATION_OCAMLYACC;
    /* There a name that starts with a small letter is a rule's. */
    bool needs_rules = reading->notation == NOTATION_ANTLR || reading->notation == NOTATION_LEMON;
    bool uses_letters = names_by_capital_letters(grammar);
    size_t comparisons = 0;
    for (Symbol terminal = 0; terminal < grammar->end; terminal++) {
        const SymbolInfo *info = &grammar->symbols[terminal];
        if (info->is_declared)
            continue;
        comparisons += (size_t)grammar->symbol_count;
        const char *meant = comparisons <= MOST_COMPARISONS
                                ? probably_meant(grammar, terminal, is_yacc, reachable)
                                : NULL;
        if (meant || is_yacc || needs_rules || (uses_letters && is_capital_letter(info->name)))
            add_message(&reading->messages, MESSAGE_WARNING, info->offset,
                        "'%s' has no rules%s, so it is read as a terminal%s%s%s", info->name,
                        is_yacc ? " and no %token" : "", meant ? "; did you mean '" : "",
                        meant ? meant : "", meant ? "'?" : "");
        else if (info->is_angled)
            give_hint(&reading->messages, MESSAGE_WARNING, info->offset,
                      "<%s> has no rules, so it is read as a terminal; if it is one, quote it or "
                      "declare it with %%token",
                      info->name);
    }
}

static void note_end_markers(Reading *reading) {
    for (Symbol terminal = 0; terminal < reading->grammar->end; terminal++) {
        const SymbolInfo *info = &reading->grammar->symbols[terminal];
        if ((strcmp(info->text, "$") == 0 && !info->is_declared) || !strcmp(info->name, "YYEOF"))
            add_message(&reading->messages, MESSAGE_NOTE, info->offset,
                        "%s is read as an ordinary terminal; the end marker %s is added for you",
                        info->name, symbol_name(reading->grammar, reading->grammar->end));
    }
}

/* In ANTLR a predicate, which the rule does not keep, may tell the two apart. */
static void warn_of_repeated_rules(Reading *reading) {
    const Grammar *grammar = reading->grammar;
    Interner seen = {0};
    Symbols key = {0};
    for (int number = 1; number < grammar->rule_count && reading->notation != NOTATION_ANTLR;
         number++) {
        const Rule *rule = &grammar->rules[number];
        key.count = 0;
        for (int at = -1; at < rule->length; at++)
            LIST_PUSH(key, at < 0 ? rule->lhs : rule->rhs[at]);
        size_t known = seen.keys.count;
        if ((size_t)intern(&seen, key.items, key.count * sizeof(Symbol)) == known)
            continue;
        char *text = rule_text(grammar, number);
        add_message(&reading->messages, MESSAGE_WARNING, rule->offset,
                    "the rule %s is given twice, so whatever it derives has two trees", text);
        free(text);
    }
    free(key.items);
    interner_free(&seen);
}

static void warn_of_useless(Reading *reading, const bool *reachable) {
    const Grammar *grammar = reading->grammar;
    bool *productive = find_productive(grammar);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        const SymbolInfo *info = &grammar->symbols[symbol];
        if (info->is_helper)
            continue;
        if (!productive[symbol])
            add_message(&reading->messages, MESSAGE_WARNING, info->offset,
                        "'%s' is unproductive: it derives no string of terminals%s", info->name,
                        symbol == grammar->start ? ", so the language is empty" : "");
        if (!reachable[symbol])
            add_message(&reading->messages, MESSAGE_WARNING, info->offset,
                        "'%s' is unreachable from the start symbol '%s'", info->name,
                        symbol_name(grammar, grammar->start));
    }
    free(productive);
}

/* Such as "S ⇒ Q… ⇒ S…": a shortest way round that is not a single step, if there is one. */
static char *describe_loop(const LeftCorners *corners, Symbol symbol, const char *rest) {
    const Digraph *graph = &corners->graph;
    Symbol next = symbol;
    for (int arc = graph->starts[symbol]; arc < graph->starts[symbol + 1] && next == symbol; arc++)
        if (corners->components.of[graph->targets[arc]] == corners->components.of[symbol])
            next = graph->targets[arc];
    Ints path = digraph_path(graph, next, symbol);
    Text text = {0};
    text_add(&text, symbol_name(corners->grammar, symbol));
    for (size_t i = next == symbol; i < path.count; i++)
        text_format(&text, " ⇒ %s%s", symbol_name(corners->grammar, path.items[i]), rest);
    free(path.items);
    return text_take(&text);
}

/* One warning for each of the first few groups that are recursive in the given way or a harder. */
static void warn_of_loops(Reading *reading, const LeftCorners *corners, Recursion least,
                          const char *const *problems, const char *rest) {
    const Grammar *grammar = reading->grammar;
    bool *is_told = allocate((size_t)grammar->symbol_count, sizeof *is_told);
    for (Symbol symbol = grammar->terminal_count, told = 0; symbol < grammar->accept; symbol++) {
        if (corners->kinds[symbol] < least || is_told[corners->components.of[symbol]])
            continue;
        is_told[corners->components.of[symbol]] = true;
        if (told++ >= MOST_PATHS) {
            reading->messages.left_out++;
            continue;
        }
        char *loop = describe_loop(corners, symbol, rest);
        add_message(&reading->messages, MESSAGE_WARNING, grammar->symbols[symbol].offset,
                    "%s in '%s': %s", problems[corners->kinds[symbol]],
                    symbol_name(grammar, symbol), loop);
        free(loop);
    }
    free(is_told);
}

void warn_of_mistakes(Reading *reading) {
    bool *reachable = find_reachable(reading->grammar);
    warn_of_misspellings(reading, reachable);
    note_end_markers(reading);
    warn_of_repeated_rules(reading);
    warn_of_useless(reading, reachable);
    free(reachable);
    LeftCorners cycles = cycles_new(reading->grammar);
    static const char *const problems[] = {NULL, "cycle", "cycle", "cycle"};
    warn_of_loops(reading, &cycles, RECURSION_DIRECT, problems, "");
    left_corners_free(&cycles);
}

/* It is common and often meant, so one warning covers all of it. */
static void warn_of_direct_recursion(Reading *reading) {
    const Grammar *grammar = reading->grammar;
    Text names = {0};
    size_t count = 0, offset = 0;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        int rule = directly_recursive_rule(grammar, symbol);
        if (rule && count == 0)
            offset = grammar->rules[rule].offset;
        if (rule && count++ < MOST_NAMED)
            text_format(&names, "%s'%s'", count > 1 ? ", " : "", symbol_name(grammar, symbol));
    }
    if (count > MOST_NAMED)
        text_format(&names, " and %zu more", count - MOST_NAMED);
    if (count > 0)
        add_message(&reading->messages, MESSAGE_WARNING, offset,
                    "direct left recursion in %s, which rules out top-down parsing", names.bytes);
    free(names.bytes);
}

void warn_of_left_recursion(Reading *reading) {
    static const char *const problems[] = {[RECURSION_INDIRECT] = "indirect left recursion",
                                           [RECURSION_HIDDEN] =
                                               "hidden left recursion, behind a nullable symbol,"};
    warn_of_direct_recursion(reading);
    LeftCorners corners = left_corners_new(reading->grammar);
    warn_of_loops(reading, &corners, RECURSION_INDIRECT, problems, "…");
    left_corners_free(&corners);
}
