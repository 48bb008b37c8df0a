#include "driver/commands/bench/course.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/sampler.h"
#include "parsers/grammar/write/common.h"

static char *small_action(int number, int length) {
    Text code = {0};
    text_format(&code, "{ YYRACE_ACTION($$, %d", number);
    if (length > 0)
        text_add(&code, " + $1");
    if (length > 1)
        text_format(&code, " + $%d", length);
    text_add(&code, "); }");
    return text_take(&code);
}

/* A Yacc file's tokens are numbered in the order of its declarations, and its `error` is Yacc's. */
static void restore_yacc_tokens(YaccFile *file, const Grammar *grammar) {
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        file->symbols.items[symbol + YACC_PREDEFINED].rank = grammar->symbols[symbol].offset;
    Symbol error = grammar_find(grammar, "error");
    if (error == NO_SYMBOL || !is_terminal(grammar, error))
        return;
    file->symbols.items[YACC_ERROR].precedence = grammar->symbols[error].precedence;
    for (size_t i = 0; i < file->rules.count; i++) {
        YaccUse *rhs = (YaccUse *)file->rules.items[i].rhs;
        for (int at = 0; at < file->rules.items[i].length; at++)
            if (rhs[at].symbol == error + YACC_PREDEFINED)
                rhs[at].symbol = YACC_ERROR;
    }
}

static Specification race_specification(const LoadedGrammar *loaded) {
    const Grammar *grammar = loaded->grammar;
    Specification specification = specification_of_grammar(grammar);
    if (loaded->notation == NOTATION_YACC)
        restore_yacc_tokens(&specification.file, grammar);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (!is_unit_production(grammar, &grammar->rules[rule]))
            set_action(&specification, rule - 1, small_action(rule, grammar->rules[rule].length));
    specification.settings.token_prefix = "T_";
    specification.settings.omits_lines = true;
    return specification;
}

static void match_terminals(Course *course) {
    const Emitter *emitter = &course->emitter;
    Symbol *of_kind = filled_ints(emitter->kinds.count, NO_SYMBOL);
    for (Symbol terminal = 0; terminal < course->grammar->terminal_count; terminal++)
        of_kind[emitter->kind_of[terminal]] = terminal;
    course->error = of_kind[YACC_ERROR];
    size_t count = (size_t)course->loaded->grammar->end;
    course->terminals = allocate(count, sizeof(Symbol));
    for (size_t terminal = 0; terminal < count; terminal++) {
        int kind = emitter->symbol_kinds[terminal + YACC_PREDEFINED];
        course->terminals[terminal] = kind < 0 ? NO_SYMBOL : of_kind[kind];
    }
    free(of_kind);
}

Course *course_new(const LoadedGrammar *loaded, Budget budget) {
    Course *course = allocate(1, sizeof *course);
    *course = (Course){
        .loaded = loaded,
        .budget = budget,
        .specification = race_specification(loaded),
        .messages = {.source = loaded->messages.source, .length = loaded->messages.length}};
    GenerateOptions options = {.method = "lalr", .resolves = true, .budget = budget};
    if (!emitter_open(&course->emitter, &course->specification, options, &course->messages) ||
        !table_for_emitter(&course->lalr, &course->emitter, LR_LALR)) {
        print_messages(loaded->name, &course->messages);
        course_free(course);
        return NULL;
    }
    course->grammar = course->emitter.grammar;
    match_terminals(course);
    return course;
}

void course_free(Course *course) {
    free(course->terminals);
    resolved_free(&course->lalr);
    emitter_free(&course->emitter);
    messages_free(&course->messages);
    specification_free(&course->specification);
    free(course);
}

static char **number_symbols_for_bison(const Course *course) {
    const Grammar *grammar = course->grammar;
    char **spellings = allocate((size_t)grammar->name_count, sizeof *spellings);
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        char letter = is_terminal(grammar, symbol)     ? 'T'
                      : symbol < grammar->symbol_count ? 'N'
                                                       : 'P';
        spellings[symbol] = symbol == course->error ? format_string("error")
                                                    : format_string("%c%d", letter, symbol);
    }
    return spellings;
}

char *course_for_bison(const Course *course) {
    const Grammar *grammar = course->grammar;
    char **spellings = number_symbols_for_bison(course);
    Text text = {0};
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (terminal != course->error)
            text_format(&text, "%%token %s %d\n", spellings[terminal],
                        terminal_code(&course->emitter, grammar, terminal));
    add_precedence_lines(&text, grammar, spellings);
    text_format(&text, "%%start %s\n%%%%\n", spellings[grammar->start]);
    for (int number = 1; number < grammar->rule_count; number++) {
        const char *action = course->emitter.actions[number].rule->action.text;
        text_format(&text, "%s:", spellings[grammar->rules[number].lhs]);
        add_right_side(&text, &grammar->rules[number], spellings, "");
        text_format(&text, " %s;\n", action ? action : "");
    }
    spellings_free(grammar, spellings);
    return text_take(&text);
}
