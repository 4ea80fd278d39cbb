/* Which columns are asked for, in one form whichever option or model asks, and the answer. */
#ifndef REQUEST_H
#define REQUEST_H

#include "6_samples/samples.h"

typedef enum { ASKED_NOTHING, ASKED_BY_USER, ASKED_BY_MODEL, ASKED_ALL } asked_t;

typedef struct {
    asked_t asked;
    size_t count;
    span_t names[MAX_COLUMNS];
    size_t offsets[MAX_COLUMNS]; /* of a binary file's channels in a frame */
    sampler_t samplers[MAX_COLUMNS];
    recording_contents_t contents;
} request_t;

void request_make(request_t *request, const recording_options_t *options);

/* The number that a name is, or SIZE_MAX. */
size_t name_number(span_t name);

/* First each column that is read, and then each signal of the file, by its name. */
void request_add_column(request_t *request, source_t *source, const char *name);
void request_add_signal(request_t *request, const char *name);

/* After those, for a model's column that the file lacks: the file's only signal may stand in for
 * the model's only one. */
void request_stand_in(const request_t *request, source_t *source, span_t name);

#endif
