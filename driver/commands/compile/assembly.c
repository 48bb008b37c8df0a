/* Machine code, in the Intel syntax that `objdump -M intel` prints. A comment names what an operand
 * in memory holds. */
#include <string.h>

#include "driver/commands/compile/listing.h"
#include "driver/io/terminal.h"

enum { BYTES_WIDTH = 30, COMMENT_COLUMN = 80 };

static const char *general_name(uint8_t number) {
    static const char *const names[] = {"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"};
    return names[number];
}

static size_t pool_address(const MachineCode *code, size_t index) {
    return code->entry - 8 * (index + 1);
}

static void write_pool_entry(FILE *out, PoolEntry entry) {
    double value;
    memcpy(&value, &entry.bits, sizeof value);
    if (entry.name)
        fputs(entry.name, out);
    else
        write_literal(out, value);
}

/* An address differs from run to run, so only its function is named. */
static void write_pool(FILE *out, const MachineCode *code) {
    fputs(code->pool.count > 0 ? "pool:\n" : "", out);
    for (size_t index = code->pool.count; index-- > 0;) {
        fprintf(out, "%6zx  ", pool_address(code, index));
        write_pool_entry(out, code->pool.items[index]);
        fputc('\n', out);
    }
}

/* A jump's distance is its last four bytes, and counts from its end. */
static size_t jump_target(const MachineCode *code, const X86Instruction *jump) {
    size_t end = code->entry + jump->end, distance = 0;
    for (size_t i = 1; i <= 4; i++)
        distance = distance << 8 | code->bytes.items[end - i];
    return end + distance;
}

/* Returns the number of characters. */
static int write_operand(FILE *out, const MachineCode *code, const X86Instruction *instruction,
                         X86Operand operand) {
    size_t end = code->entry + instruction->end, value = (size_t)operand.value;
    switch (operand.kind) {
    case X86_XMM: return fprintf(out, "xmm%d", operand.reg);
    case X86_GENERAL: return fprintf(out, "%s", general_name(operand.reg));
    case X86_POOL: return fprintf(out, "QWORD PTR [rip-0x%zx]", end - pool_address(code, value));
    case X86_MEMORY:
        return value ? fprintf(out, "QWORD PTR [%s+0x%zx]", general_name(operand.reg), value)
                     : fprintf(out, "QWORD PTR [%s]", general_name(operand.reg));
    default:
        return fprintf(out, "0x%zx",
                       instruction->mnemonic[0] == 'j' ? jump_target(code, instruction) : value);
    }
}

/* Memory is either the stack frame or the inputs. */
static void write_comment(FILE *out, const MachineCode *code, const Bindings *inputs,
                          X86Operand operand, int column) {
    bool is_input = operand.kind == X86_MEMORY && strcmp(general_name(operand.reg), "rsp") != 0;
    if (!is_input && operand.kind != X86_POOL)
        return;
    fprintf(out, "%*s # ", column < COMMENT_COLUMN ? COMMENT_COLUMN - column : 0, "");
    if (is_input) {
        Span name = inputs->items[(size_t)operand.value / sizeof(double)].name;
        write_visible(out, name.start, name.length);
    } else {
        write_pool_entry(out, code->pool.items[operand.value]);
    }
}

static void write_instruction(FILE *out, const MachineCode *code, const Bindings *inputs,
                              const X86Instruction *instruction) {
    const X86Operand *operands = instruction->operands;
    int column = fprintf(out, "%6zx  ", code->entry + instruction->start), width = 0;
    for (size_t at = instruction->start; at < instruction->end; at++)
        width += fprintf(out, "%02x ", code->bytes.items[code->entry + at]);
    column += width + fprintf(out, "%*s %-*s", width < BYTES_WIDTH ? BYTES_WIDTH - width : 0, "",
                              operands[0].kind ? 8 : 0, instruction->mnemonic);
    for (size_t i = 0; i < 3 && operands[i].kind; i++) {
        column += fprintf(out, i > 0 ? "," : " ");
        column += write_operand(out, code, instruction, operands[i]);
    }
    write_comment(out, code, inputs, operands[operands[1].kind ? 1 : 0], column);
    fputc('\n', out);
}

void write_assembly(FILE *out, const MachineCode *code, const Bindings *inputs) {
    write_inputs(out, inputs);
    write_pool(out, code);
    fputs("code:\n", out);
    for (size_t i = 0; i < code->listing.count; i++)
        write_instruction(out, code, inputs, &code->listing.items[i]);
}
