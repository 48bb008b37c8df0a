/* The scanner that `parse calc` uses must agree with lexer/scanner.l. */
#include "driver/commands/common/load.h"
#include "lexer/base/random.h"
#include "lexer/lookalikes.h"
#include "lexer/scanner.h"
#include "lexer/utf8.h"
#include "parsers/common/tokens.h"
#include "parsers/grammar/scanner.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static Symbol terminal_for(const Grammar *grammar, TokenKind kind) {
    Symbol terminal = token_terminal(grammar, kind);
    if (terminal == NO_SYMBOL && (kind == TOKEN_NEG || kind == TOKEN_POS))
        return token_terminal(grammar, kind == TOKEN_NEG ? TOKEN_SUB : TOKEN_ADD);
    return terminal;
}

/* Each token's terminal and column. A text with a fault is only "fault": the two place some faults
 * differently. The brackets keep flex's scanner from dropping an outer =. */
static void compare(const Grammar *grammar, TextScanner *scanner, const char *statement) {
    char *text = format_string("(%s (", statement);
    char *line = allocate(strlen(text) + SCANNER_PADDING, 1);
    size_t length = fold_lookalikes(text, strlen(text), line);
    Tokens tokens = {0};
    pad_line(line, length);
    scan_statement(line, length, &(size_t){0}, &tokens);
    Text wanted = {0}, got = {0};
    text_add(&wanted, "");
    text_add(&got, "");
    bool wants_fault = line[tokens.offsets[tokens.count]] == ';', has_fault = false;
    for (size_t i = 0; i < tokens.count; i++) {
        wants_fault |=
            tokens.kinds[i] == TOKEN_INVALID ||
            (token_text(&tokens, i).length == 0 && !token_ends_operand(tokens.kinds[i - 1]));
        text_format(&wanted, "%d@%zu ", terminal_for(grammar, tokens.kinds[i]),
                    utf8_count(line, tokens.offsets[i]));
    }
    Scan scan = scan_text(scanner, text, strlen(text));
    for (int kind; (kind = scan_next(&scan)) != grammar->end;) {
        has_fault |= kind == KIND_FAULT;
        text_format(&got, "%d@%zu ", kind, utf8_count(text, scan_offset(&scan)));
    }
    CHECK(wants_fault == has_fault && (has_fault || strcmp(wanted.bytes, got.bytes) == 0),
          "%s gives %s, and not %s", text, got.bytes, wanted.bytes);
    scan_free(&scan);
    tokens_free(&tokens);
    free(wanted.bytes);
    free(got.bytes);
    free(line);
    free(text);
}

TEST(the_tokens_are_those_of_flex) {
    static const char *const names[] = {"calc", "textbook", "textbook-ll1", "textbook-ambiguous"};
    static const char *const pieces[] = {
        "0", "1",  "7",  "9",  "0x", "0O", "0b",     "_", "_",  ".",  ".",   "e",  "E", "F",
        "x", "+",  "-",  "-",  "*",  "*",  "/",      "%", "^",  "(",  ")",   ",",  "=", "!",
        "<", ">",  "&&", "||", "&",  "?",  ":",      " ", "\t", "\f", " (#", "(;", "×", "÷",
        "−", "＊", "１", "ｅ", "．", "（", "\u00A0", "π", "変", "𝑥",  "²",   "⁰",  "⁻", "€"};
    Random random = {20};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        LoadedGrammar loaded = load_grammar(names[i], NULL, WARN_OF_NOTHING);
        TextScanner *scanner = grammar_scanner(loaded.grammar);
        char *table = slurp("tests/cases/expressions.tsv", NULL), *rest;
        for (char *field = strtok_r(table, "\t\n", &rest); field;
             field = strtok_r(NULL, "\t\n", &rest))
            compare(loaded.grammar, scanner, field);
        for (size_t sample = 0; sample < sample_count(20000); sample++) {
            Text text = {0};
            for (int count = random_between(&random, 1, 8); count > 0; count--)
                text_add(&text, pieces[random_between(&random, 0, COUNT_OF(pieces) - 1)]);
            compare(loaded.grammar, scanner, text.bytes);
            free(text.bytes);
        }
        free(table);
        text_scanner_free(scanner);
        loaded_grammar_free(&loaded);
    }
}

TEST(errors_name_what_one_types) {
    CHECK_CONTAINS(shell("echo '(1+2' | exprlab parse textbook").err, "; insert ')'");
    CHECK_CONTAINS(shell("echo 'x=1;x' | exprlab parse calc").err, "a text is one statement");
}

/* A program that uses such a parser has a yylex of its own. */
TEST(a_bare_parser_gets_no_scanner) {
    CHECK_NUMBER(shell("exprlab generate calc | grep -c yy_scan_bytes").status, 1);
}
