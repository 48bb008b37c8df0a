/* exprlab compile: shows a formula at any stage between its tokens and C. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/commands.h"
#include "driver/commands/common/session.h"
#include "driver/commands/compile/listing.h"
#include "driver/io/output.h"
#include "driver/views/output_format.h"
#include "lexer/base/text.h"
#include "parsers/statement/script.h"
#include "parsers/workbench/calc_parsers.h"

#define STAGE_NAMES "tokens|ast|postfix|tac|bytecode|asm|c"
typedef enum {
    STAGE_TOKENS,
    STAGE_AST,
    STAGE_POSTFIX,
    STAGE_TAC,
    STAGE_BYTECODE,
    STAGE_ASM,
    STAGE_C
} Stage;

typedef struct {
    Session session;
    Compiler compiler;
    Formula formula;
    const char *source; /* for messages */
    const char *function_name;
    FILE *out;
} Compilation;

/* Reports the calculator's error, which is in that line of the formula. */
static bool report_at(Compilation *job, size_t line) {
    Span rest = job->formula.text, text = {"", 0};
    for (size_t i = 0; i < line; i++)
        text = take_line(&rest);
    Place place = {.source = job->source, .line = line, .text = text.start, .length = text.length};
    session_report(&job->session, place, &job->session.calculator.error);
    return false;
}

/* The tokens of a bad statement are shown before its error. */
static bool emit_syntax(Compilation *job, Stage stage) {
    Reader *reader = &job->session.calculator.reader;
    Error *error = &job->session.calculator.error;
    Script script = formula_script(reader, &(TextLines){.rest = job->formula.text});
    ReadStatus status;
    while ((status = script_scan(&script, error)) == READ_STATEMENT) {
        if (stage == STAGE_TOKENS)
            write_tokens(job->out, reader, script.line.number);
        if (!reader_parse(reader, error))
            break;
        if (stage == STAGE_AST)
            write_syntax_outline(job->out, reader);
        if (stage == STAGE_POSTFIX)
            write_postfix(job->out, reader);
    }
    return status == READ_DONE || report_at(job, script_error_line(&script, error));
}

static bool emit_assembly(Compilation *job) {
    const Tac *tac = &job->compiler.lowering.tac;
    const Bindings *inputs = compiler_inputs(&job->compiler);
    if (!fits_native_limit(tac, inputs->count)) {
        print_error("the formula has more operations than the limit of %d for machine code",
                    NATIVE_LIMIT);
        job->session.status = EXIT_REJECTED;
        return false;
    }
    NativeCompiler native = {.code.keeps_listing = true};
    if (!generate_machine_code(&native, tac))
        out_of_memory();
    write_assembly(job->out, &native.code, inputs);
    native_compiler_free(&native);
    return true;
}

/* As in the library, only a formula that compiles to bytecode gets machine code. */
static bool emit_bytecode_or_assembly(Compilation *job, Stage stage) {
    Program *program = compile_formula(&job->compiler, job->formula);
    if (!program)
        return report_at(job, job->compiler.error_line);
    if (stage == STAGE_BYTECODE)
        write_bytecode(job->out, program, compiler_inputs(&job->compiler));
    free(program);
    return stage == STAGE_BYTECODE || emit_assembly(job);
}

static bool emit_tac_or_c(Compilation *job, Stage stage) {
    Tac *tac = translate_formula(&job->compiler, job->formula);
    const Bindings *inputs = compiler_inputs(&job->compiler);
    if (!tac)
        return report_at(job, job->compiler.error_line);
    if (stage == STAGE_TAC)
        write_tac(job->out, tac, inputs);
    else
        write_c_function(job->out, tac, inputs, job->function_name, job->formula.text);
    return true;
}

static bool emit(Compilation *job, const char *name) {
    Stage stage = (Stage)choose("emit", STAGE_NAMES, name, strlen(name));
    if (stage <= STAGE_POSTFIX)
        return emit_syntax(job, stage);
    if (stage == STAGE_BYTECODE || stage == STAGE_ASM)
        return emit_bytecode_or_assembly(job, stage);
    return emit_tac_or_c(job, stage);
}

/* Several stages get a heading each. */
static bool emit_stages(Compilation *job, const Arguments *arguments) {
    LIST(const char *) stages = {0};
    for (size_t i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "emit") == 0)
            LIST_PUSH(stages, arguments->options.items[i].value);
    bool emitted =
        stages.count > 0 || emit(job, output_ends_in(arguments, ".c") ? "c" : "bytecode");
    for (size_t i = 0; i < stages.count && emitted; i++) {
        if (stages.count > 1)
            fprintf(job->out, "%s== %s ==\n", i > 0 ? "\n" : "", stages.items[i]);
        emitted = emit(job, stages.items[i]);
    }
    free(stages.items);
    return emitted;
}

static void name_inputs(Compilation *job, const char *list) {
    char *copy = copy_string(list, strlen(list)), *rest;
    LIST(const char *) names = {0};
    for (char *name = strtok_r(copy, ", ", &rest); name; name = strtok_r(NULL, ", ", &rest))
        LIST_PUSH(names, name);
    Error error;
    bool named = set_inputs(&job->compiler, names.items, names.count, &error);
    free(names.items);
    free(copy);
    if (!named)
        fail("--inputs: %s", error.message);
    job->formula.new_inputs = ADD_NO_INPUTS;
}

/* The caller frees the text. */
static FileText read_formula(Compilation *job, const Arguments *arguments) {
    const char *path = option_value(arguments, "file");
    if (arguments->operands.count != (path ? 0 : 1))
        fail("'compile' takes one formula, in quotes, or -f FILE");
    job->source = !path ? "<args>" : strcmp(path, "-") == 0 ? "<stdin>" : path;
    if (!path) {
        size_t length = strlen(arguments->operands.items[0]);
        return (FileText){copy_string(arguments->operands.items[0], length), length};
    }
    return read_text_file(path, option_value(arguments, "encoding"), FORMULA_LIMIT);
}

/* A file is opened only once there is nothing left to go wrong with the formula. */
static void emit_to_file(Compilation *job, const Arguments *arguments, const char *path) {
    char *text;
    size_t length;
    job->out = open_string_stream(&text, &length);
    bool emitted = emit_stages(job, arguments);
    close_string_stream(job->out);
    if (emitted) {
        Output output = output_open(path);
        fwrite(text, 1, length, output.stream);
        output_close(&output);
    }
    free(text);
}

static void configure(Compilation *job, const Arguments *arguments) {
    const char *name = option_value(arguments, "name");
    job->function_name = name ? name : "formula";
    if (!is_free_c_name(job->function_name))
        fail("--name takes a C identifier that neither C nor <math.h> has taken, not '%s'", name);
    job->formula.calculator = &job->session.calculator;
    job->formula.optimisation =
        option_given(arguments, "no-optimise") ? OPTIMISE_NOTHING : OPTIMISE_FULLY;
    job->formula.new_inputs =
        option_given(arguments, "keep-variables") ? ADD_ALL_VARIABLES : ADD_UNKNOWN_NAMES;
    if (option_given(arguments, "inputs") && option_given(arguments, "keep-variables"))
        fail("--inputs and --keep-variables cannot be combined: each says what the inputs are");
    if (option_given(arguments, "inputs"))
        name_inputs(job, option_value(arguments, "inputs"));
}

static ExitStatus run(const Arguments *arguments) {
    Compilation job = {.out = stdout};
    configure(&job, arguments);
    FileText file = read_formula(&job, arguments);
    job.formula.text = (Span){file.text, file.length};
    job.session = session_open(arguments, chosen_parser(arguments), chosen_language(arguments));
    if (file.length > FORMULA_LIMIT) {
        print_error("the formula is longer than the limit of %d MiB", FORMULA_LIMIT >> 20);
        job.session.status = EXIT_REJECTED;
    }
    if (job.session.status == EXIT_OK && option_given(arguments, "output"))
        emit_to_file(&job, arguments, option_value(arguments, "output"));
    else if (job.session.status == EXIT_OK)
        emit_stages(&job, arguments);
    free(file.text);
    compiler_free(&job.compiler);
    session_close(&job.session);
    return job.session.status;
}

static const Option options[] = {
    {"emit", 0, STAGE_NAMES, "the stage to show (default: bytecode); may be repeated"},
    {"no-optimise", 0, NULL, "show tac, bytecode, asm or c as it is before the optimiser"},
    {"inputs", 0, "X,Y,...", "the inputs, in order (default: each unknown name)"},
    {"name", 0, "NAME", "the name of the C function (default: formula)"},
    {"file", 'f', "FILE", "read the formula from a file (- is stdin)"},
    {"output", 'o', "FILE", "write there instead of to stdout"},
    {"parser", 'p', PARSER_NAMES, "the parser (default: the fastest)"},
    {"grammar", 'g', "NAME", "calc (default) or textbook"},
    DEFINE_OPTION,
    {"keep-variables", 0, NULL, "make the variables of -D inputs too, and not constants"},
    ENCODING_OPTION,
    {0},
};

const Command compile_command = {
    .name = "compile",
    .operands = "EXPR",
    .summary = "Compile a formula, and show any stage from its tokens to machine code or C.",
    .options = options,
    .examples = "  exprlab compile '(x+1) * (x+1) + 2*3' --emit tac\n"
                "  exprlab compile '(x+1) * (x+1) + 2*3' --emit tac --no-optimise\n"
                "  exprlab compile -D 'sq(a) = a*a' 'sq(x) + sq(y)'\n"
                "  exprlab compile 'sqrt(x^2 + y^2)' --emit asm\n"
                "  exprlab compile 'pi * r^2' --emit c --name area -o area.c\n",
    .run = run,
};
