#include <signal.h>

#include "driver/commands/list.h"
#include "driver/io/streams.h"

int main(int count, char **words) {
    set_up_standard_streams();
    /* Past a limit on file size, report the failed write instead of being killed. */
    signal(SIGXFSZ, SIG_IGN);
    return (int)run_by_name(count, words);
}
