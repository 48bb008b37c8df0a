/* The quick count of opened levels never lets a statement pass that is too deep. */
#include <string.h>

#include "parsers/statement/nesting.h"
#include "tests/support/test.h"

TEST(the_limit_holds_for_each_token_wherever_it_falls_in_a_block) {
    enum { MOST_BEFORE = 40, AFTER = 3 };
    uint8_t kinds[MOST_BEFORE + NESTING_LIMIT + 1 + AFTER];
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++) {
        for (size_t before = 0; before <= MOST_BEFORE; before++) {
            for (size_t run = NESTING_LIMIT; run <= NESTING_LIMIT + 1; run++) {
                memset(kinds, TOKEN_NUMBER, sizeof kinds);
                memset(kinds + before, kind, run);
                limit_nesting(kinds, before + run + AFTER);
                bool is_too_deep = run > NESTING_LIMIT && token_in(kind, NESTING_TOKENS);
                CHECK(memchr(kinds, TOKEN_TOO_DEEP, sizeof kinds) ==
                          (is_too_deep ? kinds + before + NESTING_LIMIT : NULL),
                      "%zu of %s after %zu", run, token_kind_name(kind), before);
            }
        }
    }
}
