/* A name that --name accepts is one that the C compiler accepts. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/listing.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(no_name_of_math_h_is_free) {
    ShellRun run =
        shell("echo '#include <math.h>' | cc -E -dD -P - | grep -oE '[A-Za-z0-9_]+' | sort -u");
    CHECK_CONTAINS(run.out, "\nlgamma\n");
    Text source = {0};
    text_add(&source, "#include <math.h>\n");
    for (const char *at = run.out; *at; at += strcspn(at, "\n") + 1) {
        char *name = copy_string(at, strcspn(at, "\n"));
        if (is_free_c_name(name))
            text_format(&source, "double %s(const double values[]) { return *values; }\n", name);
        free(name);
    }
    run = shell("cc -fsyntax-only %s", scratch_file("names.c", source.bytes, source.length));
    CHECK(run.status == 0, "%s", run.err);
    free(source.bytes);
}

TEST(a_taken_name_is_refused) {
    ShellRun run = shell("exprlab compile x --emit c --name gamma");
    CHECK_NUMBER(run.status, 2);
    CHECK_CONTAINS(run.err, "<math.h>");
    CHECK(is_free_c_name("y2") && is_free_c_name("f") && is_free_c_name("gamma_ray"), "refused");
}

TEST(a_name_means_the_same_before_and_after_its_call) {
    static const struct {
        const char *arguments;
        int status;
    } cases[] = {{"'sin(x)+sin'", 0},
                 {"'sin+sin(x)'", 0},
                 {"'sin(x)+sin+sin(x)'", 0},
                 {"-D 'f(t)=2*t' 'f(x)+f'", 0},
                 {"-D 'f(t)=2*t' 'f+f(x)'", 0},
                 {"--inputs x,sin 'sin(x)+sin'", 1},
                 {"--inputs x,sin 'sin+sin(x)'", 1},
                 {"'y(x)+y'", 1},
                 {"'y+y(x)'", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("exprlab compile %s", cases[i].arguments);
        CHECK(run.status == cases[i].status, "%s: %s", cases[i].arguments, run.err);
    }
    CHECK_CONTAINS(shell("exprlab compile 'sin+sin(x)'").out, "r0 = sin(x)");
}
