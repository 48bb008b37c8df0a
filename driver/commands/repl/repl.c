#include "driver/commands/repl/repl.h"

#include <ctype.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/repl/directives.h"
#include "driver/commands/repl/editor.h"
#include "driver/io/output.h"
#include "parsers/statement/syntax_error.h"

typedef struct {
    Session *session;
    Editor *editor;
    Script script; /* of the statement being typed */
    char *line;    /* the latest */
    size_t number;
} Repl;

static const Span answer_name = {"ans", 3};

static const FrontEndWord repl_words[] = {
    {"--exact", ":exact"}, {"--digits", ":digits"}, {"--decimals", ":decimals"},
    {"--base", ":base"},   {"-f", ":load"},         {0},
};

static volatile sig_atomic_t interrupted;

static void note_interruption(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

static void catch_interruptions(Session *session) {
    /* Without SA_RESTART, so that Ctrl-C also ends a long write. */
    struct sigaction action = {.sa_handler = note_interruption};
    sigaction(SIGINT, &action, NULL);
    session->calculator.evaluator.interrupted = &interrupted;
}

static const Scope *scope_of(const Repl *repl) {
    return &repl->session->calculator.evaluator.scope;
}

/* False after Ctrl-D or Ctrl-C. */
static bool read_line(Repl *repl, const char *prompt) {
    flush_stdout();
    free(repl->line);
    interrupted = 0;
    repl->line = editor_read_line(repl->editor, prompt);
    if (!repl->line)
        puts(interrupted ? "^C" : "");
    repl->number += repl->line != NULL;
    return repl->line != NULL;
}

static SourceLine latest_line(const Repl *repl) {
    return (SourceLine){{repl->line, strlen(repl->line)}, repl->number, .following = NOT_YET_KNOWN};
}

/* `median(a, b) =` starts a definition if there is no `a`, whatever `median` means so far. */
static bool could_be_call(const Repl *repl, const Tokens *tokens) {
    return role_in_scope(scope_of(repl), token_name(tokens, 0)) == NAME_IS_FUNCTION &&
           (tokens->count < 3 || tokens->kinds[2] != TOKEN_NAME ||
            role_in_scope(scope_of(repl), token_name(tokens, 2)) != NAME_IS_UNKNOWN);
}

/* Not if the statement is already wrong, as `5!` and `(1 2` are; nor for a percentage such as
 * `10%`, or a worksheet's `sqrt(x) =`. Those are answered at once, or the next line would be
 * misread. */
static bool is_worth_finishing(const Repl *repl) {
    Reader *reader = &repl->session->calculator.reader;
    const Tokens *tokens = &reader->tokens;
    Error error;
    bool is_worth = false;
    if (!reader_start_line(reader, reader->joined.text.items, reader->joined.text.count, &error))
        return false;
    while (reader_scan(reader, &error) == READ_STATEMENT) {
        size_t last = tokens->count - 1;
        bool is_percentage = last > 0 && tokens->kinds[last] == TOKEN_MOD &&
                             isdigit((unsigned char)tokens->text[tokens->offsets[last] - 1]);
        bool is_call = repl->script.state.last == ENDS_IN_HEAD &&
                       (tokens->kinds[0] != TOKEN_NAME || could_be_call(repl, tokens));
        is_worth = could_be_finished(reader) && !is_percentage && !is_call;
    }
    return is_worth;
}

static bool ask_for_the_rest(void *source, SourceLine *line) {
    Repl *repl = source;
    if (!(repl->script.state.continued || is_worth_finishing(repl)) || !read_line(repl, "... "))
        return false;
    *line = latest_line(repl);
    return true;
}

/* Puts `ans` before a line that starts with an operator, and shows the line so. Before there is an
 * answer, `+5` is just 5. A `-` always is a sign. */
static void go_on_from_answer(Repl *repl) {
    char first = first_character(latest_line(repl).text);
    bool has_answer =
        scope_of(repl)->has_answer || find_binding(&scope_of(repl)->bindings, answer_name);
    if (!strchr("*/^+", first) || (first == '+' && !has_answer) ||
        repl->session->calculator.reader.language != LANGUAGE_CALC)
        return;
    const char *rest = repl->line + strspn(repl->line, " \t");
    char *line = format_string("ans%s%s", strchr(rest, ' ') ? " " : "", rest);
    free(repl->line);
    repl->line = line;
    if (repl->session->json)
        return;
    fputs(style(stdout, STYLE_DIM), stdout);
    write_visible(stdout, line, strlen(line));
    printf("%s\n", style(stdout, STYLE_PLAIN));
}

/* A file that is pasted may have `total = 1200` and then an indented `+ 300`. Each is answered at
 * once here, which comes to the same only where the second goes on from the first one's value. */
static void warn_of_parted_line(const Repl *repl) {
    const StatementState *before = &repl->script.state;
    Span text = latest_line(repl).text;
    if (before->last != ENDS_IN_OPERAND || before->continued ||
        !goes_on(before, JOIN_AS_FILE, text) || (!before->assigns && first_character(text) != '-'))
        return;
    print_diagnostic(
        stderr, (Place){REPL_SOURCE, repl->number, 1, .text = text.start, .length = text.length},
        SEVERITY_WARNING, PARTED_LINE_WARNING);
}

static void calculate(Repl *repl) {
    Session *session = repl->session;
    Place line = {.source = REPL_SOURCE};
    warn_of_parted_line(repl);
    go_on_from_answer(repl);
    repl->script =
        (Script){&session->calculator.reader,  JOIN_AS_REPL,       ask_for_the_rest, repl,
                 .waiting = latest_line(repl), .has_waiting = true};
    if (session_next_line(session, &repl->script, &line) && !interrupted)
        session_run_line(session, line);
    warn_of_unread_settings(&session->bc_settings);
}

/* The words that other calculators take are directives too, unless the user has made them names. */
static const char *find_directive_text(const Repl *repl) {
    const char *text = repl->line + strspn(repl->line, " \t");
    Span word = {text, strcspn(text, " \t")};
    if (*text == ':')
        return text + 1;
    if (word.length != 4 || text[4 + strspn(text + 4, " \t")] ||
        find_binding(&scope_of(repl)->bindings, word))
        return NULL;
    if (strncmp(text, "exit", 4) == 0 || strncmp(text, "quit", 4) == 0)
        return "quit";
    return strncmp(text, "help", 4) == 0 ? "help" : NULL;
}

/* False when the user asks to leave. */
static bool respond(Repl *repl) {
    repl->session->status = EXIT_OK; /* --stop-on-error ends a line or a :load, not the REPL */
    const char *directive = find_directive_text(repl);
    if (directive)
        return run_directive(repl->session, directive, repl->number);
    calculate(repl);
    return true;
}

void run_repl(Session *session) {
    Repl repl = {session, .editor = editor_open(&session->calculator.evaluator.scope)};
    catch_interruptions(session);
    set_front_end(repl_words);
    puts("exprlab " EXPRLAB_VERSION ". Type :help for help, Ctrl-D to leave.");
    while (read_line(&repl, "> ") ? respond(&repl) : interrupted) {
        /* A write that Ctrl-C cut short is no failure of the output. */
        if (interrupted)
            clearerr(stdout);
    }
    free(repl.line);
    editor_close(repl.editor);
    /* Each error was seen and dealt with as it came. */
    session->status = EXIT_OK;
}
