/* Which columns are asked for, in the same form whichever option or model asks. */
#ifndef REQUEST_H
#define REQUEST_H

#include "source.h"
#include "span.h"

typedef enum { ASKED_NOTHING, ASKED_BY_USER, ASKED_BY_MODEL, ASKED_ALL } asked_t;

typedef struct {
    asked_t asked;
    size_t count;
    span_t names[MAX_COLUMNS];
    recording_contents_t contents; /* the answer; a scale that is not 0 at first is given */
} request_t;

void request_make(request_t *request, const recording_options_t *options);

/* The number that a name is, or SIZE_MAX. */
size_t request_number(span_t name);

/* Counts a signal that is not read, and lists its name while there is room. */
void request_add_unread(request_t *request, const char *name);

/* For a model's column that the file lacks: its only signal may stand in for the model's only one.
 * To be called once the signals are counted. */
bool request_stand_in(const request_t *request, source_t *source, span_t name);

#endif
