/* `exprlab table` as a user meets it. */
#include "tests/support/shell.h"
#include "tests/support/test.h"

#include "lexer/base/memory.h"

typedef struct {
    const char *input; /* for printf */
    const char *words, *out;
    int status;
    const char *message; /* NULL if stderr must be empty */
} Case;

static void check_cases(const Case *cases, size_t count) {
    for (const Case *each = cases; each < cases + count; each++) {
        for (int is_plain = 0; is_plain < 2; is_plain++) {
            ShellRun run = shell("printf %s | exprlab table --style %s %s", quoted(each->input),
                                 is_plain ? "plain" : "fast", each->words);
            CHECK(strcmp(run.out, each->out) == 0 && run.status == each->status &&
                      (each->message ? strstr(run.err, each->message) != NULL : !*run.err),
                  "%s on %s: status %d\n%s%s", each->words, each->input, run.status, run.out,
                  run.err);
        }
    }
}

#define CHECK_CASES(...)                                                                           \
    static const Case cases[] = {__VA_ARGS__};                                                     \
    check_cases(cases, COUNT_OF(cases))

#define PRODUCT "--keep '' --format csv 't = price * qty'", "t\n6\n"

TEST(files_are_read_as_people_save_them) {
    CHECK_CASES(
        {"price;qty\\r\\n1,5;4\\r\\n", PRODUCT, 0, NULL},
        {"price\\tqty\\r1.5\\t4\\r", PRODUCT, 0, NULL},
        {"price | qty\\n 1.5 | \"4\" ", PRODUCT, 0, NULL},
        {"\\357\\273\\277sep=;\\nprice;qty\\n1.5;4\\n", PRODUCT, 0, NULL},
        {"\\377\\376p\\0r\\0i\\0c\\0e\\0,\\0q\\0t\\0y\\0\\n\\0002\\0,\\0003\\0", PRODUCT, 0, NULL},
        {"Price, in March,,\\n\\nn,price,qty\\n\"a,\\n\"\"\",1.5,4\\n\\n", PRODUCT, 0,
         "<stdin>:3:1: note"},
        {"n,price,qty,\\n5\" nail,1.5,4,,\\n", PRODUCT, 0, NULL},
        {"price;qty\\n1.500,0;4e-3\\n", PRODUCT, 0, NULL},
        {"price,qty\\n\"1,5\",+4\\n", PRODUCT, 0, NULL},
        {"Gr\\366\\337e,n\\n2,\\351\\n", "'größe * 2' --format json",
         "{\"Größe\": 2, \"n\": \"é\", \"größe * 2\": 4}\n", 0, NULL},
        {"1,2\\n3,4\\n", "--no-header c1+c2", "1,2,3\n3,4,7\n", 0, NULL},
        {"x\\n1\\n\\n3\\n", "x*2", "x,x*2\n1,2\n,\n3,6\n", 0, NULL}, {"", "x", "", 0, "empty"});
}

#define BANK "Konto;Giro\\nSaldo;6,5;EUR\\nVon;1.2.\\nBank;X\\nOrt;Y\\n\\nTag;Text;Betrag;"
#define BOOKINGS "\\n1.2.;a;1,5;3\\n2.2.;b;2,5;4\\n"

TEST(the_header_is_found_or_named) {
    CHECK_CASES(
        {BANK "Saldo" BOOKINGS, "--summary 'm = max(saldo)'", "m\n4\n", 0, "<stdin>:7:1: note"},
        {BANK "Rest" BOOKINGS, "--summary 'max(saldo)'", "", 1, "the columns are [Tag]"},
        {BANK "Rest" BOOKINGS, "--summary 'n = count()'", "n\n2\n", 0, "--header-line"},
        {"a,b,\\n1,2,3\\n4,5,6\\n", "--summary 'n = count()'", "n\n2\n", 0, NULL},
        {"Sales,,\\nn,2019,2020\\nx,1,2\\n", "--summary 'n = count()'", "n\n1\n", 0, ":2:1: note"},
        {"a;b\\n\\na;b\\n1;2\\n", "--header-line 3 c=a+b", "a;b;c\n1;2;3\n", 0, NULL},
        {"sep=|\\ra|b\\ra|b\\r1|2\\r", "--header-line 3 c=a+b", "a|b|c\r1|2|3\r", 0, NULL},
        {"a\\n1\\n", "--header-line 3 a", "", 2, "no record there"});
}

TEST(a_median_of_one_cell_is_not_silent) {
    CHECK_CASES({"x\\n3\\n", "'d = x - median(x)'", "x,d\n3,0\n", 0, "warning: median sees only"},
                {"x\\n3\\n", "--summary 'median(x)'", "", 1, "error: median sees only"},
                {"x\\n3\\n", "--summary 'avg(x - median(x))'", "", 1, "error: median sees only"},
                {"x\\n3\\n", "'m = median(x, 1, 9)'", "x,m\n3,3\n", 0, NULL});
}

TEST(a_truth_test_near_its_edge_is_audited_in_every_row) {
    const char *tests[] = {"!(a-0.3)", "a-0.3 ? 1 : 2", "if(a-0.3, 1, 2)", "a-0.3 && 1",
                           "0 || a-0.3"};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        const char *a = strchr(tests[i], 'a');
        CHECK_CONTAINS(shell("printf 'a\\n1\\n0.1\\n' | exprlab table '%.*s0.2+%s'",
                             (int)(a - tests[i]), tests[i], a)
                           .err,
                       "the true value");
    }
}

TEST(what_is_ambiguous_is_refused) {
    CHECK_CASES(
        {"a,b\\n\"1,234\",2\\n", "--keep '' a*b", "a*b\n\n", 1,
         "--decimal-comma or --decimal-point"},
        {"a;b\\n1.234;2\\n", "--keep '' a*b", "a*b\n\n", 1, "ambiguous"},
        {"a,b\\n\"1,234\",2\\n", "--decimal-point --keep '' a*b", "a*b\n2468\n", 0, NULL},
        {"a;b\\n1,234;2\\n", "--decimal-comma --keep '' a*b", "a*b\n2,468\n", 0, NULL},
        {"a,b\\n1,234,2\\n", "b=a*b", "a,b\n1,234,2\n", 1, "2:7: error: this row has more cells"},
        {"a,a\\n1,2\\n", "a+1", "", 1, "write c1 or c2"},
        {"a,a\\n1,2\\n", "c2+1", "a,a,c2+1\n1,2,3\n", 0, NULL},
        {"Ab,aB\\n1,2\\n", "ab", "", 1, "write [Ab] or [aB]"},
        {"1,2\\n", "c1", "", 1, "--no-header"},
        {"item;n\\n1.1;1.000\\n", "--keep '' n*2", "n*2\n\n", 1, "ambiguous"},
        {"a,b\\n\"1,234\",2\\n", "--decimal-comma --keep '' a*b", "a*b\n\"2,468\"\n", 0, NULL},
        {"a\\n1,234\\n", "--decimal-comma a*2", "a;a*2\n1,234;2,468\n", 0, NULL},
        {"n,x\\n\"nail,1\\n\"pen\",2\\n", "--summary 's = sum(x)'", "s\n", 2,
         "<stdin>:2:1: error: a quote"},
        {"a,b\\n1,2\\n\"3,4\\n5,6\\n", "a=b", "a,b\n2,2\n", 2, "<stdin>:3:1: error: a quote"});
}

TEST(formulas_name_columns) {
    CHECK_CASES({"id,Unit Price ($)\\n007,2\\n",
                 "'a = unit_price * 2' '[b c] = [Unit Price ($)] + a'",
                 "id,Unit Price ($),a,b c\n007,2,4,6\n", 0, NULL},
                {"Price\\n2\\n", "'price = price * 2' 'y = price'", "Price,y\n4,4\n", 0, NULL},
                {"a\\n2\\n", "a b=a+1", "a,a,b\n2,2,3\n", 0, NULL},
                {"r\\n2\\n", "'R = r * 2'", "r,R\n2,4\n", 0, NULL},
                {"e,max\\n2,5\\n", "'m = max(e, max)'", "e,max,m\n2,5,5\n", 0, NULL},
                {"E\\n2\\n", "y=e", "E,y\n2,2\n", 0, "not the constant"},
                {"x\\n1\\n2\\n", "-D k=3 'a = x*k' 'k = 10' 'b = x*k'",
                 "x,a,k,b\n1,3,10,10\n2,6,10,20\n", 0, NULL},
                {"x,y\\n1,2\\n", "-D 'f(a) = a*y' -D y=9 'z = f(5)'", "x,y,z\n1,2,10\n", 0, NULL},
                {"n\\n5\\n", "-D 'f(k) = k ? k*f(k-1) : 1' 'f(n)'", "n,f(n)\n5,120\n", 0, NULL},
                {"price\\n1\\n", "pricee", "", 1, "did you mean [price]?"},
                {"a\\n1\\n", "'[a] + * 2'", "", 1, "<args>:1:7: error"},
                {"a\\n1\\n", "'sum(a)'", "a,sum(a)\n1,1\n", 0, "--summary"});
}

TEST(empty_cells_are_missing_and_errors_are_placed) {
    CHECK_CASES({"a,b\\n1,\\n2\\n3,4\\n", "'c = max(a, b)' d=c+1", "a,b,c,d\n1,,,\n2,,,\n3,4,4,5\n",
                 0, NULL},
                {"a,b\\n\"x\\ny\",z\\n1,2\\n", "c=b", "a,b,c\n\"x\ny\",z,\n1,2,2\n", 1,
                 "<stdin>:3:4: error: 'z' in column 'b'"},
                {"x\\n-4\\n4\\n", "'y = max(sqrt(x), 0)'", "x,y\n-4,\n4,2\n", 1,
                 "<stdin>:2:1: error: in 'y'"},
                {"x\\n0\\ninf\\n", "--ieee y=1/x", "x,y\n0,inf\ninf,0\n", 0, NULL},
                {"a,b\\n0,x\\n,1\\n2,4\\n", "--where 'a != 0' c=b/a", "a,b,c\n2,4,2\n", 0, NULL},
                {"a\\n1\\n2\\n", "--where 'b > 2' b=2*a", "a,b\n2,4\n", 0, NULL},
                {"a\\n1\\n", "--where a=1", "", 1, "=="});
}

TEST(a_warning_is_given_once) {
    ShellRun run =
        shell("printf 'a,b\\n27,28\\n27,29\\n' | exprlab table 'a^b %% 29' 2>&1 | grep -c warning");
    CHECK_TEXT(run.out, "1\n");
    run = shell("printf 'a,c\\n1.15,1\\n4.1,15\\n' | exprlab table b=a*c 'floor(b*100)' 2>&1 | "
                "grep -c warning");
    CHECK_TEXT(run.out, "1\n");
}

#define PROBABLY(value)                                                                            \
    0, "is probably " value ", but a rounding error in doubles changed it; use --exact"

TEST(a_rounding_is_audited_through_other_formulas) {
    CHECK_CASES({"p,q\\n4.1,15\\n", "--keep '' n=p*q 'r=round(n)'", "n,r\n61.49999999999999,61\n",
                 PROBABLY("62")},
                {"p,q\\n4.1,15\\n", "n=p*q --where 'n>=61.5'", "p,q,n\n", PROBABLY("1")},
                {"p\\n0.1\\n0.2\\n0\\n", "--keep '' 't=prev(t,0)+p' 'u=prev(t,0)<=0.3'",
                 "t,u\n0.1,1\n0.30000000000000004,1\n0.30000000000000004,0\n", PROBABLY("1")},
                {"p\\n0.1\\n", "--by k k=p*3 'u=count()*k<=0.3'", "k,u\n0.30000000000000004,0\n",
                 PROBABLY("1")},
                {"p\\n0.30000000000000004\\n", "--keep '' 'u=p<=0.3'", "u\n0\n", 0, NULL});
}

TEST(a_summary_near_an_edge_is_audited) {
    CHECK_CASES(
        {"p\\n1.13\\n1.14\\n", "--summary --decimals 2 'a=avg(p)'", "a\n1.13\n", PROBABLY("1.14")},
        {"p,q\\n2.3,1.15\\n", "--summary --decimals 2 'a=sum(p*q)'", "a\n2.64\n", PROBABLY("2.65")},
        {"p,q\\n2.3,1.15\\n", "--summary --decimals 2 'a=max(p*q)'", "a\n2.64\n", PROBABLY("2.65")},
        {"p\\n0.1\\n0.2\\n", "--summary --where 'sum(p)<=0.3' 'a=sum(p)'", "a\n", PROBABLY("1")},
        {"p\\n500000.1\\n0.2\\n-500000.3\\n", "--summary 'a=sum(p)' --where a==0", "a\n",
         PROBABLY("1")},
        {"p\\n500000.1\\n0.2\\n-500000.3\\n", "--summary --decimals 2 'a=sum(p)'", "a\n0.00\n", 0,
         NULL},
        {"p\\n0.1\\n0.2\\n", "--summary 'a=sum(p)'", "a\n0.30000000000000004\n", 0, NULL},
        {"p\\n4109999999.9999995\\n", "--summary 'a=floor(min(p))'", "a\n4109999999\n", 0, NULL},
        {"p\\n4.1\\n", "--summary 'a=round(max(p*15))'", "a\n61\n", PROBABLY("62")},
        {"p\\n1e15\\n1\\n-1e15\\n", "--summary 'a=sum(p)>0'", "a\n1\n", 0, NULL});
}

TEST(a_later_formula_does_not_change_prev) {
    CHECK_CASES(
        {"x\\n1\\n3\\n6\\n", "'d=x-prev(x,0)' x=x*10", "x,d\n10,1\n30,2\n60,3\n", 0,
         "which a later formula replaces"},
        {"x\\n1\\n3\\n6\\n", "x=x*10 'd=x-prev(x,0)' x=0", "x,d\n0,10\n0,20\n0,30\n", 0, NULL},
        {"x\\n1\\n3\\n6\\n", "'x=prev(x,0)+x' x=-x", "x\n-1\n-4\n-10\n", 0, NULL},
        {"x\\n1\\n3\\n", "'a=prev(b,0)' b=x+1 b=b*10", "x,a,b\n1,0,20\n3,2,40\n", 0, NULL},
        {"x\\n1\\n3\\n2\\n", "x=x*10 --where 'x>prev(x,0)'", "x\n10\n30\n", 0, NULL},
        {"x\\n1\\n", "'prev(y,0)' z=x", "", 1, "prev needs a column"});
}

TEST(a_new_heading_is_in_the_encoding_of_the_file) {
    CHECK_CASES(
        {"v,n\\n1,\\351\\n", "ö=v", "v,n,\366\n1,\351,1\n", 0, NULL},
        {"v,n\\n1,\\351\\n", "Δ=v", "v,n,Δ\n1,\351,1\n", 0, "warning: this is in Windows-1252"},
        {"v,n\\n1,\\351\\n", "--encoding windows-1252 Δ=v", "v,n,Δ\n1,é,1\n", 0, NULL});
    ShellRun run = shell("mkdir \"$SCRATCH/w\"; cd \"$SCRATCH/w\"; printf '\\366,v\\n2,1\\n' >w\n"
                         "exprlab table -i w -o w Δ=v; echo $?; ls -A; cat w");
    CHECK_TEXT(run.out, "2\nw\n\366,v\n2,1\n");
    CHECK_CONTAINS(run.err, "cannot hold the heading 'Δ'");
}

TEST(csv_does_not_pass_for_a_spreadsheet) {
    CHECK_CASES({"x\\n1\\n", "x -o \"$SCRATCH/a.xlsx\"", "", 2, "cannot write xlsx"},
                {"x\\n1\\n", "x -o \"$SCRATCH/a.XLS\"", "", 2, "cannot write XLS"},
                {"x\\n1\\n", "x -o \"$SCRATCH/a.ods\"", "", 2, "cannot write ods"});
}

TEST(summaries_and_rows_before) {
    CHECK_CASES(
        {"g,x\\nb,1\\n\"a\",2\\n b,3\\na,\\nc,\\n",
         "--by g 'sum(x)' 'avg(x)' 'max(x)-min(x)' 'count(x)' 'count()' 'stdev(x)'",
         "g,sum(x),avg(x),max(x)-min(x),count(x),count(),stdev(x)\nb,4,2,2,2,2,1."
         "4142135623730951\na,2,2,0,1,2,\nc,0,,,0,1,\n",
         0, NULL},
        {"x\\n1e15\\n0.1\\n1e-30\\n-1e15\\n-0.1\\n", "--summary 'sum(x)'", "sum(x)\n1e-30\n", 0,
         NULL},
        {"x\\n1000000001\\n1000000002\\n1000000003\\n", "--summary 's = stdev(x)'", "s\n1\n", 0,
         NULL},
        {"x\\n9007199254740991\\n2\\n", "--summary 's = sum(x)'", "s\n9007199254740992\n", 0,
         "9007199254740993"},
        {"x\\n1e308\\n1e308\\n", "--summary 's = sum(x)' 'm = avg(x)'", "s,m\n,1e+308\n", 1,
         "too large"},
        {"a,x\\nb,1\\nTotal,1\\n", "--summary 's = sum(x)'", "s\n2\n", 0, "row of totals"},
        {"x\\n3\\n", "--summary k=2 'y = x*k' 's = sum(y) + k'", "k,s\n2,8\n", 0, NULL},
        {"a,b\\n1,2, \\n,\\n , \\n\"\",\"\"\\n\"\"\"\",\\n", "--summary 'n = count()'", "n\n2\n", 0,
         NULL},
        {"x\\n-\\n1\\n", "--by k 'k = x*2' 'n = count()'", "k,n\n,1\n2,1\n", 1, "not a number"},
        {"d\\n20211\\n20221\\n", "--digits 2 --by y 'y = floor(d/10)' 'n = count()/3'",
         "y,n\n2021,0.33\n2022,0.33\n", 0, NULL},
        {"x\\n1\\n2\\n", "--exact --decimals 1 --by k 'k = x/30' 's = sum(x)/k'",
         "k,s\n1/30,30.0\n1/15,30.0\n", 0, NULL},
        {"a,b\\n3,2\\n", "--summary b=100 's = sum(a*b)'", "s\n300\n", 0, NULL},
        {"a\\n3\\n", "--summary 'm = avg(a)' 'sum(a - m)'", "", 1, "only after the last row"},
        {"x\\n", "--summary 'n = count()'", "n\n0\n", 0, NULL},
        {"x\\n1\\n2\\n3\\n", "--by odd 'odd = x % 2' 's = sum(x) + odd' --where 's > 2'",
         "odd,s\n1,5\n", 0, NULL},
        {"x\\n1\\n", "--summary 'sum(x) + x'", "", 1, "differs from row to row"},
        {"x\\n1\\n", "--summary 'y = x'", "", 1, "no summary uses"},
        {"x\\n1.005\\n0.1\\n", "--summary --exact --decimals 2 's = sum(x)'", "s\n1.11\n", 0, NULL},
        {"x\\n1\\n2\\n", "--exact 'a = x/3' 'b = prev(b, 0) + a'", "x,a,b\n1,1/3,1/3\n2,2/3,1\n", 0,
         NULL},
        {"x\\n1\\n5\\n2\\n7\\n", "--where 'x > prev(x, x)' 't = prev(t, 0) + x'",
         "x,t\n5,5\n7,12\n", 0, NULL});
}

TEST(ranges_are_the_decimals_one_would_type) {
    CHECK_CASES({"", "--range x=0:0.35:0.1", "x\n0\n0.1\n0.2\n0.3\n", 0, NULL},
                {"", "--range x=0:1:1/3 --where 'x > 0.9'", "x\n1\n", 0, NULL},
                {"", "-D n=2 --range a=n:1:-1 --range b=1:n a^b",
                 "a,b,a^b\n2,1,2\n2,2,4\n1,1,1\n1,2,1\n", 0, NULL},
                {"", "--range x=0:1:1/3 --exact", "", 2, "whole numbers"},
                {"", "--range x=2:1", "", 2, "negative step"},
                {"", "--range x=1", "", 2, "NAME=FROM:TO"});
}

TEST(text_stays_text) {
    CHECK_CASES(
        {"a,<b>\\n1,\"|\\n\"\\n", "--format markdown a*2",
         "| a | &lt;b&gt; | a\\*2 |\n|--:|---|--:|\n| 1 | \\|␊ | 2 |\n", 0, NULL},
        {"a,b,b\\n007,\"\"\"\",\\n", "--format json c=a",
         "{\"a\": \"007\", \"b\": \"\\\"\", \"b_3\": null, \"c\": 7}\n", 0, NULL},
        {"a\\n1E5\\n", "--format json c=a", "{\"a\": 1E5, \"c\": 100000}\n", 0, NULL},
        {"a,b\\n1,2\\n", "--format svg", "", 2, "give a formula"},
        {"a;b\\n1,5;x\\n", "--format csv -- -a", "a,b,'-a\n\"1,5\",x,-1.5\n", 0, NULL},
        {"a,b\\npen,10\\n", "--format text c=b/4", "a     b    c\npen  10  2.5\n", 0, NULL});
    const char *plot = shell("exprlab table --range x=0:2 'x<1' --format svg").out;
    CHECK_CONTAINS(plot, "M0.0 0.0h0L300.0 340.0L600.0 340.0\"/>");
    CHECK_CONTAINS(plot, ">x&lt;1</text>");
    CHECK_CONTAINS(shell("exprlab table --range x=0:6 'sin(x)' --format svg").out, ">-1</text>");
    plot = shell("printf 'x\\n0\\n2\\n1\\n' | exprlab table y=x --format svg").out;
    CHECK_CONTAINS(plot, "M0.0 340.0h0M600.0 0.0h0M300.0 170.0h0\"/>");
}

TEST(a_script_has_constants_functions_and_formulas) {
    CHECK_TEXT(shell("cd \"$SCRATCH\"; printf 'rate = 0.5 # [\\nf(x) = x*rate\\nt = f([a b]) +\\n  "
                     "1\\n' >s\n"
                     "printf 'a b\\n4\\n' >1.csv; printf 'a b\\r\\n6' >2.csv; exprlab table -f s "
                     "-i 1.csv -i 2.csv")
                   .out,
               "a b,t\n4,3\n6,4\n");
}

TEST(a_file_is_rewritten_whole_or_not_at_all) {
    CHECK_TEXT(shell("cd \"$SCRATCH\"; utf16() { printf \"\\357\\273\\277$1\" | iconv -f UTF-8 -t "
                     "UTF-16LE; }\n"
                     "utf16 'Title\\r\\na;b\\r\\n\\r\\n1,5;0\\r\\n' >t; cp t old\n"
                     "for words in a=a/b '--keep a' '--where b' '--format json'; do\n"
                     "exprlab table -i t -o t $words; echo $?; cmp t old; done; exprlab table -i t "
                     "-o t a=a/2\n"
                     "utf16 'Title\\r\\na;b\\r\\n\\r\\n0,75;0\\r\\n' | cmp - t && echo same")
                   .out,
               "1\n2\n2\n2\nsame\n");
}

TEST(an_empty_input_leaves_no_old_result) {
    CHECK_TEXT(
        shell("cd \"$SCRATCH\"; echo >blank; echo old >result; exprlab table -i blank -o result x\n"
              "exprlab table -i blank -o blank x; echo $?; cat result blank")
            .out,
        "0\n\n");
}

TEST(a_table_is_not_appended_to_itself) {
    CHECK_TEXT(shell("cd \"$SCRATCH\"; printf 'x\\n1\\n' >own; exprlab table -i own x >>own; echo "
                     "$?; cat own")
                   .out,
               "2\nx\n1\n");
}

TEST(a_pipe_is_answered_as_rows_arrive) {
    CHECK_TEXT(shell("cd \"$SCRATCH\"; rm -f back; mkfifo back\n"
                     "{ { exec 4<back; printf 'x\\n1\\n'; read h <&4; read a <&4; echo 2; read b "
                     "<&4; echo $a $b >&3; } |\n"
                     "timeout 60 exprlab table 'y = x*10' >back; } 3>&1")
                   .out,
               "1,10 2,20\n");
}

TEST(an_endless_record_is_refused_with_its_line) {
    ShellRun run = shell("{ printf 'x\\n1\\n\"'; yes; } | exprlab table x");
    CHECK_NUMBER(run.status, 2);
    CHECK_CONTAINS(run.err, "<stdin>:3:1: error: this record is longer than the limit of 2 MiB");
}
