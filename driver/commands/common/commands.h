/* The program's commands. Each is a table of options and a function to run (see io/options.h), in
 * the file named beside it; what several of them need is in this folder.
 *
 * Given `exprlab compile --emit tac 'x+1'`, list.c finds compile_command by its name, checks the
 * other words against its options, and calls its `run` with one option and one operand. A first
 * word that names no command goes to eval_command with the rest. */
#pragma once

#include "driver/io/options.h"

extern const Command eval_command;      /* eval.c */
extern const Command parse_command;     /* parse/command.c */
extern const Command table_command;     /* table.c */
extern const Command compare_command;   /* compare/command.c */
extern const Command trace_command;     /* trace/command.c */
extern const Command tree_command;      /* tree/command.c */
extern const Command report_command;    /* report/command.c */
extern const Command grammar_command;   /* grammar/command.c */
extern const Command transform_command; /* transform.c */
extern const Command generate_command;  /* generate/command.c */
extern const Command yacc_command;      /* yacc/command.c */
extern const Command compile_command;   /* compile/command.c */
extern const Command bench_command;     /* bench/command.c */

/* Makefiles write yacc's options in yacc's own way, as in -dv and -ogram.c, so it reads them
 * itself. */
ExitStatus run_yacc_command(int count, char **words, bool is_named_bison);
