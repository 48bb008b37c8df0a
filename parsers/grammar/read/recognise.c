/* The test that tells each notation. A test looks at the file's extension and at plain signs in the
 * text, and where those leave a doubt it tries a reader. */
#include "parsers/grammar/read/recognise.h"

#include <string.h>

#include "parsers/grammar/read/common/cursor.h"

typedef struct {
    Reading unread;
    Span text;
    Notation by_extension;
    bool has_sections;
    Reading trials[NOTATION_COUNT]; /* NOTATION_AUTO in one that has not been made */
} File;

Reading read_as(Reading reading, Notation notation) {
#define READER(constant, name, extensions, test, reader) reader,
    static NotationReader *const readers[] = {NULL, NOTATIONS(READER)};
    reading.notation = notation;
    reading.grammar = readers[notation](&reading);
    return reading;
}

/* No text is read twice in one notation. */
static Reading *trial(File *file, Notation notation) {
    if (file->trials[notation].notation == NOTATION_AUTO)
        file->trials[notation] = read_as(file->unread, notation);
    return &file->trials[notation];
}

/* A %% that starts a line, or stands between blanks after a directive, as in one-line examples. */
static bool has_sections(Span text) {
    bool is_line_start = true, in_directive = false;
    for (size_t at = 0; at + 1 < text.length; at++) {
        if (text.start[at] == '%' && text.start[at + 1] == '%' &&
            (is_line_start || (in_directive && text.start[at - 1] == ' ')))
            return true;
        in_directive =
            text.start[at] != '\n' && (in_directive || (is_line_start && text.start[at] == '%'));
        is_line_start =
            text.start[at] == '\n' || (is_line_start && is_blank((unsigned char)text.start[at]));
    }
    return false;
}

size_t find_directive_line(Span text, const char *directive) {
    if (span_find(text, 0, directive) == text.length)
        return text.length;
    bool is_like_yacc = has_sections(text);
    Messages ignored = {.source = text.start, .length = text.length};
    Cursor cursor = cursor_new(text.start, text.length, COMMENTS_C | COMMENTS_ISO, &ignored);
    size_t found = text.length;
    while (found == text.length && !cursor_at_end(&cursor) && !cursor_sees(&cursor, "%%")) {
        size_t start = cursor.at;
        if (cursor.starts_line && cursor_sees(&cursor, directive) &&
            cursor_name_length(&cursor, 1, "-") + 1 == strlen(directive))
            found = start;
        else if (!is_like_yacc) /* past the start of a line, all may be terminals */
            cursor_skip_line(&cursor);
        else if (!cursor_skip_code(&cursor, "%{", "%}", CODE_C) &&
                 !cursor_skip_code(&cursor, "{", "}", CODE_C))
            cursor_advance(&cursor, c_piece_length(text.start + start, text.length - start));
    }
    messages_free(&ignored);
    return found;
}

static bool holds(const File *file, const char *part) {
    return span_find(file->text, 0, part) < file->text.length;
}

static bool has_colon_rules(const File *file) {
    return holds(file, ":") && !holds(file, "::=");
}

/* Whether some line ends with the terminator, but for any # comment after it. */
static bool some_line_ends_with(const File *file, char terminator) {
    char last = '\n';
    for (size_t at = 0; at <= file->text.length; at++) {
        char next = at < file->text.length ? file->text.start[at] : '\n';
        if (last == terminator && (next == '\n' || next == '#'))
            return true;
        if (!is_blank((unsigned char)next))
            last = next;
    }
    return false;
}

static void note_guess(Reading *reading, const char *what, const char *otherwise) {
    add_message(&reading->messages, MESSAGE_NOTE,
                reading->grammar->symbols[reading->grammar->start].offset,
                "read as %s, where %s; with --notation %s", notation_name(reading->notation), what,
                otherwise);
}

static bool has_helpers(const Grammar *grammar) {
    for (Symbol symbol = 0; grammar && symbol < grammar->accept; symbol++)
        if (grammar->symbols[symbol].is_helper)
            return true;
    return false;
}

static bool is_jflap(File *file) {
    Span text = file->text;
    while (text.length > 0 && is_one_of(*text.start, " \t\r\n"))
        text = (Span){text.start + 1, text.length - 1};
    return text.length > 0 && *text.start == '<' &&
           (span_find(text, 0, "<?xml") == 0 || holds(file, "</structure>"));
}

static bool is_antlr(File *file) {
    return has_antlr_header(file->text) ||
           (file->by_extension == NOTATION_ANTLR && !file->has_sections && has_colon_rules(file));
}

static bool is_jison(File *file) {
    return file->has_sections && (file->by_extension == NOTATION_JISON ||
                                  find_directive_line(file->text, "%lex") < file->text.length);
}

/* Lemon's plainest files are also Grammophone's, and mean the same there but for A|B. */
static bool is_lemon(File *file) {
    if (!holds(file, "::="))
        return false;
    const Reading *lemon = trial(file, NOTATION_LEMON);
    if (file->by_extension == NOTATION_LEMON)
        return true;
    if (!lemon->grammar)
        return lemon->evidence == EVIDENCE_CERTAIN && !file->has_sections;
    return lemon->evidence == EVIDENCE_CERTAIN || file->by_extension == NOTATION_YACC ||
           !trial(file, NOTATION_GRAMMOPHONE)->grammar;
}

static bool is_ocamlyacc(File *file) {
    if (file->by_extension == NOTATION_OCAMLYACC)
        return file->has_sections || has_colon_rules(file);
    if (!file->has_sections)
        return false;
    const Reading *ocaml = trial(file, NOTATION_OCAMLYACC);
    if (ocaml->evidence == EVIDENCE_CERTAIN)
        return ocaml->grammar || !trial(file, NOTATION_YACC)->grammar;
    return ocaml->grammar && holds(file, "(*") && !trial(file, NOTATION_YACC)->grammar;
}

static bool reads_as_grammophone(File *file) {
    return some_line_ends_with(file, '.') && trial(file, NOTATION_GRAMMOPHONE)->grammar;
}

/* As in $S ::= a$, or \mathit{S} ::= a. */
static bool starts_like_latex(const Grammar *grammar) {
    const char *name = symbol_name(grammar, grammar->start);
    return is_one_of(*name, "$\\") && name[1];
}

static bool has_bare_backslash(const Grammar *grammar) {
    for (Symbol symbol = 0; symbol < grammar->end; symbol++)
        if (!grammar->symbols[symbol].is_declared && strchr(symbol_name(grammar, symbol), '\\'))
            return true;
    return false;
}

/* In a grammar of TeX's own formulas, \to and \mid are terminals. So what reads without them stays
 * as it is, unless \mid is its only bar. */
static bool is_latex(File *file) {
    LatexSigns signs = find_latex_signs(file->text);
    if (!signs.has_any || file->by_extension != NOTATION_AUTO)
        return false;
    if (file->has_sections)
        return !trial(file, NOTATION_YACC)->grammar && trial(file, NOTATION_LATEX)->grammar;
    const Grammar *bnf = trial(file, NOTATION_SPACED)->grammar;
    if (!bnf)
        return !trial(file, NOTATION_YACC)->grammar && !reads_as_grammophone(file) &&
               !(trial(file, NOTATION_EBNF)->grammar && !trial(file, NOTATION_LATEX)->grammar);
    if (!(has_bare_backslash(bnf) || starts_like_latex(bnf)) ||
        !trial(file, NOTATION_LATEX)->grammar)
        return false;
    bool is = (signs.has_bar && !holds(file, "|")) || starts_like_latex(bnf);
    if (is)
        note_guess(trial(file, NOTATION_LATEX), "\\ starts a command",
                   "spaced it is part of a terminal");
    else
        give_hint(&trial(file, NOTATION_SPACED)->messages, MESSAGE_NOTE, bnf->rules[1].offset,
                  "LaTeX's commands are read as terminals; --notation latex follows them");
    return is;
}

static bool is_called_ebnf(File *file) {
    return file->by_extension == NOTATION_EBNF && trial(file, NOTATION_EBNF)->grammar;
}

/* Without a %%, its rules are told from the spaced notation by the ; that ends them. */
static bool is_yacc(File *file) {
    if (file->has_sections)
        return true;
    if (is_called_ebnf(file) || !some_line_ends_with(file, ';') ||
        !trial(file, NOTATION_YACC)->grammar)
        return false;
    Reading *yacc = trial(file, NOTATION_YACC);
    note_guess(yacc, "';' ends a rule", "spaced it is a terminal");
    if (file->by_extension != NOTATION_YACC && has_helpers(trial(file, NOTATION_EBNF)->grammar))
        give_hint(&yacc->messages, MESSAGE_NOTE, yacc->grammar->rules[1].offset,
                  "in Yacc { } is an action and [ ] a label; --notation ebnf reads them as EBNF");
    return true;
}

/* What is BNF stays BNF unless there is good evidence. If it is neither, the reader that got
 * further tends to know why. */
static bool is_ebnf(File *file) {
    Reading *ebnf = trial(file, NOTATION_EBNF);
    if (ebnf->evidence >= (is_called_ebnf(file) ? EVIDENCE_POSSIBLE : EVIDENCE_CERTAIN))
        return true;
    if (ebnf->evidence == EVIDENCE_LIKELY && ebnf->grammar) {
        note_guess(ebnf, "brackets, ?, * and + are operators", "spaced they are terminals");
        return true;
    }
    if (ebnf->evidence < EVIDENCE_PLAUSIBLE || reads_as_grammophone(file))
        return false;
    const Reading *bnf = trial(file, NOTATION_SPACED);
    return !bnf->grammar &&
           (ebnf->grammar || ebnf->messages.error_offset >= bnf->messages.error_offset);
}

static bool is_grammophone(File *file) {
    if (!reads_as_grammophone(file))
        return false;
    Reading *reading = trial(file, NOTATION_GRAMMOPHONE);
    if (nonterminal_count(reading->grammar) == 2)
        note_guess(reading, "'.' ends a rule", "spaced it is a terminal");
    return true;
}

static bool is_any_text(File *file) {
    (void)file;
    return true;
}

static Notation recognise(File *file) {
#define TEST(constant, name, extensions, test, reader) test,
    static bool (*const tests[])(File *) = {NULL, NOTATIONS(TEST)};
    Notation notation = NOTATION_AUTO + 1;
    while (!tests[notation](file))
        notation++;
    return notation;
}

Reading read_as_recognised(Reading reading) {
    Span text = {reading.messages.source, reading.messages.length};
    File file = {.unread = reading,
                 .text = text,
                 .by_extension = notation_of_path(reading.options.path),
                 .has_sections = has_sections(text)};
    Notation chosen = recognise(&file);
    reading = *trial(&file, chosen);
    for (Notation other = 0; other < NOTATION_COUNT; other++)
        if (other != chosen)
            reading_free(&file.trials[other]);

    /* A format that we do not read ends up with LaTeX or Yacc, and fails, or with a later notation.
     */
    bool may_be_foreign = chosen > NOTATION_YACC || (chosen >= NOTATION_LATEX && !reading.grammar);
    if (may_be_foreign &&
        refuse_foreign_format(&reading.messages, path_extension(reading.options.path),
                              file.has_sections)) {
        grammar_free(reading.grammar);
        reading.grammar = NULL;
    }
    return reading;
}
