/* The value at a place in one row. */
#ifndef PICK_H
#define PICK_H

#include "layout.h"

typedef struct {
    const field_t *field; /* NULL if there is no number to be had */
    const char *fault;    /* why not; NULL if the line is simply of another kind */
    span_t text;          /* the number, or what stands in its place */
    bool is_misshapen;    /* the line as a whole is unlike the rows */
    bool may_be_cut;      /* as if its end were lost */
} pick_t;

static inline bool pick_is_met(const pick_t *pick)
{
    return pick->field != NULL || pick->fault != NULL;
}

pick_t pick_value(const layout_t *layout, const place_t *place, const line_t *line,
                  const row_t *row);

/* For a field that is known to be the one: checks that it is a number in the model's unit. */
pick_t pick_field(const field_t *field, const field_t *model);

/* How well a field's name answers to `name`, from 0 for not at all. Matching case counts most, then
 * being the whole of the last words, then being a label. */
enum { PART_RANK = 2, WHOLE_RANK = 4, EXACT_RANK = 6, BEST_RANK = 7 };
unsigned pick_rank(const field_t *field, span_t name);

/* The field that best answers to the place's name, or NULL. `twins` tells whether two do. */
const field_t *pick_by_label(const row_t *row, const place_t *place, bool *twins);

#endif
