#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for memfd_create */
#include "driver/compiler/native/code_memory.h"

#if HAS_CODE_MEMORY

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

struct CodeRegion {
    atomic_size_t users; /* programs, and the CodeMemory that still appends to it */
    uint8_t *start;
    size_t size;
};

/* A region with one user, and no mapping yet. */
static CodeRegion *new_region(size_t size) {
    CodeRegion *region = malloc(sizeof *region);
    if (region)
        *region = (CodeRegion){1, MAP_FAILED, size};
    return region;
}

/* The kernel joins neighbouring mappings, and at its limit on their number it cannot cut a hole in
 * one. The memory is then given back without the addresses. */
void release_region(CodeRegion *region) {
    if (atomic_fetch_sub(&region->users, 1) > 1)
        return;
    if (region->start != MAP_FAILED && munmap(region->start, region->size) != 0)
        madvise(region->start, region->size, MADV_DONTNEED);
    free(region);
}

/* ---- Own pages ---- */

static bool place_in_own_pages(CodeMemory *memory, const uint8_t *bytes, size_t size,
                               PlacedCode *placed) {
    CodeRegion *region = new_region(size);
    if (!region)
        return false;
    region->start =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (region->start != MAP_FAILED) {
        memcpy(region->start, bytes, size);
        if (mprotect(region->start, size, PROT_READ | PROT_EXEC) == 0) {
            *placed = (PlacedCode){region, region->start};
            memory->own_page_programs++;
            return true;
        }
        memory->is_refused = errno != ENOMEM;
    }
    release_region(region);
    return true;
}

/* ---- Code files ---- */

/* A daemon may close every descriptor, and the number may then come to name a file of its own. */
static bool is_still_ours(const CodeMemory *memory, struct stat *status) {
    return fstat(memory->descriptor, status) == 0 && status->st_dev == memory->device &&
           status->st_ino == memory->inode;
}

static void close_code_file(CodeMemory *memory) {
    if (!memory->file_region)
        return;
    if (is_still_ours(memory, &(struct stat){0}))
        close(memory->descriptor);
    release_region(memory->file_region);
    memory->file_region = NULL;
}

static rlim_t limit_on(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : 0;
}

/* The host keeps its standard streams, though they be closed, and half of its descriptors. */
static bool can_be_spared(int descriptor) {
    return descriptor > STDERR_FILENO && (rlim_t)descriptor < limit_on(RLIMIT_NOFILE) / 2;
}

/* Takes the region over. If there is no file to be had, a few more programs get own pages before
 * the next try. */
static void open_code_file(CodeMemory *memory, CodeRegion *region) {
    struct stat status;
    int descriptor = memfd_create("exprlab-code", MFD_CLOEXEC);
    if (can_be_spared(descriptor) && fcntl(descriptor, F_SETFL, O_APPEND) == 0 &&
        fstat(descriptor, &status) == 0)
        region->start = mmap(NULL, region->size, PROT_READ | PROT_EXEC, MAP_PRIVATE, descriptor, 0);
    if (region->start != MAP_FAILED) {
        memory->file_region = region;
        memory->descriptor = descriptor;
        memory->device = status.st_dev;
        memory->inode = status.st_ino;
        return;
    }
    if (descriptor >= 0)
        close(descriptor);
    release_region(region);
    memory->own_page_programs = 0;
}

/* Writing past this limit raises a signal, and a sandbox may lower it at any time. */
static bool may_fill_a_file(void) {
    return limit_on(RLIMIT_FSIZE) / 2 >= CODE_FILE_SIZE;
}

/* After fork(), two processes have the file. Both can only append, which on Linux goes for pwrite()
 * too, so neither can change the other's code. If the other got in first, the comparison tells. */
static bool append_code(CodeMemory *memory, const uint8_t *bytes, size_t size, PlacedCode *placed) {
    CodeRegion *region = memory->file_region;
    struct stat status;
    if (!region || !is_still_ours(memory, &status) || (size_t)status.st_size + size > region->size)
        return false;
    const uint8_t *start = region->start + status.st_size;
    if (pwrite(memory->descriptor, bytes, size, status.st_size) != (ssize_t)size ||
        memcmp(start, bytes, size) != 0)
        return false;
    atomic_fetch_add(&region->users, 1);
    *placed = (PlacedCode){region, start};
    return true;
}

/* False only if malloc fails. */
static bool place_in_code_file(CodeMemory *memory, const uint8_t *bytes, size_t size,
                               PlacedCode *placed) {
    if (!may_fill_a_file() || append_code(memory, bytes, size, placed))
        return true;
    close_code_file(memory);
    CodeRegion *region = new_region(CODE_FILE_SIZE);
    if (!region)
        return false;
    open_code_file(memory, region);
    append_code(memory, bytes, size, placed);
    return true;
}

bool place_code(CodeMemory *memory, const uint8_t *bytes, size_t size, PlacedCode *placed) {
    *placed = (PlacedCode){0};
    bool shares = memory->own_page_programs >= OWN_PAGE_PROGRAMS && size <= LARGEST_SHARED_CODE;
    if (shares && !place_in_code_file(memory, bytes, size, placed))
        return false;
    return placed->region || place_in_own_pages(memory, bytes, size, placed);
}

void code_memory_free(CodeMemory *memory) {
    close_code_file(memory);
}

#else

bool place_code(CodeMemory *memory, const uint8_t *bytes, size_t size, PlacedCode *placed) {
    (void)memory, (void)bytes, (void)size;
    *placed = (PlacedCode){0};
    return true;
}

void release_region(CodeRegion *region) {
    (void)region;
}

void code_memory_free(CodeMemory *memory) {
    (void)memory;
}

#endif
