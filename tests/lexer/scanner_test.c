#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/base/text.h"
#include "lexer/scanner.h"
#include "parsers/statement/reader.h"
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
    CHECK_TEXT(scan("0o78"), "NUMBER@1 NUMBER@4 END@5");
    CHECK_TEXT(scan("0o8"), "NUMBER@1 NAME@2 END@4");
    CHECK_TEXT(scan("0o7_"), "NUMBER@1 NAME@4 END@5");
    CHECK_TEXT(scan("0b12"), "NUMBER@1 NUMBER@4 END@5");
    CHECK_TEXT(scan("1.2.3"), "NUMBER@1 NUMBER@4 END@6");
    CHECK_TEXT(scan("."), "INVALID@1 END@2");
    CHECK_TEXT(scan("1+."), "NUMBER@1 ADD@2 INVALID@3 END@4");
    CHECK_TEXT(scan("(x.5*2x"), "LPAR@1 NAME@2 NUMBER@3 MUL@5 NUMBER@6 NAME@7 END@8");
    CHECK_TEXT(scan("2* *3***4"), "NUMBER@1 MUL@2 MUL@4 NUMBER@5 POW@6 MUL@8 NUMBER@9 END@10");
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

TEST(a_superscript_cannot_be_raised) {
    CHECK_TEXT(scan("2²^3"), "NUMBER@1 INVALID@2 POW@3 NUMBER@4 END@5");
    CHECK_TEXT(scan("2² **3"), "NUMBER@1 INVALID@2 POW@4 NUMBER@6 END@7");
    CHECK_TEXT(scan("2² ³"), "NUMBER@1 INVALID@2 POW@4 NUMBER@4 END@5");
    CHECK_TEXT(scan("2²*3"), "NUMBER@1 POW@2 NUMBER@2 MUL@3 NUMBER@4 END@5");
}

TEST(scanning_leaves_the_line_as_it_was) {
    static const char given[] = "1+2;x\0y; 3 #4";
    char line[sizeof given + SCANNER_PADDING];
    size_t length = sizeof given - 1;
    Tokens tokens = {0};
    memcpy(line, given, length);
    pad_line(line, length);
    for (size_t at = 0; at <= length;) {
        CHECK(scan_statement(line, length, &at, &tokens), "out of memory");
        CHECK(memcmp(line, given, length) == 0 && line[length] == '\n', "changed before %zu", at);
    }
    tokens_free(&tokens);
}

TEST(symbols_are_not_letters) {
    CHECK_TEXT(scan("a€b"), "NAME@1 INVALID@2 NAME@3 END@4");
    CHECK_TEXT(scan("\xF5\xC3"), "INVALID@1 INVALID@2 END@3");
}

typedef struct {
    const char *text;
    TokenKind kind;
    double value;
} Sample;

static const Sample operands[] = {
    {"7", TOKEN_NUMBER, 7},
    {"12.5", TOKEN_NUMBER, 12.5},
    {".25", TOKEN_NUMBER, 0.25},
    {"3.", TOKEN_NUMBER, 3},
    {"1e+3", TOKEN_NUMBER, 1000},
    {"0x1F", TOKEN_NUMBER, 31},
    {"0o7_55", TOKEN_NUMBER, 493},
    {"1_0", TOKEN_NUMBER, 10},
    {"12345678", TOKEN_NUMBER, 12345678},
    {"1234.56789", TOKEN_NUMBER, 1234.56789},
    {"x", TOKEN_NAME, 0},
    {"größe_2", TOKEN_NAME, 0},
    {"a_rather_long_name", TOKEN_NAME, 0},
};
static const Sample operators[] = {
    {"+", TOKEN_ADD, 0}, {"-", TOKEN_SUB, 0},  {"*", TOKEN_MUL, 0},   {"/", TOKEN_DIV, 0},
    {"^", TOKEN_POW, 0}, {"**", TOKEN_POW, 0}, {",", TOKEN_COMMA, 0}, {"<=", TOKEN_LE, 0},
};

typedef struct {
    Random random;
    int variety; /* the percentage of tokens that may be of the rarer kinds */
    Text text;
    LIST(Sample) tokens;
    LIST(size_t) offsets;
} Line;

static void put(Line *line, Sample sample) {
    while (random_chance(&line->random, 25))
        text_add(&line->text, " ");
    LIST_PUSH(line->offsets, line->text.length);
    LIST_PUSH(line->tokens, sample);
    text_add(&line->text, sample.text);
}

static void put_any(Line *line, const Sample *samples, size_t count) {
    int last = random_chance(&line->random, line->variety) ? (int)count - 1 : 3;
    put(line, samples[random_between(&line->random, 0, last)]);
}

static void write_line(Line *line, int operand_count) {
    for (int i = 0; i < operand_count; i++) {
        if (i > 0)
            put_any(line, operators, COUNT_OF(operators));
        while (random_chance(&line->random, 30))
            put(line, random_chance(&line->random, 50) ? (Sample){"(", TOKEN_LPAR, 0}
                                                       : (Sample){"-", TOKEN_NEG, 0});
        put_any(line, operands, COUNT_OF(operands));
        while (random_chance(&line->random, 30))
            put(line, (Sample){")", TOKEN_RPAR, 0});
    }
}

static bool scanned_as_written(const Line *line, const Tokens *tokens) {
    bool same = tokens->count == line->tokens.count;
    for (size_t i = 0; same && i < tokens->count; i++) {
        Sample sample = line->tokens.items[i];
        same = tokens->kinds[i] == sample.kind && tokens->offsets[i] == line->offsets.items[i] &&
               token_text(tokens, i).length == strlen(sample.text) &&
               (sample.kind != TOKEN_NUMBER || tokens->values[i].number == sample.value) &&
               (sample.kind != TOKEN_NAME || token_name(tokens, i).length == strlen(sample.text));
    }
    return same;
}

TEST(random_tokens_come_back_as_written) {
    Reader reader = reader_new(DEFAULT_PARSER, LANGUAGE_CALC);
    for (size_t seed = 0; seed < sample_count(20000); seed++) {
        Line line = {.random = {seed}, .variety = seed % 2 ? 100 : 1};
        Error error;
        write_line(&line, seed % 10 < 2 ? 300 : 1 + (int)(seed % 7));
        reader_start_line(&reader, line.text.bytes, line.text.length, &error);
        reader_scan(&reader, &error);
        CHECK(scanned_as_written(&line, &reader.tokens), "%s", line.text.bytes);
        free(line.text.bytes);
        free(line.tokens.items);
        free(line.offsets.items);
    }
    reader_free(&reader);
}
