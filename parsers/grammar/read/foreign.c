/* Naming the well-known formats that are not read, so that a refusal gives the true cause. */
#include <regex.h>
#include <stdlib.h>

#include "parsers/grammar/read/recognise.h"

#define NAME "[A-Za-z_][A-Za-z0-9_-]*"
#define BLANKS "[ \t]*"

/* A format shows itself early, and matching is slow. */
enum { LONGEST_EXAMINED = 32 << 10, LONGEST_LINE = 200 };

typedef enum {
    LIKE_NONE,
    LIKE_YACC, /* it has %% lines */
    LIKE_BNF,  /* it can pass for BNF or EBNF without an error */
} Likeness;

typedef struct {
    const char *name, *extensions;
    const char *line; /* a regular expression for a line that no notation of ours has */
    const char *advice;
    Likeness likeness;
} Format;

#define COPY_RULES "copy its rules out as BNF or EBNF"
#define PEG "a parsing expression grammar (PEG)"
#define PEG_ADVICE "its ordered choice and lookahead have no context-free meaning"

/* The first that matches counts. */
static const Format formats[] = {
    {"a PLY parser", "", "^(import ply|from ply|" BLANKS "def p_" NAME "\\()",
     "copy the rules out of its docstrings", LIKE_NONE},
    {"a Python program that uses Lark", "", "^(import lark|from lark[ .])",
     "copy the rules out of its string", LIKE_NONE},
    {"a Racc grammar", "ry racc",
     "^" BLANKS "(prechigh|preclow|rule|---- (header|inner|footer).*)" BLANKS "$",
     "copy its rules out as Yacc, with %% before them", LIKE_NONE},
    {"a tree-sitter grammar", "", "^(module\\.exports =|export default) grammar\\(", COPY_RULES,
     LIKE_NONE},
    {"a JavaCC grammar", "jj jjt", "^PARSER_BEGIN" BLANKS "\\(", "JJDoc writes its rules as EBNF",
     LIKE_NONE},
    {"a CUP grammar", "cup", "^" BLANKS "non ?terminal .*;", COPY_RULES, LIKE_NONE},
    {"a Coco/R grammar", "atg", "^(COMPILER " NAME "|PRODUCTIONS)" BLANKS "$",
     "copy out its PRODUCTIONS, without their attributes and actions", LIKE_NONE},
    {"a GOLD grammar", "", "^\"Start Symbol\"" BLANKS "=", "copy out its ::= rules", LIKE_NONE},
    {"a LALRPOP grammar", "lalrpop", "^grammar(\\(.*\\))?;", COPY_RULES, LIKE_NONE},
    /* A template language has {% and %} as terminals, but no JavaScript between them. */
    {"a nearley grammar", "ne", "^@(builtin |lexer |\\{%)|\\{% *(id *%\\}|function *\\(|[^%]*=>)",
     "take out its {% %} and @ parts", LIKE_BNF},
    {"a Lark grammar", "lark",
     "^%(import|ignore|declare) |^[?!]" NAME BLANKS ":|^[A-Z_][A-Z_0-9.]*" BLANKS ":" BLANKS
     "/([^ /*=][^ ]*|[[(\\].*)/",
     "without its % lines, regular expressions, aliases and leading ? it is EBNF", LIKE_BNF},
    {PEG, "peg pegjs peggy pest leg gram ohm",
     "^" BLANKS NAME BLANKS "(<-|←)|^" NAME " = [_@$]\\{|^" BLANKS "(= |/ )?" NAME
     ":[A-Za-z(\"[].* \\{|^" NAME "\\[[a-z_*]+\\]( \\(memo\\))?:",
     PEG_ADVICE, LIKE_NONE},
    {PEG, "", "^" BLANKS "\\| .* [&!]['\"][^ ]+['\"]", PEG_ADVICE, LIKE_BNF},
    {"ABNF", "abnf",
     "^" BLANKS NAME BLANKS "=(/| +[0-9]*\\*[0-9]*[A-Za-z(]|[^;]*( / |%[xd][0-9]| "
     "[0-9]*\\*[0-9]*[A-Za-z(]))[^;,]*( ;.*[a-z].*)?$|^;+ *[A-Za-z]",
     "for EBNF, write | for /, x* for *x, x+ for 1*x, and # before comments", LIKE_NONE},
    {"a Happy grammar", "ly", "^%(tokentype|monad) *\\{|^" NAME " *:: *\\{",
     "copy its rules out as Yacc", LIKE_YACC},
    {"an ML-Yacc grammar", "grm", "^%(nonterm|pos|eop)( |$)", "copy its rules out as Yacc",
     LIKE_YACC},
    {"a Lex or flex scanner", "l ll lex flex jflex jisonlex",
     "^%option |^(\\[[^ ]*\\]|\\{" NAME "\\})[*+]?[ \t]+[{;a-z]",
     "give the grammar that goes with it", LIKE_YACC},
};

/* The start of the text as a string, with long lines cut. The caller frees it. */
static char *examined_part(const Messages *messages) {
    Text part = {0};
    size_t column = 0;
    for (size_t at = 0; at < messages->length && at < LONGEST_EXAMINED; at++) {
        column = messages->source[at] == '\n' ? 0 : column + 1;
        if (column <= LONGEST_LINE && messages->source[at])
            text_add_bytes(&part, messages->source + at, 1);
    }
    return text_take(&part);
}

static bool has_line(const char *text, const char *pattern) {
    regex_t expression;
    if (regcomp(&expression, pattern, REG_EXTENDED | REG_NEWLINE | REG_NOSUB) != 0)
        out_of_memory();
    bool has = regexec(&expression, text, 0, NULL, 0) == 0;
    regfree(&expression);
    return has;
}

static const Format *find_format(const Messages *messages, const char *extension,
                                 bool has_sections) {
    Span whole = {messages->source, messages->length};
    bool is_nearley = is_listed("ne", extension) && span_find(whole, 0, "{%") < whole.length;
    for (size_t i = 0; i < COUNT_OF(formats) && (messages->has_error || is_nearley); i++)
        if (is_listed(formats[i].extensions, extension))
            return &formats[i];
    char *text = examined_part(messages);
    const Format *found = NULL;
    for (const Format *format = formats; !found && format < formats + COUNT_OF(formats); format++)
        if ((format->likeness == LIKE_YACC) == has_sections &&
            (messages->has_error || format->likeness == LIKE_BNF) && has_line(text, format->line))
            found = format;
    free(text);
    return found;
}

bool refuse_foreign_format(Messages *messages, const char *extension, bool has_sections) {
    const Format *format = find_format(messages, extension, has_sections);
    if (!format)
        return false;
    size_t offset = messages->error_offset;
    messages_free(messages);
    add_error(messages, offset, "this looks like %s, which is not read; %s", format->name,
              format->advice);
    return true;
}
