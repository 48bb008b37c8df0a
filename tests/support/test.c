/* The test runner: `run-tests [PREFIX]` runs the suites whose path under tests/ starts so. */
#include "tests/support/test.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/base/memory.h"

enum { FAILURES_SHOWN = 40 };

typedef struct {
    const char *suite;
    const char *name;
    void (*run)(void);
} Test;

static LIST(Test) tests;

void register_test(const char *file, const char *name, void (*run)(void)) {
    LIST_PUSH(tests, (Test){file + strlen("tests/"), name, run});
}

bool check_at(const char *file, int line, bool holds, const char *format, ...) {
    char message[4096] = "";
    if (!holds) {
        /* One fault can fail millions of generated cases. */
        if (CU_get_number_of_failures() >= FAILURES_SHOWN && CU_get_current_test()) {
            static CU_pTest last_failed;
            if (last_failed == CU_get_current_test())
                return false;
            last_failed = CU_get_current_test();
        }
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
    }
    return CU_assertImplementation(holds, (unsigned)line, message, file, "", CU_FALSE);
}

bool check_text_at(const char *file, int line, const char *actual, const char *expected,
                   bool whole) {
    bool holds = actual && (whole ? strcmp(actual, expected) == 0 : !!strstr(actual, expected));
    return check_at(file, line, holds, "expected%s\n%s\nbut got\n%s", whole ? "" : " to find",
                    expected, actual ? actual : "NULL");
}

bool check_number_at(const char *file, int line, const char *name, long long actual,
                     long long expected) {
    return check_at(file, line, actual == expected, "%s is %lld, not %lld", name, actual, expected);
}

size_t sample_count(size_t usual) {
    static size_t scale;
    if (scale == 0) {
        const char *setting = getenv("TEST_SCALE");
        scale = setting ? strtoul(setting, NULL, 10) : 1;
    }
    return usual * scale / (UNDER_SANITIZER ? 10 : 1);
}

static void add_tests(const char *prefix) {
    CU_pSuite suite = NULL;
    for (size_t i = 0; i < tests.count; i++) {
        const Test *test = &tests.items[i];
        if (strncmp(test->suite, prefix, strlen(prefix)) != 0)
            continue;
        if (!suite || strcmp(suite->pName, test->suite) != 0)
            suite = CU_add_suite(test->suite, NULL, NULL);
        CU_add_test(suite, test->name, test->run);
    }
}

int main(int count, char **words) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    add_tests(count > 1 ? words[1] : "");
    CU_basic_set_mode(getenv("VERBOSE") ? CU_BRM_VERBOSE : CU_BRM_NORMAL);
    CU_basic_run_tests();
    bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
