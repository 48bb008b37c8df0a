#include <string.h>

#include "parsers/analysis/base/text.h"
#include "parsers/reader.h"
#include "tests/support/test.h"

/* Each token as KIND@column, with the ends of statements. */
static const char *scan(const char *line) {
    static Text listing;
    Reader reader = reader_new(DEFAULT_PARSER, LANGUAGE_CALC);
    Error error;
    listing.length = 0;
    text_add(&listing, "");
    reader_start_line(&reader, line, strlen(line), &error);
    while (reader_scan(&reader, &error) == READ_STATEMENT) {
        for (size_t i = 0; i <= reader.tokens.count; i++) {
            text_join(&listing, " ", token_kind_name(reader.tokens.kinds[i]));
            text_format(&listing, "@%zu", reader_token_position(&reader, i).characters + 1);
        }
    }
    reader_free(&reader);
    return listing.bytes;
}

TEST(tokens_carry_their_columns) {
    CHECK_TEXT(scan("  ab1 +\t 2.5"), "NAME@3 ADD@7 NUMBER@10 END@13");
    CHECK_TEXT(scan("变量×２"), "NAME@1 MUL@3 NUMBER@4 END@5");
}

TEST(every_operator_has_its_kind) {
    CHECK_TEXT(scan("a==b!=c<=d>=e<f>g"), "NAME@1 EQ@2 NAME@4 NE@5 NAME@7 LE@8 NAME@10 GE@11 "
                                          "NAME@13 LT@14 NAME@15 GT@16 NAME@17 END@18");
    CHECK_TEXT(scan("?:,&&||!%/**^*"),
               "QUESTION@1 COLON@2 COMMA@3 AND@4 OR@6 NOT@8 MOD@9 DIV@10 POW@11 POW@13 MUL@14 "
               "END@15");
}

TEST(a_sign_is_told_by_the_token_before) {
    CHECK_TEXT(scan("-1- -x+(+2)-3"), "NEG@1 NUMBER@2 SUB@3 NEG@5 NAME@6 ADD@7 LPAR@8 POS@9 "
                                      "NUMBER@10 RPAR@11 SUB@12 NUMBER@13 END@14");
}

TEST(a_number_ends_where_it_cannot_continue) {
    CHECK_TEXT(scan("2e"), "NUMBER@1 NAME@2 END@3");
    CHECK_TEXT(scan("2e+x"), "NUMBER@1 NAME@2 ADD@3 NAME@4 END@5");
    CHECK_TEXT(scan("1_"), "NUMBER@1 NAME@2 END@3");
    CHECK_TEXT(scan("0x"), "NUMBER@1 NAME@2 END@3");
    CHECK_TEXT(scan("0x1e+5"), "NUMBER@1 ADD@5 NUMBER@6 END@7");
    CHECK_TEXT(scan("0b12"), "NUMBER@1 NUMBER@4 END@5");
    CHECK_TEXT(scan("1.2.3"), "NUMBER@1 NUMBER@4 END@6");
    CHECK_TEXT(scan("."), "INVALID@1 END@2");
}

TEST(statements_end_at_semicolons_and_comments) {
    CHECK_TEXT(scan(";1;; 2 # 3; \xFF"), "NUMBER@2 END@3 NUMBER@6 END@8");
    CHECK_TEXT(scan("  # nothing"), "");
}

TEST(outer_equals_signs_are_ignored_except_after_a_lone_name) {
    CHECK_TEXT(scan("=1"), "NUMBER@2 END@3");
    CHECK_TEXT(scan("1 ="), "NUMBER@1 END@3");
    CHECK_TEXT(scan("x="), "NAME@1 ASSIGN@2 END@3");
    CHECK_TEXT(scan("="), "ASSIGN@1 END@2");
}

TEST(a_superscript_is_a_power) {
    CHECK_TEXT(scan("x⁻¹² "), "NAME@1 POW@2 NUMBER@2 END@6");
}

TEST(symbols_are_not_letters) {
    CHECK_TEXT(scan("a€b"), "NAME@1 INVALID@2 NAME@3 END@4");
    CHECK_TEXT(scan("\xF5\xC3"), "INVALID@1 INVALID@2 END@3");
}
