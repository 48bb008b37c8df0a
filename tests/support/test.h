/* Writing a test: TEST(name) { ... } in a *_test.c file, which becomes one CUnit suite. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void) {                               \
        register_test(__FILE__, #name, name);                                                      \
    }                                                                                              \
    static void name(void)

void register_test(const char *file, const char *name, void (*run)(void));

/* Ends a test that cannot run here. It is then reported as skipped, and not as passed. */
#define SKIP_IF(condition, why)                                                                    \
    do {                                                                                           \
        if (condition) {                                                                           \
            skip_test(__FILE__, __func__, why);                                                    \
            return;                                                                                \
        }                                                                                          \
    } while (0)
void skip_test(const char *file, const char *name, const char *why);

/* A CUnit assertion with a printf message, so that a failing row of a table names itself. */
#define CHECK(condition, ...) check_at(__FILE__, __LINE__, (condition), __VA_ARGS__)
#define CHECK_TEXT(actual, expected) check_text_at(__FILE__, __LINE__, (actual), (expected), true)
#define CHECK_CONTAINS(actual, part) check_text_at(__FILE__, __LINE__, (actual), (part), false)
#define CHECK_NUMBER(actual, expected)                                                             \
    check_number_at(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))

bool check_at(const char *file, int line, bool holds, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool check_text_at(const char *file, int line, const char *actual, const char *expected,
                   bool whole);
bool check_number_at(const char *file, int line, const char *name, long long actual,
                     long long expected);

/* ASan is several times slower and needs a huge address space. */
#if defined(__SANITIZE_ADDRESS__)
#define UNDER_SANITIZER true
#elif defined(__has_feature)
#define UNDER_SANITIZER __has_feature(address_sanitizer)
#else
#define UNDER_SANITIZER false
#endif

/* So is qemu, for which `make test-cross` defines this. */
#ifndef UNDER_EMULATOR
#define UNDER_EMULATOR false
#endif

/* How many random cases to try: `usual`, times $TEST_SCALE if set. */
size_t full_sample_count(size_t usual);
/* The same, but fewer under ASan or qemu: not for a test that must meet a rare case. */
size_t sample_count(size_t usual);
