/* Which columns of a text are signals, which is the time, and which signal to read if none is
 * named: the last. */
#ifndef LIKELIEST_H
#define LIKELIEST_H

#include "layout.h"
#include "trend.h"

/* How surely a value is a column and not part of some text. */
typedef enum { IN_PROSE, LABELLED, ON_ITS_OWN } standing_t;

typedef struct {
    place_t place;
    standing_t standing;
    trend_t trend;
} candidate_t;

typedef struct {
    candidate_t *at;              /* to be freed */
    size_t in_row;                /* the first ones, which are the typical row's */
    size_t count;                 /* with the labels of a log's other lines */
    size_t first_lines;           /* the count when a label of the typical row first came, or 0 */
    const candidate_t *likeliest; /* NULL if there is no clear choice */
} candidates_t;

/* The place of one of the typical row's values, to be found by position. */
place_t place_of_value(const layout_t *layout, const field_t *field);

/* Also sets the layout's clock. */
void candidates_list(candidates_t *candidates, layout_t *layout, asked_t asked);

bool candidate_is_signal(const candidates_t *candidates, const candidate_t *candidate);

/* Says what the likeliest leaves aside, or fails if there is none. */
bool candidates_explain(const candidates_t *candidates, layout_t *layout);

#endif
