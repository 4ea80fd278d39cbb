/* How many rows a second a text has, by a column of times or by its lines' times of day. */
#ifndef RATE_H
#define RATE_H

#include "fields.h"

enum { MOST_TICKS = 2048 };

/* The first times that the clock moved. Zero to start. */
typedef struct {
    double last;
    size_t rows; /* since it last moved */
    size_t count;
    struct tick {
        double seconds;
        size_t rows;
    } ticks[MOST_TICKS];
} rate_t;

/* The seconds in the unit that ends a text such as "time (ms)" or "t_us", or 0. */
double rate_unit(span_t text);

/* The same for a Unix time, which its size gives away. */
double rate_unix_unit(double time);

/* The seconds in a row's first "9:41:00.25", or NAN. */
double rate_time_of_day(const row_t *row);

/* A row's time, which may be NAN. */
void rate_add(rate_t *rate, double seconds);

/* 0 unless it is steady enough to be compared to 1 %. */
double rate_estimate(const rate_t *rate);

#endif
