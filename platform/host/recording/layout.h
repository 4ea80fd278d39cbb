/* What the survey finds out about a text, stage by stage, and the reading then follows. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "feed.h"
#include "fields.h"
#include "request.h"

enum { MOST_HEADINGS = 12, MOST_REMEMBERED = 256, WIDE_ROW = 16 };

/* What the lines of one table have in common. */
typedef struct {
    uint32_t labels;
    size_t cells; /* 0 if there are labels, whose padding may change the count */
    bool word_led;
    bool marked;
    bool too_long;
} shape_t;

typedef enum {
    BY_CELL,  /* a table's column: any other line is a bad value */
    BY_LABEL, /* the value with a name: lines without it are passed over */
    BY_ORDER, /* the nth value of the lines that have the table's labels */
    ACROSS    /* every value */
} way_t;

typedef struct {
    way_t way;
    size_t cell;  /* from 0 */
    size_t index; /* among the values of the cell, or BY_ORDER of the line */
    const row_t *typical;
    const field_t *model;      /* in the typical row; NULL where that has no value */
    char name[MAX_NAME_BYTES]; /* the label, or the heading by which it was found */
    unsigned least_rank;       /* of a label that counts as that name */
    unsigned long long first;  /* its first line */
    bool is_given;             /* by the user */
    bool is_named;             /* other kinds of line are left out on purpose */
} place_t;

typedef struct {
    feed_t feed;
    row_t row; /* working memory */

    char delimiter;

    /* census.h */
    shape_t shape;
    row_t typical;
    unsigned long long rows;         /* of that shape; an estimate in a long file */
    unsigned long long shape_from;   /* the first one's line */
    unsigned long long numbers_from; /* the first line of any shape, but for titles and settings */
    unsigned long long other_rows;   /* of any other, but for titles and settings */
    unsigned long long wide_rows;    /* of any shape */
    bool has_rival;                  /* another shape is common too */

    /* top.h */
    unsigned long long first;      /* the first line of data */
    char *headings[MOST_HEADINGS]; /* the lines that may name columns, the header first */
    size_t heading_count;
    unsigned long long header_line;
    bool has_header;                      /* with a name for each cell */
    size_t width;                         /* the most cells that a row may fill */
    uint32_t remembered[MOST_REMEMBERED]; /* hashes of the lines above the data */
    size_t remembered_count;

    /* choice.h */
    place_t places[MAX_COLUMNS];
    size_t count;
    row_t *labelled[MAX_COLUMNS + 1]; /* the typical rows of places by label */
    size_t labelled_count;
    place_t clock;
    double clock_unit; /* in seconds; 0 if no column tells the time */
} layout_t;

static inline const row_t *layout_scan(layout_t *layout, const line_t *line)
{
    row_scan(&layout->row, line->text, layout->delimiter);
    return &layout->row;
}

/* The header's cells, or one empty cell if there is none. They last until the next scan. */
static inline const cells_t *layout_split_header(layout_t *layout)
{
    cells_split(&layout->row.cells, layout->has_header ? layout->headings[0] : "",
                layout->delimiter);
    return &layout->row.cells;
}

/* Whether rows start with a time or a count, so that a line that starts with a word is no data. */
static inline bool layout_is_stamped(const layout_t *layout)
{
    const row_t *const typical = &layout->typical;
    const cell_kind_t kind = cell_kind(typical->cells.at[0]);
    return !layout->shape.word_led && kind != CELL_MISSING &&
           (kind != CELL_ODD || typical->fields[0].cell == 0);
}

#endif
