/* exprlab parse: whole files in; trees, tokens, or errors with their repairs out. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/common/load.h"
#include "driver/commands/parse/views.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/io/diagnostic.h"
#include "driver/io/text_source.h"
#include "lexer/spelling.h"
#include "parsers/grammar/scanner.h"

enum { HIGHEST = 1000000000 };

static const Option options[] = {
    SCANNER_OPTION,
    {"parser", 'p', TEXT_METHOD_NAMES, "the method (default: the quickest that fits)"},
    {"start", 0, "RULE", "start from this rule, not from the grammar's first"},
    {"check", 0, NULL, "print only the errors"},
    {"tokens", 0, NULL, "print only the tokens"},
    {"format", 0, PARSE_FORMAT_NAMES, "an outline, or for each file one line of JSON or brackets"},
    {"max-errors", 0, "N", "stop after N errors in a file (default: 100)"},
    {"resolve", 0, NULL, "go through conflicts by Yacc's defaults"},
    {"verbose", 'v', NULL, "say which method is used"},
    GRAMMAR_FILE_OPTIONS,
    {"max-states", 0, "N", "give up on an LR automaton past N states (default: 20000)"},
    {"max-memory", 0, "MIB", "give up past MIB MiB (default: 256 for a table, 2048 for a file)"},
    {"max-size", 0, "N", "give up on a rewrite past N symbols (default: 2000000)"},
    {"max-steps", 0, "N", "give up on backtracking or lookahead past N steps (default: 100000000)"},
    {0}};

static Symbol chosen_start(const Arguments *arguments, const Grammar *grammar) {
    const char *name = option_value(arguments, "start");
    if (!name)
        return grammar->start;
    Suggestion nearest = {.typed = name, .typed_length = strlen(name)};
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        const char *rule = symbol_name(grammar, symbol);
        if (strcmp(rule, name) == 0)
            return symbol;
        suggestion_offer(&nearest, rule, strlen(rule));
    }
    if (nearest.best)
        fail("the grammar has no rule '%s'; did you mean '%s'?", name, nearest.best);
    fail("the grammar has no rule '%s'", name);
}

/* --tokens runs no method, and Earley's algorithm is the one that builds no table. */
static TextOptions chosen_options(const Arguments *arguments, const LoadedGrammar *loaded) {
    TextOptions chosen = usual_text_options(loaded->grammar);
    chosen.method =
        option_given(arguments, "tokens") ? "earley" : option_value(arguments, "parser");
    chosen.start = chosen_start(arguments, loaded->grammar);
    chosen.meaning = meaning_of(loaded->notation, loaded->messages.source, loaded->messages.length);
    chosen.resolves = option_given(arguments, "resolve");
    chosen.budget = budget_from_options(arguments);
    RunLimits *limits = &chosen.limits;
    limits->most_steps = option_number(arguments, "max-steps", limits->most_steps, 1, HIGHEST);
    limits->most_errors = option_number(arguments, "max-errors", limits->most_errors, 1, HIGHEST);
    if (option_given(arguments, "max-memory"))
        limits->most_bytes = chosen.budget.most[LIMIT_MEMORY] << 20;
    return chosen;
}

static ParseFormat parse_format(const Arguments *arguments) {
    return option_is(arguments, "format", "json")   ? PARSE_JSON
           : option_is(arguments, "format", "sexp") ? PARSE_SEXP
                                                    : PARSE_TEXT;
}

/* A file that can be read again need not be kept in case it has errors. */
static bool passes_first_reading(const Arguments *arguments, const TextParser *parser,
                                 const char *path) {
    struct stat status;
    if (is_own_recogniser(parser) || strcmp(path, "-") == 0 || stat(path, &status) != 0 ||
        !S_ISREG(status.st_mode))
        return false;
    TextSource source = text_source_open(path, option_value(arguments, "encoding"));
    bool passes = accepts_text(parser, scan_stream(parser->scanner, text_source_read, &source));
    text_source_close(&source);
    return passes;
}

static bool parse_file(const Arguments *arguments, TextParser *parser, const char *path) {
    const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    ParseFormat format = parse_format(arguments);
    bool wants_tree = !option_given(arguments, "check"), is_accepted;
    if (!wants_tree && passes_first_reading(arguments, parser, path)) {
        show_parsed(name, &(Parsed){0}, format, false);
        return true;
    }
    TextSource source = text_source_open(path, option_value(arguments, "encoding"));
    Scan scan = scan_stream(parser->scanner, text_source_read, &source);
    if (wants_tree && format == PARSE_TEXT && arguments->operands.count > 2) {
        write_visible(stdout, name, strlen(name));
        puts(":");
    }
    if (option_given(arguments, "tokens")) {
        is_accepted = show_tokens(name, parser, scan, format);
    } else {
        Parsed parsed = parse_text(parser, scan, wants_tree);
        show_parsed(name, &parsed, format, wants_tree);
        is_accepted = parsed.errors.list.count == 0;
        parsed_free(&parsed);
    }
    if (source.guessed && (wants_tree || !is_accepted))
        print_note(name, format_string("this is not UTF-8 and was read as Windows-1252; name any "
                                       "other encoding with --encoding"));
    text_source_close(&source);
    return is_accepted;
}

static void refuse_method(const TextParser *parser) {
    bool may_resolve = parser->plan && parser->plan->is_refused_for_conflicts;
    print_error("the grammar does not suit %s (%s); %s%s", parser->title,
                text_parser_refusal(parser),
                parser->options.method ? "leave out -p for a method that fits" : "or try -p earley",
                may_resolve ? ", or add --resolve to go by Yacc's defaults" : "");
}

static void introduce_method(const Arguments *arguments, const LoadedGrammar *loaded,
                             TextParser *parser) {
    const char *name = loaded->name;
    const Plan *plan = parser->plan;
    if (!parser->adaptive && (parser->options.method || parser->options.resolves))
        note_departure_from_antlr(loaded, parser->options.resolves ||
                                              option_is(arguments, "parser", "bison"));
    if (plan && (plan_backtracks(plan) || plan_has_defaults(plan) ||
                 (plan_ignores_declarations(plan) && declares_precedence(&parser->grammar))))
        print_note(name, plan_notes(plan));
    print_note(name, conflicts_note(parser));
    if (option_given(arguments, "verbose"))
        print_note(name, format_string("parsing with %s", parser->title));
}

static ExitStatus parse_files(const Arguments *arguments, const LoadedGrammar *loaded,
                              TextParser *parser) {
    if (!loaded->is_bundled)
        print_note(loaded->name, usual_patterns_note(loaded->grammar));
    if (!option_given(arguments, "tokens"))
        introduce_method(arguments, loaded, parser);
    bool is_accepted = arguments->operands.count > 1 || parse_file(arguments, parser, "-");
    bool has_read_all = true;
    for (size_t i = 1; i < arguments->operands.count; i++) {
        if (check_readable(arguments->operands.items[i]))
            is_accepted &= parse_file(arguments, parser, arguments->operands.items[i]);
        else
            has_read_all = false;
    }
    return !has_read_all ? EXIT_TROUBLE : is_accepted ? EXIT_OK : EXIT_REJECTED;
}

static void check_usage(const Arguments *arguments) {
    if (arguments->operands.count == 0)
        fail("parse takes a grammar and then the files, as in: exprlab parse json data.json");
    size_t readers = (arguments->operands.count == 1) + option_is(arguments, "scanner", "-");
    for (size_t i = 0; i < arguments->operands.count; i++)
        readers += strcmp(arguments->operands.items[i], "-") == 0;
    if (readers > 1)
        fail("only one of the grammar, the scanner and the files can come from stdin");
    if (option_given(arguments, "tokens") &&
        (option_given(arguments, "check") || parse_format(arguments) == PARSE_SEXP))
        fail("--tokens cannot be combined with --check or --format sexp");
}

static ExitStatus run(const Arguments *arguments) {
    check_usage(arguments);
    LoadedGrammar loaded = load_grammar(arguments->operands.items[0], arguments, WARN_OF_NOTHING);
    ExitStatus status = EXIT_REJECTED;
    if (loaded.grammar) {
        TextParser *parser = text_parser_new(loaded.grammar, chosen_options(arguments, &loaded));
        if (text_parser_refusal(parser))
            refuse_method(parser);
        else
            status = parse_files(arguments, &loaded, parser);
        text_parser_free(parser);
    }
    loaded_grammar_free(&loaded);
    return status;
}

const Command parse_command = {
    .name = "parse",
    .operands = "GRAMMAR [FILE]...",
    .summary = "Parse files with any grammar; print their trees, or errors with repairs.",
    .options = options,
    .examples = "  exprlab parse json data.json\n"
                "  echo 'x := 1 + 2' | exprlab parse tiny --format sexp\n"
                "  exprlab parse lang.y --scanner lang.l --check src/*.lang\n",
    .run = run,
};
