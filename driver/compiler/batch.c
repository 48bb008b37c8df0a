/* The batch engine: each instruction works on a block of rows, which spreads the cost of decoding
 * it. A branch is skipped only if no row wants it. Otherwise its arithmetic is done for every row,
 * and its calls only for the rows that are active. */
#include <stdlib.h>
#include <string.h>

#include "driver/compiler/kernels.h"
#include "driver/compiler/power.h"
#include "driver/eval/builtins.h"

enum {
    BLOCK_ROWS = 256, /* a dozen blocks stay in the first-level cache */
    CACHE_LINE = 64,
    SPREAD_CONSTANTS = 64, /* these are spread over a block once; any others at each use */
};

typedef double Block[BLOCK_ROWS];

typedef struct {
    uint32_t end;          /* the address after the branch */
    uint32_t active_count; /* outside it */
} OpenBranch;

typedef struct {
    const Program *program;
    Kernel *kernel;
    const double *const *columns;
    size_t start, rows; /* of the current block */
    Block *registers, *constants, *spares;

    /* The active rows come first. Entering a branch reorders only those, so leaving it needs only
     * their old count. */
    uint16_t order[BLOCK_ROWS];
    size_t active_count;
    OpenBranch *branches;
    size_t branch_count;
} Batch;

static const double *spread(double *block, size_t rows, double value) {
    for (size_t row = 0; row < rows; row++)
        block[row] = value;
    return block;
}

/* An operand's values in the current block. `position` is its place in its instruction. */
static inline const double *values_of(const Batch *batch, Operand operand, size_t position) {
    size_t index = operand_index(operand);
    switch (operand_space(operand)) {
    case SPACE_TEMPORARY: return batch->registers[index];
    case SPACE_INPUT: return batch->columns[index] + batch->start;
    default:
        return index < SPREAD_CONSTANTS
                   ? batch->constants[index]
                   : spread(batch->spares[position], batch->rows, batch->program->constants[index]);
    }
}

static void call_host(const Batch *batch, const HostCall *call, double *out) {
    const Operand *operands = &batch->program->arguments[call->first];
    double arguments[call->count + 1];
    for (size_t i = 0; i < batch->active_count; i++) {
        size_t row = batch->order[i];
        for (size_t k = 0; k < call->count; k++)
            arguments[k] = operand_space(operands[k]) == SPACE_CONSTANT
                               ? batch->program->constants[operand_index(operands[k])]
                               : values_of(batch, operands[k], 0)[row];
        out[row] = call->function.call(call->function.data, arguments, call->count);
    }
}

static void call_on_active_rows(const Batch *batch, const Instruction *at, double *out) {
    const double *a = values_of(batch, at->a, 0), *b = values_of(batch, at->b, 1);
    const uint16_t *end = batch->order + batch->active_count;
    PowerFunction *power =
        at->op == OP_POW && operand_space(at->b) == SPACE_CONSTANT ? power_function(*b) : NULL;
    if (at->op == OP_CALL_HOST)
        call_host(batch, &batch->program->calls[at->detail], out);
    else if (at->op == OP_CALL1)
        for (const uint16_t *row = batch->order; row < end; row++)
            out[*row] = builtins[at->detail].one(a[*row]);
    else if (at->op == OP_CALL2)
        for (const uint16_t *row = batch->order; row < end; row++)
            out[*row] = builtins[at->detail].two(a[*row], b[*row]);
    else if (power)
        for (const uint16_t *row = batch->order; row < end; row++)
            out[*row] = power(a[*row], b[*row]);
    else
        for (const uint16_t *row = batch->order; row < end; row++)
            out[*row] = operate(at->op, 0, a[*row], b[*row], 0);
}

/* Narrows the active rows to those that want the branch. False if there are none. */
static bool enter_branch(Batch *batch, const Instruction *skip) {
    const double *condition = values_of(batch, skip->a, 0);
    bool wanted = skip->op == OP_SKIP_UNLESS;
    uint16_t others[BLOCK_ROWS];
    size_t kept = 0;
    for (size_t i = 0; i < batch->active_count; i++) {
        uint16_t row = batch->order[i];
        batch->order[kept] = others[i - kept] = row;
        kept += (condition[row] != 0) == wanted;
    }
    memcpy(batch->order + kept, others, (batch->active_count - kept) * sizeof *others);
    batch->branches[batch->branch_count++] =
        (OpenBranch){skip->detail, (uint32_t)batch->active_count};
    batch->active_count = kept;
    return kept > 0;
}

static void leave_branches(Batch *batch, size_t address) {
    while (batch->branch_count > 0 && batch->branches[batch->branch_count - 1].end == address)
        batch->active_count = batch->branches[--batch->branch_count].active_count;
}

/* The last instruction writes to `results` instead of to its register. */
static void run_block(Batch *batch, double *results) {
    const Program *program = batch->program;
    size_t last = program->instruction_count - 2;
    batch->active_count = batch->rows;
    for (size_t address = 0; address <= last;) {
        leave_branches(batch, address);
        const Instruction *at = &program->code[address];
        double *out = address++ == last ? results : batch->registers[at->target];
        if (is_skip(at->op))
            address = enter_branch(batch, at) ? address : at->detail;
        else if (is_call(at->op))
            call_on_active_rows(batch, at, out);
        else
            batch->kernel(at->op, batch->rows, out, values_of(batch, at->a, 0),
                          values_of(batch, at->b, 1), values_of(batch, at->c, 2));
    }
}

static void start_block(Batch *batch, size_t start, size_t rows) {
    bool keeps_order = rows == batch->rows;
    batch->start = start;
    batch->rows = rows;
    for (size_t row = 0; !keeps_order && row < rows; row++)
        batch->order[row] = (uint16_t)row;
}

static bool is_column(const Batch *batch, const double *array) {
    for (size_t i = 0; i < batch->program->input_count; i++)
        if (batch->columns[i] == array)
            return true;
    return false;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static void run_blocks(Batch *batch, size_t rows, double *results) {
    double *staging = is_column(batch, results) ? batch->spares[OPERAND_COUNT] : NULL;
    for (size_t start = 0; start < rows; start += BLOCK_ROWS) {
        start_block(batch, start, smaller(rows - start, BLOCK_ROWS));
        run_block(batch, staging ? staging : results + start);
        if (staging)
            memcpy(results + start, staging, batch->rows * sizeof *results);
    }
}

/* Lays the registers, constants, spares and branches out in one block, which `registers` starts. */
static bool prepare(Batch *batch, size_t rows) {
    const Program *program = batch->program;
    size_t constants = smaller(program->constant_count, SPREAD_CONSTANTS);
    size_t blocks = program->register_count + constants + OPERAND_COUNT + 1;
    size_t branch_lines = program->branch_depth * sizeof(OpenBranch) / CACHE_LINE + 1;
    batch->registers =
        aligned_alloc(CACHE_LINE, blocks * sizeof(Block) + branch_lines * CACHE_LINE);
    if (!batch->registers)
        return false;
    batch->constants = batch->registers + program->register_count;
    batch->spares = batch->constants + constants;
    batch->branches = (OpenBranch *)(batch->registers + blocks);
    for (size_t i = 0; i < constants; i++)
        spread(batch->constants[i], smaller(rows, BLOCK_ROWS), program->constants[i]);
    /* Kernels also read the rows that a branch's calls left out. */
    if (program->branch_depth > 0)
        memset(batch->registers, 0, program->register_count * sizeof(Block));
    return true;
}

/* Keeps impure calls in the order that a loop over run_program() gives. */
static bool run_row_by_row(const Program *program, const double *const *columns, size_t rows,
                           double *results) {
    double *inputs = calloc(program->input_count + 1, sizeof *inputs);
    if (!inputs)
        return false;
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < program->input_count; i++)
            inputs[i] = columns[i][row];
        results[row] = program->run(program, inputs);
    }
    free(inputs);
    return true;
}

bool run_batch(const Program *program, VectorPath path, const double *const *columns, size_t rows,
               double *results) {
    if (program->has_effects)
        return run_row_by_row(program, columns, rows, results);
    Batch batch = {.program = program, .kernel = kernel_for(path), .columns = columns};
    if (!prepare(&batch, rows))
        return false;
    run_blocks(&batch, rows, results);
    free(batch.registers);
    return true;
}
