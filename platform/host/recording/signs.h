/* What a dash means where blanks part it from a value. Scales and meters pad between the sign and
 * the digits, as in "-  2.77 g", but in "level - 512" it is punctuation. A sign comes and goes. */
#ifndef SIGNS_H
#define SIGNS_H

#include "layout.h"

/* Set the place, and zero the rest. */
typedef struct {
    const place_t *place;
    unsigned long long dashed; /* values with such a dash */
    unsigned long long bare;   /* values with room for one, and none */
} signs_t;

/* Here and below, the field is one of `layout->row`. */
void signs_add(signs_t *signs, const layout_t *layout, const field_t *field);

/* After the survey: says which reading was chosen, if there was a choice. */
void signs_note(const signs_t *signs, const layout_t *layout);

/* Gives a value its sign. Returns what is wrong with it, or NULL. */
const char *signs_apply(const signs_t *signs, const layout_t *layout, const field_t *field,
                        double *value);

#endif
