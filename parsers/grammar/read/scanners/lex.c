/* The layout that flex files, lrlex files and Jison's %lex share: definitions, %%, rules, and
 * perhaps %% and more code. It goes by lines, and blanks matter, so this reader has no Cursor. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/syntax.h"
#include "parsers/grammar/read/common/code.h"
#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/scanners/action.h"
#include "parsers/grammar/read/scanners/scanners.h"

enum { MOST_MODES = 1000 };

/* A rule, until all the code that its action may call has been seen. */
typedef struct {
    TokenRule rule;
    size_t offset;
    const char *doubt; /* about its pattern */
    Span action;       /* with no start, it is the next rule's */
    Remainder remainder;
} Draft;

typedef struct {
    Span text;
    size_t at;
    size_t line, line_offset; /* the number of the line that this offset is in */
    Messages *messages;
    Lexicon *lexicon;
    bool is_jison, has_default_rule;
    PatternReader patterns;
    ActionReader actions;
    Ints inclusive;       /* modes where a rule applies that names none */
    Ints scope, openings; /* the modes of the open <A,B>{ scopes, and where each one's start */
    LIST(Draft) drafts;
    Text opening_code; /* which runs at each call of yylex */
    size_t opening_offset;
} LexReader;

static bool at_end(const LexReader *reader) {
    return reader->at >= reader->text.length || reader->messages->has_error;
}

static char peek(const LexReader *reader) {
    return at_end(reader) ? '\n' : reader->text.start[reader->at];
}

static bool sees(const LexReader *reader, const char *word) {
    return reader->text.start && !at_end(reader) &&
           reader->text.length - reader->at >= strlen(word) &&
           memcmp(reader->text.start + reader->at, word, strlen(word)) == 0;
}

static bool take(LexReader *reader, const char *word) {
    bool is_there = sees(reader, word);
    reader->at += is_there ? strlen(word) : 0;
    return is_there;
}

static bool skip_blanks(LexReader *reader) {
    size_t start = reader->at;
    while (is_one_of(peek(reader), " \t\r"))
        reader->at++;
    return reader->at > start;
}

static Span since(const LexReader *reader, size_t start) {
    return (Span){reader->text.start + start, reader->at - start};
}

static Span take_name(LexReader *reader) {
    size_t start = reader->at;
    while (isalnum((unsigned char)peek(reader)) || is_one_of(peek(reader), "_-"))
        reader->at++;
    return since(reader, start);
}

static Span take_rest_of_line(LexReader *reader) {
    size_t start = reader->at;
    reader->at = span_find(reader->text, start, "\n");
    return since(reader, start);
}

/* What lies between the delimiters; with no start if they are not there. */
static Span take_between(LexReader *reader, const char *opening, const char *closing) {
    size_t start = reader->at;
    if (!take(reader, opening))
        return (Span){0};
    size_t end = span_find(reader->text, reader->at, closing);
    if (end == reader->text.length)
        add_error(reader->messages, start, "this %s has no %s to close it", opening, closing);
    Span inside = {reader->text.start + reader->at, end - reader->at};
    reader->at = end == reader->text.length ? end : end + strlen(closing);
    return inside;
}

static bool skip_comment(LexReader *reader) {
    return take_between(reader, "/*", "*/").start ||
           (reader->is_jison && sees(reader, "//") && take_rest_of_line(reader).start);
}

/* To the end of the line, or of the line where its braces and comments close. */
static Span take_code(LexReader *reader) {
    size_t start = reader->at;
    Span block = take_between(reader, "%{", "%}");
    while (!block.start && peek(reader) != '\n') {
        if (!take(reader, "{")) {
            size_t length =
                c_piece_length(reader->text.start + reader->at, reader->text.length - reader->at);
            reader->at += length ? length : 1;
            continue;
        }
        CodeEnd end = find_code_end(reader->text, reader->at, "{", "}",
                                    reader->is_jison ? CODE_JAVASCRIPT : CODE_C);
        if (end.is_closed)
            reader->at = end.offset;
        else
            add_error(reader->messages, reader->at - 1, "this { has no } to close it");
    }
    return block.start ? block : since(reader, start);
}

/* ---- Definitions ---- */

static void read_options(LexReader *reader) {
    while (peek(reader) != '\n' && !skip_comment(reader)) {
        Span option = take_name(reader);
        if (option.length == 0 && !take_between(reader, "\"", "\"").start)
            reader->at++;
        reader->patterns.ignores_case |= span_is_listed("case-insensitive caseless", option);
        reader->has_default_rule &= !span_is(option, "nodefault");
        if (reader->is_jison && span_is(option, "flex"))
            reader->lexicon->policy = LONGEST_OF_FIRST_MATCHES;
    }
}

static void read_modes(LexReader *reader, bool are_inclusive) {
    for (Span name; skip_blanks(reader), (name = take_name(reader)).length > 0;) {
        int known = lexicon_mode_count(reader->lexicon);
        if (lexicon_mode(reader->lexicon, name.start, name.length) == known && are_inclusive)
            LIST_PUSH(reader->inclusive, known);
        if (known > MOST_MODES)
            add_error(reader->messages, reader->at, "there are more than %d start conditions",
                      MOST_MODES);
    }
}

static void read_directive(LexReader *reader) {
    Span name = take_name(reader);
    if (span_is_listed("option options", name))
        read_options(reader);
    else if (span_is(name, "top"))
        learn_routines(&reader->actions.routines, take_code(reader));
    else if (name.length > 0 && is_one_of(*name.start, "sSxX"))
        read_modes(reader, is_one_of(*name.start, "sS"));
    skip_blanks(reader);
    skip_comment(reader);
}

static void read_definition(LexReader *reader) {
    size_t start = reader->at;
    Span name = take_name(reader);
    skip_blanks(reader);
    if (name.length == 0 || peek(reader) == '\n')
        add_error(reader->messages, start,
                  "expected a name and its pattern, a %%directive, or %%%%");
    else if (!define_pattern(&reader->patterns, name.start, name.length, reader->at) &&
             !reader->is_jison)
        add_error(reader->messages, start, "this name is defined twice");
    /* (?x: ) may go on over several lines. */
    if (sees(reader, "(?x")) {
        reader->patterns.at = reader->at;
        if (read_pattern(&reader->patterns, &(TokenRule){0}))
            reader->at = reader->patterns.at;
    }
}

static void read_definitions(LexReader *reader) {
    for (; !at_end(reader) && !sees(reader, "%%"); take_rest_of_line(reader), take(reader, "\n")) {
        bool is_code = skip_blanks(reader) && !reader->is_jison;
        Span code = take_between(reader, "%{", "%}");
        if (code.start)
            learn_routines(&reader->actions.routines, code);
        else if (skip_comment(reader) || is_code || peek(reader) == '\n')
            continue;
        else if (sees(reader, "%%"))
            break;
        else if (take(reader, "%"))
            read_directive(reader);
        else
            read_definition(reader);
    }
    if (!take(reader, "%%"))
        add_error(reader->messages, reader->at, "expected %%%% before the scanner's rules");
    take_rest_of_line(reader);
}

/* ---- Rules ---- */

static void add_to_scope(LexReader *reader, int mode) {
    if (!has_int(&reader->scope, mode))
        LIST_PUSH(reader->scope, mode);
}

static void read_scope(LexReader *reader) {
    do {
        size_t start = (skip_blanks(reader), reader->at);
        Span name = take_name(reader);
        int mode = interner_find(&reader->lexicon->modes, name.start, name.length);
        if (mode >= 0)
            add_to_scope(reader, mode);
        else if (name.length > 0 || !take(reader, "*"))
            add_error(reader->messages, start, "no %%s or %%x line declares this start condition");
        for (int any = 0; mode < 0 && any < lexicon_mode_count(reader->lexicon); any++)
            add_to_scope(reader, any);
        skip_blanks(reader);
    } while (take(reader, ","));
    if (!take(reader, ">"))
        add_error(reader->messages, reader->at, "expected a > after the start conditions");
}

static bool take_scope_opening(LexReader *reader) {
    size_t start = reader->at;
    skip_blanks(reader);
    if (take(reader, "{") && is_one_of(peek(reader), " \t\r\n"))
        return true;
    reader->at = start;
    return false;
}

static void draft_rule(LexReader *reader) {
    for (; reader->line_offset < reader->at; reader->line_offset++)
        reader->line += reader->text.start[reader->line_offset] == '\n';
    Draft draft = {.rule = {.line = reader->line}, .offset = reader->at};
    reader->patterns.at = reader->at;
    if (!read_pattern(&reader->patterns, &draft.rule)) {
        add_error(reader->messages, reader->patterns.error_at, "%s", reader->patterns.error);
        return;
    }
    reader->at = reader->patterns.at;
    draft.doubt = reader->patterns.warning;
    bool is_for_all = !reader->is_jison && draft.rule.pattern->kind == PATTERN_END;
    const Ints *modes = reader->scope.count > 0 || is_for_all ? &reader->scope : &reader->inclusive;
    draft.rule.modes = arena_copy(&reader->actions.arena, modes->items, modes->count * sizeof(int));
    draft.rule.mode_count = (int)modes->count;
    LIST_PUSH(reader->drafts, draft);
}

static void read_rule(LexReader *reader) {
    size_t outer = reader->scope.count;
    bool may_have_scope =
        reader->lexicon->origin != WRITTEN_FOR_LRLEX || lexicon_mode_count(reader->lexicon) > 1;
    if (may_have_scope && !sees(reader, "<<EOF>>") && take(reader, "<")) {
        read_scope(reader);
        if (take_scope_opening(reader)) {
            LIST_PUSH(reader->openings, (int)outer);
            return;
        }
    }
    do
        draft_rule(reader);
    while (take(reader, "|"));
    reader->scope.count = outer;
    skip_blanks(reader);
    if (take(reader, "|"))
        take_rest_of_line(reader);
    else if (!reader->messages->has_error)
        reader->drafts.items[reader->drafts.count - 1].action = take_code(reader);
}

static void read_rules(LexReader *reader) {
    while (!at_end(reader) && !sees(reader, "%%")) {
        bool is_indented = skip_blanks(reader);
        if (take(reader, "\n") || at_end(reader) || skip_comment(reader))
            continue;
        bool is_first = reader->drafts.count == 0 && reader->openings.count == 0;
        if (sees(reader, "%{") || (is_indented && is_first && !reader->is_jison)) {
            reader->opening_offset =
                reader->opening_code.bytes ? reader->opening_offset : reader->at;
            Span code = sees(reader, "%{") ? take_code(reader) : take_rest_of_line(reader);
            text_format(&reader->opening_code, "%.*s\n", (int)code.length, code.start);
        } else if (reader->openings.count > 0 && take(reader, "}")) {
            reader->scope.count = (size_t)reader->openings.items[--reader->openings.count];
        } else if (!sees(reader, "%%")) {
            read_rule(reader);
        }
    }
    if (take(reader, "%%"))
        learn_routines(&reader->actions.routines,
                       (Span){reader->text.start + reader->at, reader->text.length - reader->at});
}

/* ---- From drafts to the lexicon ---- */

static void read_lrlex_action(LexReader *reader, Span action, TokenRule *rule) {
    while (action.length > 0 && is_one_of(action.start[action.length - 1], " \t"))
        action.length--;
    rule->yield = action.length > 2 ? YIELD_TOKEN : YIELD_NOTHING;
    if (rule->yield == YIELD_TOKEN)
        rule->token = rule->literal =
            arena_copy(&reader->actions.arena, action.start + 1, action.length - 2);
}

static bool raises(const Draft *draft, Span counter) {
    for (size_t i = 0; i < draft->remainder.raised_count; i++)
        if (spans_equal(draft->remainder.raised[i], counter))
            return true;
    return false;
}

static bool applies_in(const TokenRule *rule, int mode) {
    for (int i = 0; i < rule->mode_count; i++)
        if (rule->modes[i] == mode)
            return true;
    return false;
}

static bool opens_level(const Draft *draft, int mode, Span counter) {
    const TokenRule *rule = &draft->rule;
    bool begins =
        rule->change_count == 1 && rule->changes->verb == MODE_BEGIN && rule->changes->mode == mode;
    if (applies_in(rule, mode))
        return raises(draft, counter) && (begins || rule->change_count == 0);
    return begins || (rule->change_count == 0 && draft->remainder.doubtful_mode == mode);
}

static void set_change(LexReader *reader, Draft *draft, ModeChange change) {
    draft->rule.changes = arena_copy(&reader->actions.arena, &change, sizeof change);
    draft->rule.change_count = 1;
    if (draft->remainder.doubts_only_mode) {
        free(draft->remainder.doubt);
        draft->remainder.doubt = NULL;
    }
}

/* Nested comments are usually counted. The stack of start conditions does the same:
 *     "(*"            { depth = 1; BEGIN(COMMENT); }             push COMMENT
 *     <COMMENT>"(*"   { depth++; }                               push COMMENT
 *     <COMMENT>"*)"   { if (--depth == 0) BEGIN(INITIAL); }      pop
 */
static void follow_counter(LexReader *reader, Draft *closer) {
    Span counter = closer->remainder.lowered;
    Draft *drafts = reader->drafts.items;
    if (!counter.start || !closer->remainder.doubts_only_mode || closer->rule.change_count > 0 ||
        closer->remainder.doubtful_mode < 0 || closer->rule.mode_count != 1 ||
        closer->rule.modes[0] == 0)
        return;
    int mode = closer->rule.modes[0];
    bool nests = false;
    for (size_t i = 0; i < reader->drafts.count; i++)
        nests |= applies_in(&drafts[i].rule, mode) && opens_level(&drafts[i], mode, counter);
    if (!nests)
        return;
    for (size_t i = 0; i < reader->drafts.count; i++)
        if (opens_level(&drafts[i], mode, counter))
            set_change(reader, &drafts[i], (ModeChange){MODE_PUSH, mode});
    set_change(reader, closer, (ModeChange){MODE_POP, 0});
    closer->remainder.doubt =
        format_string("'%.*s' is taken to count levels of nesting, and this rule to close one",
                      (int)counter.length, counter.start);
}

static void read_actions(LexReader *reader) {
    Draft *drafts = reader->drafts.items;
    for (size_t i = 0; i < reader->drafts.count && !reader->messages->has_error; i++) {
        if (reader->lexicon->origin == WRITTEN_FOR_LRLEX)
            read_lrlex_action(reader, drafts[i].action, &drafts[i].rule);
        else
            drafts[i].remainder = read_action(&reader->actions, drafts[i].action, &drafts[i].rule);
    }
    for (size_t i = 0; i < reader->drafts.count; i++)
        follow_counter(reader, &drafts[i]);
}

static void add_rule(LexReader *reader, const Draft *draft, bool warns) {
    const TokenRule *rule = &draft->rule;
    const char *doubt = draft->remainder.doubt;
    if (doubt && warns)
        add_message(reader->messages, MESSAGE_WARNING, draft->offset, "%s", doubt);
    if (draft->doubt && rule->yield != YIELD_NOTHING)
        add_message(reader->messages, MESSAGE_WARNING, draft->offset, "%s", draft->doubt);
    if (!lexicon_add(reader->lexicon, *rule))
        add_error(reader->messages, draft->offset, PATTERN_TOO_LARGE);
}

/* An <<EOF>> that names no mode serves those that have none of their own, so it goes last. So does
 * flex's default rule, which copies a character to the output and goes on. */
static void add_rules(LexReader *reader) {
    Draft *drafts = reader->drafts.items;
    Ints all = {0};
    for (int mode = 0; mode < lexicon_mode_count(reader->lexicon); mode++)
        LIST_PUSH(all, mode);
    bool *is_own = allocate(reader->drafts.count, sizeof(bool));
    Span action = {"", 0};
    for (size_t i = reader->drafts.count; i-- > 0;) {
        is_own[i] = drafts[i].action.start;
        action = drafts[i].action = is_own[i] ? drafts[i].action : action;
    }
    read_actions(reader);
    for (int is_last = 0; is_last <= 1; is_last++) {
        for (size_t i = 0; i < reader->drafts.count && !reader->messages->has_error; i++) {
            Draft draft = drafts[i];
            if ((draft.rule.mode_count == 0) != is_last)
                continue;
            if (is_last)
                draft.rule.modes = all.items, draft.rule.mode_count = (int)all.count;
            add_rule(reader, &draft, is_own[i]);
        }
    }
    if (reader->has_default_rule)
        lexicon_add(reader->lexicon, (TokenRule){.pattern = pattern_range(&reader->lexicon->arena,
                                                                          0, LAST_CHARACTER),
                                                 .modes = all.items,
                                                 .mode_count = (int)all.count,
                                                 .yield = YIELD_NOTHING});
    for (size_t i = 0; i < reader->drafts.count; i++)
        free(drafts[i].remainder.doubt);
    free(is_own);
    free(all.items);
}

/* Code that runs before each token may give tokens of its own, or pick the start condition. */
static void check_opening_code(LexReader *reader) {
    text_add(&reader->opening_code, ";YY_USER_INIT;YY_USER_ACTION;");
    TokenRule rule = {.pattern = pattern_end(&reader->lexicon->arena)};
    Span code = {reader->opening_code.bytes, reader->opening_code.length};
    char *doubt = read_action(&reader->actions, code, &rule).doubt;
    if (doubt || rule.yield != YIELD_NOTHING || rule.change_count > 0)
        add_message(reader->messages, MESSAGE_WARNING, reader->opening_offset,
                    "code that runs before the rules gives tokens or changes the start condition, "
                    "and is left out");
    free(doubt);
}

/* The parser may call a yylex that changes the rules' tokens, or a function that has a BEGIN. */
static void check_outside_code(LexReader *reader) {
    const Lexicon *lexicon = reader->lexicon;
    bool *is_entered = allocate((size_t)lexicon_mode_count(lexicon), sizeof(bool));
    for (size_t i = 0; i < lexicon->rules.count; i++)
        for (int j = 0; j < lexicon->rules.items[i].change_count; j++)
            is_entered[lexicon->rules.items[i].changes[j].mode] = true;
    for (size_t i = 0; i < reader->drafts.count; i++) {
        const Draft *draft = &reader->drafts.items[i];
        int mode = draft->rule.mode_count == 1 ? draft->rule.modes[0] : 0;
        if (mode > 0 && !is_entered[mode])
            add_message(reader->messages, MESSAGE_WARNING, draft->offset,
                        "no action evidently begins %s, so its rules are never used",
                        lexicon_mode_name(lexicon, mode));
        is_entered[mode] = true;
    }
    free(is_entered);
    if (has_function(&reader->actions.routines, "yylex"))
        add_message(reader->messages, MESSAGE_WARNING, reader->at,
                    "this file has a yylex of its own, which is left out: the tokens are those "
                    "of the rules");
}

/* An lrlex file has no code. In place of an action it has a ; or a token's name in quotes. */
static bool is_for_lrlex(Span text) {
    size_t rules = find_line_starting(text, "%%");
    bool has_name = false;
    for (size_t at = rules, end; at < text.length; at = end + 1) {
        size_t last = end = span_find(text, at, "\n");
        while (last > at && is_one_of(text.start[last - 1], " \t"))
            last--;
        if (at == rules || last == at)
            continue;
        if (!is_one_of(text.start[last - 1], "\"';") ||
            (text.start[last - 1] == ';' && !is_one_of(text.start[last - 2], " \t>")))
            return false;
        has_name |=
            text.start[last - 1] != ';' && span_find((Span){text.start, last}, at, "/*") == last;
    }
    return has_name && span_find(text, rules, "return ") >= span_find(text, rules, "return \"");
}

/* In C, single quotes hold one character. Jison returns a token's name in them. */
static bool is_for_jison(Span text) {
    static const char opening[] = "return '";
    if (span_find(text, 0, "#include") < text.length)
        return false;
    for (size_t at = 0; (at = span_find(text, at, opening) + strlen(opening)) + 1 < text.length;)
        if (isalpha((unsigned char)text.start[at]) && isalpha((unsigned char)text.start[at + 1]))
            return true;
    return false;
}

Lexicon *read_lex(Messages *messages, size_t start, size_t end, LexiconOrigin origin,
                  const Grammar *grammar) {
    if (origin == WRITTEN_FOR_FLEX && is_for_lrlex((Span){messages->source, end}))
        origin = WRITTEN_FOR_LRLEX;
    if (origin == WRITTEN_FOR_FLEX && is_for_jison((Span){messages->source, end}))
        origin = WRITTEN_FOR_JISON;
    Lexicon *lexicon = lexicon_new(origin);
    LexReader reader = {.text = {messages->source, end},
                        .at = start,
                        .line = 1,
                        .messages = messages,
                        .lexicon = lexicon,
                        .is_jison = origin == WRITTEN_FOR_JISON,
                        .has_default_rule = origin == WRITTEN_FOR_FLEX,
                        .patterns = {.lexicon = lexicon,
                                     .text = messages->source,
                                     .length = end,
                                     .dot_takes_all = origin == WRITTEN_FOR_LRLEX},
                        .actions = {.lexicon = lexicon,
                                    .terminals = terminals_new(grammar),
                                    .token_prefix = grammar->token_prefix},
                        .opening_offset = start};
    LIST_PUSH(reader.inclusive, lexicon_mode(lexicon, "INITIAL", strlen("INITIAL")));
    read_definitions(&reader);
    read_rules(&reader);
    if (reader.drafts.count == 0)
        add_error(messages, reader.at, "this scanner has no rules");
    add_rules(&reader);
    if (!messages->has_error) {
        check_opening_code(&reader);
        check_outside_code(&reader);
    }
    pattern_reader_free(&reader.patterns);
    action_reader_free(&reader.actions);
    free(reader.inclusive.items);
    free(reader.scope.items);
    free(reader.openings.items);
    free(reader.drafts.items);
    free(reader.opening_code.bytes);
    if (!messages->has_error)
        return lexicon;
    lexicon_release(lexicon);
    return NULL;
}

/* A grammar whose scanner cannot be read is still worth analysing, so that is only a warning. */
void read_jison_scanner(Messages *messages, size_t start, size_t end, Grammar *grammar) {
    Messages own = {.source = messages->source, .length = messages->length};
    grammar->lexicon = read_lex(&own, start, end, WRITTEN_FOR_JISON, grammar);
    for (size_t i = 0; i < own.list.count; i++) {
        Message message = own.list.items[i];
        bool is_error = message.level == MESSAGE_ERROR;
        if (is_error != own.has_error)
            continue;
        message.level = MESSAGE_WARNING;
        message.text =
            format_string("%s%s", message.text, is_error ? "; so the %lex part is not used" : "");
        LIST_PUSH(messages->list, message);
    }
    messages->left_out += own.left_out;
    messages_free(&own);
}

bool is_flex_file(const char *text, size_t length, const char *path) {
    Span all = {text, length};
    if (is_listed("l ll lex flex lpp lxx", path_extension(path)))
        return true;
    return notation_of_path(path) == NOTATION_AUTO && find_line_starting(all, "%%") < length &&
           find_line_starting(all, "%lex") == length &&
           find_line_starting(all, "%pattern") == length;
}
