/* In three parts: the bytes of an instruction, the instructions of a quad, and the function. */
#include "driver/compiler/native/x86_64.h"

#include "driver/compiler/power.h"

#include <stdlib.h>
#include <string.h>

enum { RDX = 2, RBX = 3, RSP = 4, RSI = 6, RDI = 7 };
enum { LONGEST_INSTRUCTION = 15, ENTRY_ALIGNMENT = 16, CACHE_LINE = 64, STACK_PAGE = 4096 };
enum { POOL_SEARCH = 32 }; /* the entries that are looked through for a repeat */

typedef struct {
    MachineCode *code;
    const Tac *tac;
    uint8_t inputs;     /* the register that points at them */
    int32_t frame_size; /* in bytes */
    bool has_calls;
    uint32_t open_jump; /* where the innermost jump that lacks its label ends */
    bool out_of_memory;
} Encoder;

void machine_code_free(MachineCode *code) {
    free(code->bytes.items);
    free(code->pool.items);
    free(code->listing.items);
}

/* ---- Instructions ----
 *
 *     prefix   REX        opcode   ModRM           SIB   displacement   immediate
 *     F2       0100WR0B   0F 58    mod, reg, r/m   24    8 or 32 bits   8 or 32 bits
 *
 * `reg` names a register, and `r/m` a register or memory. R and B are their fourth bits. */

/* Where the operands go, as in the "Op/En" column of Intel's manual. */
typedef enum {
    PLAIN,     /* no ModRM: the opcode implies any register */
    REG_RM,    /* the first in `reg`, the second in `r/m` */
    RM_REG,    /* the other way round */
    EXTENSION, /* the first in `r/m`, while `reg` extends the opcode */
} Layout;

typedef struct {
    const char *mnemonic;
    uint8_t prefix;
    uint32_t opcode; /* its bytes, from the highest that is not zero */
    Layout layout;
    uint8_t extension;
    bool is_wide;           /* REX.W: it works on a general register's 64 bits */
    uint8_t immediate_size; /* in bytes */
    uint8_t predicate;      /* the immediate that a comparison's mnemonic implies */
} Form;

#define SCALAR(mnemonic, opcode)                                                                   \
    { mnemonic, 0xF2, opcode, REG_RM, .is_wide = false }
#define PACKED(mnemonic, opcode)                                                                   \
    { mnemonic, 0x66, opcode, REG_RM, .is_wide = false }
#define COMPARISON(mnemonic, number)                                                               \
    { mnemonic, 0xF2, 0x0FC2, REG_RM, .immediate_size = 1, .predicate = (number) }

/* Each rounds as C does. Only "not equal" holds of a NaN, also as in C. */
static const Form operators[] = {
    [OP_ADD] = SCALAR("addsd", 0x0F58),  [OP_SUB] = SCALAR("subsd", 0x0F5C),
    [OP_MUL] = SCALAR("mulsd", 0x0F59),  [OP_DIV] = SCALAR("divsd", 0x0F5E),
    [OP_EQ] = COMPARISON("cmpeqsd", 0),  [OP_LT] = COMPARISON("cmpltsd", 1),
    [OP_LE] = COMPARISON("cmplesd", 2),  [OP_NE] = COMPARISON("cmpneqsd", 4),
    [OP_AND] = PACKED("andpd", 0x0F54),  [OP_OR] = PACKED("orpd", 0x0F56),
    [OP_SQRT] = SCALAR("sqrtsd", 0x0F51)};

/* A packed form would read 16 bytes of memory, so those only get registers. */
static const Form load_double = SCALAR("movsd", 0x0F10), copy_double = PACKED("movapd", 0x0F28),
                  and_not = PACKED("andnpd", 0x0F55), exclusive_or = PACKED("xorpd", 0x0F57),
                  test_order = PACKED("ucomisd", 0x0F2E);
static const Form store_double = {"movsd", 0xF2, 0x0F11, .layout = RM_REG};
static const Form round_double = {"roundsd", 0x66, 0x0F3A0B, REG_RM, .immediate_size = 1};

static const Form load_word = {"mov", 0, 0x8B, REG_RM, .is_wide = true};
static const Form store_word = {"mov", 0, 0x89, RM_REG, .is_wide = true};
static const Form set_word = {"mov", 0, 0xC7, EXTENSION, 0, true, .immediate_size = 4};
static const Form add_word = {"add", 0, 0x81, EXTENSION, 0, true, .immediate_size = 4};
static const Form subtract_word = {"sub", 0, 0x81, EXTENSION, 5, true, .immediate_size = 4};
static const Form call_indirect = {"call", 0, 0xFF, EXTENSION, .extension = 2};
static const Form jump_if_nan = {"jp", 0, 0x0F8A, .immediate_size = 4};
static const Form jump_unless_nan = {"jnp", 0, 0x0F8B, .immediate_size = 4};
static const Form push_rbx = {"push", .opcode = 0x53}, pop_rbx = {"pop", .opcode = 0x5B};
static const Form landing_pad = {"endbr64", 0xF3, .opcode = 0x0F1EFA};
static const Form return_near = {"ret", .opcode = 0xC3};

static const X86Operand nothing = {.kind = X86_NOTHING};

static uint8_t *put_little_endian(uint8_t *at, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        *at++ = (uint8_t)(value >> 8 * i);
    return at;
}

static uint8_t *put_opcode(uint8_t *at, const Form *form, uint8_t reg, X86Operand rm) {
    uint8_t rex = (uint8_t)(form->is_wide << 3 | reg >> 3 << 2 | rm.reg >> 3);
    if (form->prefix)
        *at++ = form->prefix;
    if (rex)
        *at++ = 0x40 | rex;
    for (int shift = 16; shift >= 0; shift -= 8)
        if (form->opcode >> shift)
            *at++ = (uint8_t)(form->opcode >> shift);
    return at;
}

static uint8_t modrm(unsigned mod, unsigned reg, unsigned rm) {
    return (uint8_t)(mod << 6 | (reg & 7) << 3 | (rm & 7));
}

/* The pool is addressed from the end of the instruction. `after` is where that would be if the
 * instruction had no operands to put here. */
static uint8_t *put_operands(uint8_t *at, uint8_t reg, X86Operand rm, size_t after) {
    enum { AT_BASE, AT_BASE_PLUS_BYTE, AT_BASE_PLUS_WORD, DIRECT, FROM_RIP = 5, SIB_OF_RSP = 0x24 };
    if (rm.kind == X86_POOL) {
        *at++ = modrm(AT_BASE, reg, FROM_RIP);
        return put_little_endian(at, -(8 * ((uint64_t)rm.value + 1) + after + 5), 4);
    }
    unsigned mod = rm.kind != X86_MEMORY  ? DIRECT
                   : rm.value == 0        ? AT_BASE
                   : rm.value <= INT8_MAX ? AT_BASE_PLUS_BYTE
                                          : AT_BASE_PLUS_WORD;
    *at++ = modrm(mod, reg, rm.reg);
    if (mod != DIRECT && rm.reg == RSP)
        *at++ = SIB_OF_RSP;
    return put_little_endian(at, (uint64_t)rm.value, (const size_t[]){0, 1, 4, 0}[mod]);
}

/* An immediate operand comes last. */
static void emit3(Encoder *encoder, const Form *form, X86Operand a, X86Operand b, X86Operand c) {
    MachineCode *code = encoder->code;
    if (!LIST_RESERVE(code->bytes, LONGEST_INSTRUCTION) ||
        (code->keeps_listing && !LIST_RESERVE(code->listing, 1))) {
        encoder->out_of_memory = true;
        return;
    }
    size_t start = code->bytes.count;
    X86Operand rm = form->layout == REG_RM ? b : a;
    uint8_t reg = form->layout == REG_RM ? a.reg : form->layout == RM_REG ? b.reg : form->extension;
    uint8_t *bytes = code->bytes.items, *at = put_opcode(bytes + start, form, reg, rm);
    if (form->layout != PLAIN)
        at = put_operands(at, reg, rm, (size_t)(at - bytes) + form->immediate_size);
    X86Operand last = c.kind ? c : b.kind ? b : a;
    int32_t immediate = last.kind == X86_IMMEDIATE ? last.value : form->predicate;
    at = put_little_endian(at, (uint64_t)immediate, form->immediate_size);
    code->bytes.count = (size_t)(at - bytes);
    if (code->keeps_listing)
        code->listing.items[code->listing.count++] =
            (X86Instruction){form->mnemonic, {a, b, c}, start, code->bytes.count};
}

static void emit(Encoder *encoder, const Form *form, X86Operand a, X86Operand b) {
    emit3(encoder, form, a, b, nothing);
}

/* ---- Operands ---- */

static const X86Operand scratch = {X86_XMM, .reg = 15}, second_scratch = {X86_XMM, .reg = 14};

static X86Operand xmm(uint32_t number) {
    return (X86Operand){X86_XMM, .reg = (uint8_t)number};
}

static X86Operand general(uint8_t number) {
    return (X86Operand){X86_GENERAL, .reg = number};
}

static X86Operand immediate(int32_t value) {
    return (X86Operand){X86_IMMEDIATE, .value = value};
}

static X86Operand pooled(Encoder *encoder, uint64_t bits, const char *name) {
    MachineCode *code = encoder->code;
    size_t count = code->pool.count;
    for (size_t age = 1; age <= count && age <= POOL_SEARCH; age++)
        if (code->pool.items[count - age].bits == bits)
            return (X86Operand){X86_POOL, .value = (int32_t)(count - age)};
    if (LIST_RESERVE(code->pool, 1))
        code->pool.items[code->pool.count++] = (PoolEntry){bits, name};
    else
        encoder->out_of_memory = true;
    return (X86Operand){X86_POOL, .value = (int32_t)count};
}

static X86Operand number(Encoder *encoder, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return pooled(encoder, bits, NULL);
}

static X86Operand operand_at(Encoder *encoder, Location location) {
    int32_t offset = (int32_t)(location.index * sizeof(double));
    switch (location.storage) {
    case IN_REGISTER: return xmm(location.index);
    case IN_SLOT: return (X86Operand){X86_MEMORY, RSP, offset};
    case IN_INPUT: return (X86Operand){X86_MEMORY, encoder->inputs, offset};
    default: return number(encoder, encoder->tac->constants.items[location.index].value);
    }
}

/* ---- Quads ---- */

/* Returns `to`, which is a register. */
static X86Operand load(Encoder *encoder, X86Operand to, X86Operand from) {
    if (from.kind != X86_XMM)
        emit(encoder, &load_double, to, from);
    else if (from.reg != to.reg)
        emit(encoder, &copy_double, to, from);
    return to;
}

static X86Operand load_value(Encoder *encoder, X86Operand to, Location from) {
    return load(encoder, to, operand_at(encoder, from));
}

static X86Operand load_truth(Encoder *encoder, X86Operand to, Location from) {
    load_value(encoder, to, from);
    if (!from.is_mask)
        emit(encoder, &operators[OP_NE], to, number(encoder, 0));
    return to;
}

static void encode_copy(Encoder *encoder, X86Operand to, X86Operand from) {
    if (to.kind == X86_XMM)
        load(encoder, to, from);
    else
        emit(encoder, &store_double, to,
             from.kind == X86_XMM ? from : load(encoder, scratch, from));
}

static void apply_bits(Encoder *encoder, const Form *form, X86Operand target, X86Operand bits) {
    emit(encoder, form, target, load(encoder, scratch, bits));
}

static void encode_unary(Encoder *encoder, const Quad *quad, X86Operand target) {
    enum { DOWN = 9, UP = 10, TO_ZERO = 11 };
    load_value(encoder, target, quad->in[0]);
    switch (quad->op) {
    case OP_NEG: apply_bits(encoder, &exclusive_or, target, number(encoder, -0.0)); break;
    case OP_ABS:
        apply_bits(encoder, &operators[OP_AND], target,
                   pooled(encoder, INT64_MAX, "all but the sign"));
        break;
    case OP_FLOOR: emit3(encoder, &round_double, target, target, immediate(DOWN)); break;
    case OP_CEIL: emit3(encoder, &round_double, target, target, immediate(UP)); break;
    case OP_TRUNC: emit3(encoder, &round_double, target, target, immediate(TO_ZERO)); break;
    default: emit(encoder, &operators[OP_SQRT], target, target);
    }
}

static void encode_binary(Encoder *encoder, const Quad *quad, X86Operand target) {
    load_value(encoder, target, quad->in[0]);
    emit(encoder, &operators[quad->op], target, operand_at(encoder, quad->in[1]));
}

/* `!a` is `a == 0`: its second operand is ZERO, and a full mask is a NaN, which is not zero. */
static void encode_truth(Encoder *encoder, const Quad *quad, X86Operand target) {
    if (quad->op == OP_AND || quad->op == OP_OR) {
        load_truth(encoder, scratch, quad->in[1]);
        emit(encoder, &operators[quad->op], load_truth(encoder, target, quad->in[0]), scratch);
    } else {
        Quad comparison = *quad;
        comparison.op = quad->op == OP_NOT ? OP_EQ : quad->op;
        encode_binary(encoder, &comparison, target);
    }
    if (!quad->target.is_mask)
        apply_bits(encoder, &operators[OP_AND], target, number(encoder, 1));
}

/* (b & mask) | (c & ~mask) */
static void encode_select(Encoder *encoder, const Quad *quad, X86Operand target) {
    load_value(encoder, scratch, quad->in[1]);
    load_value(encoder, second_scratch, quad->in[2]);
    load_truth(encoder, target, quad->in[0]);
    emit(encoder, &operators[OP_AND], scratch, target);
    emit(encoder, &and_not, target, second_scratch);
    emit(encoder, &operators[OP_OR], target, scratch);
}

static void call(Encoder *encoder, uintptr_t function, const char *name) {
    emit(encoder, &call_indirect, pooled(encoder, function, name), nothing);
}

/* The arguments go in xmm0 and xmm1, though each may now be in the other's register. */
static void call_on_two(Encoder *encoder, const Quad *quad, double (*function)(double, double),
                        const char *name) {
    X86Operand second = operand_at(encoder, quad->in[1]);
    if (second.kind == X86_XMM && second.reg == 0)
        second = load(encoder, scratch, second);
    load_value(encoder, xmm(0), quad->in[0]);
    load(encoder, xmm(1), second);
    call(encoder, (uintptr_t)function, name);
}

static void encode_power(Encoder *encoder, const Quad *quad) {
    Location exponent = quad->in[1];
    double known =
        exponent.storage == IN_CONSTANT ? encoder->tac->constants.items[exponent.index].value : 2;
    if (known != 2)
        call_on_two(encoder, quad, power_function(known), "pow");
    else
        call_on_two(encoder, quad, raise_to_power, "raise_to_power");
}

static void encode_builtin_call(Encoder *encoder, const Quad *quad, const Builtin *builtin) {
    if (quad->op == OP_CALL2) {
        call_on_two(encoder, quad, builtin->two, builtin->two_in_c);
        return;
    }
    load_value(encoder, xmm(0), quad->in[0]);
    call(encoder, (uintptr_t)builtin->one, builtin->one_in_c);
}

static void encode_host_call(Encoder *encoder, const HostCall *host) {
    emit(encoder, &load_word, general(RDI),
         pooled(encoder, (uintptr_t)host->function.data, "its data"));
    emit(encoder, &load_word, general(RSI), general(RSP));
    emit(encoder, &set_word, general(RDX), immediate((int32_t)host->count));
    call(encoder, (uintptr_t)host->function.call, "a C function");
}

/* Branches nest, so the jumps that wait for their labels are a stack. It is threaded through the
 * very fields that will hold their distances. */
static void encode_skip(Encoder *encoder, const Quad *quad) {
    X86Operand mask = load_truth(encoder, scratch, quad->in[0]);
    emit(encoder, &test_order, mask, mask);
    emit(encoder, quad->op == OP_SKIP_IF ? &jump_if_nan : &jump_unless_nan,
         immediate((int32_t)encoder->open_jump), nothing);
    encoder->open_jump = (uint32_t)encoder->code->bytes.count;
}

static void place_label(Encoder *encoder) {
    uint8_t *field = encoder->code->bytes.items + encoder->open_jump - 4;
    uint32_t outer = field[0] | field[1] << 8 | field[2] << 16 | (uint32_t)field[3] << 24;
    put_little_endian(field, encoder->code->bytes.count - encoder->open_jump, 4);
    encoder->open_jump = outer;
}

/* ---- The function ---- */

/* The inputs come in rsi, which calls destroy. Pushing rbx also aligns the stack for them. A large
 * frame is touched a page at a time, so that it cannot step over a thread's guard page. */
static void encode_prologue(Encoder *encoder) {
    emit(encoder, &landing_pad, nothing, nothing);
    if (encoder->has_calls) {
        emit(encoder, &push_rbx, general(RBX), nothing);
        emit(encoder, &load_word, general(RBX), general(RSI));
    }
    int32_t left = encoder->frame_size;
    for (; left >= STACK_PAGE; left -= STACK_PAGE) {
        emit(encoder, &subtract_word, general(RSP), immediate(STACK_PAGE));
        emit(encoder, &store_word, (X86Operand){X86_MEMORY, RSP, 0}, general(RSI));
    }
    if (left > 0)
        emit(encoder, &subtract_word, general(RSP), immediate(left));
}

static void encode_return(Encoder *encoder, Location result) {
    load_value(encoder, xmm(0), result);
    if (encoder->frame_size > 0)
        emit(encoder, &add_word, general(RSP), immediate(encoder->frame_size));
    if (encoder->has_calls)
        emit(encoder, &pop_rbx, general(RBX), nothing);
    emit(encoder, &return_near, nothing, nothing);
}

/* With no default, so that the C compiler points here when the language gains an operation. */
static void encode_quad(Encoder *encoder, const Quad *quad) {
    X86Operand target = xmm(quad->target.index);
    switch ((Opcode)quad->op) {
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV: encode_binary(encoder, quad, target); break;
    case OP_EQ:
    case OP_NE:
    case OP_LT:
    case OP_LE:
    case OP_AND:
    case OP_OR:
    case OP_NOT: encode_truth(encoder, quad, target); break;
    case OP_NEG:
    case OP_SQRT:
    case OP_ABS:
    case OP_FLOOR:
    case OP_CEIL:
    case OP_TRUNC: encode_unary(encoder, quad, target); break;
    case OP_POS:
        encode_copy(encoder, operand_at(encoder, quad->target), operand_at(encoder, quad->in[0]));
        break;
    case OP_SELECT: encode_select(encoder, quad, target); break;
    case OP_MOD: call_on_two(encoder, quad, fmod, "fmod"); break;
    case OP_POW: encode_power(encoder, quad); break;
    case OP_CALL1:
    case OP_CALL2: encode_builtin_call(encoder, quad, &builtins[quad->detail]); break;
    case OP_CALL_HOST: encode_host_call(encoder, &encoder->tac->calls.items[quad->detail]); break;
    case OP_SKIP_IF:
    case OP_SKIP_UNLESS: encode_skip(encoder, quad); break;
    case OP_LABEL: place_label(encoder); break;
    case OP_RETURN: encode_return(encoder, quad->in[0]); break;
#define X(name, value) case OP_##name:
        COMBINED_OPERATIONS(X)
#undef X
    case OP_GT:
    case OP_GE: break; /* never in a quad */
    }
}

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

/* Also pads the end, so that programs laid end to end share no cache line. */
static bool prepend_pool(MachineCode *code) {
    enum { TRAP = 0xCC };
    code->entry = round_up(8 * code->pool.count, ENTRY_ALIGNMENT);
    size_t size = round_up(code->entry + code->bytes.count, CACHE_LINE);
    if (!RESERVE(code->bytes.items, code->bytes.capacity, size))
        return false;
    uint8_t *entry = memmove(code->bytes.items + code->entry, code->bytes.items, code->bytes.count);
    memset(code->bytes.items, 0, code->entry);
    for (size_t i = 0; i < code->pool.count; i++)
        put_little_endian(entry - 8 * (i + 1), code->pool.items[i].bits, 8);
    memset(entry + code->bytes.count, TRAP, size - code->entry - code->bytes.count);
    code->bytes.count = size;
    return true;
}

bool encode_x86_64(MachineCode *code, const Allocation *allocation, const Tac *tac) {
    Encoder encoder = {.code = code,
                       .tac = tac,
                       .inputs = allocation->has_calls ? RBX : RSI,
                       .frame_size = (int32_t)round_up(8 * allocation->slot_count, 16),
                       .has_calls = allocation->has_calls};
    code->bytes.count = code->pool.count = code->listing.count = 0;
    encode_prologue(&encoder);
    for (size_t i = 0; i < allocation->quads.count && !encoder.out_of_memory; i++)
        encode_quad(&encoder, &allocation->quads.items[i]);
    return !encoder.out_of_memory && prepend_pool(code);
}
