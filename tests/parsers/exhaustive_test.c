/* Every string of tokens up to a length, through every parser. With the words 1 and *,
 *
 *     1      1 1      1 *      1 * 1      1 * *      *      and so on.
 *
 * On each, the parsers must all reject, or all give the same nodes. A string that has gone wrong is
 * extended by only so many more tokens. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/agreement.h"
#include "tests/support/test.h"

enum { LONGEST = 12 };

typedef struct {
    Reader reader;
    const char *const *words;
    size_t word_count;
    size_t sentences;
    char line[8 * LONGEST];
} Search;

static bool is_viable(Search *search) {
    Reader *reader = &search->reader;
    Error error;
    bool accepted;
    reader_start_line(reader, search->line, strlen(search->line), &error);
    reader_scan(reader, &error);
    const char *dissenter = find_dissenter(reader, &accepted);
    CHECK(!dissenter, "%s differs on %s", dissenter, search->line);
    search->sentences += accepted;
    return reader_parse(reader, &error) || error.token == reader->tokens.count;
}

/* Operator precedence notices errors late, so strings are also extended past their first. */
static void extend(Search *search, int tokens_left, int errors_left) {
    size_t length = strlen(search->line);
    for (size_t i = 0; tokens_left > 0 && i < search->word_count; i++) {
        snprintf(search->line + length, sizeof search->line - length, "%s ", search->words[i]);
        if (is_viable(search))
            extend(search, tokens_left - 1, errors_left);
        else if (errors_left > 0)
            extend(search, tokens_left - 1, errors_left - 1);
    }
}

static size_t count_sentences(Language language, const char *const *words, size_t count, int length,
                              int tokens_past_error) {
    Search search = {reader_new(DEFAULT_PARSER, language), words, count, .line = ""};
    extend(&search, length - UNDER_SANITIZER, tokens_past_error);
    reader_free(&search.reader);
    return search.sentences;
}

static const char *const every_token[] = {"1",  "x",  "(",  ")",  ",", "=",  "?", ":",
                                          "||", "&&", "==", "!=", "<", "<=", ">", ">=",
                                          "+",  "-",  "*",  "/",  "%", "^",  "!", "@"};

TEST(all_strings_of_every_token) {
    CHECK(count_sentences(LANGUAGE_CALC, every_token, COUNT_OF(every_token), 4, 4) > 100, "calc");
    CHECK(count_sentences(LANGUAGE_TEXTBOOK, every_token, COUNT_OF(every_token), 3, 3) > 1,
          "textbook");
}

TEST(all_strings_of_one_token_for_each_part) {
    const char *const words[] = {"x", "(", ")", ",", "=", "?", ":", "<", "-"};
    CHECK(count_sentences(LANGUAGE_CALC, words, COUNT_OF(words), 6, 6) > 100, "calc");
}

TEST(all_strings_of_the_textbook_grammar) {
    const char *const words[] = {"1", "(", ")", "-", "*", "^"};
    CHECK(count_sentences(LANGUAGE_TEXTBOOK, words, COUNT_OF(words), 7, 7) > 50, "textbook");
}

TEST(all_longer_beginnings_of_sentences) {
    const char *const words[] = {"1", "f", "(", ")", ",", "?", ":", "&&", "<", "+", "^"};
    CHECK(count_sentences(LANGUAGE_CALC, words, COUNT_OF(words), 7, 0) > 1000, "calc");
}
