#include <stdlib.h>
#include <unistd.h>

#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/base/text.h"
#include "tests/support/scanners.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Without the folder there is no scanner to take a line. */
#define HAS_VECTOR_SCANNER (vector_scanners()[0] != NULL)

/* Or a stale object could lose the scanners, and every test below would still pass. */
TEST(there_is_a_scanner_if_its_folder_is_there) {
    CHECK(HAS_VECTOR_SCANNER == (access("lexer/vector/vector.h", F_OK) == 0),
          "reader.c was compiled when lexer/vector/ was %s",
          HAS_VECTOR_SCANNER ? "there" : "absent");
}

/* Returns whether the line was taken. */
static bool check_line(const char *text, size_t length) {
    bool taken;
    const char *dissenter = find_dissenting_scanner((Span){text, length}, &taken);
    CHECK(!dissenter, "%s differs on '%.*s'", dissenter ? dissenter : "", (int)length, text);
    return taken;
}

/* At every place in a window and across its end, after an operand, an operator or blanks alone. */
static void check_at_every_place(const char *text, bool should_be_taken) {
    static const char *const fillers[] = {"1+", "( ", ") ", "  "};
    char line[512];
    for (size_t before = 0; before < 140; before++) {
        for (size_t filler = 0; filler < COUNT_OF(fillers); filler++) {
            for (size_t i = 0; i < before; i++)
                line[i] = fillers[filler][(before - i) % 2];
            size_t length = (size_t)(stpcpy(line + before, text) - line);
            CHECK(check_line(line, length) == (should_be_taken && HAS_VECTOR_SCANNER),
                  "'%s' was %s", line, should_be_taken ? "declined" : "taken");
        }
    }
}

TEST(plain_arithmetic_is_taken) {
    static const char *const lines[] = {
        "7",
        "12.5*(x1 - -3)",
        "-a_long_name\t^ +.5 % 5. / f(_, 007)",
        "12345678+123456789+1234.567+1234.5678+.1234567",
        "1e5-1E-5+1.e+5-x1e-5",
        "2**3***4* *5",
        "y = a<=b && c>=d || !e ? f==g : h!=i<j>k",
        "=1+2=",
        "1; -2 = ;; x×3; 0xF;4= # 5; €",
        "1 # one; two",
        "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        check_at_every_place(lines[i], true);
}

TEST(all_else_is_left_to_flex) {
    static const char *const lines[] = {"0xFF", "1_000", "2e",  "2e+", "2x", "x.5",
                                        ".",    "a&b",   "2×3", "x²",  "\\", "1\f"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        check_at_every_place(lines[i], false);
}

TEST(every_byte_is_classified_as_flex_does) {
    static const size_t places[] = {0, 7, 8, 31, 32, 62, 63, 64};
    char line[66];
    for (int byte = 0; byte < 256; byte++) {
        for (size_t i = 0; i < COUNT_OF(places) && byte != '\n'; i++) {
            for (const char *after = "1a-"; *after; after++) {
                memset(line, ' ', sizeof line);
                line[places[i]] = (char)byte;
                line[places[i] + 1] = *after;
                check_line(line, places[i] + 2);
            }
        }
    }
}

TEST(every_short_line_agrees) {
    static const char alphabet[] = "1.e-*=; ";
    enum { BITS = 3, LONGEST = 5 };
    char line[LONGEST] = "";
    for (size_t length = 0; length <= LONGEST; length++) {
        for (size_t code = 0; code < (size_t)1 << BITS * length; code++) {
            for (size_t i = 0; i < length; i++)
                line[i] = alphabet[code >> BITS * i & 7];
            check_line(line, length);
        }
    }
}

static void add_any(Text *text, Random *random, const char *characters, int fewest, int most) {
    for (int count = random_between(random, fewest, most); count > 0; count--)
        text_add_bytes(text, &characters[random_between(random, 0, (int)strlen(characters) - 1)],
                       1);
}

static void add_operand(Text *text, Random *random) {
    int longest = random_chance(random, 90) ? 5 : random_chance(random, 95) ? 20 : 70;
    if (random_chance(random, 30)) {
        add_any(text, random, "aezAEZ_", 1, 1);
        add_any(text, random, "aezAEZ_09", 0, longest);
        return;
    }
    add_any(text, random, "0123456789", !random_chance(random, 2), longest);
    if (random_chance(random, 40)) {
        text_add(text, ".");
        add_any(text, random, "0123456789", 0, longest);
    }
    if (random_chance(random, 5)) {
        add_any(text, random, "eE", 1, 1);
        add_any(text, random, "+-", 0, 1);
        add_any(text, random, "0123456789", 1, 3);
    }
}

static void write_line(Text *text, Random *random, int operands) {
    for (int i = 0; i < operands; i++) {
        add_any(text, random, " \t(-+", 0, random_chance(random, 99) ? 2 : 150);
        add_operand(text, random);
        add_any(text, random, "  )", 0, 2);
        add_any(text, random, random_chance(random, 90) ? "+-*/%^," : "<=>!?:*;", i + 1 < operands,
                1);
    }
    if (text->length > 0 && random_chance(random, 20)) /* a slip */
        text->bytes[random_between(random, 0, (int)text->length - 1)] =
            (char)random_between(random, ' ', '~');
}

TEST(random_lines_agree) {
    size_t lines = sample_count(20000), taken = 0;
    Text text = {0};
    for (size_t seed = 0; seed < lines; seed++, text.length = 0) {
        Random random = {seed};
        write_line(&text, &random, random_between(&random, 1, seed % 100 ? 20 : 1000));
        taken += check_line(text.bytes, text.length);
    }
    CHECK(taken > lines / 2 || !HAS_VECTOR_SCANNER, "only %zu of %zu were taken", taken, lines);
    free(text.bytes);
}

/* Long enough that lines lie across the ends of the blocks in which a file is read. */
#if !UNDER_EMULATOR /* where there is only the library */
TEST(the_program_prints_the_same_with_either_lexer) {
    Text text = {0};
    Random random = {1};
    while (text.length < 300000) {
        write_line(&text, &random, random_between(&random, 1, 4));
        text_add(&text, "\n");
    }
    scratch_file("lines", text.bytes, text.length - 1);
    ShellRun run = shell("cd $SCRATCH; for lexer in flex auto; do "
                         "exprlab --lexer $lexer -f lines > $lexer 2>&1; done; cmp flex auto && "
                         "grep -c '^[-0-9]' auto");
    CHECK(run.status == 0 && strtol(run.out, NULL, 10) > 200, "%s%s", run.out, run.err);
    CHECK_CONTAINS(shell("exprlab --lexer fast 1").err, "flex");
    free(text.bytes);
}
#endif
