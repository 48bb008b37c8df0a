/* From a grammar file to the two grammars of a BuiltinGrammar. */
#pragma once

#include "parsers/common/builtin.h"

/* Fails the build if the file is no grammar over the scanner's tokens. */
BuiltinGrammar builtin_load(const char *path, const char *name);
void builtin_free(BuiltinGrammar *builtin);
