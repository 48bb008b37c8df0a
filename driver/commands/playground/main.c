#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/playground/queries.h"
#include "driver/io/output.h"
#include "driver/io/terminal.h"

/* What the page calls the things that messages name. Advice about any other option is left out. */
static const FrontEndWord page_words[] = {
    {"<args>", "Input"},
    {"<-D>", "Inputs"},
    {"--define", "Inputs"},
    {0},
};

static ExitStatus write_catalogue(const Arguments *arguments);

static const Command catalogue_query = {"catalogue", .options = (const Option[]){{0}},
                                        .run = write_catalogue};

static const Command *const commands[] = {
    &catalogue_query, &decode_query,      &overview_query, &table_query,      &conflicts_query,
    &automaton_query, &play_query,        &practice_query, &eval_command,     &compile_command,
    &grammar_command, &transform_command, &tree_command,   &generate_command, &parse_command,
};

/* The bundled grammars, and the options that each command takes. */
static ExitStatus write_catalogue(const Arguments *arguments) {
    (void)arguments;
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_open_object(&json, "grammars");
    for (const EmbeddedFile *file = bundled_grammar_files; file->name; file++) {
        char *name = copy_string(file->name, bundled_name_length(file));
        json_put_string(&json, name, file->text);
        free(name);
    }
    json_close(&json);
    json_open_object(&json, "options");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        json_open_array(&json, commands[i]->name);
        for (const Option *option = commands[i]->options; option->name; option++)
            json_put_string(&json, NULL, option->name);
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    return EXIT_OK;
}

int main(int count, char **words) {
    /* WASI's iconv works only in such a locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    set_front_end(page_words);
    for (size_t i = 0; count > 1 && i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, words[1]) != 0)
            continue;
        Arguments arguments = parse_arguments(commands[i], count - 2, words + 2);
        ExitStatus status = commands[i]->run(&arguments);
        arguments_free(&arguments);
        flush_stdout();
        return (int)status;
    }
    fail("the playground's core has no such command");
}
