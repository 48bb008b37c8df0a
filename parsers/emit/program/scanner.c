/* The scanner of --main, as a person might write it: at each place it tries every spelling and
 * every pattern, and keeps the longest match.
 *
 * It reads a sentence in one of two ways. `id+id` is made of token names, and is read as those.
 * `a+b` is not, and is read by the rules of parsers/grammar/scanner.h. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/program/matcher.h"
#include "parsers/emit/program/program.h"
#include "parsers/grammar/scanner.h"

/* Past so many tokens that are not spelled as their names, each spelling gets a line of its own. */
enum { MOST_EXCEPTIONS = 4 };

void emit_token_enum(const Standalone *program) {
    Writer *out = program->out;
    emit(out, "typedef enum {");
    for (size_t i = 0; i < program->tokens.count; i++)
        emit_word(out, "%s,", program->tokens.items[i].constant);
    emit_word(out, "UNKNOWN, SKIP, TOKENS } Token;\nstatic const char *const names[] = {");
    for (size_t i = 0; i < program->tokens.count; i++) {
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        if (i > 0)
            emit_word(out, "%s", "");
        emit_string(out, symbol ? symbol->name : "");
        emit(out, ",");
    }
    emit(out, " \"\"};\n");
}

/* ---- Tokens typed as their names ---- */

static void emit_spelling(Writer *out, int indent, const char *constant, const char *typed) {
    emit(out, "%*soffer(%s, spelled(", indent, "", constant);
    emit_string(out, typed);
    emit(out, "));\n");
}

/* Besides its name, a token has other spellings: a newline is typed as itself, and in a Yacc file
 * a literal may have its quotes, and an alias go by its identifier. */
static void emit_other_spellings(const Standalone *program, int indent) {
    bool was_yacc = program->emitter->specification->file.scan.source != NULL;
    for (size_t i = 0; i < program->tokens.count; i++) {
        const char *constant = program->tokens.items[i].constant;
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        if (!symbol)
            continue;
        if (*symbol->spelling == '\'' && symbol->name[1])
            emit_spelling(program->out, indent, constant, (char[]){(char)symbol->code, '\0'});
        else if (was_yacc && symbol->kind != KIND_NAME)
            emit_spelling(program->out, indent, constant, symbol->spelling);
        if (was_yacc && symbol->kind == KIND_STRING && symbol->identifier &&
            strncmp(symbol->identifier, "yy", 2) != 0)
            emit_spelling(program->out, indent, constant, symbol->identifier);
    }
}

/* ---- Real text ---- */

typedef struct {
    Standalone *program;
    const Grammar *grammar;
    TextScanner *scanner;
    const Lexicon *lexicon;
    int *tokens; /* of the program, for each terminal; or -1 */
} TextRules;

static TextRules open_rules(Standalone *program) {
    const Grammar *grammar = program->emitter->specification->main.grammar;
    TextScanner *scanner = signless_scanner(grammar);
    TextRules rules = {program, grammar, scanner, scanner->lexicon,
                       filled_ints((size_t)grammar->terminal_count, -1)};
    for (int i = 0; i < (int)program->tokens.count; i++) {
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        Symbol terminal = symbol ? grammar_find(grammar, symbol->name) : NO_SYMBOL;
        if (terminal != NO_SYMBOL && is_terminal(grammar, terminal))
            rules.tokens[terminal] = i;
    }
    return rules;
}

/* The program's token that a rule gives, or -1. */
static int token_of_rule(const TextRules *rules, size_t number) {
    int kind = rules->scanner->kinds[number];
    bool is_token = rules->lexicon->rules.items[number].yield == YIELD_TOKEN;
    return is_token && kind >= 0 ? rules->tokens[kind] : -1;
}

static const char *constant_of_rule(const TextRules *rules, size_t number) {
    int token = token_of_rule(rules, number);
    if (token >= 0)
        return rules->program->tokens.items[token].constant;
    return rules->lexicon->rules.items[number].yield == YIELD_TOKEN ? "UNKNOWN" : "SKIP";
}

static bool is_simple_rule(const TextRules *rules, size_t number) {
    const TokenRule *rule = &rules->lexicon->rules.items[number];
    char *literal = literal_of(rule->pattern, rules->lexicon->reads_bytes);
    bool is_matched = literal || has_matcher(rule->pattern, rules->lexicon->reads_bytes);
    free(literal);
    return is_matched && !rule->trailing && !rule->at_line_start && !rule->is_cut &&
           rule->change_count == 0 &&
           (rule->yield == YIELD_NOTHING || rule->yield == YIELD_HIDDEN ||
            (rule->yield == YIELD_TOKEN && rules->scanner->kinds[number] != rules->grammar->end));
}

static bool are_simple(const TextRules *rules) {
    for (size_t number = 0; number < rules->lexicon->rules.count; number++)
        if (!is_simple_rule(rules, number))
            return false;
    return rules->lexicon->policy == LONGEST_MATCH && lexicon_mode_count(rules->lexicon) == 1;
}

static bool spells_own_name(const TextRules *rules, size_t number) {
    int token = token_of_rule(rules, number);
    char *literal =
        literal_of(rules->lexicon->rules.items[number].pattern, rules->lexicon->reads_bytes);
    bool does = token >= 0 && literal &&
                strcmp(literal, rules->program->tokens.items[token].symbol->name) == 0;
    free(literal);
    return does;
}

/* The first rules often only spell their tokens' names, and the loop over those can serve them.
 * Sets the condition for that, and returns how many it serves. */
static size_t share_names_loop(const TextRules *rules) {
    const Standalone *program = rules->program;
    bool *is_served = allocate(program->tokens.count, sizeof *is_served);
    size_t served = 0, exceptions = 0;
    for (; served < rules->lexicon->rules.count && spells_own_name(rules, served); served++)
        is_served[token_of_rule(rules, served)] = true;
    Text test = {0};
    for (size_t i = 0; i < program->tokens.count; i++)
        if (!is_served[i] && program->tokens.items[i].symbol)
            text_format(&test, "%skind != %s", exceptions++ ? " && " : "",
                        program->tokens.items[i].constant);
    served = exceptions > MOST_EXCEPTIONS ? 0 : served;
    set_variable(program->out, "also_in_text",
                 !served          ? ""
                 : exceptions > 1 ? " || (%s)"
                                  : " || %s",
                 exceptions ? test.bytes : "1");
    free(test.bytes);
    free(is_served);
    return served;
}

/* Writes the rule's function, if it needs one, and its line of advance(). */
static void write_rule(const TextRules *rules, size_t number, Writer *functions, Writer *offers) {
    enum { INDENT = 12 };
    const TokenRule *rule = &rules->lexicon->rules.items[number];
    const char *constant = constant_of_rule(rules, number);
    char *literal = literal_of(rule->pattern, rules->lexicon->reads_bytes);
    char *span = span_of(rule->pattern), *small = in_case(constant, tolower);
    if (literal) {
        emit_spelling(offers, INDENT, constant, literal);
    } else if (span) {
        emit(offers, "%*soffer(%s, start + strspn(start, ", INDENT, "", constant);
        emit_string(offers, span);
        emit(offers, "));\n");
    } else {
        const char *name = claim_name(rules->program, format_string("scan_%s", small));
        emit(offers, "%*soffer(%s, %s(start));\n", INDENT, "", constant, name);
        emit(functions, "\n");
        emit_comment(functions, "The same for %s", rule->source ? rule->source : constant);
        emit(functions, "\nstatic const char *%s(const char *at) {\n", name);
        emit_matcher(functions, rule->pattern, rules->lexicon->reads_bytes);
        emit(functions, "}\n");
    }
    free(literal);
    free(span);
    free(small);
}

static const char *constant_named(const TextRules *rules, const char *name) {
    Symbol symbol = grammar_find(rules->grammar, name);
    bool is_token =
        symbol != NO_SYMBOL && is_terminal(rules->grammar, symbol) && rules->tokens[symbol] >= 0;
    return is_token ? rules->program->tokens.items[rules->tokens[symbol]].constant : NULL;
}

/* As in calc, NEG and POS are - and + where an operand is due. That is after any token that ends no
 * rule. */
static void write_signs(const TextRules *rules, Writer *signs) {
    static const char *const pairs[][2] = {{"-", "NEG"}, {"+", "POS"}};
    const Grammar *grammar = rules->grammar;
    bool has_usual_patterns = rules->program->scanner.has_patterns && !grammar->lexicon;
    for (size_t i = 0; i < COUNT_OF(pairs) && has_usual_patterns; i++)
        if (constant_named(rules, pairs[i][0]) && constant_named(rules, pairs[i][1]))
            emit(signs, "    if (token == %s && is_operand_due && !by_name)\n        token = %s;\n",
                 constant_named(rules, pairs[i][0]), constant_named(rules, pairs[i][1]));
    bool *ends_rule = allocate((size_t)grammar->symbol_count, sizeof *ends_rule);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 0)
            ends_rule[rule->rhs[rule->length - 1]] = true;
    Text test = {0};
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        if (ends_rule[terminal] && rules->tokens[terminal] >= 0)
            text_format(&test, "%stoken != %s", test.length ? " && " : "",
                        rules->program->tokens.items[rules->tokens[terminal]].constant);
    set_variable(rules->program->out, "ends_no_operand", "%s", test.bytes ? test.bytes : "1");
    set_flag(rules->program->out, "signs", signs->text.length > 0);
    free(test.bytes);
    free(ends_rule);
}

void plan_scanner(Standalone *program) {
    TextRules rules = open_rules(program);
    ScannerParts *parts = &program->scanner;
    char *note = usual_patterns_note(rules.grammar);
    parts->has_patterns = (rules.grammar->lexicon || note) && are_simple(&rules);
    size_t served = share_names_loop(&rules);
    for (size_t i = served; parts->has_patterns && i < rules.lexicon->rules.count; i++)
        write_rule(&rules, i, &parts->matchers, &parts->rules);
    write_signs(&rules, &parts->signs);
    set_flag(program->out, "patterns", parts->has_patterns);
    set_flag(program->out, "ctype",
             parts->matchers.text.length && strstr(parts->matchers.text.bytes, "((unsigned char)"));
    free(note);
    free(rules.tokens);
    text_scanner_free(rules.scanner);
}

void emit_program_scanner(Standalone *program) {
    Section section = open_section(program->out, "program-scanner");
    fill_hole(&section, "matchers", &program->scanner.matchers);
    copy_to_hole(&section, "spellings");
    emit_other_spellings(program, program->scanner.has_patterns ? 12 : 8);
    fill_hole(&section, "rules", &program->scanner.rules);
    fill_hole(&section, "signs", &program->scanner.signs);
    close_section(&section);
}
