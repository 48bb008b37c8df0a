#include "driver/compiler/native/allocate.h"

#include <stdlib.h>

typedef struct {
    Allocation *allocation;
    const Tac *tac;
    Lifetime *lifetimes;
    uint32_t now; /* the index of the current triple */
    size_t register_count;
    Lifetime *holders[MOST_MACHINE_REGISTERS]; /* NULL for a free register */
} LinearScan;

void allocation_free(Allocation *allocation) {
    free(allocation->quads.items);
    free(allocation->lifetimes.items);
    free(allocation->free_slots.items);
}

/* NULL for a constant or an input. */
static Lifetime *lifetime_of(const LinearScan *scan, Operand operand) {
    return operand_space(operand) == SPACE_TEMPORARY ? &scan->lifetimes[operand_index(operand)]
                                                     : NULL;
}

static const Operand *operands_of(const Tac *tac, const Triple *triple, size_t *count) {
    const HostCall *call = triple->op == OP_CALL_HOST ? &tac->calls.items[triple->detail] : NULL;
    *count = call ? call->count : OPERAND_COUNT;
    return call ? &tac->arguments.items[call->first] : triple->in;
}

/* ---- The first pass: how long each value lives ---- */

static bool gives_truth(Opcode op) {
    return op == OP_EQ || op == OP_NE || op == OP_LT || op == OP_LE || op == OP_GT || op == OP_GE ||
           op == OP_AND || op == OP_OR || op == OP_NOT;
}

static bool takes_truth(Opcode op, size_t position) {
    return op == OP_AND || op == OP_OR || op == OP_NOT ||
           (position == 0 && (op == OP_SELECT || is_skip(op)));
}

static void note_use(LinearScan *scan, Operand operand, bool as_number) {
    Lifetime *value = lifetime_of(scan, operand);
    if (value) {
        value->last_use = scan->now;
        value->is_used_as_number |= as_number;
    }
}

/* Also sets the first slots aside, for the longest list of arguments. */
static void find_lifetimes(LinearScan *scan) {
    const Tac *tac = scan->tac;
    for (scan->now = 0; scan->now < tac->triples.count; scan->now++) {
        const Triple *triple = &tac->triples.items[scan->now];
        scan->lifetimes[scan->now] = (Lifetime){.last_use = scan->now};
        if (!triple->live)
            continue;
        size_t count;
        const Operand *operands = operands_of(tac, triple, &count);
        for (size_t i = 0; i < count; i++)
            note_use(scan, operands[i], !takes_truth(triple->op, i));
        if (triple->op == OP_CALL_HOST && count > scan->allocation->slot_count)
            scan->allocation->slot_count = count;
    }
    note_use(scan, tac->result, true);
}

/* ---- The second pass: where each value is ---- */

static Location locate(const LinearScan *scan, Operand operand) {
    const Lifetime *value = lifetime_of(scan, operand);
    if (!value)
        return (Location){is_known(operand) ? IN_CONSTANT : IN_INPUT, false,
                          (uint32_t)operand_index(operand)};
    bool is_mask = !value->is_used_as_number && gives_truth(triple_of(scan->tac, operand)->op);
    return value->in_register ? (Location){IN_REGISTER, is_mask, value->reg}
                              : (Location){IN_SLOT, is_mask, value->slot};
}

static Quad *add_quad(LinearScan *scan, Opcode op, uint32_t detail) {
    Quad *quad = &scan->allocation->quads.items[scan->allocation->quads.count++];
    *quad = (Quad){.op = op, .detail = detail};
    return quad;
}

static void copy_to_slot(LinearScan *scan, uint32_t slot, Location from) {
    Quad *quad = add_quad(scan, OP_POS, 0);
    quad->target = (Location){IN_SLOT, .index = slot};
    quad->in[0] = from;
}

/* Values never change, so none is stored twice. */
static void save(LinearScan *scan, Lifetime *value) {
    Allocation *allocation = scan->allocation;
    if (value->in_slot)
        return;
    value->in_slot = true;
    value->slot = allocation->free_slots.count > 0
                      ? allocation->free_slots.items[--allocation->free_slots.count]
                      : (uint32_t)allocation->slot_count++;
    copy_to_slot(scan, value->slot, (Location){IN_REGISTER, .index = value->reg});
}

static void save_survivors(LinearScan *scan) {
    for (size_t reg = 0; reg < scan->register_count; reg++)
        if (scan->holders[reg] && scan->holders[reg]->last_use > scan->now)
            save(scan, scan->holders[reg]);
}

static void leave_register(LinearScan *scan, Lifetime *value) {
    if (value->in_register)
        scan->holders[value->reg] = NULL;
    value->in_register = false;
}

static void release_if_dead(LinearScan *scan, Operand operand) {
    Lifetime *value = lifetime_of(scan, operand);
    Allocation *allocation = scan->allocation;
    if (!value || value->last_use != scan->now)
        return;
    leave_register(scan, value);
    if (value->in_slot)
        allocation->free_slots.items[allocation->free_slots.count++] = value->slot;
    value->in_slot = false;
}

/* The first that is free; failing that, the one whose value lives longest is spilled. */
static size_t take_register(LinearScan *scan) {
    size_t victim = 0;
    for (size_t reg = 0; reg < scan->register_count; reg++) {
        if (!scan->holders[reg])
            return reg;
        if (scan->holders[reg]->last_use > scan->holders[victim]->last_use)
            victim = reg;
    }
    save(scan, scan->holders[victim]);
    leave_register(scan, scan->holders[victim]);
    return victim;
}

/* Gives the current triple its register. */
static Location define(LinearScan *scan, size_t reg) {
    Operand operand = make_operand(SPACE_TEMPORARY, scan->now);
    Lifetime *value = &scan->lifetimes[scan->now];
    value->reg = (uint8_t)reg;
    value->in_register = true;
    scan->holders[reg] = value;
    Location location = locate(scan, operand);
    release_if_dead(scan, operand);
    return location;
}

/* Adds the quad, and frees what only it still needed. */
static Quad *use_operands(LinearScan *scan, const Triple *triple) {
    Quad *quad = add_quad(scan, triple->op, triple->detail);
    for (size_t i = 0; i < OPERAND_COUNT; i++)
        quad->in[i] = locate(scan, triple->in[i]);
    for (size_t i = 0; i < OPERAND_COUNT; i++)
        release_if_dead(scan, triple->in[i]);
    return quad;
}

static bool dies_in_register(const LinearScan *scan, Operand operand) {
    const Lifetime *value = lifetime_of(scan, operand);
    return value && value->in_register && value->last_use == scan->now;
}

static Triple swapped(Triple triple, Opcode op) {
    return (Triple){.op = op, .in = {triple.in[1], triple.in[0]}};
}

/* Overwriting the first operand spares a copy, so one that is no longer needed goes first. */
static void allocate_operation(LinearScan *scan, Triple triple) {
    if (triple.op == OP_GT || triple.op == OP_GE)
        triple = swapped(triple, triple.op == OP_GT ? OP_LT : OP_LE);
    else if (commutes(triple.op) && !dies_in_register(scan, triple.in[0]) &&
             dies_in_register(scan, triple.in[1]))
        triple = swapped(triple, triple.op);
    size_t reg = dies_in_register(scan, triple.in[0]) ? lifetime_of(scan, triple.in[0])->reg
                                                      : take_register(scan);
    Quad *quad = use_operands(scan, &triple);
    quad->target = define(scan, reg);
}

static void pass_arguments(LinearScan *scan, const Triple *triple) {
    size_t count;
    const Operand *arguments = operands_of(scan->tac, triple, &count);
    for (size_t i = 0; i < count; i++)
        copy_to_slot(scan, (uint32_t)i, locate(scan, arguments[i]));
    for (size_t i = 0; i < count; i++)
        release_if_dead(scan, arguments[i]);
}

static void allocate_call(LinearScan *scan, const Triple *triple) {
    save_survivors(scan);
    if (triple->op == OP_CALL_HOST)
        pass_arguments(scan, triple);
    Quad *quad = use_operands(scan, triple);
    for (size_t reg = 0; reg < scan->register_count; reg++)
        if (scan->holders[reg])
            leave_register(scan, scan->holders[reg]);
    quad->target = define(scan, 0);
    scan->allocation->has_calls = true;
}

/* Two paths meet at a label, and must agree on where each value is. Saving them all before the skip
 * sees to that: one that the branch spills is then in its slot on either path. A value from within
 * a skipped branch is rubbish, which its only user ignores. */
static void allocate_triple(LinearScan *scan, const Triple *triple) {
    if (is_skip(triple->op))
        save_survivors(scan);
    if (is_skip(triple->op) || triple->op == OP_LABEL)
        use_operands(scan, triple);
    else if (is_call(triple->op))
        allocate_call(scan, triple);
    else
        allocate_operation(scan, *triple);
}

/* All the room that the scan can need: a triple is one quad, and is saved at most once. */
static bool make_room(Allocation *allocation, const Tac *tac) {
    size_t triples = tac->triples.count;
    allocation->quads.count = allocation->free_slots.count = allocation->slot_count = 0;
    allocation->has_calls = false;
    return LIST_RESERVE(allocation->quads, 2 * triples + tac->arguments.count + 1) &&
           LIST_RESERVE(allocation->lifetimes, triples) &&
           LIST_RESERVE(allocation->free_slots, triples);
}

bool allocate_registers(Allocation *allocation, const Tac *tac, size_t register_count) {
    if (!make_room(allocation, tac))
        return false;
    LinearScan scan = {allocation, tac, allocation->lifetimes.items,
                       .register_count = register_count};
    find_lifetimes(&scan);
    for (scan.now = 0; scan.now < tac->triples.count; scan.now++)
        if (tac->triples.items[scan.now].live)
            allocate_triple(&scan, &tac->triples.items[scan.now]);
    add_quad(&scan, OP_RETURN, 0)->in[0] = locate(&scan, tac->result);
    return true;
}
