/* Which classes a grammar belongs to as it is written, and why. */
#pragma once

#include "parsers/workbench/methods.h"

/* The regular grammars, and for each method with a table, those for which it has no conflict. */
typedef enum {
    CLASS_REGULAR,
#define X(name, key, title, family) CLASS_##name,
    TABLE_METHODS(X)
#undef X
        CLASS_COUNT
} GrammarClass;

#define CLASS_NAMES "regular" TABLE_METHODS(BAR_AND_KEY)

/* NO_METHOD for the regular grammars. */
Method class_method(GrammarClass which);
/* For a method that has a table. */
GrammarClass method_class(Method method);

Verdict class_verdict(Analysis *analysis, GrammarClass which);
/* 0 too for NO_METHOD, and past the budget. */
size_t count_conflicts(Analysis *analysis, Method method);

const char *class_key(GrammarClass which);   /* "slr", as in options and JSON */
const char *class_title(GrammarClass which); /* "SLR(1)" */
