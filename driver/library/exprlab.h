/* exprlab: evaluates and compiles arithmetic expressions. This header is the reference manual.
 *
 *     cc app.c $(pkg-config --cflags --libs exprlab)
 *
 * A context (exprlab) holds variables and functions, and evaluates text. To run one formula many
 * times, compile it to a program (exprlab_program). Evaluating, running and running in batches give
 * the same bits, which are those that C gives for the same tree: nothing is reordered or fused.
 * Only the sign and payload of a NaN may differ.
 *
 * Text is NUL-terminated UTF-8, and numbers have a decimal point in every locale. The library has
 * no global state, and never prints, exits or aborts. A context is for one thread at a time; a
 * program is for any number at once. No call needs more than 512 KiB of stack.
 *
 * Leave floating-point traps off, as they are by default. To avoid branches the library computes
 * some results that it then discards, so it may raise status flags that the formula would not. */
#ifndef EXPRLAB_H
#define EXPRLAB_H

#include <stddef.h>

#ifdef __GNUC__
#define EXPRLAB_API __attribute__((visibility("default")))
#else
#define EXPRLAB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "1.0.0". */
EXPRLAB_API const char *exprlab_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

/* After any error the context is still fit for use. */
typedef enum exprlab_status {
    EXPRLAB_OK = 0,
    EXPRLAB_ERROR_LEXICAL = 1, /* a character that is not in the language */
    EXPRLAB_ERROR_SYNTAX = 2,
    EXPRLAB_ERROR_NAME = 3,   /* a name that is unknown, misused, malformed or given twice */
    EXPRLAB_ERROR_ARITY = 4,  /* the wrong number of arguments */
    EXPRLAB_ERROR_MATH = 5,   /* an infinity or a NaN arose, in exprlab_eval() or a checked run */
    EXPRLAB_ERROR_LIMIT = 6,  /* the message names the limit */
    EXPRLAB_ERROR_MEMORY = 7, /* an allocation failed */
    EXPRLAB_ERROR_USAGE = 8   /* a NULL or out-of-range argument, or a re-entered context */
} exprlab_status;

typedef struct exprlab_error {
    exprlab_status kind;
    size_t line;         /* from 1; 0 if the error is not in the text */
    size_t column;       /* likewise; counts characters, not bytes */
    const char *message; /* one line of English; "" for EXPRLAB_OK */
} exprlab_error;

/* "ok", "lexical", "syntax", "name", "arity", "math", "limit", "memory" or "usage". */
EXPRLAB_API const char *exprlab_status_name(exprlab_status status);

/* ---- Contexts -------------------------------------------------------------------------------- */

typedef struct exprlab exprlab;

/* NULL when out of memory. Freeing NULL does nothing. */
EXPRLAB_API exprlab *exprlab_new(void);
EXPRLAB_API void exprlab_free(exprlab *lab);

/* The outcome of the latest call that took `lab` and returned a status. Never NULL. The next such
 * call overwrites it, message and all. */
EXPRLAB_API const exprlab_error *exprlab_last_error(const exprlab *lab);

/* Runs statements, parted by ';' or line ends: expressions, assignments such as "r = 2", and
 * definitions such as "f(x, y) = x*y", which the context remembers. It stops at the first error;
 * the statements before that one have had their effect.
 *
 * A statement goes on in the next line if it is unfinished, or its line ends in a backslash. It
 * also does if the next line starts with a binary operator, and either is indented with a blank
 * after that operator, or would throw this line's value away: "x + 1\n+ y" is one sum.
 *
 * `*result` gets the value of the last expression or assignment, or NaN if there is none or there
 * is an error. `result` may be NULL. */
EXPRLAB_API exprlab_status exprlab_eval(exprlab *lab, const char *text, double *result);

/* Sets a variable, in place of whatever had its name; that may hide a built-in name. */
EXPRLAB_API exprlab_status exprlab_set_variable(exprlab *lab, const char *name, double value);

/* Reads what the name would evaluate to: a variable, a constant such as "pi", or "ans". */
EXPRLAB_API exprlab_status exprlab_get_variable(exprlab *lab, const char *name, double *value);

/* If `enabled` is not 0, exprlab_eval() lets infinity and NaN through, as programs always do. */
EXPRLAB_API exprlab_status exprlab_set_ieee(exprlab *lab, int enabled);

/* If `enabled` is not 0, a text must be exactly one expression. Turn this on for text from your
 * application's users, after defining your own names: "rate = 99" and "f(x) = 0" are then syntax
 * errors, and so is a second statement. It holds for every function that takes text. Nothing of a
 * refused text is run, and no text changes the context, not even `ans`. */
EXPRLAB_API exprlab_status exprlab_set_expression_only(exprlab *lab, int enabled);

/* Warnings about the latest text that was evaluated, compiled or listed: it is valid, but probably
 * not what was meant, as with "200*10% + 5", where % is the remainder. They change no result and no
 * status. The first 100 are kept, until the next text. A warning's kind is EXPRLAB_OK; an index
 * past the last gives EXPRLAB_ERROR_USAGE. */
EXPRLAB_API size_t exprlab_warning_count(const exprlab *lab);
EXPRLAB_API exprlab_error exprlab_warning(const exprlab *lab, size_t index);

/* All give the same values and the same errors. The default is the fastest. */
typedef enum exprlab_parser {
    EXPRLAB_PARSER_DEFAULT = 0,
    EXPRLAB_PARSER_RD = 1,  /* recursive descent */
    EXPRLAB_PARSER_LL1 = 2, /* LL(1) */
    EXPRLAB_PARSER_OP = 3,  /* operator precedence */
    EXPRLAB_PARSER_SLR = 4  /* SLR(1) */
} exprlab_parser;

EXPRLAB_API exprlab_status exprlab_set_parser(exprlab *lab, exprlab_parser parser);

/* ---- Functions written in C ------------------------------------------------------------------ */

/* It must return: no longjmp, no exception. While a context is calling it, it may use that context
 * only for exprlab_get_variable() and exprlab_last_error(); anything else, exprlab_free() included,
 * is refused with EXPRLAB_ERROR_USAGE. Other contexts and all programs are free to use. */
typedef double exprlab_function(void *data, const double arguments[], size_t count);

typedef enum exprlab_purity {
    /* Called exactly when direct evaluation would call it: once for each call in the text, from
     * left to right, and only on the chosen branch of ?:, && and ||. */
    EXPRLAB_IMPURE = 0,
    /* Its result depends on its arguments alone, so a program may merge or drop calls, and those
     * on constants may be made while compiling. It too is never called on a branch not chosen. */
    EXPRLAB_PURE = 1
} exprlab_purity;

#define EXPRLAB_MAX_ARGUMENTS 255

/* Defines a function that takes from `fewest` to `most` arguments, in place of whatever had its
 * name. `data` is passed to it, and must last as long as the context and the programs that call
 * it. If such a program runs on several threads, the function must be ready for that. */
EXPRLAB_API exprlab_status exprlab_set_function(exprlab *lab, const char *name,
                                                exprlab_function *function, void *data,
                                                size_t fewest, size_t most, exprlab_purity purity);

/* ---- Programs -------------------------------------------------------------------------------- */

/* Immutable, and independent of the context that compiled it, which may be freed first. */
typedef struct exprlab_program exprlab_program;

/* Compiles a formula whose inputs are `names`. On an error, `*program` gets NULL.
 *
 * The program computes what exprlab_eval() would if the inputs were set as variables first, except
 * that infinity and NaN always pass through. So an input hides any other meaning of its name, also
 * in the bodies of functions. The context's other variables and its functions are copied in as
 * they are now; later changes do not reach the program.
 *
 * The text may have several statements, as in "d = b^2 - 4*a*c; (sqrt(d) - b) / (2*a)". What they
 * define belongs to the program alone: compiling never changes the context's names.
 *
 * Every branch of ?:, && and || is checked, even one that can never be chosen. Calling a recursive
 * function is an EXPRLAB_ERROR_LIMIT. */
EXPRLAB_API exprlab_status exprlab_compile(exprlab *lab, const char *text,
                                           const char *const names[], size_t count,
                                           exprlab_program **program);

/* Both give the same bits and the same errors, and run batches alike. Machine code takes longer to
 * compile, and makes exprlab_run() about twice as fast. */
typedef enum exprlab_engine {
    EXPRLAB_ENGINE_BYTECODE = 0, /* the default */
    EXPRLAB_ENGINE_NATIVE = 1    /* machine code, on x86-64 Linux */
} exprlab_engine;

/* Chooses the engine for later calls of exprlab_compile(). On another processor, or where the
 * system refuses executable memory, asking for machine code is no error: programs get bytecode.
 *
 * No page is ever writable and executable. A context that compiles more than a few native programs
 * packs them into a file in memory, and keeps one descriptor open, close-on-exec, until it is
 * freed. Contexts and programs stay usable on both sides of fork(). A child that is not trusted
 * must not keep that descriptor, through which it could change its parent's code. */
EXPRLAB_API exprlab_status exprlab_set_engine(exprlab *lab, exprlab_engine engine);

/* The engine that a program really got. NULL gives EXPRLAB_ENGINE_BYTECODE. */
EXPRLAB_API exprlab_engine exprlab_program_engine(const exprlab_program *program);

/* Lists the variables that a formula reads, in order of first use, ready for exprlab_compile().
 * That includes those the context has and those read by the functions it calls, but not built-in
 * constants nor what the formula assigns before reading. Nothing is evaluated. The list belongs to
 * the context, and lasts until the next call of this function. */
EXPRLAB_API exprlab_status exprlab_list_names(exprlab *lab, const char *text,
                                              const char *const **names, size_t *count);

/* `values[i]` is the value of `names[i]`; with no inputs, `values` may be NULL. This never
 * allocates or fails, and takes little more than 64 KiB of stack at the very most. A NULL program
 * gives NaN. */
EXPRLAB_API double exprlab_run(const exprlab_program *program, const double values[]);

/* Runs the program once a row, with vector instructions: `columns[i][row]` is the value of
 * `names[i]`. `results` may be one of the columns, but must not otherwise overlap any.
 *
 * A program that calls an impure function runs row 0 to its end, then row 1, and so on, just as a
 * loop over exprlab_run() would. A pure function may see the rows in any order.
 *
 * On EXPRLAB_ERROR_MEMORY or EXPRLAB_ERROR_USAGE, nothing has been run or written. */
EXPRLAB_API exprlab_status exprlab_run_batch(const exprlab_program *program,
                                             const double *const columns[], size_t rows,
                                             double results[]);

/* From any thread, once none is running it. Freeing NULL does nothing. */
EXPRLAB_API void exprlab_program_free(exprlab_program *program);

/* ---- Checked programs ------------------------------------------------------------------------ */

/* A program lets infinity and NaN through, and may even hide them: "max(sqrt(x), 0)" is 0 at
 * x = -4. A checked program gives each row the value or the error that exprlab_eval() would. It too
 * is immutable, independent of its context, and for any number of threads at once.
 *
 * Rows run on the same engines as a program's. A row that meets an infinity or a NaN is evaluated
 * again from the text, which takes a few microseconds, and allocates. So is every row of a formula
 * that calls an impure function, but only once. */
typedef struct exprlab_checked exprlab_checked;

/* As exprlab_error, but it holds its own message. */
typedef struct exprlab_failure {
    exprlab_status kind;
    size_t row; /* in a batch, from 0 */
    size_t line, column;
    char message[320];
} exprlab_failure;

/* As exprlab_compile(). The context's engine and its exprlab_set_ieee() count as they are now. */
EXPRLAB_API exprlab_status exprlab_compile_checked(exprlab *lab, const char *text,
                                                   const char *const names[], size_t count,
                                                   exprlab_checked **checked);

/* As exprlab_run(). If the row fails, `*result` gets NaN. `failure` may be NULL. */
EXPRLAB_API exprlab_status exprlab_run_checked(const exprlab_checked *checked,
                                               const double values[], double *result,
                                               exprlab_failure *failure);

/* As exprlab_run_batch(). Every row is run; one that fails gets NaN. Returns the status of the
 * first that failed, and describes it in `first`. `statuses` gets the status of each row. Either of
 * those may be NULL. On EXPRLAB_ERROR_USAGE nothing has been run. */
EXPRLAB_API exprlab_status exprlab_run_batch_checked(const exprlab_checked *checked,
                                                     const double *const columns[], size_t rows,
                                                     double results[], exprlab_status statuses[],
                                                     exprlab_failure *first);

/* From any thread, once none is running it. Freeing NULL does nothing. */
EXPRLAB_API void exprlab_checked_free(exprlab_checked *checked);

#ifdef __cplusplus
}
#endif

#endif
