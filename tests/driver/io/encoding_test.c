#include <stdlib.h>

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun run_encoded(const char *script, const char *encoding, const char *options) {
    return shell("printf '%s' | iconv -f UTF-8 -t %s | exprlab %s", script, encoding, options);
}

TEST(unicode_encodings_are_detected) {
    const char *marked[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (size_t i = 0; i < COUNT_OF(marked); i++)
        CHECK_TEXT(run_encoded("\xEF\xBB\xBF𝑥 = 2\\r\\n𝑥×3", marked[i], "").out, "6\n");
    CHECK_TEXT(run_encoded("x = 2\\nx×3\\n", "UTF-16LE", "").out, "6\n");
    CHECK_TEXT(run_encoded("x = 2\\nx×3\\n", "UTF-16BE", "").out, "6\n");
}

TEST(characters_and_line_ends_may_straddle_blocks) {
    CHECK_TEXT(
        shell("yes '𝑥 = 2;𝑥×3' | head -n 30000 | sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16 | "
              "exprlab --format json | tail -n 1")
            .out,
        "{\"line\": 30000, \"value\": \"6\"}\n");
}

TEST(plain_windows_1252_is_read) {
    CHECK_TEXT(run_encoded("größe = 3²\\ngröße × 2 – 1", "WINDOWS-1252", "").out, "17\n");
    CHECK_CONTAINS(run_encoded("2 é 3", "WINDOWS-1252", "").err, "was read as Windows-1252");
}

TEST(another_encoding_is_never_misread) {
    /* In Windows-1252 the bytes of 字 would be ×Ö. */
    const char *script = "Oe = 2\\n价格 = 3\\nOe字 = 4\\n价格×Oe字\\n";
    ShellRun run = run_encoded(script, "GBK", "");
    CHECK_TEXT(run.out, "");
    CHECK_CONTAINS(run.err, "<stdin>:3:3: error: wrong encoding");
    CHECK_CONTAINS(run.err, "--encoding");
    CHECK_TEXT(run_encoded(script, "GBK", "--encoding GBK").out, "12\n");
}

TEST(bytes_that_the_named_encoding_lacks_are_an_error_on_their_line) {
    ShellRun run = shell("printf '1\\n2\\377\\n3 # \\377\\n4\\201' | exprlab --encoding GBK");
    CHECK_TEXT(run.out, "1\n3\n");
    CHECK_CONTAINS(run.err, "<stdin>:2:2: error: wrong encoding: bytes that are not valid GBK");
    CHECK_CONTAINS(run.err, "<stdin>:4:2: error: wrong encoding");
    CHECK_TEXT(shell("printf '\\377\\3761\\0\\0\\330\\n\\0002\\0' | exprlab").out, "2\n");
    CHECK_NUMBER(shell("printf '2\\3273' | exprlab --encoding UTF-8").status, 1);
}

TEST(an_unknown_encoding_is_wrong_usage) {
    CHECK_CONTAINS(shell("echo 1 | exprlab --encoding klingon").err, "unknown encoding 'klingon'");
    CHECK_NUMBER(shell("echo 1 | exprlab --encoding UTF-8//IGNORE").status, 2);
}

TEST(a_comment_may_hold_any_bytes) {
    CHECK_TEXT(shell("printf '#\\0\\n1 # \\0\\377\\033\\300\\n2×2 # \\351\\n' | exprlab 2>&1").out,
               "1\n4\n");
}

TEST(a_name_may_be_spelt_as_iconv_lists_it) {
    CHECK_TEXT(run_encoded("价格 = 3; 价格×2", "GBK", "--encoding GBK//").out, "6\n");
    CHECK_TEXT(shell("printf '\\0\\0\\0001\\377\\0\\0\\0\\0\\0\\0\\n\\0\\0\\0002' | "
                     "exprlab --encoding ISO-10646/UCS4/")
                   .out,
               "2\n");
    const char *refused[] = {"//", "GBK//TRANSLIT", "ISO-10646/UTF8/IGNORE", "' '"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        CHECK_NUMBER(shell("echo 1 | exprlab --encoding %s", refused[i]).status, 2);
}

TEST(no_pair_of_bytes_in_a_comment_takes_the_next_line_with_it) {
    Text script = {0};
    for (int first = 0x80; first <= 0xFF; first++)
        for (int second = 0x30; second <= 0xFF; second++)
            text_format(&script, "#%c%c\n1\n", first, second);
    scratch_file("pairs", script.bytes, script.length);
    free(script.bytes);
    const char *encodings[] = {"CP949", "GBK", "GB18030", "BIG5-HKSCS", "EUC-JISX0213", "CP932"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++)
        CHECK_TEXT(
            shell("exprlab --encoding %s <\"$SCRATCH/pairs\" | grep -c '^1$'", encodings[i]).out,
            "26624\n");
    CHECK_NUMBER(shell("printf '1\\242\\3502' | exprlab --encoding CP949").status, 1);
}

TEST(a_code_that_stands_for_two_characters_may_fall_anywhere) {
    const char *encodings[] = {"SHIFT_JISX0213", "EUC-JISX0213"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++)
        CHECK_TEXT(shell("name=x$(yes か゚ | head -n 30000 | tr -d '\\n')\n"
                         "printf '%%s = 3\\n2 * %%s\\n' $name $name | iconv -f UTF-8 -t %s | "
                         "timeout 20 exprlab --encoding %s",
                         encodings[i], encodings[i])
                       .out,
                   "6\n");
}
