#include <stdlib.h>

#include "driver/views/escape.h"
#include "driver/views/graph.h"
#include "driver/views/table.h"
#include "tests/support/test.h"

typedef struct {
    FILE *out;
    char *text;
    size_t length;
} Capture;

static FILE *capture(Capture *into) {
    return into->out = open_memstream(&into->text, &into->length);
}

static void check_captured(Capture *captured, const char *expected) {
    fclose(captured->out);
    CHECK_CONTAINS(captured->text, expected);
    free(captured->text);
}

TEST(text_stays_text) {
    static const struct {
        Escape language;
        const char *text, *expected;
    } cases[] = {
        {ESCAPE_TERMINAL, "\033[2J", "␛[2J"},
        {ESCAPE_MARKDOWN, "<b>a|*_`[x]\\", "&lt;b&gt;a\\|\\*\\_\\`\\[x\\]\\\\"},
        {ESCAPE_LATEX, "\\a%→中",
         "\\texttt{\\char92}a\\texttt{\\char37}\\ensuremath{\\rightarrow}"
         "\\unichar{4E2D}{中}"},
        {ESCAPE_CSV, "a,\"b\"", "\"a,\"\"b\"\"\""},
        {ESCAPE_CSV, "=SUM(A1)", "'=SUM(A1)"},
        {ESCAPE_CSV, "-1.5e+3", "-1.5e+3"},
        {ESCAPE_JSON, "\"\\\n\001\xFF<", "\\\"\\\\\\n\\u0001\\ufffd<"},
        {ESCAPE_JSON_IN_HTML, "</script>", "\\u003c/script\\u003e"},
        {ESCAPE_DOT, "\\N\"&lt;", "\\\\N\\\"&amp;lt;"},
        {ESCAPE_HTML, "<a b='&\">\001", "&lt;a b=&#39;&amp;&quot;&gt;␁"},
        {ESCAPE_C, "*/\"\\?\?/é", "*\\057\\\"\\\\?\\077/\\303\\251"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Capture captured;
        write_escaped(capture(&captured), cases[i].language, cases[i].text);
        fclose(captured.out);
        CHECK_TEXT(captured.text, cases[i].expected);
        free(captured.text);
    }
}

TEST(one_table_in_every_format) {
    static const char *const expected[] = {
        [FORMAT_TEXT] = "name   n\n────────\n中文   1\na|b   22\n",
        [FORMAT_JSON] = "[\"name\", \"n\"], \"rows\": [[\"中文\", \"1\"], [\"a|b\", \"22\"]]}\n",
        [FORMAT_MARKDOWN] = "| name | n |\n|---|--:|\n| 中文 | 1 |\n| a\\|b | **22** |\n",
        [FORMAT_LATEX] = "{lr}\nname & n \\\\\n\\hline\n",
        [FORMAT_CSV] = "name,n\n中文,1\na|b,22\n",
        [FORMAT_HTML] = "<tr><td>a|b</td><td class=\"bad\">22</td></tr>"};
    Table table = {0};
    table_column(&table, "name", ALIGN_LEFT);
    table_column(&table, "n", ALIGN_RIGHT);
    table_add(&table, "中文");
    table_add(&table, "1");
    table_add(&table, "a|b");
    table_format(&table, "%d", 22)->style = STYLE_BAD;
    for (size_t format = 0; format < COUNT_OF(expected); format++) {
        if (!expected[format])
            continue;
        Capture captured;
        write_table(capture(&captured), &table, (Format)format);
        check_captured(&captured, expected[format]);
    }
    table_free(&table);
}

TEST(a_wide_grid_is_cut_into_panels) {
    Table table = {.is_grid = true};
    for (int column = 0; column < 30; column++)
        table_column(&table, column ? "wide" : "key", ALIGN_LEFT);
    Capture captured;
    write_table(capture(&captured), &table, FORMAT_LATEX);
    check_captured(&captured,
                   "\\end{longtable}}\n{\\small\\ttfamily\\begin{longtable}{l|lll}\nkey & wide");
    table_free(&table);
}

TEST(json_places_commas_and_line_ends) {
    Capture captured;
    Json json = {.out = capture(&captured), .spread = 1};
    json_open_object(&json, NULL);
    json_open_array(&json, "a");
    json_put_real(&json, NULL, 0.25, 1);
    json_put_string(&json, NULL, NULL);
    json_close(&json);
    json_open_object(&json, "b");
    json_close(&json);
    json_close(&json);
    check_captured(&captured, "{\n  \"a\": [0.2, null],\n  \"b\": {}\n}\n");
}

TEST(a_graph_as_dot) {
    Graph graph = {0};
    graph_node(&graph, "I0", "a \"b\"\n")->is_final = true;
    graph_edge(&graph, 0, 0, "\\");
    Capture captured;
    write_dot(capture(&captured), &graph);
    check_captured(&captured, "label=\"I0\\n\"\n    + \"a \\\"b\\\"\\l\", peripheries=2];\n"
                              "  n0 -> n0 [label=\"\\\\\"];\n}\n");
    graph_free(&graph);
}

static void check_csv(const char *text, const char *expected) {
    Capture captured;
    write_escaped(capture(&captured), ESCAPE_CSV, text);
    fclose(captured.out);
    CHECK_TEXT(captured.text, expected);
    free(captured.text);
}

TEST(only_a_signed_number_or_a_lone_sign_starts_a_csv_field_unguarded) {
    const char *safe[] = {"-", "=", "-1", "+.5", "-5.", "+1e2", "-1.5e-3", "e1", "1+e2"};
    const char *guarded[] = {"'=e1", "'+1+e2", "'-e1", "'=1",   "'@1",  "'-1-2",
                             "'-1e", "'+.",    "'--1", "'-1e+", "' =e1"};
    for (size_t i = 0; i < sizeof safe / sizeof *safe; i++)
        check_csv(safe[i], safe[i]);
    for (size_t i = 0; i < sizeof guarded / sizeof *guarded; i++)
        check_csv(guarded[i] + 1, guarded[i]);
}
