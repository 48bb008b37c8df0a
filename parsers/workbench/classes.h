/* Which classes a grammar belongs to as it is written, and why. */
#pragma once

#include "parsers/workbench/methods.h"

/* A class goes by the method whose table has no conflicts for its grammars. Recursive descent has
 * no class of its own, so its number serves for the regular grammars, which have no method here. */
typedef Method GrammarClass;
#define CLASS_REGULAR METHOD_DESCENT
#define CLASS_COUNT METHOD_COUNT

Verdict class_verdict(Analysis *analysis, GrammarClass which);
/* 0 too if the class is undecided or has no table. */
size_t count_conflicts(Analysis *analysis, GrammarClass which);

const char *class_key(GrammarClass which);   /* "slr", as in options and JSON */
const char *class_title(GrammarClass which); /* "SLR(1)" */
