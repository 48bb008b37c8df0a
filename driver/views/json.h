/* A streaming JSON writer, which places the commas. Each value takes the `key` it has in the
 * enclosing object, or NULL inside an array and at the top:
 *
 *     Json json = {.out = stdout};
 *     json_open_object(&json, NULL);
 *     json_put_integer(&json, "line", 1);
 *     json_close(&json);                 writes {"line": 1} and a line end
 */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "lexer/base/memory.h"

typedef struct {
    FILE *out;
    size_t spread;   /* the members of this many outer levels get a line each */
    bool is_in_html; /* escape for a <script> element */
    LIST(char) open; /* the closing brackets owed; released with the last of them */
    bool needs_comma;
} Json;

void json_open_object(Json *json, const char *key);
void json_open_array(Json *json, const char *key);
/* Ends the innermost object or array. The outermost is followed by a line end. */
void json_close(Json *json);

/* A NULL `text` is written as null. */
void json_put_string(Json *json, const char *key, const char *text);
void json_put_bytes(Json *json, const char *key, const char *text, size_t length);
/* Writes the string and frees it. */
void json_put_owned_string(Json *json, const char *key, char *text);
void json_put_integer(Json *json, const char *key, long long value);
/* With that many decimals; null if it is not finite. */
void json_put_real(Json *json, const char *key, double value, int decimals);
void json_put_boolean(Json *json, const char *key, bool value);
void json_put_null(Json *json, const char *key);
