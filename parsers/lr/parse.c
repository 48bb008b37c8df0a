/* SLR(1), directly coded by recursive ascent: parsers/lr/generate.c writes the automaton as
 * functions and labels, in the macros below. Read build/generated/calc_slr.h to see the result. */
#include "parsers/parser.h"

typedef struct {
    const uint8_t *kinds;
    size_t at;
    Node *out;
} SlrParser;

/* A state's function returns one of these, or the number of the rule that pops it. */
enum { REJECTED = -1, ACCEPTED = 0 };

/* With a constant set this is one comparison, of a token or of a range, wherever that will do. */
static inline __attribute__((always_inline)) bool is_one_of(unsigned kind, TokenSet set) {
    unsigned first = (unsigned)__builtin_ctzll(set), last = 63 - (unsigned)__builtin_clzll(set);
    bool is_range = (unsigned)__builtin_popcountll(set) == last - first + 1;
    return is_range ? kind - first <= last - first : token_in(kind, set);
}

#define STATE(name) static int name(SlrParser *parser)
#define INLINE_STATE(name) static inline __attribute__((always_inline)) int name(SlrParser *parser)
#define BEGIN() size_t pushed_at __attribute__((unused))
#define PUSH(state) switch (pushed_at = parser->at, state(parser))

#define NEXT_IS(set) is_one_of(parser->kinds[parser->at], set)
#define LAST_WAS(set) is_one_of(parser->kinds[parser->at - 1], set)
#define SHIFT(set) (NEXT_IS(set) && ++parser->at)
#define EMIT(shape, token) (*parser->out++ = make_node(SHAPE_##shape, token))

#include "calc_slr.h"
#include "textbook_slr.h"

static inline ParseResult parse(int (*start)(SlrParser *), const ParseJob *job) {
    SlrParser parser = {job->kinds, 0, job->nodes};
    return start(&parser) == ACCEPTED ? parse_accepted(job, parser.out) : parse_failed(parser.at);
}

ParseFunction slr_parse_calc;

ParseResult slr_parse_calc(const ParseJob *job) {
    return parse(calc_state_0, job);
}

static ParseResult slr_parse_textbook(const ParseJob *job) {
    return parse(textbook_state_0, job);
}

const Parser slr_parser = {"slr", "SLR(1)", {slr_parse_calc, slr_parse_textbook}};
