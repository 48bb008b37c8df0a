/* SLR(1), directly coded: parsers/generate/slr.c writes each state as a label followed by tests,
 * in the macros below. Read build/generated/calc_slr.h to see the result. */
#include "parsers/parser.h"

typedef struct {
    uint32_t state;
    uint32_t at; /* the lookahead when it was pushed, from which a rule's tokens are found */
} Entry;

enum { ENTRIES_PER_LEVEL = STACK_WORDS_PER_LEVEL / 2 };

/* With a constant set this is one comparison, of a token or of a range, wherever that will do. */
static inline __attribute__((always_inline)) bool is_one_of(unsigned kind, TokenSet set) {
    unsigned first = (unsigned)__builtin_ctzll(set), last = 63 - (unsigned)__builtin_clzll(set);
    bool is_range = (unsigned)__builtin_popcountll(set) == last - first + 1;
    return is_range ? kind - first <= last - first : token_in(kind, set);
}

#define BEGIN()                                                                                    \
    const uint8_t *kinds = job->kinds;                                                             \
    Node *out = job->nodes;                                                                        \
    Entry *end = (Entry *)job->stack;                                                              \
    size_t at = 0

#define NEXT_IS(set) is_one_of(kinds[at], set)
#define LAST_WAS(set) is_one_of(kinds[at - 1], set)
#define SHIFT(set) (NEXT_IS(set) && ++at)

#define PUSH(number) (*end++ = (Entry){number, (uint32_t)at})
#define POP(count) (end -= (count))
#define TOP_IS(number) (end[-1].state == (number))
#define PUSHED_AT(depth) (end[-(depth)].at)

#define EMIT(shape, token) (*out++ = make_node(SHAPE_##shape, token))
#define ACCEPT() return parse_accepted(job, out)
#define REJECT() return parse_failed(at)

ParseFunction slr_parse_calc, slr_parse_textbook;

#include "calc_slr.h"
#include "textbook_slr.h"

const Parser slr_parser = {"slr", "SLR(1)", {slr_parse_calc, slr_parse_textbook}};
