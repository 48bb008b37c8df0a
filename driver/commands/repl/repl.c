#include "driver/commands/repl/repl.h"

#include <stdlib.h>
#include <string.h>

#include "driver/commands/repl/directives.h"
#include "driver/commands/repl/editor.h"
#include "driver/io/output.h"

static volatile sig_atomic_t interrupted;

static void note_interruption(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

static void catch_interruptions(Session *session) {
    /* Without SA_RESTART, so that Ctrl-C also ends the wait for a line. */
    struct sigaction action = {.sa_handler = note_interruption};
    sigaction(SIGINT, &action, NULL);
    session->calculator.evaluator.interrupted = &interrupted;
}

/* False when the user asks to leave. */
static bool respond(Session *session, const char *line, size_t number) {
    const char *word = line + strspn(line, " \t");
    const Bindings *bindings = &session->calculator.evaluator.scope.bindings;
    if (word[0] == ':')
        return run_directive(session, word + 1);
    /* The words that other calculators take, unless the user has made them names. */
    if ((strcmp(word, "help") == 0 || strcmp(word, "quit") == 0 || strcmp(word, "exit") == 0) &&
        !find_binding(bindings, (Span){word, strlen(word)}))
        return run_directive(session, word[0] == 'h' ? "help" : "quit");
    session_run_line(
        session, (Place){.source = "<repl>", .line = number, .text = line, .length = strlen(line)});
    return true;
}

void run_repl(Session *session) {
    Editor *editor = editor_open(&session->calculator.evaluator.scope);
    catch_interruptions(session);
    puts("exprlab " EXPRLAB_VERSION ". Type :help for help, Ctrl-D to leave.");
    bool going = true;
    for (size_t number = 0; going;) {
        flush_stdout();
        interrupted = 0;
        char *line = editor_read_line(editor);
        if (!line)
            puts(interrupted ? "^C" : "");
        going = line ? respond(session, line, ++number) : interrupted;
        free(line);
        /* A write that Ctrl-C cut short is no failure of the output. */
        if (interrupted)
            clearerr(stdout);
    }
    editor_close(editor);
    /* Each error was seen and dealt with as it came. */
    session->status = EXIT_OK;
}
