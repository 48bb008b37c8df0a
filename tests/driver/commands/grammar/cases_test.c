/* `exprlab grammar --format json` against tests/cases/grammars.json. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static json_t *analysed(const char *arguments) {
    ShellRun run = shell("exprlab grammar %s --format json", arguments);
    json_t *result = json_loads(run.out, JSON_REJECT_DUPLICATES, NULL);
    CHECK(run.status == 0 && result, "%s: status %d, %s", arguments, run.status, run.err);
    return result;
}

/* We may add keys at the top and to a method's object, but not to a set or a table. */
static void check_holds(const char *name, const json_t *actual, json_t *expected, int open_levels) {
    const char *key;
    json_t *value;
    json_object_foreach(expected, key, value) {
        const json_t *found = json_object_get(actual, key);
        if (open_levels > 1 && json_object_get(value, "ok"))
            check_holds(name, found, value, open_levels - 1);
        else
            CHECK(json_equal(found, value), "%s: \"%s\" differs", name, key);
    }
}

TEST(bundled_grammars) {
    json_t *cases = json_load_file("tests/cases/grammars.json", 0, NULL), *expected;
    const char *name;
    CHECK_NUMBER(json_object_size(cases), 21);
    json_object_foreach(cases, name, expected) {
        json_t *actual = analysed(name);
        check_holds(name, actual, expected, 2);
        json_decref(actual);
    }
    json_decref(cases);
}

TEST(typed_grammars) {
    static const char *const files[][2] = {
        {"etf", "bnf"},         {"etf", "compact"},    {"etf", "fullwidth"}, {"etf", "numbered"},
        {"etf-ll1", "compact"}, {"etf-ll1", "quotes"}, {"handle", "compact"}};
    json_t *cases = json_load_file("tests/cases/grammars.json", 0, NULL);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char *path = format_string("tests/cases/typed/%s-%s.txt", files[i][0], files[i][1]);
        json_t *typed = analysed(path), *bundled = analysed(files[i][0]);
        check_holds(path, typed, json_object_get(cases, files[i][0]), 2);
        CHECK(json_equal(json_object_get(typed, "rules"), json_object_get(bundled, "rules")), "%s",
              path);
        json_decref(typed);
        json_decref(bundled);
        free(path);
    }
    json_decref(cases);
}

static void check_value(const json_t *actual, const char *expected) {
    char *text = json_dumps(actual, JSON_ENCODE_ANY);
    CHECK_TEXT(text ? text : "(absent)", expected);
    free(text);
}

static const json_t *at(const json_t *object, const char *method, const char *key) {
    return json_object_get(json_object_get(object, method), key);
}

TEST(show_picks_the_keys) {
    json_t *result = analysed("ambiguous --show op,slr --sentences 2");
    check_value(json_object_get(result, "first"), "(absent)");
    check_value(json_object_get(result, "lalr"), "(absent)");
    check_value(json_array_get(json_object_get(result, "rules"), 1),
                "{\"lhs\": \"E\", \"rhs\": [\"E\", \"+\", \"E\"]}");
    check_value(at(result, "op", "functions"), "null");
    check_value(json_object_get(json_array_get(at(result, "slr", "automaton"), 0), "action"),
                "{\"i\": \"s2\", \"(\": \"s3\"}");
    CHECK_NUMBER(json_array_size(at(result, "slr", "explanations")), 16);
    CHECK_NUMBER(json_array_size(at(result, "ambiguity", "trees")), 2);
    CHECK_NUMBER(json_array_size(json_object_get(result, "sentences")), 2);
    json_decref(result);
}

TEST(a_method_past_its_budget_is_undecided) {
    json_t *result = analysed("etf --max-states 12");
    check_value(at(result, "lalr", "ok"), "true");
    check_value(at(result, "lr1", "ok"), "null");
    check_value(at(result, "lr1", "reason"), "\"needs more than 12 states; raise --max-states\"");
    json_decref(result);
}
