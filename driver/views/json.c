#include "driver/views/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/views/escape.h"

static void write_quoted(const Json *json, const char *text, size_t length) {
    fputc('"', json->out);
    write_escaped_bytes(json->out, json->is_in_html ? ESCAPE_JSON_IN_HTML : ESCAPE_JSON, text,
                        length);
    fputc('"', json->out);
}

static void break_line(const Json *json, size_t depth) {
    fprintf(json->out, "\n%*s", 2 * (int)depth, "");
}

static void begin_value(Json *json, const char *key) {
    bool is_spread = json->open.count > 0 && json->open.count <= json->spread;
    if (json->needs_comma)
        fputs(is_spread ? "," : ", ", json->out);
    if (is_spread)
        break_line(json, json->open.count);
    if (key) {
        write_quoted(json, key, strlen(key));
        fputs(": ", json->out);
    }
    json->needs_comma = json->open.count > 0;
}

static void begin_container(Json *json, const char *key, const char brackets[2]) {
    begin_value(json, key);
    fputc(brackets[0], json->out);
    LIST_PUSH(json->open, brackets[1]);
    json->needs_comma = false;
}

void json_open_object(Json *json, const char *key) {
    begin_container(json, key, "{}");
}

void json_open_array(Json *json, const char *key) {
    begin_container(json, key, "[]");
}

void json_close(Json *json) {
    if (json->needs_comma && json->open.count <= json->spread)
        break_line(json, json->open.count - 1);
    fputc(json->open.items[--json->open.count], json->out);
    json->needs_comma = json->open.count > 0;
    if (json->open.count > 0)
        return;
    fputc('\n', json->out);
    free(json->open.items);
    json->open.items = NULL;
    json->open.capacity = 0;
}

void json_put_bytes(Json *json, const char *key, const char *text, size_t length) {
    begin_value(json, key);
    write_quoted(json, text, length);
}

void json_put_string(Json *json, const char *key, const char *text) {
    if (text)
        json_put_bytes(json, key, text, strlen(text));
    else
        json_put_null(json, key);
}

void json_put_owned_string(Json *json, const char *key, char *text) {
    json_put_string(json, key, text);
    free(text);
}

void json_put_integer(Json *json, const char *key, long long value) {
    begin_value(json, key);
    fprintf(json->out, "%lld", value);
}

void json_put_real(Json *json, const char *key, double value, int decimals) {
    if (!isfinite(value)) {
        json_put_null(json, key);
        return;
    }
    begin_value(json, key);
    fprintf(json->out, "%.*f", decimals, value);
}

void json_put_boolean(Json *json, const char *key, bool value) {
    begin_value(json, key);
    fputs(value ? "true" : "false", json->out);
}

void json_put_null(Json *json, const char *key) {
    begin_value(json, key);
    fputs("null", json->out);
}
