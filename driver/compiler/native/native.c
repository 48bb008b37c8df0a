#include "driver/compiler/native/native.h"

#include <stdlib.h>

void native_compiler_free(NativeCompiler *compiler) {
    allocation_free(&compiler->allocation);
    machine_code_free(&compiler->code);
    code_memory_free(&compiler->memory);
}

bool has_native_engine(void) {
#if HAS_CODE_MEMORY
    return __builtin_cpu_supports("sse4.1"); /* for roundsd */
#else
    return false;
#endif
}

bool fits_native_limit(const Tac *tac, size_t input_count) {
    return tac->triples.count <= NATIVE_LIMIT && tac->arguments.count <= NATIVE_LIMIT &&
           input_count <= NATIVE_LIMIT;
}

bool generate_machine_code(NativeCompiler *compiler, const Tac *tac) {
    return allocate_registers(&compiler->allocation, tac, X86_REGISTERS) &&
           encode_x86_64(&compiler->code, &compiler->allocation, tac);
}

bool make_native(NativeCompiler *compiler, const Tac *tac, Program *program) {
    if (!has_native_engine() || compiler->memory.is_refused ||
        !fits_native_limit(tac, program->input_count))
        return true;
    if (!generate_machine_code(compiler, tac))
        return false;
    const MachineCode *code = &compiler->code;
    PlacedCode placed;
    if (!place_code(&compiler->memory, code->bytes.items, code->bytes.count, &placed))
        return false;
    if (placed.region) {
        program->region = placed.region;
        program->steps.start = NULL;
        program->run = (Engine *)(placed.start + code->entry);
    }
    return true;
}

void program_free(Program *program) {
    if (program && program->region)
        release_region(program->region);
    free(program);
}
