#include "memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "cli.h"

/* Lowers `limit` to the number that follows `label` in a file, if there is one. */
static uint64_t lower_to(uint64_t limit, const char *path, const char *label, uint64_t unit)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return limit;
    }
    for (char line[256]; fgets(line, sizeof line, file) != NULL;) {
        if (strncmp(line, label, strlen(label)) == 0) {
            const uint64_t number = strtoull(line + strlen(label), NULL, 10);
            limit = number != 0 && number < limit / unit ? number * unit : limit;
        }
    }
    (void)fclose(file);
    return limit;
}

uint64_t memory_available(void)
{
    uint64_t limit = SIZE_MAX / 2;
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur < limit) {
        limit = address_space.rlim_cur;
    }
    limit = lower_to(limit, "/proc/meminfo", "MemAvailable:", 1024);
    limit = lower_to(limit, "/sys/fs/cgroup/memory.max", "", 1);
    return lower_to(limit, "/sys/fs/cgroup/memory/memory.limit_in_bytes", "", 1);
}

void *memory_arena(size_t size, const char *purpose)
{
    void *arena = MAP_FAILED;
    if (size <= memory_available()) {
        arena = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    }
    if (arena == MAP_FAILED) {
        fail("%s needs %zu MiB of memory, and only about %llu MiB are available", purpose,
             (size >> 20) + 1, (unsigned long long)memory_available() >> 20);
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(arena, size, MADV_HUGEPAGE); /* every push lands on a random page */
#endif
    return arena;
}

void *memory_resize(void *memory, size_t size, const char *purpose)
{
    void *resized = realloc(memory, size);
    if (resized == NULL) {
        fail("%s is too large for the available memory", purpose);
    }
    return resized;
}

void *memory_zeroed(size_t size, const char *purpose)
{
    return memset(memory_resize(NULL, size, purpose), 0, size);
}
