/* Names in C for a grammar's symbols. A nonterminal keeps its own, as `expr`, and a token is
 * spelled in capitals, as PLUS or IF. One that is taken gets a suffix: `div_rule`, EOF_TOKEN. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"
#include "parsers/emit/program/program.h"
#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/write/bison.h"

/* What the skeletons declare at the top level, or where a symbol's name must still be seen. */
static const char taken_by_program[] =
    "Token Node Move END UNKNOWN SKIP TOKENS NONTERMINALS NONE NEW SHIFT BUILD ACC ERR MAX_DEPTH "
    "STATES token names "
    "codes match node leaf parse fail advance next_code offer spelled text start end by_name "
    "is_file status on_error "
    "newest depth checked print run read_stdin shift reduce add_node trees push stack height room "
    "rules productions table action go_to relations prefixes moves find_move tree root kind next "
    "operand relation move last top symbol rule past at i";

/* What a program's headers declare beyond those of a bare parser. */
static const char taken_by_headers[] =
    "FILENAME_MAX FOPEN_MAX TMP_MAX SEEK_CUR SEEK_END SEEK_SET SEEK_DATA SEEK_HOLE basename bcmp "
    "bcopy bzero ctermid cuserid dprintf asprintf fdopen ffs fgetpos freopen fsetpos getdelim getw "
    "index isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace "
    "isupper isxdigit jmp_buf longjmp memccpy memchr memcmp memcpy memmem memmove memset putw "
    "rindex setbuf setjmp setvbuf stpcpy strcasecmp strcat strchr strcmp strcoll strcpy strcspn "
    "strdup strerror strlen strncat strncmp strncpy strndup strnlen strpbrk strrchr strsep "
    "strsignal strspn strstr strtok strxfrm tempnam timespec timeval tmpnam toascii tolower "
    "toupper "
    "va_arg va_copy va_end va_list va_start vfprintf vprintf vscanf vsnprintf vsprintf";

bool is_free_name(const Standalone *program, const char *name) {
    return !is_taken_in_c(name) && !is_listed(taken_by_program, name) &&
           !is_listed(taken_by_headers, name) &&
           interner_find(&program->taken, name, strlen(name)) < 0;
}

const char *claim_name(Standalone *program, char *wanted) {
    Text name = {0};
    text_add(&name, wanted);
    for (int number = 2; !is_free_name(program, name.bytes); number++) {
        name.length = 0;
        text_format(&name, "%s_%d", wanted, number);
    }
    int index = intern(&program->taken, name.bytes, name.length);
    free(name.bytes);
    free(wanted);
    return program->taken.keys.items[index].bytes;
}

char *in_case(const char *name, int (*convert)(int)) {
    char *copy = format_string("%s", name);
    for (char *at = copy; *at; at++)
        *at = (char)convert((unsigned char)*at);
    return copy;
}

/* No suffix can free a name that starts as the compiler's or Yacc's own do. */
static bool needs_prefix(const Standalone *program, const char *name) {
    return !isalpha((unsigned char)*name) || strncmp(name, "yy", 2) == 0 ||
           strncmp(name, "YY", 2) == 0 || (!program->grammar && strncmp(name, "T_", 2) == 0);
}

static const char *name_in_c(Standalone *program, const char *written, bool is_token) {
    char *letters = spell_in_letters(written);
    char *name = is_token ? in_case(letters, toupper) : format_string("%s", letters);
    const char *form = needs_prefix(program, name)   ? is_token ? "TOKEN_%s" : "rule_%s"
                       : is_free_name(program, name) ? "%s"
                       : is_token                    ? "%s_TOKEN"
                                                     : "%s_rule";
    const char *claimed = claim_name(program, format_string(form, name));
    free(name);
    free(letters);
    return claimed;
}

/* A Yacc file's own name for "<=" is better than LESS_EQUAL. */
static void add_token(Standalone *program, const YaccSymbol *symbol, const char *name) {
    if (symbol && symbol->kind == KIND_STRING && symbol->identifier &&
        strncmp(symbol->identifier, "yy", 2) != 0)
        name = symbol->identifier;
    const char *constant = name ? name_in_c(program, name, true) : "END";
    LIST_PUSH(program->tokens, (StandaloneToken){constant, symbol});
}

/* A token that no rule has is still a token, unless it only lends its precedence. */
static void add_other_tokens(Standalone *program, bool *is_left_out) {
    const Emitter *emitter = program->emitter;
    const YaccFile *file = &emitter->specification->file;
    for (size_t i = 0; program->grammar && i < file->rules.count; i++)
        if (file->rules.items[i].prec != NO_SYMBOL)
            is_left_out[emitter->symbol_kinds[file->rules.items[i].prec]] = true;
    for (int kind = YACC_PREDEFINED; kind < emitter->token_count; kind++) {
        const YaccSymbol *symbol = emitter->kinds.items[kind].symbol;
        if (!is_left_out[kind] && symbol->code != 0)
            add_token(program, symbol, symbol->name);
    }
}

static void list_tokens(Standalone *program) {
    const Emitter *emitter = program->emitter;
    const Grammar *grammar = program->grammar;
    bool *is_listed = allocate(emitter->kinds.count, sizeof *is_listed);
    for (Symbol terminal = 0; grammar && terminal < grammar->end; terminal++) {
        int kind = symbol_kind(emitter, grammar, terminal);
        add_token(program, kind < 0 ? NULL : emitter->kinds.items[kind].symbol,
                  symbol_name(grammar, terminal));
        is_listed[kind < 0 ? YACC_EOF : kind] = true;
    }
    add_token(program, NULL, NULL);
    add_other_tokens(program, is_listed);
    free(is_listed);
}

/* The nonterminals choose first, so with both A and a it is the token that gets a suffix. */
Standalone standalone_new(Emitter *emitter, const Grammar *grammar, Symbol limit) {
    Standalone program = {.emitter = emitter, .out = &emitter->out, .grammar = grammar};
    program.names = arena_allocate(&program.arena, (size_t)limit + 1, sizeof *program.names);
    for (Symbol symbol = grammar ? grammar->terminal_count : 0; grammar && symbol < limit; symbol++)
        program.names[symbol] = name_in_c(&program, symbol_name(grammar, symbol), false);
    list_tokens(&program);
    for (Symbol terminal = 0; grammar && terminal < grammar->terminal_count; terminal++)
        program.names[terminal] = program.tokens.items[terminal].constant;
    return program;
}

void standalone_free(Standalone *program) {
    free(program->tokens.items);
    writer_free(&program->scanner.dfa);
    writer_free(&program->scanner.matchers);
    writer_free(&program->scanner.spellings);
    writer_free(&program->scanner.rules);
    writer_free(&program->scanner.signs);
    interner_free(&program->taken);
    arena_free(&program->arena);
}
