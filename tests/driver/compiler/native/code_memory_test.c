/* Where native programs live, as a host sees it: the kernel's list of mappings, fork(), and systems
 * that have less to give. */
#include "driver/compiler/native/code_memory.h"

#if HAS_CODE_MEMORY

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { SOME = 4 * OWN_PAGE_PROGRAMS };

typedef struct {
    size_t executable, executable_bytes; /* of the mappings that no file on disk is behind */
    size_t code_files;
    size_t writable_code;
} Mappings;

static Mappings read_mappings(void) {
    Mappings found = {0};
    FILE *maps = fopen("/proc/self/maps", "r");
    for (char line[4400], *rest; fgets(line, sizeof line, maps);) {
        size_t start = strtoul(line, &rest, 16), end = strtoul(rest + 1, &rest, 16);
        bool writable = rest[2] == 'w', executable = rest[3] == 'x';
        bool is_code_file = strstr(line, "exprlab-code");
        found.code_files += is_code_file;
        found.writable_code += writable && (executable || is_code_file);
        if (executable && (is_code_file || !strchr(line, '/'))) {
            found.executable++;
            found.executable_bytes += end - start;
        }
    }
    fclose(maps);
    return found;
}

static int lowest_free_descriptor(void) {
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static exprlab *native_context(void) {
    exprlab *lab = exprlab_new();
    exprlab_set_engine(lab, EXPRLAB_ENGINE_NATIVE);
    return lab;
}

/* Each number has a program of its own, so one that is overwritten gives itself away. */
static void compile_numbered(exprlab *lab, exprlab_program **programs, size_t count, size_t first) {
    for (size_t i = 0; i < count; i++) {
        char text[40];
        snprintf(text, sizeof text, "x*x + %zu", first + i);
        exprlab_compile(lab, text, (const char *[]){"x"}, 1, &programs[i]);
    }
}

static bool all_work(exprlab_program **programs, size_t count, size_t first,
                     exprlab_engine engine) {
    for (size_t i = 0; i < count; i++)
        if (exprlab_run(programs[i], (double[]){3}) != (double)(9 + first + i) ||
            exprlab_program_engine(programs[i]) != engine)
            return false;
    return true;
}

static void free_all(exprlab_program **programs, size_t count) {
    for (size_t i = 0; i < count; i++)
        exprlab_program_free(programs[i]);
}

static bool compiles_some(exprlab *lab, exprlab_engine engine) {
    exprlab_program *programs[SOME];
    compile_numbered(lab, programs, SOME, 7000);
    bool right =
        exprlab_last_error(lab)->kind == EXPRLAB_OK && all_work(programs, SOME, 7000, engine);
    free_all(programs, SOME);
    return right;
}

TEST(a_hundred_thousand_programs_take_little_and_give_it_back) {
    enum { COUNT = 100000 };
    exprlab_program **programs = allocate(COUNT, sizeof(exprlab_program *));
    Mappings before = read_mappings();
    int descriptor = lowest_free_descriptor();
    exprlab *lab = native_context();
    compile_numbered(lab, programs, COUNT, 0);
    Mappings during = read_mappings();
    exprlab_free(lab);
    CHECK_NUMBER(lowest_free_descriptor(), descriptor);
    CHECK(all_work(programs, COUNT, 0, EXPRLAB_ENGINE_NATIVE), "a program is wrong");
    CHECK_NUMBER(during.writable_code, before.writable_code);
    CHECK(during.code_files > before.code_files && during.executable < before.executable + 100 &&
              during.executable_bytes < before.executable_bytes + 200 * (size_t)COUNT,
          "%zu mappings of %zu bytes", during.executable, during.executable_bytes);
    free_all(programs, COUNT - 1);
    CHECK_NUMBER(read_mappings().executable_bytes, before.executable_bytes + CODE_FILE_SIZE);
    exprlab_program_free(programs[COUNT - 1]);
    CHECK_NUMBER(read_mappings().executable_bytes, before.executable_bytes);
    free(programs);
}

TEST(programs_from_many_contexts_do_not_need_a_mapping_each) {
    enum { COUNT = 1000 };
    exprlab_program *programs[COUNT];
    Mappings before = read_mappings();
    for (size_t i = 0; i < COUNT; i++) {
        exprlab *lab = native_context();
        compile_numbered(lab, &programs[i], 1, i);
        exprlab_free(lab);
    }
    Mappings during = read_mappings();
    CHECK(all_work(programs, COUNT, 0, EXPRLAB_ENGINE_NATIVE), "a program is wrong");
    CHECK_NUMBER(during.writable_code, before.writable_code);
    CHECK(during.executable < before.executable + COUNT / 4, "%zu mappings", during.executable);
    free_all(programs, COUNT);
    CHECK_NUMBER(read_mappings().executable_bytes, before.executable_bytes);
}

static bool succeeds(pid_t child) {
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* Both compile at once, into the file that they share, and each frees what the other still runs. */
TEST(both_sides_of_a_fork_go_on_compiling) {
    enum { COUNT = 3000 };
    exprlab_program *inherited[SOME], *own[COUNT];
    exprlab *lab = native_context();
    compile_numbered(lab, inherited, SOME, 0);
    pid_t child = fork();
    size_t first = child == 0 ? 100000 : 200000;
    compile_numbered(lab, own, COUNT, first);
    exprlab_free(lab);
    bool others_succeeded = child == 0 || succeeds(child);
    bool right = all_work(inherited, SOME, 0, EXPRLAB_ENGINE_NATIVE) &&
                 all_work(own, COUNT, first, EXPRLAB_ENGINE_NATIVE);
    free_all(inherited, SOME);
    free_all(own, COUNT);
    if (child == 0)
        _exit(!right);
    CHECK(right && others_succeeded, "the %s is wrong", right ? "child" : "parent");
}

TEST(a_descriptor_that_the_host_took_over_is_left_alone) {
    const char *path = scratch_file("log", "mine", 4);
    int descriptor = lowest_free_descriptor();
    exprlab *lab = native_context();
    CHECK(compiles_some(lab, EXPRLAB_ENGINE_NATIVE), "a program is wrong");
    CHECK_NUMBER(fcntl(descriptor, F_GETFD), FD_CLOEXEC);
    close(descriptor);
    CHECK_NUMBER(open(path, O_WRONLY), descriptor);
    CHECK(compiles_some(lab, EXPRLAB_ENGINE_NATIVE), "a later program is wrong");
    exprlab_free(lab);
    CHECK_NUMBER(lseek(descriptor, 0, SEEK_END), 4);
    close(descriptor);
}

/* Makes a system call fail, whenever its third argument has all of `bits`. */
static bool forbid(int call, unsigned bits) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 4),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
        BPF_STMT(BPF_ALU | BPF_AND | BPF_K, bits),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, bits, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
                 &(struct sock_fprog){COUNT_OF(rules), rules}) == 0;
}

static bool forbid_code(unsigned bits) {
    return forbid(SYS_mmap, bits) && forbid(SYS_mprotect, bits);
}

static bool limit(int resource, rlim_t most) {
    return setrlimit(resource, &(struct rlimit){most, most}) == 0;
}

static bool without_executable_memory(exprlab *lab) {
    size_t bytes = read_mappings().executable_bytes;
    return forbid_code(PROT_EXEC) && compiles_some(lab, EXPRLAB_ENGINE_BYTECODE) &&
           read_mappings().executable_bytes == bytes;
}

/* As systemd's MemoryDenyWriteExecute: a code file would get round it, so none is tried. */
static bool without_making_memory_executable(exprlab *lab) {
    return forbid(SYS_mprotect, PROT_EXEC) && compiles_some(lab, EXPRLAB_ENGINE_BYTECODE);
}

static bool without_writable_code(exprlab *lab) {
    return forbid_code(PROT_WRITE | PROT_EXEC) && compiles_some(lab, EXPRLAB_ENGINE_NATIVE);
}

static bool without_files_in_memory(exprlab *lab) {
    return forbid(SYS_memfd_create, 0) && compiles_some(lab, EXPRLAB_ENGINE_NATIVE);
}

static bool without_appending(exprlab *lab) {
    return forbid(SYS_pwrite64, 0) && compiles_some(lab, EXPRLAB_ENGINE_NATIVE);
}

static bool without_room_for_files(exprlab *lab) {
    return compiles_some(lab, EXPRLAB_ENGINE_NATIVE) && limit(RLIMIT_FSIZE, 0) &&
           compiles_some(lab, EXPRLAB_ENGINE_NATIVE);
}

static bool without_descriptors_to_spare(exprlab *lab) {
    int last = lowest_free_descriptor();
    return limit(RLIMIT_NOFILE, (rlim_t)last + 1) && compiles_some(lab, EXPRLAB_ENGINE_NATIVE) &&
           lowest_free_descriptor() == last;
}

static bool without_standard_output(exprlab *lab) {
    return close(STDOUT_FILENO) == 0 && compiles_some(lab, EXPRLAB_ENGINE_NATIVE) &&
           fcntl(STDOUT_FILENO, F_GETFD) < 0;
}

static bool holds_in_a_child(bool (*trial)(exprlab *)) {
    pid_t child = fork();
    if (child == 0)
        _exit(!trial(native_context()));
    return succeeds(child);
}

#define CHECK_IN_A_CHILD(trial) CHECK(holds_in_a_child(trial), #trial)

TEST(a_system_that_refuses_generated_code_gets_bytecode) {
    CHECK_IN_A_CHILD(without_executable_memory);
    CHECK_IN_A_CHILD(without_making_memory_executable);
}

TEST(lesser_limits_leave_programs_native) {
    CHECK_IN_A_CHILD(without_writable_code);
    CHECK_IN_A_CHILD(without_files_in_memory);
    CHECK_IN_A_CHILD(without_appending);
    CHECK_IN_A_CHILD(without_room_for_files);
    CHECK_IN_A_CHILD(without_descriptors_to_spare);
    CHECK_IN_A_CHILD(without_standard_output);
}

#endif
