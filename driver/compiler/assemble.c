/* Skips only go forwards, so a temporary needs its register from its triple to its last use in the
 * order of the list, and one pass can allocate them. */
#include "driver/compiler/assemble.h"

#include <stdlib.h>
#include <string.h>

#include "driver/compiler/accumulator.h"

typedef struct {
    Assembler *assembler;
    Tac *tac;
    size_t register_count;
    size_t open_branches, branch_depth;
    bool has_effects;
    AccumulatorCode steps;
} Assembly;

void assembler_free(Assembler *assembler) {
    free(assembler->code.items);
    free(assembler->steps.items);
    free(assembler->constants.items);
    free(assembler->arguments.items);
    free(assembler->free_registers.items);
}

static uint32_t take_register(Assembly *assembly) {
    Assembler *assembler = assembly->assembler;
    if (assembler->free_registers.count == 0)
        return (uint32_t)assembly->register_count++;
    return assembler->free_registers.items[--assembler->free_registers.count];
}

static void release_register(Assembler *assembler, uint32_t number) {
    assembler->free_registers.items[assembler->free_registers.count++] = number;
}

/* Constants get their places as they are used, which drops those that were folded away. */
static Operand place_constant(Assembler *assembler, Constant *constant) {
    if (constant->place == 0) {
        constant->place = (uint32_t)assembler->constants.count;
        assembler->constants.items[assembler->constants.count++] = constant->value;
    }
    return make_operand(SPACE_CONSTANT, constant->place);
}

/* Where the engines will find an operand. Its last use frees its register. */
static inline Operand consume(Assembly *assembly, Operand operand) {
    if (operand == ZERO || operand_space(operand) == SPACE_INPUT)
        return operand;
    Tac *tac = assembly->tac;
    if (is_known(operand))
        return place_constant(assembly->assembler, &tac->constants.items[operand_index(operand)]);
    Triple *triple = &tac->triples.items[operand_index(operand)];
    if (--triple->uses == 0)
        release_register(assembly->assembler, triple->reg);
    return make_operand(SPACE_TEMPORARY, triple->reg);
}

static inline Instruction *emit(Assembly *assembly, Opcode op, uint32_t target, Operand a,
                                Operand b, Operand c) {
    Instruction *instruction = &assembly->assembler->code.items[assembly->assembler->code.count++];
    instruction->op = instruction->handler = op;
    instruction->target = (uint16_t)target;
    instruction->a = consume(assembly, a);
    instruction->b = consume(assembly, b);
    instruction->c = consume(assembly, c);
    return instruction;
}

static void emit_skip(Assembly *assembly, Triple *skip) {
    skip->address = (uint32_t)assembly->assembler->code.count;
    emit(assembly, skip->op, 0, skip->in[0], ZERO, ZERO);
    if (++assembly->open_branches > assembly->branch_depth)
        assembly->branch_depth = assembly->open_branches;
}

static void place_label(Assembly *assembly, const Triple *label) {
    Assembler *assembler = assembly->assembler;
    uint32_t skip = assembly->tac->triples.items[label->detail].address;
    assembler->code.items[skip].detail = (uint32_t)assembler->code.count;
    assembly->open_branches--;
}

static void consume_arguments(Assembly *assembly, const HostCall *call) {
    for (size_t i = call->first; i < call->first + call->count; i++)
        assembly->assembler->arguments.items[i] =
            consume(assembly, assembly->tac->arguments.items[i]);
    assembly->has_effects |= !call->function.pure;
}

static void emit_triple(Assembly *assembly, Triple *triple) {
    triple->reg = take_register(assembly);
    Instruction *instruction =
        emit(assembly, triple->op, triple->reg, triple->in[0], triple->in[1], triple->in[2]);
    if (triple->op == OP_CALL1 || triple->op == OP_CALL2 || triple->op == OP_CALL_HOST)
        instruction->detail = triple->detail;
    if (triple->op == OP_CALL_HOST)
        consume_arguments(assembly, &assembly->tac->calls.items[triple->detail]);
    if (triple->uses == 0)
        release_register(assembly->assembler, triple->reg);
}

/* Whether a triple's value is used only by the next triple, and one instruction can do both. */
static bool feeds_next(const Tac *tac, size_t at) {
    const Triple *triple = &tac->triples.items[at], *next = triple + 1;
    Operand value = make_operand(SPACE_TEMPORARY, at);
    return tac->optimisation != OPTIMISE_NOTHING && at + 1 < tac->triples.count &&
           triple->uses == 1 && next->live && is_combinable(triple->op) &&
           is_combinable(next->op) && (next->in[0] == value || next->in[1] == value);
}

static void emit_pair(Assembly *assembly, size_t at) {
    Triple *first = &assembly->tac->triples.items[at], *second = first + 1;
    bool reversed = second->in[1] == make_operand(SPACE_TEMPORARY, at);
    second->reg = take_register(assembly);
    emit(assembly, combined_opcode(first->op, second->op, reversed), second->reg, first->in[0],
         first->in[1], second->in[!reversed]);
}

static void emit_triples(Assembly *assembly) {
    Tac *tac = assembly->tac;
    Operand latest = ZERO;
    for (size_t at = 0; at < tac->triples.count; at++) {
        Triple *triple = &tac->triples.items[at];
        if (!triple->live)
            continue;
        if (feeds_next(tac, at))
            emit_pair(assembly, at++);
        else if (is_skip(triple->op))
            emit_skip(assembly, triple);
        else if (triple->op == OP_LABEL)
            place_label(assembly, triple);
        else
            emit_triple(assembly, triple);
        latest = make_operand(SPACE_TEMPORARY, at);
    }
    if (latest == ZERO || latest != tac->result)
        emit(assembly, OP_POS, take_register(assembly), tac->result, ZERO, ZERO);
    emit(assembly, OP_RETURN, 0, ZERO, ZERO, ZERO)[-1].handler += LAST_HANDLERS;
}

/* Copies to the next bytes of a block, and returns where. */
static void *pack(char **block, const void *items, size_t size) {
    void *place = *block;
    *block += size;
    return size > 0 ? memcpy(place, items, size) : place;
}

static Program *pack_program(const Assembly *assembly, size_t input_count) {
    const Assembler *assembler = assembly->assembler;
    const Tac *tac = assembly->tac;
    size_t code = assembler->code.count * sizeof(Instruction);
    size_t steps = assembler->steps.count * sizeof(AccumulatorStep);
    size_t constants = assembler->constants.count * sizeof(double);
    size_t calls = tac->calls.count * sizeof(HostCall);
    size_t arguments = tac->arguments.count * sizeof(Operand);
    Program *program = malloc(sizeof *program + code + steps + constants + calls + arguments);
    if (!program)
        return NULL;
    program->region = NULL;
    program->constant_count = assembler->constants.count;
    program->input_count = input_count;
    program->register_count = assembly->register_count;
    program->instruction_count = assembler->code.count;
    program->branch_depth = assembly->branch_depth;
    program->has_effects = assembly->has_effects;
    char *block = (char *)program->code;
    pack(&block, assembler->code.items, code);
    program->steps =
        (AccumulatorCode){assembly->steps.start, pack(&block, assembly->steps.first, steps)};
    program->constants = pack(&block, assembler->constants.items, constants);
    program->calls = pack(&block, tac->calls.items, calls);
    program->arguments = pack(&block, assembler->arguments.items, arguments);
    program->run = scalar_engine_for(program);
    return program;
}

_Static_assert(sizeof(Instruction) % _Alignof(double) == 0, "constants can follow the code");

/* All the room that the pass can need, so that it has no failures to check for. */
static bool make_room(Assembler *assembler, const Tac *tac) {
    assembler->code.count = assembler->steps.count = assembler->constants.count =
        assembler->free_registers.count = 0;
    return LIST_RESERVE(assembler->code, tac->triples.count + 2) &&
           LIST_RESERVE(assembler->steps, room_for_steps(tac)) &&
           LIST_RESERVE(assembler->constants, tac->constants.count) &&
           LIST_RESERVE(assembler->arguments, tac->arguments.count) &&
           LIST_RESERVE(assembler->free_registers, tac->triples.count + 1);
}

Program *assemble(Assembler *assembler, Tac *tac, size_t input_count, Error *error) {
    if (!make_room(assembler, tac)) {
        set_memory_error(error);
        return NULL;
    }
    Assembly assembly = {.assembler = assembler, .tac = tac};
    if (room_for_steps(tac) > 0)
        assembler->steps.count = write_steps(tac, assembler->steps.items, &assembly.steps);
    assembler->constants.items[assembler->constants.count++] = known_value(tac, ZERO);
    emit_triples(&assembly);
    if (assembly.register_count > REGISTER_LIMIT) {
        set_error(error, ERROR_LIMIT, 0,
                  "the formula holds more values at once than the limit of %d", REGISTER_LIMIT);
        return NULL;
    }
    Program *program = pack_program(&assembly, input_count);
    if (!program)
        set_memory_error(error);
    return program;
}
