/* exprlab yacc: the generator behind POSIX yacc's command line, with Bison's usual additions. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/generate/source.h"
#include "driver/commands/yacc/arguments.h"
#include "driver/commands/yacc/counterexamples.h"
#include "driver/commands/yacc/paths.h"
#include "parsers/grammar/write/bison.h"

/* The names belong to `arena`. */
static Definitions chosen_definitions(const Arguments *arguments, Arena *arena) {
    Definitions definitions = {0};
    for (size_t i = 0; i < arguments->options.count; i++) {
        GivenOption given = arguments->options.items[i];
        if (given.option->letter != 'D' && given.option->letter != 'F')
            continue;
        size_t length = strcspn(given.value, "=");
        Definition definition = {arena_copy(arena, given.value, length),
                                 given.value + length + (given.value[length] == '=')};
        char *complaint = define_variable(&(Settings){0}, definition, arena);
        if (complaint)
            fail("%s", complaint);
        LIST_PUSH(definitions, definition);
    }
    return definitions;
}

static void check_usage(const Arguments *arguments) {
    const char *language = option_value(arguments, "language"),
               *skeleton = option_value(arguments, "skeleton");
    const char *prefix = option_value(arguments, "name-prefix");
    if (arguments->operands.count != 1)
        fail("yacc takes one grammar file; see 'exprlab yacc --help'");
    if (language && strcasecmp(language, "c") != 0)
        fail("the language %s is not supported: parsers are written in C", language);
    if (skeleton && strcmp(skeleton, "yacc.c") != 0)
        fail("the skeleton %s is not supported: parsers have the interface of yacc.c", skeleton);
    if (prefix && !is_c_identifier(prefix))
        fail("--name-prefix takes a C identifier, not '%s'", prefix);
}

static void apply_options(Settings *settings, const Arguments *arguments) {
    if (!settings->name_prefix)
        settings->name_prefix = option_value(arguments, "name-prefix");
    settings->is_posix |= option_given(arguments, "yacc") || !option_given(arguments, "bison");
    settings->declares_callbacks = settings->is_posix && getenv("POSIXLY_CORRECT");
    settings->traces |= option_given(arguments, "debug");
    settings->omits_lines |= option_given(arguments, "no-lines");
    settings->has_token_table |= option_given(arguments, "token-table");
    settings->has_locations |= option_given(arguments, "locations");
}

/* Prints what is to be shown, and tells whether all is well. */
static bool report(ParserSource *source, const GeneratedParser *parser, WarningChoices choices) {
    Messages *messages = &source->messages;
    size_t kept = 0, counts[] = {parser->shift_reduce, parser->reduce_reduce};
    bool is_well = !messages->has_error;
    for (WarningKind kind = 0; kind < WARNING_OTHER; kind++) {
        if (choices.is_hidden[kind])
            continue;
        print_conflict_count(source, counts[kind], kind ? "reduce/reduce" : "shift/reduce",
                             choices.is_error[kind]);
        is_well &= counts[kind] == 0 || !choices.is_error[kind];
    }
    for (size_t i = 0; i < messages->list.count; i++) {
        Message message = messages->list.items[i];
        if (message.level != MESSAGE_ERROR && choices.is_hidden[WARNING_OTHER]) {
            free(message.text);
            continue;
        }
        if (message.level == MESSAGE_WARNING && choices.is_error[WARNING_OTHER])
            message.level = MESSAGE_ERROR;
        is_well &= message.level != MESSAGE_ERROR;
        messages->list.items[kept++] = message;
    }
    messages->list.count = kept;
    messages->left_out *= !choices.is_hidden[WARNING_OTHER];
    print_source_messages(source);
    return is_well;
}

static bool generate(const Arguments *arguments, ParserSource *source, WarningChoices warnings) {
    Settings *settings = &source->specification.settings;
    Arena *arena = &source->specification.file.arena;
    apply_options(settings, arguments);
    Paths paths = chosen_paths(arguments, settings);
    refuse_to_overwrite(paths.parser);
    refuse_to_overwrite(paths.header);
    refuse_to_overwrite(paths.report);
    GenerateOptions options = {.method = settings->is_canonical ? "lr1" : "lalr",
                               .style = option_is(arguments, "style", "plain") ? PARSER_PLAIN
                                                                               : PARSER_FAST,
                               .resolves = true,
                               .wants_report = paths.report != NULL,
                               .budget = budget_from_options(arguments),
                               .source_path = mapped_path(arguments, source->name, arena),
                               .output_path = mapped_path(arguments, paths.parser, arena),
                               .header_path = mapped_path(arguments, paths.header, arena)};
    GeneratedParser parser = generate_parser(&source->specification, options, &source->messages);
    bool has_surprise = parser.shift_reduce + parser.reduce_reduce > 0 ||
                        (settings->has_expectation && !parser.code.bytes);
    bool is_well = report(source, &parser, warnings);
    if (has_surprise && !warnings.is_hidden[WARNING_COUNTEREXAMPLES]) {
        write_counterexamples(stderr, parser.grammar, settings->is_canonical, arguments);
        is_well &= !warnings.is_error[WARNING_COUNTEREXAMPLES];
    }
    if (parser.report.bytes && describes_counterexamples(arguments))
        add_counterexamples(&parser.report, parser.grammar, settings->is_canonical, arguments);
    /* The description is most wanted when the conflicts are not those expected. */
    Product products[] = {{paths.parser, is_well ? &parser.code : NULL},
                          {paths.header, is_well && paths.header ? &parser.header : NULL},
                          {paths.report, parser.report.bytes ? &parser.report : NULL}};
    if (!checks_syntax_only(arguments))
        write_products(products, COUNT_OF(products));
    generated_parser_free(&parser);
    paths_free(&paths);
    return is_well;
}

static ExitStatus run(const Arguments *arguments) {
    check_usage(arguments);
    WarningChoices warnings = chosen_warnings(arguments);
    Arena arena = {0};
    Definitions definitions = chosen_definitions(arguments, &arena);
    ParserSource source = load_yacc_source(arguments->operands.items[0], definitions);
    bool is_well = source.is_read ? generate(arguments, &source, warnings)
                                  : report(&source, &(GeneratedParser){0}, warnings);
    parser_source_free(&source);
    free(definitions.items);
    arena_free(&arena);
    return is_well ? EXIT_OK : EXIT_REJECTED;
}

/* Configure scripts look in the first line for "GNU Bison", and take its last or its fourth word.
 * CMake takes no other line than Bison's own. */
static void print_version(bool is_named_bison) {
    printf("%s " BISON_VERSION "\nThis is the yacc of exprlab " EXPRLAB_VERSION
           ", and not Bison itself.\n",
           is_named_bison ? "bison (GNU Bison)" : "exprlab (GNU Bison-compatible)");
}

ExitStatus run_yacc_command(int count, char **words, bool is_named_bison) {
    Arguments arguments = parse_yacc_arguments(&yacc_command, count, words, is_named_bison);
    ExitStatus status = EXIT_OK;
    if (option_given(&arguments, "version"))
        print_version(is_named_bison);
    else if (option_given(&arguments, "help"))
        print_command_help(stdout, &yacc_command);
    else
        status = run(&arguments);
    arguments_free(&arguments);
    return status;
}

const Command yacc_command = {
    "yacc",
    "FILE.y",
    "Stand in for yacc or Bison: write an LALR(1) parser in C to y.tab.c.",
    yacc_options,
    "  exprlab yacc -d gram.y                y.tab.c and y.tab.h\n"
    "  exprlab yacc -dv -o gram.c gram.y     gram.c, gram.h and gram.output\n"
    "  exprlab yacc --bison -d gram.y        gram.tab.c and gram.tab.h\n"
    "  make YACC='exprlab yacc'\n",
    run};
