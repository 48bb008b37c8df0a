/* Each rewrite keeps the language, reaches its goal, and gives a grammar that reads back. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/recursion.h"
#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/grammar/write/write.h"
#include "tests/support/grammars.h"
#include "tests/support/test.h"

enum { GRAMMARS = 300, LONGEST = 5, LARGEST_ENUMERATED = 1500 };

typedef Rewritten (*Rewrite)(const Grammar *, Budget *);

static bool has_language(const Grammar *grammar, const SentenceSet *expected) {
    SentenceSet language = language_up_to(grammar, LONGEST);
    bool does = languages_equal(&language, expected);
    language_free(&language);
    return does;
}

static void check_reads_back(const Grammar *grammar) {
    char *spaced = spaced_source(grammar), *yacc = yacc_source(grammar);
    Grammar *from_spaced = grammar_from(spaced), *from_yacc = grammar_from(yacc);
    char *again = spaced_source(from_spaced);
    CHECK_TEXT(again, spaced);
    CHECK(from_spaced->size == grammar->size && from_yacc->size == grammar->size &&
              from_spaced->symbol_count == grammar->symbol_count &&
              from_yacc->symbol_count == grammar->symbol_count,
          "%s\n%s", spaced, yacc);
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        CHECK(grammar_find(from_yacc, symbol_name(grammar, terminal)) != NO_SYMBOL, "%s", yacc);
    grammar_free(from_spaced);
    grammar_free(from_yacc);
    free(spaced);
    free(yacc);
    free(again);
}

static void check_rewrite(Rewrite rewrite, bool (*has_reached_goal)(const Grammar *)) {
    Random random = {5};
    int checked = 0;
    for (int i = 0; i < GRAMMARS; i++) {
        Grammar *grammar = random_grammar(&random, (GrammarShape){4, 2, 3, 3, .is_reduced = i % 2});
        Budget budget = default_budget();
        budget.most[LIMIT_SIZE] = LARGEST_ENUMERATED;
        Rewritten result = rewrite(grammar, &budget);
        if (result.grammar) {
            SentenceSet language = language_up_to(grammar, LONGEST);
            CHECK(has_language(result.grammar, &language), "%s", grammar_summary(grammar));
            CHECK(has_reached_goal(result.grammar), "goal missed: %s", grammar_summary(grammar));
            check_reads_back(result.grammar);
            language_free(&language);
            checked++;
        }
        rewritten_free(&result);
        grammar_free(grammar);
    }
    CHECK(checked > GRAMMARS / 4, "only %d were rewritten", checked);
}

static bool has_no_left_recursion(const Grammar *grammar) {
    LeftCorners corners = left_corners_new(grammar);
    bool has_none = first_recursive(&corners) == NO_SYMBOL;
    left_corners_free(&corners);
    return has_none;
}

static bool is_factored(const Grammar *grammar) {
    const Rule *rules = grammar->rules;
    for (int a = 1; a < grammar->rule_count; a++)
        for (int b = 1; b < a; b++)
            if (rules[a].lhs == rules[b].lhs && rules[a].length && rules[b].length &&
                rules[a].rhs[0] == rules[b].rhs[0])
                return false;
    return true;
}

static bool is_reduced(const Grammar *grammar) {
    bool *productive = find_productive(grammar), *reachable = find_reachable(grammar), is = true;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        is &= productive[symbol] && reachable[symbol];
    free(productive);
    free(reachable);
    return is;
}

static bool has_no_epsilon_rules(const Grammar *grammar) {
    bool *nullable = find_nullable(grammar), has_none = true;
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        has_none &= grammar->rules[rule].length > 0 || grammar->rules[rule].lhs == grammar->start;
        for (int i = 0; i < grammar->rules[rule].length; i++)
            has_none &= !nullable[grammar->rules[rule].rhs[i]];
    }
    free(nullable);
    return has_none;
}

static bool has_no_unit_rules(const Grammar *grammar) {
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].length == 1 && !is_terminal(grammar, grammar->rules[rule].rhs[0]))
            return false;
    return true;
}

static Rewritten inline_b(const Grammar *grammar, Budget *budget) {
    Symbol symbol = grammar_find(grammar, "B");
    return symbol == NO_SYMBOL ? (Rewritten){0} : inline_nonterminal(grammar, symbol, budget);
}

static bool has_no_b(const Grammar *grammar) {
    return grammar_find(grammar, "B") == NO_SYMBOL;
}

TEST(left_recursion) {
    check_rewrite(remove_left_recursion, has_no_left_recursion);
}

TEST(left_factoring) {
    check_rewrite(left_factor, is_factored);
}

TEST(useless_symbols) {
    check_rewrite(remove_useless, is_reduced);
}

TEST(epsilon_rules) {
    check_rewrite(remove_epsilon_rules, has_no_epsilon_rules);
}

TEST(unit_rules) {
    check_rewrite(remove_unit_rules, has_no_unit_rules);
}

TEST(inlining) {
    check_rewrite(inline_b, has_no_b);
}

TEST(marks_survive_as_the_generator_needs) {
    Budget budget = default_budget();
    Grammar *marked = grammar_from("%marks\nS -> S B x {outer} | x\nB -> + {inner} | -");
    Rewritten inlined = inline_nonterminal(marked, grammar_find(marked, "B"), &budget);
    CHECK_TEXT(inlined.grammar->rules[2].mark, "outer");
    Grammar *with_symbols = grammar_from("S -> S + x M | x\nM -> ε");
    Rewritten rewritten = remove_left_recursion(with_symbols, &budget);
    CHECK_TEXT(grammar_summary(rewritten.grammar), "S → x S'; S' → + x M S'; S' → ε; M → ε");
    rewritten_free(&inlined);
    rewritten_free(&rewritten);
    grammar_free(marked);
    grammar_free(with_symbols);
}

TEST(awkward_names_read_back) {
    static const char *const texts[] = {
        "S -> '|' '\\' \"'\" '\"' 'a''b\"' 'ε' 'eps' '%prec' '#' '->' '<a>' 'a b' '＋' '$' 'S'",
        "<a b> ::= <1> if '%%'\n<1> ::= '1.' | error\n'a|b' -> x",
        "S -> 'aS' | 'ab'",
        "S -> a '.'",
        "S -> a \"' \"\" b\"",
        "'%' -> a '%' | b",
        "S -> '<a' b '>' c 'd>'",
        "%left '|' '%%'\n%right U\n%start B\nA -> '|' A '%%' %prec U | ε\nB -> A",
        "%token a\n%%\ns: a 'a' \"a\" '\\n' { action } '$' s_prime; s_prime: YYEOF;",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Grammar *grammar = grammar_from(texts[i]);
        check_reads_back(grammar);
        grammar_free(grammar);
    }
}
