/* Why an input was not accepted, as errors that are located in its line. */
#pragma once

#include "driver/commands/stepping/stepping.h"
#include "driver/views/json.h"

typedef LIST(Error) Problems;

/* Where and how a parser came to reject an input. */
typedef struct {
    size_t position;
    bool is_after_default; /* so the input may be a sentence all the same */
    bool is_endless;       /* it would have reduced for ever */
} Rejection;

/* For a run that has an error. */
Rejection rejection_of(const Run *run);
/* The first mistake in an input, in the same words whichever method met it. */
Error first_problem(Stepping *stepping, const Input *input, Rejection rejection);
/* Whether a short search, which needs no method to apply, shows that the input is no sentence. */
bool is_surely_wrong(const Stepping *stepping, const Input *input);
/* For a parse that passed a limit. */
Error limit_problem(const Stepping *stepping, Ending ending);
/* All that a run met. The caller frees `items`. */
Problems run_problems(Stepping *stepping, const Input *input, const Run *run);

/* Of a word, or of the end of the input; in characters from 1. */
size_t word_column(Stepping *stepping, const Input *input, size_t word);

/* Prints it on stderr, unless the format is JSON, and makes the command fail. */
void report_problem(Stepping *stepping, const Input *input, const Error *error);
/* {"kind": "syntax", "column": 3, "message": "..."} */
void json_problem(Json *json, const char *key, const Error *error);
/* Prints why a method cannot work and which can, and makes the command fail. */
void report_refusal(Stepping *stepping, const Plan *plan);
