/* From a grammar file to the two grammars of a Builtin. */
#pragma once

#include "parsers/common/builtin.h"

/* Fails the build if the file is no grammar over the scanner's tokens. */
Builtin builtin_load(const char *path, const char *name);
void builtin_free(Builtin *builtin);
