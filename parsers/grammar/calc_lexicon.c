/* lexer/scanner.l again, as rules for lexer/patterns/. Like that file, the patterns here are over
 * folded text. This text is not folded, so each set takes in its lookalikes: * becomes [*×·...]. */
#include <stdlib.h>
#include <string.h>

#include "lexer/lookalikes.h"
#include "lexer/patterns/syntax.h"
#include "lexer/token.h"
#include "parsers/grammar/scanner.h"

/* x² is x, a ^ with no text, and then the EXPONENT ². What is so RAISED cannot be raised again. */
enum { OPERAND, OPERATOR, RAISED, EXPONENT };

#define RUN_OF(digit) digit "+(_" digit "+)*"
#define DIGITS RUN_OF("[0-9]")
#define DECIMAL "(" DIGITS "(\\.(" DIGITS ")?)?|\\." DIGITS ")([eE][-+]?[0-9]+)?"
#define PREFIXED "0([xX]" RUN_OF("[0-9A-Fa-f]") "|[oO]" RUN_OF("[0-7]") "|[bB]" RUN_OF("[01]") ")"

typedef struct {
    CharRange range;
    uint32_t folded;
} Fold;

typedef struct {
    const Grammar *grammar;
    Lexicon *lexicon;
    LIST(Fold) folds;
} Maker;

static const Pattern *unfolded(const Maker *maker, const Pattern *pattern) {
    Arena *arena = &maker->lexicon->arena;
    if (pattern->kind == PATTERN_SET) {
        CharSet set = {0};
        for (const Fold *fold = maker->folds.items; fold < maker->folds.items + maker->folds.count;
             fold++)
            if (set_has(pattern, fold->folded))
                charset_add(&set, fold->range.first, fold->range.last);
        return pattern_set(arena, &set);
    }
    Pattern *copy = arena_allocate(arena, 1, sizeof *copy);
    const Pattern **parts = arena_allocate(arena, (size_t)pattern->count, sizeof(Pattern *));
    for (int i = 0; i < pattern->count; i++)
        parts[i] = unfolded(maker, pattern->parts[i]);
    *copy = *pattern;
    copy->parts = parts;
    return copy;
}

/* The rule applies in the modes from `first` to `last`. Uses up the source. */
static void add_rule(const Maker *maker, char *source, int first, int last, TokenRule rule) {
    static const int modes[] = {OPERAND, OPERATOR, RAISED, EXPONENT};
    PatternReader reader = {.lexicon = maker->lexicon, .text = source, .length = strlen(source)};
    read_pattern(&reader, &rule);
    rule.pattern = unfolded(maker, rule.pattern);
    rule.source = NULL;
    rule.modes = &modes[first];
    rule.mode_count = last - first + 1;
    lexicon_add(maker->lexicon, rule);
    free(source);
}

/* The textbook grammars call a number UNUM, and have no tokens for signs. */
static void add_token(const Maker *maker, TokenKind kind, const char *source, int first, int last) {
    if ((kind == TOKEN_NEG || kind == TOKEN_POS) && grammar_find(maker->grammar, "NEG") < 0)
        kind = kind == TOKEN_NEG ? TOKEN_SUB : TOKEN_ADD;
    /* The one ^ that is given as a set is the ^ with no text, before a superscript. */
    bool is_raising = kind == TOKEN_POW && source && *source == '[';
    int next = is_raising ? EXPONENT : first == EXPONENT ? RAISED : token_ends_operand(kind);
    const char *spelling = token_kind_spelling(kind);
    add_rule(maker, source ? format_string("%s", source) : format_string("\"%s\"", spelling), first,
             last,
             (TokenRule){.token = kind == TOKEN_NUMBER ? "UNUM" : token_kind_name(kind),
                         .literal = spelling,
                         .changes = &(ModeChange){MODE_BEGIN, next},
                         .change_count = 1,
                         .is_cut = is_raising});
}

Lexicon *calc_lexicon(const Grammar *grammar) {
    static const char *const modes[] = {"operand", "operator", "raised", "exponent"};
    Maker maker = {grammar, .lexicon = lexicon_new(WRITTEN_FOR_CALC)};
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        lexicon_mode(maker.lexicon, modes[i], strlen(modes[i]));
    for (uint32_t code = 0; code <= LAST_LETTER + 1; code++) {
        uint32_t folded = fold_character(code);
        if (code > 0 && folded == maker.folds.items[maker.folds.count - 1].folded)
            continue;
        if (code > 0)
            maker.folds.items[maker.folds.count - 1].range.last = code - 1;
        LIST_PUSH(maker.folds, (Fold){{code, LAST_CHARACTER}, folded});
    }
    add_token(&maker, TOKEN_NUMBER, DECIMAL "|" PREFIXED, OPERAND, RAISED);
    add_token(&maker, TOKEN_NAME, "[A-Za-z_\\x80][A-Za-z_\\x800-9]*", OPERAND, RAISED);
    for (TokenKind kind = TOKEN_RPAR; kind < TOKEN_KIND_COUNT; kind++) {
        bool is_sign = kind == TOKEN_NEG || kind == TOKEN_POS;
        add_token(&maker, kind, NULL, kind == TOKEN_ADD || kind == TOKEN_SUB ? OPERATOR : OPERAND,
                  is_sign             ? OPERAND
                  : kind == TOKEN_POW ? OPERATOR
                                      : RAISED);
    }
    add_token(&maker, TOKEN_POW, "\"**\"", OPERAND, OPERATOR);
    add_token(&maker, TOKEN_POW, "[\\xF5-\\xFF]", OPERATOR, OPERATOR);
    add_token(&maker, TOKEN_NUMBER, "\\xFF?[\\xF5-\\xFE]+", EXPONENT, EXPONENT);
    add_rule(&maker, format_string("[ \\t-\\r]+|#.*"), OPERAND, RAISED,
             (TokenRule){.yield = YIELD_NOTHING});
    add_rule(&maker, format_string(";"), OPERAND, RAISED,
             (TokenRule){.yield = YIELD_ERROR,
                         .complaint = "a text is one statement, so it can have no ';'"});
    add_rule(&maker, format_string("\\^|\"**\"|[\\xF5-\\xFF]+"), RAISED, RAISED,
             (TokenRule){.yield = YIELD_ERROR,
                         .complaint = "a superscript cannot be raised in its turn"});
    add_rule(&maker, format_string("\\xFF"), EXPONENT, EXPONENT,
             (TokenRule){.yield = YIELD_ERROR,
                         .complaint = "this superscript has no digits",
                         .changes = &(ModeChange){MODE_BEGIN, OPERAND},
                         .change_count = 1});
    free(maker.folds.items);
    return maker.lexicon;
}
