/* One column of a text table, scaled to integers. */
#ifndef TABLE_H
#define TABLE_H

#include "layout.h"

typedef struct {
    lines_t lines;
    row_t row;
    layout_t layout;
    missing_t missing;
    held_line_t *held; /* the lines that the layout was found from */
    size_t held_count;
    size_t next_held;
    double scale;
    bool warn_of_rounding;
    bool started;
    int32_t last;
    unsigned long long previous_line;
    bool blanks_noted;
    unsigned long long row_line;   /* of `row`, or 0 once that is used */
    unsigned long long empty_rows; /* before it */
    unsigned long long first_empty;
    bool empty_noted;
    unsigned long long bad;
} table_t;

/* `table` must be zeroed, and closed even if this fails. */
bool table_open(table_t *table, source_t *source, const recording_options_t *options);
bool table_next(table_t *table, source_t *source, int32_t *sample);
void table_close(table_t *table);

#endif
