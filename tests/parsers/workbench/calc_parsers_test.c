/* The built-in parsers check no bounds, so the deepest input must fit the job's stack. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "parsers/workbench/calc_parsers.h"
#include "tests/support/agreement.h"
#include "tests/support/test.h"

static void check_stays_within(const Parser *parser, Language language, ParseJob job) {
    enum { UNTOUCHED = 0x5A };
    size_t words = parse_stack_words(job.count), size = words * sizeof *job.stack, touched = 0;
    unsigned char *room = memset(allocate(2 * size, 1), UNTOUCHED, 2 * size);
    job.stack = (void *)room;
    CHECK(parser->parse[language](&job).accepted, "%s rejects", parser->name);
    for (size_t i = size; i < 2 * size; i++)
        touched += room[i] != UNTOUCHED;
    CHECK(touched == 0, "%s writes past its stack", parser->name);
    free(room);
}

/* Each level leaves an operator of every rank waiting. */
static void check_deepest(Language language, const char *opening) {
    Text line = {0};
    for (int level = 0; level < 2 * NESTING_LIMIT + 1; level++)
        text_add(&line, level < NESTING_LIMIT ? opening : level == NESTING_LIMIT ? "1" : ")");
    Reader reader = reader_new(DEFAULT_PARSER, language);
    Error error;
    bool accepted;
    reader_start_line(&reader, line.bytes, line.length, &error);
    reader_scan(&reader, &error);
    const char *dissenter = find_dissenter(&reader, &accepted);
    CHECK(accepted && !dissenter, "%s differs on %s", dissenter ? dissenter : "Bison", opening);
    for (size_t i = 0; i < PLAIN_PARSER_COUNT; i++) {
        check_stays_within(all_parsers[i], language, reader_job(&reader));
        check_stays_within(&plain_parsers[i], language, reader_job(&reader));
    }
    reader_free(&reader);
    free(line.bytes);
}

TEST(the_deepest_input_fits_every_stack) {
    check_deepest(LANGUAGE_CALC, "1||1&&1<1+1*f(1,");
    check_deepest(LANGUAGE_TEXTBOOK, "1+1*(");
}

TEST(each_plain_parser_stands_at_the_place_of_its_method) {
    for (size_t i = 0; i < PLAIN_PARSER_COUNT; i++) {
        char *name = format_string("%s-plain", all_parsers[i]->name);
        CHECK_TEXT(plain_parsers[i].name, name);
        free(name);
    }
}
