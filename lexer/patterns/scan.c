/* Read longest_match() and apply_rule() first: they are the whole scanner. scan_next() takes a
 * shortcut past them for the tokens that need nothing special. */
#include "lexer/patterns/scan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/text.h"
#include "lexer/patterns/dfa.h"
#include "lexer/patterns/syntax.h"

/* Beside the kinds of scan.h: a match that gives no token, and one that only apply_rule() knows. */
enum { KIND_SKIPPED = -4, KIND_BY_CHARACTER = -5, KIND_SPECIAL = -6 };
enum { MOST_EMPTY_MATCHES = 20, MEMO_STRIDE = 32 };

/* The moves of a state that have been made before, by the byte and not by the class. */
typedef struct Shortcut {
    uint16_t next[256]; /* a state plus LAST_STOP, or one of the stops */
    int kind, rule;     /* of a token that ends here */
} Shortcut;

enum { STOP_UNKNOWN, STOP_DEAD, LAST_STOP = STOP_DEAD };

typedef struct {
    int rule;
    size_t end;   /* of the match; without one, of the text that might have led to one */
    bool saw_end; /* the end of the input is part of it */
} Match;

TextScanner *text_scanner_new(Lexicon *lexicon, int end_kind) {
    TextScanner *scanner = allocate(1, sizeof *scanner);
    scanner->lexicon = lexicon_share(lexicon);
    scanner->dfa = dfa_new(lexicon);
    scanner->kinds = filled_ints(lexicon->rules.count, KIND_UNKNOWN);
    for (size_t i = 0; i < COUNT_OF(scanner->character_kinds); i++)
        scanner->character_kinds[i] = KIND_UNKNOWN;
    scanner->end_kind = end_kind;
    LIST_PUSH(scanner->shortcuts, (Shortcut){0});
    return scanner;
}

void text_scanner_free(TextScanner *scanner) {
    if (!scanner)
        return;
    dfa_free(scanner->dfa);
    lexicon_release(scanner->lexicon);
    free(scanner->kinds);
    free(scanner->shortcuts.items);
    free(scanner);
}

static Scan scan_window(TextScanner *scanner, TextWindow window) {
    window_open(&window);
    return (Scan){.text = window.bytes,
                  .rule = NO_MATCH,
                  .keep_from = SIZE_MAX,
                  .scanner = scanner,
                  .window = window};
}

Scan scan_stream(TextScanner *scanner, ReadText *read, void *source) {
    return scan_window(scanner, (TextWindow){.read = read, .source = source});
}

Scan scan_text(TextScanner *scanner, const char *text, size_t length) {
    return scan_window(scanner, (TextWindow){.unread = text, .unread_length = length});
}

void scan_free(Scan *scan) {
    free(scan->window.bytes);
    free(scan->mode_stack.items);
    interner_free(&scan->dead_ends);
}

static size_t first_needed(const Scan *scan) {
    size_t token = scan_offset(scan);
    if (scan->keep_from >= token)
        return token;
    return scan->keep_from > scan->window.offset ? scan->keep_from : scan->window.offset;
}

/* Reads on until the character at the offset is all there. At the end it has no size. */
static Letter letter_at(Scan *scan, size_t offset) {
    TextWindow *window = &scan->window;
    for (;;) {
        const char *at = window_at(window, offset);
        size_t left = (size_t)(window->limit - at), token = scan_offset(scan);
        if (left >= UTF8_MAX_BYTES || (left > 0 && (window->is_drained || !(*at & 0x80))))
            return alphabet_read(&scan->scanner->dfa->alphabet, at, left);
        if (window->is_drained)
            return (Letter){END_CLASS, 0};
        window_advance(window, first_needed(scan));
        scan->text = window_at(window, token);
    }
}

/* ---- Shortcuts ---- */

static int shortcut_kind(const TextScanner *scanner, int number) {
    const TokenRule *rule = number == NO_MATCH ? NULL : &scanner->lexicon->rules.items[number];
    if (!rule || rule->trailing || rule->is_cut || rule->change_count > 0)
        return KIND_SPECIAL;
    switch (rule->yield) {
    case YIELD_TOKEN:
        return scanner->kinds[number] == scanner->end_kind ? KIND_SPECIAL : scanner->kinds[number];
    case YIELD_CHARACTER: return KIND_BY_CHARACTER;
    case YIELD_NOTHING: return KIND_SKIPPED;
    case YIELD_HIDDEN: return KIND_HIDDEN;
    default: return KIND_SPECIAL;
    }
}

/* Gives each state of the DFA its shortcut. */
static void update_shortcuts(TextScanner *scanner) {
    const Dfa *dfa = scanner->dfa;
    if (scanner->era != dfa->era)
        scanner->shortcuts.count = LAST_STOP;
    scanner->era = dfa->era;
    while (scanner->shortcuts.count < dfa->accepts.count + LAST_STOP) {
        int rule = dfa->accepts.items[scanner->shortcuts.count - LAST_STOP];
        LIST_PUSH(scanner->shortcuts,
                  (Shortcut){.kind = shortcut_kind(scanner, rule), .rule = rule});
    }
}

/* dfa_move(), leaving a shortcut for next time. NUL gets none, since it also marks the limit. */
static int move(Scan *scan, int state, Letter letter, size_t offset) {
    TextScanner *scanner = scan->scanner;
    Dfa *dfa = scanner->dfa;
    size_t era = dfa->era;
    int next = dfa_move(dfa, state, letter.column);
    unsigned char byte = (unsigned char)*window_at(&scan->window, offset);
    if (byte == 0 || dfa->era != era || dfa->is_overwhelmed)
        return next;
    if (scanner->era != era || scanner->shortcuts.count < dfa->accepts.count + LAST_STOP)
        update_shortcuts(scanner);
    /* Where all wide characters lead back to the state, or nowhere, so does each byte of them. */
    if (byte < 0x80 || dfa->alphabet.reads_bytes ||
        (dfa->alphabet.wide_class >= 0 && (next == state || next == DEAD_STATE)))
        scanner->shortcuts.items[state + LAST_STOP].next[byte] = (uint16_t)(next + LAST_STOP);
    return next;
}

/* ---- Reps's cure for backing up ----
 * With the rules a and a*b, each token of aaaa... is found only after a search to the end for a b.
 * So the states that a search passed after its last match are remembered, with their offsets, and
 * a later search that meets one gives up. Two searches that meet stay together, so it is enough to
 * remember one offset in MEMO_STRIDE. */

static bool is_memo_offset(size_t offset, Letter last) {
    return offset % MEMO_STRIDE < last.size;
}

static bool is_dead_end(const Scan *scan, int state, size_t offset) {
    size_t key[] = {(size_t)state, offset};
    return scan->dead_ends_era == scan->scanner->dfa->era &&
           interner_find(&scan->dead_ends, key, sizeof key) >= 0;
}

/* The memo starts afresh once the scan has passed all that it knew of at its last start. So it does
 * not grow with the input, and no state and offset has to be learnt more than twice. */
static void remember_dead_ends(Scan *scan, int state, size_t from, size_t until) {
    Dfa *dfa = scan->scanner->dfa;
    if (scan->dead_ends_until < until)
        scan->dead_ends_until = until;
    if (scan->dead_ends_era != dfa->era || from >= scan->dead_ends_expiry) {
        interner_free(&scan->dead_ends);
        scan->dead_ends_expiry = scan->dead_ends_until;
    }
    scan->dead_ends_era = dfa->era;
    while (from < until) {
        Letter letter = letter_at(scan, from);
        state = dfa_move(dfa, state, letter.column);
        from += letter.size;
        if (is_memo_offset(from, letter))
            intern(&scan->dead_ends, (size_t[]){(size_t)state, from}, 2 * sizeof(size_t));
    }
}

/* ---- The scanner ---- */

static int start_state(Scan *scan) {
    const TextWindow *window = &scan->window;
    bool at_line_start = scan->scanner->lexicon->minds_line_starts &&
                         (window->next == window->bytes || window->next[-1] == '\n');
    return dfa_start(scan->scanner->dfa, mode_entry(scan->mode, at_line_start));
}

/* Runs the DFA until it dies, and backs up to the last state that accepted. */
static Match longest_match(Scan *scan, size_t at) {
    Dfa *dfa = scan->scanner->dfa;
    Match match = {.rule = NO_MATCH};
    int state = start_state(scan), accepting = DEAD_STATE;
    size_t era = dfa->era;
    for (bool saw_end = false; state != DEAD_STATE;) {
        if (dfa->accepts.items[state] != NO_MATCH) {
            match = (Match){dfa->accepts.items[state], at, saw_end};
            accepting = state;
        }
        if (saw_end)
            break;
        Letter letter = letter_at(scan, at);
        saw_end = letter.size == 0;
        state = move(scan, state, letter, at);
        at += state == DEAD_STATE ? 0 : letter.size;
        if (at <= scan->dead_ends_until && match.rule != NO_MATCH && is_memo_offset(at, letter) &&
            is_dead_end(scan, state, at))
            break;
    }
    if (match.rule == NO_MATCH || dfa->is_overwhelmed)
        return (Match){NO_MATCH, at, false};
    if (at - match.end > MEMO_STRIDE && dfa->era == era)
        remember_dead_ends(scan, accepting, match.end, at);
    return match;
}

static size_t skip_characters(Scan *scan, size_t at, int count) {
    while (count-- > 0)
        at += letter_at(scan, at).size;
    return at;
}

/* Where the token ends, once its trailing context is given back. */
static size_t head_end(Scan *scan, const TokenRule *rule, size_t start, Match match) {
    Dfa *dfa = scan->scanner->dfa;
    const char *text = window_at(&scan->window, start);
    size_t length = match.end - start;
    if (needs_second_look(rule))
        return start +
               dfa_match(dfa, head_entry(dfa->lexicon, match.rule), text, length, &(int){0});
    if (rule->pattern->length != VARIABLE_LENGTH)
        return skip_characters(scan, start, rule->pattern->length);
    size_t count = dfa->alphabet.reads_bytes ? length : utf8_count(text, length);
    return skip_characters(scan, start, (int)count + match.saw_end - rule->trailing->length);
}

static size_t token_end(Scan *scan, const TokenRule *rule, size_t start, Match match) {
    size_t end = rule->trailing ? head_end(scan, rule, start, match) : match.end;
    size_t first = scan_offset(scan), length = end - first, count = (size_t)abs(rule->kept);
    if (!rule->is_cut)
        return end;
    count = count < length ? count : length;
    return rule->kept < 0 ? end - count : first + count;
}

static int fault(Scan *scan, const char *complaint) {
    scan->complaint = complaint;
    return KIND_FAULT;
}

static bool change_mode(Scan *scan, const TokenRule *rule) {
    for (const ModeChange *change = rule->changes; change < rule->changes + rule->change_count;
         change++) {
        if (change->verb == MODE_PUSH)
            LIST_PUSH(scan->mode_stack, scan->mode);
        if (change->verb != MODE_POP)
            scan->mode = change->mode;
        else if (scan->mode_stack.count > 0)
            scan->mode = scan->mode_stack.items[--scan->mode_stack.count];
        else
            return false;
    }
    return true;
}

static int apply_rule(Scan *scan, const TokenRule *rule) {
    const TextScanner *scanner = scan->scanner;
    if (!change_mode(scan, rule))
        return fault(scan, "this closes something that was never opened");
    switch (rule->yield) {
    case YIELD_TOKEN: return scanner->kinds[scan->rule];
    case YIELD_CHARACTER: return scanner->character_kinds[(unsigned char)*scan->text];
    case YIELD_HIDDEN: return scan->shows_hidden ? KIND_HIDDEN : KIND_SKIPPED;
    case YIELD_ERROR: return fault(scan, rule->complaint);
    case YIELD_END: scan->has_ended = true; return KIND_SKIPPED;
    default: return KIND_SKIPPED;
    }
}

/* A match that takes no text is of use only if it changes the mode, and not for ever. After
 * a yymore(), a yyless() may even go back to before its start. */
static bool makes_progress(Scan *scan, const TokenRule *rule, size_t start, size_t end) {
    if (end > start)
        return true;
    if (scan->empty_offset < start) {
        scan->empty_offset = start;
        scan->empty_count = 0;
    }
    bool only_pops = end == start && rule->change_count == 1 && rule->changes[0].verb == MODE_POP;
    return only_pops ? scan->mode_stack.count > 0
                     : rule->change_count > 0 && scan->empty_count++ < MOST_EMPTY_MATCHES;
}

/* A line end stands for the end of the input too. */
static int byte_at(Scan *scan, size_t offset) {
    return letter_at(scan, offset).size ? (unsigned char)*window_at(&scan->window, offset) : '\n';
}

static size_t word_end(Scan *scan, size_t start) {
    size_t end = start;
    while (end - start < SCAN_CONTEXT && isalnum(byte_at(scan, end)))
        end++;
    return end;
}

/* `start` unless a quotation opens there, and closes in its line. */
static size_t quotation_end(Scan *scan, size_t start) {
    int quote = byte_at(scan, start), byte;
    bool is_escaped = false;
    for (size_t at = start + 1; (quote == '"' || quote == '\'') && at - start < SCAN_CONTEXT &&
                                (byte = byte_at(scan, at)) != '\n';
         at++) {
        if (byte == quote && !is_escaped)
            return at + 1;
        is_escaped = byte == '\\' && !is_escaped;
    }
    return start;
}

/* One fault covers the text that led nowhere, and all after it that can start no token. */
static int skip_unmatched(Scan *scan, size_t start, size_t end) {
    Dfa *dfa = scan->scanner->dfa;
    bool is_too_deep = dfa->is_overwhelmed;
    scan->has_ended = is_too_deep;
    for (Letter letter; (letter = letter_at(scan, end)).size > 0; end += letter.size) {
        scan->window.next = window_at(&scan->window, end);
        if (end > start && (end - start > SCAN_CONTEXT ||
                            dfa_move(dfa, start_state(scan), letter.column) != DEAD_STATE))
            break;
    }
    scan->window.next = window_at(&scan->window, end);
    scan->blameless = 0;
    scan->rule = NO_MATCH;
    dfa->is_overwhelmed = false;
    return fault(scan, is_too_deep ? "this token nests too deeply for the scanner" : NULL);
}

/* For text that no rule matches. If it starts a word or a quotation, the fault covers all of that,
 * whose pieces would only be more faults. */
static int skip_unknown(Scan *scan, size_t start, size_t stuck) {
    if (start > scan->window.offset && isalnum((unsigned char)*window_at(&scan->window, start - 1)))
        return skip_unmatched(scan, start, stuck);
    size_t word = word_end(scan, start), quotation = quotation_end(scan, start);
    int kind = skip_unmatched(scan, start, word > stuck ? word : stuck);
    size_t end = window_offset(&scan->window, scan->window.next);
    if (quotation > end) {
        scan->blameless = stuck > start ? quotation - end : 0;
        scan->window.next = window_at(&scan->window, quotation);
    }
    return kind;
}

/* Makes one match, and returns its kind. */
static int take_match(Scan *scan) {
    const Lexicon *lexicon = scan->scanner->lexicon;
    size_t start = window_offset(&scan->window, scan->window.next);
    bool at_end = letter_at(scan, start).size == 0;
    Match match = longest_match(scan, start);
    /* ANTLR tries no rule once the text is used up. */
    if (at_end && (!match.saw_end || lexicon->origin == WRITTEN_FOR_ANTLR)) {
        scan->has_ended = true;
        scan->rule = NO_MATCH;
        return scan_offset(scan) < start ? fault(scan, "the input ends inside this token")
                                         : KIND_SKIPPED;
    }
    if (match.rule == NO_MATCH)
        return skip_unknown(scan, start, match.end);
    const TokenRule *rule = &lexicon->rules.items[match.rule];
    size_t end = token_end(scan, rule, start, match);
    if (!makes_progress(scan, rule, start, end)) {
        if (!at_end)
            return skip_unmatched(scan, start, start);
        scan->has_ended = true;
    }
    scan->window.next = window_at(&scan->window, end);
    scan->rule = match.rule;
    return apply_rule(scan, rule);
}

/* Sees whether the shortcuts, which know of no dead ends and no line starts, may be taken next. */
static void prepare_shortcuts(Scan *scan) {
    size_t next = window_offset(&scan->window, scan->window.next);
    scan->quick_start = STOP_UNKNOWN;
    if (scan->is_plain || scan->has_ended || next < scan->dead_ends_until)
        return;
    Dfa *dfa = scan->scanner->dfa;
    int at_line_start = scan->scanner->lexicon->minds_line_starts
                            ? dfa_start(dfa, mode_entry(scan->mode, true))
                            : DEAD_STATE;
    size_t era = dfa->era;
    int start = dfa_start(dfa, mode_entry(scan->mode, false));
    update_shortcuts(scan->scanner);
    scan->minds_lines =
        scan->scanner->lexicon->minds_line_starts && (at_line_start != start || era != dfa->era);
    scan->quick_start = start + LAST_STOP;
}

static __attribute__((noinline)) int plain_next(Scan *scan) {
    const TokenRule *rules = scan->scanner->lexicon->rules.items;
    int kind = KIND_SKIPPED;
    scan->text = scan->window.next;
    for (bool wants_more = true; wants_more && !scan->has_ended;) {
        kind = take_match(scan);
        wants_more =
            kind == KIND_SKIPPED && scan->rule != NO_MATCH && rules[scan->rule].yield == YIELD_MORE;
    }
    scan->length = (size_t)(scan->window.next - scan->text);
    scan->has_ended |= kind == scan->scanner->end_kind;
    prepare_shortcuts(scan);
    if (kind != KIND_SKIPPED || !scan->has_ended)
        return kind;
    scan->text = scan->window.next;
    scan->length = 0;
    return scan->scanner->end_kind;
}

int scan_next(Scan *scan) {
    for (;;) {
        const Shortcut *shortcuts = scan->scanner->shortcuts.items;
        char *start = scan->window.next, *at = start;
        const Shortcut *state = &shortcuts[scan->quick_start];
        if (scan->minds_lines && (start == scan->window.bytes || start[-1] == '\n'))
            state = &shortcuts[STOP_UNKNOWN];
        size_t next = state->next[(unsigned char)*at];
        while (next > LAST_STOP) {
            /* While the state stays, no lookup has to wait for the one before it. */
            size_t same = next;
            state = &shortcuts[same];
            do
                next = state->next[(unsigned char)*++at];
            while (next == same);
        }
        int kind = next == STOP_DEAD && at > start ? state->kind : KIND_SPECIAL;
        if (kind == KIND_BY_CHARACTER)
            kind = scan->scanner->character_kinds[(unsigned char)*start];
        if (kind == KIND_SPECIAL) {
            if ((kind = plain_next(scan)) != KIND_SKIPPED)
                return kind;
            continue;
        }
        scan->window.next = at;
        if (kind >= KIND_UNKNOWN || (kind == KIND_HIDDEN && scan->shows_hidden)) {
            scan->text = start;
            scan->length = (size_t)(at - start);
            scan->rule = state->rule;
            return kind;
        }
    }
}

TextPosition scan_position(Scan *scan, size_t offset) {
    return window_position(&scan->window, offset);
}

LineExcerpt scan_excerpt(Scan *scan, size_t offset) {
    size_t token = scan_offset(scan), keep = first_needed(scan);
    LineExcerpt excerpt = window_excerpt(&scan->window, offset, keep < offset ? keep : offset);
    scan->text = window_at(&scan->window, token);
    return excerpt;
}

char *scan_complaint(const Scan *scan) {
    if (scan->complaint)
        return format_string("%s", scan->complaint);
    Text text = {0};
    text_add(&text, scan->rule == NO_MATCH ? "no token matches '" : "the scanner refuses '");
    add_shown_text(&text, scan->text,
                   scan->length - (scan->rule == NO_MATCH ? scan->blameless : 0));
    text_add(&text, "'");
    return text_take(&text);
}
