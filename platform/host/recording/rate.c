#include "rate.h"

#include <math.h>
#include <stdlib.h>

double rate_unit(span_t text)
{
    static const char *const units[][7] = {
        {"s", "sec", "secs", "second", "seconds", NULL},
        {"ms", "msec", "millis", "milliseconds", NULL},
        {"us", "usec", "micros", "microseconds", "\xC2\xB5s", "\xB5s", NULL},
        {"ns", "nsec", "nanos", "nanoseconds", NULL}};
    const char *end = text.at + text.length;
    while (end > text.at && !is_alphanumeric(end[-1])) {
        end--;
    }
    const char *start = end;
    while (start > text.at && is_alphanumeric(start[-1])) {
        start--;
    }
    const bool is_per = start - text.at >= 2 && start[-1] == '/' && !is_one_of(start[-2], " te");
    for (size_t i = 0; i < sizeof units / sizeof units[0] && !is_per; i++) {
        if (span_is_among(span_between(start, end), units[i])) {
            return pow(1e-3, (double)i);
        }
    }
    return 0;
}

double rate_unix_unit(double time)
{
    const double unit = pow(1e-3, round(log10(time / 2e9) / 3));
    return unit <= 1 && time * unit > 1.3e9 && time * unit < 2.2e9 ? unit : 0; /* 2011 to 2039 */
}

double rate_time_of_day(const row_t *row)
{
    for (const char *at = row->cells.text + 1; at + 5 < row->cells.end; at++) {
        if (at[0] == ':' && at[3] == ':' && is_digit(at[-1]) && is_digit(at[1]) &&
            is_digit(at[4])) {
            const char *const hours = at - 1 - (at - 1 > row->cells.text && is_digit(at[-2]));
            return 3600 * strtod(hours, NULL) + 60 * strtod(at + 1, NULL) + strtod(at + 4, NULL);
        }
    }
    return NAN;
}

void rate_add(rate_t *rate, double seconds)
{
    if (rate->rows != 0 && seconds != rate->last && !isnan(seconds - rate->last) &&
        rate->count < MOST_TICKS) {
        rate->ticks[rate->count++] = (struct tick){seconds - rate->last, rate->rows};
        rate->rows = 0;
    }
    rate->last = rate->rows == 0 ? seconds : rate->last;
    rate->rows += isnan(rate->last) ? 0U : 1U;
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Rows over time, in which jitter and a coarse clock cancel out. A step back or a long one is a
 * restart or lost rows. It is left out with the next, which would make up for a late stamp. So is
 * the first, of which a coarse clock shows only a part. The two halves must agree. */
double rate_estimate(const rate_t *rate)
{
    enum { LEAST_TICKS = 8 };
    double steps[MOST_TICKS];
    double seconds[2] = {0, 0};
    double rows[2] = {0, 0};
    if (rate->count < LEAST_TICKS) {
        return 0;
    }
    for (size_t i = 0; i < rate->count; i++) {
        steps[i] = rate->ticks[i].seconds;
    }
    qsort(steps, rate->count, sizeof steps[0], by_size);
    const double longest = 1.6 * steps[rate->count * 7 / 8 - 1];
    bool follows_gap = true;
    for (size_t i = 0; i < rate->count; i++) {
        const struct tick *const tick = &rate->ticks[i];
        const bool is_gap = tick->seconds < 0 || tick->seconds > longest;
        if (!is_gap && !follows_gap) {
            seconds[2 * i / rate->count] += tick->seconds;
            rows[2 * i / rate->count] += (double)tick->rows;
        }
        follows_gap = is_gap;
    }
    const double estimate = (rows[0] + rows[1]) / (seconds[0] + seconds[1]);
    return fabs(rows[0] / seconds[0] - rows[1] / seconds[1]) < 0.01 * estimate ? estimate : 0;
}
