/* Random sentences: that they are sentences, of about the length asked for, and varied. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/sampler.h"
#include "tests/support/test.h"

/* So many sentences, a line each, with their tokens run together. For the caller to free. */
static char *sample(const char *source, const char *avoided, int spare, int rule, int count) {
    Reading reading = read_grammar(source, strlen(source), NOTATION_SPACED);
    Sampler sampler = sampler_new(reading.grammar, grammar_find(reading.grammar, avoided), 100000);
    if (rule > 0 && !aim_sampler(&sampler, &rule, 1))
        count = 0;
    Random random = {1};
    Text text = {0};
    Symbols sentence = {0};
    for (; count > 0 && sample_sentence(&sampler, &random, spare, &sentence); count--) {
        for (size_t i = 0; i < sentence.count; i++)
            text_add(&text, symbol_name(reading.grammar, sentence.items[i]));
        text_add(&text, "\n");
        sentence.count = 0;
    }
    free(sentence.items);
    sampler_free(&sampler);
    reading_free(&reading);
    return text_take(&text);
}

static size_t count_of(const char *text, char wanted) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == wanted;
    return count;
}

TEST(each_sample_is_a_sentence_within_its_spare_tokens) {
    char *text = sample("S -> a S b | c", "", 20, 0, 200);
    size_t longest = 0;
    for (const char *line = text; *line; line = strchr(line, '\n') + 1) {
        size_t depth = strspn(line, "a");
        CHECK(line[depth] == 'c' && strspn(line + depth + 1, "b") == depth &&
                  line[2 * depth + 1] == '\n',
              "%.30s", line);
        longest = depth > longest ? depth : longest;
    }
    CHECK_NUMBER(count_of(text, '\n'), 200);
    CHECK_NUMBER(longest, 10);
    free(text);
}

TEST(an_operator_far_down_the_layers_is_not_rare) {
    char *text = sample("A -> A a B | B\nB -> B b C | C\nC -> C c D | D\nD -> D d E | E\n"
                        "E -> E e F | F\nF -> F f G | G\nG -> ( A ) | x",
                        "", 8, 0, 2000);
    CHECK(2 * count_of(text, 'f') > count_of(text, 'a') && count_of(text, 'a') > 100, "%zu to %zu",
          count_of(text, 'f'), count_of(text, 'a'));
    free(text);
}

TEST(a_mere_list_takes_few_tokens_unless_there_is_nothing_else) {
    char *text = sample("S -> N E N\nN -> N n | ε\nE -> E + E | x", "", 100, 0, 200);
    CHECK(count_of(text, 'x') > 10 * count_of(text, 'n'), "%zu newlines", count_of(text, 'n'));
    free(text);
    text = sample("N -> N n | ε", "", 100, 0, 200);
    CHECK(count_of(text, 'n') > 1000, "%zu newlines", count_of(text, 'n'));
    free(text);
}

TEST(a_rule_can_be_aimed_at_and_a_terminal_avoided) {
    const char *source = "S -> a | b T | c U\nT -> x | y y y | error\nU -> error";
    const struct {
        int rule;
        const char *sentences;
    } cases[] = {{5, "byyy\nbyyy\n"}, {6, ""}, {3, ""}, {7, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = sample(source, "error", 0, cases[i].rule, 2);
        CHECK_TEXT(text, cases[i].sentences);
        free(text);
    }
    char *text = sample(source, "error", 50, 0, 100);
    CHECK(count_of(text, '\n') == 100 && !strstr(text, "error") && strstr(text, "byyy"), "%s",
          text);
    free(text);
}

TEST(cycles_that_cost_no_token_end) {
    char *text = sample("S -> S S S | S S S S | S | a | ε", "", 50, 0, 50);
    CHECK_NUMBER(count_of(text, '\n'), 50);
    free(text);
}

TEST(a_sentence_that_is_too_long_is_not_written) {
    Text source = {0};
    for (int level = 0; level < 40; level++)
        text_format(&source, "N%d -> N%d N%d\n", level, level + 1, level + 1);
    char *text = sample(source.bytes, "", 10, 0, 1);
    CHECK_TEXT(text, "");
    free(text);
    free(source.bytes);
}
