#include "lexer/patterns/lexicon.h"

#include <stdlib.h>

Lexicon *lexicon_new(LexiconOrigin origin) {
    Lexicon *lexicon = allocate(1, sizeof *lexicon);
    lexicon->origin = origin;
    lexicon->policy = origin == WRITTEN_FOR_JISON   ? FIRST_MATCH
                      : origin == WRITTEN_FOR_LRLEX ? LONGEST_OF_FIRST_MATCHES
                                                    : LONGEST_MATCH;
    lexicon->reads_bytes = origin == WRITTEN_FOR_FLEX;
    MAKE_ROOM(lexicon->rules.items, lexicon->rules.capacity, 1); /* so that it is never NULL */
    return lexicon_share(lexicon);
}

Lexicon *lexicon_share(Lexicon *lexicon) {
    if (lexicon)
        lexicon->owners++;
    return lexicon;
}

void lexicon_release(Lexicon *lexicon) {
    if (!lexicon || --lexicon->owners > 0)
        return;
    lexicon_release(lexicon->base);
    free(lexicon->rules.items);
    free(lexicon->named.items);
    free(lexicon->fragments.items);
    interner_free(&lexicon->modes);
    interner_free(&lexicon->fragment_names);
    arena_free(&lexicon->arena);
    free(lexicon);
}

int lexicon_mode(Lexicon *lexicon, const char *name, size_t length) {
    return intern(&lexicon->modes, name, length);
}

const char *lexicon_mode_name(const Lexicon *lexicon, int mode) {
    return lexicon->modes.keys.count ? lexicon->modes.keys.items[mode].bytes : "INITIAL";
}

int lexicon_fragment(Lexicon *lexicon, const char *name, size_t length) {
    int fragment = intern(&lexicon->fragment_names, name, length);
    if ((size_t)fragment == lexicon->fragments.count)
        LIST_PUSH(lexicon->fragments, NULL);
    return fragment;
}

static bool has_room_for(Lexicon *lexicon, const Pattern *pattern) {
    if (pattern->depth > DEEPEST_PATTERN || lexicon->size + (size_t)pattern->size > LARGEST_LEXICON)
        return false;
    lexicon->size += (size_t)pattern->size;
    return true;
}

bool lexicon_define(Lexicon *lexicon, int fragment, const Pattern *pattern) {
    if (!has_room_for(lexicon, pattern))
        return false;
    lexicon->fragments.items[fragment] = pattern;
    return true;
}

bool lexicon_add(Lexicon *lexicon, TokenRule rule) {
    static const int first_mode[] = {0};
    Arena *arena = &lexicon->arena;
    /* A plain spelling takes no more room than the file that it came from. */
    bool is_spelling = rule.pattern->depth <= 1 && rule.pattern->kind != PATTERN_REPEAT;
    if ((!is_spelling && !has_room_for(lexicon, rule.pattern)) ||
        (rule.trailing && !has_room_for(lexicon, rule.trailing)))
        return false;
    const char **texts[] = {&rule.token, &rule.literal, &rule.complaint, &rule.source,
                            &rule.value_code};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (*texts[i])
            *texts[i] = arena_string(arena, *texts[i]);
    if (rule.mode_count == 0) {
        rule.modes = first_mode;
        rule.mode_count = 1;
    }
    rule.modes = arena_copy(arena, rule.modes, (size_t)rule.mode_count * sizeof(int));
    rule.changes = arena_copy(arena, rule.changes, (size_t)rule.change_count * sizeof(ModeChange));
    lexicon->minds_line_starts |= rule.at_line_start;
    LIST_PUSH(lexicon->rules, rule);
    return true;
}
