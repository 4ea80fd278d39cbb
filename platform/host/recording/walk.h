/* Goes through the lines of data, and meets each value, or what stands in its place. */
#ifndef WALK_H
#define WALK_H

#include "pick.h"

typedef enum {
    STEP_PICKS, /* a value or a bad one for some of the columns */
    STEP_EMPTY, /* a row of empty cells */
    STEP_OTHER  /* a line that is rightly passed over */
} step_kind_t;

typedef struct {
    step_kind_t kind;
    unsigned long long line;
    unsigned long long rank; /* as in line_t; across a row, each value counts */
    bool after_blank;
    pick_t picks[MAX_COLUMNS];
    const char *why; /* STEP_OTHER */
} step_t;

/* Zero to start, with the feed at its top. */
typedef struct {
    unsigned long long restart; /* the line of a repeated heading that has been seen ahead */
    row_t ahead;                /* working memory, to be freed */
    /* across a row */
    line_t line;
    size_t cell;
    size_t index;
    bool in_row;
    bool ended_empty;
    unsigned long long values;
} walk_t;

/* False at the end, and after an error. A step lasts until the next. */
bool walk_next(walk_t *walk, layout_t *layout, step_t *step);

#endif
