/* -o and stdout lose nothing. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/io/output.h"
#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { NOBODY = 65534 };

/* In an empty folder, where `save FILE` writes the line "1 2 +" with -o. */
static ShellRun in_folder(const char *script) {
    return shell("cd \"$(mktemp -d \"$SCRATCH/output.XXXXXX\")\" || exit\n"
                 "save() { exprlab compile 1+2 --emit postfix -o \"$1\"; }\n%s",
                 script);
}

/* The links stand in for /dev/stdout and /dev/stderr, which a faulty build run by root could
 * replace. Nothing can be created in /dev/fd. */
TEST(a_name_for_an_open_descriptor_writes_where_that_does) {
    const char *scripts[] = {
        "ln -s /proc/self/fd/1 out; echo a >log; { save out; echo b; } >>log",
        "ln -s /proc/self/fd/2 err; { echo a >&2; save err; echo b >&2; } 2>log",
        "{ echo a >&3; save /dev/fd/3; echo b >&3; } 3>log",
        "{ echo a; save /dev/fd/1; echo b; } | cat >log",
    };
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        char *script = format_string("%s; cat log", scripts[i]);
        CHECK_TEXT(in_folder(script).out, "a\n1 2 +\nb\n");
        free(script);
    }
}

TEST(links_are_written_through) {
    CHECK_TEXT(in_folder("mkdir d; ln -s new d/b; ln -s d/b a; save a; readlink a; cat d/new").out,
               "d/b\n1 2 +\n");
    CHECK_TEXT(in_folder("seq 100 >a; ln a b; save a; cat b; echo >b; save b; cat a").out,
               "1 2 +\n1 2 +\n");
    ShellRun run = in_folder("ln -s loop loop; save loop; echo $?; readlink loop");
    CHECK_TEXT(run.out, "2\nloop\n");
    CHECK_CONTAINS(run.err, "symbolic links");
}

TEST(the_owner_and_the_mode_are_kept) {
    CHECK_TEXT(in_folder("echo >a; chown 65534:65534 a; chmod 4751 a; stat -c %u:%g:%a a >before\n"
                         "save a; stat -c %u:%g:%a a | cmp - before && cat a")
                   .out,
               "1 2 +\n");
    CHECK_TEXT(in_folder("umask 027; save a; stat -c %a a").out, "640\n");
}

TEST(a_name_may_be_as_long_as_the_system_allows) {
    CHECK_TEXT(in_folder("name=$(printf %0255d 0); save $name && save $name && cat $name").out,
               "1 2 +\n");
}

/* Runs `action` in a child process, in the scratch folder `name`, and gives its wait status. */
static int in_child(const char *name, void (*action)(void)) {
    int status = -1;
    char *folder = format_string("%s/%s", getenv("SCRATCH"), name);
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        if (chdir(folder) == 0)
            action();
        _exit(0);
    }
    waitpid(child, &status, 0);
    free(folder);
    return status;
}

static void save_without_privileges(void) {
    if (getuid() == 0 && setuid(NOBODY) != 0)
        _exit(1);
    Output output = output_open("file");
    fputs("new\n", output.stream);
    output_close(&output);
}

TEST(a_writable_file_in_a_read_only_folder_is_written) {
    shell("cd \"$SCRATCH\"; mkdir locked; echo older >locked/file; chmod 666 locked/file\n"
          "chmod 555 locked");
    CHECK_NUMBER(in_child("locked", save_without_privileges), 0);
    CHECK_TEXT(shell("cd \"$SCRATCH\"; chmod 755 locked; cat locked/file").out, "new\n");
}

static void die_while_writing(void) {
    Output output = output_open("file");
    fputs("half", output.stream);
    fflush(output.stream);
    raise(SIGKILL);
}

TEST(a_signal_leaves_the_old_file_and_nothing_else) {
    shell("cd \"$SCRATCH\"; mkdir killed; echo old >killed/file");
    CHECK_NUMBER(in_child("killed", die_while_writing), SIGKILL);
    CHECK_TEXT(shell("cd \"$SCRATCH/killed\"; ls -A; cat file").out, "file\nold\n");
}

static size_t lines_through_non_blocking_pipe(const char *command) {
    int ends[2];
    size_t lines = 0;
    char block[4096];
    if (!CHECK(pipe(ends) == 0 && fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0, "no pipe"))
        return 0;
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(ends[1]);
    poll(&(struct pollfd){.fd = ends[0], .events = POLLIN}, 1, -1);
    poll(NULL, 0, 100); /* lets the pipe fill */
    for (ssize_t count; (count = read(ends[0], block, sizeof block)) > 0;)
        for (ssize_t i = 0; i < count; i++)
            lines += block[i] == '\n';
    close(ends[0]);
    waitpid(child, NULL, 0);
    return lines;
}

TEST(a_non_blocking_pipe_gets_every_line) {
    shell("true");
    CHECK_NUMBER(lines_through_non_blocking_pipe("seq 100000 | \"$SCRATCH/bin/exprlab\""), 100000);
    CHECK_NUMBER(
        lines_through_non_blocking_pipe("yes @ | head -n 5000 | \"$SCRATCH/bin/exprlab\" 2>&1"),
        3 * 5000);
}
