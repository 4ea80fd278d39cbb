/* From a column's name or number to its place, and back. */
#ifndef LOOKUP_H
#define LOOKUP_H

#include "layout.h"

/* A model's name is `strict`: it must not fit a mere part of a heading. Fails, saying why. */
bool lookup_column(layout_t *layout, span_t name, bool strict, place_t *place);

/* A name for which lookup_column gives this place, or else its number. */
void lookup_name(layout_t *layout, const place_t *place, char name[MAX_NAME_BYTES]);

/* Makes a place in a log follow its label, if that is its own, and finds its first line. */
void lookup_settle(layout_t *layout, place_t *place);

/* Fails if the header cannot be laid over the rows. */
bool lookup_header_lines_up(layout_t *layout, bool by_name);

#endif
