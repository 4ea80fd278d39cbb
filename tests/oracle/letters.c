#include "letters.h"

#include <math.h>
#include <stdlib.h>

static int ascending(const void *one, const void *other)
{
    return (*(const double *)one > *(const double *)other) -
           (*(const double *)one < *(const double *)other);
}

void letters_of(const int32_t *samples, size_t count, bool steps, unsigned sigma, size_t stretch,
                int *letters)
{
    double *sorted = calloc(stretch, sizeof *sorted);
    if (sorted == NULL) {
        abort();
    }
    bool ready = false;
    double average = count == 0 ? 0 : 32.0 * samples[0];
    for (size_t i = 0; i < count; i++) {
        const double exact = samples[i] - (steps ? samples[i - (i > 0)] : floor(average / 32));
        const double value = fmax(-INT32_MAX, fmin(INT32_MAX, exact));
        average += exact;
        if (!ready) {
            letters[i] = LETTER_CALIBRATING;
            sorted[i % stretch] = steps ? fabs(value) : value;
            if ((i + 1) % stretch == 0) {
                qsort(sorted, stretch, sizeof *sorted, ascending);
                ready = steps ? sorted[stretch - 1] != 0
                              : sorted[stretch / 20] != sorted[stretch * 19 / 20];
                letters[i] = ready ? LETTER_CALIBRATING : LETTER_FLAT;
            }
        } else if (steps) {
            letters[i] = fabs(value) <= sorted[stretch * 9 / 10] ? 1 : value < 0 ? 0 : 2;
        } else {
            letters[i] = 0;
            for (unsigned cut = 1; cut < sigma; cut++) {
                letters[i] += value > sorted[stretch * cut / sigma];
            }
        }
    }
    free(sorted);
}
