/* `compile --emit asm` says of its bytes just what objdump says. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/listing.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/driver/compiler/engines.h"
#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(a_listing_names_what_is_in_memory) {
    CHECK_TEXT(shell("exprlab compile --emit asm 'y - 2*é' | tr -s ' '").out,
               "inputs: y, é\npool:\n 8 2\ncode:\n"
               " 10 f3 0f 1e fa endbr64\n"
               " 14 f2 0f 10 05 ec ff ff ff movsd xmm0,QWORD PTR [rip-0x14] # 2\n"
               " 1c f2 0f 59 46 08 mulsd xmm0,QWORD PTR [rsi+0x8] # é\n"
               " 21 f2 0f 10 0e movsd xmm1,QWORD PTR [rsi] # y\n"
               " 25 f2 0f 5c c8 subsd xmm1,xmm0\n"
               " 29 66 0f 28 c1 movapd xmm0,xmm1\n"
               " 2d c3 ret\n");
}

#ifdef __x86_64__ /* elsewhere, objdump knows another processor */

/* Both become lines of "address bytes instruction", with single blanks and no comments. */
#define TIDY "sed -n 's/ *#.*//; s/:\\t/ /; s/\\t/ /; s/^ *\\([0-9a-f]* \\)/\\1/p' | tr -s ' '"

/* objdump shows a negative displacement as 64 bits without a sign. */
static char *with_signed_displacements(const char *text) {
    Text out = {0};
    for (const char *at; (at = strstr(text, "rip+0xffff"));) {
        char *rest;
        text_add_bytes(&out, text, (size_t)(at - text));
        text_format(&out, "rip-0x%llx", -strtoull(at + strlen("rip+"), &rest, 16));
        text = rest;
    }
    text_add(&out, text);
    return text_take(&out);
}

/* Through the library's compiler, since the command line cannot define a C function. */
static void check_against_objdump(const char *formula, Optimisation optimisation) {
    uint64_t digest = 0;
    exprlab *lab = new_test_context(&digest);
    const MachineCode *code = &lab->native.code;
    Formula job = {&lab->calculator,
                   {formula, strlen(formula)},
                   optimisation,
                   .new_inputs = ADD_UNKNOWN_NAMES};
    lab->native.code.keeps_listing = true;
    Tac *tac = translate_formula(&lab->compiler, job);
    if (CHECK(tac && generate_machine_code(&lab->native, tac), "%.900s", formula)) {
        char *listing;
        size_t length;
        FILE *out = open_string_stream(&listing, &length);
        write_assembly(out, code, compiler_inputs(&lab->compiler));
        close_string_stream(out);
        char *ours = format_string(
            "%s",
            shell("sed '1,/^code:/d' %s | " TIDY, scratch_file("listing", listing, length)).out);
        char *theirs = with_signed_displacements(
            shell("objdump -D -b binary -m i386:x86-64 -M intel --insn-width=15 "
                  "--start-address=%zu --stop-address=%zu %s | grep -P ':\\t' | " TIDY,
                  code->entry, code->entry + code->listing.items[code->listing.count - 1].end,
                  scratch_file("code", (const char *)code->bytes.items, code->bytes.count))
                .out);
        CHECK_CONTAINS(theirs, " c3 ret\n");
        CHECK_TEXT(ours, theirs);
        free(listing);
        free(ours);
        free(theirs);
    }
    exprlab_free(lab);
}

TEST(random_formulas_disassemble_as_listed) {
    Random random = {1};
    Text sum = {0};
    text_add(&sum, "t = 0");
    for (size_t i = 0; i < sample_count(200); i++) {
        char *formula = random_formula(&random, true);
        text_format(&sum, "; %s; t = t + ans", formula);
        free(formula);
    }
    check_against_objdump(sum.bytes, OPTIMISE_FULLY);
    check_against_objdump(sum.bytes, OPTIMISE_NOTHING);
    free(sum.bytes);
}

TEST(every_register_and_size_of_offset_disassembles_as_listed) {
    char *deep =
        nested_formula("(v# < floor(-v#)) - (", "ceil(x) * trunc(y) / abs(sqrt(z))", ")", 600);
    char *calling = format_string("%s + weigh(x, 1, x*y) %% x^y", deep);
    check_against_objdump(deep, OPTIMISE_FULLY);
    check_against_objdump(calling, OPTIMISE_FULLY);
    free(deep);
    free(calling);
}

#endif
