/* Input that runs, but not as it was meant, gets a warning. Ordinary input gets none. */
#include <string.h>

#include "parsers/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(a_slip_gets_one_warning_that_names_its_cause) {
    static const struct {
        const char *command, *out, *warning;
    } cases[] = {
        {"exprlab 'scale=2; 100/8'", "12.5\n", "<args>:1:1: warning: 'scale' is only a variable"},
        {"printf '1; scale=2\\nscale=3\\n' | exprlab --exact", "1\n", "use --decimals N"},
        {"exprlab -D scale=2 1", "1\n", "<-D>:1:1: warning: 'scale'"},
        {"exprlab 'obase=16; 255'", "255\n", "use --base N"},
        {"exprlab 'obase=10; ibase=2; 11'", "11\n", "as 0xFF, 0o755 or 0b101"},
        {"exprlab --digits 2 -e 1+1", "-2.7\n2\n", "'-e' was read as minus the constant e"},
        {"exprlab 'max(1,000)'", "1\n", "<args>:1:6: warning: this ',' was read as parting"},
        {"exprlab 'pow(1,050.5)'", "1\n", "group thousands with _"},
        {"exprlab 'min(20, 1,500)'", "1\n", "<args>:1:10: warning"},
        {"printf '1\\r\\n2\\r\\n3\\r\\n' | paste -sd+ | exprlab", "1\n2\n3\n", "carriage return"},
        {"printf '1\\r\\n2\\r\\n3\\r\\n' | paste -sd- | exprlab", "1\n-2\n-3\n", "tr -d '\\r'"},
        {"exprlab \"$(printf '1\\r\\n2\\r\\n' | paste -sd+)\"", "1\n2\n", "carriage return"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("%s", cases[i].command);
        CHECK_TEXT(run.out, cases[i].out);
        CHECK_NUMBER(run.status, 0);
        CHECK_CONTAINS(run.err, cases[i].warning);
        const char *first = strstr(run.err, "warning:");
        CHECK(first && !strstr(first + 1, "warning:"), "not one warning: %s", run.err);
    }
}

TEST(ordinary_input_gets_no_warning) {
    const char *commands[] = {
        "exprlab scale=2 1 3*scale",
        "exprlab 'f(x) = x*scale' scale=2 'f(3)'",
        "exprlab obase=16 b=obase",
        "exprlab -D scale=2 --exact scale",
        "exprlab 1 -e; exprlab -- -e 1; exprlab -e+1 1",
        "exprlab 'max(1,500)' 'max(1, 000)' 'max(0,001)' 'min(1,2,300)' 'max(1,0)' 'max(1.5,000)'",
        "exprlab 'f(a, b, c) = a; f(2, 1,100)'",
        "printf '1\\r-2\\r3\\r' | exprlab; printf '1\\r\\n+2\\r\\n' | exprlab",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        CHECK_TEXT(shell("%s", commands[i]).err, "");
}
