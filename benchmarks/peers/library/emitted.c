/* The limit: what `exprlab compile --emit c` writes, built with gcc -O2 and loaded. */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "benchmarks/peers/library/library.h"
#include "driver/commands/compile/listing.h"
#include "driver/io/output.h"
#include "driver/io/terminal.h"
#include "lexer/base/memory.h"

typedef double Compiled(const double values[]);

static void write_functions(FILE *out, Formulas formulas) {
    Calculator calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    Compiler compiler = {0};
    if (!set_inputs(&compiler, variable_names, VARIABLES, &calculator.error))
        out_of_memory();
    for (size_t i = 0; i < formulas.count; i++) {
        Span text = {formulas.texts[i], strlen(formulas.texts[i])};
        Tac *tac = translate_formula(
            &compiler, (Formula){&calculator, text, OPTIMISE_FULLY, .new_inputs = ADD_NO_INPUTS});
        if (!tac)
            fail("%s: %s", text.start, calculator.error.message);
        char *name = format_string("formula%zu", i);
        write_c_function(out, tac, compiler_inputs(&compiler), name, text);
        free(name);
    }
    compiler_free(&compiler);
    calculator_free(&calculator);
}

static void write_source(const char *path, Formulas formulas) {
    Output output = output_open(path);
    write_functions(output.stream, formulas);
    fputs("double (*const formulas[])(const double[]) = {\n", output.stream);
    for (size_t i = 0; i < formulas.count; i++)
        fprintf(output.stream, "    formula%zu,\n", i);
    fputs("};\n", output.stream);
    output_close(&output);
}

static bool build(const char *source, const char *library) {
    pid_t child = fork();
    if (child == 0) {
        execlp("gcc", "gcc", "-O2", "-shared", "-fPIC", "-o", library, source, "-lm", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

typedef struct {
    void *library;
    Compiled *const *functions;
} Prepared;

static void *prepare(Formulas formulas, Rows rows, const char *folder, const char **reason) {
    (void)rows;
    char *source = format_string("%s/emitted.c", folder);
    char *path = format_string("%s/emitted.so", folder);
    write_source(source, formulas);
    void *library = build(source, path) ? dlopen(path, RTLD_NOW) : NULL;
    free(source);
    free(path);
    *reason = "gcc did not build it";
    if (!library)
        return NULL;
    Prepared *prepared = allocate(1, sizeof *prepared);
    *prepared = (Prepared){library, dlsym(library, "formulas")};
    return prepared;
}

static void release(void *prepared) {
    dlclose(((Prepared *)prepared)->library);
    free(prepared);
}

static void run(void *prepared, size_t formula, Rows rows) {
    Compiled *function = ((Prepared *)prepared)->functions[formula];
    double values[VARIABLES];
    for (size_t row = 0; row < rows.rows; row++) {
        load_row(values, &rows, row);
        rows.results[row] = function(values);
    }
}

const LibraryEntrant emitted_c_entrant = {"emitted C, gcc -O2", prepare, release, .run = run};
