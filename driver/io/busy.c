#include "driver/io/busy.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { IDLE = -1, QUIET_SECONDS = 2 };

static volatile sig_atomic_t seconds = IDLE;

static void write_to_terminal(const char *text, size_t length) {
    ssize_t ignored = write(STDERR_FILENO, text, length);
    (void)ignored;
}

void computation_starts(void) {
    seconds = 0;
}

void computation_ends(void) {
    static const char erase[] = "\r\033[K";
    int taken = seconds;
    seconds = IDLE;
    if (taken >= QUIET_SECONDS)
        write_to_terminal(erase, sizeof erase - 1);
}

#ifdef __wasm__

void watch_for_long_computations(void) {
}

#else

#include <errno.h>
#include <sys/time.h>

/* A signal handler, so it has no printf. */
static void count_second(int signal_number) {
    (void)signal_number;
    if (seconds == IDLE || ++seconds < QUIET_SECONDS)
        return;
    char line[] = "\rstill computing (Ctrl-C stops it):            s";
    char *digit = line + sizeof line - sizeof " s";
    for (int rest = seconds; rest > 0; rest /= 10)
        *--digit = (char)('0' + rest % 10);
    size_t gap = (size_t)(digit - strrchr(line, ':')) - 2;
    memmove(digit - gap, digit, strlen(digit) + 1);
    int saved = errno;
    write_to_terminal(line, strlen(line));
    errno = saved;
}

/* The timer runs on processor time, so it never disturbs a wait for input. */
void watch_for_long_computations(void) {
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0))
        return;
    struct sigaction action = {.sa_handler = count_second, .sa_flags = SA_RESTART};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){{1, 0}, {1, 0}}, NULL);
}

#endif
