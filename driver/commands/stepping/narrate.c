#include "driver/commands/stepping/narrate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

enum { LONGEST_WORD = 24, MOST_CANDIDATES = 4 };

const char plain_algorithm_note[] =
    "The plain operator-precedence algorithm, which takes any nonterminal for any other, would "
    "have accepted this input.";

const char resolve_hint[] = "--resolve goes through conflicts by Yacc's defaults";

char *plan_notes(const Plan *plan) {
    Text notes = {0};
    if (plan->fit.rewrite)
        text_format(&notes, "The grammar is rewritten, with %s.", plan->fit.rewrite);
    if (plan_backtracks(plan))
        text_join(&notes, " ", "The grammar is not LL(1), so the parser backtracks.");
    if (plan_ignores_declarations(plan) && declares_precedence(plan->fit.original))
        text_join(&notes, " ", "This method ignores precedence declarations.");
    size_t resolved = plan->table.resolved_count;
    if (resolved > 0)
        text_format(&notes, "%sPrecedence declarations settle %zu cell%s of the table.",
                    notes.length ? " " : "", resolved, plural(resolved));
    size_t conflicts = plan->table.conflict_count;
    if (plan_has_defaults(plan))
        text_format(&notes, "%sIn %zu cell%s, a conflict goes by default to %s.",
                    notes.length ? " " : "", conflicts, plural(conflicts),
                    methods[plan->method].family->default_choice);
    return text_take(&notes);
}

const char *ending_verb(Ending ending) {
    return ending == RUN_ACCEPTED ? "accepts" : ending == RUN_REJECTED ? "rejects" : "gives up";
}

char *refusal_text(Planner *planner, const Plan *plan, MethodNaming naming) {
    Text text = {0}, able = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (!plan_for(planner, method)->fit.refusal)
            text_join(&able, ", ", naming == BY_KEY ? methods[method].key : methods[method].title);
    text_format(&text, "the grammar does not suit %s (%s); ", methods[plan->method].title,
                plan->fit.refusal);
    text_format(&text, able.length ? "it suits %s" : "nor does it suit any other method%s",
                able.length ? able.bytes : "");
    if (plan->is_refused_for_conflicts)
        text_join(&text, "; ", resolve_hint);
    free(able.bytes);
    return text_take(&text);
}

char *clipped_text(Span span, size_t widest) {
    Text text = {0};
    size_t at = 0;
    for (size_t count = 0; at < span.length && count < widest; count++) {
        size_t size = utf8_decode(span.start + at, span.length - at).size;
        if (span.start[at] == '\n' || !span.start[at])
            text_add(&text, span.start[at] ? "↵" : "␀");
        else
            text_add_bytes(&text, span.start + at, size);
        at += size;
    }
    text_add(&text, at < span.length ? "…" : "");
    return text_take(&text);
}

void write_input_heading(Document *document, const Stepping *stepping, const Input *input,
                         const char *subject) {
    char *shown = clipped_text(input->text, stepping->widest);
    document_heading(document, "%c%s on %s", toupper((unsigned char)*subject), subject + 1,
                     *shown ? shown : "ε");
    free(shown);
}

char *words_text(const Grammar *grammar, const Sentence *sentence, size_t from, size_t to,
                 size_t widest) {
    Text text = {0};
    for (size_t i = from, width = 0; i < to; i++) {
        Word shown = i < sentence->count ? sentence->items[i] : (Word){.symbol = grammar->end};
        if (shown.text.length == 0 && shown.symbol != NO_SYMBOL)
            shown.text = (Span){symbol_name(grammar, shown.symbol),
                                strlen(symbol_name(grammar, shown.symbol))};
        char *word = clipped_text(shown.text, widest < LONGEST_WORD ? widest : widest / 2);
        width += display_width(word, strlen(word)) + (i > from);
        bool is_cut = width > widest && i > from && i < sentence->count;
        text_join(&text, " ", is_cut ? "…" : word);
        free(word);
        if (is_cut)
            break;
    }
    return text_take(&text);
}

typedef LIST(char *) Parts;

/* Joins as many of the last parts as fit, and frees them all. */
static char *join_last(Parts parts, bool has_earlier, size_t widest) {
    size_t first = parts.count;
    for (size_t width = 0; first > 0; first--) {
        width += display_width(parts.items[first - 1], strlen(parts.items[first - 1])) + 1;
        if (width > widest + 1 && first < parts.count)
            break;
    }
    Text text = {0};
    text_add(&text, has_earlier || first > 0 ? "…" : "");
    for (size_t i = 0; i < parts.count; i++) {
        if (i >= first)
            text_join(&text, " ", parts.items[i]);
        free(parts.items[i]);
    }
    free(parts.items);
    return text_take(&text);
}

char *slot_text(const Run *run, const Slot *slot) {
    const Grammar *grammar = run->grammar;
    if (!has_relations(run) || is_terminal(grammar, slot->symbol))
        return format_string("%s", symbol_name(grammar, slot->symbol));
    Text text = {0};
    size_t count;
    const int *rules = candidate_rules(run, slot->candidates, &count);
    for (size_t i = 0; i < count && i < MOST_CANDIDATES; i++)
        if (i == 0 || grammar->rules[rules[i]].lhs != grammar->rules[rules[i - 1]].lhs)
            text_join(&text, "|", symbol_name(grammar, grammar->rules[rules[i]].lhs));
    text_add(&text, count > MOST_CANDIDATES ? "|…" : "");
    return text_take(&text);
}

const char *relation_before(const Run *run, const Step *step, size_t at) {
    const Slot *slots = step->slots;
    const Grammar *grammar = run->grammar;
    if (!is_terminal(grammar, slots[at].symbol))
        return at + 1 < step->slot_count && slots[at + 1].relation == RELATION_LESS ? "⋖" : "";
    if (slots[at].relation == RELATION_EQUAL)
        return "≐";
    return at > 0 && is_terminal(grammar, slots[at - 1].symbol) ? "⋖" : "";
}

char *slots_text(const Run *run, const Step *step, size_t count, bool with_relations,
                 size_t widest) {
    Parts parts = {0};
    size_t kept = count < step->slot_count ? count : step->slot_count;
    for (size_t at = step->slot_count - kept; at < step->slot_count; at++) {
        char *name = slot_text(run, &step->slots[at]);
        const char *relation = with_relations ? relation_before(run, step, at) : "";
        LIST_PUSH(parts, format_string("%s%s%s", relation, *relation ? " " : "", name));
        free(name);
    }
    return join_last(parts, kept < count, widest);
}

char *states_text(const Step *step, size_t widest) {
    Parts parts = {0};
    for (size_t at = 0; at < step->slot_count; at++)
        LIST_PUSH(parts, format_string("%d", step->slots[at].state));
    return join_last(parts, step->slot_count < step->depth, widest);
}

static char *lookahead_text(const Run *run, const Step *step) {
    if (step->lookahead != NO_SYMBOL)
        return format_string("%s", symbol_name(run->grammar, step->lookahead));
    return clipped_text(run->sentence->items[step->position].text, LONGEST_WORD);
}

char *step_relation_text(const Run *run, const Step *step) {
    static const char *const signs[] = {
        [RELATION_LESS] = "⋖", [RELATION_EQUAL] = "≐", [RELATION_GREATER] = "⋗"};
    const Grammar *grammar = run->grammar;
    if (!step->relation)
        return format_string("%s", "");
    return format_string("%s %s %s", symbol_name(grammar, step->row), signs[step->relation],
                         symbol_name(grammar, step->lookahead));
}

static void add_rule(Text *text, const char *before, const Run *run, int rule) {
    text_add(text, before);
    text_add_owned(text, rule_text(run->grammar, rule));
}

static void add_empty_cell(Text *text, const Run *run, const Step *step, const char *next) {
    if (has_states(run))
        text_format(text, "state %d has no action for %s", step->row, next);
    else
        text_format(text,
                    is_top_down(run) ? "%s has no rule for %s" : "no relation between %s and %s",
                    symbol_name(run->grammar, step->row), next);
}

static void add_fault(Text *text, const Run *run, const Step *step, const char *next) {
    const Grammar *grammar = run->grammar;
    if (step->fault == FAULT_MISMATCH) {
        text_format(text, "expected %s, found %s", symbol_name(grammar, step->symbol), next);
    } else if (step->fault == FAULT_EMPTY_CELL) {
        add_empty_cell(text, run, step, next);
    } else if (step->fault == FAULT_ENDLESS) {
        add_rule(text, "reducing ", run, step->rule);
        text_add(text, " again would go on for ever");
    } else if (step->fault == FAULT_NO_SHAPE) {
        text_add(text, step->length ? "no rule has this shape" : "the input is empty");
    } else if (step->rule) {
        add_rule(text, "", run, step->rule);
        text_format(text, " fits, but no %s is there", symbol_name(grammar, step->symbol));
    } else {
        text_format(text, "what is left cannot stand for %s", symbol_name(grammar, step->symbol));
    }
}

static void add_reduction(Text *text, const Run *run, const Step *step) {
    add_rule(text, " ", run, step->rule);
    if (has_states(run))
        text_format(text, ", go to %d", step->target);
    if (!has_relations(run))
        return;
    size_t count;
    const int *rules = candidate_rules(run, step->candidates, &count);
    for (size_t i = 1; i < count && i < MOST_CANDIDATES; i++)
        add_rule(text, " or ", run, rules[i]);
    text_add(text, count > MOST_CANDIDATES ? " or …" : "");
}

/* What follows the step's key. */
static void add_particulars(Text *text, const Run *run, const Step *step, const char *next) {
    const char *symbol = symbol_name(run->grammar, step->symbol > 0 ? step->symbol : 0);
    switch (step->kind) {
    case STEP_CALL:
    case STEP_EXPAND: add_rule(text, " ", run, step->rule); break;
    case STEP_BACKTRACK: add_rule(text, ": try ", run, step->rule); break;
    case STEP_RETURN: text_format(text, " from %s", symbol); break;
    case STEP_MATCH:
    case STEP_SKIP: text_format(text, " %s", next); break;
    case STEP_SHIFT:
        text_format(text, has_states(run) ? " %s, go to %d" : " %s", next, step->target);
        break;
    case STEP_REDUCE: add_reduction(text, run, step); break;
    case STEP_FAIL:
    case STEP_ERROR:
        text_add(text, ": ");
        add_fault(text, run, step, next);
        break;
    case STEP_POP:
        text_add(text, " ");
        text_add_owned(text, slots_text(run, step, (size_t)step->length, false, LONGEST_WORD));
        break;
    case STEP_RESUME:
        text_format(text, has_states(run) ? " as if after %s, in state %d" : " with another %s",
                    symbol, step->target);
        break;
    case STEP_STOP:
        text_format(text, " after %zu error%s", run->errors.count, plural(run->errors.count));
        break;
    case STEP_ACCEPT: break;
    }
}

char *action_text(const Run *run, const Step *step) {
    Text text = {0};
    char *next = lookahead_text(run, step);
    text_add(&text, step_key(step->kind));
    add_particulars(&text, run, step, next);
    text_add(&text, step->is_by_default ? " (by default)" : "");
    free(next);
    return text_take(&text);
}
