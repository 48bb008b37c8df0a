#include "driver/commands/repl/editor.h"

#include <ctype.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/commands/repl/completion.h"
#include "driver/commands/repl/history.h"
#include "driver/commands/repl/keyboard.h"
#include "driver/commands/repl/keys.h"
#include "driver/io/encoding.h"
#include "lexer/base/memory.h"

struct Editor {
    EditLine *line;
    LineHistory history;
    Keyboard keyboard;
    const Scope *scope;
    const char *prompt;
};

static Editor *editor_of(EditLine *line) {
    Editor *editor;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line) {
    return editor_of(line)->prompt;
}

static int read_character(EditLine *line, wchar_t *character) {
    return keyboard_read(&editor_of(line)->keyboard, line, character);
}

/* A tab after a number is a blank, and so is one in a paste, which has the next key right behind
 * it. Keys typed ahead come as fast, so there a tab still completes if the line could not be right
 * with a blank: after an unknown name that is no parameter, and before an operand or the end. */
static bool is_blank_tab(Editor *editor, const char *before_cursor) {
    Span word = last_word(string_span(before_cursor));
    int next = keyboard_peek(&editor->keyboard);
    if (word.length > 0 && isdigit((unsigned char)*word.start))
        return true;
    if (next == EOF)
        return false;
    return word.length == 0 || strchr(before_cursor, '=') ||
           role_in_scope(editor->scope, word) != NAME_IS_UNKNOWN ||
           !(isalnum(next) || next == '\r' || next == '\n');
}

static unsigned char complete(EditLine *line, wint_t key) {
    (void)key;
    Editor *editor = editor_of(line);
    const LineInfoW *info = el_wline(line);
    char *before = typed_bytes(info->buffer, (size_t)(info->cursor - info->buffer));
    Completion completion = complete_word(editor->scope, string_span(before));
    bool is_followed = keyboard_peek(&editor->keyboard) != EOF;
    unsigned char action = CC_REFRESH;
    if (is_blank_tab(editor, before) || (is_followed && completion.count != 1)) {
        el_insertstr(line, "\t");
    } else if (*completion.insertion) {
        el_insertstr(line, completion.insertion);
    } else if (completion.count > 1) {
        printf("\n%s\n", completion.choices);
        action = CC_REDISPLAY;
    } else {
        action = CC_REFRESH_BEEP;
    }
    completion_free(&completion);
    free(before);
    return action;
}

/* libedit shows and remembers only what its locale can encode. */
static void use_utf8(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
}

static void bind_keys(EditLine *line) {
    el_set(line, EL_EDITOR, "emacs");
    el_wset(line, EL_ADDFN, L"complete", L"Complete a name", complete);
    el_set(line, EL_BIND, "^I", "complete", NULL);
    bind_editing_keys(line);
    el_source(line, NULL);
}

Editor *editor_open(const Scope *scope) {
    use_utf8();
    Editor *editor = allocate(1, sizeof *editor);
    editor->line =
        el_init_fd("exprlab", stdin, stdout, stderr, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
    if (!editor->line)
        out_of_memory();
    editor->history = line_history_open();
    editor->scope = scope;
    el_set(editor->line, EL_HIST, history, editor->history.lines);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_PROMPT, current_prompt);
    el_wset(editor->line, EL_GETCFN, read_character);
    bind_keys(editor->line);
    return editor;
}

void editor_close(Editor *editor) {
    el_end(editor->line);
    line_history_close(&editor->history);
    free(editor);
}

char *editor_read_line(Editor *editor, const char *prompt) {
    int count;
    editor->prompt = prompt;
    el_resize(editor->line);
    keyboard_take_signals(&editor->keyboard);
    const wchar_t *typed = el_wgets(editor->line, &count);
    keyboard_release_signals(&editor->keyboard);
    if (!typed || count <= 0)
        return NULL;
    char *bytes = typed_bytes(typed, (size_t)count);
    Span text = {bytes, strcspn(bytes, "\r\n")};
    char *line = allocate(text.length + 1, WINDOWS_1252_GROWTH);
    size_t length = convert_windows_1252(text, line);
    free(bytes);
    if (line[strspn(line, " \t")] && utf8_valid_prefix(line, length) == length)
        line_history_add(&editor->history, line);
    return line;
}
