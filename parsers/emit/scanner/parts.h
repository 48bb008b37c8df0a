/* What the files of this folder offer one another. */
#pragma once

#include "lexer/patterns/minimal.h"
#include "parsers/emit/scanner/scanner.h"
#include "parsers/grammar/scanner.h"

typedef struct {
    Writer *out;
    ScannerPlan plan;
    TextScanner *scanner;
    const Lexicon *lexicon;
    MinimalDfa minimal; /* not for flex */
} ScannerWriter;

/* rules.c: also sets the variables of the skeletons. */
ScannerWriter scanner_writer_open(Writer *out, ScannerPlan plan);
void scanner_writer_close(ScannerWriter *writer);
/* The table from a character to its token, if some rule needs it. */
void emit_character_codes(const ScannerWriter *writer);
/* The statements for a match of the rule, in macros that each skeleton defines. */
void emit_rule_action(const ScannerWriter *writer, int number);
/* Such as "the rule for NUM on line 3". The caller frees it. */
char *rule_description(const ScannerWriter *writer, int number);

/* coded.c: the shortcut's tables, and then its statements. `is_used` marks the rules that it jumps
 * to. */
typedef struct {
    Text code;
    Interner sets; /* of bytes, which it tests by a table */
    bool *is_used;
} CodedScanner;

CodedScanner code_scanner(const ScannerWriter *writer);
void emit_byte_sets(Writer *out, const CodedScanner *coded);
void coded_scanner_free(CodedScanner *coded);

/* The state in which a token starts. */
static inline int start_state(const ScannerWriter *writer, int entry) {
    int state = writer->scanner->dfa->starts[entry];
    return state < 0 ? DEAD_STATE : writer->minimal.merged[state];
}
