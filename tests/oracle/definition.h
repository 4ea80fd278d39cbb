/* The smallest suffixient set straight from its definition. Cubic at worst: for short words. */
#ifndef DEFINITION_H
#define DEFINITION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Sets lengths[p], for p from 0 to count + 1, to the length of the member at position p or to 0,
 * and returns chi. `terminated` adds a terminator as push count + 1 to a left-to-right text. */
uint32_t definition_set(const uint8_t *pushes, size_t count, bool right_to_left, bool terminated,
                        uint32_t *lengths);

/* The longest suffix that occurred before, and where it first ended. */
uint32_t definition_repeat(const uint8_t *pushes, size_t count, uint32_t *first_end);

#endif
