#include "parsers/grammar/read/common/collector.h"

SymbolInfo *collected_info(const Collector *collector, int symbol) {
    return &collector->builder.symbols.items[symbol];
}

int collect_symbol(Collector *collector, SymbolKind kind, Span name, size_t offset) {
    size_t known = collector->builder.symbols.count;
    check_name_length(collector->messages, offset, name.length);
    int symbol = builder_symbol_of_kind(&collector->builder, kind, name.start, name.length);
    if (collector->builder.symbols.count > known) {
        collected_info(collector, symbol)->offset = offset;
        collected_info(collector, symbol)->is_declared = kind != KIND_NAME;
    }
    return symbol;
}

int collect_left_side(Collector *collector, Span name, size_t offset) {
    int symbol = collect_symbol(collector, KIND_NAME, name, offset);
    SymbolInfo *info = collected_info(collector, symbol);
    if (info->is_declared)
        add_error(collector->messages, offset, "'%s' is a token, so it cannot have rules",
                  info->name);
    if (info->rule_count == 0)
        info->offset = offset;
    return symbol;
}

Rule *collect_rule(Collector *collector, int lhs, const int *rhs, size_t length, size_t offset) {
    collector_spend(collector, length + 1, offset);
    Rule *rule = builder_rule(&collector->builder, lhs, rhs, (int)length);
    rule->offset = offset;
    return rule;
}

Precedence collect_level(Collector *collector, Span directive) {
    static const char *const by_associativity[] = {"precedence", "left", "right", "nonassoc"};
    for (Associativity kind = ASSOC_UNSPECIFIED; kind <= ASSOC_NONE; kind++)
        if (span_is(directive, by_associativity[kind]))
            return (Precedence){++collector->levels, kind};
    return (Precedence){0};
}

void collect_token(Collector *collector, int symbol, Precedence precedence, size_t offset) {
    SymbolInfo *info = collected_info(collector, symbol);
    if (info->rule_count > 0)
        add_error(collector->messages, offset, "'%s' has rules, so it cannot be a token",
                  info->name);
    if (precedence.level && info->precedence.level)
        add_error(collector->messages, offset, "'%s' already has a precedence", info->name);
    info->is_declared = true;
    if (precedence.level)
        info->precedence = precedence;
}

void collect_start(Collector *collector, int symbol, size_t offset) {
    if (collector->builder.has_start) {
        add_message(collector->messages, MESSAGE_WARNING, offset,
                    "only the first start symbol is analysed");
        return;
    }
    collector->builder.has_start = true;
    collector->builder.start = symbol;
    collector->start_offset = offset;
}

bool collector_spend(Collector *collector, size_t symbols, size_t offset) {
    collector->spent += symbols;
    if (collector->spent > LARGEST_EXPANSION)
        add_error(collector->messages, offset,
                  "written out as plain rules, the grammar passes the limit of %d symbols",
                  LARGEST_EXPANSION);
    return !collector->messages->has_error;
}

bool check_nesting(Messages *messages, int depth, size_t offset) {
    return depth <= DEEPEST_NESTING ||
           add_error(messages, offset, "this is nested deeper than the limit of %d levels",
                     DEEPEST_NESTING);
}

/* Gives the rule a %prec where Yacc's choice, the last terminal, would differ. */
static void take_first_precedence(const Collector *collector, Rule *rule) {
    int first = NO_SYMBOL, last_level = 0;
    for (int i = 0; i < rule->length; i++) {
        const SymbolInfo *info = collected_info(collector, rule->rhs[i]);
        if (info->rule_count == 0)
            last_level = info->precedence.level;
        if (info->precedence.level && first == NO_SYMBOL)
            first = rule->rhs[i];
    }
    if (first != NO_SYMBOL && collected_info(collector, first)->precedence.level != last_level)
        rule->prec = first;
}

static void settle_precedence(Collector *collector, Rule *rule) {
    if (rule->prec == NO_SYMBOL && collector->uses_first_precedence)
        take_first_precedence(collector, rule);
    if (rule->prec != NO_SYMBOL && collected_info(collector, rule->prec)->rule_count > 0)
        add_error(collector->messages, rule->offset,
                  "'%s' has rules, so it cannot lend a precedence",
                  collected_info(collector, rule->prec)->name);
}

Grammar *collector_finish(Collector *collector) {
    GrammarBuilder *builder = &collector->builder;
    if (builder->rules.count == 0)
        add_error(collector->messages, 0, "there are no rules");
    if (builder->has_start && collected_info(collector, builder->start)->rule_count == 0)
        add_error(collector->messages, collector->start_offset,
                  "the start symbol '%s' has no rules",
                  collected_info(collector, builder->start)->name);
    for (size_t i = 0; i < builder->rules.count; i++)
        settle_precedence(collector, &builder->rules.items[i]);
    Grammar *grammar = collector->messages->has_error ? NULL : builder_finish(builder);
    builder_free(builder);
    return grammar;
}
