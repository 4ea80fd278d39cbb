/* Which values are the samples: those that --column names, or else the likeliest. */
#ifndef CHOICE_H
#define CHOICE_H

#include "layout.h"

/* Settles the places, their names and, in a log, the first line. Fails, saying why, rather than
 * guess between two readings. */
bool choice_make(layout_t *layout, request_t *request);

#endif
