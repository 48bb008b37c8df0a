/* The rules and directives of an EBNF file, and the evidence that it is one. */
#include "parsers/grammar/read/ebnf/ebnf.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf/hints.h"
#include "parsers/grammar/read/common/notations.h"

/* As in letter = (* any Unicode letter *). The name is then left a terminal. */
static bool is_defined_in_prose(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    Span gap = {cursor->source + cursor->last_end, cursor->at - cursor->last_end};
    gap.length = span_find(gap, 0, "\n");
    return span_find(gap, 0, "*") < gap.length && !is_comment_for_empty(gap) &&
           span_find(gap, 0, "empty") == gap.length && !cursor_sees(cursor, "|") &&
           ends_ebnf_sequence(parser);
}

static void read_right_side(EbnfParser *parser, size_t offset) {
    Desugarer *desugarer = &parser->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t first = cursor->at;
    if (is_defined_in_prose(parser)) {
        add_message(cursor->messages, MESSAGE_NOTE, offset,
                    "'%s' is defined only by a comment, so it is read as a terminal",
                    collected_info(&desugarer->collector, desugarer->lhs)->name);
        return;
    }
    if (cursor_sees(cursor, "|") && !cursor->after_comment)
        hint_at_leading_bar(cursor->messages, first);
    desugar_read_choice(desugarer);
    desugar_add_rules(desugarer, NO_SYMBOL, first);
}

/* name definer choice [; | .] */
static void read_rule(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    skip_ebnf_rule_number(cursor);
    Cursor left = *cursor;
    const char *definer = take_ebnf_left_side(parser, cursor);
    if (!definer) {
        char *wanted = format_string("'%s' after the left side",
                                     parser->found.definer ? parser->found.definer : "=' or '::=");
        cursor_expected(&left, take_ebnf_name(&left, 1, &parser->text) ? wanted : "a rule");
        free(wanted);
        return;
    }
    Dialect *found = &parser->found;
    found->definer = definer;
    found->rules++;
    found->has_angled_left_sides |= cursor_sees(&left, "<");
    found->has_spaced_names |= !cursor_sees(&left, "<") && strchr(parser->text.bytes, ' ');
    intern(&found->defined, parser->text.bytes, parser->text.length);
    Span name = {parser->text.bytes, parser->text.length};
    parser->desugarer.lhs = collect_left_side(&parser->desugarer.collector, name, left.at);
    collected_info(&parser->desugarer.collector, parser->desugarer.lhs)->is_angled |=
        cursor_sees(&left, "<");
    read_right_side(parser, left.at);
    if (sees_ebnf_terminator(parser)) {
        found->terminated_rules++;
        found->has_semicolons |= *cursor_advance(cursor, 1).start == ';';
    } else if (is_one_of(cursor_peek(cursor, 0), BRACKETS) &&
               !sees_next_ebnf_rule(parser, *cursor)) {
        add_error(cursor->messages, cursor->at,
                  "this %c closes nothing; quote it if it is a terminal", cursor_peek(cursor, 0));
    }
}

/* What follows @pass is what a scanner skips between tokens, and no part of any rule. */
static void skip_pass_directive(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    do
        cursor_skip_line(cursor);
    while (cursor_sees(cursor, "|"));
}

/* The directives of the spaced notation, and the lines with which W3C grammars set tokens apart. */
static void read_directive(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    Collector *collector = &parser->desugarer.collector;
    if (cursor_take(cursor, "@terminals") || cursor_take(cursor, "<?TOKENS?>"))
        return;
    if (cursor_sees(cursor, "@pass ")) {
        skip_pass_directive(parser);
        return;
    }
    if (cursor_sees(cursor, "%notation")) {
        cursor_skip_line(cursor);
        return;
    }
    Cursor before = *cursor;
    cursor_take(cursor, "%");
    Span directive = cursor_take_name(cursor, "-");
    Precedence precedence = collect_level(collector, directive);
    if (!precedence.level && !span_is_listed("token start", directive))
        cursor_expected(&before, "a rule, %start, %token or a precedence");
    while (!cursor->starts_line && !cursor_at_end(cursor)) {
        size_t offset = cursor->at;
        int symbol = take_ebnf_terminal(cursor, &parser->text)
                         ? ebnf_named_symbol(parser, KIND_LITERAL, offset)
                         : read_ebnf_name(parser);
        if (symbol == NO_SYMBOL &&
            (cursor_at_end(cursor) || (symbol = read_ebnf_punctuation(parser)) == NO_SYMBOL))
            return;
        if (span_is(directive, "start"))
            collect_start(
                collector,
                builder_symbol(&collector->builder, collected_info(collector, symbol)->name),
                offset);
        else
            collect_token(collector, symbol, precedence, offset);
    }
}

static void read_file(EbnfParser *parser, Messages *messages) {
    unsigned comments = COMMENTS_BLOCK | COMMENTS_ISO | COMMENTS_WHOLE_LINE;
    if (parser->dialect->has_quotes)
        comments |= COMMENTS_SLASHES | (parser->empty && *parser->empty == '#' ? 0 : COMMENTS_HASH);
    parser->desugarer =
        (Desugarer){.cursor = cursor_new(messages->source, messages->length, comments, messages),
                    .collector.messages = messages,
                    .read_item = read_ebnf_item,
                    .reader = parser};
    while (!cursor_at_end(&parser->desugarer.cursor)) {
        if (sees_ebnf_directive(&parser->desugarer.cursor))
            read_directive(parser);
        else
            read_rule(parser);
    }
    free(parser->text.bytes);
}

/* For a file whose rules have =, and so are not BNF. */
static bool is_iso_or_wirth(const Dialect *file) {
    return file->has_quotes || file->terminated_rules > 0 || file->is_cut_short ||
           (file->has_operators && file->bare == 0);
}

/* Whether a file with no bare punctuation would be an odd one in BNF. */
static bool is_unlike_bnf(const Dialect *file) {
    if (file->quotes_by_choice && file->has_operators)
        return true;
    if (strcmp(file->definer, "->") == 0)
        return false;
    bool ends_all_rules =
        file->has_semicolons && file->rules > 1 && file->terminated_rules == file->rules;
    return (file->quotes_by_choice && (file->has_block_comments || ends_all_rules)) ||
           file->has_postfix_on_group || (file->has_postfix && file->has_classes);
}

static Evidence weigh(const Dialect *file, const Dialect *second_reading, bool reads_well) {
    if (!file->definer)
        return EVIDENCE_NONE;
    if (strcmp(file->definer, "=") == 0)
        return is_iso_or_wirth(file) ? EVIDENCE_CERTAIN : EVIDENCE_NONE;
    bool is_tidy =
        file->bare == 0 && second_reading->bare == 0 && !second_reading->has_idle_parentheses;
    /* A slip or two among many quoted terminals deserves an error, not a reading as BNF. */
    if ((is_tidy || file->quoted > 4 * file->bare + 1) && file->has_quotes &&
        file->has_postfix_on_group)
        return EVIDENCE_CERTAIN;
    if (is_tidy && reads_well && is_unlike_bnf(file))
        return file->quotes_brackets && file->has_operators ? EVIDENCE_CERTAIN : EVIDENCE_LIKELY;
    if (file->has_quotes &&
        (file->has_operators || file->has_block_comments || file->terminated_rules > 0))
        return EVIDENCE_PLAUSIBLE;
    return file->has_operators ? EVIDENCE_POSSIBLE : EVIDENCE_NONE;
}

/* An unquoted terminal such as TF, where T and F have rules; or NULL. */
static const SymbolInfo *find_run_of_nonterminals(const Grammar *grammar) {
    for (Symbol terminal = 0; terminal < grammar->end; terminal++) {
        const SymbolInfo *info = &grammar->symbols[terminal];
        const char *rest = info->name;
        for (char letter[2] = {*rest}; *rest && grammar_find(grammar, letter) > grammar->end;)
            *letter = *++rest;
        if (!*rest && !info->is_declared)
            return info;
    }
    return NULL;
}

/* While the notation is only being tried, punctuation that is neither EBNF nor quoted is an error.
 * Once it is named, that is a terminal. */
Grammar *read_ebnf(Reading *reading) {
    Messages *messages = &reading->messages;
    const char *empty = reading->options.empty;
    bool is_trial = reading->options.notation == NOTATION_AUTO;
    reading->is_plain = reading->has_applied_empty = true;
    Messages ignored = {.source = messages->source, .length = messages->length};
    EbnfParser first = {.dialect = &(Dialect){.has_quotes = true}, .empty = empty};
    read_file(&first, &ignored);
    first.found.is_cut_short = ignored.has_error;
    desugar_free(&first.desugarer);
    messages_free(&ignored);
    if (is_trial && weigh(&first.found, &first.found, true) == EVIDENCE_NONE)
        add_error(messages, 0, "this is not EBNF"); /* which spares plain BNF a second reading */

    EbnfParser second = {.dialect = &first.found, .empty = empty, .is_strict = is_trial};
    read_file(&second, messages);
    reading->evidence = weigh(&first.found, &second.found, !messages->has_error);
    interner_free(&first.found.defined);
    interner_free(&second.found.defined);
    Grammar *grammar = desugar_finish(&second.desugarer);
    const SymbolInfo *run = grammar ? find_run_of_nonterminals(grammar) : NULL;
    if (run)
        give_hint(messages, MESSAGE_WARNING, run->offset,
                  "read '%s' as one terminal; put spaces in it if it is several symbols",
                  run->name);
    if (run && reading->evidence == EVIDENCE_LIKELY) /* it is more like the compact notation */
        reading->evidence = EVIDENCE_PLAUSIBLE;
    return grammar;
}
