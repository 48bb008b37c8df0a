/* The program that `exprlab bench -g` builds around its parsers, with the user's compiler. It is
 * compiled into exprlab as text, and yyrace_parsers[] is added at its end. Each parser is an object
 * file of its own, as in a real program.
 *
 *     harness TOKENS check N         prints parser N's peak stack in bytes, then a line for each
 *                                    sentence: its verdict, and the trail that its actions left
 *     harness TOKENS time PASSES N...    prints the seconds that each parser takes for one pass
 *
 * TOKENS holds the numbers of sentences and of tokens, where each sentence starts, and the tokens'
 * codes. Then comes where each sentence's text starts and where the last one ends, all as 32-bit
 * integers, and then those texts, each with a NUL after it. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#endif
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "harness.h"

enum { STACK_SIZE = 6 << 20, PAGE = 4096, PAINT = 0xA5 };

const struct yyrace_token *yyrace_next;
unsigned yyrace_trail;

static struct yyrace_token *tokens;
static char *texts;
static uint32_t *starts, *text_starts, sentence_count, sentence;
static size_t heap_used, heap_peak;

static void *must(void *result) {
    if (!result) {
        perror("harness");
        exit(2);
    }
    return result;
}

/* A parser whose stack outgrows its first array comes here. The size is kept before the block. */
void *yyrace_allocate(size_t size) {
    size_t *block = (size_t *)malloc(size + 2 * sizeof *block);
    if (!block)
        return NULL;
    heap_used += *block = size;
    heap_peak = heap_used > heap_peak ? heap_used : heap_peak;
    return block + 2;
}

void yyrace_release(void *memory) {
    size_t *block = (size_t *)memory - 2;
    heap_used -= *block;
    free(block);
}

const char *yyrace_text(size_t *length) {
    *length = text_starts[sentence + 1] - text_starts[sentence] - 1;
    return texts + text_starts[sentence];
}

void *yyrace_file(void) {
    static FILE *file;
    size_t length;
    const char *text = yyrace_text(&length);
    if (file)
        fclose(file);
    file = length > 0 ? fmemopen((void *)text, length, "r") : fopen("/dev/null", "r");
    return must(file);
}

static uint32_t *read_numbers(FILE *file, size_t count) {
    uint32_t *numbers = (uint32_t *)must(calloc(count, sizeof *numbers));
    must(fread(numbers, sizeof *numbers, count, file) == count ? numbers : NULL);
    return numbers;
}

static void read_tokens(const char *path) {
    FILE *file = (FILE *)must(fopen(path, "rb"));
    uint32_t *counts = read_numbers(file, 2);
    sentence_count = counts[0];
    starts = read_numbers(file, sentence_count);
    uint32_t *codes = read_numbers(file, counts[1]);
    tokens = (struct yyrace_token *)must(calloc(counts[1], sizeof *tokens));
    for (uint32_t i = 0; i < counts[1]; i++) {
        tokens[i].yycode = (int)codes[i];
        tokens[i].yyvalue = i;
    }
    text_starts = read_numbers(file, sentence_count + 1);
    size_t length = text_starts[sentence_count];
    texts = (char *)must(malloc(length + 1));
    must(fread(texts, 1, length, file) == length ? texts : NULL);
    free(codes);
    free(counts);
    fclose(file);
}

static void parse_all(yyrace_parser *parse) {
    for (sentence = 0; sentence < sentence_count; sentence++) {
        yyrace_next = tokens + starts[sentence];
        parse();
    }
}

/* Processor time, which does not run on while another program has the processor. */
static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The first pass is not timed: it brings the parser's pages in. */
static double time_parser(yyrace_parser *parse, long passes) {
    parse_all(parse);
    double start = seconds_now();
    for (long pass = 0; pass < passes; pass++)
        parse_all(parse);
    return (seconds_now() - start) / (double)passes;
}

static void *parse_in_thread(void *parse) {
    parse_all(*(yyrace_parser **)parse);
    return NULL;
}

/* Paints a stack, parses on it, and counts the words that have lost their paint. */
__attribute__((no_sanitize("address"))) static size_t stack_written(yyrace_parser *parse) {
    void *stack = NULL;
    pthread_t thread;
    pthread_attr_t attributes;
    must(posix_memalign(&stack, PAGE, STACK_SIZE) == 0 ? stack : NULL);
    memset(stack, PAINT, STACK_SIZE);
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, STACK_SIZE);
    must(pthread_create(&thread, &attributes, parse_in_thread, &parse) == 0 ? stack : NULL);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    size_t words = 0;
    for (size_t i = 0; i < STACK_SIZE / sizeof(uint64_t); i++)
        words += ((volatile uint64_t *)stack)[i] != PAINT * (UINT64_MAX / 0xFF);
    free(stack);
    return words * sizeof(uint64_t);
}

static int parse_nothing(void) {
    return 0;
}

static void check_parser(yyrace_parser *parse) {
    /* After this the dynamic linker, which has a large frame, has done its work. */
    parse_all(parse);
    size_t without = stack_written(parse_nothing), with = stack_written(parse);
    printf("%lu\n", (unsigned long)((with > without ? with - without : 0) + heap_peak));
    for (sentence = 0; sentence < sentence_count; sentence++) {
        yyrace_next = tokens + starts[sentence];
        yyrace_trail = 0;
        int verdict = parse();
        printf("%d %u\n", verdict, yyrace_trail);
    }
}

int main(int count, char **words) {
    if (count < 4) {
        fputs("usage: harness TOKENS check N | harness TOKENS time PASSES N...\n", stderr);
        return 2;
    }
    read_tokens(words[1]);
    long number = strtol(words[3], NULL, 10);
    if (strcmp(words[2], "check") == 0)
        check_parser(yyrace_parsers[number]);
    for (int i = 4; i < count; i++)
        printf("%.12f\n", time_parser(yyrace_parsers[strtol(words[i], NULL, 10)], number));
    return fflush(stdout) != 0;
}
