/* Grammars that read well, but probably not as they were meant. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/load.h"
#include "parsers/grammar/read/warnings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* A grammar, and a part of its hints; "" for none. */
typedef const char *const Case[2];

static void check_hints(const char *source, const char *expected) {
    Reading reading = read_grammar(source, strlen(source), NOTATION_AUTO);
    if (CHECK(reading.grammar, "rejected: %s", source))
        warn_of_mistakes(&reading);
    Text text = {0};
    text_add(&text, "");
    for (size_t at = 0; at < reading.messages.list.count; at++) {
        Message message = reading.messages.list.items[at];
        if (message.is_hint)
            text_format(&text, "%zu:%zu %s\n", message.line, message.column, message.text);
    }
    CHECK(*expected ? strstr(text.bytes, expected) != NULL : text.length == 0, "%s\ngives: %s",
          source, text.bytes);
    free(text.bytes);
    reading_free(&reading);
}

static void check_all(const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++)
        check_hints(cases[i][0], cases[i][1]);
}

TEST(symbols_run_together) {
    static Case cases[] = {
        {"S -> a S b | ab", "1:14 read 'ab' as one terminal; write 'a b'"},
        {"S -> 0 S 1 | 01", "write '0 1'"},
        {"S -> 0S1 | 0 1", "write '0 S 1'"},
        {"S -> ( S ) S | ()", "write '( )'"},
        {"S -> print id; | x", "write 'id ;'"},
        {"S -> id + S | id+id | id", "write 'id + id'"},
        {"S -> a S b | 'ab'", ""},
        {"%notation spaced\nS -> a S b | ab", ""},
        {"S -> x < x | x = x | x <= x | x == x", ""},
        {"S -> if L\nL -> a | b | c | d | e | f | g | h | i | j", ""},
    };
    check_all(cases, COUNT_OF(cases));
}

TEST(ebnf) {
    static Case cases[] = {
        {"<list> ::= <item> { , <item> }\n<item> ::= x",
         "1:19 '{' is taken literally; use --notation ebnf"},
        {"S -> a? S a | b", "1:6 '?' is taken literally; use --notation ebnf"},
        {"<s> ::= <a>* b\n<a> ::= x", "'*' is taken literally"},
        {"S -> if c then S [ else S ] | x", "'[' is taken literally"},
        {"E->T{+T}\nT->i", "'{' is taken literally"},
        {"N -> D { D }\nD -> 0 | 1", "'{' is taken literally"},
        {"N -> [ + | - ] d", "'[' is taken literally"},
        {"e -> t ( + t )+", "'+' is taken literally"},
        {"e -> t (, t)?", "'?' is taken literally"},
        {"s -> \"while\" ( s ) { s } | \"x\"", "'{' is taken literally"},
        {"S -> while ( E ) { S } | x\nE -> id [ E ] | id", ""},
        {"R -> R* | R R | a", ""},
        {"s -> { s } | [ s ] | x", ""},
        {"s -> [ s ] | s '|' s | x", ""},
        {"s -> [ s ] | s + s | \"x\"", ""},
        {"s -> ( s ) | \"x\"", ""},
        {"s -> ( s ) * | x", ""},
    };
    check_all(cases, COUNT_OF(cases));
}

TEST(two_rules_on_a_line) {
    static Case cases[] = {
        {"A -> b B   B -> c", "1:14 a second '->' starts no rule"},
        {"S → aA, A → bA | c", "a second '→'"},
        {"S->aA;A->b", "a second '->'"},
        {"<a> ::= x <b> <b> ::= y", "a second '::='"},
        {"T -> T '->' T | x", ""},
        {"T → T -> T | x", ""},
        {"T -> id -> id | ( T ) -> T", ""},
        {"s : s :: x | x", ""},
    };
    check_all(cases, COUNT_OF(cases));
}

TEST(suspect_terminals) {
    static Case cases[] = {
        {"S -> a S | e", "1:12 read 'e' as a terminal; if it stands for ε, use --empty 'e'"},
        {"S->aS|є", "read 'є' as a terminal"},
        {"S -> a S | lambda", "read 'lambda' as the empty string"},
        {"S -> e S | e", ""},
        {"S -> c | d | e", ""},
        {"E -> lambda x . E | x", ""},
        {"<s> ::= <number> \"+\" <s> | \"x\"", "1:9 <number> has no rules"},
        {"%token <number>\n<s> ::= <number>", ""},
        {"F -> (F) | number", "1:12 split 'number' into several symbols"},
        {"S->ifEthenS|a\nE->b", "split 'then'"},
        {"S->abba|aSdcba|num|(id)", ""},
    };
    check_all(cases, COUNT_OF(cases));
}

TEST(bundled_and_typed_grammars_raise_none) {
    for (const EmbeddedFile *file = bundled_grammar_files; file->name; file++)
        check_hints(file->text, "");
    CHECK_TEXT(shell("for file in tests/cases/typed/*; do exprlab transform $file 2>&1 >/dev/null;"
                     "done | grep -E 'note|warning' | grep -v 'read as compact'")
                   .out,
               "");
}

TEST(hints_are_few_and_stay_out_of_json) {
    ShellRun run = shell("echo 'S -> a S b | ab | ba | aa | bb | aab | abb | bab' | "
                         "exprlab grammar - --format json");
    CHECK_CONTAINS(run.out, "\"warnings\": []");
    CHECK_CONTAINS(run.err, "note: read 'ab' as one terminal");
    CHECK_CONTAINS(run.err, "2 more warnings not shown");
}
