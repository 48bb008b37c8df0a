/* The scanner of --main, as a person might write it: at each place it tries every spelling and
 * every pattern, and keeps the longest match.
 *
 * It reads a sentence in one of two ways. `id+id` is made of token names, and is read as those.
 * `a+b` is not, and is read by the rules of parsers/grammar/scanner.h. If some rule is too hard for
 * matcher.h, that is left to the DFA of parsers/emit/scanner/. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/common/tokens.h"
#include "parsers/emit/program/matcher.h"
#include "parsers/emit/program/program.h"
#include "parsers/emit/scanner/scanner.h"
#include "parsers/grammar/scanner.h"

/* Past so many tokens that are not spelled as their names, each spelling gets a line of its own. */
enum { MOST_EXCEPTIONS = 4 };

void emit_token_enum(const Standalone *program) {
    Writer *out = program->out;
    emit(out, "typedef enum {");
    for (size_t i = 0; i < program->tokens.count; i++)
        emit_word(out, "%s,", program->tokens.items[i].constant);
    emit_word(out, "UNKNOWN, %sTOKENS } Token;\nstatic const char *const names[] = {",
              program->scanner.only_names ? "" : "SKIP, ");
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
static void write_other_spellings(Standalone *program, int indent) {
    Writer *out = &program->scanner.spellings;
    bool was_yacc = program->emitter->specification->file.scan.source != NULL;
    for (size_t i = 0; i < program->tokens.count; i++) {
        const char *constant = program->tokens.items[i].constant;
        const YaccSymbol *symbol = program->tokens.items[i].symbol;
        if (!symbol)
            continue;
        if (*symbol->spelling == '\'' && symbol->name[1])
            emit_spelling(out, indent, constant, (char[]){(char)symbol->code, '\0'});
        else if (was_yacc && symbol->kind != KIND_NAME)
            emit_spelling(out, indent, constant, symbol->spelling);
        if (was_yacc && symbol->kind == KIND_STRING && symbol->identifier &&
            strncmp(symbol->identifier, "yy", 2) != 0)
            emit_spelling(out, indent, constant, symbol->identifier);
    }
}

static bool some_name_starts_blank(const Standalone *program) {
    for (size_t i = 0; i < program->tokens.count; i++)
        if (program->tokens.items[i].symbol &&
            strspn(program->tokens.items[i].symbol->name, " \t\r\n") > 0)
            return true;
    return false;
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
    const char *condition = exceptions ? test.bytes : "1";
    set_variable(program->out, "also_in_text",
                 !served          ? "%s"
                 : exceptions > 1 ? " || (%s)"
                                  : " || %s",
                 served ? condition : "");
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
        emit_comment(functions, "Where a match of this ends, or NULL: %s",
                     rule->source ? rule->source : constant);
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
    bool has_signs = !grammar->lexicon || has_scanner_from(grammar, WRITTEN_FOR_CALC);
    for (size_t i = 0; i < COUNT_OF(pairs) && has_signs; i++)
        if (constant_named(rules, pairs[i][0]) && constant_named(rules, pairs[i][1]))
            emit(signs, "    if (token == %s && is_operand_due && !by_name)\n        token = %s;\n",
                 constant_named(rules, pairs[i][0]), constant_named(rules, pairs[i][1]));
    bool *ends_rule = terminals_that_end_rules(grammar);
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

static bool only_ends_sentences(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        int count = 0;
        for (int i = 0; i < rule->length; i++)
            count += rule->rhs[i] == terminal;
        if (count != (rule->lhs == grammar->start) ||
            (count && rule->rhs[rule->length - 1] != terminal))
            return false;
    }
    return true;
}

/* ANTLR's EOF, if the parser has it as a token. Real text then gets one at its end. */
static const char *end_of_file_constant(const TextRules *rules) {
    Emitter *emitter = rules->program->emitter;
    for (Symbol terminal = 0; terminal < rules->grammar->end; terminal++) {
        const SymbolInfo *info = &rules->grammar->symbols[terminal];
        Symbol used = grammar_find(emitter->grammar, info->name);
        if (!info->is_end_of_file || rules->tokens[terminal] < 0 || used == NO_SYMBOL ||
            !is_terminal(emitter->grammar, used))
            continue;
        bool is_needed = only_ends_sentences(emitter->grammar, used);
        set_flag(rules->program->out, "needs_eof", is_needed);
        if (!is_needed)
            add_message(emitter->messages, MESSAGE_WARNING, info->offset,
                        "the program ends real text with exactly one %s, so it refuses a text "
                        "for which these rules want none, or more",
                        info->name);
        return rules->program->tokens.items[rules->tokens[terminal]].constant;
    }
    return NULL;
}

static void write_by_hand(const TextRules *rules) {
    ScannerParts *parts = &rules->program->scanner;
    for (size_t i = share_names_loop(rules); i < rules->lexicon->rules.count; i++)
        write_rule(rules, i, &parts->matchers, &parts->rules);
    write_signs(rules, &parts->signs);
    set_flag(rules->program->out, "ctype",
             parts->matchers.text.length && strstr(parts->matchers.text.bytes, "((unsigned char)"));
}

/* All of the calculator's tokens take a DFA, which would double a handout. This leaves out the
 * rarer characters. The skeleton has the functions. */
static void write_for_calc(const TextRules *rules) {
    enum { INDENT = 12 };
    static const char *const others[TOKEN_KIND_COUNT] = {
        [TOKEN_SUB] = "−", [TOKEN_MUL] = "×", [TOKEN_DIV] = "÷", [TOKEN_POW] = "**"};
    Standalone *program = rules->program;
    Writer *offers = &program->scanner.rules;
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++) {
        Symbol terminal = token_terminal(rules->grammar, kind);
        if (terminal == NO_SYMBOL || kind == TOKEN_NEG || kind == TOKEN_POS)
            continue;
        const char *name = symbol_name(rules->grammar, terminal);
        const char *constant = constant_named(rules, name), *spelling = token_kind_spelling(kind);
        if (kind <= TOKEN_NAME)
            emit(offers, "%*soffer(%s, scan_%s(start));\n", INDENT, "", constant, spelling);
        else if (strcmp(name, spelling) != 0)
            emit_spelling(offers, INDENT, constant, spelling);
        if (others[kind])
            emit_spelling(offers, INDENT, constant, others[kind]);
    }
    write_signs(rules, &program->scanner.signs);
    set_variable(program->out, "also_in_text", " || ispunct((unsigned char)*names[kind])");
    set_flag(program->out, "ctype", true);
}

/* The codes are one more than the tokens, since 0 is the end. Some rules fit no DFA, and the
 * program is still of use without them. */
static bool write_as_dfa(const TextRules *rules) {
    Standalone *program = rules->program;
    Emitter *emitter = program->emitter;
    int unknown = (int)program->tokens.count;
    int *codes = allocate((size_t)rules->grammar->terminal_count, sizeof *codes);
    for (Symbol terminal = 0; terminal < rules->grammar->end; terminal++)
        codes[terminal] = 1 + (rules->tokens[terminal] < 0 ? unknown : rules->tokens[terminal]);
    ScannerPlan plan = {rules->grammar, codes, 1 + unknown,
                        .is_fast = emitter->options.style == PARSER_FAST};
    Messages refusal = {.source = emitter->messages->source, .length = emitter->messages->length};
    bool is_written = emit_yylex(&program->scanner.dfa, plan, &refusal);
    if (!is_written)
        add_message(emitter->messages, MESSAGE_WARNING, 0,
                    "the program takes only token names, and no real text: %s",
                    refusal.list.items[0].text);
    messages_free(&refusal);
    free(codes);
    return is_written;
}

void plan_scanner(Standalone *program) {
    Writer *out = program->out;
    TextRules rules = open_rules(program);
    char *note = usual_patterns_note(rules.grammar);
    bool is_calc = program->grammar && has_scanner_from(rules.grammar, WRITTEN_FOR_CALC);
    bool has_rules = rules.grammar->lexicon || note;
    bool is_by_hand = is_calc || (has_rules && are_simple(&rules));
    bool is_dfa = has_rules && !is_by_hand && write_as_dfa(&rules);
    set_flag(out, "by_hand", is_by_hand);
    set_flag(out, "dfa", is_dfa);
    set_flag(out, "patterns", is_by_hand || is_dfa);
    set_flag(out, "needs_eof", false);
    set_optional(out, "eof", is_by_hand || is_dfa ? end_of_file_constant(&rules) : NULL);
    set_variable(out, "end", variable_value(out, "eof") ? "at_end" : "END");
    set_flag(out, "ctype", false);
    set_flag(out, "signs", false);
    set_optional(out, "also_in_text", NULL);
    set_optional(out, "ends_no_operand", NULL);
    /* 1.1.0 read no scanner, so its programs for these grammars took only names, on stdin too. */
    bool took_names = has_scanner_from(rules.grammar, WRITTEN_FOR_ANTLR) ||
                      has_scanner_from(rules.grammar, WRITTEN_FOR_JISON) ||
                      has_scanner_from(rules.grammar, WRITTEN_FOR_CALC);
    set_flag(out, "own_scanner", rules.grammar->lexicon && (is_by_hand || is_dfa));
    set_flag(out, "names_on_stdin", took_names);
    set_flag(out, "calc", is_calc);
    set_flag(out, "calc_names", is_calc && constant_named(&rules, "name"));
    if (is_calc)
        write_for_calc(&rules);
    else if (is_by_hand)
        write_by_hand(&rules);
    write_other_spellings(program, is_by_hand ? 12 : 8);
    program->scanner.only_names = !is_by_hand && !is_dfa &&
                                  program->scanner.spellings.text.length == 0 &&
                                  !some_name_starts_blank(program);
    free(note);
    free(rules.tokens);
    text_scanner_free(rules.scanner);
}

void emit_program_scanner(Standalone *program) {
    if (program->scanner.only_names) {
        emit_section(program->out, "names-scanner");
        return;
    }
    Section section = open_section(program->out, "program-scanner");
    fill_hole(&section, "dfa", &program->scanner.dfa);
    fill_hole(&section, "matchers", &program->scanner.matchers);
    fill_hole(&section, "spellings", &program->scanner.spellings);
    fill_hole(&section, "rules", &program->scanner.rules);
    fill_hole(&section, "signs", &program->scanner.signs);
    close_section(&section);
}
