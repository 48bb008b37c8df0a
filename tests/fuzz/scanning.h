/* What the fuzz targets for the three notations of scanners do once they have a grammar. Their
 * input is a scanner's rules, and after a line with only ~ some text to scan. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/dfa.h"
#include "parsers/emit/scanner/scanner.h"
#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "parsers/grammar/scanner.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Cuts the text off the input. Like any file that is read, the rules are UTF-8 with no CR. */
static inline bool split_input(Span *rules, Span *text) {
    size_t cut = span_find(*rules, 0, "\n~\n");
    *text = cut < rules->length ? (Span){rules->start + cut + 3, rules->length - cut - 3} : *rules;
    rules->length = cut;
    return !memchr(rules->start, '\r', cut);
}

/* The shortcuts must give the tokens of the plain loop, even when states are always being dropped.
 */
static inline void compare_scans(const Grammar *grammar, Span text) {
    TextScanner *scanners[] = {grammar_scanner(grammar), grammar_scanner(grammar)};
    scanners[1]->dfa->most_states = 8;
    Scan quick = scan_text(scanners[0], text.start, text.length);
    Scan plain = scan_text(scanners[1], text.start, text.length);
    plain.is_plain = true;
    for (int kind = KIND_UNKNOWN; kind != grammar->end;) {
        kind = scan_next(&quick);
        if (scan_next(&plain) != kind || scan_offset(&quick) != scan_offset(&plain) ||
            quick.length != plain.length)
            abort();
        scan_position(&quick, scan_offset(&quick));
        scan_excerpt(&quick, scan_offset(&quick));
        free(kind == KIND_FAULT ? scan_complaint(&quick) : NULL);
    }
    scan_free(&quick);
    scan_free(&plain);
    text_scanner_free(scanners[0]);
    text_scanner_free(scanners[1]);
}

/* Uses up the reading. */
static inline int exercise_scanner(Reading reading, Span text) {
    enum { LARGEST_TRIED = 300 };
    const Grammar *grammar = reading.grammar;
    if (grammar && grammar->lexicon && grammar->lexicon->size <= LARGEST_TRIED) {
        compare_scans(grammar, text);
        warn_of_unmatched_tokens(grammar, &reading.messages);
        int *codes = filled_ints((size_t)grammar->end, 1);
        Writer out = {0};
        ScannerPlan plan = {grammar, codes, 2, .is_fast = true, .sets_values = true};
        if (text.length % 8 < 2)
            (text.length % 8 ? emit_yylex : emit_flex_scanner)(&out, plan, &reading.messages);
        writer_free(&out);
        free(codes);
    }
    reading_free(&reading);
    return 0;
}
