/* exprlab generate: a parser in C, from a grammar in any notation, by any method. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/generate/source.h"
#include "driver/commands/grammar/plan_table.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/io/diagnostic.h"
#include "driver/io/output.h"
#include "parsers/grammar/scanner.h"

static const Option options[] = {
    {"parser", 'p', METHOD_NAMES, "the method (default: lalr)"},
    {"style", 0, "plain|fast", "as a textbook gives it, or tuned (default: fast)"},
    {"main", 0, NULL, "add a scanner, and a main that prints the parse tree"},
    SCANNER_OPTION,
    {"flex", 0, "FILE", "write the scanner to FILE for flex, and not as C"},
    {"header", 'd', NULL, "also write FILE.h, with the tokens and types"},
    {"output", 'o', "FILE", "write to FILE"},
    {"resolve", 0, NULL, "settle conflicts as Yacc does, instead of refusing them"},
    {"table", 0, NULL, "write the rewritten rules and the table, in place of the parser"},
    {"no-lines", 0, NULL, "write no #line directives"},
    {"grammar", 'g', "NAME", "another way to give GRAMMAR"},
    GRAMMAR_FILE_OPTIONS,
    ANALYSIS_BUDGET_OPTIONS,
    {"max-size", 0, "N", "give up on a rewrite past N symbols (default: 2000000)"},
    {0}};

static bool is_stdout(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

/* NULL for none. A parser that goes to stdout has the header that Yacc would give it. */
static char *chosen_header(const Arguments *arguments, const Settings *settings,
                           const char *output) {
    if (!option_given(arguments, "header") && !settings->wants_header)
        return NULL;
    if (settings->header_path)
        return format_string("%s", settings->header_path);
    return header_path_for(is_stdout(output) ? "y.tab.c" : output);
}

static GenerateOptions chosen_options(const Arguments *arguments, const ParserSource *source,
                                      const char *output) {
    const char *method = option_value(arguments, "parser");
    return (GenerateOptions){.method = method                                        ? method
                                       : source->specification.settings.is_canonical ? "lr1"
                                                                                     : "lalr",
                             .style = option_is(arguments, "style", "plain") ? PARSER_PLAIN
                                                                             : PARSER_FAST,
                             .resolves = option_given(arguments, "resolve"),
                             .budget = budget_from_options(arguments),
                             .source_path = source->name,
                             .output_path = is_stdout(output) ? "<stdout>" : output};
}

static void show_table(const Plan *plan, void *context) {
    Output output = output_open(option_value(context, "output"));
    Document document = document_begin(output.stream, FORMAT_TEXT);
    char *notes = plan_notes(plan);
    if (*notes)
        document_paragraph(&document, "%s", notes);
    free(notes);
    write_plan_table(&document, plan);
    document_end(&document);
    output_close(&output);
}

static bool generate(const Arguments *arguments, ParserSource *source) {
    Settings *settings = &source->specification.settings;
    const char *output = option_given(arguments, "output") ? option_value(arguments, "output")
                                                           : settings->output_path;
    char *header = chosen_header(arguments, settings, output);
    refuse_one_name("the parser and its header", output, header);
    refuse_to_overwrite(output);
    refuse_to_overwrite(header);
    const char *flex = option_value(arguments, "flex");
    refuse_one_name("the parser and its scanner", output, flex);
    refuse_one_name("the header and the scanner", header, flex);
    refuse_to_overwrite(flex);
    settings->omits_lines |= option_given(arguments, "no-lines");
    /* A count that was right for one method need not be for another. */
    settings->has_expectation &= !option_given(arguments, "resolve");
    GenerateOptions chosen = chosen_options(arguments, source, output);
    chosen.header_path = header;
    chosen.flex_path = flex;
    GeneratedParser parser = generate_parser(&source->specification, chosen, &source->messages);
    print_conflict_count(source, parser.shift_reduce, "shift/reduce", false);
    print_conflict_count(source, parser.reduce_reduce, "reduce/reduce", false);
    bool is_done = parser.code.bytes != NULL;
    Product products[] = {{output, &parser.code},
                          {header, header ? &parser.header : NULL},
                          {flex, flex ? &parser.flex : NULL}};
    if (is_done)
        note_departure_from_antlr(&source->loaded, chosen.resolves);
    if (is_done && option_given(arguments, "table"))
        visit_generated_plan(&source->specification, chosen, &source->messages, show_table,
                             (void *)arguments);
    else if (is_done)
        write_products(products, COUNT_OF(products));
    generated_parser_free(&parser);
    free(header);
    return is_done;
}

/* The scanner of an ANTLR or Jison file is written only if it is asked for, since programs that use
 * such a parser have a yylex of their own. --main brings its own scanner. */
static void choose_scanner(const Arguments *arguments, ParserSource *source) {
    const Grammar *grammar = source->loaded.grammar;
    bool is_for_flex = option_given(arguments, "flex");
    if (is_for_flex && option_given(arguments, "main"))
        fail("--main writes a whole program, so it cannot have --flex");
    bool has_patterns = has_scanner_from(grammar, WRITTEN_AS_PATTERNS);
    bool has_main = option_given(arguments, "main");
    bool has_yylex =
        !has_main && (has_patterns || is_for_flex || option_given(arguments, "scanner"));
    source->specification.scanned = has_yylex ? grammar : NULL;
    if (!has_yylex && !source->specification.is_yacc)
        number_end_of_file(&source->specification);
    /* A flex file learns the types of values and locations from the header. */
    source->specification.settings.wants_header |= is_for_flex && source->specification.is_yacc;
    char *note =
        has_yylex || (has_main && !source->loaded.is_bundled) ? usual_patterns_note(grammar) : NULL;
    if (note)
        print_diagnostic(stderr, (Place){.source = source->name}, SEVERITY_NOTE, note);
    free(note);
}

static ExitStatus run(const Arguments *arguments) {
    ParserSource source = load_parser_source(grammar_operand(arguments), arguments);
    if (source.is_read)
        choose_scanner(arguments, &source);
    bool is_done =
        source.is_read &&
        (!option_given(arguments, "main") ||
         add_tree_printer(&source.specification, source.loaded.grammar, &source.messages)) &&
        generate(arguments, &source);
    print_source_messages(&source);
    parser_source_free(&source);
    return is_done ? EXIT_OK : EXIT_REJECTED;
}

const Command generate_command = {
    "generate",
    "GRAMMAR",
    "Write a parser in C by any method, with Yacc's interface and a .y file's actions.",
    options,
    "  exprlab generate etf --main -o etf.c && cc etf.c && ./a.out 'id+id*id'\n"
    "  exprlab generate etf -p slr --style plain     the table and the loop\n"
    "  exprlab generate calc.y -d -o calc.c          calc.c and calc.h\n",
    run};
