/* CMocka, and engines in arenas of exactly the promised size. */
#ifndef HARNESS_H
#define HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <sss.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The largest alphabet that the library under test takes, and an alphabet cut down to that. */
#ifdef SSS_LIMIT_SIGMA
#define LARGEST_SIGMA ((uint32_t)(SSS_LIMIT_SIGMA))
#elif SSS_LOGLOG
#define LARGEST_SIGMA 16U
#else
#define LARGEST_SIGMA SSS_MAX_SIGMA
#endif
#ifdef SSS_LIMIT_CAPACITY
#define LARGEST_CAPACITY ((uint32_t)(SSS_LIMIT_CAPACITY))
#else
#define LARGEST_CAPACITY SSS_MAX_CAPACITY
#endif

static inline uint32_t allowed_sigma(uint32_t sigma)
{
    return sigma < LARGEST_SIGMA ? sigma : LARGEST_SIGMA;
}

/* Junk-filled heap memory, so that ASan guards both ends. */
void *junk_arena(size_t size);

/* Free it with free(). */
sss_t *make_engine(uint32_t capacity, uint32_t sigma, sss_direction_t direction);

void push_all(sss_t *engine, const uint8_t *word, size_t length);

/* lengths[p] is the length of the member at p, or 0, for p up to the engine's length. */
void assert_set_is(const sss_t *engine, const uint32_t *lengths);

/* Pushes one symbol and compares all that the API reports with the definition. `pushes` holds all
 * the symbols so far, this one included. */
void push_and_compare(sss_t *engine, sss_direction_t direction, const uint8_t *pushes);

#endif
