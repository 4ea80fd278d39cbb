/* How many rows a second a text has. */
#include "columns.h"

/* The seconds in the unit that ends a text such as "time (ms)" or "t_us", but not "m/s"; or 0. */
static double unit_of(span_t text)
{
    static const char *const units[] = {
        "|s|sec|secs|second|seconds|", "|ms|msec|millis|milliseconds|",
        "|us|usec|micros|microseconds|\xC2\xB5s|\xB5s|\xCE\xBCs|", "|ns|nsec|nanos|nanoseconds|"};
    const char *end = text.at + text.length;
    while (end > text.at && !is_alphanumeric(end[-1])) {
        end--;
    }
    const char *start = end;
    while (start > text.at && is_alphanumeric(start[-1])) {
        start--;
    }
    const bool is_per = start - text.at >= 2 && start[-1] == '/' && !is_one_of(start[-2], " te");
    for (int i = 0; i < 4 && !is_per; i++) {
        if (span_is_among(span_between(start, end), units[i])) {
            return pow(1e-3, i);
        }
    }
    return 0;
}

/* A comma in a time marks decimals more often than thousands. */
static double time_in(span_t text)
{
    numeral_t numeral;

    return numeral_read(text, &numeral) ? numeral.value[span_has(text, ',') && numeral.reads[COMMA]]
                                        : NAN;
}

/* In seconds, from "9:41:00.25"; or NAN. */
static double time_of_day(const cells_t *cells)
{
    for (const char *at = cells->text + 1; at + 5 < cells->end; at++) {
        if (at[0] == ':' && at[3] == ':' && is_digit(at[-1]) && is_digit(at[1])) {
            const char *const hours = at - 1 - (at - 1 > cells->text && is_digit(at[-2]));
            const size_t decimals = is_one_of(at[6], ".,") ? 1 + strspn(at + 7, DIGITS) : 0;
            return 3600 * strtod(hours, NULL) + 60 * strtod(at + 1, NULL) +
                   time_in((span_t){at + 4, 2 + decimals});
        }
    }
    return NAN;
}

/* Where nothing states a unit, a step of 0.01 is taken for seconds, 10 for ms and 10000 for µs. Two
 * files of one logger then compare rightly even if that is wrong. A step of 1 is a counter's. */
static double unit_by_step(double step)
{
    return step < 1 ? 1 : (step > 1) * pow(1e-3, ceil(log10(step / 1.5) / 3));
}

void find_clock(layout_t *layout)
{
    table_t *const table = &layout->table;
    for (const candidate_t *one = layout->candidates; one < layout->candidates + layout->in_row;
         one++) {
        const field_t *const model = one->place.model;
        if (model == NULL || one->kind != TREND_CLOCK) {
            continue;
        }
        double unit = unit_of(model->unit.length != 0 ? model->unit : model->after);
        for (size_t i = 0; unit == 0 && (i == 0 || i < table->heading_count); i++) {
            unit = unit_of(field_title(
                model, table_split(table, table->has_header ? table->headings[i] : NULL)));
        }
        unit = unit != 0 ? unit : unix_time_unit(one->trend.last);
        if (unit != 0 || (layout->clock_unit == 0 && !trend_may_be_signal(&one->trend) &&
                          isnan(time_of_day(&table->typical.cells)))) {
            layout->clock = &one->place;
            layout->clock_unit = unit != 0 ? unit : unit_by_step(one->trend.rise.least);
        }
        if (unit != 0) {
            return;
        }
    }
}

/* In seconds, or NAN. */
static double time_of_row(const layout_t *layout, const row_t *row)
{
    if (layout->clock == NULL) {
        return time_of_day(&row->cells);
    }
    const field_t *const field = pick_value(&layout->table, layout->clock, row).field;
    return field != NULL ? layout->clock_unit * time_in(field->text) : NAN;
}

void rate_add(rate_t *rate, const layout_t *layout)
{
    if (rate->count < MOST_TICKS && layout->places[0].way != ACROSS) {
        const double time = time_of_row(layout, &layout->table.row);
        rate->row++;
        if (time != rate->last && isfinite(time)) {
            rate->seconds[rate->count] = time - rate->last;
            rate->rows[rate->count++] = rate->row;
            rate->last = time;
            rate->row = 0;
        }
    }
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Rows over time, in which jitter and a coarse clock cancel out. A step back or a long one is a
 * restart or lost rows. It is left out with the next, which would make up for a late stamp. So are
 * the first two, of which a coarse clock shows only a part. The two halves must agree. */
double rate_estimate(const rate_t *rate)
{
    enum { LEAST_TICKS = 8 };
    double sorted[MOST_TICKS];
    double seconds[2] = {0, 0};
    double rows[2] = {0, 0};
    if (rate->count < LEAST_TICKS) {
        return 0;
    }
    qsort(memcpy(sorted, rate->seconds, sizeof sorted), rate->count, sizeof sorted[0], by_size);
    const double longest = 1.6 * sorted[rate->count * 7 / 8 - 1];
    for (size_t i = 2; i < rate->count; i++) {
        const double *const step = &rate->seconds[i];
        if (fmin(step[-1], step[0]) > 0 && fmax(step[-1], step[0]) <= longest) {
            seconds[2 * i / rate->count] += *step;
            rows[2 * i / rate->count] += rate->rows[i];
        }
    }
    const double estimate = (rows[0] + rows[1]) / (seconds[0] + seconds[1]);
    return fabs(rows[0] / seconds[0] - rows[1] / seconds[1]) < 0.01 * estimate ? estimate : 0;
}
