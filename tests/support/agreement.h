/* Checking that every parser says the same. Free of CUnit, so that fuzz targets can use it. */
#pragma once

#include "parsers/statement/reader.h"

/* Parses the reader's scanned statement with all five parsers and the layered Bison one. Returns
 * the name of one that differs from the others in verdict, nodes, place or message, or NULL. */
const char *find_dissenter(Reader *reader, bool *accepted);
