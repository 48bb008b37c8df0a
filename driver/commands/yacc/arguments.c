#include "driver/commands/yacc/arguments.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/load.h"

const Option yacc_options[] = {
    {"defines", 'd', NULL, "also write y.tab.h; --defines=FILE names it"},
    {"header", 'H', NULL, "the same as --defines"},
    {"file-prefix", 'b', "PREFIX", "write PREFIX.tab.c, and so on (default: y)"},
    {"output", 'o', "FILE", "write the parser to FILE, and the rest beside it"},
    {"fixed-output-files", 0, NULL, "the same as -o y.tab.c"},
    {"verbose", 'v', NULL, "describe the states and conflicts in y.output"},
    {"report", 'r', "THINGS", "as --verbose; counterexamples or all adds those, none undoes it"},
    {"report-file", 0, "FILE", "put that description in FILE"},
    {"name-prefix", 'p', "PREFIX", "write PREFIXparse for yyparse, and so on"},
    {"debug", 't', NULL, "compile in the trace that yydebug turns on"},
    {"no-lines", 'l', NULL, "write no #line directives"},
    {"file-prefix-map", 'M', "OLD=NEW", "write NEW for OLD at the start of paths in the output"},
    {"token-table", 'k', NULL, "as %token-table"},
    {"locations", 0, NULL, "as %locations"},
    {"define", 'D', "NAME=VALUE", "as %define, and in place of the file's own"},
    {"force-define", 'F', "NAME=VALUE", "the same as --define"},
    {"warnings", 'W', NULL, "-Wcounterexamples, -Werror, -Wno-conflicts-sr and the like"},
    {"no-warnings", 'w', NULL, "the same as -Wnone"},
    {"bison", 0, NULL, "as Bison without -y: FILE.tab.c, and no macros for tokens"},
    {"yacc", 'y', NULL, "as POSIX yacc, which is the default; wins over --bison"},
    {"language", 'L', "NAME", "only c"},
    {"skeleton", 'S', "NAME", "only yacc.c"},
    {"feature", 'f', NULL, "-fsyntax-only writes no files; others change nothing"},
    {"color", 0, NULL, "changes nothing; NO_COLOR turns colour off"},
    {"style", 0, "plain|fast", "as a textbook gives it, or tuned (default: fast)"},
    {"max-conflicts", 0, "N", "give counterexamples for N conflicts at most (default: 10)"},
    ANALYSIS_BUDGET_OPTIONS,
    {"version", 'V', NULL, "show the version, and that of the Bison it stands in for"},
    {0}};

/* --help, and what Bison has and we do not, so that it can be refused by name. */
static const Option unlisted[] = {{"help", 'h', NULL, NULL},
                                  {"graph", 'g', NULL, "try 'exprlab grammar --format dot'"},
                                  {"xml", 'x', NULL, "try 'exprlab grammar --format json'"},
                                  {"html", 0, NULL, "try 'exprlab report'"},
                                  {"update", 'u', NULL, "old directives are read as they are"},
                                  {0}};

/* Among the words, --defines=FILE has a value and --defines FILE has none. */
static int takes_value(const Option *option) {
    static const char *const optional[] = {"defines", "header", "warnings", "feature",
                                           "color",   "graph",  "xml",      "html"};
    for (size_t i = 0; i < COUNT_OF(optional); i++)
        if (strcmp(option->name, optional[i]) == 0)
            return optional_argument;
    return option->value ? required_argument : no_argument;
}

/* The same options, as getopt_long() wants them. It returns a letter, or a place in `rows` above
 * the letters. */
typedef struct {
    LIST(const Option *) rows;
    LIST(struct option) names;
    Text letters;
} Syntax;

enum { FIRST_ROW = 256 };

static void add_rows(Syntax *syntax, const Option *options) {
    for (const Option *option = options; option->name; option++) {
        int value = takes_value(option), row = FIRST_ROW + (int)syntax->rows.count;
        LIST_PUSH(syntax->names, (struct option){option->name, value, NULL, row});
        if (option->letter == 'o') /* Bison's older name for it */
            LIST_PUSH(syntax->names, (struct option){"output-file", value, NULL, row});
        LIST_PUSH(syntax->rows, option);
        /* POSIX lets other letters follow -d. */
        if (option->letter)
            text_format(&syntax->letters, "%c%.*s", option->letter,
                        option->letter == 'd' ? 0 : value, "::");
    }
}

static const Option *option_for(const Syntax *syntax, int found) {
    for (size_t row = 0; row < syntax->rows.count; row++)
        if (found == FIRST_ROW + (int)row || (found && found == syntax->rows.items[row]->letter))
            return syntax->rows.items[row];
    return NULL;
}

static GivenOption checked(const Syntax *syntax, int found, const char *word) {
    const Option *option = option_for(syntax, found), *misused = option_for(syntax, optopt);
    if (!option && misused)
        fail(found == ':' ? "--%s needs a value" : "--%s takes no value", misused->name);
    if (!option && optopt)
        fail("unknown option '-%c'; see 'exprlab yacc --help'", optopt);
    for (const struct option *name = syntax->names.items; !option && name->name; name++)
        if (strncmp(name->name, word + 2, strcspn(word + 2, "=")) == 0)
            fail("'%s' is short for several options, such as --%s", word, name->name);
    if (!option)
        fail("unknown option '%s'; see 'exprlab yacc --help'", word);
    if (option > unlisted && option < unlisted + COUNT_OF(unlisted))
        fail("--%s is not supported; %s", option->name, option->help);
    if (option->value && strchr(option->value, '|'))
        choose(option->name, option->value, optarg, strlen(optarg));
    return (GivenOption){option, optarg ? optarg : ""};
}

Arguments parse_yacc_arguments(const Command *command, int count, char **words,
                               bool is_named_bison) {
    Syntax syntax = {0};
    text_add(&syntax.letters, ":");
    add_rows(&syntax, yacc_options);
    add_rows(&syntax, unlisted);
    LIST_PUSH(syntax.names, (struct option){0});

    /* getopt_long() skips a program's name, and reorders what follows. */
    char **line = allocate((size_t)count + 3, sizeof *line);
    line[0] = "yacc";
    line[1] = is_named_bison ? "--bison" : NULL;
    memcpy(line + 1 + is_named_bison, words, (size_t)count * sizeof *line);
    count += is_named_bison;
    Arguments arguments = {.command = command};
    optind = opterr = 0;
    for (int found; (found = getopt_long(count + 1, line, syntax.letters.bytes, syntax.names.items,
                                         NULL)) != -1;)
        LIST_PUSH(arguments.options, checked(&syntax, found, line[optind - 1]));
    for (int at = optind; at <= count; at++)
        LIST_PUSH(arguments.operands, line[at]);
    free(line);
    free(syntax.rows.items);
    free(syntax.names.items);
    free(syntax.letters.bytes);
    return arguments;
}

/* As in Bison, a word may be cut short while it starts only one of the "a|b|c". -1 if it does not.
 */
static int find_abbreviated(const char *choices, Span word) {
    int found = -1, matches = 0;
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (word.length <= length && memcmp(choices, word.start, word.length) == 0) {
            if (word.length == length)
                return index;
            found = index;
            matches++;
        }
        choices += length + (choices[length] == '|');
    }
    return matches == 1 ? found : -1;
}

/* Bison's other categories are of warnings that we do not give. */
static void choose_warning(WarningChoices *choices, Span word) {
    enum { CEX = WARNING_KINDS, ALL, EVERYTHING, NONE };
    static const char categories[] =
        "conflicts-sr|conflicts-rr|other|counterexamples|cex|all|everything|none|"
        "dangling-alias|deprecated|empty-rule|midrule-values|precedence|yacc";
    bool is_negated = span_take(&word, "no-");
    bool is_about_errors = span_take(&word, "error=") || span_take(&word, "error");
    int category = word.length ? find_abbreviated(categories, word) : ALL;
    if (category < 0)
        category = choose("warnings", categories, word.start, word.length);
    category = category == CEX ? WARNING_COUNTEREXAMPLES : category;
    is_negated ^= category == NONE;
    for (int kind = 0; kind < WARNING_KINDS; kind++) {
        bool is_in_all = kind != WARNING_COUNTEREXAMPLES || is_about_errors;
        if (kind != category && category != EVERYTHING && category != NONE &&
            !(category == ALL && is_in_all))
            continue;
        if (is_about_errors)
            choices->is_error[kind] = !is_negated;
        if (!is_about_errors || (!is_negated && word.length))
            choices->is_hidden[kind] = is_negated;
    }
}

WarningChoices chosen_warnings(const Arguments *arguments) {
    WarningChoices choices = {.is_hidden[WARNING_COUNTEREXAMPLES] = true};
    OptionList words = option_list(arguments, "warnings");
    for (size_t i = 0; i < words.count; i++)
        choose_warning(&choices, words.items[i]);
    if (option_given(arguments, "no-warnings"))
        choose_warning(&choices, string_span("none"));
    free(words.items);
    return choices;
}

/* Goes through an option's words in order, each of which may have no- before it. The `choices`
 * start with none and all. Tells whether one of the `count` that follow those is on in the end. */
static bool is_left_on(const Arguments *arguments, const char *option, const char *choices,
                       int count) {
    enum { NONE, ALL };
    OptionList words = option_list(arguments, option);
    bool is_on = false;
    for (size_t i = 0; i < words.count; i++) {
        Span word = words.items[i];
        bool is_negated = span_take(&word, "no-");
        int choice = find_abbreviated(choices, word);
        if (choice >= NONE && choice <= ALL + count)
            is_on = is_negated == (choice == NONE);
    }
    free(words.items);
    return is_on;
}

#define REPORT_PARTS "none|all|counterexamples|cex|states|itemsets|lookaheads|solved"

bool wants_description(const Arguments *arguments) {
    return option_given(arguments, "verbose") || is_left_on(arguments, "report", REPORT_PARTS, 6);
}

bool describes_counterexamples(const Arguments *arguments) {
    return is_left_on(arguments, "report", REPORT_PARTS, 2);
}

bool checks_syntax_only(const Arguments *arguments) {
    return is_left_on(arguments, "feature", "none|all|syntax-only", 1);
}
