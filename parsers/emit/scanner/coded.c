/* The fast style's scanner: a label for each state, and a jump for each move. It covers only the
 * usual ways. At the end of the buffer, to back up, or for a rule with trailing context, it goes to
 * yyslow, where the tables take the token from its start. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/scanner/parts.h"

enum { SLOW = -1, BYTES = 256, MOST_COMPARISONS = 4, MOST_RUN_RANGES = 4 };

typedef struct {
    const ScannerWriter *writer;
    CodedScanner coded;
    Ints order;      /* the states that are jumped to */
    bool *is_listed; /* among those */
} Coder;

/* Where each byte leads: to a state, DEAD_STATE or SLOW. NUL also marks the end of the buffer. If
 * all wide characters lead back to the state, or nowhere, then so does each byte of them. */
static void find_targets(const ScannerWriter *writer, int state, int targets[BYTES]) {
    const Alphabet *alphabet = &writer->scanner->dfa->alphabet;
    const int *row = moves_of(&writer->minimal, state);
    int wide = row[alphabet->of_byte[0x80]];
    for (size_t run = 0; run < alphabet->classes.count; run++)
        if (alphabet_run(alphabet, run).last >= 0x80 && row[alphabet->classes.items[run]] != wide)
            wide = SLOW;
    for (int byte = 0; byte < BYTES; byte++)
        targets[byte] = byte < 0x80 || alphabet->reads_bytes  ? row[alphabet->of_byte[byte]]
                        : wide == state || wide == DEAD_STATE ? wide
                                                              : SLOW;
    targets[0] = SLOW;
}

static void add_ending(Coder *coder, int number) {
    const TokenRule *rule =
        number == NO_MATCH ? NULL : &coder->writer->lexicon->rules.items[number];
    if (!rule || rule->trailing || rule->is_cut) {
        text_add(&coder->coded.code, "goto yyslow;\n");
        return;
    }
    text_format(&coder->coded.code, "goto yyrule%d;\n", number);
    coder->coded.is_used[number] = true;
}

static void add_jump(Coder *coder, int target) {
    if (target == SLOW) {
        add_ending(coder, NO_MATCH);
        return;
    }
    text_format(&coder->coded.code, "goto yystate%d;\n", target);
    if (!coder->is_listed[target])
        LIST_PUSH(coder->order, target);
    coder->is_listed[target] = true;
}

static void add_byte(Text *code, int byte) {
    bool is_plain = byte >= ' ' && byte < 0x7F && byte != '\'' && byte != '\\';
    text_format(code, is_plain ? "'%c'" : "%d", byte);
}

/* A condition on *yyp that holds for the bytes of `must`, and for others only if they `may`. */
static void add_test(Coder *coder, const bool must[BYTES], const bool may[BYTES]) {
    Text *code = &coder->coded.code;
    int first = 0, last = BYTES - 1, count = 0;
    bool is_range = true;
    while (!must[first])
        first++;
    while (!must[last])
        last--;
    for (int byte = first; byte <= last; byte++) {
        count += must[byte];
        is_range &= may[byte];
    }
    if (count <= 2 && (count == 1 || !is_range)) {
        for (int byte = first; byte <= last; byte += last > first ? last - first : 1) {
            text_add(code, byte == first ? "*yyp == " : " || *yyp == ");
            add_byte(code, byte);
        }
    } else if (is_range) {
        text_add(code, "YYSCAN_IS_WITHIN(");
        add_byte(code, first);
        text_add(code, ", ");
        add_byte(code, last);
        text_add(code, ")");
    } else {
        text_format(code, "YYSCAN_IS_IN(%d)",
                    intern(&coder->coded.sets, may, BYTES * sizeof(bool)));
    }
}

/* Tests for one target. Bytes that were tested for before may pass too, so that the states of all
 * the keywords can share the one set of what goes on with a name. */
static void add_comparison(Coder *coder, const int targets[BYTES], int target, bool tested[BYTES]) {
    bool must[BYTES];
    for (int byte = 0; byte < BYTES; byte++)
        tested[byte] |= must[byte] = targets[byte] == target;
    add_test(coder, must, tested);
}

static void add_cases(Coder *coder, const int targets[BYTES], int target) {
    Text *code = &coder->coded.code;
    for (int byte = 0, count = 0; byte < BYTES; byte++) {
        if (targets[byte] != target)
            continue;
        text_add(code, count++ == 0 ? "    case " : count % 8 == 1 ? "\n    case " : "case ");
        add_byte(code, byte);
        text_add(code, ": ");
    }
}

/* The targets but for `skipped`, DEAD_STATE and SLOW: those of the fewest bytes first. */
static Ints distinct_targets(const int targets[BYTES], int skipped) {
    Ints found = {0};
    int counts[BYTES] = {0};
    for (int byte = 0; byte < BYTES; byte++) {
        size_t at = 0;
        while (at < found.count && found.items[at] != targets[byte])
            at++;
        if (targets[byte] <= DEAD_STATE || targets[byte] == skipped)
            continue;
        if (at == found.count)
            LIST_PUSH(found, targets[byte]);
        counts[at]++;
    }
    for (size_t i = 0; i < found.count; i++)
        found.items[i] += counts[i] * (MOST_DFA_STATES + 1);
    sort_ints(found.items, found.count);
    for (size_t i = 0; i < found.count; i++)
        found.items[i] %= MOST_DFA_STATES + 1;
    return found;
}

static bool has_loop(const ScannerWriter *writer, int state) {
    int targets[BYTES];
    find_targets(writer, state, targets);
    for (int byte = 0; byte < BYTES; byte++)
        if (targets[byte] == state)
            return true;
    return false;
}

static void add_branch(Coder *coder, const int targets[BYTES], int target, bool tested[BYTES]) {
    text_add(&coder->coded.code, "    if (");
    add_comparison(coder, targets, target, tested);
    text_add(&coder->coded.code, ") ");
    add_jump(coder, target);
}

/* Blanks, names, numbers and strings are the commonest tokens, and are known by their loops. A
 * wrong guess at a comparison costs less than one at a jump through a table, so they go first. */
static void add_switch(Coder *coder, const int targets[BYTES], Ints *distinct) {
    bool tested[BYTES] = {0};
    for (size_t i = distinct->count, taken = 0; i-- > 0 && taken < MOST_COMPARISONS;) {
        if (has_loop(coder->writer, distinct->items[i])) {
            add_branch(coder, targets, distinct->items[i], tested);
            distinct->items[i] = DEAD_STATE;
            taken++;
        }
    }
    text_add(&coder->coded.code, "    switch (*yyp) {\n");
    for (size_t i = 0; i < distinct->count; i++) {
        if (distinct->items[i] != DEAD_STATE) {
            add_cases(coder, targets, distinct->items[i]);
            add_jump(coder, distinct->items[i]);
        }
    }
    text_add(&coder->coded.code, "    }\n");
}

/* The moves from a state, but for those to `looped`. Where none applies, `rule` has matched. */
static void add_moves(Coder *coder, const int targets[BYTES], int looped, int rule) {
    Text *code = &coder->coded.code;
    Ints distinct = distinct_targets(targets, looped);
    bool tested[BYTES] = {0};
    if (distinct.count > MOST_COMPARISONS)
        add_switch(coder, targets, &distinct);
    for (size_t i = 0; distinct.count <= MOST_COMPARISONS && i < distinct.count; i++)
        add_branch(coder, targets, distinct.items[i], tested);
    if (rule != NO_MATCH) {
        text_add(code, "    if (");
        add_comparison(coder, targets, SLOW, (bool[BYTES]){0});
        text_add(code, ") goto yyslow;\n");
    }
    text_add(code, "    ");
    add_ending(coder, rule);
    free(distinct.items);
}

/* A state that leads to itself on a few ranges of bytes takes 16 of them at a time. The digits
 * that start a number are too few for that to pay, unlike those of a fraction. */
static void add_loop(Coder *coder, const int targets[BYTES], int state, bool is_opener) {
    Text *code = &coder->coded.code;
    CharSet stays = {0};
    for (int byte = 0; byte < BYTES; byte++)
        if (targets[byte] == state)
            charset_add(&stays, (uint32_t)byte, (uint32_t)byte);
    charset_tidy(&stays);
    bool are_digits = stays.count == 1 && stays.items[0].first == '0' && stays.items[0].last <= '9';
    bool is_run = stays.count <= MOST_RUN_RANGES && !(are_digits && is_opener);
    text_add(code, is_run ? "    YYSCAN_RUN(" : "    do ++yyp; while (");
    add_comparison(coder, targets, state, (bool[BYTES]){0});
    for (size_t i = 0; is_run && i < stays.count; i++)
        text_format(code, "%sYYSCAN_RANGE(%u, %u)", i ? " | " : ", ", stays.items[i].first,
                    stays.items[i].last);
    text_add(code, ");\n");
    free(stays.items);
}

/* An opener is a state that a token's first byte leads to. */
static void add_state(Coder *coder, int state, bool is_opener) {
    const MinimalDfa *minimal = &coder->writer->minimal;
    Text *code = &coder->coded.code;
    int targets[BYTES];
    find_targets(coder->writer, state, targets);
    text_format(code, "yystate%d:\n", state);
    if (has_loop(coder->writer, state))
        add_loop(coder, targets, state, is_opener);
    else
        text_add(code, has_moves(minimal, state) ? "    ++yyp;\n" : "    ++yyp; ");
    if (has_moves(minimal, state))
        add_moves(coder, targets, state, minimal->accepts[state]);
    else
        add_ending(coder, minimal->accepts[state]);
}

static void add_start(Coder *coder, int state) {
    int targets[BYTES];
    find_targets(coder->writer, state, targets);
    add_moves(coder, targets, DEAD_STATE, NO_MATCH);
}

CodedScanner code_scanner(const ScannerWriter *writer) {
    Coder coder = {.writer = writer,
                   .coded.is_used = allocate(writer->lexicon->rules.count, sizeof(bool)),
                   .is_listed = allocate((size_t)writer->minimal.state_count, sizeof(bool))};
    Text *code = &coder.coded.code;
    int entries = head_entry(writer->lexicon, 0), step = writer->lexicon->minds_line_starts ? 1 : 2;
    bool has_choice = entries > step;
    text_add(code, has_choice ? "    switch (YYSCAN_ENTRY(yyp)) {\n" : "");
    for (int entry = 0; entry < entries; entry += step) {
        if (has_choice)
            text_format(code, "    case %d:\n", entry);
        add_start(&coder, start_state(writer, entry));
    }
    text_add(code, has_choice ? "    default: goto yyslow;\n    }\n" : "");
    for (size_t i = 0, openers = coder.order.count; i < coder.order.count; i++)
        add_state(&coder, coder.order.items[i], i < openers);
    free(coder.order.items);
    free(coder.is_listed);
    return coder.coded;
}

/* Eight sets share a row of the table, a bit each. */
void emit_byte_sets(Writer *out, const CodedScanner *coded) {
    size_t count = coded->sets.keys.count, size = (count + 7) / 8 * BYTES;
    int *bits = filled_ints(size, 0);
    for (size_t set = 0; set < count; set++)
        for (size_t byte = 0; byte < BYTES; byte++)
            bits[set / 8 * BYTES + byte] |= ((const bool *)coded->sets.keys.items[set].bytes)[byte]
                                            << set % 8;
    emit_array(out, "yyscan_sets", bits, size);
    free(bits);
}

void coded_scanner_free(CodedScanner *coded) {
    free(coded->code.bytes);
    free(coded->is_used);
    interner_free(&coded->sets);
}
