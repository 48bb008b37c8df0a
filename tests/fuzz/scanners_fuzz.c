/* libFuzzer target: any bytes through each vector scanner, which must decline or agree with flex.
 */
#include <stdlib.h>

#include "tests/support/scanners.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void compare(Span text) {
    for (bool taken; text.length > 0;)
        if (find_dissenting_scanner(take_line(&text), &taken))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* Nearly any long run of bytes is declined, so each is also tried as one of these. */
    static const char plain[] = "0123456789..eE_xyz+-+-**/%^(), \t<=>!?:;";
    static char mapped[LONGEST_COMPARED_LINE];
    size = size < sizeof mapped ? size : sizeof mapped;
    for (size_t i = 0; i < size; i++)
        mapped[i] = plain[bytes[i] % (sizeof plain - 1)];
    compare((Span){(const char *)bytes, size});
    compare((Span){mapped, size});
    return 0;
}
