/* A suffix automaton that keeps chi from left to right: linear in all, but one step can take time
 * in proportion to the text. The oracle for long inputs, and the benchmark's baseline.
 * Freestanding. */
#ifndef AUTOMATON_H
#define AUTOMATON_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t *states;
    uint32_t sigma;
    uint32_t used;
    uint32_t last;
    uint32_t chi;
} automaton_t;

/* The uint32_t words that `capacity` letters need. */
#define AUTOMATON_WORDS(capacity, sigma) ((2 * (size_t)(capacity) + 2) * (4 + 2 * (size_t)(sigma)))

void automaton_init(automaton_t *automaton, uint32_t *memory, uint32_t sigma);
void automaton_push(automaton_t *automaton, uint32_t letter);

/* Sets lengths[i] for each SRE that ends at letter i, counted from 1, at its leftmost or rightmost
 * occurrence; the caller zeroes the rest. `scratch` needs 2 * (letters + 1) words. */
void automaton_set(const automaton_t *automaton, int rightmost, uint32_t *scratch,
                   uint32_t *lengths);

#endif
