/* Which power of ten makes a text's values whole. */
#include "samples.h"

enum { MAX_DECIMALS = 30 };

/* Leaves later values, and other recordings, room to be 200 times as large. */
#define SCALED_LIMIT 1e7

/* The steps that a signal should keep when digits must go. */
#define FINE_ENOUGH 1e3
#define TOO_COARSE 8

bool is_whole_number(double value)
{
    return fabs(value - rint(value)) <= 1e-13 * fabs(value);
}

void extent_add(extent_t *extent, double value)
{
    if (!(fabs(value) <= INT32_MAX)) {
        return; /* a bad value at any scale */
    }
    range_add(&extent->range, value);
    while (extent->decimals < MAX_DECIMALS && !is_whole_number(value * ten_to(extent->decimals))) {
        extent->decimals++;
    }
}

static int decimals_within_limit(const extent_t *extent)
{
    int decimals = extent->decimals;
    while (decimals > 0 && range_largest(&extent->range) * ten_to(decimals) >= SCALED_LIMIT) {
        decimals--;
    }
    return decimals;
}

int decimals_for(const extent_t *first, const extent_t *all, bool may_shrink)
{
    const double range = all->range.most - all->range.least;
    int decimals = decimals_within_limit(first);
    decimals = decimals_within_limit(all) > decimals ? decimals_within_limit(all) : decimals;
    while (may_shrink && decimals > 0 &&
           range_largest(&all->range) * ten_to(decimals) > INT32_MAX &&
           (range_largest(&first->range) * ten_to(decimals - 1) >= FINE_ENOUGH ||
            first->decimals > decimals)) {
        decimals--;
    }
    /* A small signal on a large offset needs the room more than later values do. */
    const bool is_coarse = range > 0 && range * ten_to(decimals) < TOO_COARSE;
    while (is_coarse && decimals < all->decimals && range * ten_to(decimals) < FINE_ENOUGH &&
           range_largest(&all->range) * ten_to(decimals + 1) <= INT32_MAX) {
        decimals++;
    }
    return decimals;
}
