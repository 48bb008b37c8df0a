#include "parsers/statement/front_end.h"

#include "driver/library/exprlab.h"
#include "tests/support/test.h"

static const char *reworded(const char *message) {
    static const FrontEndWord words[] = {
        {"--exact", ":exact"}, {"-f", ":load"}, {"<args>", "Input"}, {0}};
    static char text[64];
    reword(words, message, text, sizeof text);
    return text;
}

TEST(an_option_gets_the_front_ends_word) {
    CHECK_TEXT(reworded("wrong; use --exact, or -f"), "wrong; use :exact, or :load");
    CHECK_TEXT(reworded("<args>"), "Input");
}

TEST(advice_that_cannot_be_followed_is_left_out) {
    CHECK_TEXT(reworded("too big; raise --max-rows; or use --exact"), "too big; or use :exact");
    CHECK_TEXT(reworded("--ieee is on; try --exact with --digits N"), "--ieee is on");
}

TEST(the_users_text_and_arithmetic_stay) {
    static const char text[] = "found '; --exact'; the user's a--b; -x^2 < 1; '";
    CHECK_TEXT(reworded(text), text);
}

TEST(a_long_message_is_cut) {
    CHECK_NUMBER(strlen(reworded("-f -f -f -f -f -f -f -f -f -f -f -f -f -f -f -f")), 63);
}

TEST(the_library_names_no_option) {
    exprlab *lab = exprlab_new();
    exprlab_eval(lab, "hex(255)", NULL);
    CHECK_TEXT(exprlab_last_error(lab)->message, "unknown function 'hex'");
    exprlab_free(lab);
}
