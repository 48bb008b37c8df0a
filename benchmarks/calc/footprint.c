#include "benchmarks/calc/footprint.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { THREAD_STACK = 4 << 20, PAINT = 0xA5, PAGE = 4096 };

static const ParserSize sizes[] = {
#include "parser_sizes.h"
    {0}};

ParserSize parser_size(const Parser *parser) {
    const ParserSize *size = sizes;
    while (size->parser && strcmp(size->parser, parser->name) != 0)
        size++;
    return *size;
}

typedef struct {
    const Corpus *corpus;
    ParseFunction *parse;
    ParseJob job;
} Probe;

static void *parse_sentences(void *argument) {
    Probe *probe = argument;
    for (size_t i = 0; i < probe->corpus->sentences.count; i++) {
        probe->job.kinds = probe->corpus->sentences.items[i].kinds;
        probe->job.count = probe->corpus->sentences.items[i].count;
        probe->parse(&probe->job);
    }
    return NULL;
}

/* Counts words, not the extent, so that room which is reserved and never used costs nothing. */
__attribute__((no_sanitize("address"))) static size_t unpainted(const void *memory, size_t size) {
    const volatile uint64_t *words = memory;
    size_t count = 0;
    for (size_t i = 0; i < size / sizeof *words; i++)
        count += words[i] != PAINT * (UINT64_MAX / 0xFF);
    return count * sizeof *words;
}

/* Paints both stacks, parses on them, and sees how much of the paint is gone. */
static size_t bytes_written(Corpus *corpus, ParseFunction *parse) {
    size_t job_size = parse_stack_words(NESTING_LIMIT) * sizeof(uint32_t);
    char *memory = aligned_alloc(PAGE, THREAD_STACK + (job_size / PAGE + 1) * PAGE);
    if (!memory)
        out_of_memory();
    memset(memory, PAINT, THREAD_STACK + job_size);
    Probe probe = {corpus, parse, reader_job(corpus->engine.reader)};
    probe.job.stack = (uint32_t *)(memory + THREAD_STACK);

    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, memory, THREAD_STACK);
    if (pthread_create(&thread, &attributes, parse_sentences, &probe) != 0)
        out_of_memory();
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    size_t written = unpainted(memory, THREAD_STACK + job_size);
    free(memory);
    return written;
}

static ParseResult parse_nothing(const ParseJob *job) {
    return parse_failed(job->count);
}

size_t peak_stack(Corpus *corpus, const Parser *parser) {
    static size_t without; /* what a thread needs by itself */
    size_t with = bytes_written(corpus, parser->parse[LANGUAGE_CALC]);
    without = without ? without : bytes_written(corpus, parse_nothing);
    return with > without ? with - without : 0;
}
