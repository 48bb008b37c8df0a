/* Build-time tool: `generate WHAT NAME GRAMMAR` prints a built-in parser, by the back ends of
 * `exprlab generate`, or a part of the file that Bison is given. */
#include <stdlib.h>
#include <string.h>

#include "parsers/bison/generate.h"
#include "parsers/generator/generate.h"
#include "parsers/generator/load.h"

/* A whole file, which defines the ParseFunction that has the built-in grammar's name. */
static void generate_function(const BuiltinGrammar *builtin, const char *method,
                              ParserStyle style) {
    /* In the fast style a terminal may stand for several kinds of token. */
    bool merges = style == PARSER_FAST && strcmp(method, "rd") != 0;
    Specification specification =
        bind_to_token_array(merges ? builtin->merged : builtin->grammar, builtin->name);
    Messages messages = {.source = ""};
    GenerateOptions options = {
        .method = method, .style = style, .budget = default_budget(), .source_path = builtin->path};
    GeneratedParser parser = generate_parser(&specification, options, &messages);
    if (!parser.code.bytes)
        refuse(builtin, "%s", messages.list.items[messages.list.count - 1].text);
    fputs(parser.code.bytes, stdout);
    generated_parser_free(&parser);
    messages_free(&messages);
    specification_free(&specification);
}

/* Whether a word such as "slr-plain" ends with a style, which is then cut off. */
static bool cut_style(char *word, const char *style) {
    char *dash = strrchr(word, '-');
    if (!dash || strcmp(dash + 1, style) != 0)
        return false;
    *dash = '\0';
    return true;
}

static _Noreturn void usage(void) {
    fputs("usage: generate bison-tokens|bison-rules NAME GRAMMAR\n"
          "       generate METHOD-plain|METHOD-fast FUNCTION GRAMMAR\n",
          stderr);
    exit(EXIT_FAILURE);
}

int main(int count, char **words) {
    if (count != 4)
        usage();
    BuiltinGrammar builtin = builtin_load(words[3], words[2]);
    printf("/* Generated from %s. Do not edit. */\n\n", builtin.path);
    if (cut_style(words[1], "plain"))
        generate_function(&builtin, words[1], PARSER_PLAIN);
    else if (cut_style(words[1], "fast"))
        generate_function(&builtin, words[1], PARSER_FAST);
    else if (strcmp(words[1], "bison-tokens") == 0)
        bison_generate_tokens();
    else if (strcmp(words[1], "bison-rules") == 0)
        bison_generate_rules(&builtin);
    else
        usage();
    builtin_free(&builtin);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
