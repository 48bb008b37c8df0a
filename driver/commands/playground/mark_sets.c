/* Marking FIRST, FOLLOW, FIRSTVT and LASTVT.
 *
 * Each rule either puts a terminal straight into a set, or makes one set take in another. A missing
 * terminal is explained by a shortest chain of those steps: for '(' and FIRST(T), T -> F takes in
 * FIRST(F), and F -> ( E ) puts it there. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "driver/commands/playground/exercise.h"
#include "parsers/grammar/shortest.h"

enum { EPSILON = -2, MOST_NAMED_RULES = 4 };

static const char *const set_names[] = {"FIRST", "FOLLOW", "FIRSTVT", "LASTVT"};

/* By `rule`, the set of `owner` takes in that of `source`; or, if that is the terminal, holds it.
 */
typedef struct {
    Symbol owner, source;
    int rule;
} Inclusion;

typedef struct {
    const Grammar *grammar;
    const Sets *sets;
    SetKind kind;
    Symbol terminal;
    LIST(Inclusion) inclusions;
} Justification;

static const Bits *set_of(Analysis *analysis, SetKind kind, Symbol nonterminal) {
    if (kind <= SET_FOLLOW)
        return (kind == SET_FIRST ? first_set : follow_set)(analysis_sets(analysis), nonterminal);
    const PrecedenceTable *table = analysis_precedence(analysis);
    return matrix_row(kind == SET_FIRSTVT ? table->firstvt : table->lastvt,
                      nonterminal_index(analysis->grammar, nonterminal));
}

static bool holds_epsilon(Analysis *analysis, SetKind kind, Symbol nonterminal) {
    return kind == SET_FIRST && analysis_sets(analysis)->nullable[nonterminal];
}

Table set_answers(Analysis *analysis, SetKind first) {
    const Grammar *grammar = analysis->grammar;
    Table table = {0};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, set_names[first], ALIGN_LEFT);
    table_column(&table, set_names[first + 1], ALIGN_LEFT);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        table_add(&table, symbol_name(grammar, symbol));
        for (SetKind kind = first; kind <= first + 1; kind++) {
            Text text = {0};
            FOR_EACH_BIT (terminal, set_of(analysis, kind, symbol), analysis_sets(analysis)->width)
                text_join(&text, " ", symbol_name(grammar, terminal));
            if (holds_epsilon(analysis, kind, symbol))
                text_join(&text, " ", "ε");
            table_add_owned(&table, text_take(&text));
        }
    }
    return table;
}

static void include(Justification *why, Symbol owner, Symbol source, int rule) {
    if (source == why->terminal || !is_terminal(why->grammar, source))
        LIST_PUSH(why->inclusions, (Inclusion){owner, source, rule});
}

static void include_for_follow(Justification *why, int number) {
    const Rule *rule = &why->grammar->rules[number];
    Bits *next = allocate(why->sets->width, sizeof *next);
    for (int at = 0; at < rule->length; at++) {
        memset(next, 0, why->sets->width * sizeof *next);
        bool can_end = add_first(why->sets, rule->rhs + at + 1, rule->length - at - 1, next);
        if (is_terminal(why->grammar, rule->rhs[at]))
            continue;
        if (bits_has(next, why->terminal))
            include(why, rule->rhs[at], why->terminal, number);
        if (can_end)
            include(why, rule->rhs[at], number ? rule->lhs : why->grammar->end, number);
    }
    free(next);
}

/* FIRST looks past nullable symbols, and FIRSTVT and LASTVT past one nonterminal. */
static void include_for_an_end(Justification *why, int number) {
    const Rule *rule = &why->grammar->rules[number];
    for (int i = 0; i < rule->length; i++) {
        Symbol symbol = rule->rhs[why->kind == SET_LASTVT ? rule->length - 1 - i : i];
        include(why, rule->lhs, symbol, number);
        if (why->kind == SET_FIRST ? !why->sets->nullable[symbol]
                                   : is_terminal(why->grammar, symbol))
            return;
    }
}

static int rule_including(const Justification *why, Symbol owner, Symbol source) {
    for (size_t i = 0; i < why->inclusions.count; i++)
        if (why->inclusions.items[i].owner == owner && why->inclusions.items[i].source == source)
            return why->inclusions.items[i].rule;
    return 0;
}

static void add_inclusion(Text *text, const Justification *why, Symbol owner, Symbol source) {
    static const char *const roles[] = {"can come first", "can come right after",
                                        "is the first terminal", "is the last terminal"};
    int rule = rule_including(why, owner, source);
    const char *name = symbol_name(why->grammar, owner), *set = set_names[why->kind];
    if (rule == 0) {
        text_format(text, " %s is the start symbol, so %s follows it.", name,
                    symbol_name(why->grammar, why->grammar->end));
        return;
    }
    text_add(text, source == why->terminal ? " In " : " By ");
    add_rule(text, why->grammar, rule);
    if (source != why->terminal)
        text_format(text, ", %s(%s) takes in %s(%s).", set, name, set,
                    symbol_name(why->grammar, source));
    else
        text_format(text, ", '%s' %s%s%s.", unquoted_name(why->grammar, source), roles[why->kind],
                    why->kind == SET_FOLLOW ? " " : "", why->kind == SET_FOLLOW ? name : "");
}

static char *why_missing(Analysis *analysis, SetKind kind, Symbol nonterminal, Symbol terminal) {
    const Grammar *grammar = analysis->grammar;
    Justification why = {grammar, analysis_sets(analysis), kind, terminal, {0}};
    for (int rule = 0; rule < grammar->rule_count; rule++)
        (kind == SET_FOLLOW ? include_for_follow : include_for_an_end)(&why, rule);
    Arcs arcs = {0};
    for (size_t i = 0; i < why.inclusions.count; i++)
        LIST_PUSH(arcs, (Arc){why.inclusions.items[i].owner, why.inclusions.items[i].source});
    Digraph graph = digraph_new(grammar->symbol_count, &arcs);
    Ints path = digraph_path(&graph, nonterminal, terminal);

    Text text = {0};
    text_format(&text, "'%s' is missing.", unquoted_name(grammar, terminal));
    for (size_t i = 0; i + 1 < path.count; i++)
        add_inclusion(&text, &why, path.items[i], path.items[i + 1]);
    free(path.items);
    digraph_free(&graph);
    free(why.inclusions.items);
    return text_take(&text);
}

static char *why_nullable(const Grammar *grammar, Symbol nonterminal) {
    Shortest shortest = shortest_new(grammar);
    Text text = {0};
    text_add(&text, "ε is missing. The right side of ");
    add_rule(&text, grammar, shortest.rule[nonterminal]);
    text_add(&text, " derives the empty string. The Tables tab says so in its column "
                    "'nullable'; here, write ε in FIRST.");
    shortest_free(&shortest);
    return text_take(&text);
}

/* FOLLOW is decided where the nonterminal is used, and the others by its own rules. */
static bool decides(const Rule *rule, SetKind kind, Symbol nonterminal) {
    for (int at = 0; kind == SET_FOLLOW && at < rule->length; at++)
        if (rule->rhs[at] == nonterminal)
            return true;
    return kind != SET_FOLLOW && rule->lhs == nonterminal;
}

static char *why_extra(const Grammar *grammar, SetKind kind, Symbol nonterminal, Symbol member) {
    static const char *const lacks[] = {"can start with it", "lets it come next",
                                        "can have it as the first terminal",
                                        "can have it as the last terminal"};
    if (member == EPSILON && kind != SET_FIRST)
        return format_string("ε does not belong: %s holds only terminals.", set_names[kind]);
    Text text = {0};
    text_format(&text, "'%s' does not belong. No rule %s %s %s",
                member == EPSILON ? "ε" : unquoted_name(grammar, member),
                kind == SET_FOLLOW ? "that uses" : "of", symbol_name(grammar, nonterminal),
                member == EPSILON ? "derives the empty string" : lacks[kind]);
    for (int rule = 1, named = 0; rule < grammar->rule_count && named <= MOST_NAMED_RULES; rule++) {
        if (!decides(&grammar->rules[rule], kind, nonterminal))
            continue;
        text_add(&text, named++ ? ";  " : ": ");
        if (named <= MOST_NAMED_RULES)
            add_rule(&text, grammar, rule);
        else
            text_add(&text, "…");
    }
    return text_take(&text);
}

static void offer_spelling(const char *at, const char *spelling, Symbol symbol, size_t *longest,
                           Symbol *member) {
    if (strlen(spelling) > *longest &&
        (symbol == EPSILON ? strncasecmp : strncmp)(at, spelling, strlen(spelling)) == 0) {
        *longest = strlen(spelling);
        *member = symbol;
    }
}

static void offer_quoted(const char *at, const char *name, Symbol symbol, size_t *longest,
                         Symbol *member) {
    if (*at != '\'' && *at != '"')
        return;
    char *spelling = format_string("%c%s%c", *at, name, *at);
    offer_spelling(at, spelling, symbol, longest, member);
    free(spelling);
}

/* The length of the longest member that the text starts with. The grammar's own names win ties. */
static size_t read_member(const Grammar *grammar, const char *at, Symbol *member) {
    static const char *const epsilons[] = {"ε",       "ϵ",         "ɛ",      "λ",     "eps",
                                           "epsilon", "\\epsilon", "lambda", "empty", "%empty"};
    size_t longest = 0;
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        offer_spelling(at, symbol_name(grammar, terminal), terminal, &longest, member);
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        offer_spelling(at, grammar->symbols[terminal].text, terminal, &longest, member);
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        offer_quoted(at, symbol_name(grammar, terminal), terminal, &longest, member);
    for (size_t i = 0; i < COUNT_OF(epsilons); i++)
        offer_spelling(at, epsilons[i], EPSILON, &longest, member);
    offer_spelling(at, "#", grammar->end, &longest, member);
    offer_spelling(at, "$", grammar->end, &longest, member);
    return longest;
}

/* Whether the text is two or more members, each but the last with a comma right after it, and then
 * `closing`. There a comma or a brace is known for a member by its place, as in "{ }, ,, $ }". */
static bool read_list(const Grammar *grammar, const char *at, const char *closing,
                      Symbols *members) {
    members->count = 0;
    do {
        Symbol member = NO_SYMBOL;
        at += strspn(at, " ");
        size_t length = read_member(grammar, at, &member);
        if (length == 0)
            return false;
        LIST_PUSH(*members, member);
        at += length;
    } while (*at == ',' && *++at);
    at += strspn(at, " ");
    if (members->count < 2 || strncmp(at, closing, strlen(closing)) != 0)
        return false;
    at += strlen(closing);
    return !at[strspn(at, " ")];
}

/* Outside such a list, commas and braces are punctuation, unless they are terminals and stand
 * between blanks. Returns the rest of the text from the first word that is no member. */
static const char *read_members(const Grammar *grammar, const char *typed, Symbols *members) {
    const char *at = typed + strspn(typed, " ");
    if (read_list(grammar, at, "", members) ||
        (*at == '{' && read_list(grammar, at + 1, "}", members)))
        return "";
    members->count = 0;
    while (*(at += strspn(at, " "))) {
        Symbol member = NO_SYMBOL;
        size_t length = read_member(grammar, at, &member);
        bool stands_alone = (at == typed || at[-1] == ' ') && (!at[1] || at[1] == ' ');
        if (strchr(",{}", *at) && length <= 1 && !(length == 1 && stands_alone)) {
            at++;
            continue;
        }
        if (length == 0 && strncmp(at, "∅", strlen("∅")) == 0) {
            at += strlen("∅");
            continue;
        }
        if (length == 0)
            break;
        LIST_PUSH(*members, member);
        at += length;
    }
    while (at > typed && isalnum((unsigned char)*at) && isalnum((unsigned char)at[-1]))
        at--;
    return at;
}

static char *compare_members(Analysis *analysis, SetKind kind, Symbol nonterminal, Symbols typed) {
    const Bits *set = set_of(analysis, kind, nonterminal);
    bool wants_epsilon = holds_epsilon(analysis, kind, nonterminal);
    for (size_t i = 0; i < typed.count; i++)
        if (typed.items[i] == EPSILON ? !wants_epsilon : !bits_has(set, typed.items[i]))
            return why_extra(analysis->grammar, kind, nonterminal, typed.items[i]);
    FOR_EACH_BIT (terminal, set, analysis_sets(analysis)->width)
        if (!has_int(&typed, terminal))
            return why_missing(analysis, kind, nonterminal, terminal);
    return wants_epsilon && !has_int(&typed, EPSILON) ? why_nullable(analysis->grammar, nonterminal)
                                                      : NULL;
}

/* With S -> E $, the grammar has a terminal '$' beside the end marker. A $ that was typed then
 * stands for whichever of the two the set holds. */
static void read_end_marker(const Grammar *grammar, const Bits *set, Symbols *members) {
    Symbol twin = 0;
    while (twin < grammar->end &&
           strcmp(grammar->symbols[twin].text, symbol_name(grammar, grammar->end)) != 0)
        twin++;
    if (!bits_has(set, twin) || !has_int(members, grammar->end))
        return;
    for (size_t i = 0; i < members->count && !bits_has(set, grammar->end); i++)
        if (members->items[i] == grammar->end)
            members->items[i] = twin;
    LIST_PUSH(*members, twin);
}

/* The word may be another book's sign for ε or for the end, so ours is named. */
static char *why_unknown(Analysis *analysis, SetKind kind, const char *word) {
    const Grammar *grammar = analysis->grammar;
    Text text = {0};
    text_format(&text, "'%.*s' is no terminal of this grammar.", (int)strcspn(word, " ,}"), word);
    if (kind == SET_FIRST)
        text_add(&text, " For the empty string, write ε or eps.");
    if (kind == SET_FOLLOW)
        text_format(&text, " For the end, write %s.", symbol_name(grammar, grammar->end));
    return text_take(&text);
}

char *mark_set(Analysis *analysis, SetKind kind, Symbol nonterminal, const char *typed) {
    Symbols members = {0};
    const char *rest = read_members(analysis->grammar, typed, &members);
    read_end_marker(analysis->grammar, set_of(analysis, kind, nonterminal), &members);
    char *reason = *rest ? why_unknown(analysis, kind, rest)
                         : compare_members(analysis, kind, nonterminal, members);
    free(members.items);
    return reason;
}
