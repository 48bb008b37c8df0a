/* What the playground's core says of an input, and the terms that it says it in. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "parsers/workbench/methods.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun ask(const char *words) {
    return shell("cd \"$SCRATCH\" && \"$PLAYGROUND_CORE\" %s", words);
}

static void write_file(const char *name, const char *text) {
    scratch_file(name, text, strlen(text));
}

TEST(a_text_has_tokens_and_repairs_at_their_places) {
    write_file("program", "x := 1\nprint x + x;\nprint x )");
    const char *out = ask("text -g tiny --text program").out;
    CHECK_CONTAINS(out, "{\"name\": \"id\", \"text\": \"x\", \"line\": 2}");
    CHECK_CONTAINS(out, "[{\"offset\": 6, \"insert\": \";\", \"canBeTyped\": true}]");
    CHECK_CONTAINS(out, "{\"line\": 3, \"column\": 9,");
    CHECK_CONTAINS(out, "[{\"offset\": 28, \"delete\": \")\"}]");
    CHECK_CONTAINS(ask("text -g json -- '{:1}'").out, "\"canBeTyped\": false");
    write_file("G.g4", "grammar G; s: '(' 'x' ')' EOF;");
    write_file("g.jison", "%lex\n%%\n[(] return '('\n[)] return ')'\n<<EOF>> return 'EOF'\n/lex\n"
                          "%%\ns: '(' ')' EOF;");
    CHECK_CONTAINS(ask("text -g G.g4 -- '(x'").out, "\"insert\": \")\", \"canBeTyped\": true");
    CHECK_CONTAINS(ask("play -g g.jison -- '('").out, "found the end of the input");
    CHECK_CONTAINS(ask("text -g g.jison -- '('").out, "\"insert\": \")\", \"canBeTyped\": true");
}

TEST(names_and_forms_are_not_scanned_as_text) {
    CHECK_CONTAINS(ask("text -g json -- '[ string ]'").out, "\"errors\": []");
    const char *out = ask("text -g json -- '[ string string ]'").out;
    CHECK_CONTAINS(out, "\"column\": 10");
    CHECK(!strstr(out, "repair"), "a repair of the scanner's reading is offered: %s", out);
    CHECK_CONTAINS(ask("text -g etf --forms -- 'E + T'").out, "\"isText\": false");
}

TEST(a_line_end_is_a_token_where_the_grammar_has_one) {
    write_file("lines.y", "%%\nlines: %empty | lines 'x' '\\n';");
    write_file("lines", "x\nx\n");
    const char *out = ask("text -g lines.y --text lines").out;
    CHECK_CONTAINS(out, "\"tokenCount\": 4");
    CHECK_CONTAINS(out, "\"errors\": []");
    write_file("names", "id +\n+\n");
    CHECK_CONTAINS(ask("text -g etf --text names").out, "\"isText\": false");
}

TEST(advice_names_only_what_the_page_has) {
    CHECK_CONTAINS(ask("conflicts -g etf -p ll1").out, "“Left recursion” gives LL(1)");
    CHECK_CONTAINS(ask("play -g ambiguous -- i").out, "“Settle conflicts” goes through");
    CHECK_CONTAINS(ask("play -g etf -p lr0 -- id").out, "it suits recursive descent, LL(1), ");
    CHECK_CONTAINS(ask("eval -- '1 +'").err, "Expression:1:");
    CHECK_CONTAINS(ask("tree -g etf -- 'id +'").err, "Input:1:");
    CHECK_NUMBER(ask("conflicts -g ambiguous -p lalr --max-search 10").status, 0);
    write_file("bytes", "S -> \xb1\xe4\n");
    const char *out = ask("overview -g bytes").out;
    CHECK(strstr(out, "UTF-8") && !strstr(out, "--encoding"), "%s", out);
}

/* Returns how many of the player's panels were refused. The first three are the same for any LR
 * method, so they are looked at once. */
static size_t check_refusals(const char *grammar, Method lr) {
    char *words = format_string("play -g %s -p %s -- 1", grammar, methods[lr].key);
    json_t *reply = json_loads(ask(words).out, 0, NULL), *panel;
    CHECK(reply, "%s has no reply", words);
    size_t index, refused = 0;
    json_array_foreach(json_object_get(reply, "methods"), index, panel) {
        const char *key = json_string_value(json_object_get(panel, "key"));
        if (!json_object_get(panel, "refusal") ||
            (lr != METHOD_LR0 && !is_lr_method(find_method(key))))
            continue;
        char *generate = format_string("generate -g %s -p %s --style plain --main", grammar, key);
        CHECK(ask(generate).status != 0, "%s works, but the player refuses it", generate);
        free(generate);
        refused++;
    }
    json_decref(reply);
    free(words);
    return refused;
}

TEST(whatever_generates_in_the_page_also_plays_there) {
    write_file("else.y", "%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';\n");
    write_file("sums.y", "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '-' e %prec '*' | 'n';");
    size_t refused = 0;
    json_t *catalogue = json_loads(ask("catalogue").out, 0, NULL), *text;
    json_t *grammars = json_object_get(catalogue, "grammars");
    json_object_set_new(grammars, "else.y", json_null());
    json_object_set_new(grammars, "sums.y", json_null());
    json_object_set_new(grammars, "ambiguous --resolve", json_null());
    const char *name;
    json_object_foreach(grammars, name, text) {
        for (Method method = 0; method < METHOD_COUNT; method++)
            refused += is_lr_method(method) ? check_refusals(name, method) : 0;
    }
    CHECK(refused > 20, "only %zu were refused", refused);
    CHECK_NUMBER(json_array_size(json_object_get(catalogue, "methods")), METHOD_COUNT);
    json_decref(catalogue);
}
