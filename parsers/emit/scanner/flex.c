/* The scanner as a file for flex, which knows only bytes, greedy repeats and the longest match. So
 * each pattern is first rewritten: [à-é] becomes \xc3[\xa0-\xa9]. */
#include <stdlib.h>

#include "lexer/patterns/syntax.h"
#include "parsers/emit/scanner/parts.h"

enum { MOST_LAZY_STATES = 40, LARGEST_PATTERN = 20000 };

typedef struct {
    const Lexicon *lexicon;
    Arena arena;
    const char *obstacle; /* what flex cannot do, or NULL */
    bool is_lazy;
    int depth, size;
} Rewriter;

static const Pattern *pair(Arena *arena, PatternKind kind, const Pattern *a, const Pattern *b) {
    return (kind == PATTERN_CHOICE ? pattern_choice
                                   : pattern_sequence)(arena, (const Pattern *[]){a, b}, 2);
}

/* Cuts a range until, in each piece, every byte of the UTF-8 varies on its own. */
static void add_encodings(Arena *arena, Patterns *choices, uint32_t first, uint32_t last) {
    char low[UTF8_MAX_BYTES], high[UTF8_MAX_BYTES];
    size_t size = utf8_encode(first, low);
    uint32_t cut = utf8_encode(last, high) == size ? 0 : size == 2 ? 0x800 : 0x10000;
    for (uint32_t mask = 0x3F; !cut && mask < 1U << 6 * (size - 1); mask = mask << 6 | 0x3F)
        if ((first | mask) != (last | mask))
            cut = first & mask ? (first | mask) + 1 : (last & mask) != mask ? last & ~mask : 0;
    if (cut) {
        add_encodings(arena, choices, first, cut - 1);
        add_encodings(arena, choices, cut, last);
        return;
    }
    const Pattern *bytes[UTF8_MAX_BYTES];
    for (size_t i = 0; i < size; i++)
        bytes[i] = pattern_range(arena, (unsigned char)low[i], (unsigned char)high[i]);
    LIST_PUSH(*choices, pattern_sequence(arena, bytes, size));
}

/* Under a *, a set that has all wide characters may as well take them a byte at a time. That keeps
 * flex's DFA small, and takes bytes that are not UTF-8 too. */
static const Pattern *set_in_bytes(Arena *arena, const Pattern *set, bool is_starred) {
    CharSet bytes = {0};
    Patterns choices = {0};
    for (const CharRange *range = set->ranges; range < set->ranges + set->count; range++) {
        uint32_t wide = range->first < 0x80 ? 0x80 : range->first;
        if (range->first < 0x80)
            charset_add(&bytes, range->first, range->last < 0x80 ? range->last : 0x7F);
        if (is_starred && wide == 0x80 && range->last == LAST_CHARACTER)
            charset_add(&bytes, 0x80, 0xFF);
        else if (wide <= range->last && wide < UTF8_INVALID)
            add_encodings(arena, &choices, wide, range->last - (range->last == UTF8_INVALID));
        if (range->last == UTF8_INVALID)
            charset_add(&bytes, 0xF5, 0xFF);
    }
    if (bytes.count > 0)
        LIST_PUSH(choices, pattern_set(arena, &bytes));
    const Pattern *choice = pattern_choice(arena, choices.items, choices.count);
    free(choices.items);
    return choice;
}

static bool has_wide_bytes(const Pattern *pattern) {
    if (pattern->kind == PATTERN_SET)
        return set_has(pattern, 0x80) && set_has(pattern, 0xFF);
    for (int i = 0; pattern->kind == PATTERN_CHOICE && i < pattern->count; i++)
        if (has_wide_bytes(pattern->parts[i]))
            return true;
    return false;
}

static const Pattern *in_bytes(Rewriter *rewriter, const Pattern *pattern, bool is_starred);

static const Pattern *repeat_in_bytes(Rewriter *rewriter, const Pattern *repeat) {
    Arena *arena = &rewriter->arena;
    const Pattern *part = in_bytes(rewriter, repeat->parts[0], repeat->most == UNBOUNDED);
    rewriter->is_lazy |= repeat->is_lazy;
    if (repeat->most != UNBOUNDED || repeat->least == 0 || !has_wide_bytes(part) ||
        rewriter->lexicon->reads_bytes)
        return repeat->most == 0 ? pattern_sequence(arena, NULL, 0)
                                 : pattern_repeat(arena, part, repeat->least, repeat->most, false);
    const Pattern *whole = in_bytes(rewriter, repeat->parts[0], false);
    return pair(arena, PATTERN_SEQUENCE,
                repeat->least == 1
                    ? whole
                    : pattern_repeat(arena, whole, repeat->least, repeat->least, false),
                pattern_repeat(arena, part, 0, UNBOUNDED, false));
}

static const Pattern *in_bytes(Rewriter *rewriter, const Pattern *pattern, bool is_starred) {
    Arena *arena = &rewriter->arena;
    const Pattern *result = NULL;
    Patterns parts = {0};
    if (rewriter->depth > DEEPEST_PATTERN || rewriter->size++ > LARGEST_PATTERN)
        rewriter->obstacle = "refers to itself, or is too large";
    if (pattern && pattern->kind == PATTERN_END)
        rewriter->obstacle = "matches the end of the input as a part of a token";
    if (!pattern || rewriter->obstacle)
        return pattern_choice(arena, NULL, 0);
    rewriter->depth++;
    if (pattern->kind == PATTERN_SET)
        result =
            rewriter->lexicon->reads_bytes ? pattern : set_in_bytes(arena, pattern, is_starred);
    else if (pattern->kind == PATTERN_CALL)
        result =
            in_bytes(rewriter, rewriter->lexicon->fragments.items[pattern->fragment], is_starred);
    else if (pattern->kind == PATTERN_REPEAT)
        result = repeat_in_bytes(rewriter, pattern);
    for (int i = 0; !result && i < pattern->count; i++)
        LIST_PUSH(parts, in_bytes(rewriter, pattern->parts[i],
                                  is_starred && pattern->kind == PATTERN_CHOICE));
    if (!result)
        result = (pattern->kind == PATTERN_CHOICE ? pattern_choice : pattern_sequence)(
            arena, parts.items, parts.count);
    rewriter->depth--;
    free(parts.items);
    return result;
}

/* ---- A lazy pattern as a greedy one, by way of its DFA ---- */

/* `edges` has a pattern, or NULL, for each pair of states. A state is taken out by giving each path
 * through it an edge of its own. */
static void eliminate(Arena *arena, const Pattern **edges, size_t count, size_t gone) {
    const Pattern *loop = edges[gone * count + gone];
    for (size_t from = 0; from < count; from++) {
        const Pattern *in = from == gone ? NULL : edges[from * count + gone];
        if (in && loop)
            in =
                pair(arena, PATTERN_SEQUENCE, in, pattern_repeat(arena, loop, 0, UNBOUNDED, false));
        for (size_t to = 0; in && to < count; to++) {
            const Pattern *on = to == gone ? NULL : edges[gone * count + to],
                          **edge = &edges[from * count + to];
            const Pattern *path = !on               ? NULL
                                  : on->length == 0 ? in
                                                    : pair(arena, PATTERN_SEQUENCE, in, on);
            *edge = path && *edge ? pair(arena, PATTERN_CHOICE, *edge, path) : path ? path : *edge;
        }
    }
    for (size_t other = 0; other < count; other++)
        edges[other * count + gone] = edges[gone * count + other] = NULL;
}

/* The dead state's place is used for where all paths begin, and one more for where they end. */
static const Pattern *pattern_of_dfa(Arena *arena, const Dfa *dfa, const MinimalDfa *minimal) {
    size_t last = (size_t)minimal->state_count, count = last + 1;
    const Pattern **edges = arena_allocate(arena, count * count, sizeof(Pattern *));
    edges[minimal->merged[dfa->starts[0]]] = pattern_sequence(arena, NULL, 0);
    for (size_t from = 1; from < last; from++) {
        for (size_t to = 1; to < last; to++) {
            CharSet set = characters_to(&dfa->alphabet, moves_of(minimal, (int)from), (int)to);
            edges[from * count + to] = set.count > 0 ? pattern_set(arena, &set) : NULL;
        }
        if (minimal->accepts[from] != NO_MATCH)
            edges[from * count + last] = pattern_sequence(arena, NULL, 0);
    }
    for (size_t state = last; state-- > 1;)
        eliminate(arena, edges, count, state);
    return edges[last];
}

static const Pattern *rewritten(Rewriter *rewriter, const Pattern *pattern) {
    rewriter->is_lazy = false;
    rewriter->size = 0;
    const Pattern *result = in_bytes(rewriter, pattern, false);
    if (!rewriter->is_lazy || rewriter->obstacle)
        return result;
    Lexicon alone = *rewriter->lexicon;
    alone.rules.items = &(TokenRule){.pattern = pattern, .modes = &(int){0}, .mode_count = 1};
    alone.rules.count = 1;
    Dfa *dfa = dfa_new(&alone);
    dfa->most_states = MOST_LAZY_STATES;
    if (dfa_complete(dfa)) {
        MinimalDfa minimal = minimal_dfa(dfa);
        result = in_bytes(rewriter, pattern_of_dfa(&rewriter->arena, dfa, &minimal), false);
        minimal_dfa_free(&minimal);
    } else {
        rewriter->obstacle = "has a lazy repeat in too large a pattern";
    }
    dfa_free(dfa);
    return result;
}

/* ---- The file ---- */

static void emit_modes(Writer *out, const TokenRule *rule, int mode_count) {
    if (mode_count == 1 || rule->mode_count == mode_count) {
        emit(out, mode_count == 1 ? "" : "<*>");
        return;
    }
    for (int i = 0; i < rule->mode_count; i++)
        emit(out, rule->modes[i] ? "%cYYMODE%d" : "%cINITIAL", i ? ',' : '<', rule->modes[i]);
    emit(out, ">");
}

static void emit_pattern(Writer *out, Rewriter *rewriter, const Pattern *pattern) {
    Text text = {0};
    add_pattern(&text, rewriter->lexicon, rewritten(rewriter, pattern), true);
    emit(out, "%s", text.bytes);
    free(text.bytes);
}

/* flex refuses a second <<EOF>> for a mode, so each rule names only those that have none yet. */
static bool emit_end_modes(Writer *out, const TokenRule *rule, Ints *ended) {
    Ints modes = {0};
    for (int i = 0; i < rule->mode_count; i++) {
        if (!has_int(ended, rule->modes[i])) {
            LIST_PUSH(modes, rule->modes[i]);
            LIST_PUSH(*ended, rule->modes[i]);
        }
    }
    if (modes.count > 0)
        emit_modes(out, &(TokenRule){.modes = modes.items, .mode_count = (int)modes.count}, -1);
    free(modes.items);
    return modes.count > 0;
}

static void emit_rule(const ScannerWriter *writer, Rewriter *rewriter, int number, Ints *ended) {
    const TokenRule *rule = &writer->lexicon->rules.items[number];
    Writer *out = writer->out;
    if (rule->pattern->kind == PATTERN_END) {
        if (!emit_end_modes(out, rule, ended))
            return;
        /* flex would run the rule again and again, unless it changes the mode. */
        emit(out, "<<EOF>> { yyleng = 0; ");
        if (rule->change_count == 0)
            emit(out, "{ static int yyends; if (yyends++ %% 2) return 0; } ");
    } else {
        emit_modes(out, rule, lexicon_mode_count(writer->lexicon));
        emit(out, rule->at_line_start ? "^" : "");
        emit_pattern(out, rewriter, rule->pattern);
        if (rule->trailing) {
            emit(out, "/");
            emit_pattern(out, rewriter, rule->trailing);
        }
        emit(out, " { ");
        if (rule->is_cut)
            emit(out, "if (yyleng >= %d) yyless(%s%d); ", abs(rule->kept),
                 rule->kept < 0 ? "yyleng " : "", rule->kept);
        /* flex would give an empty token for ever. Its yyless() can also lengthen a match. */
        if ((rule->trailing || rule->is_cut) && rule->change_count == 0)
            emit(out, "if (yyleng == 0) { yyless(1); YYSCAN_TAKE(); YYSCAN_GIVE(%d); } ",
                 writer->plan.undefined_code);
    }
    emit_rule_action(writer, number);
    emit(out, " }\n");
}

static bool emit_rules(const ScannerWriter *writer, Messages *messages) {
    Rewriter rewriter = {.lexicon = writer->lexicon};
    Dfa *dfa = writer->scanner->dfa;
    Ints ended = {0};
    for (int rule = 0; rule < (int)writer->lexicon->rules.count && !rewriter.obstacle; rule++) {
        const TokenRule *written = &writer->lexicon->rules.items[rule];
        emit_rule(writer, &rewriter, rule, &ended);
        if (written->change_count > 0 && !writer->lexicon->reads_bytes &&
            dfa->accepts.items[dfa_start(dfa, mode_entry(written->modes[0], false))] == rule)
            rewriter.obstacle = "changes the mode on no text at all";
        char *which = rewriter.obstacle ? rule_description(writer, rule) : NULL;
        if (which)
            add_error(messages, 0, "flex cannot have this scanner: %s %s", which,
                      rewriter.obstacle);
        free(which);
    }
    free(ended.items);
    arena_free(&rewriter.arena);
    return !rewriter.obstacle;
}

bool emit_flex_scanner(Writer *out, ScannerPlan plan, Messages *messages) {
    const Lexicon *own = plan.grammar->lexicon;
    if (own && own->policy != LONGEST_MATCH)
        return add_error(messages, 0,
                         "flex cannot have this scanner: it takes the longest match, and Jison and "
                         "lrlex do not");
    ScannerWriter writer = scanner_writer_open(out, plan);
    Section file = open_section(out, "flex-scanner");
    if (copy_to_hole(&file, "characters"))
        emit_character_codes(&writer);
    copy_to_hole(&file, "modes");
    for (int mode = 1; mode < lexicon_mode_count(writer.lexicon); mode++) {
        emit_comment(out, "%s", lexicon_mode_name(writer.lexicon, mode));
        emit(out, "\n%%x YYMODE%d\n", mode);
    }
    copy_to_hole(&file, "rules");
    bool is_written = emit_rules(&writer, messages);
    close_section(&file);
    scanner_writer_close(&writer);
    return is_written;
}
