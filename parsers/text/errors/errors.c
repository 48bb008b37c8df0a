#include "parsers/text/errors/errors.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 8, LONGEST_QUOTE = 32, RESUMING_TOKENS = 8, LONG_SEARCHES = 8 };

typedef struct {
    TextProblems *problems;
    TextTokens *tokens;
    Recogniser *recogniser;
    const TerminalSpellings *spellings;
} Mender;

static Span copy_span(Arena *arena, Span text) {
    return (Span){arena_copy(arena, text.start, text.length), text.length};
}

TextProblem *add_problem(TextProblems *problems, TextTokens *tokens, size_t offset, char *message) {
    problems->has_more = problems->list.count == problems->most;
    if (!problems->has_more) {
        TextPosition position = scan_position(&tokens->scan, offset);
        LineExcerpt line = scan_excerpt(&tokens->scan, offset);
        LIST_PUSH(problems->list,
                  (TextProblem){position,
                                copy_span(&problems->arena, (Span){line.text, line.length}),
                                line.before, .message = arena_string(&problems->arena, message)});
    }
    free(message);
    return problems->has_more ? NULL : &problems->list.items[problems->list.count - 1];
}

void text_problems_free(TextProblems *problems) {
    free(problems->list.items);
    arena_free(&problems->arena);
}

static void add_quoted(Text *text, Span quote) {
    text_add(text, "'");
    size_t at = 0;
    for (size_t count = 0, size; at < quote.length && count < LONGEST_QUOTE; count++, at += size) {
        size = utf8_decode(quote.start + at, quote.length - at).size;
        if (quote.start[at] == '\n' || quote.start[at] == '\0')
            text_add(text, quote.start[at] ? "\\n" : "\\0");
        else
            text_add_bytes(text, quote.start + at, size);
    }
    text_add(text, at < quote.length ? "...'" : "'");
}

static Symbols expected_terminals(const Mender *mender) {
    Recogniser *recogniser = mender->recogniser;
    Symbols expected = {0};
    for (size_t i = 0; i < mender->spellings->typable.count; i++) {
        Symbol terminal = mender->spellings->typable.items[i];
        if (recogniser->attempt(recogniser, recogniser->here(recogniser), terminal) != STUCK)
            LIST_PUSH(expected, terminal);
    }
    if (count_closing_terminals(recogniser, mender->spellings, recogniser->here(recogniser)) >= 0)
        LIST_PUSH(expected, mender->spellings->grammar->end);
    return expected;
}

static void add_found(Text *text, const Mender *mender, TextToken found) {
    const Lexicon *lexicon = mender->tokens->scan.scanner->lexicon;
    const TokenRule *rule = found.rule >= 0 ? &lexicon->rules.items[found.rule] : NULL;
    if (found.symbol == mender->spellings->grammar->end ||
        (rule && rule->pattern->kind == PATTERN_END))
        text_add(text, "the end of the input");
    else
        add_quoted(text, text_of_token(mender->tokens, found));
    if (found.symbol != NO_SYMBOL)
        return;
    if (rule && rule->token && lexicon->origin != WRITTEN_AS_PATTERNS &&
        lexicon->origin != WRITTEN_FOR_CALC)
        text_format(text, " as the token %s", rule->token);
    text_add(text, ", which is no terminal of the grammar");
}

static char *describe_error(const Mender *mender, TextToken found) {
    if (found.complaint != NO_COMPLAINT)
        return complaint_of(mender->tokens, found);
    Symbols expected = expected_terminals(mender);
    size_t named = expected.count > MOST_NAMED ? MOST_NAMED - 1 : expected.count;
    Text text = {0};
    for (size_t i = 0; i < named; i++) {
        text_add(&text, i == 0 ? "expected " : i + 1 == expected.count ? " or " : ", ");
        add_terminal_name(&text, mender->spellings, expected.items[i]);
    }
    if (named < expected.count)
        text_format(&text, " or one of %zu others", expected.count - named);
    text_add(&text, expected.count ? ", found " : "did not expect ");
    add_found(&text, mender, found);
    free(expected.items);
    return text_take(&text);
}

/* Makes the edits, and writes them into the problem. */
static void apply_repair(const Mender *mender, Edits edits, TextProblem *problem) {
    static const char *const verbs[] = {"insert ", "delete ", "keep "};
    Arena *arena = &mender->problems->arena;
    RepairStep *steps = arena_allocate(arena, edits.count, sizeof *steps);
    Text advice = {0};
    for (size_t i = 0; i < edits.count; i++) {
        Edit edit = edits.items[i];
        TextToken next = peek_token(mender->tokens, 0);
        text_join(&advice, ", ", verbs[edit.kind]);
        if (edit.kind == EDIT_INSERT) {
            const char *name = symbol_name(mender->spellings->grammar, edit.inserted);
            steps[i] = (RepairStep){
                edit.kind, {name, strlen(name)}, mender->tokens->passed_end, edit.inserted};
            add_terminal_name(&advice, mender->spellings, edit.inserted);
        } else {
            steps[i] =
                (RepairStep){edit.kind, copy_span(arena, text_of_token(mender->tokens, next)),
                             next.offset, NO_SYMBOL};
            add_quoted(&advice, steps[i].text);
            pass_token(mender->tokens);
        }
        if (edit.kind != EDIT_DELETE)
            mender->recogniser->take(mender->recogniser,
                                     edit.kind == EDIT_INSERT ? edit.inserted : next.symbol);
    }
    problem->advice = arena_string(arena, advice.bytes);
    problem->repair = steps;
    problem->repair_length = edits.count;
    free(advice.bytes);
}

static bool can_resume(const Mender *mender) {
    Recogniser *recogniser = mender->recogniser;
    Configuration at = recogniser->here(recogniser);
    for (size_t i = 0; i < RESUMING_TOKENS && at != STUCK; i++) {
        Symbol next = peek_token(mender->tokens, i).symbol;
        if (next == mender->spellings->grammar->end)
            return count_closing_terminals(recogniser, mender->spellings, at) >= 0;
        at = next == NO_SYMBOL ? STUCK : recogniser->attempt(recogniser, at, next);
    }
    return at != STUCK;
}

/* For want of a repair. False if it comes to the end. */
static bool skip_to_resume(const Mender *mender) {
    while (peek_token(mender->tokens, 0).symbol != mender->spellings->grammar->end) {
        pass_token(mender->tokens);
        if (can_resume(mender))
            return true;
    }
    return false;
}

/* A text that is nothing like the language would keep every search going to its end. So once the
 * text's own allowance is spent, searches are short. */
static Edits search_within_allowance(const Mender *mender, const Symbol *ahead) {
    size_t most = mender->problems->most_steps;
    bool is_spent = mender->recogniser->steps / LONG_SEARCHES > most;
    return find_repair(mender->recogniser, mender->spellings, ahead, is_spent ? most / 50 : most);
}

bool mend_error(TextProblems *problems, TextTokens *tokens, Recogniser *recogniser,
                const TerminalSpellings *spellings) {
    Mender mender = {problems, tokens, recogniser, spellings};
    Symbol ahead[HORIZON];
    for (size_t i = 0; i < HORIZON; i++)
        ahead[i] = peek_token(tokens, i).symbol;
    TextToken found = peek_token(tokens, 0);
    TextProblem *problem =
        add_problem(problems, tokens, found.offset, describe_error(&mender, found));
    if (!problem)
        return false;
    Edits edits = search_within_allowance(&mender, ahead);
    if (edits.count > 0)
        apply_repair(&mender, edits, problem);
    free(edits.items);
    return edits.count > 0 || skip_to_resume(&mender);
}
