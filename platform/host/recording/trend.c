#include "trend.h"

#include <math.h>

enum { LEAST_STEPS = 3 };

void trend_add(trend_t *trend, double value)
{
    if (trend->count++ != 0) {
        const double rise = value - trend->last;
        if (rise > 0) {
            trend->least_rise = trend->rises++ != 0 ? fmin(trend->least_rise, rise) : rise;
            trend->most_rise = fmax(trend->most_rise, rise);
        }
        trend->falls += value < trend->last;
        trend->ups += value == trend->last + 1;
        trend->downs += value == trend->last - 1;
    }
    trend->flags += value == 0 || value == 1;
    trend->last = value;
}

/* A clock may stand still for some rows, and falls back when it wraps or the device restarts. A
 * counter may wrap as often as at every fourth row, and may count down. A slow one may tick just
 * once, which passes for a step in a signal unless it is a Unix time or more is to come. */
trend_kind_t trend_kind(const trend_t *trend)
{
    if (trend->count <= (trend->is_named_clock ? 1 : LEAST_STEPS)) {
        return TREND_SIGNAL;
    }
    const unsigned long long steps = trend->count - 1;
    if (trend->rises == 0 && trend->falls == 0) {
        return TREND_CONSTANT;
    }
    const unsigned long long by_one = trend->ups > trend->downs ? trend->ups : trend->downs;
    const bool rises = trend->is_named_clock
                           ? 3 * trend->falls <= trend->rises
                           : trend->rises >= LEAST_STEPS && 16 * trend->falls <= trend->rises;
    const bool ticks = trend->falls == 0 && (trend->last >= UNIX_TIME ||
                                             (trend->is_partial && trend->ups == trend->rises));
    return rises || ticks || 10 * by_one >= 7 * steps ? TREND_CLOCK : TREND_SIGNAL;
}

bool trend_is_sure(const trend_t *trend)
{
    return trend->is_named_clock || trend->last >= UNIX_TIME ||
           8 * (trend->most_rise - trend->least_rise) <= trend->least_rise;
}

bool trend_is_flag(const trend_t *trend)
{
    return trend->flags == trend->count && trend->rises + trend->falls != 0;
}
