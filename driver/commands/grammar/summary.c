#include "driver/commands/grammar/summary.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/tables.h"
#include "lexer/utf8.h"
#include "parsers/grammar/write/write.h"

enum { MOST_LINES = 12, LONGEST_LINE = 88, LONGEST_LINE_BYTES = LONGEST_LINE * UTF8_MAX_BYTES };

/* Cuts a line between two words. */
static char *shortened(Text *line) {
    if (utf8_count(line->bytes, line->length) <= LONGEST_LINE)
        return text_take(line);
    size_t length = utf8_valid_prefix(line->bytes, LONGEST_LINE);
    for (size_t at = length; at > LONGEST_LINE / 2 && line->bytes[length] != ' '; at--)
        length = line->bytes[at] == ' ' ? at : length;
    line->length = length;
    text_add(line, " …");
    return text_take(line);
}

/* Quotes where the name alone would be taken for punctuation or for two symbols. */
static void add_name(Text *line, const Grammar *grammar, Symbol symbol) {
    const char *name = symbol_name(grammar, symbol);
    bool needs_quotes = strpbrk(name, " |") || strcmp(name, "ε") == 0;
    if (needs_quotes)
        text_format(line, "%s'%s'", line->length ? " " : "", name);
    else
        text_join(line, " ", name);
}

/* Adds a row for the rules from `first` on that have one left side, and returns the next rule. */
static int add_rule_group(Table *table, const Grammar *grammar, int first) {
    Symbol lhs = grammar->rules[first].lhs;
    Text line = {0};
    add_name(&line, grammar, lhs);
    int end = first;
    for (; end < grammar->rule_count && grammar->rules[end].lhs == lhs; end++) {
        const Rule *rule = &grammar->rules[end];
        if (line.length > LONGEST_LINE_BYTES)
            continue;
        text_format(&line, " %s%s", end == first ? "→" : "|", rule->length ? "" : " ε");
        for (int i = 0; i < rule->length && line.length <= LONGEST_LINE_BYTES; i++)
            add_name(&line, grammar, rule->rhs[i]);
        if (rule->prec != NO_SYMBOL)
            text_format(&line, " %%prec %s", symbol_name(grammar, rule->prec));
    }
    table_format(table, end > first + 1 ? "%d-%d" : "%d", first, end - 1)->style = STYLE_DIM;
    table_add_owned(table, shortened(&line));
    return end;
}

static Table grouped_rules_table(const Grammar *grammar) {
    Table table = {0};
    table_column(&table, "", ALIGN_RIGHT);
    table_column(&table, "", ALIGN_LEFT);
    int next = 1;
    while (next < grammar->rule_count && table_rows(&table) < MOST_LINES)
        next = add_rule_group(&table, grammar, next);
    if (next < grammar->rule_count) {
        table_add(&table, "…")->style = STYLE_DIM;
        table_format(&table, "%d more; --show rules lists all", grammar->rule_count - next)->style =
            STYLE_DIM;
    }
    return table;
}

static void add_list(Table *table, const char *label, Text *line, bool is_brief) {
    table_add(table, label)->style = STYLE_DIM;
    table_add_owned(table, is_brief ? shortened(line) : text_take(line));
}

static void add_precedence(Table *table, const Grammar *grammar, bool is_brief) {
    char *declarations = precedence_source(grammar);
    Text line = {0};
    for (const char *at = declarations; *at; at += strcspn(at, "\n") + 1) {
        text_format(&line, "%s%.*s", line.length ? "  " : "", (int)strcspn(at, "\n"), at);
        if (!is_brief)
            add_list(table, at == declarations ? "precedence" : "", &line, false);
    }
    if (line.length > 0)
        add_list(table, "precedence", &line, true);
    free(declarations);
}

Table symbols_table(const Grammar *grammar, bool is_brief) {
    Table table = {0};
    Text line = {0};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "", ALIGN_LEFT);
    if (!is_brief || grammar->start != grammar->rules[1].lhs) {
        add_name(&line, grammar, grammar->start);
        add_list(&table, "start", &line, is_brief);
    }
    for (Symbol symbol = grammar->terminal_count; !is_brief && symbol < grammar->accept; symbol++)
        add_name(&line, grammar, symbol);
    if (!is_brief)
        add_list(&table, "nonterminals", &line, false);
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        add_name(&line, grammar, terminal);
    text_add(&line, grammar->end ? "" : "(none)");
    add_list(&table, "terminals", &line, is_brief);
    add_precedence(&table, grammar, is_brief);
    return table;
}

void write_summary(Document *document, const Report *report) {
    const Grammar *grammar = report->analysis->grammar;
    int rules = grammar->rule_count - 1, nonterminals = nonterminal_count(grammar) - 1;
    document_heading(document, "%s: %d rule%s, %d nonterminal%s, %d terminal%s (%s notation)",
                     report->loaded->name, rules, plural(rules), nonterminals, plural(nonterminals),
                     grammar->end, plural(grammar->end), notation_name(report->loaded->notation));
    Table table = grouped_rules_table(grammar);
    document_table(document, &table);
    table = symbols_table(grammar, true);
    document_table(document, &table);
    table = verdicts_table(report->analysis);
    document_table(document, &table);
    const Ambiguity *ambiguity = some_ambiguity(report->explainer);
    if (!ambiguity)
        return;
    char *sentence =
        symbols_text(grammar, ambiguity->sentence.items, (int)ambiguity->sentence.count);
    document_paragraph(document, "Ambiguous: --show conflicts draws two trees for %s", sentence);
    free(sentence);
}
