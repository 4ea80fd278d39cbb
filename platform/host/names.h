/* A column's name is a file's own text, and must stay text wherever it is written. */
#ifndef NAMES_H
#define NAMES_H

#include "recording/recording.h"

typedef struct {
    char text[4 * MAX_NAME_BYTES + 4];
} name_t;

/* For a terminal or a plot. A column that has no name goes by its number, from 1. */
name_t name_plain(const recording_columns_t *columns, size_t column);

/* For a CSV file, which a spreadsheet may open. */
name_t name_as_cell(const recording_columns_t *columns, size_t column);

/* For a comment in C. */
name_t name_as_comment(const recording_columns_t *columns, size_t column);

#endif
