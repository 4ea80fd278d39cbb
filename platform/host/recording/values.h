/* The last pass of the survey, over the chosen values: are they one signal, which is their decimal
 * mark, and what scale suits them? */
#ifndef VALUES_H
#define VALUES_H

#include "layout.h"
#include "mixing.h"
#include "scaling.h"
#include "signs.h"

typedef struct {
    const place_t *place;
    bool has_decimal; /* no value may have shown it yet */
    decimal_t decimal;
    scale_t scale;
    signs_t signs;
    unsigned channel_fields; /* for mixing_verdict */
} values_t;

/* There are `values` for each of the layout's places. */
bool values_survey(values_t *values, layout_t *layout, double *rate);

/* The field's signed value under the decimal mark, which the first that has one settles. Returns
 * what is wrong with it, or NULL. */
const char *values_read(values_t *values, const layout_t *layout, const field_t *field,
                        double *value);

/* Fails if channels are mixed, or warns where that is uncertain or the user chose the column. */
bool values_check_mixing(const values_t *values, const layout_t *layout, const mixing_t *mixing);

#endif
