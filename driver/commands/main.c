#include <signal.h>
#include <unistd.h>

#include "driver/commands/list.h"

int main(int count, char **words) {
    static char output[64 << 10];
    if (!isatty(STDOUT_FILENO))
        setvbuf(stdout, output, _IOFBF, sizeof output);
    setvbuf(stderr, NULL, _IOLBF, 0);
    /* Past a limit on file size, report the failed write instead of being killed. */
    signal(SIGXFSZ, SIG_IGN);
    return (int)run_command_line(count - 1, words + 1);
}
