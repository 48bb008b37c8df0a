/* All the analyses of one grammar, each computed when first asked for and then kept. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/ll1/table.h"
#include "parsers/lr/table.h"
#include "parsers/precedence/functions.h"

typedef struct {
    void *result;
    bool is_tried;
    Limit passed; /* if there is no result */
} Cached;

typedef struct {
    const Grammar *grammar;
    Budget budget;  /* after a NULL result, budget_complaint() says why */
    const Fit *fit; /* which gave the grammar, and may settle cells of its LL(1) table; or NULL */
    Cached sets, ll1, precedence, functions, lr0, lr[LR_METHOD_COUNT];
} Analysis;

Analysis analysis_new(const Grammar *grammar, Budget budget);
/* Frees the results, but not the grammar. */
void analysis_free(Analysis *analysis);

/* Each is NULL past the budget. */
const Sets *analysis_sets(Analysis *analysis);
const Ll1Table *analysis_ll1(Analysis *analysis);
const LrTable *analysis_lr(Analysis *analysis, LrMethod method);
/* These two are also NULL where find_non_operator_rule() finds one. */
const PrecedenceTable *analysis_precedence(Analysis *analysis);
const PrecedenceFunctions *analysis_functions(Analysis *analysis);
