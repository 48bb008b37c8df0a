/* Behaving well between other programs. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(each_line_is_answered_before_the_next_is_sent) {
    ShellRun run = shell("cd \"$SCRATCH\"; mkfifo questions answers\n"
                         "timeout 20 exprlab <questions >answers &\n"
                         "exec 3>questions 4<answers\n"
                         "echo 1 >&3; read a <&4; printf '%%s*2\\r' $a >&3; read b <&4\n"
                         "echo \"$b+1\" >&3; read c <&4; echo $a $b $c");
    CHECK_TEXT(run.out, "1 2 3\n");
}

TEST(a_full_disk_is_status_2_with_the_reason) {
    const char *commands[] = {"exprlab 1", "yes 1 | exprlab", "exprlab --help"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        ShellRun run = shell("%s >/dev/full", commands[i]);
        CHECK_NUMBER(run.status, 2);
        CHECK_CONTAINS(run.err, "No space left on device");
    }
}

TEST(an_unreadable_file_is_status_2_with_the_reason) {
    ShellRun run = shell("exprlab -f missing.txt");
    CHECK_NUMBER(run.status, 2);
    CHECK_CONTAINS(run.err, "cannot read 'missing.txt': No such file or directory");
    CHECK_CONTAINS(shell("exprlab -f tests").err, "Is a directory");
}

TEST(a_closed_pipe_ends_it_quietly) {
    const char *preludes[] = {"", "trap '' PIPE;"};
    for (size_t i = 0; i < 2; i++) {
        ShellRun run = shell("%s yes 1 2>/dev/null | exprlab | head -n 1", preludes[i]);
        CHECK_TEXT(run.out, "1\n");
        CHECK_TEXT(run.err, "");
    }
}

TEST(a_failed_write_leaves_the_old_file_whole) {
    ShellRun run =
        shell("mkdir \"$SCRATCH/unwritable\"; cd \"$SCRATCH/unwritable\"; echo old >out.json\n"
              "export GCOV_PREFIX=\"$SCRATCH\" # or the limit would cut coverage counts too\n"
              "(ulimit -f 1; exprlab bench -w short --tokens 1000 --format json -o out.json)\n"
              "echo $?; cat out.json; ls");
    CHECK_TEXT(run.out, "2\nold\nout.json\n");
    CHECK_CONTAINS(run.err, "File too large");
}

TEST(echoed_input_cannot_drive_the_terminal) {
    ShellRun run = shell("cd \"$SCRATCH\"; name=$(printf 'a\\033[2Jb')\n"
                         "printf '1 \\033]0;x\\007 \\302\\233 \\233 \\342\\200\\256' >$name\n"
                         "exprlab -f $name; exprlab -f $name.gone; exprlab -p $name");
    CHECK_CONTAINS(run.err, "a␛[2Jb:1:3: error: unexpected control character U+001B");
    CHECK_CONTAINS(run.err, "| 1 ␛]0;x␇ � � �\n");
    CHECK(!strchr(run.err, '\033'), "an escape got through: %s", run.err);
}
