#include "parsers/emit/skeleton.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

/* Copies the text as a section, with `on`, `off` and `word` set, and HOLE in a hole if it has one.
 */
static char *expand(const char *text) {
    Writer out = {0};
    set_flag(&out, "on", true);
    set_flag(&out, "off", false);
    set_variable(&out, "word", "w");
    Section section = {.out = &out, .name = "test", .line = text};
    if (strstr(text, "@hole here") && copy_to_hole(&section, "here"))
        emit(&out, "HOLE\n");
    close_section(&section);
    char *result = text_take(&out.text);
    writer_free(&out);
    return result;
}

TEST(directives_keep_and_drop_lines) {
    static const char *const cases[][2] = {
        {"a @{word}@{on?, b}@{off?, c}\n@# note\n", "a w, b\n"},
        {"a    @when on\nb    @when off\nc \\  @when off !off\n", "a\nc \\\n"},
        {"@if off\n@if on\na\n@else\nb\n@end\n@else\nc\n@end\n", "c\n"},
        {"a\n@hole here\nb\n@section next\nc\n", "a\nHOLE\nb\n"},
        {"@if off\n@hole here\n@end\nb\n", "b\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *result = expand(cases[i][0]);
        CHECK_TEXT(result, cases[i][1]);
        free(result);
    }
}

static void check_fault(const char *text, const char *complaint) {
    int ends[2], status = 0;
    if (!CHECK(pipe(ends) == 0, "no pipe"))
        return;
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        dup2(ends[1], STDERR_FILENO);
        free(expand(text));
        _exit(0);
    }
    close(ends[1]);
    waitpid(child, &status, 0);
    char said[256] = "";
    CHECK(read(ends[0], said, sizeof said - 1) > 0, "nothing is said of %s", text);
    close(ends[0]);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT, "%s is let through", text);
    CHECK_CONTAINS(said, complaint);
}

TEST(a_misspelling_is_an_error_even_where_it_is_left_out) {
    check_fault("@if onn\n@end\n", "nothing sets 'onn'");
    check_fault("@if on of\n@end\n", "nothing sets 'of'");
    check_fault("@if off\n@{wrod}\n@end\n", "nothing sets 'wrod'");
    check_fault("a @when !of\n", "nothing sets 'of'");
    check_fault("@{word\n", "no } after 'word'");
    check_fault("@iff on\n", "unknown directive '@iff on'");
    check_fault("@end\n", "unknown directive '@end'");
    check_fault("@if on\n", "an @if has no '@end'");
    check_fault("@if off\n@include nowhere\n@end\n", "no skeleton has '@section nowhere'");
    check_fault("@hole there\n", "nothing fills the hole 'there'");
    check_fault("@hole heres\n", "the next hole is not 'here'");
}
