/* The names of the files that yacc writes. */
#pragma once

#include "driver/io/options.h"
#include "parsers/emit/settings.h"

/* NULL for a file that is not wanted. */
typedef struct {
    char *parser, *header, *report;
} Paths;

/* Exits if two files would have one name. */
Paths chosen_paths(const Arguments *arguments, const Settings *settings);
void paths_free(Paths *paths);

/* A path, or NULL, as the output is to show it under --file-prefix-map. */
const char *mapped_path(const Arguments *arguments, const char *path, Arena *arena);
