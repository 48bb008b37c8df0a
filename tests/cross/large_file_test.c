/* With the build's flags, file offsets have 64 bits where a long has 32. */
#include <stdio.h>
#include <sys/stat.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(a_file_may_pass_four_gibibytes) {
    const long long hole = 5LL << 30; /* takes no room on the disk */
    const char *path = scratch_file("large", "", 0);
    FILE *file = fopen(path, "w");
    CHECK(fseeko(file, (off_t)hole, SEEK_SET) == 0 && fputc('1', file) != EOF, "cannot write");
    CHECK_NUMBER(fclose(file), 0);
    struct stat status = {0};
    CHECK_NUMBER(stat(path, &status), 0);
    CHECK_NUMBER(status.st_size, hole + 1);
}
