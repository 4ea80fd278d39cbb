/* Large arenas. */
#ifndef MEMORY_H
#define MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* The bytes that this process can still use without swapping or being killed, as far as it can
 * tell. */
uint64_t memory_available(void);

/* An arena that lasts until exit, on huge pages where there are any. Fails clearly if it won't
 * fit. */
void *memory_arena(size_t size, const char *purpose);

/* As calloc, but fails clearly. */
void *memory_zeroed(size_t size, const char *purpose);

/* As realloc, but fails clearly. */
void *memory_resize(void *memory, size_t size, const char *purpose);

#endif
