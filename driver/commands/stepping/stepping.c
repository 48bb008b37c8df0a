#include "driver/commands/stepping/stepping.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/io/diagnostic.h"
#include "parsers/common/tokens.h"

enum {
    USUAL_ROWS = 1000,
    USUAL_WIDTH = 60,
    USUAL_STEPS = 1000000,
    USUAL_ERRORS = 20,
    HIGHEST = 1000000000
};

static RunLimits limits_from_options(const Arguments *arguments, const Budget *budget) {
    return (RunLimits){
        .most_recorded = option_number(arguments, "max-rows", USUAL_ROWS, 1, HIGHEST),
        .most_steps = option_number(arguments, "max-steps", USUAL_STEPS, 1, HIGHEST),
        .most_bytes = budget->most[LIMIT_MEMORY] << 20,
        .most_errors = option_given(arguments, "recover")
                           ? option_number(arguments, "max-errors", USUAL_ERRORS, 1, HIGHEST)
                           : 1};
}

/* The textbook grammars have no terminals of their own for signs. */
static void bind_tokens(Stepping *stepping) {
    Symbol *terminals = stepping->terminals;
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        terminals[kind] = token_terminal(stepping->grammar, kind);
    if (terminals[TOKEN_NEG] == NO_SYMBOL)
        terminals[TOKEN_NEG] = terminals[TOKEN_SUB];
    if (terminals[TOKEN_POS] == NO_SYMBOL)
        terminals[TOKEN_POS] = terminals[TOKEN_ADD];
}

/* Returns the language that the fast parsers are to use. */
static Language choose_scanning(Stepping *stepping) {
    const char *name = stepping->loaded.is_bundled ? stepping->loaded.name : "";
    bool is_textbook = strncmp(name, "textbook", strlen("textbook")) == 0;
    bool is_calc = strcmp(name, "calc") == 0;
    stepping->is_arithmetic = (is_calc || is_textbook) &&
                              !option_given(stepping->arguments, "form") &&
                              !option_given(stepping->arguments, "scanner");
    stepping->has_fast_parsers =
        stepping->is_arithmetic && (is_calc || strcmp(name, "textbook") == 0);
    stepping->planner.knows_signs = stepping->is_arithmetic && is_textbook;
    if (stepping->is_arithmetic)
        bind_tokens(stepping);
    stepping->words = vocabulary_new(stepping->grammar, false);
    stepping->symbols = vocabulary_new(stepping->grammar, true);
    return is_textbook ? LANGUAGE_TEXTBOOK : LANGUAGE_CALC;
}

static const char *grammar_name(const Arguments *arguments) {
    const char *name = option_value(arguments, "grammar");
    bool lacks_operands =
        strstr(arguments->command->operands, "INPUT") && arguments->operands.count == 0;
    bool reads_stdin =
        option_is(arguments, "file", "-") || option_is(arguments, "text", "-") ||
        (lacks_operands && !option_given(arguments, "file") && !option_given(arguments, "text"));
    if (name && strcmp(name, "-") == 0 && reads_stdin)
        fail("the grammar and the input cannot both come from stdin");
    return name ? name : "calc";
}

/* grammar and transform take the grammar as an operand, so people try that here too. */
static void hint_at_options(const Arguments *arguments) {
    if (arguments->operands.count == 0 || option_given(arguments, "grammar"))
        return;
    const char *first = arguments->operands.items[0];
    struct stat status;
    bool is_bundled = is_bundled_name(first);
    if (!is_bundled && (stat(first, &status) != 0 || !S_ISREG(status.st_mode)))
        return;
    char *hint = format_string("'%s' is read as an input; for the grammar, write -g %s%s", first,
                               first, is_bundled ? "" : ", and for a file of inputs, -f");
    print_diagnostic(stderr, (Place){.source = "exprlab"}, SEVERITY_NOTE, hint);
    free(hint);
}

Stepping *stepping_open(const Arguments *arguments) {
    Budget budget = budget_from_options(arguments);
    Stepping settings = {.arguments = arguments,
                         .format = chosen_format(arguments),
                         .limits = limits_from_options(arguments, &budget),
                         .widest = option_number(arguments, "max-width", USUAL_WIDTH, 8, HIGHEST)};
    hint_at_options(arguments);
    settings.loaded = load_grammar(grammar_name(arguments), arguments, WARN_OF_NOTHING);
    if (!settings.loaded.grammar) {
        loaded_grammar_free(&settings.loaded);
        return NULL;
    }
    Stepping *stepping = allocate(1, sizeof *stepping);
    *stepping = settings;
    stepping->grammar = stepping->loaded.grammar;
    stepping->analysis = analysis_new(stepping->grammar, budget);
    stepping->planner.analysis = &stepping->analysis;
    stepping->planner.resolves = option_given(arguments, "resolve");
    stepping->planner.avoids_backtracking = option_given(arguments, "no-backtracking");
    char *complaint = NULL;
    if (stepping->loaded.notation == NOTATION_ANTLR)
        stepping->antlr = adaptive_new(stepping->grammar, &complaint);
    free(complaint);
    stepping->session = session_open(arguments, DEFAULT_PARSER, choose_scanning(stepping));
    stepping->session.json = stepping->format == FORMAT_JSON;
    if (stepping->session.status == EXIT_OK)
        return stepping;
    stepping_close(stepping);
    return NULL;
}

ExitStatus stepping_close(Stepping *stepping) {
    ExitStatus status = stepping->session.status;
    session_close(&stepping->session);
    vocabulary_free(&stepping->words);
    vocabulary_free(&stepping->symbols);
    if (stepping->scanner)
        text_scanner_free(stepping->scanner);
    adaptive_free(stepping->antlr);
    planner_free(&stepping->planner);
    analysis_free(&stepping->analysis);
    loaded_grammar_free(&stepping->loaded);
    free(stepping);
    return status;
}

Method chosen_method(const Arguments *arguments) {
    const char *name = option_value(arguments, "parser");
    return strcmp(name, "bison") == 0 ? METHOD_LALR
                                      : (Method)choose("parser", METHOD_NAMES, name, strlen(name));
}

typedef struct {
    const Grammar *grammar;
    const Word *next, *end;
} WordStream;

/* A typed EOF ends the input, so no other word may follow one. */
static Symbol next_word(void *context) {
    WordStream *words = context;
    Symbol symbol = words->next < words->end ? words->next++->symbol : words->grammar->end;
    if (symbol == NO_SYMBOL || !words->grammar->symbols[symbol].is_end_of_file)
        return symbol;
    while (words->next < words->end && words->next->symbol == symbol)
        words->next++;
    return words->next == words->end ? words->grammar->end : NO_SYMBOL;
}

Ending parse_as_antlr(const Stepping *stepping, const Sentence *sentence, ParseTree *tree) {
    if (!stepping->antlr || has_nonterminal(stepping->grammar, sentence))
        return RUN_REJECTED;
    WordStream words = {stepping->grammar, sentence->items,
                        sentence->count ? sentence->items + sentence->count : sentence->items};
    Ending ending = adaptive_parse(stepping->antlr, (TokenStream){next_word, &words},
                                   stepping->limits, tree, &(size_t){0});
    /* ANTLR matches EOF any number of times, but here each leaf needs a word of its own. */
    int leaves = 0;
    for (size_t i = 0; i < tree->nodes.count; i++)
        if (tree->nodes.items[i].word != NO_WORD)
            tree->nodes.items[i].word = leaves++;
    return ending == RUN_ACCEPTED && (size_t)leaves > sentence->count ? RUN_REJECTED : ending;
}

bool antlr_accepts(const Stepping *stepping, const Sentence *sentence) {
    ParseTree tree = {0};
    Ending ending = parse_as_antlr(stepping, sentence, &tree);
    free(tree.nodes.items);
    return ending == RUN_ACCEPTED;
}
