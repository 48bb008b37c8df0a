/* Memory that can be run. No mapping of it is ever writable and executable, nor has it a second,
 * writable mapping. Bytes that were placed never change, so placing more disturbs no thread that is
 * running them, and no process that inherited them through fork().
 *
 * There are two ways to get it:
 *
 * - Own pages: map, copy, then trade writing for executing. That costs a page or more, and changing
 *   mappings is slow, so it serves only large code and a compiler's first few programs. A system
 *   that forbids generated code refuses it, and then no other way is tried.
 * - A code file: a file in memory, mapped once to be run, to which the kernel appends. A thousand
 *   programs or so share one, and it goes with the last of them.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__LP64__) && defined(__linux__)
#define HAS_CODE_MEMORY 1
#else
#define HAS_CODE_MEMORY 0
#endif

enum {
    OWN_PAGE_PROGRAMS = 8, /* before a compiler opens a code file */
    CODE_FILE_SIZE = 256 << 10,
    LARGEST_SHARED_CODE = CODE_FILE_SIZE / 4,
};

/* One mapping, with a count of its users. */
typedef struct CodeRegion CodeRegion;

/* All zeros is a new one. It is for one thread at a time. */
typedef struct {
    bool is_refused; /* the system forbids generated code */
    size_t own_page_programs;

    CodeRegion *file_region; /* NULL unless a code file is open */
    int descriptor;
    uint64_t device, inode;
} CodeMemory;

typedef struct {
    CodeRegion *region; /* NULL if the system had no such memory to give */
    const uint8_t *start;
} PlacedCode;

/* What was placed stays, until its region is released. */
void code_memory_free(CodeMemory *memory);

/* False only if malloc fails. */
bool place_code(CodeMemory *memory, const uint8_t *bytes, size_t size, PlacedCode *placed);

/* From any thread. */
void release_region(CodeRegion *region);
