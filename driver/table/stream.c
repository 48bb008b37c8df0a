#include "driver/table/stream.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <unistd.h>

#include "driver/io/streams.h"
#include "driver/table/fast/block.h"

/* A thread with this much to write waits for its turn before it goes on. */
enum { MOST_UNWRITTEN = 8 * CHUNK_SIZE, MOST_HOLES = 1 << 14 };

typedef struct {
    Run *run;
    Source *source;
    pthread_mutex_t reading, writing;
    pthread_cond_t turn_over;
    size_t chunks_read, chunks_written;
    size_t line; /* the first of the chunk being written */
    bool has_fault, has_totals;
    time_t last_progress;
} Stream;

typedef struct {
    Stream *stream;
    Block block;
    pthread_t thread;
    Chunk chunk;
    size_t number;     /* of the chunk */
    uint64_t position; /* of its start */
    double progress;
    size_t counted, lines; /* so many bytes of it have so many line ends */
} Worker;

static bool take_chunk(Worker *worker) {
    Stream *stream = worker->stream;
    pthread_mutex_lock(&stream->reading);
    bool has_chunk = next_chunk(stream->source, &worker->chunk);
    worker->number = stream->chunks_read++;
    worker->position = stream->run->position;
    worker->progress = source_progress(stream->source);
    stream->run->position += worker->chunk.text.length;
    pthread_mutex_unlock(&stream->reading);
    worker->counted = worker->lines = 0;
    return has_chunk;
}

static void wait_for_turn(const Worker *worker) {
    Stream *stream = worker->stream;
    pthread_mutex_lock(&stream->writing);
    while (stream->chunks_written != worker->number)
        pthread_cond_wait(&stream->turn_over, &stream->writing);
    pthread_mutex_unlock(&stream->writing);
}

/* About once a second, unless the rows themselves are going to a terminal. */
static void show_progress(const Worker *worker) {
    Stream *stream = worker->stream;
    Writer *writer = stream->run->rows->writer;
    time_t now = time(NULL);
    if (now <= stream->last_progress)
        return;
    stream->last_progress = now;
    if (!isatty(STDERR_FILENO) ||
        (!writer->plan->selection.is_summary && isatty(stream_descriptor(writer->output.stream))))
        return;
    fprintf(stderr, "\r\033[K%zu lines", stream->line - 1);
    if (worker->progress >= 0)
        fprintf(stderr, ", %d%%", (int)(100 * worker->progress));
    fflush(stderr);
    writer->shows_progress = true;
}

/* Spreadsheets often end in a row of totals, which a summary would count as one more. */
static bool ends_in_totals(const Worker *worker) {
    const char *start = worker->chunk.text.bytes, *line = start + worker->chunk.text.length;
    Delimiters delimiters = worker->stream->source->dialect.delimiters;
    while (line > start && (line[-1] == '\n' || line[-1] == '\r'))
        line--;
    while (line > start && line[-1] != delimiters.newline)
        line--;
    line += *line == '"';
    line += strncasecmp(line, "grand ", strlen("grand ")) == 0 ? strlen("grand ") : 0;
    if (strncasecmp(line, "total", strlen("total")) != 0)
        return false;
    line += strlen("total");
    line += strspn(line, "s:\"");
    return *line == delimiters.separator;
}

static void end_turn(const Worker *worker, size_t lines) {
    Stream *stream = worker->stream;
    if (!stream->run->rows->plan->selection.is_summary)
        send_pending(stream->run->rows->writer);
    else
        stream->has_totals = ends_in_totals(worker);
    stream->line += lines;
    show_progress(worker);
    pthread_mutex_lock(&stream->writing);
    stream->chunks_written++;
    pthread_cond_broadcast(&stream->turn_over);
    pthread_mutex_unlock(&stream->writing);
}

static size_t lines_before(Worker *worker, size_t offset) {
    Span passed = {worker->chunk.text.bytes + worker->counted, offset - worker->counted};
    worker->counted = offset;
    return worker->lines += count_byte(passed, worker->stream->source->dialect.delimiters.newline);
}

/* Returns where the next record starts. */
static size_t run_plainly(Worker *worker, size_t offset) {
    Rows *rows = worker->stream->run->rows;
    const Text *text = &worker->chunk.text;
    Span rest = {text->bytes + offset, text->length - offset};
    rows->line = worker->stream->line + lines_before(worker, offset);
    run_record(rows, &rest, worker->block.groups, worker->position + offset);
    return text->length - rest.length;
}

static void write_and_fill(Worker *worker) {
    Block *block = &worker->block;
    Writer *writer = worker->stream->run->rows->writer;
    size_t written = 0;
    wait_for_turn(worker);
    for (size_t i = 0; i <= block->holes.count; i++) {
        size_t end = i < block->holes.count ? block->holes.items[i].written : block->out.length;
        if (end > written)
            write_formatted(writer, (Span){block->out.bytes + written, end - written});
        if (i < block->holes.count)
            run_plainly(worker, block->holes.items[i].record);
        written = end;
    }
    block->out.length = block->holes.count = 0;
}

/* Returns how many lines it had. */
static size_t run_chunk(Worker *worker) {
    Stream *stream = worker->stream;
    Block *block = &worker->block;
    Span text = {worker->chunk.text.bytes, worker->chunk.text.length};
    if (worker->chunk.fault) {
        wait_for_turn(worker);
        make_way_for_message(stream->run->rows->writer);
        print_diagnostic(stderr, (Place){stream->source->name, stream->line, .column = 1},
                         SEVERITY_ERROR, worker->chunk.fault);
        stream->has_fault = true;
        return 0;
    }
    if (stream->run->threads == 0 || text.length > (size_t)2 * CHUNK_SIZE) {
        wait_for_turn(worker);
        for (size_t offset = 0; offset < text.length;)
            offset = run_plainly(worker, offset);
        return lines_before(worker, text.length);
    }
    start_blocks(block, text, worker->position);
    while (run_block(block))
        if (block->out.length > MOST_UNWRITTEN ||
            block->holes.count > (block->plan->is_chained ? 0 : MOST_HOLES))
            write_and_fill(worker);
    write_and_fill(worker);
    return block->index.lines;
}

static void *work(void *data) {
    Worker *worker = data;
    while (take_chunk(worker))
        end_turn(worker, run_chunk(worker));
    block_free(&worker->block);
    free(worker->chunk.text.bytes);
    mpfr_free_cache(); /* each thread has its own */
    return NULL;
}

bool stream_source(Run *run, Source *source) {
    Rows *rows = run->rows;
    Stream stream = {run,
                     source,
                     PTHREAD_MUTEX_INITIALIZER,
                     PTHREAD_MUTEX_INITIALIZER,
                     PTHREAD_COND_INITIALIZER,
                     .line = source->first_line,
                     .last_progress = time(NULL) + 1};
    size_t wanted = source->has_ended || run->threads == 0 ? 1 : run->threads, started = 1;
    Worker *workers = allocate(wanted, sizeof *workers);
    rows->source = source;
    rows->writer->input = source->dialect;
    for (size_t i = 0; i < wanted; i++) {
        workers[i] = (Worker){&stream, .block = {rows->plan, rows->writer, run->auditor,
                                                 rows->remembered, .groups = &run->groups[i]}};
        /* With no --by there is one group, even for no rows. */
        if (rows->plan->selection.is_summary && rows->plan->key_count == 0)
            find_group(&run->groups[i], (Span){"", 0}, 0);
    }
    while (started < wanted &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(&workers[0]);
    while (--started > 0)
        pthread_join(workers[started].thread, NULL);
    free(workers);
    if (stream.has_totals) {
        make_way_for_message(rows->writer);
        print_diagnostic(stderr, (Place){.source = source->name}, SEVERITY_WARNING,
                         "the last row looks like a row of totals, but was treated as any other");
    }
    return !stream.has_fault;
}
