#include "driver/commands/repl/editor.h"

#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/commands/repl/completion.h"
#include "parsers/base/memory.h"

enum { HISTORY_LINES = 1000 };

struct Editor {
    EditLine *line;
    History *history;
    char *history_path; /* NULL if there is nowhere to keep it */
    const Scope *scope;
};

static void make_parent_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

static char *find_history_path(void) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    /* The XDG specification says to ignore a relative path. */
    if (state && state[0] == '/')
        return format_string("%s/exprlab/history", state);
    return home && *home ? format_string("%s/.local/state/exprlab/history", home) : NULL;
}

/* Reads the file again first, so that calculators open side by side keep each other's lines. */
static void remember(Editor *editor, const char *line) {
    HistEvent event;
    History *saved = editor->history_path ? history_init() : NULL;
    history(editor->history, &event, H_ENTER, line);
    if (!saved)
        return;
    history(saved, &event, H_SETSIZE, HISTORY_LINES);
    history(saved, &event, H_SETUNIQUE, 1);
    history(saved, &event, H_LOAD, editor->history_path);
    history(saved, &event, H_ENTER, line);
    make_parent_folders(editor->history_path);
    if (history(saved, &event, H_SAVE, editor->history_path) < 0) {
        fputs("exprlab: warning: cannot save the history in the state folder\n", stderr);
        free(editor->history_path);
        editor->history_path = NULL;
    }
    history_end(saved);
}

static const char *prompt(EditLine *line) {
    (void)line;
    return "> ";
}

static unsigned char complete(EditLine *line, int key) {
    (void)key;
    Editor *editor;
    el_get(line, EL_CLIENTDATA, &editor);
    const LineInfo *info = el_line(line);
    Completion completion =
        complete_word(editor->scope, (Span){info->buffer, (size_t)(info->cursor - info->buffer)});
    unsigned char action = CC_REFRESH_BEEP;
    if (*completion.insertion) {
        el_insertstr(line, completion.insertion);
        action = CC_REFRESH;
    } else if (completion.count > 1) {
        printf("\n%s\n", completion.choices);
        action = CC_REDISPLAY;
    }
    completion_free(&completion);
    return action;
}

/* In the C locale libedit drops what is not ASCII, and 2×3 would become 23. */
static void use_utf8(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
}

static void bind_keys(EditLine *line) {
    el_set(line, EL_EDITOR, "emacs");
    /* The narrow form of this call leaks its copies of the strings. */
    el_wset(line, EL_ADDFN, L"complete", L"Complete a name", complete);
    el_set(line, EL_BIND, "^I", "complete", NULL);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(line, NULL);
}

Editor *editor_open(const Scope *scope) {
    use_utf8();
    Editor *editor = allocate(1, sizeof *editor);
    *editor = (Editor){el_init_fd("exprlab", stdin, stdout, stderr, 0, 1, 2), history_init(),
                       find_history_path(), scope};
    if (!editor->line || !editor->history)
        out_of_memory();
    HistEvent event;
    history(editor->history, &event, H_SETSIZE, HISTORY_LINES);
    history(editor->history, &event, H_SETUNIQUE, 1);
    if (editor->history_path)
        history(editor->history, &event, H_LOAD, editor->history_path);
    el_set(editor->line, EL_HIST, history, editor->history);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_PROMPT, prompt);
    el_set(editor->line, EL_SIGNAL, 1);
    bind_keys(editor->line);
    return editor;
}

void editor_close(Editor *editor) {
    el_end(editor->line);
    history_end(editor->history);
    free(editor->history_path);
    free(editor);
}

char *editor_read_line(Editor *editor) {
    int count;
    const char *text = el_gets(editor->line, &count);
    if (!text || count <= 0)
        return NULL;
    char *line = copy_string(text, strcspn(text, "\r\n"));
    if (line[strspn(line, " \t")])
        remember(editor, line);
    return line;
}
