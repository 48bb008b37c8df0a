#include "parsers/statement/script.h"

bool next_line_of_text(void *source, SourceLine *line) {
    TextLines *text = source;
    if (text->rest.length == 0 && (text->number > 0 || !text->rest.start)) {
        if (text->later_count == 0)
            return false;
        text->rest = string_span(*text->later);
        text->later++;
        text->later_count--;
    }
    *line = (SourceLine){take_line(&text->rest), ++text->number, .after_cr = text->after_cr};
    line->following = text->rest.length > 0   ? (unsigned char)*text->rest.start
                      : text->later_count > 0 ? NOT_YET_KNOWN
                                              : NO_MORE_LINES;
    text->after_cr = text->rest.length > 0 && text->rest.start[-1] == '\r';
    return true;
}

static bool join(Script *script, const SourceLine *line) {
    size_t code = follow_line(&script->state, line->text);
    return joined_add(&script->reader->joined, line, code, LINE_LIMIT);
}

/* A line that is too long was cut, so what it seems to hold says nothing. */
static LineContent content_of(const SourceLine *line) {
    return line->text.length > LINE_LIMIT ? LINE_CODE : line_content(line->text);
}

/* A blank line ends what a `\` or the second prompt was waiting for. */
static void pass_blank_line(Script *script) {
    if (script->state.continued)
        joined_trim(&script->reader->joined);
    script->state.continued = false;
    if (script->rule == JOIN_AS_REPL)
        script->state = (StatementState){0};
}

/* Draws lines for as long as the statement goes on. False when out of memory. */
static bool join_later_lines(Script *script) {
    SourceLine *next = &script->waiting;
    while (may_go_on(&script->state, script->rule) && script->next_line(script->source, next)) {
        LineContent content = content_of(next);
        if (content == LINE_BLANK)
            pass_blank_line(script);
        if (content != LINE_CODE)
            continue;
        script->has_waiting = !goes_on(&script->state, script->rule, next->text);
        if (script->has_waiting)
            break;
        if (!join(script, next))
            return false;
    }
    return true;
}

/* For a line of code that may not stand alone. False when out of memory. */
static bool gather_statement(Script *script) {
    JoinedLine *joined = &script->reader->joined;
    SourceLine *line = &script->line;
    script->state = (StatementState){0};
    size_t code = follow_line(&script->state, line->text);
    if (!may_go_on(&script->state, script->rule))
        return true;
    /* Drawing the next line may overwrite this one, so it is copied even if none joins it. */
    joined->parts.count = 0;
    if (!joined_add(joined, line, code, LINE_LIMIT) || !join_later_lines(script))
        return false;
    line->text = (Span){joined->text.items, joined->text.count};
    return true;
}

ReadStatus script_next_line(Script *script, Error *error) {
    SourceLine *line = &script->line;
    if (script->has_waiting)
        *line = script->waiting;
    else if (!script->next_line(script->source, line))
        return READ_DONE;
    script->has_waiting = false;
    script->was_parted = script->rule == JOIN_AS_PIPE && script->state.last != ENDS_EMPTY &&
                         content_of(line) == LINE_CODE &&
                         goes_on(&script->state, JOIN_AS_FILE, line->text);
    script->has_stray_sign =
        script->state.assigns && has_stray_sign(&script->state, script->rule, line->text);
    if (script->rule == JOIN_NOTHING || line->text.length > LINE_LIMIT ||
        line_stands_alone(line, script->rule) || ends_before_operand(line, script->rule)) {
        script->state.last = ENDS_EMPTY;
    } else if (content_of(line) == LINE_CODE && !gather_statement(script)) {
        line->text = (Span){"", 0};
        *error = (Error){.column = 1};
        set_memory_error(error);
        return READ_ERROR;
    }
    return READ_STATEMENT;
}

/* `paste -sd+` turns the lines 1 CR LF 2 CR LF into 1 CR + 2 CR LF. One line that starts with a
 * minus is no sign of that: it is as likely a negative number in a file whose lines end in CR. */
static bool follows_stray_cr(const SourceLine *line) {
    char first = line->after_cr && line->text.length > 0 ? line->text.start[0] : '\0';
    return (first && strchr("+*/%^,", first)) || (first == '-' && line->following == '-');
}

bool find_parted_line(Script *script, Error *warning) {
    bool is_stray_cr =
        follows_stray_cr(&script->line) && !script->warned_of_cr && script->rule != JOIN_NOTHING;
    if (!is_stray_cr && !script->was_parted && !script->has_stray_sign)
        return false;
    *warning = (Error){.column = 1};
    script->warned_of_cr |= is_stray_cr;
    set_error(warning, ERROR_NONE, 0,
              is_stray_cr ? "a carriage return (CR) ended the line before this one, as when CRLF "
                            "lines are pasted together; remove each with tr -d '\\r'"
              : script->has_stray_sign ? "this sign starts a new statement; to go on with the "
                                         "assignment above, "
                                       : PARTED_LINE_WARNING);
    if (script->has_stray_sign && !is_stray_cr)
        extend_error(warning, "%sput a blank after it",
                     strchr("+-", *script->line.text.start) ? "indent it and " : "");
    script->was_parted = script->has_stray_sign = false;
    return true;
}

ReadStatus script_scan(Script *script, Error *error) {
    ReadStatus status = script->line.number > 0 ? reader_scan(script->reader, error) : READ_DONE;
    while (status == READ_DONE) {
        status = script_next_line(script, error);
        if (status != READ_STATEMENT)
            return status;
        Span text = script->line.text;
        if (!reader_start_line(script->reader, text.start, text.length, error))
            return READ_ERROR;
        status = reader_scan(script->reader, error);
    }
    return status;
}

ReadStatus script_next(Script *script, Error *error) {
    ReadStatus status = script_scan(script, error);
    return status == READ_STATEMENT && !reader_parse(script->reader, error) ? READ_ERROR : status;
}

size_t script_error_line(const Script *script, const Error *error) {
    return error->line ? error->line : script->line.number;
}
