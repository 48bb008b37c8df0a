/* Files compiled into the program by lexer/base/embed.sh. */
#pragma once

#include <stddef.h>

/* A table of these ends with an entry whose name is NULL. */
typedef struct {
    const char *name; /* without its folder */
    const char *text; /* NUL-terminated */
    size_t length;
} EmbeddedFile;
