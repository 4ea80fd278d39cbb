/* A text as samples. Each stage has one job, and uses only those above it:
 *
 *   lines       bytes to clean lines
 *   feed        the lines that matter, once for each pass
 *   fields      a line to cells, and those to values with names and units
 *   delimiter   what cuts the lines into cells
 *   census      the shape that most lines share
 *   top         the first line of data, and the headings above it
 *   choice      the column
 *   walk        from value to value, and past what is no row
 *   values      one signal or several, the decimal mark, loose signs, the scale
 *   sampler     values to samples
 */
#ifndef TABLE_H
#define TABLE_H

#include "sampler.h"
#include "values.h"
#include "walk.h"

typedef struct {
    layout_t layout;
    const recording_columns_t *columns;
    values_t values[MAX_COLUMNS];
    sampler_t samplers[MAX_COLUMNS];
    mixing_t *mixing; /* of a pipe, which the survey saw only the start of */
    walk_t walk;
    step_t step;
    bool has_step;
    unsigned long long others;     /* lines passed over */
    unsigned long long empty_rows; /* before the step */
    unsigned long long first_empty;
} table_t;

/* `table` must be zeroed, and closed even if this fails. */
bool table_open(table_t *table, source_t *source, const recording_options_t *options,
                request_t *request);
bool table_next(table_t *table, int32_t *row);
void table_close(table_t *table);

#endif
