/* A user's program, written for release 1.1.0. It uses the names that this release added to the
 * header, and prints what it sees. Nothing here depends on which engine the processor allows. */
#include <exprlab.h>
#include <stdio.h>

static double twice(void *data, const double arguments[], size_t count) {
    (void)data;
    return 2 * arguments[count - 1];
}

static void use_engine(exprlab *lab, exprlab_engine engine) {
    const char *const inputs[] = {"x", "y"};
    exprlab_program *program = NULL;
    printf("engine %d: %d\n", (int)engine, (int)exprlab_set_engine(lab, engine));
    printf("compiled: %d\n", (int)exprlab_compile(lab, "x > y ? twice(x) / 3\n : sqrt(y)\n+ 0.1",
                                                  inputs, 2, &program));
    exprlab_engine got = exprlab_program_engine(program);
    printf("that engine or bytecode: %d\n", got == engine || got == EXPRLAB_ENGINE_BYTECODE);
    printf("run: %.17g\n", exprlab_run(program, (const double[]){7, 3}));
    double x[] = {1, 5}, y[] = {2, 4}, results[2];
    printf("batch: %d", (int)exprlab_run_batch(program, (const double *const[]){x, y}, 2, results));
    printf(", %.17g %.17g\n", results[0], results[1]);
    exprlab_program_free(program);
}

int main(void) {
    exprlab *lab = exprlab_new();
    exprlab_set_function(lab, "twice", twice, NULL, 1, 1, EXPRLAB_PURE);
    use_engine(lab, EXPRLAB_ENGINE_BYTECODE);
    use_engine(lab, EXPRLAB_ENGINE_NATIVE);
    printf("no such engine: %d\n", (int)exprlab_set_engine(lab, (exprlab_engine)99));
    printf("engine of no program: %d\n", (int)exprlab_program_engine(NULL));
    double value = 0;
    printf("over several lines: %d", (int)exprlab_eval(lab, "1 +\n2 \\\n* 3\n+ 4", &value));
    printf(", %.17g\n", value);
    exprlab_free(lab);
    return 0;
}
