#include "driver/commands/repl/keys.h"

#include "lexer/base/memory.h"

/* A special key sends ESC [, perhaps its number, perhaps `;` and a number for the modifiers that
 * are held, and a last character. libedit gives up on a sequence at the first character that no
 * binding has, and would insert the rest. So each one that terminals send is bound, if only to
 * nothing. ESC and one or two characters need no binding: nothing is left of them. */
enum { LAST_KEY_NUMBER = 34, SHIFT = 2, LAST_MODIFIERS = 16 };

static const struct {
    const char *keys, *command;
} bindings[] = {
    {"^R", "em-inc-search-prev"},
    {"^W", "ed-delete-prev-word"},
    {"\033[3~", "ed-delete-next-char"},
    {"\033[3;5~", "em-delete-next-word"},
    {"\033[1~", "ed-move-to-beg"},
    {"\033[4~", "ed-move-to-end"},
    {"\033[7~", "ed-move-to-beg"},
    {"\033[8~", "ed-move-to-end"},
    {"\033[5~", "ed-search-prev-history"},
    {"\033[6~", "ed-search-next-history"},
    /* Ctrl or Alt with Left and Right, as xterm and rxvt send them. */
    {"\033[1;5D", "ed-prev-word"},
    {"\033[1;5C", "em-next-word"},
    {"\033[1;3D", "ed-prev-word"},
    {"\033[1;3C", "em-next-word"},
    {"\033Od", "ed-prev-word"},
    {"\033Oc", "em-next-word"},
    {"\033\033[D", "ed-prev-word"},
    {"\033\033[C", "em-next-word"},
};

static unsigned char do_nothing(EditLine *line, wint_t key) {
    (void)line, (void)key;
    return CC_NORM;
}

/* Binds `start`, followed by each of the `endings`, to nothing. */
static void ignore(EditLine *line, const char *start, const char *endings) {
    for (; *endings; endings++) {
        char keys[32];
        /* To libedit a bare ^ means Ctrl. */
        snprintf(keys, sizeof keys, "%s%s%c", start, *endings == '^' ? "\\" : "", *endings);
        el_set(line, EL_BIND, keys, "nothing", NULL);
    }
}

static void ignore_special_keys(EditLine *line) {
    char start[24];
    for (int number = 1; number <= LAST_KEY_NUMBER; number++) {
        snprintf(start, sizeof start, "\033[%d", number);
        ignore(line, start, "~^$@"); /* the last three are rxvt's modifiers */
        snprintf(start, sizeof start, "\033\033[%d", number);
        ignore(line, start, "~");
        for (int modifiers = SHIFT; modifiers <= LAST_MODIFIERS; modifiers++) {
            snprintf(start, sizeof start, "\033[%d;%d", number, modifiers);
            ignore(line, start, number == 1 ? "~ABCDEFHPQRS" : "~");
        }
    }
    ignore(line, "\033[[", "ABCDE"); /* F1 to F5 on the Linux console */
    ignore(line, "\033\033O", "ABCD");
    ignore(line, "\033[200", "~"); /* the marks around a paste */
    ignore(line, "\033[201", "~");
}

void bind_editing_keys(EditLine *line) {
    /* The narrow form of this call leaks its copies of the strings. */
    el_wset(line, EL_ADDFN, L"nothing", L"Do nothing", do_nothing);
    ignore_special_keys(line);
    for (size_t i = 0; i < COUNT_OF(bindings); i++)
        el_set(line, EL_BIND, bindings[i].keys, bindings[i].command, NULL);
}
