/* The self-calibrating quantisers, done plainly: wide signed arithmetic and a sort. */
#ifndef LETTERS_H
#define LETTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LETTER_CALIBRATING = -1, LETTER_FLAT = -2 };

/* Sets letters[i] to the letter of each sample, or to one of the two above. */
void letters_of(const int32_t *samples, size_t count, bool steps, unsigned sigma, size_t stretch,
                int *letters);

#endif
