/* Punctuation that was meant as notation, but is read as terminals. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf/hints.h"

typedef struct {
    const Outline *outline;
    Nonterminals nonterminals;
    Messages *messages;
    Text text, other;
    bool quotes_terminals;
} Inspector;

static const char *text_of(Inspector *inspector, const Lexeme *lexeme) {
    return lexeme_text(inspector->outline->lexemes, *lexeme, &inspector->text);
}

/* Whether the text ends in a name like those that have rules: with a capital, if they have one. */
static bool ends_in_left_side(Inspector *inspector, const char *text, size_t end) {
    bool has_capital = false, has_letter = false;
    for (; end > 0 && (is_name_byte(text[end - 1]) || text[end - 1] == '\''); end--) {
        has_capital |= isupper((unsigned char)text[end - 1]) != 0;
        has_letter |= !is_one_of(text[end - 1], "0123456789'");
    }
    const char *model = inspector->nonterminals.builder->symbols.items[0].name;
    return has_capital || (has_letter && !isupper((unsigned char)*model));
}

static bool holds_second_arrow(Inspector *inspector, const Production *production,
                               const Lexeme *lexeme, const char *arrow) {
    const char *text = text_of(inspector, lexeme), *found = strstr(text, arrow);
    if (lexeme->kind != LEXEME_BARE || !found)
        return false;
    /* Operators such as :: and ->* merely start like an arrow. */
    if (is_one_of(found[strlen(arrow)], ":=>") || strcmp(found + strlen(arrow), "*") == 0)
        return false;
    if (found > text)
        return ends_in_left_side(inspector, text, (size_t)(found - text));
    if (lexeme == production->first || lexeme[-1].kind != LEXEME_BARE)
        return lexeme > production->first && lexeme[-1].kind == LEXEME_ANGLED;
    text = text_of(inspector, lexeme - 1);
    return ends_in_left_side(inspector, text, strlen(text));
}

static bool hint_at_arrows(Inspector *inspector, const Production *production) {
    const char *arrow =
        lexeme_text(inspector->outline->lexemes, production->lhs[1], &inspector->other);
    for (const Lexeme *lexeme = production->first; lexeme < production->end; lexeme++) {
        if (holds_second_arrow(inspector, production, lexeme, arrow)) {
            give_hint(inspector->messages, MESSAGE_WARNING, lexeme->offset,
                      "a second '%s' starts no rule; write one rule a line, or quote the arrow if "
                      "it is a terminal",
                      arrow);
            return true;
        }
    }
    return false;
}

/* Whether some terminal is quoted by choice and no operator goes bare, so that bare brackets stand
 * out. */
static bool quotes_terminals(Inspector *inspector) {
    bool does = false;
    for (size_t i = 0; i < inspector->outline->productions.count; i++) {
        const Production *production = &inspector->outline->productions.items[i];
        for (const Lexeme *lexeme = production->first; lexeme < production->end; lexeme++) {
            const char *text = text_of(inspector, lexeme);
            if (lexeme->kind == LEXEME_BARE && lexeme->after_blank &&
                !text[strspn(text, "+-*/=<>!&^%~")])
                return false;
            does |= lexeme->kind == LEXEME_QUOTED && *text && !is_one_of(*text, "|#'\"%$") &&
                    !spells_epsilon(text);
        }
    }
    return does;
}

/* The *, + or ? that ends a lexeme and applies to what is before it, or 0. */
static char postfix_operator(Inspector *inspector, const Production *production,
                             const Lexeme *lexeme) {
    const char *text = text_of(inspector, lexeme);
    size_t last = strlen(text) - 1;
    bool has_operand_after = lexeme + 1 < production->end && !lexeme[1].after_blank;
    if (!is_one_of(text[last], "*+?") || has_operand_after)
        return 0;
    bool is_attached = last > 0 ? is_name_byte(text[last - 1]) : !lexeme->after_blank;
    bool follows_group = last > 0 && text[last - 1] == ')';
    /* R* in a rule for R is more likely a regular expression's star. */
    const char *lhs = lexeme_text(inspector->outline->lexemes, *production->lhs, &inspector->other);
    bool is_own_suffix =
        production->end == production->first + 1 && span_is((Span){text, last}, lhs);
    if (follows_group ||
        (is_attached && (last > 0 || lexeme > production->first) &&
         (inspector->quotes_terminals || (!is_own_suffix && (lexeme->after_blank || last == 0)))))
        return text[last];
    return 0;
}

static int count_of(const char *text, char wanted) {
    int count = 0;
    for (; *text; text++)
        count += *text == wanted;
    return count;
}

static bool warn_of_ebnf(Inspector *inspector, const Lexeme *lexeme, char sign) {
    bool is_faint = !inspector->quotes_terminals &&
                    !strstr(text_of(inspector, lexeme), (char[]){')', sign, '\0'});
    inspector->messages->faint_hints += is_faint;
    give_hint(inspector->messages, is_faint ? MESSAGE_NOTE : MESSAGE_WARNING, lexeme->offset,
              "'%c' is taken literally; use --notation ebnf if it is EBNF, or else quote it", sign);
    return true;
}

/* Whether the bracket at `at` holds what EBNF's tend to, as in x { , x }, x { x } and [ else S ],
 * rather than what a terminal's do, as in { stmts } and id [ E ]. */
static bool is_like_ebnf(const Inspector *inspector, const Production *production, const Rule *rule,
                         int at) {
    const SymbolInfo *symbols = inspector->nonterminals.builder->symbols.items;
    const char *opening = symbols[rule->rhs[at]].name;
    int end = at;
    while (end < rule->length && !strchr(symbols[rule->rhs[end]].name, *opening == '[' ? ']' : '}'))
        end++;
    if (end == rule->length)
        return production->end->kind == LEXEME_BAR && at + 1 < end && !production->end->starts_line;
    const SymbolInfo *next = &symbols[rule->rhs[at + (!opening[1] && at < end)]];
    const char *inside = opening[1] ? opening + 1 : next->name;
    if (is_one_of(*inside, "[]{}"))
        return false;
    bool is_classic_bnf = production->lhs->kind == LEXEME_ANGLED ||
                          inspector->outline->lexemes->source[production->lhs[1].offset] == ':';
    bool repeats = at > 0 && end == at + 2 && rule->rhs[at - 1] == rule->rhs[at + 1];
    return is_classic_bnf || repeats ||
           (next->rule_count == 0 && (!is_name_byte(*inside) || end > at + 2));
}

/* The first bracket of the rule, if it is like EBNF's; or 0. */
static char likely_bracket(const Inspector *inspector, const Production *production) {
    const GrammarBuilder *builder = inspector->nonterminals.builder;
    const Rule *rule = &builder->rules.items[production - inspector->outline->productions.items];
    for (int at = 0; at < rule->length; at++) {
        const SymbolInfo *info = &builder->symbols.items[rule->rhs[at]];
        if (is_one_of(*info->name, "{[") && !info->is_declared)
            return is_like_ebnf(inspector, production, rule, at) ? *info->name : '\0';
    }
    return '\0';
}

static bool hint_at_ebnf(Inspector *inspector, const Production *production) {
    const Lexeme *opening = NULL;
    int depth = 0;
    char bracket = likely_bracket(inspector, production);
    for (const Lexeme *lexeme = production->first; lexeme < production->end; lexeme++) {
        if (lexeme->kind != LEXEME_BARE)
            continue;
        char postfix = postfix_operator(inspector, production, lexeme);
        const char *text = text_of(inspector, lexeme);
        if (inspector->quotes_terminals && is_one_of(*text, "{["))
            return warn_of_ebnf(inspector, lexeme, *text);
        if (bracket && strchr(text, bracket))
            return warn_of_ebnf(inspector, lexeme, bracket);
        if (postfix)
            return warn_of_ebnf(inspector, lexeme, postfix);
        opening = depth == 0 ? lexeme : opening;
        depth += count_of(text, '(') - count_of(text, ')');
    }
    return inspector->quotes_terminals && depth > 0 && production->end->kind == LEXEME_BAR &&
           warn_of_ebnf(inspector, opening, '(');
}

/* Where arrows are used, a ; ends no rule, even if it comes after each. */
static void hint_at_semicolons(const Outline *outline, Messages *messages) {
    const Production *all = outline->productions.items;
    size_t count = outline->productions.count, offset = 0;
    for (size_t i = count; i-- > 0;) {
        if (i + 1 < count && all[i].lhs == all[i + 1].lhs)
            continue;
        const Lexeme *last = all[i].end - 1;
        offset = last->offset + last->length - 1;
        if (last->kind != LEXEME_BARE || outline->lexemes->source[offset] != ';')
            return;
    }
    if (all[0].lhs == all[count - 1].lhs || all[0].lhs[1].length == 1)
        return;
    give_hint(messages, MESSAGE_NOTE, offset,
              "read the ';' that ends each rule as a terminal; drop it, or quote it if it is one");
    messages->faint_hints++;
}

bool hint_at_punctuation(const Outline *outline, Nonterminals nonterminals, Messages *messages) {
    Inspector inspector = {.outline = outline, .nonterminals = nonterminals, .messages = messages};
    inspector.quotes_terminals = quotes_terminals(&inspector);
    const Lexeme *hinted = NULL; /* one warning a rule is enough */
    for (size_t i = 0; i < outline->productions.count; i++) {
        const Production *production = &outline->productions.items[i];
        if (production->lhs != hinted &&
            (hint_at_arrows(&inspector, production) || hint_at_ebnf(&inspector, production)))
            hinted = production->lhs;
    }
    hint_at_semicolons(outline, messages);
    free(inspector.text.bytes);
    free(inspector.other.bytes);
    return hinted != NULL;
}
