/* Settings for every Bison parser: reentrant, and with nothing that slows it (no locations,
 * tracing, lookahead correction or error messages). A conflict fails the build. */

%require "3.6"
%expect 0
%define api.pure full
%define api.token.raw
%define api.token.prefix {BISON_}
%define api.value.type {uint32_t}
%param {BisonCursor *cursor}

%code requires {
#include "parsers/bison/glue.h"
}

