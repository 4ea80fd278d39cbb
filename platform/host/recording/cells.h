/* A line as cells, and a cell as a number. */
#ifndef CELLS_H
#define CELLS_H

#include "lines.h"

typedef struct {
    size_t count;  /* at least 1 */
    size_t filled; /* up to and including the last that is not empty */
    const char *cells[MAX_LINE_BYTES + 1];
    char text[MAX_LINE_BYTES + 4];
} row_t;

/* Splits a line, and takes quotes and surrounding blanks off the cells. ' ' splits at runs of
 * blanks. */
void row_split(row_t *row, const char *line, char delimiter);

/* "" past the row's end. */
const char *row_cell(const row_t *row, size_t column);

typedef enum {
    CELL_MISSING, /* empty, or NaN, NA and their like */
    CELL_NUMBER,  /* under one decimal mark or the other */
    CELL_STAMP,   /* a date or a time */
    CELL_ODD,     /* starts like a number, and is none of these */
    CELL_WORD
} cell_kind_t;

/* Whether a text starts with a spreadsheet's error in any language: #DIV/0!, #NV, ######. */
bool cell_is_error(const char *text);

cell_kind_t cell_kind(const char *cell);

/* Takes a sign, groups of thousands, the given decimal mark and an exponent. */
bool cell_number(const char *cell, char decimal, double *value);

#endif
