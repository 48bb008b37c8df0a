/* The engine's promises about time, memory and places. tests/parsers/emit compares its tokens with
 * flex's. */
#include "lexer/base/random.h"
#include "lexer/patterns/minimal.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"
#include "tests/support/token_lists.h"

typedef struct {
    Reading reading;
    TextScanner *scanner;
} Fixture;

static Fixture fixture(const char *grammar) {
    Reading reading = read_with_scanner(grammar, NULL);
    return (Fixture){reading, grammar_scanner(reading.grammar)};
}

static void fixture_free(Fixture *made) {
    text_scanner_free(made->scanner);
    reading_free(&made->reading);
}

static size_t count_tokens(Scan *scan) {
    size_t count = 0;
    for (int kind; (kind = scan_next(scan)) != scan->scanner->end_kind;)
        count += kind >= 0;
    return count;
}

/* Without the memo this is 10^11 steps, which no test run would see the end of. */
TEST(backing_up_takes_linear_time) {
    enum { LENGTH = 500000 };
    Fixture made = fixture("%pattern long a*b\nS -> a long\n");
    char *text = memset(allocate(LENGTH, 1), 'a', LENGTH);
    Scan scan = scan_text(made.scanner, text, LENGTH);
    CHECK_NUMBER(count_tokens(&scan), LENGTH);
    scan_free(&scan);
    free(text);
    fixture_free(&made);
}

TEST(the_memo_does_not_grow_with_the_input) {
    enum { LENGTH = 10000 };
    Fixture made = fixture("%pattern long a{1,100}b\nS -> a long\n");
    char *text = memset(allocate(LENGTH, 1), 'a', LENGTH);
    Scan scan = scan_text(made.scanner, text, LENGTH);
    CHECK_NUMBER(count_tokens(&scan), LENGTH);
    CHECK(scan.dead_ends.keys.count < 1000, "it holds %zu", scan.dead_ends.keys.count);
    scan_free(&scan);
    free(text);
    fixture_free(&made);
}

TEST(the_memo_changes_no_token) {
    Fixture made = fixture("%pattern long (aé|é)*b\n%pattern odd é(aa)*c\nS -> a é long odd\n");
    Random random = {3};
    for (size_t round = 0; round < sample_count(30); round++) {
        Text text = {0};
        for (int i = 0; i < 400; i++)
            text_add(&text, random_chance(&random, 1)    ? random_chance(&random, 50) ? "b" : "c"
                            : random_chance(&random, 99) ? round % 2 ? "aé" : "a"
                                                         : "é");
        Scan scan = scan_text(made.scanner, text.bytes, text.length);
        for (int rule; scan_next(&scan) != made.scanner->end_kind;) {
            size_t at = scan_offset(&scan);
            size_t length =
                dfa_match(made.scanner->dfa, 0, text.bytes + at, text.length - at, &rule);
            CHECK(rule == scan.rule && (rule == NO_MATCH || length == scan.length), "at %zu of %s",
                  at, text.bytes);
        }
        scan_free(&scan);
        free(text.bytes);
    }
    fixture_free(&made);
}

TEST(an_exponential_dfa_is_built_only_as_far_as_it_fits) {
    enum { LENGTH = 20000, TAIL = 30 };
    Fixture made = fixture("%pattern t [ab]*a[ab]{30}\nS -> t\n");
    Random random = {4};
    char *text = allocate(LENGTH, 1);
    for (size_t i = 0; i < LENGTH; i++)
        text[i] = i == LENGTH - TAIL - 1 || random_chance(&random, 50) ? 'a' : 'b';
    made.scanner->dfa->most_states = 500;
    Scan scan = scan_text(made.scanner, text, LENGTH);
    CHECK_NUMBER(scan_next(&scan), 0);
    CHECK_NUMBER(scan.length, LENGTH);
    CHECK(made.scanner->dfa->era > 10 && made.scanner->dfa->accepts.count <= 500, "it kept all");
    CHECK(!dfa_complete(made.scanner->dfa), "2^31 states fit");
    scan_free(&scan);
    free(text);
    fixture_free(&made);
}

TEST(the_minimal_dfa_has_the_textbooks_number_of_states) {
    static const struct {
        const char *pattern;
        int states;
    } rows[] = {{"(a|b)*abb", 4},
                {"ab|cb", 3},
                {"[ab]*a[ab]{5}", 64},
                {"(aaa)*a|a(aaa)*(aaa)?", 3},
                {"x{3000}", 3001}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char *grammar = format_string("%%pattern t %s\nS -> t\n", rows[i].pattern);
        Reading reading = read_with_scanner(grammar, NULL);
        Dfa *dfa = dfa_new(reading.grammar->lexicon);
        CHECK(dfa_complete(dfa), "%s", grammar);
        MinimalDfa minimal = minimal_dfa(dfa);
        CHECK_NUMBER(minimal.state_count - 1, rows[i].states);
        minimal_dfa_free(&minimal);
        dfa_free(dfa);
        reading_free(&reading);
        free(grammar);
    }
}

typedef struct {
    const char *piece;
    size_t at, left;
} Endless;

/* In blocks of an odd size, which cut characters in two. */
static size_t read_repeatedly(void *source, char *out) {
    Endless *endless = source;
    size_t count = endless->left < 9973 ? endless->left : 9973, length = strlen(endless->piece);
    for (size_t i = 0; i < count; i++)
        out[i] = endless->piece[endless->at++ % length];
    endless->left -= count;
    return count;
}

TEST(a_stream_is_scanned_in_little_memory_and_keeps_its_places) {
    static const struct {
        const char *piece;
        size_t lines, columns; /* that each piece adds */
    } rows[] = {{"é€ \xFF\xC3 😀\r\n", 1, 0}, {"é€ \xFF\xC3 😀 ", 0, 8}};
    enum { TIMES = 100000 };
    Fixture made = fixture("%pattern w [^ \\r\\n]+\nS -> w\n");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Endless source = {rows[i].piece, 0, TIMES * strlen(rows[i].piece)};
        Scan scan = scan_stream(made.scanner, read_repeatedly, &source);
        CHECK_NUMBER(count_tokens(&scan), 3 * TIMES);
        TextPosition end = scan_position(&scan, scan_offset(&scan));
        CHECK_NUMBER(end.line, 1 + TIMES * rows[i].lines);
        CHECK_NUMBER(end.column, 1 + TIMES * rows[i].columns);
        CHECK(scan.window.capacity <= (size_t)4 * SCAN_BLOCK, "it holds %zu", scan.window.capacity);
        scan_free(&scan);
    }
    fixture_free(&made);
}

TEST(no_encoding_shifts_a_column) {
    static const char *const conversions[] = {
        "cat", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t WINDOWS-1252", "{ printf '\\357\\273\\277'; cat; }"};
    for (size_t i = 0; i < COUNT_OF(conversions); i++)
        CHECK_TEXT(shell("printf '[\"caf\\303\\251\", 1,\\r\\n\"n\\303\\251\", 2]' | %s | exprlab "
                         "parse json --tokens | "
                         "grep -e number -e caf",
                         conversions[i])
                       .out,
                   "1:2 string \"café\"\n1:10 number 1\n2:7 number 2\n");
}

TEST(a_token_that_nests_too_deeply_is_refused) {
    Fixture made = fixture("grammar G;\ns : C* ;\nC : '(' C* ')' ;\n");
    char *text = memset(allocate(100000, 1), '(', 100000);
    Scan scan = scan_text(made.scanner, text, 100000);
    CHECK_NUMBER(scan_next(&scan), KIND_FAULT);
    char *complaint = scan_complaint(&scan);
    CHECK_CONTAINS(complaint, "nests too deeply");
    CHECK_NUMBER(scan_next(&scan), made.scanner->end_kind);
    scan_free(&scan);
    free(complaint);
    free(text);
    fixture_free(&made);
}
