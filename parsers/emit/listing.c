#include "parsers/emit/listing.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

/* A longer name is not lined up with, or one symbol would widen a whole table. */
enum { WIDEST_NAME = 16, LINE_WIDTH = 80 };

bool check_table_size(Emitter *emitter, SymbolTable table) {
    size_t cells = (size_t)(table.limit - table.first) * (size_t)table.grammar->terminal_count;
    return cells <= emitter->options.budget.most[LIMIT_SIZE] ||
           add_error(emitter->messages, 0, "the plain table would have %zu cells; use --style fast",
                     cells);
}

static int name_width(const Grammar *grammar, Symbol symbol) {
    const char *name = symbol_name(grammar, symbol);
    size_t width = utf8_count(name, strlen(name));
    return width < WIDEST_NAME ? (int)width : WIDEST_NAME;
}

static int larger(int one, int other) {
    return one > other ? one : other;
}

static int column_width(SymbolTable table, Symbol terminal, Text *cell) {
    int width = name_width(table.grammar, terminal);
    for (Symbol row = table.first; row < table.limit; row++) {
        cell->length = 0;
        table.add_cell(cell, table.table, row, terminal);
        width = larger(width, (int)cell->length);
    }
    return width;
}

void emit_symbol_table(Writer *out, SymbolTable table) {
    const Grammar *grammar = table.grammar;
    int *widths = allocate((size_t)grammar->terminal_count, sizeof *widths), label_width = 0;
    for (Symbol row = table.first; row < table.limit; row++)
        label_width = larger(label_width, name_width(grammar, row));
    Text cell = {0}, headings = {0};
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        widths[terminal] = column_width(table, terminal, &cell);
        text_format(&headings, "  %*s%s", widths[terminal] - name_width(grammar, terminal), "",
                    symbol_name(grammar, terminal));
    }
    emit(out, "    ");
    emit_comment(out, "%*s%s", label_width + 3, "", headings.bytes);
    for (Symbol row = table.first; row < table.limit; row++) {
        emit(out, "\n    ");
        emit_comment(out, "%s%*s", symbol_name(grammar, row),
                     label_width - name_width(grammar, row), "");
        for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
            cell.length = 0;
            table.add_cell(&cell, table.table, row, terminal);
            emit(out, "%s%*s", terminal ? ", " : " {", widths[terminal], cell.bytes);
        }
        emit(out, "},");
    }
    emit(out, "\n");
    free(widths);
    free(cell.bytes);
    free(headings.bytes);
}

int longest_rule(const Grammar *grammar) {
    int longest = 0;
    for (int rule = 0; rule < grammar->rule_count; rule++)
        longest = larger(longest, grammar->rules[rule].length);
    return longest;
}

void emit_productions(Writer *out, const Grammar *grammar, Symbol symbol) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    Text text = {0};
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        text_add(&text, text.length ? " | " : "");
        text_add_owned(&text, symbols_text(grammar, rule->rhs, rule->length));
        if (text.length > LINE_WIDTH || i == info->rule_count - 1) {
            emit_comment(out, "%s → %s", symbol_name(grammar, symbol), text.bytes);
            emit(out, "\n");
            text.length = 0;
        }
    }
    free(text.bytes);
}

void emit_action_cases(Emitter *emitter, int indent) {
    Writer *out = &emitter->out;
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++) {
        if (!emitter->grammar->rules[rule].mark)
            continue;
        emit(out, "%*scase %d: ", indent, "", rule);
        emit_rule_comment(out, emitter->grammar, rule, -1);
        emit(out, "\n");
        emit_action(emitter, &emitter->actions[rule], indent + 4);
        emit(out, "%*sbreak;\n", indent + 4, "");
    }
}
