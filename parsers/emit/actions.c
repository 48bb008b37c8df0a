/* Actions, translated against the stack of values. In a rule of three symbols, $$ = $1 + $3 becomes
 * yyval = yyvsp[-2] + yyvsp[0], each with the member that its tag names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/emit/parts.h"

/* The position of $$. Others are those of $1, $0 and $-1. */
enum { RESULT = 1000000000 };

typedef struct {
    Emitter *emitter;
    const YaccFile *file;
    Code code;
    const YaccRule *rule;         /* NULL for a destructor, a printer or the initial action */
    const YaccSymbol *result;     /* whose value $$ is, or NULL */
    const char *value, *location; /* $$ and @$ in C */
    Text text;
    Ints reads;
} Translation;

/* Such as $<tag>2 or @name. */
typedef struct {
    const char *start, *end;
    const char *tag;
    int position;
} Reference;

static bool complain(const Translation *work, const Reference *reference, const char *what) {
    size_t offset = work->rule && work->code.offset == NOT_IN_SOURCE
                        ? work->rule->offset
                        : work->code.offset + (size_t)(reference->start - work->code.text);
    add_error(work->emitter->messages, offset, "%.*s %s", (int)(reference->end - reference->start),
              reference->start, what);
    return false;
}

static const YaccRule *host_of(const Translation *work) {
    return &work->file->rules.items[work->rule->host];
}

/* A label hides the name of its symbol. */
static bool is_called(const Translation *work, YaccUse use, const char *name, size_t length) {
    const YaccSymbol *symbol = &work->file->symbols.items[use.symbol];
    const char *called = use.label                   ? use.label
                         : symbol->kind == KIND_NAME ? symbol->name
                                                     : symbol->identifier;
    return called && strlen(called) == length && memcmp(called, name, length) == 0;
}

static bool resolve_name(const Translation *work, Reference *reference, const char *name,
                         size_t length) {
    int matches = 0;
    if (work->rule && is_called(work, work->rule->lhs, name, length)) {
        reference->position = RESULT;
        matches++;
    }
    for (int i = 0; work->rule && i < work->rule->position; i++) {
        if (is_called(work, host_of(work)->rhs[i], name, length)) {
            reference->position = i + 1;
            matches++;
        }
    }
    return matches == 1 || complain(work, reference,
                                    matches ? "is ambiguous; tell the symbols apart with a [label]"
                                            : "names no symbol that this code can see");
}

/* What follows the > of a tag, which may hold others. */
static const char *skip_tag(const char *at, const char *end) {
    for (int depth = 0; at < end && *at != '\n'; at++) {
        depth += (*at == '<') - (*at == '>' && at[-1] != '-');
        if (depth == 0)
            return at + 1;
    }
    return NULL;
}

static int read_position(const char **at, const char *end) {
    int sign = **at == '-' ? -1 : 1, value = 0;
    for (*at += sign < 0; *at < end && isdigit((unsigned char)**at); (*at)++)
        value = value < RESULT / 100 ? value * 10 + (**at - '0') : value;
    return sign * value;
}

/* Reads what starts at a $ or @. False if it is no reference, or after an error. */
static bool read_reference(Translation *work, Reference *reference) {
    const char *at = reference->start + 1, *end = work->code.text + work->code.length;
    const char *after_tag =
        at < end && *at == '<' && *reference->start == '$' ? skip_tag(at, end) : NULL;
    if (after_tag) {
        reference->tag = arena_copy(&work->emitter->arena, at + 1, (size_t)(after_tag - at) - 2);
        at = after_tag;
    }
    if (at + 1 >= end) /* code ends with a brace or a semicolon */
        return false;
    reference->end = at;
    if (*at == '$') {
        reference->end++;
        reference->position = RESULT;
        return true;
    }
    if (isdigit((unsigned char)at[*at == '-'])) {
        reference->position = read_position(&reference->end, end);
        return (work->rule && reference->position <= work->rule->position) ||
               complain(work, reference, "is past the symbols that this code can see");
    }
    const char *bracket = *at == '[' ? memchr(at, ']', (size_t)(end - at)) : NULL;
    if (bracket) {
        reference->end = bracket + 1;
        return resolve_name(work, reference, at + 1, (size_t)(bracket - at) - 1);
    }
    while (reference->end < end &&
           (isalnum((unsigned char)*reference->end) || *reference->end == '_'))
        reference->end++;
    return reference->end > at && resolve_name(work, reference, at, (size_t)(reference->end - at));
}

static const YaccSymbol *symbol_referred_to(const Translation *work, int position) {
    if (position == RESULT)
        return work->result;
    return position > 0 ? &work->file->symbols.items[host_of(work)->rhs[position - 1].symbol]
                        : NULL;
}

/* Bison calls a mid-rule action $@1, but @1 once its value is used. Only then can it have a
 * destructor. */
static void note_use(Translation *work, const YaccSymbol *symbol) {
    int kind =
        work->rule && symbol ? work->emitter->symbol_kinds[symbol - work->file->symbols.items] : -1;
    if (kind >= 0 && *symbol->spelling == '$')
        work->emitter->kinds.items[kind].spelling = symbol->spelling + 1;
}

char *member_name(const Emitter *emitter, const YaccSymbol *symbol) {
    const char *prefix = emitter->settings->token_prefix;
    if (symbol->identifier && !strpbrk(symbol->identifier, ".-"))
        return format_string("%s%s", prefix ? prefix : "", symbol->identifier);
    return format_string(
        "yykind_%d", emitter->symbol_kinds[symbol - emitter->specification->file.symbols.items]);
}

static void add_value(Translation *work, const Reference *reference, const char *slot) {
    const YaccSymbol *symbol = symbol_referred_to(work, reference->position);
    const char *tag = reference->tag ? reference->tag : symbol ? symbol->tag : NULL;
    note_use(work, symbol);
    work->emitter->uses_tags |= tag && *tag;
    if (!tag || !*tag) {
        if (!tag && work->rule && work->emitter->has_tags)
            complain(work, reference,
                     "has no declared type; give its symbol a <tag>, or write one after the $");
        text_add(&work->text, slot);
    } else if (!work->emitter->settings->tags_are_types) {
        text_format(&work->text, "(%s.%s)", slot, tag);
    } else if (reference->tag) {
        text_format(&work->text, "(*(%s *)(void *)&%s)", tag, slot);
    } else {
        char *member = member_name(work->emitter, symbol);
        text_format(&work->text, "(%s.%s)", slot, member);
        free(member);
    }
}

static void add_reference(Translation *work, const Reference *reference) {
    bool is_location = *reference->start == '@';
    const char *slot = is_location ? work->location : work->value;
    char on_stack[32];
    if (reference->position != RESULT) {
        int index = reference->position - work->rule->position;
        snprintf(on_stack, sizeof on_stack, "%s[%d]", is_location ? "yylsp" : "yyvsp", index);
        slot = on_stack;
        LIST_PUSH(work->reads, index);
    }
    work->emitter->has_locations |= is_location;
    if (is_location)
        text_format(&work->text, "(%s)", slot);
    else
        add_value(work, reference, slot);
}

static Code translate(Translation *work) {
    Code code = work->code;
    for (const char *at = code.text, *end = at + code.length; at < end;) {
        Reference reference = {.start = at};
        if ((*at == '$' || *at == '@') && read_reference(work, &reference)) {
            add_reference(work, &reference);
            at = reference.end;
        } else {
            size_t length = c_piece_length(at, (size_t)(end - at));
            text_add_bytes(&work->text, at, length);
            at += length;
        }
    }
    code.text = arena_copy(&work->emitter->arena, work->text.bytes, work->text.length);
    code.length = work->text.length;
    free(work->text.bytes);
    return code;
}

/* Without an action $$ is $1, whatever their types. */
static void check_default_action(Emitter *emitter, const YaccRule *rule) {
    const YaccSymbol *symbols = emitter->specification->file.symbols.items,
                     *lhs = &symbols[rule->lhs.symbol];
    const char *first = rule->length > 0 ? symbols[rule->rhs[0].symbol].tag : NULL;
    if (lhs->tag && rule->length == 0)
        add_message(emitter->messages, MESSAGE_WARNING, rule->offset,
                    "'%s' has a type, but this empty rule has no action to give it a value",
                    lhs->name);
    else if (lhs->tag && (!first || strcmp(first, lhs->tag) != 0))
        add_message(emitter->messages, MESSAGE_WARNING, rule->offset,
                    "this rule has no action, and its $$ = $1 goes from <%s> to <%s>",
                    first ? first : "", lhs->tag);
}

Action translate_action(Emitter *emitter, const YaccRule *rule) {
    const YaccFile *file = &emitter->specification->file;
    Action action = {.length = rule->length, .rule = rule};
    if (!rule->action.text) {
        check_default_action(emitter, rule);
        return action;
    }
    Translation work = {
        emitter, file,    rule->action, rule, &file->symbols.items[rule->lhs.symbol],
        "yyval", "yyloc", {0},          {0}};
    action.code = translate(&work);
    action.reads = work.reads;
    return action;
}

Code translate_symbol_code(Emitter *emitter, Code code, const YaccSymbol *symbol, const char *value,
                           const char *location) {
    Translation work = {
        emitter, &emitter->specification->file, code, NULL, symbol, value, location, {0}, {0}};
    return translate(&work);
}

const Action *marked_action(const Emitter *emitter, const char *mark) {
    return &emitter->actions[strtol(mark, NULL, 10)];
}

void emit_action_code(Emitter *emitter, const Action *action, int indent) {
    Code code = action->code;
    if (!code.text)
        return;
    /* Its own column matters only to a #line directive, or to its later lines. */
    if (code.offset == NOT_IN_SOURCE || (!emitter->out.path && !strchr(code.text, '\n')))
        emit(&emitter->out, "%*s%s\n", indent, "", code.text);
    else
        emit_code(&emitter->out, code);
}

void emit_action(Emitter *emitter, const Action *action, int indent) {
    Writer *out = &emitter->out;
    bool may_break = action->code.text && action->code.offset != NOT_IN_SOURCE;
    emit(out, "%*sYY_BEGIN_ACTION(%d, %d);\n", indent, "", action->number, action->length);
    if (may_break)
        emit(out, "%*sdo\n", indent, "");
    emit_action_code(emitter, action, may_break ? indent + 4 : indent);
    if (may_break)
        emit(out, "%*swhile (0);\n", indent, "");
    Symbol lhs = emitter->grammar->rules[action->number].lhs;
    emit(out, "%*sYY_END_ACTION(%d, %d); ", indent, "", action->length, emitter->kind_of[lhs]);
    emit_comment(out, "%s", symbol_name(emitter->grammar, lhs));
    emit(out, "\n");
}
