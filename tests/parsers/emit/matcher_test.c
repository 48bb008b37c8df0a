/* Hand-style matchers against the engine of lexer/patterns, on seeded random patterns. */
#include "parsers/emit/program/matcher.h"

#include "lexer/base/random.h"
#include "lexer/patterns/dfa.h"
#include "lexer/patterns/scan.h"
#include "lexer/patterns/syntax.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static void add_random_pattern(Text *text, Random *random, int depth) {
    static const char *const atoms[] = {"a",      "b",    "0",     "\\.", "[a-z]",
                                        "[0-9a]", "[^a]", "[^b0]", "."};
    static const char *const repeats[] = {"", "", "", "?", "*", "+", "{2}", "{1,2}", "{2,}"};
    for (int parts = random_between(random, 1, 3); parts > 0; parts--) {
        if (depth > 0 && random_chance(random, 40)) {
            text_add(text, "(");
            for (int choices = random_between(random, 1, 2); choices > 0; choices--) {
                add_random_pattern(text, random, depth - 1);
                text_add(text, choices > 1 ? "|" : ")");
            }
        } else {
            text_add(text, atoms[random_between(random, 0, COUNT_OF(atoms) - 1)]);
        }
        text_add(text, repeats[random_between(random, 0, COUNT_OF(repeats) - 1)]);
    }
}

enum { TEXT_COUNT = 400 };

static char *random_text(Random *random) {
    static const char *const letters[] = {"a", "a", "b", "0", ".", "é"};
    Text text = {0};
    for (int length = random_between(random, 0, 7); length > 0; length--)
        text_add(&text, letters[random_between(random, 0, COUNT_OF(letters) - 1)]);
    return text_take(&text);
}

/* Adds the pattern's matcher and a call of it, and what the call must print. False if it has none.
 */
static bool add_case(const char *source, char **texts, Writer *program, Text *calls, Text *wanted) {
    Lexicon *lexicon = lexicon_new(WRITTEN_AS_PATTERNS);
    PatternReader reader = {.lexicon = lexicon, .text = source, .length = strlen(source)};
    TokenRule rule = {0};
    bool is_matched = CHECK(read_pattern(&reader, &rule), "%s", source) &&
                      has_matcher(rule.pattern, false) && lexicon_add(lexicon, rule);
    if (is_matched) {
        emit(program, "static const char *match%zu(const char *at) {\n", calls->length);
        emit_matcher(program, rule.pattern, false);
        emit(program, "}\n");
        text_format(calls, "try(match%zu);\n", calls->length);
        TextScanner *scanner = text_scanner_new(lexicon, 0);
        for (int i = 0, number; i < TEXT_COUNT; i++) {
            size_t length =
                dfa_match(scanner->dfa, mode_entry(0, true), texts[i], strlen(texts[i]), &number);
            text_format(wanted, "%zx", length);
        }
        text_add(wanted, "\n");
        text_scanner_free(scanner);
    }
    pattern_reader_free(&reader);
    lexicon_release(lexicon);
    return is_matched;
}

TEST(a_matcher_finds_the_longest_match) {
    Random random = {1};
    Writer program = {0};
    Text calls = {0}, wanted = {0};
    char *texts[TEXT_COUNT];
    emit(&program, "#include <ctype.h>\n#include <stdio.h>\nstatic const char *texts[] = {\n");
    for (int i = 0; i < TEXT_COUNT; i++)
        emit(&program, "\"%s\",\n", texts[i] = random_text(&random));
    emit(&program,
         "0};\nstatic void try(const char *match(const char *)) {\n"
         "for (const char **text = texts; *text; text++)\n"
         "printf(\"%%x\", match(*text) ? (int)(match(*text) - *text) : 0);\nputs(\"\");}\n");
    for (size_t count = 0; count < sample_count(150);) {
        Text source = {0};
        add_random_pattern(&source, &random, 2);
        count +=
            strchr(source.bytes, '(') && add_case(source.bytes, texts, &program, &calls, &wanted);
        free(source.bytes);
    }
    emit(&program, "int main(void) {\n%s}\n", calls.bytes);
    scratch_file("matchers.c", program.text.bytes, program.text.length);
    ShellRun run = shell("cd $SCRATCH && cc -Wall -Wextra -Werror matchers.c && ./a.out");
    CHECK(strcmp(run.out, wanted.bytes) == 0, "a matcher differs from the DFA: %s", run.err);
    for (int i = 0; i < TEXT_COUNT; i++)
        free(texts[i]);
    writer_free(&program);
    free(calls.bytes);
    free(wanted.bytes);
}
