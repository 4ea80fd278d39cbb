/* Works out from a table's first lines how to read it. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "cells.h"

typedef struct {
    unsigned long long number;
    char *text;
    bool is_comment;
} held_line_t;

typedef struct {
    size_t first; /* the first held line with data */
    char delimiter;
    char decimal;  /* 0 while no value has shown it */
    size_t column; /* from 0 */
    size_t width;  /* the cells of a row */
    size_t least;  /* with fewer, a cell may have slipped into another column */
    bool stamped; /* rows start with a time or a count, so one that starts with a word is no data */
    char label[128];
} layout_t;

/* `row` is working memory. Fails, saying why, rather than guess between two readings. */
bool layout_find(layout_t *layout, source_t *source, const recording_options_t *options,
                 const held_line_t *lines, size_t count, row_t *row);

#endif
