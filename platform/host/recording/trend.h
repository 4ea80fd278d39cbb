/* Whether a column's values look like a signal, a time or a counter, or a constant. */
#ifndef TREND_H
#define TREND_H

#include <stdbool.h>

#define UNIX_TIME 1e9 /* seconds, since 2001 */

typedef enum { TREND_SIGNAL, TREND_CLOCK, TREND_CONSTANT } trend_kind_t;

/* Zero to start. */
typedef struct {
    unsigned long long count;
    unsigned long long rises;
    unsigned long long falls;
    unsigned long long ups;   /* by exactly 1 */
    unsigned long long downs; /* the same */
    unsigned long long flags; /* values that are 0 or 1 */
    double last;
    double least_rise;
    double most_rise;
    bool is_named_clock; /* then less evidence will do */
    bool is_partial;     /* these are only a pipe's first values */
} trend_t;

void trend_add(trend_t *trend, double value);
trend_kind_t trend_kind(const trend_t *trend);

/* Whether a clock is surely one: by its name, its size or its even steps. If not, it may be a
 * signal that only happens to rise. */
bool trend_is_sure(const trend_t *trend);

bool trend_is_flag(const trend_t *trend);

#endif
