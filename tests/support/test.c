/* The test runner: `run-tests [PREFIX]` runs the suites whose path under tests/ starts so. Each
 * suite has a process of its own, so that several run at once and a crash names its suite. */
#include "tests/support/test.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "lexer/base/memory.h"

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

static size_t skipped_tests; /* of the suite that this process runs */

void skip_test(const char *file, const char *name, const char *why) {
    printf("%s: %s is skipped: %s\n", file, name, why);
    skipped_tests++;
}

#ifdef WITHOUT_CUNIT /* which Debian's cross-compilers do not come with */

static const Test *current_test;
static size_t failures; /* of that test */

static bool has_failed_enough(void) {
    return failures >= FAILURES_SHOWN;
}

static bool record_check(const char *file, int line, bool holds, const char *message) {
    if (!holds)
        printf("%s:%d: %s: %s\n", file, line, current_test->name, message);
    failures += !holds;
    return holds;
}

static size_t run_tests(const Test *first, size_t count) {
    size_t passed = 0;
    for (current_test = first; current_test < first + count; current_test++) {
        failures = 0;
        current_test->run();
        passed += failures == 0;
    }
    return passed;
}

#else

#include <CUnit/Basic.h>

/* Each test still has its first failure recorded. */
static bool has_failed_enough(void) {
    static CU_pTest last_failed;
    if (CU_get_number_of_failures() < FAILURES_SHOWN || !CU_get_current_test())
        return false;
    bool failed_before = last_failed == CU_get_current_test();
    last_failed = CU_get_current_test();
    return failed_before;
}

static bool record_check(const char *file, int line, bool holds, const char *message) {
    return CU_assertImplementation(holds, (unsigned)line, message, file, "", CU_FALSE);
}

/* Returns how many passed. */
static size_t run_tests(const Test *first, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        exit(EXIT_FAILURE);
    CU_pSuite registered = CU_add_suite(first->suite, NULL, NULL);
    for (size_t i = 0; i < count; i++)
        CU_add_test(registered, first[i].name, first[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    (getenv("VERBOSE") ? CU_basic_run_tests : CU_run_all_tests)();
    size_t passed = CU_get_number_of_tests_run() - CU_get_number_of_tests_failed();
    for (CU_pFailureRecord failure = CU_get_failure_list(); failure; failure = failure->pNext)
        printf("%s:%u: %s: %s\n", failure->strFileName, failure->uiLineNumber,
               failure->pTest->pName, failure->strCondition);
    CU_cleanup_registry();
    return passed;
}

#endif

bool check_at(const char *file, int line, bool holds, const char *format, ...) {
    char message[4096] = "";
    if (!holds) {
        /* One fault can fail millions of generated cases. */
        if (has_failed_enough())
            return false;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
    }
    return record_check(file, line, holds, message);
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

size_t full_sample_count(size_t usual) {
    static size_t scale;
    if (scale == 0) {
        const char *setting = getenv("TEST_SCALE");
        scale = setting ? strtoul(setting, NULL, 10) : 1;
    }
    return usual * scale;
}

size_t sample_count(size_t usual) {
    return full_sample_count(usual) / (UNDER_EMULATOR ? 30 : UNDER_SANITIZER ? 10 : 1);
}

/* One file's tests. It lies in shared memory, where its process leaves the outcome. */
typedef struct {
    const Test *tests;
    size_t count, passed, skipped; /* a skipped test is also among those that passed */
    pid_t process;
    time_t started;
} Suite;

static _Noreturn void run_suite(Suite *suite) {
    suite->passed = run_tests(suite->tests, suite->count);
    suite->skipped = skipped_tests;
    exit(EXIT_SUCCESS);
}

static void start_suite(Suite *suite) {
    fflush(stdout);
    suite->started = time(NULL);
    pid_t process = fork();
    if (process == 0)
        run_suite(suite);
    if (process < 0) {
        perror("fork");
        exit(EXIT_FAILURE);
    }
    suite->process = process;
}

/* Waits for any one of the suites to end, and prints its line. */
static void finish_suite(Suite *suites, size_t count) {
    int status;
    pid_t process = wait(&status);
    for (Suite *suite = suites; suite < suites + count; suite++) {
        if (suite->process != process)
            continue;
        suite->process = 0;
        /* A leak is reported at exit, when the tests have already passed. */
        suite->passed = status == 0 ? suite->passed : 0;
        suite->skipped = status == 0 ? suite->skipped : 0;
        const char *outcome = status ? "CRASHED" : suite->passed < suite->count ? "FAILED" : "ok";
        printf("%-8s%s (%zu tests, %.0f s)\n", outcome, suite->tests->suite, suite->count,
               difftime(time(NULL), suite->started));
    }
}

static size_t gather_suites(const char *prefix, Suite *suites) {
    size_t count = 0;
    for (const Test *test = tests.items; test < tests.items + tests.count; test++) {
        if (strncmp(test->suite, prefix, strlen(prefix)) != 0)
            continue;
        if (count == 0 || strcmp(suites[count - 1].tests->suite, test->suite) != 0)
            suites[count++].tests = test;
        suites[count - 1].count++;
    }
    return count;
}

/* $TEST_JOBS, or else one for each processor. */
static size_t job_count(void) {
    const char *setting = getenv("TEST_JOBS");
    long jobs = setting ? strtol(setting, NULL, 10) : sysconf(_SC_NPROCESSORS_ONLN);
    return jobs > 1 ? (size_t)jobs : 1;
}

int main(int count, char **words) {
    Suite *suites = mmap(NULL, (tests.count + 1) * sizeof *suites, PROT_READ | PROT_WRITE,
                         MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (suites == MAP_FAILED)
        out_of_memory();
    size_t suite_count = gather_suites(count > 1 ? words[1] : "", suites), jobs = job_count();
    for (size_t started = 0, finished = 0; finished < suite_count; finished++) {
        while (started < suite_count && started - finished < jobs)
            start_suite(&suites[started++]);
        finish_suite(suites, started);
    }

    size_t passed = 0, failed = 0, skipped = 0;
    for (size_t i = 0; i < suite_count; i++) {
        passed += suites[i].passed - suites[i].skipped;
        skipped += suites[i].skipped;
        failed += suites[i].count - suites[i].passed;
    }
    printf("\n%zu passed, %zu failed, %zu skipped\n", passed, failed, skipped);
    return passed > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
