/* Picks the notation and hands the text to its reader. */
#include "parsers/grammar/read/reader.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf.h"
#include "parsers/grammar/read/notations.h"
#include "parsers/grammar/read/yacc.h"

typedef struct {
    Span text;
    const char *extension; /* without its dot; "" if there is none */
    const char *empty;
} File;

const char *notation_name(Notation notation) {
    static const char *const names[NOTATION_COUNT] = {
        "auto",  "spaced", "compact",   "grammophone", "yacc", "ebnf",
        "antlr", "lemon",  "ocamlyacc", "jison",       "jflap"};
    return names[notation];
}

static Reading new_reading(const File *file, Notation notation) {
    return (Reading){.notation = notation,
                     .messages = {.source = file->text.start, .length = file->text.length}};
}

static Reading read_as(const File *file, Notation notation) {
    Reading reading = new_reading(file, notation);
    Messages *messages = &reading.messages;
    bool ignored;
    switch (notation) {
    case NOTATION_YACC: reading.grammar = read_yacc(messages); break;
    case NOTATION_EBNF: reading.grammar = read_ebnf(messages, file->empty, NULL); break;
    case NOTATION_ANTLR: reading.grammar = read_antlr(messages); break;
    case NOTATION_LEMON: reading.grammar = read_lemon(messages, &ignored); break;
    case NOTATION_OCAMLYACC: reading.grammar = read_ocamlyacc(messages, &ignored); break;
    case NOTATION_JISON: reading.grammar = read_jison(messages); break;
    case NOTATION_JFLAP: reading.grammar = read_jflap(messages); break;
    default: reading.grammar = read_bnf(messages, &reading.notation, file->empty);
    }
    return reading;
}

/* A %% that starts a line, or stands between blanks after a directive, as in one-line examples. */
static bool has_section_mark(Span text) {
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

/* Whether some line ends with the mark, but for any # comment after it. */
static bool some_line_ends_with(Span text, char mark) {
    char last = '\n';
    for (size_t at = 0; at <= text.length; at++) {
        char next = at < text.length ? text.start[at] : '\n';
        if (last == mark && (next == '\n' || next == '#'))
            return true;
        if (!is_blank((unsigned char)next))
            last = next;
    }
    return false;
}

static bool has_line(const File *file, const char *first_word) {
    return find_line_starting(file->text, first_word) < file->text.length;
}

static bool holds(const File *file, const char *part) {
    return span_find(file->text, 0, part) < file->text.length;
}

static bool is_xml(const File *file) {
    Span text = file->text;
    while (text.length > 0 && is_one_of(*text.start, " \t\r\n"))
        text = (Span){text.start + 1, text.length - 1};
    return text.length > 0 && *text.start == '<' &&
           (span_find(text, 0, "<?xml") == 0 || holds(file, "</structure>"));
}

/* The notation that the file names or plainly shows, or else NOTATION_AUTO. */
static Notation evident_notation(const File *file) {
    if (is_xml(file))
        return NOTATION_JFLAP;
    if (has_antlr_header(file->text))
        return NOTATION_ANTLR;
    if (!has_section_mark(file->text))
        return NOTATION_AUTO;
    if (has_line(file, "%lex") || is_listed("jison", file->extension))
        return NOTATION_JISON;
    return is_listed("mly", file->extension) ? NOTATION_OCAMLYACC : NOTATION_AUTO;
}

static void note_guess(Reading *reading, const char *what, const char *otherwise) {
    add_message(&reading->messages, MESSAGE_NOTE,
                reading->grammar->symbols[reading->grammar->start].offset,
                "read as %s, where %s; with --notation %s", notation_name(reading->notation), what,
                otherwise);
}

/* Returns one of two readings, and frees the other. */
static Reading pick(bool is_first, Reading first, Reading second) {
    reading_free(is_first ? &second : &first);
    return is_first ? first : second;
}

static Reading read_with_sections(const File *file) {
    Reading ocaml = new_reading(file, NOTATION_OCAMLYACC), yacc = read_as(file, NOTATION_YACC);
    bool is_recognised;
    ocaml.grammar = read_ocamlyacc(&ocaml.messages, &is_recognised);
    if (is_recognised && (ocaml.grammar || !yacc.grammar))
        return pick(true, ocaml, yacc);
    if (!yacc.grammar && !ocaml.grammar)
        refuse_foreign_format(&yacc.messages, file->extension, true);
    return pick(!yacc.grammar && ocaml.grammar && holds(file, "(*"), ocaml, yacc);
}

/* Grammophone, and Yacc's rules without a %%, are told from the spaced notation by ending a rule
 * with a mark: the text is taken as one of them if it reads as such without an error. */
static bool try_end_mark(const File *file, char mark, Reading *reading) {
    if (!some_line_ends_with(file->text, mark))
        return false;
    *reading = read_as(file, mark == ';' ? NOTATION_YACC : NOTATION_GRAMMOPHONE);
    if (!reading->grammar)
        reading_free(reading);
    else if (mark == ';')
        note_guess(reading, "';' ends a rule", "spaced it is a terminal");
    else if (nonterminal_count(reading->grammar) == 2)
        note_guess(reading, "'.' ends a rule", "spaced it is a terminal");
    return reading->grammar;
}

static bool has_helpers(const Grammar *grammar) {
    for (Symbol symbol = 0; grammar && symbol < grammar->accept; symbol++)
        if (grammar->symbols[symbol].is_helper)
            return true;
    return false;
}

/* What is BNF stays BNF unless there is good evidence for EBNF. If it is neither, the reader that
 * got further tends to know why. */
static Reading read_bnf_or_ebnf(const File *file) {
    Reading ebnf = new_reading(file, NOTATION_EBNF), other;
    EbnfEvidence evidence;
    ebnf.grammar = read_ebnf(&ebnf.messages, file->empty, &evidence);
    bool is_called_ebnf = ebnf.grammar && is_listed("ebnf", file->extension);
    if (!is_called_ebnf && try_end_mark(file, ';', &other)) {
        if (has_helpers(ebnf.grammar) && !is_listed("y yy", file->extension))
            give_hint(
                &other.messages, MESSAGE_NOTE, other.grammar->rules[1].offset,
                "in Yacc { } is an action and [ ] a label; --notation ebnf reads them as EBNF");
        return pick(false, ebnf, other);
    }
    if (evidence == EBNF_CERTAIN || (is_called_ebnf && evidence >= EBNF_POSSIBLE))
        return ebnf;
    if (evidence == EBNF_LIKELY && ebnf.grammar) {
        note_guess(&ebnf, "brackets, ?, * and + are operators", "spaced they are terminals");
        return ebnf;
    }
    if (!try_end_mark(file, '.', &other))
        other = read_as(file, NOTATION_AUTO);
    bool is_better = ebnf.grammar || ebnf.messages.error_offset >= other.messages.error_offset;
    return pick(!other.grammar && evidence >= EBNF_PLAUSIBLE && is_better, ebnf, other);
}

static bool reads_as(const File *file, Notation notation) {
    Reading reading = read_as(file, notation);
    bool does = reading.grammar;
    reading_free(&reading);
    return does;
}

/* Lemon's plainest files are also Grammophone's, and mean the same there but for A|B. */
static bool try_lemon(const File *file, Reading *reading) {
    bool is_lemon;
    *reading = new_reading(file, NOTATION_LEMON);
    reading->grammar = read_lemon(&reading->messages, &is_lemon);
    if (reading->grammar)
        is_lemon = is_lemon || is_listed("y yy lemon", file->extension) ||
                   !reads_as(file, NOTATION_GRAMMOPHONE);
    else
        is_lemon =
            (is_lemon && !has_section_mark(file->text)) || is_listed("lemon", file->extension);
    if (!is_lemon)
        reading_free(reading);
    return is_lemon;
}

static Reading read_guessing(const File *file) {
    size_t named = find_line_starting(file->text, "%notation");
    Span rest = {file->text.start + named, span_find(file->text, named, "\n") - named};
    if (rest.length > 0)
        return read_as(file,
                       span_find(rest, 0, "ebnf") < rest.length ? NOTATION_EBNF : NOTATION_AUTO);
    Notation evident = evident_notation(file);
    if (evident != NOTATION_AUTO)
        return read_as(file, evident);
    Reading reading;
    if (holds(file, "::=") && try_lemon(file, &reading))
        return reading;
    if (has_section_mark(file->text))
        return read_with_sections(file);
    if (is_listed("g4 mly", file->extension) && holds(file, ":") && !holds(file, "::="))
        return read_as(file, *file->extension == 'g' ? NOTATION_ANTLR : NOTATION_OCAMLYACC);
    reading = read_bnf_or_ebnf(file);
    bool may_be_foreign = !reading.grammar || reading.notation != NOTATION_YACC;
    if (may_be_foreign && refuse_foreign_format(&reading.messages, file->extension, false)) {
        grammar_free(reading.grammar);
        reading.grammar = NULL;
    }
    return reading;
}

/* Uses up the grammar. */
static Grammar *without_terminal(Grammar *grammar, Symbol dropped) {
    GrammarBuilder builder = {0};
    Symbols rhs = {0};
    builder_copy_symbols(&builder, grammar);
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        rhs.count = 0;
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] != dropped)
                LIST_PUSH(rhs, rule->rhs[i]);
        Rule *copy = builder_rule(&builder, rule->lhs, rhs.items, (int)rhs.count);
        copy->prec = rule->prec;
        copy->offset = rule->offset;
    }
    free(rhs.items);
    grammar_free(grammar);
    return builder_finish(&builder);
}

/* BNF and EBNF have taken care of --empty, since there it changes how a rule is split. */
static void apply_empty(const File *file, Reading *reading) {
    Symbol symbol = grammar_find(reading->grammar, file->empty);
    bool is_left = reading->notation >= NOTATION_YACC && reading->notation != NOTATION_EBNF;
    if (is_left && symbol != NO_SYMBOL && symbol < reading->grammar->end)
        reading->grammar = without_terminal(reading->grammar, symbol);
    else if (is_left || !holds(file, file->empty))
        add_message(&reading->messages, MESSAGE_WARNING, 0,
                    "--empty names '%s', which is no terminal of this grammar", file->empty);
}

Reading read_grammar_with(const char *text, size_t length, ReadOptions options) {
    const char *dot = options.path ? strrchr(options.path, '.') : NULL;
    File file = {
        {text, length}, dot ? dot + 1 : "", options.empty && *options.empty ? options.empty : NULL};
    Reading reading = new_reading(&file, options.notation);
    if (length > LONGEST_GRAMMAR)
        add_error(&reading.messages, 0, "the grammar is longer than the limit of %d MiB",
                  LONGEST_GRAMMAR >> 20);
    else if (options.notation == NOTATION_AUTO)
        reading = read_guessing(&file);
    else if (options.notation == NOTATION_YACC && has_line(&file, "%lex"))
        reading = read_as(&file, NOTATION_JISON);
    else
        reading = read_as(&file, options.notation);
    if (reading.grammar && file.empty)
        apply_empty(&file, &reading);
    return reading;
}

Reading read_grammar(const char *text, size_t length, Notation notation) {
    return read_grammar_with(text, length, (ReadOptions){.notation = notation});
}

void reading_free(Reading *reading) {
    grammar_free(reading->grammar);
    messages_free(&reading->messages);
}
