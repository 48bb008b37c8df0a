#include "parsers/grammar/write/bison.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/scanner.h"
#include "parsers/grammar/write/common.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    const Grammar *grammar;
    Interner taken; /* identifiers */
    YaccSpellings spellings;
} Export;

/* A token's name becomes a constant in the parser, which may include <stdlib.h> and, to trace,
 * <stdio.h>. It may be compiled as C++, and is linked with a main(). */
static const char taken_in_c[] =
    "auto break case char const continue default do double else enum extern float for goto if "
    "inline int long register restrict return short signed sizeof static struct switch typedef "
    "union unsigned void volatile while bool true false asm typeof typeof_unqual alignas "
    "alignof constexpr nullptr static_assert thread_local main linux unix i386 defined "
    /* C++ */
    "and and_eq bitand bitor catch class compl concept const_cast consteval constinit co_await "
    "co_return co_yield decltype delete dynamic_cast explicit export friend mutable namespace "
    "new noexcept not not_eq operator or or_eq private protected public reinterpret_cast "
    "requires static_cast std template this throw try typeid typename using virtual xor xor_eq "
    /* <stdlib.h>, with what POSIX and glibc add */
    "NULL EXIT_FAILURE EXIT_SUCCESS RAND_MAX BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER abort abs "
    "alloca aligned_alloc at_quick_exit atexit atof atoi atol atoll bsearch calloc clearenv div "
    "drand48 ecvt exit fcvt fd_mask fd_set free gcvt getenv getloadavg getpt getsubopt grantpt "
    "initstate labs ldiv llabs lldiv malloc mblen mbstowcs mbtowc mkdtemp mkstemp mktemp "
    "offsetof on_exit pselect ptsname putenv qsort quick_exit rand rand_r random realloc "
    "reallocarray realpath rpmatch select setenv setstate srand srandom strtod strtof strtol "
    "strtold strtoll strtoul strtoull system u_char u_int u_long u_short uint ulong unlockpt "
    "unsetenv ushort valloc wcstombs wctomb MB_CUR_MAX PDP_ENDIAN FD_SETSIZE NFDBITS WNOHANG "
    "WUNTRACED WSTOPPED WEXITED WCONTINUED WNOWAIT "
    /* <stdio.h> */
    "BUFSIZ EOF FILE clearerr fclose feof ferror fflush fgetc fgets fileno fopen fprintf fputc "
    "fputs fread fscanf fseek ftell fwrite getc getchar getline gets pclose perror popen printf "
    "putc putchar puts remove rename rewind scanf snprintf sprintf sscanf stderr stdin stdout "
    "tmpfile ungetc ";

bool is_c_identifier(const char *name) {
    return *name && !name[strspn(name, NAME_CHARACTERS)] && (name[0] < '0' || name[0] > '9');
}

/* Besides the list, C keeps names such as _Bool and size_t, and Yacc those that start with yy. */
bool is_taken_in_c(const char *name) {
    size_t length = strlen(name);
    return is_listed(taken_in_c, name) || strncmp(name, "yy", 2) == 0 ||
           (name[0] == '_' && (name[1] == '_' || (name[1] >= 'A' && name[1] <= 'Z'))) ||
           (length > 2 && strcmp(name + length - 2, "_t") == 0);
}

static bool is_usable(const SymbolInfo *info) {
    if (strncmp(info->name, "YY", 2) == 0)
        return info->is_end_of_file && strcmp(info->name, "YYEOF") == 0;
    return is_c_identifier(info->name) &&
           (info->rule_count ? strcmp(info->name, "error") != 0 : !is_taken_in_c(info->name));
}

static char *new_identifier(Export *file, const char *prefix, const char *name) {
    Text text = {0};
    text_add(&text, prefix);
    for (const char *at = name; *at; at++) {
        if (strchr(NAME_CHARACTERS, *at))
            text_add_bytes(&text, at, 1);
        else if (*at == '\'')
            text_add(&text, "_prime");
        else if (text.length == 0 || text.bytes[text.length - 1] != '_')
            text_add(&text, "_");
    }
    while (interner_find(&file->taken, text.bytes, text.length) >= 0 || !strcmp(text.bytes, prefix))
        text_format(&text, "%zu", file->taken.keys.count);
    intern(&file->taken, text.bytes, text.length);
    return text_take(&text);
}

static char *literal(const char *name, char quote) {
    Text text = {0};
    text_add_bytes(&text, &quote, 1);
    for (const char *at = name; *at; at++)
        text_format(&text, *at == quote || *at == '\\' ? "\\%c" : "%c", *at);
    text_add_bytes(&text, &quote, 1);
    return text_take(&text);
}

/* Such as '+' or '\n'; NULL if the terminal is no character. */
static char *character_literal(const Grammar *grammar, const SymbolInfo *info) {
    Symbol namesake = grammar_find(grammar, info->text);
    bool is_quoted_character = info->name[0] == '\'' && strlen(info->name) == 3 &&
                               namesake != NO_SYMBOL && info->name[1] == info->text[0] &&
                               (namesake == grammar->end || is_c_identifier(info->text));
    if (info->is_end_of_file)
        return NULL;
    if (strlen(info->name) == 1 || is_quoted_character)
        return literal(is_quoted_character ? info->text : info->name, '\'');
    if (strlen(info->name) == 2 && info->name[0] == '\\' && strchr("abfnrtv", info->name[1]))
        return format_string("'%s'", info->name);
    return NULL;
}

static void spell_symbol(Export *file, Symbol symbol) {
    const SymbolInfo *info = &file->grammar->symbols[symbol];
    char *written = NULL, *identifier = NULL;
    if (is_usable(info)) {
        identifier = format_string("%s", info->name);
    } else if (info->rule_count) {
        bool starts_well = is_c_identifier((char[]){info->name[0], '\0'}) && info->name[0] != 'Y';
        identifier = new_identifier(file, starts_well ? "" : "rule_", info->name);
    } else {
        written = character_literal(file->grammar, info);
    }
    if (!identifier && !written) {
        identifier = new_identifier(file, "TOKEN_", info->name);
        written = literal(info->name, '"');
    }
    file->spellings.identifiers[symbol] = identifier;
    file->spellings.written[symbol] = written ? written : format_string("%s", identifier);
}

YaccSpellings yacc_spellings(const Grammar *grammar) {
    size_t count = (size_t)grammar->name_count;
    Export file = {.grammar = grammar,
                   .spellings = {allocate(count, sizeof(char *)), allocate(count, sizeof(char *))}};
    intern(&file.taken, "error", strlen("error"));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        intern(&file.taken, symbol_name(grammar, symbol), strlen(symbol_name(grammar, symbol)));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        if (symbol != grammar->end && symbol != grammar->accept)
            spell_symbol(&file, symbol);
    interner_free(&file.taken);
    return file.spellings;
}

void yacc_spellings_free(const Grammar *grammar, YaccSpellings *spellings) {
    spellings_free(grammar, spellings->written);
    spellings_free(grammar, spellings->identifiers);
}

static void add_token_lines(Text *text, const Grammar *grammar, YaccSpellings spellings) {
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        const SymbolInfo *info = &grammar->symbols[symbol];
        const char *identifier = spellings.identifiers[symbol],
                   *written = spellings.written[symbol];
        if (!identifier || info->rule_count || !strcmp(identifier, "YYEOF"))
            continue;
        text_format(text, "%%token %s%s", identifier, info->is_end_of_file ? " 0" : "");
        text_format(text, *written == '"' ? " %s\n" : "\n", written);
    }
}

/* Takes both strings over. */
static void respell(YaccSpellings spellings, Symbol symbol, char *identifier, char *written) {
    free(spellings.identifiers[symbol]);
    free(spellings.written[symbol]);
    spellings.identifiers[symbol] = identifier;
    spellings.written[symbol] = written;
}

/* The grammar's scanner must go on working: it says 'a' for 'a', and NUM after %token NUM "number".
 * Yacc's own tokens keep their meaning. */
static void restore_tokens(const Grammar *grammar, YaccSpellings spellings) {
    Interner taken = {0};
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        if (spellings.identifiers[symbol])
            intern(&taken, spellings.identifiers[symbol], strlen(spellings.identifiers[symbol]));
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        const SymbolInfo *info = &grammar->symbols[symbol];
        if (info->rule_count || !spellings.written[symbol])
            continue;
        size_t known = taken.keys.count;
        char *character = info->is_character ? character_literal(grammar, info) : NULL;
        if (character)
            respell(spellings, symbol, NULL, character);
        else if (is_listed("error YYUNDEF", info->name))
            respell(spellings, symbol, NULL, format_string("%s", info->name));
        else if (info->identifier && is_c_identifier(info->identifier) &&
                 (size_t)intern(&taken, info->identifier, strlen(info->identifier)) >= known)
            respell(spellings, symbol, format_string("%s", info->identifier),
                    literal(info->text, '"'));
    }
    interner_free(&taken);
}

char *yacc_source(const Grammar *grammar) {
    YaccSpellings spellings = yacc_spellings(grammar);
    restore_tokens(grammar, spellings);
    Text text = {0};
    add_token_lines(&text, grammar, spellings);
    add_pattern_lines(&text, grammar, spellings.written, HIDDEN_FROM_BISON);
    add_precedence_lines(&text, grammar, spellings.written);
    text_format(&text, "%%start %s\n\n%%%%\n", spellings.written[grammar->start]);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++) {
        const SymbolInfo *info = &grammar->symbols[lhs];
        text_format(&text, "\n%s", spellings.written[lhs]);
        for (int i = 0; i < info->rule_count; i++) {
            text_add(&text, i ? "\n    |" : "\n    :");
            add_right_side(&text, &grammar->rules[info->rules[i]], spellings.written, "%empty");
        }
        text_add(&text, "\n    ;\n");
    }
    yacc_spellings_free(grammar, &spellings);
    return text_take(&text);
}
