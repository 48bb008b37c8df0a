#include "parsers/base/memory.h"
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
