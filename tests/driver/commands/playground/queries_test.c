/* The playground's queries, run natively. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun ask(const char *words) {
    return shell("\"$PLAYGROUND_CORE\" %s", words);
}

/* `cells` has a | after each cell. */
static const char *marks(const char *words, const char *cells) {
    return shell("printf %%s %s | tr '|' '\\n' | \"$PLAYGROUND_CORE\" practice %s", quoted(cells),
                 words)
        .out;
}

TEST(the_player_gets_the_steps_of_an_input) {
    ShellRun run = ask("play -g etf -- 'id+'");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "{\"words\": [\"id\", \"+\", \"$\"], \"methods\": [");
    CHECK_CONTAINS(run.out, "\"column\": 4");
}

TEST(an_overview_has_verdicts_sentences_and_located_messages) {
    const char *out = ask("overview -g etf").out;
    CHECK_CONTAINS(out, "{\"key\": \"slr\", \"title\": \"SLR(1)\", \"answer\": \"yes\"");
    CHECK_CONTAINS(out, "\"sentences\": [\"id\", ");
    out = shell("printf 'S -> a\\nS -> \"b\\n' | \"$PLAYGROUND_CORE\" overview -g -").out;
    CHECK_CONTAINS(out, "{\"level\": \"error\", \"line\": 2, \"column\": 6");
    CHECK(!strstr(out, "verdicts"), "a malformed grammar has verdicts");
}

TEST(a_dropped_file_is_decoded_as_the_page_asks) {
    CHECK_TEXT(
        shell("printf 'S\\241\\372\\261\\344' | \"$PLAYGROUND_CORE\" decode --encoding GBK -").out,
        "S→变");
}

TEST(a_large_table_comes_a_page_at_a_time) {
    shell("for i in $(seq 400); do echo \"S -> a$i S b$i\"; done > $SCRATCH/wide; "
          "echo 'S -> c' >> $SCRATCH/wide");
    const char *out = ask("table -g $SCRATCH/wide -p lalr -s actions --from 1200").out;
    CHECK_CONTAINS(out, "{\"total\": 1203, \"first\": 1200, \"count\": 3,");
    CHECK_CONTAINS(out, "<td>1202</td>");
    CHECK(!strstr(out, "<th>a1</th>"), "an empty column is shown");
    CHECK_CONTAINS(ask("automaton -g $SCRATCH/wide -p lr0 --state 2").out,
                   "\"centre\": 2, \"leftOut\": 362");
    CHECK_CONTAINS(ask("overview -g $SCRATCH/wide").out, "\"title\": \"LR(1)\"}");
    CHECK_CONTAINS(ask("practice -g $SCRATCH/wide -p slr").err, "an exercise may have 3000");
}

TEST(a_state_of_a_large_automaton_shows_its_conflict_and_the_way_back) {
    shell("for i in $(seq 60); do echo \"S -> x a$i | y$i S\"; done > $SCRATCH/wide; "
          "echo 'S -> x N a60 z' >> $SCRATCH/wide; echo 'N -> ε' >> $SCRATCH/wide");
    const char *out = ask("automaton -g $SCRATCH/wide -p lalr --state I2").out;
    CHECK_CONTAINS(out, "\"centre\": 2, ");
    CHECK_CONTAINS(out, "S → x • a60  { $ }");
    CHECK_CONTAINS(out, "N → •  { a60 }");
    CHECK_CONTAINS(out, "… and 20 more");
    CHECK_CONTAINS(out, "\"predecessors\": [0, 3, 4, ");
    CHECK_CONTAINS(ask("automaton -g $SCRATCH/wide -p lalr --state 999").err,
                   "'999' is no state: they are I0 to I");
}

TEST(a_table_that_cannot_be_had_says_why) {
    CHECK_CONTAINS(ask("table -g etf-ll1 -s relations").err, "not an operator grammar");
    CHECK_CONTAINS(ask("table -g etf -p lr1 -s items --max-states 15").err, "raise --max-states");
}

TEST(sets_are_read_as_students_write_them) {
    CHECK_CONTAINS(marks("-g etf -p ll1 --sets", "{ (, id }|+)#|id (|$,+,*,)|(id|{*,+,),$}|"),
                   "\"reasons\": [null, null, null, null, null, null]");
    CHECK_CONTAINS(marks("-g etf -p ll1 --sets", "( num|"), "'num' is no terminal");
}

TEST(a_dollar_is_also_the_terminal_that_the_grammar_writes_so) {
    static const char grammar[] = "S -> E $\nE -> n | ε\n";
    const char *words = "-g $SCRATCH/dollar -p ll1 --sets";
    scratch_file("dollar", grammar, strlen(grammar));
    CHECK_CONTAINS(marks(words, "n $|$|n EPS|$|"), "\"reasons\": [null, null, null, null]");
    CHECK_CONTAINS(marks(words, "n '$'|$|n Epsilon|'$'|"), "\"reasons\": [null, null, null, null]");
    CHECK_CONTAINS(marks(words, "n $|$|n $|$|"), "[null, null, \"'$' does not belong");
    CHECK_CONTAINS(marks(words, "n $|$|n|$|"), "in its column 'nullable'; here, write ε in FIRST");
    CHECK_CONTAINS(marks(words, "n $|$|n ε||"), "\"'$' is missing. In S → E '$', '$' can come");
    CHECK_CONTAINS(marks(words, "n $|EOF|"), "no terminal of this grammar. For the end, write $.");
    CHECK_CONTAINS(marks(words, "n $|$|n @|"), "For the empty string, write ε or eps.");
}

TEST(a_dollar_also_stands_for_an_end_marker_that_is_a_hash) {
    static const char grammar[] = "S -> # E #\nE -> E + a | a\n";
    scratch_file("hash", grammar, strlen(grammar));
    CHECK_CONTAINS(marks("-g $SCRATCH/hash -p ll1 --sets", "a|$|a|+ #|"),
                   "\"reasons\": [null, null, null, null]");
    CHECK_CONTAINS(marks("-g $SCRATCH/hash -p ll1 --sets", ""), "so # follows it.");
    CHECK_CONTAINS(marks("-g $SCRATCH/hash -p op", ""), "stands as # S #, so # = #, # < each");
    CHECK_CONTAINS(marks("-g $SCRATCH/hash -p slr", ""), "which accepts on #.");
}

TEST(cells_are_read_as_other_books_spell_them) {
    CHECK_CONTAINS(marks("-g etf -p slr", "-||4||I5||g1|s2|goto 3|"),
                   "\"reasons\": [null, null, null, null, null, null, null, null, null, \"");
    CHECK_CONTAINS(marks("-g etf -p slr", "x|"), "\"reasons\": [\"Write s5 to shift");
    CHECK_CONTAINS(marks("-g etf -p slr", "||||||||||||||||||2|"), "\"Write s5 to shift");
    CHECK_CONTAINS(marks("-g etf -p op", "s|"), "\"reasons\": [\"Write <, = or >");
    CHECK_CONTAINS(marks("-g etf-ll1 -p ll1", "||r1|"), "\"reasons\": [null, null, null, null, \"");
}

TEST(commas_and_braces_can_be_members) {
    static const char grammar[] = "S -> n | { L }\nL -> S | L , S\n";
    static const char *const right[] = {"n {|} , $|{ n|, }|", "n,{|$,},,|{, n|,, }|",
                                        "{ n, { }|{ }, ,, $ }|{n,{}|{,,}}|",
                                        "'n' '{'|'}', ',', $|\"{\" n|',' '}'|"};
    const char *words = "-g $SCRATCH/lists -p ll1 --sets";
    scratch_file("lists", grammar, strlen(grammar));
    for (size_t i = 0; i < COUNT_OF(right); i++)
        CHECK_CONTAINS(marks(words, right[i]), "\"reasons\": [null, null, null, null]");
    CHECK_CONTAINS(marks(words, "n , {|"), "[\"',' does not belong.");
    CHECK_CONTAINS(marks(words, "n {|{ }, $ }|"), "[null, \"',' is missing.");
    CHECK_CONTAINS(marks(words, "num|"), "[\"'num' is no terminal of this grammar.");
    CHECK_CONTAINS(marks(words, "n {|∅|"), "[null, \"'}' is missing.");
}

TEST(a_wrong_set_names_the_rules_that_decide_it) {
    const char *out = marks("-g etf -p ll1 --sets", "id|+ ) $ *|( id ε|+ * )|");
    CHECK_CONTAINS(out, "'(' is missing. By E → T, FIRST(E) takes in FIRST(T). By T → F, FIRST(T) "
                        "takes in FIRST(F). In F → ( E ), '(' can come first.");
    CHECK_CONTAINS(out, "'*' does not belong. No rule that uses E lets it come next: E → E + T;");
    CHECK_CONTAINS(out, "'ε' does not belong. No rule of T derives the empty string");
    CHECK_CONTAINS(out, "FOLLOW(T) takes in FOLLOW(E). E is the start symbol, so $ follows it.");
    CHECK_CONTAINS(marks("-g etf-ll1 -p ll1 --sets", "||+|"), "ε is missing. The right side of E'");
    CHECK_CONTAINS(marks("-g etf -p op --sets", "||||( id|id|"),
                   "In F → ( E ), ')' is the last terminal.");
}

TEST(a_wrong_cell_names_the_rule_or_item_that_decides_it) {
    const char *out = marks("-g etf-ll1 -p ll1", "1|");
    CHECK_CONTAINS(out, "Rule 1, E → T E', does not belong: it is chosen only on { ( id }.");
    CHECK_CONTAINS(out, "E' → ε, belongs: it can derive ε, and ')' is in FOLLOW(E').");
    CHECK_CONTAINS(marks("-g etf-ll1 -p ll1", "||E -> T E'|"),
                   "[null, null, \"This row takes only the numbers of the rules of E: 1.");
    out = marks("-g etf -p op", "⋗|=|");
    CHECK_CONTAINS(out, "\"reasons\": [null, \"+ < *, because in E → E + T the nonterminal after");
    out = marks("-g etf -p slr", "r1||Shift 4|");
    CHECK_CONTAINS(out, "[\"No item of I0 has the dot before '+'. It has no rule to reduce.\", "
                        "null, null, null, \"I0 holds F → • id, and moving the dot leads to I5.");
    CHECK_CONTAINS(out, "The complete item E → T • gives r2 on FOLLOW(E) = { + ) $ }.");
}

/* With nothing typed, just the cells that hold something are wrong, and each has a reason. Returns
 * the answers, to be typed in. */
static char *check_blank_exercise(const char *words, const json_t *reply) {
    Text answers = {0};
    size_t cell = 0, index;
    const json_t *row, *rows = json_object_get(json_object_get(reply, "answers"), "rows");
    json_array_foreach(rows, index, row) {
        for (size_t column = 1; column < json_array_size(row); column++) {
            const char *answer = json_string_value(json_array_get(row, column));
            const char *reason =
                json_string_value(json_array_get(json_object_get(reply, "reasons"), cell++));
            CHECK(*answer ? reason && strlen(reason) > strlen("'a' is missing.") + strlen(answer)
                          : !reason,
                  "%s: '%s' has the reason %s", words, answer, reason);
            text_format(&answers, "%s\n", answer);
        }
    }
    return text_take(&answers);
}

TEST(the_answers_are_marked_right_and_blanks_are_not) {
    static const char *const grammars[] = {"etf", "regex", "all-nullable", "cycle", "ambiguous"};
    static const char *const exercises[] = {"ll1 --sets", "ll1", "op --sets", "op", "lr0", "lalr"};
    size_t tried = 0;
    for (size_t i = 0; i < COUNT_OF(grammars) * COUNT_OF(exercises); i++) {
        char *words = format_string("practice -g %s -p %s", grammars[i / COUNT_OF(exercises)],
                                    exercises[i % COUNT_OF(exercises)]);
        json_t *reply = json_loads(ask(words).out, 0, NULL);
        char *answers = reply ? check_blank_exercise(words, reply) : NULL;
        if (answers) {
            scratch_file("answers", answers, strlen(answers));
            const char *out = shell("\"$PLAYGROUND_CORE\" %s < $SCRATCH/answers", words).out;
            const char *reasons = strstr(out, "\"reasons\": [");
            CHECK(reasons && !strchr(reasons + strlen("\"reasons\""), '"'), "%s: %s", words, out);
            tried++;
        }
        json_decref(reply);
        free(answers);
        free(words);
    }
    CHECK(tried >= 24, "only %zu exercises were set", tried);
}
