/* The words for remedy.h. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/recursion.h"
#include "parsers/grammar/write/bison.h"
#include "parsers/workbench/remedy.h"

/* A line to paste, so spelt as Yacc needs it: %left OR, %left '+' and %left "<=". */
static void add_declaration(Text *text, const char *directive, const SymbolInfo *terminal) {
    const char *name = terminal->identifier ? terminal->identifier : terminal->name;
    bool is_bare = (is_c_identifier(name) && !terminal->is_character) ||
                   (!terminal->identifier && strcmp(name, terminal->text) != 0);
    bool is_one_character = strlen(name) == 1U + (*name == '\\');
    const char *quote = is_bare ? "" : is_one_character && *name != '\'' ? "'" : "\"";
    text_format(text, "%%%s %s%s%s", directive, quote, name, quote);
}

static void describe_either_rank(Text *text, const Grammar *grammar, Edit edit) {
    const char *next = symbol_name(grammar, edit.symbol);
    if (edit.lender == edit.symbol) {
        text_add(text, "declare ");
        add_declaration(text, "left", &grammar->symbols[edit.symbol]);
        text_add(text, " to reduce, or ");
        add_declaration(text, "right", &grammar->symbols[edit.symbol]);
        text_add(text, " to shift");
    } else if (edit.lender == NO_SYMBOL)
        text_format(text, "rank rule %d, by a %%prec, above '%s' to reduce or below it to shift",
                    edit.rule, next);
    else
        text_format(text,
                    "declare a precedence, such as %%left, for '%s' and '%s'; the later one binds "
                    "tighter",
                    symbol_name(grammar, edit.lender), next);
}

static void describe_rank(Text *text, const Grammar *grammar, Edit edit) {
    if (edit.choice == PREFER_UNKNOWN) {
        describe_either_rank(text, grammar, edit);
        return;
    }
    bool shifts = edit.choice == PREFER_SHIFT;
    const char *next = symbol_name(grammar, edit.symbol);
    if (edit.lender == edit.symbol) {
        text_add(text, "declare ");
        add_declaration(text, shifts ? "right" : "left", &grammar->symbols[edit.symbol]);
    } else if (edit.lender == NO_SYMBOL)
        text_format(text, "rank rule %d, by a %%prec, %s '%s'", edit.rule,
                    shifts ? "below" : "above", next);
    else
        text_format(text,
                    "declare a precedence for '%s' and '%s', in that order and on separate lines,",
                    shifts ? symbol_name(grammar, edit.lender) : next,
                    shifts ? next : symbol_name(grammar, edit.lender));
    text_add(text, shifts ? " to shift" : " to reduce");
}

static void describe_turned_list(Text *text, const Grammar *grammar, Edit edit) {
    const char *name = symbol_name(grammar, edit.symbol);
    Grammar *turned = apply_remedy(grammar, &(Remedy){{edit}}, default_budget());
    text_format(text, "make %s left-recursive, with ", name);
    text_add_owned(text,
                   rule_text(turned, directly_recursive_rule(turned, grammar_find(turned, name))));
    grammar_free(turned);
}

static void describe_edit(Text *text, const Grammar *grammar, Edit edit) {
    const char *name = symbol_name(grammar, edit.symbol);
    switch (edit.kind) {
    case EDIT_LEFT_RECURSION: text_format(text, "remove the left recursion of %s", name); break;
    case EDIT_LEFT_FACTOR: text_add(text, "left-factor"); break;
    case EDIT_LAYERS: text_add(text, "write the precedence declarations into the rules"); break;
    case EDIT_EPSILON: text_add(text, "remove the ε rules"); break;
    case EDIT_INLINE: text_format(text, "inline %s", name); break;
    case EDIT_TURN_LIST: describe_turned_list(text, grammar, edit); break;
    case EDIT_DROP_RULE:
        text_add(text, "remove ");
        text_add_owned(text, rule_text(grammar, edit.rule));
        text_add(text, ", which no sentence that was tried needs");
        break;
    case EDIT_SPLIT_START:
    case EDIT_SPLIT_END:
        text_format(text, "have the scanner give '%s' a terminal of its own where it %s a rule",
                    name, edit.kind == EDIT_SPLIT_END ? "ends" : "starts");
        break;
    case EDIT_RANK: describe_rank(text, grammar, edit); break;
    case EDIT_DECLARE:
        text_format(text, "'%s' has no precedence: add a line such as ", name);
        add_declaration(text, "left", &grammar->symbols[edit.symbol]);
        /* With a line each for - and +, a - b + c would be a - (b + c), and no conflict is left. */
        text_add(text, " among the others, where a later line binds tighter and operators of "
                       "equal rank share one");
        break;
    case EDIT_RANK_OPERATORS:
        text_format(text, "declare a precedence, such as %%left, for each terminal of %s", name);
        break;
    case EDIT_NONE: break;
    }
}

void describe_remedy(Text *text, const Grammar *grammar, const Remedy *remedy) {
    for (int i = 0; i < count_edits(remedy); i++) {
        text_add(text, i ? ", then " : "");
        describe_edit(text, grammar, remedy->edits[i]);
    }
    if (remedy->edits[0].kind == EDIT_LEFT_FACTOR)
        text_format(text, " %s", symbol_name(grammar, remedy->edits[0].symbol));
}

static void add_shell_word(Text *text, const char *word) {
    bool is_plain = true;
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || *at == '_';
    text_add(text, is_plain ? " " : " '");
    for (const char *at = word; *at; at++)
        if (*at == '\'')
            text_add(text, "'\\''");
        else
            text_add_bytes(text, at, 1);
    text_add(text, is_plain ? "" : "'");
}

char *remedy_command(const Grammar *grammar, const Remedy *remedy) {
    static const char *const options[] = {[EDIT_LEFT_RECURSION] = "left-recursion",
                                          [EDIT_LEFT_FACTOR] = "left-factor",
                                          [EDIT_LAYERS] = "layers",
                                          [EDIT_EPSILON] = "epsilon",
                                          [EDIT_INLINE] = "inline"};
    Text command = {0};
    text_add(&command, "transform");
    for (int i = 0; i < count_edits(remedy); i++) {
        Edit edit = remedy->edits[i];
        if (edit.kind == EDIT_RANK_OPERATORS)
            continue;
        if (edit.kind > EDIT_INLINE) {
            free(command.bytes);
            return NULL;
        }
        text_format(&command, " --%s", options[edit.kind]);
        if (edit.kind == EDIT_INLINE)
            add_shell_word(&command, symbol_name(grammar, edit.symbol));
    }
    return text_take(&command);
}
