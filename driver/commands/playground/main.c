#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/playground/queries.h"
#include "driver/io/output.h"
#include "driver/io/terminal.h"

/* What the page calls the things that messages name. Advice about any other option is left out.
 * Those that keep their names are typed into its Options field. */
static const FrontEndWord page_words[] = {
    {"<args>", "Expression"}, /* for the calculator alone */
    {"<args>", "Input"},
    {"<-D>", "Inputs"},
    {"--define", "Inputs"},
    {"--style", "Style"},
    {"--resolve", "“Settle conflicts”"},
    {"--left-recursion", "“Left recursion”"},
    {"--left-factor", "“Left-factor”"},
    {"--epsilon", "“ε rules”"},
    {"--unit", "“Unit rules”"},
    {"--useless", "“Useless”"},
    {"--layers", "“Layers”"},
    {"--inline", "“Inline”"},
    {"--notation", "--notation"},
    {"--empty", "--empty"},
    {"--recover", "--recover"},
    {"--no-backtracking", "--no-backtracking"},
    {"--max-cells", "--max-cells"},
    {"--max-conflicts", "--max-conflicts"},
    {"--max-errors", "--max-errors"},
    {"--max-memory", "--max-memory"},
    {"--max-nodes", "--max-nodes"},
    {"--max-rows", "--max-rows"},
    {"--max-search", "--max-search"},
    {"--max-size", "--max-size"},
    {"--max-states", "--max-states"},
    {"--max-steps", "--max-steps"},
    {"--max-trees", "--max-trees"},
    {"--max-width", "--max-width"},
    {0},
};

static ExitStatus write_catalogue(const Arguments *arguments);

static const Command catalogue_query = {"catalogue", .options = (const Option[]){{0}},
                                        .run = write_catalogue};

static const Command *const commands[] = {
    &catalogue_query, &decode_query,      &overview_query, &table_query,      &conflicts_query,
    &automaton_query, &play_query,        &practice_query, &eval_command,     &compile_command,
    &grammar_command, &transform_command, &tree_command,   &generate_command, &text_query,
};

/* driver/web/playground/methods.ts has a row for each, with its tables and its exercises. */
static const char *table_kind_key(TableKind kind) {
    switch (kind) {
    case TABLE_OF_RULES: return "rules";
    case TABLE_OF_RELATIONS: return "relations";
    case TABLE_OF_ACTIONS: return "actions";
    case NO_TABLE: break;
    }
    return NULL;
}

static void json_methods(Json *json) {
    json_open_array(json, "methods");
    for (Method method = 0; method < METHOD_COUNT; method++) {
        json_open_object(json, NULL);
        json_put_string(json, "key", methods[method].key);
        json_put_string(json, "title", methods[method].title);
        json_put_string(json, "table", table_kind_key(table_kind(method)));
        json_put_string(json, "defaultChoice", methods[method].family->default_choice);
        json_close(json);
    }
    json_close(json);
}

/* The bundled grammars, the methods, and the options that each command takes. */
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
    json_methods(&json);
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
    for (size_t i = 0; count > 1 && i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, words[1]) != 0)
            continue;
        bool is_calculator = commands[i] == &eval_command || commands[i] == &compile_command;
        set_front_end(is_calculator ? page_words : page_words + 1);
        Arguments arguments = parse_arguments(commands[i], count - 2, words + 2);
        ExitStatus status = commands[i]->run(&arguments);
        arguments_free(&arguments);
        flush_stdout();
        return (int)status;
    }
    fail("the playground's core has no such command");
}
