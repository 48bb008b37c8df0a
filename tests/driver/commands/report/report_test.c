/* exprlab report, as far as it can be checked without a browser. See page_test.js for the rest. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

/* The page of etf, made with a `dot` that is this script. */
static ShellRun report_with_dot(const char *script, const char *options) {
    scratch_file("dot", script, strlen(script));
    return shell("chmod +x $SCRATCH/dot; PATH=$SCRATCH:$PATH exprlab report -g etf id %s", options);
}

TEST(the_page_has_every_part_and_refers_to_nothing_outside) {
    ShellRun run = shell("exprlab report -g etf --max-seconds 0 id+id*id -o $SCRATCH/p.html && "
                         "cat $SCRATCH/p.html");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "<title>id+id*id in etf");
    CHECK_CONTAINS(run.out, "<td>{ + * ) $ }</td>");
    CHECK_CONTAINS(run.out, "<td class=\"bad\">s7/r2</td>");
    CHECK_CONTAINS(run.out, "<pre>E → T •\nT → T • * F\n</pre>");
    CHECK(!strstr(run.out, "␊"), "a line end is shown as a sign");
    CHECK_CONTAINS(run.out, "<a href=\"#I7\">* → I7</a>");
    CHECK_CONTAINS(run.out, "\"text\": \"reduce T → T * F, go to 9\"");
    CHECK_TEXT(shell("grep -E '[{][{][a-z]+[}][}]|src=|href=\"[^#d]|url[(]' $SCRATCH/p.html").out,
               "");
}

TEST(a_drawing_from_graphviz_is_put_in_without_its_prologue) {
    ShellRun run =
        report_with_dot("#!/bin/sh\necho \"<?xml?><svg>$(grep -c '^ *n[0-9]* -> ')</svg>\"\n", "");
    CHECK_CONTAINS(run.out, "<div class=\"drawing\"><svg>22</svg>");
    /* Of the 63 states of calc, all but the first have a way in. */
    CHECK_CONTAINS(shell("PATH=$SCRATCH:$PATH exprlab report 1").out, "<svg>62</svg>");
}

TEST(item_sets_stand_in_when_graphviz_is_absent_or_fails_or_hangs) {
    ShellRun run = shell("PATH=$SCRATCH/nowhere $EXPRLAB report -g etf id");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "Graphviz is not installed.</p>\n<details open>");
    CHECK_CONTAINS(report_with_dot("#!/bin/sh\necho '<svg></svg>'; exit 1\n", "").out,
                   "Graphviz failed");
    CHECK_CONTAINS(report_with_dot("#!/bin/sh\necho '<svg>'\n", "").out, "wrote no picture");
    CHECK_CONTAINS(report_with_dot("#!/bin/sh\nexec sleep 30\n", "--max-seconds 1").out,
                   "more than 1 second; raise --max-seconds");
}

TEST(a_rejected_input_still_gets_its_page) {
    ShellRun run = shell("exprlab report --max-seconds 0 -g etf 'id+'");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.out, "<p id=\"problem\" class=\"problem\">Column 4: expected");
    CHECK_CONTAINS(run.err, "<args>:1:4: error: expected");
}

TEST(large_tables_are_left_out_with_a_message) {
    CHECK_CONTAINS(shell("exprlab report --max-cells 100 -g etf id").out,
                   "Left out: it takes 108 cells; raise --max-cells.");
}

TEST(a_failure_leaves_the_old_file_alone) {
    ShellRun run =
        shell("echo old > $SCRATCH/p.html; exprlab report -g etf id id -o $SCRATCH/p.html");
    CHECK_NUMBER(run.status, 2);
    CHECK_TEXT(shell("cat $SCRATCH/p.html").out, "old\n");
    CHECK_NUMBER(shell("exprlab report -g etf id -o $SCRATCH/absent/p.html").status, 2);
}
