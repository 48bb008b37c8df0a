#include "driver/commands/bench/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

void show_progress(double done, const char *label) {
    if (!isatty(STDERR_FILENO))
        return;
    fputs("\r\033[K", stderr);
    for (int i = 0; done < 1 && i < BAR_WIDTH; i++)
        fputs(i < done * BAR_WIDTH ? "█" : "░", stderr);
    if (done < 1)
        fprintf(stderr, " %2.0f%% %.40s", floor(100 * done), label);
    fflush(stderr);
}
