/* exprlab transform: rewrites of a grammar that keep its language. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/common/load.h"
#include "driver/commands/grammar/tables.h"
#include "driver/io/diagnostic.h"
#include "driver/io/guard.h"
#include "driver/io/output.h"
#include "driver/views/document.h"
#include "lexer/spelling.h"
#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/grammar/write/write.h"
#include "parsers/lr/fit/operators.h"

static const Option options[] = {
    {"left-recursion", 0, NULL, "remove left recursion: direct, indirect and hidden"},
    {"left-factor", 0, NULL, "factor out the common starts of alternatives"},
    {"layers", 0, NULL, "replace %left, %right and %prec by a nonterminal for each level"},
    {"useless", 0, NULL, "remove unproductive and unreachable symbols"},
    {"epsilon", 0, NULL, "remove ε rules, but for one at the start symbol"},
    {"unit", 0, NULL, "remove rules of the form A -> B"},
    {"inline", 0, "NAME", "replace a nonterminal by its alternatives"},
    {"format", 0, "text|yacc|json|markdown|latex", "text and yacc read back"},
    {"yacc", 0, NULL, "the same as --format yacc"},
    {"output", 'o', "FILE", "write to FILE"},
    {"grammar", 'g', "NAME", "another way to give GRAMMAR"},
    GRAMMAR_FILE_OPTIONS,
    {"max-size", 0, "N", "give up on a rewrite past N symbols (default: 2000000)"},
    {0}};

static const struct {
    const char *option;
    Rewritten (*rewrite)(const Grammar *, Budget *);
} rewrites[] = {{"left-recursion", remove_left_recursion},
                {"left-factor", left_factor},
                {"layers", layer_operators},
                {"useless", remove_useless},
                {"epsilon", remove_epsilon_rules},
                {"unit", remove_unit_rules}};

static Symbol nonterminal_named(const Grammar *grammar, const char *name) {
    Suggestion nearest = {.typed = name, .typed_length = strlen(name)};
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        const char *candidate = symbol_name(grammar, symbol);
        if (strcmp(candidate, name) == 0)
            return symbol;
        suggestion_offer(&nearest, candidate, strlen(candidate));
    }
    if (nearest.best)
        fail("--inline takes a nonterminal, not '%s'; did you mean '%s'?", name, nearest.best);
    fail("--inline takes a nonterminal, not '%s'", name);
}

/* Has neither a grammar nor a refusal if the option is no rewrite. */
static Rewritten apply(const Grammar *grammar, GivenOption given, Budget *budget) {
    if (strcmp(given.option->name, "inline") == 0)
        return inline_nonterminal(grammar, nonterminal_named(grammar, given.value), budget);
    for (size_t i = 0; i < COUNT_OF(rewrites); i++)
        if (strcmp(given.option->name, rewrites[i].option) == 0)
            return rewrites[i].rewrite(grammar, budget);
    return (Rewritten){0};
}

static bool apply_all(LoadedGrammar *loaded, const Arguments *arguments, Budget budget) {
    bool upsets_precedence = false;
    for (size_t i = 0; i < arguments->options.count; i++) {
        Rewritten result = apply(loaded->grammar, arguments->options.items[i], &budget);
        if (result.refusal) {
            print_error("--%s %s", arguments->options.items[i].option->name, result.refusal);
            free(result.refusal);
            return false;
        }
        if (!result.grammar)
            continue;
        upsets_precedence |= result.grammar->size != loaded->grammar->size &&
                             has_ranked_rule(loaded->grammar) &&
                             strcmp(arguments->options.items[i].option->name, "layers") != 0;
        grammar_free(loaded->grammar);
        loaded->grammar = result.grammar;
    }
    if (upsets_precedence)
        print_diagnostic(stderr, (Place){.source = loaded->name}, SEVERITY_NOTE,
                         "the rules derive the same sentences, but precedence declarations may "
                         "no longer settle the same conflicts");
    return true;
}

static void write_source(FILE *out, char *source) {
    fputs(source, out);
    if (strlen(source) > LONGEST_GRAMMAR)
        print_diagnostic(stderr, (Place){.source = "exprlab"}, SEVERITY_WARNING,
                         "the result is over the limit of 16 MiB, so it will not read back");
    free(source);
}

static void write_grammar(const Output *output, const Grammar *grammar, Format format) {
    FILE *out = output->stream;
    if (format == FORMAT_YACC) {
        write_source(out, yacc_source(grammar));
    } else if (format == FORMAT_TEXT) {
        write_source(out, spaced_file_source(grammar, output->path));
    } else if (format == FORMAT_JSON) {
        Json json = {.out = out, .spread = 2};
        json_open_object(&json, NULL);
        json_grammar(&json, grammar);
        json_close(&json);
    } else {
        Document document = document_begin(out, format);
        Table table = rules_table(grammar, false);
        document_table(&document, &table);
        document_end(&document);
    }
}

/* A grammar may be rewritten in place if the result reads back, and says all that the file did. */
static Output open_result(const char *path, const LoadedGrammar *loaded, Format format) {
    if (format != FORMAT_TEXT && format != FORMAT_YACC)
        return output_open(path);
    if (is_input(path) && !loaded->is_plain)
        fail("'%s' holds more than rules, such as code or types, and will not be overwritten",
             path);
    return output_open_in_place(path);
}

/* No reader keeps comments, so this goes by their marks, which may also be terminals. */
static void note_lost_comments(const LoadedGrammar *loaded) {
    const char *text = loaded->text;
    if (strchr(text, '#') || strstr(text, "//") || strstr(text, "/*") || strstr(text, "(*"))
        print_diagnostic(stderr, (Place){.source = loaded->name}, SEVERITY_NOTE,
                         "the file was rewritten from its rules, so any comments in it are gone");
}

static ExitStatus run(const Arguments *arguments) {
    Format format = option_given(arguments, "yacc") ? FORMAT_YACC : chosen_format(arguments);
    Budget budget = budget_from_options(arguments);
    LoadedGrammar loaded = load_grammar(grammar_operand(arguments), arguments, WARN_OF_MISTAKES);
    bool is_done = loaded.grammar && apply_all(&loaded, arguments, budget);
    if (is_done) {
        const char *path = option_value(arguments, "output");
        bool is_in_place = loaded.text && is_input(path);
        Output output = open_result(path, &loaded, format);
        write_grammar(&output, loaded.grammar, format);
        output_close(&output);
        if (is_in_place)
            note_lost_comments(&loaded);
    }
    loaded_grammar_free(&loaded);
    return is_done ? EXIT_OK : EXIT_REJECTED;
}

const Command transform_command = {
    "transform",
    "GRAMMAR",
    "Rewrite a grammar and keep its language. Rewrites run in the order given.",
    options,
    "  exprlab transform textbook --left-recursion --left-factor\n"
    "  exprlab transform textbook --inline NUM | exprlab grammar -\n"
    "  exprlab transform etf -o etf.y\n",
    run};
