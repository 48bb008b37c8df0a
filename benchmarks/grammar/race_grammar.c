#include "benchmarks/grammar/race_grammar.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/code.h"
#include "parsers/grammar/read/scanners/scanners.h"
#include "parsers/grammar/sampler.h"
#include "parsers/grammar/write/common.h"
#include "parsers/lr/generate/bypass.h"

enum { FIRST_NAMED_CODE = UNDEFINED_CODE + 1 };

/* As in Bison, an @1 or @$ calls for locations without any %locations. */
static bool reads_a_location(Code code) {
    for (size_t at = 0; at < code.length; at += c_piece_length(code.text + at, code.length - at))
        if (code.text[at] == '@')
            return true;
    return false;
}

static YaccFeatures yacc_features(Span file) {
    char *rest = without_pattern_lines(file);
    Messages messages = {.source = rest ? rest : file.start, .length = file.length};
    Specification specification;
    read_specification(&specification, &messages, (Definitions){0}, false);
    const Settings *settings = &specification.settings;
    YaccFeatures features = {.has_locations = settings->has_locations,
                             .has_destructor = settings->destructors.count > 0,
                             .is_pure = settings->purity != PURE_FALSE,
                             .names_expected = settings->errors != ERRORS_SIMPLE,
                             .traces = settings->traces};
    const YaccFile *yacc = &specification.file;
    for (size_t i = 0; i < yacc->rules.count; i++) {
        const YaccRule *rule = &yacc->rules.items[i];
        bool is_unit = rule->length == 1 && yacc->symbols.items[rule->rhs[0].symbol].is_nonterminal;
        features.has_locations |= reads_a_location(rule->action);
        features.unit_actions += is_unit && !only_copies_value(yacc, rule);
    }
    specification_free(&specification);
    messages_free(&messages);
    free(rest);
    return features;
}

/* A character is its own code, as a scanner would return it, and the rest count up. */
static void number_tokens(RaceGrammar *race) {
    const Grammar *grammar = race->grammar;
    bool is_taken[FIRST_NAMED_CODE] = {0};
    int next = FIRST_NAMED_CODE;
    race->codes = allocate((size_t)grammar->terminal_count, sizeof(int));
    race->end_of_file = NO_SYMBOL;
    for (Symbol terminal = 0; terminal < grammar->end; terminal++) {
        const SymbolInfo *info = &grammar->symbols[terminal];
        unsigned char first = (unsigned char)*info->text;
        if (info->is_end_of_file && race->end_of_file == NO_SYMBOL) {
            race->end_of_file = terminal;
        } else if (first && !info->text[1] && !info->identifier && !is_taken[first] &&
                   (info->is_character || ispunct(first))) {
            race->codes[terminal] = first;
            is_taken[first] = true;
        } else {
            race->codes[terminal] = next++;
        }
    }
}

static void match_terminals(RaceGrammar *race) {
    race->terminals = allocate((size_t)race->given->terminal_count, sizeof(Symbol));
    for (Symbol terminal = 0; terminal < race->given->terminal_count; terminal++) {
        Symbol found = grammar_find(race->grammar, symbol_name(race->given, terminal));
        race->terminals[terminal] = is_terminal(race->grammar, found) ? found : NO_SYMBOL;
    }
    Symbol error = grammar_find(race->grammar, "error");
    race->error = race->is_yacc && is_terminal(race->grammar, error) ? error : NO_SYMBOL;
}

static bool build_table(RaceGrammar *race, Messages *messages, size_t offset) {
    race->analysis = analysis_new(race->grammar, race->budget);
    race->planner = (Planner){.analysis = &race->analysis, .resolves = true};
    race->lalr = plan_for(&race->planner, METHOD_LALR);
    if (race->lalr->fit.refusal)
        return add_error(messages, offset, "LALR(1): %s", race->lalr->fit.refusal);
    ResolvedTable table;
    Budget budget = race->budget;
    resolve_table(&table, race->grammar, (ResolveOptions){.method = LR_LALR, .error = race->error},
                  &budget);
    race->states = table.states.count;
    race->conflicts = table.shift_reduce + table.reduce_reduce;
    resolved_free(&table);
    return true;
}

bool race_grammar_open(RaceGrammar *race, Messages *messages) {
    const SymbolInfo *start = &race->given->symbols[race->given->start];
    Rewritten useful = remove_useless(race->given, &race->budget);
    free(useful.refusal);
    race->grammar = useful.grammar;
    if (!race->grammar)
        return add_error(messages, start->offset, "the start symbol '%s' derives no sentence",
                         start->name);
    race->grammar->ranks_reductions = false; /* a Yacc file cannot say that */
    if (race->is_yacc)
        race->features = yacc_features(race->source);
    match_terminals(race);
    number_tokens(race);
    return build_table(race, messages, start->offset);
}

void race_grammar_free(RaceGrammar *race) {
    if (race->grammar) {
        planner_free(&race->planner);
        analysis_free(&race->analysis);
    }
    free(race->terminals);
    free(race->codes);
    grammar_free(race->grammar);
}

/* ---- The Yacc file ---- */

static char **number_symbols(const RaceGrammar *race) {
    const Grammar *grammar = race->grammar;
    char **spellings = allocate((size_t)grammar->name_count, sizeof *spellings);
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        char letter = is_terminal(grammar, symbol)     ? 'T'
                      : symbol < grammar->symbol_count ? 'N'
                                                       : 'P';
        spellings[symbol] =
            symbol == race->error ? format_string("error") : format_string("%c%d", letter, symbol);
    }
    return spellings;
}

static void add_features(Text *text, YaccFeatures features) {
    text_add(text, features.has_locations ? "%locations\n" : "");
    text_add(text, features.has_destructor ? "%destructor { YYRACE_DISCARD($$); } <>\n" : "");
    text_add(text, features.is_pure ? "%define api.pure full\n" : "");
    text_add(text, features.names_expected ? "%define parse.error verbose\n" : "");
    text_add(text, features.traces ? "%debug\n" : "");
}

static void add_small_action(Text *text, const RaceGrammar *race, int number) {
    int length = race->grammar->rules[number].length;
    text_format(text, " { YYRACE_ACTION($$, %d", number);
    if (length > 0)
        text_add(text, " + $1");
    if (length > 1)
        text_format(text, " + $%d", length);
    if (race->features.has_locations)
        text_add(text, " + YYRACE_PLACE(@$)");
    text_add(text, "); }");
}

static bool is_written(const RaceGrammar *race, const Rule *rule, bool keeps_error_rules) {
    for (int i = 0; i < rule->length && !keeps_error_rules; i++)
        if (rule->rhs[i] == race->error)
            return false;
    return true;
}

char *race_yacc_file(const RaceGrammar *race, const char *prologue, bool keeps_error_rules) {
    const Grammar *grammar = race->grammar;
    char **spellings = number_symbols(race);
    Text text = {0};
    text_format(&text, "%%{\n%s%%}\n", prologue);
    add_features(&text, race->features);
    for (Symbol symbol = 0; symbol < grammar->accept; symbol++) {
        if (!is_terminal(grammar, symbol))
            text_format(&text, "%%nterm %s\n", spellings[symbol]);
        else if (symbol != race->error && symbol != grammar->end)
            text_format(&text, "%%token %s %d\n", spellings[symbol], race->codes[symbol]);
    }
    add_precedence_lines(&text, grammar, spellings);
    text_format(&text, "%%start %s\n%%%%\n", spellings[grammar->start]);
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        if (!is_written(race, rule, keeps_error_rules))
            continue;
        text_format(&text, "%s:", spellings[rule->lhs]);
        add_right_side(&text, rule, spellings, "");
        if (!is_unit_production(grammar, rule))
            add_small_action(&text, race, number);
        text_add(&text, ";\n");
    }
    spellings_free(grammar, spellings);
    return text_take(&text);
}

/* So that a refusal speaks of the user's names and lines. */
static void restore_names(YaccFile *file, const RaceGrammar *race, bool keeps_error_rules) {
    const Grammar *grammar = race->grammar;
    for (size_t i = YACC_PREDEFINED; i < file->symbols.count; i++) {
        YaccSymbol *symbol = &file->symbols.items[i];
        const SymbolInfo *info = &grammar->symbols[strtol(symbol->name + 1, NULL, 10)];
        symbol->name = info->name;
        symbol->offset = info->offset;
    }
    YaccRule *written = file->rules.items;
    for (int number = 1; number < grammar->rule_count; number++)
        if (is_written(race, &grammar->rules[number], keeps_error_rules))
            written++->offset = grammar->rules[number].offset;
}

/* Conflicts that Bison settles by default may be settled so by any method, but no others. */
static GenerateOptions options_for(const RaceGrammar *race, Method method, ParserStyle style) {
    return (GenerateOptions){.method = methods[method].key,
                             .style = style,
                             .resolves = race->conflicts > 0 || method == METHOD_LALR,
                             .budget = race->budget};
}

GeneratedParser generate_for_race(const RaceGrammar *race, const char *prologue, Method method,
                                  ParserStyle style, Messages *messages) {
    bool is_lr = is_lr_method(method);
    char *file = race_yacc_file(race, prologue, is_lr);
    Messages reading = {.source = file, .length = strlen(file)};
    Specification specification;
    GeneratedParser parser = {0};
    if (read_specification(&specification, &reading, (Definitions){0}, false)) {
        restore_names(&specification.file, race, is_lr);
        parser = generate_parser(&specification, options_for(race, method, style), messages);
    } else {
        add_error(messages, 0, "%s", reading.list.items[reading.list.count - 1].text);
    }
    specification_free(&specification);
    messages_free(&reading);
    free(file);
    return parser;
}

bool own_file_generates(const RaceGrammar *race, Method method, ParserStyle style,
                        Messages *messages) {
    if (!race->is_yacc)
        return true;
    char *rest = without_pattern_lines(race->source);
    messages->source = rest ? rest : race->source.start;
    Specification specification;
    GeneratedParser parser = {0};
    if (read_specification(&specification, messages, (Definitions){0}, false))
        parser = generate_parser(&specification, options_for(race, method, style), messages);
    bool generates = parser.code.bytes != NULL;
    generated_parser_free(&parser);
    specification_free(&specification);
    messages->source = race->source.start;
    free(rest);
    return generates;
}
