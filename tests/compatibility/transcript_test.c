/* Replays each release's transcript on today's build. replay.sh shows the format. */
#include <glob.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { PATH_SIZE = 256, SHOWN = 400 };

/* ---- JSON: what was there is still there ---- */

static const char PROSE_KEYS[] =
    " message reason help rewritten cycle sets_left_out automaton_left_out description warning ";
static const char MEASURED_KEYS[] =
    " machine ns_per_token ns_per_token_q1 ns_per_token_q3 mb_per_second speedup speedup_q1"
    " speedup_q3 within_noise baseline code_bytes table_bytes peak_stack_bytes bytes tokens"
    " statements generate_seconds compile_seconds left_out ";
/* Lists that may gain items. */
static const char OPEN_KEYS[] = " warnings workloads ";

/* Where two documents part, and what each has there. */
typedef struct {
    char path[PATH_SIZE];
    const json_t *was, *now;
} JsonChange;

static bool is_among(const char *keys, const char *key) {
    char word[PATH_SIZE];
    snprintf(word, sizeof word, " %s ", key);
    return strstr(keys, word) != NULL;
}

static bool only_type_matters(const json_t *object, const char *key) {
    /* Beside an action, the text narrates it. Elsewhere it is a piece of the input. */
    if (strcmp(key, "text") == 0)
        return json_object_get(object, "action") != NULL;
    return is_among(PROSE_KEYS, key) || is_among(MEASURED_KEYS, key);
}

static bool same_type(const json_t *was, const json_t *now) {
    return now &&
           (json_typeof(was) == json_typeof(now) || (json_is_boolean(was) && json_is_boolean(now)));
}

static bool keeps_value(json_t *was, json_t *now, const char *path, JsonChange *change);

static bool changed_at(const char *path, const json_t *was, const json_t *now, JsonChange *change) {
    *change = (JsonChange){.was = was, .now = now};
    snprintf(change->path, sizeof change->path, "%s", path);
    return false;
}

/* With `may_grow`, other items may stand among the old ones. */
static bool keeps_items(json_t *was, json_t *now, bool may_grow, const char *path,
                        JsonChange *change) {
    size_t kept = 0, count = json_array_size(was);
    if (!json_is_array(now) || json_array_size(now) < count ||
        (!may_grow && json_array_size(now) > count))
        return changed_at(path, was, now, change);
    for (size_t i = 0; i < json_array_size(now) && kept < count; i++) {
        char inner[PATH_SIZE];
        snprintf(inner, sizeof inner, "%.200s[%zu]", path, kept);
        if (keeps_value(json_array_get(was, kept), json_array_get(now, i), inner, change))
            kept++;
        else if (json_array_size(now) - i == count - kept)
            return false;
    }
    return true;
}

static bool keeps_member(json_t *was, json_t *now, const char *key, const char *path,
                         JsonChange *change) {
    json_t *old_value = json_object_get(was, key), *new_value = json_object_get(now, key);
    char inner[PATH_SIZE];
    snprintf(inner, sizeof inner, "%.200s.%.50s", path, key);
    if (only_type_matters(was, key))
        return same_type(old_value, new_value) || changed_at(inner, old_value, new_value, change);
    if (is_among(OPEN_KEYS, key))
        return keeps_items(old_value, new_value, true, inner, change);
    return keeps_value(old_value, new_value, inner, change);
}

static bool keeps_value(json_t *was, json_t *now, const char *path, JsonChange *change) {
    if (json_is_array(was))
        return keeps_items(was, now, false, path, change);
    if (!json_is_object(was) || !json_is_object(now))
        return json_equal(was, now) || changed_at(path, was, now, change);
    for (void *at = json_object_iter(was); at; at = json_object_iter_next(was, at))
        if (!keeps_member(was, now, json_object_iter_key(at), path, change))
            return false;
    return true;
}

/* An array of the documents in `text`, or NULL if it holds anything else. */
static json_t *read_documents(const char *text) {
    /* Not json_array(): the program, which is linked in, has its own function of that name. */
    json_t *documents = json_loads("[]", 0, NULL);
    while (text[strspn(text, " \n")]) {
        json_error_t error;
        if (json_array_append_new(documents, json_loads(text, JSON_DISABLE_EOF_CHECK, &error))) {
            json_decref(documents);
            return NULL;
        }
        text += error.position;
    }
    return documents;
}

/* ---- Comparing: each function returns whether `now` keeps `was`, and if not, says why ---- */

static bool keeps_json(const char *was, const char *now, FILE *why) {
    json_t *old_documents = read_documents(was), *new_documents = read_documents(now);
    JsonChange change = {0};
    bool kept = new_documents && keeps_value(old_documents, new_documents, "", &change);
    if (!kept) {
        char *old_text = json_dumps(change.was, JSON_ENCODE_ANY);
        char *new_text = json_dumps(change.now, JSON_ENCODE_ANY);
        if (new_documents)
            fprintf(why, "JSON%s was %.*s but is %.*s", change.path, SHOWN,
                    old_text ? old_text : "malformed", SHOWN, new_text ? new_text : "missing");
        else
            fprintf(why, "this is not JSON: %.*s", SHOWN, now);
        free(old_text);
        free(new_text);
    }
    json_decref(old_documents);
    json_decref(new_documents);
    return kept;
}

static int line_length(const char *text) {
    return (int)strcspn(text, "\n");
}

static const char *next_line(const char *text) {
    text += line_length(text);
    return *text ? text + 1 : text;
}

static bool same_line(const char *one, const char *other) {
    return strncmp(one, other, (size_t)line_length(one) + 1) == 0;
}

static bool keeps_text(const char *was, const char *now, FILE *why) {
    for (; *was || *now; was = next_line(was), now = next_line(now)) {
        if (!same_line(was, now)) {
            fprintf(why, "'%.*s' became '%.*s'", line_length(was), was, line_length(now), now);
            return false;
        }
    }
    return true;
}

static bool keeps_lines(const char *was, const char *now, FILE *why) {
    for (; *now; now = next_line(now))
        if (same_line(was, now))
            was = next_line(was);
    if (*was)
        fprintf(why, "the line '%.*s' is gone", line_length(was), was);
    return !*was;
}

/* ---- Transcripts ---- */

static const char *next_case(const char *text) {
    do
        text = next_line(text);
    while (*text && *text != '$');
    return text;
}

/* The lines of a case that start with `mark`, without it, for the caller to free. */
static char *marked_lines(const char *text, char mark) {
    char *lines;
    size_t length;
    FILE *stream = open_memstream(&lines, &length);
    for (const char *end = next_case(text); text < end; text = next_line(text))
        if (*text == mark && text[1] == ' ')
            fprintf(stream, "%.*s\n", line_length(text + 2), text + 2);
    fclose(stream);
    return lines;
}

typedef bool Comparison(const char *was, const char *now, FILE *why);

static bool keeps_part(const char *was, const char *now, char mark, const char *name,
                       Comparison *keeps, FILE *why) {
    char *old_lines = marked_lines(was, mark), *new_lines = marked_lines(now, mark);
    bool kept = keeps(old_lines, new_lines, why);
    if (!kept)
        fprintf(why, ", in %s", name);
    free(old_lines);
    free(new_lines);
    return kept;
}

static Comparison *stdout_comparison(const char *recorded_case) {
    if (strncmp(recorded_case, "$ json", strlen("$ json")) == 0)
        return keeps_json;
    return strncmp(recorded_case, "$ lines", strlen("$ lines")) == 0 ? keeps_lines : keeps_text;
}

/* What broke between two runs of a case, or "", for the caller to free. */
static char *find_break(const char *was, const char *now) {
    char *reason;
    size_t length;
    FILE *why = open_memstream(&reason, &length);
    if (keeps_part(was, now, '?', "the exit status", keeps_text, why) &&
        keeps_part(was, now, '!', "stderr", keeps_text, why))
        keeps_part(was, now, '|', "stdout", stdout_comparison(was), why);
    fclose(why);
    return reason;
}

static void replay(const char *release) {
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%stranscript.txt", release);
    char *recorded = slurp(path, NULL);
    const char *now =
        shell("build=$(dirname \"${EXPRLAB:-build/exprlab}\")\n"
              "sed -n 's/^[$] //p' %s |\n"
              "bash tests/compatibility/replay.sh \"$build\" \"$build/%sclient\" 2>&1",
              path, release + strlen("tests/"))
            .out;
    bool replayed = CHECK(*recorded == '$' && *now == '$', "cannot replay %s: %s", path, now);
    for (const char *was = recorded; replayed && *was; was = next_case(was), now = next_case(now)) {
        char *reason = find_break(was, now);
        CHECK(!*reason, "%s: %.*s\n        %s", release, line_length(was), was, reason);
        free(reason);
    }
    free(recorded);
}

static void for_each_release(void (*check)(const char *folder)) {
    glob_t folders;
    if (!CHECK(glob("tests/compatibility/[0-9]*/", 0, NULL, &folders) == 0, "no release is pinned"))
        return;
    for (size_t i = 0; i < folders.gl_pathc; i++)
        check(folders.gl_pathv[i]);
    globfree(&folders);
}

static void check_coverage(const char *release) {
    CHECK_TEXT(shell("sh tests/compatibility/unused.sh %s 2>&1 && echo done", release).out,
               "done\n");
}

TEST(todays_build_does_what_each_release_did) {
    for_each_release(replay);
}

TEST(the_recordings_use_every_flag_and_every_name_in_the_header) {
    for_each_release(check_coverage);
}

TEST(breaks_are_told_from_additions_and_rewording) {
    static const struct {
        const char *was, *now, *reason;
    } rows[] = {
        {"$ text\n? 1\n", "$\n? 2\n", "'1' became '2', in the exit status"},
        {"$ text\n! a:1:2: error:\n", "$\n", "'a:1:2: error:' became '', in stderr"},
        {"$ text\n| 1\n", "$\n| 1\n| 2\n", "'' became '2', in stdout"},
        {"$ lines\n| a\n| c\n", "$\n| a\n| b\n| c\n| d\n", ""},
        {"$ lines\n| a\n| c\n", "$\n| a\n| cc\n", "the line 'c' is gone, in stdout"},
        {"$ json\n| {\"a\": 1}\n", "$\n| {\"b\": 2, \"a\": 1}\n", ""},
        {"$ json\n| {\"a\": 1}\n", "$\n| {\"b\": 1}\n",
         "JSON[0].a was 1 but is missing, in stdout"},
        {"$ json\n| [1, 2]\n", "$\n| [1, 3]\n", "JSON[0][1] was 2 but is 3, in stdout"},
        {"$ json\n| [1]\n", "$\n| [1, 2]\n", "JSON[0] was [1] but is [1, 2], in stdout"},
        {"$ json\n| {}\n", "$\n| {\n", "this is not JSON: {\n, in stdout"},
        {"$ json\n| {\"help\": \"a\"}\n", "$\n| {\"help\": \"b\"}\n", ""},
        {"$ json\n| {\"help\": \"a\"}\n", "$\n| {\"help\": 1}\n",
         "JSON[0].help was \"a\" but is 1, in stdout"},
        {"$ json\n| {\"warnings\": [2]}\n", "$\n| {\"warnings\": [1, 2, 3]}\n", ""},
        {"$ json\n| {\"warnings\": [2]}\n", "$\n| {\"warnings\": [1, 3]}\n",
         "JSON[0].warnings[0] was 2 but is 3, in stdout"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        char *reason = find_break(rows[i].was, rows[i].now);
        CHECK_TEXT(reason, rows[i].reason);
        free(reason);
    }
}
