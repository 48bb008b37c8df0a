/* From a specification to what a back end starts with: the useful rules, marked with actions. */
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"
#include "parsers/grammar/derives.h"

static bool has_rule(const YaccFile *file, const bool *kept, int symbol) {
    for (size_t i = 0; i < file->rules.count; i++)
        if (kept[i] && file->rules.items[i].lhs.symbol == symbol)
            return true;
    return false;
}

/* Clears `kept` for the rules that take part in no derivation of a sentence. */
static void drop_useless_rules(const YaccFile *file, bool *kept) {
    drop_rules_of_undefined(file, kept);
    if (!has_rule(file, kept, file->start))
        return;
    Grammar *grammar = yacc_grammar(file, kept, true);
    bool *productive = find_productive(grammar);
    bool *reached = allocate((size_t)grammar->symbol_count, sizeof *reached);
    reached[grammar->start] = true;
    spread_reachable(grammar, productive, reached);
    const Rule *rule = grammar->rules;
    for (size_t i = 0; i < file->rules.count; i++) {
        rule += kept[i];
        kept[i] = kept[i] && reached[rule->lhs] &&
                  flagged_prefix(productive, rule->rhs, rule->length) == rule->length;
    }
    free(reached);
    free(productive);
    grammar_free(grammar);
}

static void warn_of_useless(const Emitter *emitter, const bool *kept) {
    const YaccFile *file = &emitter->specification->file;
    for (size_t i = 0; i < file->symbols.count; i++) {
        const YaccSymbol *symbol = &file->symbols.items[i];
        if (symbol->is_nonterminal && emitter->symbol_kinds[i] < 0 && *symbol->name != '$')
            add_message(emitter->messages, MESSAGE_WARNING, symbol->offset,
                        "the nonterminal '%s' is useless in the grammar", symbol->name);
    }
    for (size_t i = 0; i < file->rules.count; i++)
        if (!kept[i] && emitter->symbol_kinds[file->rules.items[i].lhs.symbol] >= 0)
            add_message(emitter->messages, MESSAGE_WARNING, file->rules.items[i].offset,
                        "this rule is useless in the grammar");
}

static void match_symbols(Emitter *emitter, const Rule *rule, const YaccRule *written) {
    emitter->kind_of[rule->lhs] = emitter->symbol_kinds[written->lhs.symbol];
    for (int i = 0; i < rule->length; i++) {
        emitter->kind_of[rule->rhs[i]] = emitter->symbol_kinds[written->rhs[i].symbol];
        emitter->has_recovery |= written->rhs[i].symbol == YACC_ERROR;
    }
}

/* Useless rules are translated too: an error there is an error, and an @1 calls for locations. */
static void translate_rules(Emitter *emitter, const bool *kept) {
    const YaccFile *file = &emitter->specification->file;
    const Grammar *grammar = emitter->grammar;
    emitter->actions = allocate((size_t)grammar->rule_count, sizeof(Action));
    emitter->kind_of = filled_ints((size_t)grammar->symbol_count, YACC_EOF);
    emitter->kind_of[grammar->accept] = emitter->token_count;
    for (int i = 0, number = 0; i < (int)file->rules.count; i++) {
        Action action = translate_action(emitter, &file->rules.items[i]);
        if (!kept[i]) {
            free(action.reads.items);
            continue;
        }
        action.number = ++number;
        emitter->actions[number] = action;
        match_symbols(emitter, &grammar->rules[number], action.rule);
    }
}

/* A rule of one symbol and no code leaves the values as they are, unless something else follows
 * each reduction: YYLLOC_DEFAULT, the symbol that a destructor goes by, or the trace. */
static void mark_rules(Emitter *emitter) {
    bool marks_all =
        emitter->has_locations || emitter->has_destructors || emitter->settings->traces;
    for (int number = 1; number < emitter->grammar->rule_count; number++) {
        const Action *action = &emitter->actions[number];
        char *mark = format_string("%d", number);
        if (marks_all || action->code.text || action->length != 1)
            emitter->grammar->rules[number].mark = arena_string(&emitter->grammar->arena, mark);
        free(mark);
    }
}

static bool prepare(Emitter *emitter, bool *kept) {
    const YaccFile *file = &emitter->specification->file;
    drop_useless_rules(file, kept);
    const YaccSymbol *start = &file->symbols.items[file->start];
    if (!has_rule(file, kept, file->start))
        return add_error(emitter->messages, start->offset,
                         "the start symbol '%s' derives no sentence", start->name);
    if (!number_symbols(emitter, kept))
        return false;
    warn_of_useless(emitter, kept);
    emitter->grammar = yacc_grammar(file, kept, true);
    translate_rules(emitter, kept);
    for (size_t i = 0; i < emitter->settings->code[PLACE_INITIAL].count; i++) {
        Code code = emitter->settings->code[PLACE_INITIAL].items[i];
        code = translate_symbol_code(emitter, code, NULL, "yylval", "yylloc");
        LIST_PUSH(emitter->initial_actions, code);
    }
    if (!attach_symbol_code(emitter))
        return false;
    mark_rules(emitter);
    return true;
}

static bool has_tags(const Specification *specification) {
    const YaccFile *file = &specification->file;
    for (size_t i = 0; i < file->symbols.count; i++)
        if (file->symbols.items[i].tag)
            return true;
    return specification->settings.code[PLACE_UNION].count > 0;
}

bool emitter_open(Emitter *emitter, const Specification *specification, GenerateOptions options,
                  Messages *messages) {
    const Settings *settings = &specification->settings;
    bool points_to_source = options.source_path && !settings->omits_lines;
    *emitter = (Emitter){.specification = specification,
                         .settings = settings,
                         .options = options,
                         .messages = messages,
                         .out = {.path = points_to_source ? options.output_path : NULL,
                                 .source_path = options.source_path,
                                 .scan = &specification->file.scan},
                         .has_tags = has_tags(specification),
                         .has_locations = settings->has_locations};
    size_t count = specification->file.rules.count;
    bool *kept = memset(allocate(count, sizeof *kept), true, count);
    bool is_ready = prepare(emitter, kept);
    free(kept);
    return is_ready;
}

Fit emitter_fit(const Emitter *emitter) {
    FitOptions options = {.keeps_marks = true,
                          .resolves =
                              emitter->options.resolves || emitter->settings->has_expectation};
    return fit_new(emitter->grammar, options, emitter->options.budget);
}

void emit_rewrite(Emitter *emitter, const Fit *fit) {
    if (!fit->rewrite)
        return;
    emit_comment(&emitter->out, "The grammar is rewritten, with %s.", fit->rewrite);
    emit(&emitter->out, "\n");
}

Grammar *emitter_close(Emitter *emitter) {
    for (int rule = 1; emitter->actions && rule < emitter->grammar->rule_count; rule++)
        free(emitter->actions[rule].reads.items);
    free(emitter->actions);
    free(emitter->initial_actions.items);
    free(emitter->kinds.items);
    free(emitter->symbol_kinds);
    free(emitter->kind_of);
    interner_free(&emitter->constants);
    writer_free(&emitter->out);
    free(emitter->header.bytes);
    free(emitter->flex.bytes);
    free(emitter->report.bytes);
    arena_free(&emitter->arena);
    return emitter->grammar;
}

void emitter_free(Emitter *emitter) {
    grammar_free(emitter_close(emitter));
}

static bool has_word(Code code, const char *word) {
    for (size_t at = 0, length; at < code.length; at += length) {
        length = c_piece_length(code.text + at, code.length - at);
        if (length == strlen(word) && memcmp(code.text + at, word, length) == 0)
            return true;
    }
    return false;
}

/* Another method may have chosen its move by the lookahead before the action changes it. */
static bool check_lookahead_stays(Emitter *emitter, Code code, const char *method) {
    static const char *const macros[] = {"yyclearin", "YYBACKUP"};
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        if (has_word(code, macros[i]))
            return add_error(emitter->messages, code.offset,
                             "an action with %s needs an LR method, not %s", macros[i], method);
    return true;
}

bool check_without_lr(Emitter *emitter, const char *method) {
    const Grammar *grammar = emitter->grammar;
    for (int number = 1; number < grammar->rule_count; number++) {
        const Action *action = &emitter->actions[number];
        const Rule *rule = &grammar->rules[number];
        for (int i = 0; i < rule->length; i++) {
            int kind = emitter->kind_of[rule->rhs[i]];
            if (kind == YACC_ERROR || kind == YACC_EOF)
                return add_error(
                    emitter->messages, rule->offset, "a rule with %s needs an LR method, not %s",
                    kind == YACC_ERROR ? "the token 'error'" : "the end-of-file token", method);
        }
        for (size_t i = 0; i < action->reads.count; i++) {
            int position = action->reads.items[i] + action->rule->position;
            if (position <= 0)
                return add_error(emitter->messages, action->code.offset,
                                 "$%d, from before its rule, needs an LR method, not %s", position,
                                 method);
        }
        if (!check_lookahead_stays(emitter, action->code, method))
            return false;
    }
    return true;
}

bool refuse_over_budget(Emitter *emitter, const char *title) {
    const Grammar *grammar = emitter->grammar;
    char *complaint = budget_complaint(&emitter->options.budget);
    add_error(emitter->messages, grammar->symbols[grammar->start].offset, "%s %s", title,
              complaint);
    free(complaint);
    return false;
}
