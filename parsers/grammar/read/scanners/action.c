#include "parsers/grammar/read/scanners/action.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/syntax.h"
#include "parsers/grammar/read/common/literal.h"
#include "parsers/grammar/read/scanners/phrase.h"

enum { DEEPEST_CODE = 60, MOST_WORDS = 200000, DEEPEST_EXPANSION = 8 };

void action_reader_free(ActionReader *reader) {
    routines_free(&reader->routines);
    terminals_free(&reader->terminals);
    arena_free(&reader->arena);
}

static bool is_in_capitals(Span word) {
    for (size_t i = 0; i < word.length; i++)
        if (islower((unsigned char)word.start[i]))
            return false;
    return true;
}

static bool is_quoted(Span word) {
    return word.length >= 2 && is_one_of(*word.start, "'\"");
}

typedef struct {
    Yield yield;
    const char *token, *literal;
} Outcome;

typedef struct {
    ActionReader *reader;
    TokenRule *rule;
    LIST(ModeChange) changes;
    Outcome outcome; /* of the last return that could be made out */
    bool has_outcome, is_unsure, complains, reads_on;
    bool may_have_left;  /* by a break, or a return with no token */
    Phrase foreign_call; /* that may be of a header's macro, with a return in it */
    const char *doubt;   /* about something else than the token */
    Remainder remainder;
    Text value_code;
    bool has_variables, loses_value, edits_text;
    int depth, expansions;
    size_t words_made;
} Action;

/* Where a statement stands. */
typedef struct {
    bool is_conditional;
    bool drops_value; /* in a function whose result is not the action's */
    bool is_in_loop;  /* or in a switch, so that a break does not end the action */
} Setting;

static const char *keep(Action *action, Span text) {
    return arena_copy(&action->reader->lexicon->arena, text.start, text.length);
}

static const char *unquoted(Action *action, Span literal) {
    Text text = {0};
    decode_literal(literal, LITERAL_BYTES, &text);
    const char *kept = keep(action, (Span){text.bytes ? text.bytes : "", text.length});
    free(text.bytes);
    return kept;
}

static Routine *find_routine(Action *action, Phrase phrase) {
    Span name = word_at(phrase, 0);
    int found = interner_find(&action->reader->routines.names, name.start, name.length);
    Routine *routine = found < 0 ? NULL : &action->reader->routines.list.items[found];
    if (!routine || routine->is_open || (routine->takes_arguments && !has_word(phrase, 1, "(")))
        return NULL;
    bool may_expand = action->expansions < DEEPEST_EXPANSION && action->words_made < MOST_WORDS;
    action->is_unsure |= !may_expand;
    return may_expand ? routine : NULL;
}

static Phrase argument(Phrase arguments, size_t index) {
    for (; index > 0; index--, take(&arguments, ","))
        take_until(&arguments, ",");
    return take_until(&arguments, ",");
}

static void append(Action *action, Words *words, Span word) {
    Phrase last = words->count >= 3
                      ? (Phrase){words->items + words->count - 2, words->items + words->count}
                      : (Phrase){0};
    action->words_made++;
    if (words->items && has_word(last, 0, "#") && has_word(last, 1, "#")) {
        Span left = words->items[words->count -= 3];
        char *joined = arena_allocate(&action->reader->arena, left.length + word.length, 1);
        memcpy(joined, left.start, left.length);
        memcpy(joined + left.length, word.start, word.length);
        word = (Span){joined, left.length + word.length};
        action->words_made += word.length;
    }
    LIST_PUSH(*words, word);
}

/* Takes a call, and gives the routine's body with the arguments in it. */
static Words expand(Action *action, const Routine *routine, Phrase *call) {
    Words words = {0};
    call->at++;
    Phrase arguments = routine->takes_arguments ? take_brackets(call) : (Phrase){0};
    for (size_t i = 0; i < routine->body.count && action->words_made < MOST_WORDS; i++) {
        const Span *word = &routine->body.items[i];
        Phrase value = {word, word + 1};
        for (size_t j = 0; j < routine->parameters.count; j++, action->words_made++)
            if (spans_equal(*word, routine->parameters.items[j]))
                value = argument(arguments, j);
        for (; value.at < value.end && action->words_made < MOST_WORDS; value.at++)
            append(action, &words, *value.at);
    }
    return words;
}

static bool look_at_block(Action *action, Phrase block, Setting setting);
static void look_at_result(Action *action, Phrase value, Setting setting);

static bool look_into(Action *action, Routine *routine, Phrase *call, Setting setting,
                      bool is_result) {
    Words body = expand(action, routine, call);
    bool returns = false, may_have_left = action->may_have_left;
    size_t changes = action->changes.count;
    action->expansions++;
    routine->is_open = true;
    setting.drops_value |= routine->is_function && !is_result;
    if (is_result && !routine->is_function)
        look_at_result(action, all_of(&body), setting);
    else
        returns = look_at_block(action, all_of(&body), setting);
    routine->is_open = false;
    action->expansions--;
    free(body.items);
    if (routine->is_function)
        action->may_have_left = may_have_left;
    returns &= !routine->is_function;
    action->is_unsure |=
        routine->is_defined_twice && (is_result || returns || action->changes.count > changes);
    return returns;
}

static bool is_terminal_name(Action *action, const char *name) {
    return terminal_of_rule(&action->reader->terminals, &(TokenRule){.token = name}) != NO_SYMBOL;
}

static void record(Action *action, Outcome outcome) {
    Outcome old = action->outcome;
    const char *name = outcome.token ? outcome.token : outcome.literal;
    const char *old_name = old.token ? old.token : old.literal;
    action->is_unsure |= action->may_have_left;
    action->is_unsure |=
        action->has_outcome &&
        (old.yield != outcome.yield || strcmp(name ? name : "", old_name ? old_name : "") != 0);
    /* A token that the grammar lacks is the scanner's way to refuse, and so not the usual one. */
    if (!action->has_outcome || !outcome.token || is_terminal_name(action, outcome.token))
        action->outcome = outcome;
    action->has_outcome = true;
}

/* A name in capitals is a token even if no rule of the grammar uses it. */
static bool record_name(Action *action, Span word, bool must_be_terminal) {
    if (!is_name(word))
        return false;
    size_t prefix = span_find(word, 0, "make_") == 0 ? strlen("make_") : 0;
    const char *token_prefix = action->reader->token_prefix;
    if (token_prefix && word.length > strlen(token_prefix) && span_find(word, 0, token_prefix) == 0)
        prefix = strlen(token_prefix);
    const char *name = keep(action, (Span){word.start + prefix, word.length - prefix});
    if (is_terminal_name(action, name))
        record(action, (Outcome){YIELD_TOKEN, name, NULL});
    else if (must_be_terminal || !is_in_capitals((Span){name, word.length - prefix}))
        return false;
    else
        record(action, (Outcome){is_listed("EOF YY_NULL YYEOF", name) ? YIELD_END : YIELD_TOKEN,
                                 name, NULL});
    return true;
}

static bool is_first_character(Phrase value) {
    size_t length = (size_t)(value.end - value.at);
    return (length == 2 && has_word(value, 0, "*") && has_word(value, 1, "yytext")) ||
           (length == 4 && has_word(value, 0, "yytext") && has_word(value, 2, "0"));
}

/* Without brackets around it, casts, or the names of classes before it. */
static Phrase bare(Phrase value) {
    for (int peeled = 0; peeled < DEEPEST_CODE; peeled++) {
        Phrase rest = value, inside = has_word(rest, 0, "(") ? take_brackets(&rest) : (Phrase){0};
        if (inside.at && rest.at == rest.end)
            value = inside;
        else if (inside.at && has_word(inside, 0, "int char unsigned"))
            value = rest;
        else if (has_word(value, 1, ":") && has_word(value, 2, ":"))
            value.at += 3;
        else
            break;
    }
    return value;
}

static bool record_plain_result(Action *action, Phrase value) {
    Span word = word_at(value, 0);
    bool is_alone = value.end - value.at == 1;
    bool is_jison = action->reader->lexicon->origin == WRITTEN_FOR_JISON;
    if (is_alone && span_is_listed("0 '\\0'", word)) {
        record(action, (Outcome){.yield = YIELD_END});
    } else if (is_alone && is_quoted(word)) {
        const char *text = unquoted(action, word);
        record(action, (Outcome){YIELD_TOKEN, is_jison || *word.start == '"' ? text : NULL, text});
    } else if (is_first_character(value) ||
               (is_alone && span_is(word, "yytext") && action->rule->pattern->length == 1)) {
        action->is_unsure |= action->edits_text;
        record(action, (Outcome){.yield = YIELD_CHARACTER});
    } else if (is_alone || span_find(word, 0, "make_") == 0) {
        return record_name(action, word, find_routine(action, value));
    } else {
        return false;
    }
    return true;
}

static bool look_at_effects(Action *action, Phrase code, Setting setting);

static void look_at_result(Action *action, Phrase value, Setting setting) {
    Phrase rest = value = bare(value), first = take_until(&rest, ", ?"), call = value;
    Routine *routine = find_routine(action, value);
    if (call.at < call.end)
        call.at++;
    take_brackets(&call);
    if (++action->depth > DEEPEST_CODE) {
        action->is_unsure = true;
    } else if (take(&rest, ",")) {
        look_at_effects(action, first, setting);
        look_at_result(action, rest, setting);
    } else if (take(&rest, "?")) {
        look_at_result(action, take_until(&rest, ":"), (Setting){.is_conditional = true});
        take(&rest, ":");
        look_at_result(action, rest, (Setting){.is_conditional = true});
    } else if (record_plain_result(action, value)) {
        /* That was all. */
    } else if (routine && call.at == call.end) {
        Phrase arguments = {value.at + 1, value.end};
        arguments = take_brackets(&arguments);
        look_into(action, routine, &value, setting, true);
        if (action->is_unsure && is_first_character(argument(arguments, 0)))
            record(action, (Outcome){.yield = YIELD_CHARACTER});
    } else {
        /* Of make_token(NUM, yytext), the likeliest result is the token that it names. */
        action->is_unsure = true;
        for (; value.at < value.end; value.at++)
            record_name(action, *value.at, true);
    }
    action->depth--;
}

static const char mode_left_out[] =
    "its change of start condition depends on other code, and is left out";

static void change_mode(Action *action, int verb, Phrase named, Setting setting) {
    Span name = word_at(bare(named), 0);
    if (is_quoted(name))
        name = (Span){name.start + 1, name.length - 2};
    int mode = span_is(name, "0") || verb == MODE_POP
                   ? 0
                   : interner_find(&action->reader->lexicon->modes, name.start, name.length);
    if (action->may_have_left)
        action->doubt = "its change of start condition depends on other code, and is always made";
    if (setting.is_conditional && verb == MODE_BEGIN)
        action->remainder.doubtful_mode = mode;
    if (setting.is_conditional || mode < 0)
        action->doubt = mode_left_out;
    else
        LIST_PUSH(action->changes, (ModeChange){verb, mode});
}

/* yyless(2), or yyless(yyleng - 1). */
static void cut_token(Action *action, Phrase kept, Setting setting) {
    bool from_end = has_word(kept, 0, "yyleng") && has_word(kept, 1, "-");
    Span number = word_at(kept, from_end ? 2 : 0);
    int count = (int)strtol(keep(action, number), NULL, 10);
    if (setting.is_conditional || kept.end - kept.at != (from_end ? 3 : 1) || number.length > 6 ||
        !isdigit((unsigned char)*number.start)) {
        action->doubt = "how much text it gives back depends on other code, so it gives back none";
    } else if (!from_end || count > 0) {
        action->rule->is_cut = true;
        action->rule->kept = from_end ? -count : count;
    }
}

static bool is_complaint(Span name) {
    return span_is_listed("yyerror YY_FATAL_ERROR exit abort throw parseError", name);
}

/* Takes one word, with its arguments if it is flex's or Jison's own. True if the action ends. */
static bool look_at_call(Action *action, Phrase *code, Setting setting) {
    Span name = *code->at++;
    Phrase rest = *code, arguments = has_word(rest, 0, "(") ? take_brackets(&rest) : (Phrase){0};
    bool is_jison = action->reader->lexicon->origin == WRITTEN_FOR_JISON && arguments.at;
    if (span_is(name, "BEGIN"))
        change_mode(action, MODE_BEGIN, arguments.at ? arguments : rest, setting);
    else if (span_is_listed(is_jison ? "begin pushState" : "yy_push_state", name))
        change_mode(action, MODE_PUSH, argument(arguments, 0), setting);
    else if (span_is(name, is_jison ? "popState" : "yy_pop_state"))
        change_mode(action, MODE_POP, arguments, setting);
    else if (span_is(name, is_jison ? "less" : "yyless"))
        cut_token(action, arguments, setting);
    else if (span_is(name, is_jison ? "more" : "yymore") && !setting.is_conditional)
        action->rule->yield = YIELD_MORE;
    else if (span_is_listed(is_jison ? "reject unput" : "REJECT unput yyunput yymore", name))
        action->doubt = "it puts text back or tries other rules, which is left out";
    else if (span_is_listed("yy_switch_to_buffer yypush_buffer_state yy_scan_string", name))
        action->doubt = "it goes on in another text, which is left out";
    /* As in the braces of FOR_EACH(x) { ... }. */
    action->is_unsure |= span_is(name, "return") && !setting.drops_value;
    action->reads_on |= arguments.at && span_is_listed("input yyinput", name);
    if (is_complaint(name) && !setting.is_conditional && !action->complains) {
        action->complains = true;
        if (arguments.end - arguments.at == 1 && is_quoted(*arguments.at))
            action->rule->complaint = unquoted(action, *arguments.at);
    }
    if (!span_is(name, "yyterminate"))
        return false;
    record(action, (Outcome){.yield = YIELD_END});
    return true;
}

/* n++, ++n and n += 1, and likewise with minus. */
static void note_counters(Remainder *remainder, Phrase code) {
    for (Span before = {"", 0}; code.at < code.end; before = *code.at++) {
        bool raises = has_word(code, 0, "+") && has_word(code, 1, "+ =");
        bool lowers = has_word(code, 0, "-") && has_word(code, 1, "- =");
        Span name = is_name(before) ? before : word_at(code, 2);
        if (lowers && is_name(name))
            remainder->lowered = name;
        if (raises && is_name(name) && remainder->raised_count < MOST_COUNTERS)
            remainder->raised[remainder->raised_count++] = name;
    }
}

static bool look_at_effects(Action *action, Phrase code, Setting setting) {
    bool returns = false;
    note_counters(&action->remainder, code);
    while (code.at < code.end && !returns && action->words_made++ < MOST_WORDS) {
        Routine *routine = is_complaint(*code.at) ? NULL : find_routine(action, code);
        setting.is_conditional |=
            has_word(code, 0, "?") || (has_word(code, 0, "& |") && has_word(code, 1, "& |"));
        returns = routine ? look_into(action, routine, &code, setting, false)
                          : look_at_call(action, &code, setting);
    }
    return returns && !setting.is_conditional;
}

/* A statement that sets yylval is kept for a generated scanner, if it needs no code of the file's:
 * neither its routines, nor what an earlier statement does to a variable, or perhaps to yytext. */
static void keep_value_code(Action *action, Phrase statement, Setting setting) {
    bool is_portable = !setting.is_conditional && action->expansions == 0 &&
                       !mentions(statement, "yyextra yyscanner");
    for (Phrase rest = statement; rest.at < rest.end; rest.at++)
        is_portable &= !find_routine(action, rest);
    if (!mentions(statement, "yylval")) {
        action->has_variables |=
            mentions(statement, "yytext") && !mentions(statement, "printf fprintf puts strlen");
        action->has_variables |=
            is_name(word_at(statement, 0)) && !has_word(statement, 1, "( = + - .");
    } else if (!is_portable || action->has_variables) {
        action->loses_value = true;
    } else {
        Span last = statement.end[-1];
        text_format(&action->value_code, "%.*s; ",
                    (int)(last.start + last.length - statement.at->start), statement.at->start);
    }
}

/* GIVE_NAME; or give(NUM); where the file does not say what those are. */
static bool is_foreign_call(Action *action, Phrase statement) {
    Span name = word_at(statement, 0), first = word_at(statement, 2);
    if (!is_name(name) || span_is_listed("BEGIN ECHO REJECT", name) ||
        span_find(name, 0, "YY") == 0 || span_find(name, 0, "yy") == 0 ||
        (statement.end - statement.at > 1 && !has_word(statement, 1, "(")) ||
        find_routine(action, statement))
        return false;
    return is_in_capitals(name) ||
           (is_name(first) && has_word(statement, 3, ", )") && is_in_capitals(first) &&
            is_terminal_name(action, keep(action, first)));
}

/* Takes one statement. True if it surely returns. */
static bool look_at_statement(Action *action, Phrase *code, Setting setting) {
    setting.is_in_loop |= has_word(*code, 0, "do while for switch");
    Setting maybe = {true, setting.drops_value, setting.is_in_loop};
    bool returns = false;
    if (++action->depth > DEEPEST_CODE) {
        action->is_unsure = true;
        code->at = code->end;
    } else if (has_word(*code, 0, "{")) {
        returns = look_at_block(action, take_brackets(code), setting);
    } else if (take(code, "do try")) {
        returns = look_at_statement(action, code, setting);
    } else if (take(code, "if while for switch catch")) {
        look_at_effects(action, take_brackets(code), setting);
        returns = look_at_statement(action, code, maybe);
        returns = take(code, "else") && look_at_statement(action, code, maybe) && returns;
    } else if (has_word(*code, 0, "case default") ||
               (has_word(*code, 1, ":") && !has_word(*code, 2, ":"))) {
        take_until(code, ":");
    } else if (take(code, "return")) {
        Phrase value = take_until(code, ";");
        returns = !setting.drops_value && value.at < value.end;
        if (returns)
            look_at_result(action, value, setting);
        else
            look_at_effects(action, value, setting);
        action->may_have_left |= !returns;
    } else if (take(code, "break continue YY_BREAK")) {
        action->may_have_left |= !setting.is_in_loop;
    } else {
        action->is_unsure |= has_word(*code, 0, "goto") && !setting.drops_value;
        Phrase expression = take_until(code, "; return if");
        if (action->expansions == 0 && is_foreign_call(action, expression))
            action->foreign_call = expression;
        action->edits_text |= has_word(expression, has_word(expression, 0, "*"), "yytext");
        keep_value_code(action, expression, setting);
        returns = look_at_effects(action, expression, setting);
    }
    take(code, "; : ) ] }");
    action->depth--;
    return returns;
}

/* What follows a return that is conditional is taken as the usual way. */
static bool look_at_block(Action *action, Phrase block, Setting setting) {
    Setting maybe = {true, setting.drops_value, setting.is_in_loop};
    bool returns = false, returns_if_compiled = false;
    int open_ifs = 0;
    while (block.at < block.end &&
           (!returns || has_word(block, 0, "case default") || setting.is_conditional)) {
        if (take(&block, "#if"))
            open_ifs++;
        else if (take(&block, "#endif"))
            open_ifs--;
        else if (open_ifs > 0)
            returns_if_compiled |= look_at_statement(action, &block, maybe);
        else
            returns |= look_at_statement(action, &block, setting);
    }
    action->is_unsure |= returns_if_compiled;
    return returns || returns_if_compiled;
}

static const char *description(const TokenRule *rule) {
    switch (rule->yield) {
    case YIELD_TOKEN: return rule->token ? rule->token : rule->literal;
    case YIELD_CHARACTER: return "its first character";
    case YIELD_ERROR: return "an error";
    case YIELD_END: return "the end of the input";
    default: return "no token";
    }
}

/* The old way to skip a comment is to match its opening, and call input() until it closes. */
static bool take_as_comment(Action *action) {
    TokenRule *rule = action->rule;
    Arena *arena = &action->reader->lexicon->arena;
    if (action->has_outcome || !rule->source || !is_listed("\"/*\" '/*' \\/\\*", rule->source))
        return false;
    static const char comment[] = "\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\"";
    PatternReader reader = {.lexicon = action->reader->lexicon,
                            .text = arena_string(arena, comment),
                            .length = sizeof comment - 1};
    return read_pattern(&reader, rule);
}

/* An action that seems to give no token may do so in a macro that is defined elsewhere. */
static bool guess_at_foreign_call(Action *action) {
    action->is_unsure = true;
    for (Phrase call = action->foreign_call; call.at < call.end; call.at++)
        record_name(action, *call.at, true);
    return action->has_outcome;
}

static char *conclude(Action *action, bool returns) {
    TokenRule *rule = action->rule;
    if (action->foreign_call.at && !returns && !action->has_outcome && !action->complains)
        returns = guess_at_foreign_call(action);
    if (returns && rule->yield == YIELD_MORE)
        action->doubt = "the next token is to start with this one's text, which is left out";
    if (action->reads_on && take_as_comment(action))
        return format_string("this action reads on by itself; it is taken to skip up to */");
    if (returns && action->has_outcome &&
        !(action->complains && action->outcome.yield == YIELD_END)) {
        rule->yield = action->outcome.yield;
        rule->token = action->outcome.token;
        rule->literal = action->outcome.literal;
    }
    bool is_unknown = action->reads_on || (returns && action->is_unsure && !action->has_outcome);
    if (is_unknown || (action->complains && (rule->yield != YIELD_TOKEN || !rule->token ||
                                             !is_terminal_name(action, rule->token))))
        rule->yield = YIELD_ERROR;
    if (is_unknown)
        rule->complaint = "what the scanner makes of this depends on code that is not run";
    if (action->reads_on)
        return format_string("this action reads on by itself, so a match is taken as an error");
    if (action->is_unsure || (action->has_outcome && !returns))
        return format_string("the token depends on other code; it is always taken as %s%s%s",
                             description(rule), action->doubt ? ", and " : "",
                             action->doubt ? action->doubt : "");
    return action->doubt ? format_string("in this action, %s", action->doubt) : NULL;
}

Remainder read_action(ActionReader *reader, Span code, TokenRule *rule) {
    Action action = {.reader = reader, .rule = rule, .remainder.doubtful_mode = -1};
    Words words = split_code(code, &reader->routines);
    rule->yield = YIELD_NOTHING;
    bool returns = look_at_block(&action, all_of(&words), (Setting){0});
    action.is_unsure |= action.words_made >= MOST_WORDS;
    rule->change_count = (int)action.changes.count;
    rule->changes =
        arena_copy(&reader->arena, action.changes.items, action.changes.count * sizeof(ModeChange));
    rule->loses_value = action.loses_value;
    if (action.value_code.bytes && !action.loses_value)
        rule->value_code = arena_string(&reader->arena, action.value_code.bytes);
    free(action.value_code.bytes);
    free(action.changes.items);
    action.remainder.doubt = conclude(&action, returns);
    action.remainder.doubts_only_mode = action.doubt == mode_left_out && !action.reads_on &&
                                        !action.is_unsure && (!action.has_outcome || returns);
    free(words.items);
    return action.remainder;
}
